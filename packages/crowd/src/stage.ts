// The one block in which a crowd is posed. Wasm reaches a single arena, and a large block has one to itself, so all that
// an update touches lies together: the job, a copy of the baked rig, the layers, each thread's work space, and then each
// character's cues, placement, colour and matrices, with room for a list of characters and for the inputs of `place`.
import { Clip, Cue, Job, Size } from '../../../assembly/crowd/codes.ts';
import type { Backend, Heap } from '../../core/src/index.ts';
import {
  type Arena,
  type Block,
  columnView,
  poolOf,
  Span,
  split,
  Type,
  worthSplitting,
} from '../../core/src/internal.ts';
import type { Baked } from './bake/bake.ts';
import { IDENTITY } from './checks.ts';
import type { ReadLayer } from './layers.ts';
import { modulesFor } from './module.ts';
import { checkPlain, placePlain } from './place/plain.ts';
import { animatePlain } from './plain.ts';

/** A capacity is a multiple of this, so that the matrices fill whole rows of a texture. */
export const CAPACITY_STEP = 16;

const MAX_BYTES = 2 ** 31;

/** Threads write no two parts of one pair of cache lines. */
const LINE = 128;

/** The joints in one call of wasm: enough to pay for the call, and few enough for threads to end together. */
const PIECE_JOINTS = 512;

/** Roughly, for deciding whether threads pay. */
const NANOSECONDS_A_JOINT = 10;

/** The most that `place` stages for a character: 13 f32s, or 11 and an f64. */
const INPUT_BYTES = 52;

const WHITE = [1, 1, 1];

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** What a crowd's stages have in common. */
export interface StageSetup {
  readonly baked: Baked;
  readonly layers: readonly ReadLayer[];
  readonly layerWords: Uint32Array;
  readonly heap: Heap;
  readonly module: object | undefined;
}

/** The bytes of each part of a stage, in order. */
function sizesOf({ baked, layers, layerWords, heap }: StageSetup, capacity: number): number[] {
  // A heap's threads never become more.
  const shared = [
    Job.Bytes,
    baked.words.byteLength,
    layerWords.byteLength,
    heap.threads * roundUp(baked.spaceBytes, LINE),
  ];
  const own = [
    (1 + layers.length) * Cue.Bytes,
    Size.Matrix,
    Size.Color,
    baked.jointCount * Size.Matrix,
    4,
    INPUT_BYTES,
  ];
  return [...shared, ...own.map((bytes) => capacity * bytes)];
}

/** The most characters that a stage holds. */
export function maxCapacity(setup: StageSetup): number {
  const [none, one] = [0, 1].map((capacity) =>
    sizesOf(setup, capacity).reduce((sum, bytes) => sum + bytes + LINE, LINE),
  );
  return CAPACITY_STEP * Math.floor((MAX_BYTES - none) / (one - none) / CAPACITY_STEP);
}

export class Stage {
  readonly setup: StageSetup;
  readonly arena: Arena;
  readonly capacity: number;
  /** Where each part starts in the arena's 32-bit views. */
  readonly cues: number;
  readonly placements: number;
  readonly colors: number;
  readonly matrices: number;
  readonly list: number;
  readonly inputs: number;
  /** The words of one character's cues. */
  readonly cueWords: number;
  /** The job's byte address. */
  readonly job: number;
  readonly #block: Block;
  readonly #joints: number;
  readonly #piece: number;
  readonly #modules: readonly object[] | undefined;
  /** The start of each part that belongs to the characters, and its words for each. */
  readonly #owned: readonly (readonly [start: number, words: number])[];
  /** 1 for a character whose matrices are older than its cues. It counts only while `#hasStale`. */
  readonly #stale: Uint8Array;
  #hasStale = false;
  #isViewed = false;

  constructor(setup: StageSetup, wanted: number) {
    const { baked, layers, layerWords, heap, module } = setup;
    this.setup = setup;
    this.capacity = roundUp(wanted, CAPACITY_STEP);
    const sizes = sizesOf(setup, this.capacity).map((bytes) => roundUp(bytes, LINE));
    this.#block = poolOf(heap).allocate(
      sizes.reduce((sum, bytes) => sum + bytes, LINE),
      true,
    );
    this.arena = this.#block.arena;
    this.job = roundUp(this.#block.address, LINE);
    const starts = [this.job];
    for (const bytes of sizes) starts.push(starts[starts.length - 1] + bytes);
    const [, rig, layerTable, spaces, cues, placements, colors, matrices, list, inputs] = starts;
    this.cues = cues >>> 2;
    this.placements = placements >>> 2;
    this.colors = colors >>> 2;
    this.matrices = matrices >>> 2;
    this.list = list >>> 2;
    this.inputs = inputs >>> 2;
    this.cueWords = (1 + layers.length) * (Cue.Bytes / 4);
    this.#joints = baked.jointCount;
    this.#piece = Math.ceil(PIECE_JOINTS / baked.jointCount);
    this.#modules = modulesFor(this.arena, module);
    this.#stale = new Uint8Array(this.capacity);
    this.#owned = [
      [this.cues, this.cueWords],
      [this.placements, 16],
      [this.colors, 3],
      [this.matrices, 16 * baked.jointCount],
    ];
    this.arena.u32.set(baked.words, rig >>> 2);
    this.arena.u32.set(layerWords, layerTable >>> 2);
    this.arena.f32[(this.job + Job.One) >>> 2] = 1;
    this.write(Job.Rig, rig);
    this.write(Job.Layers, layerTable);
    this.write(Job.LayerCount, layers.length);
    this.write(Job.Spaces, spaces);
    this.write(Job.SpaceBytes, roundUp(baked.spaceBytes, LINE));
    this.write(Job.Cues, cues);
    this.write(Job.Placements, placements);
    this.write(Job.Colors, colors);
    this.write(Job.Matrices, matrices);
    this.write(Job.Inputs, inputs);
  }

  get backend(): Backend {
    return this.#modules ? 'simd' : 'js';
  }

  /** `count` numbers from the start of a part. The view keeps the block from being reused. */
  view(start: number, count: number): Float32Array {
    this.#isViewed = true;
    const span = new Span(this.arena, this.arena.buffer, 4 * start, count, Type.F32);
    return columnView(span, this.#block, false) as unknown as Float32Array;
  }

  /** Gives a new character its first placement and colour. */
  enter(row: number): void {
    this.arena.f32.set(IDENTITY, this.placements + 16 * row);
    this.arena.f32.set(WHITE, this.colors + 3 * row);
  }

  /** Notes that the cues of all characters have changed. */
  outdate(): void {
    this.#stale.fill(1);
    this.#hasStale = true;
  }

  /** Brings the matrices of all `length` characters up to date. */
  poseAll(length: number): void {
    if (this.#hasStale) this.#pose(0, 0, length);
    this.#hasStale = false;
  }

  /** The same for the first `count` of `rows`. */
  poseSome(rows: Uint32Array, count: number): void {
    if (!this.#hasStale) return;
    const { u32 } = this.arena;
    const stale = this.#stale;
    let end = this.list;
    for (let i = 0; i < count; i++) {
      if (stale[rows[i]]) u32[end++] = rows[i];
      stale[rows[i]] = 0;
    }
    this.#pose(this.list, 0, end - this.list);
  }

  /** The same for one character, or in any case if it `isNew`. */
  poseOne(row: number, isNew: boolean = false): void {
    if (isNew || (this.#hasStale && this.#stale[row])) this.#pose(0, row, row + 1);
    this.#stale[row] = 0;
  }

  /**
   * Writes to `out`, for each of `length` characters, a sum over the clips that it shows. `values` has a number for each
   * clip's code, on the base and then on each layer. Of the base's two clips, the larger number counts.
   */
  sumOverClips(values: readonly Float64Array[], length: number, out: Float64Array): void {
    const { u32, f32 } = this.arena;
    const { cueWords } = this;
    const codes = (u32[(this.job + Job.Rig) >>> 2] + Clip.Code) >>> 2;
    for (let track = 0; track < values.length; track++) {
      const own = values[track];
      for (let row = 0, cue = this.cues + track * (Cue.Bytes / 4); row < length; row++, cue += cueWords) {
        const to = own[u32[codes + (u32[cue + Cue.Clip / 4] >>> 2)]];
        const from = f32[cue + Cue.Weight / 4] < 1 ? own[u32[codes + (u32[cue + Cue.FromClip / 4] >>> 2)]] : 0;
        out[row] = track > 0 ? out[row] + to + from : Math.max(to, from);
      }
    }
  }

  /** Whether the placements and colours of `length` characters are all finite. */
  check(length: number): boolean {
    return this.#run('check', checkPlain, length);
  }

  /** Places the first `count` characters of the list from the staged inputs, if those are all finite. */
  place(count: number): boolean {
    this.write(Job.List, 4 * this.list);
    return this.#run('place', placePlain, count);
  }

  /** Gives the character at `to` all that the one at `from` has. */
  move(from: number, to: number): void {
    for (const [start, words] of this.#owned) {
      this.arena.u32.copyWithin(start + to * words, start + from * words, start + (from + 1) * words);
    }
    this.#stale[to] = this.#stale[from];
  }

  /** Copies `length` characters to `next`, and gives this block up. */
  handOver(next: Stage, length: number): void {
    for (const [part, [start, words]] of this.#owned.entries()) {
      next.arena.u32.set(this.arena.u32.subarray(start, start + length * words), next.#owned[part][0]);
    }
    next.#stale.set(this.#stale);
    next.#hasStale = this.#hasStale;
    this.arena.retire(this.#block, this.#isViewed);
  }

  free(): void {
    this.arena.free(this.#block);
  }

  /** Writes a word of the job, at one of `Job`'s offsets. */
  write(field: number, value: number): void {
    this.arena.u32[(this.job + field) >>> 2] = value;
  }

  #pose(list: number, start: number, end: number): void {
    const { arena } = this;
    this.write(Job.List, 4 * list);
    this.write(Job.Start, start);
    this.write(Job.End, end);
    if (!this.#modules) animatePlain(arena, this.job);
    else {
      // Engines switch to optimized code only between calls, so one thread works in pieces too, but larger ones.
      const isSplit = worthSplitting(arena, (end - start) * this.#joints * NANOSECONDS_A_JOINT);
      const piece = isSplit ? this.#piece : 16 * this.#piece;
      this.write(Job.Piece, piece);
      split(arena, this.#modules, 'animate', this.job, Math.ceil((end - start) / piece));
    }
  }

  #run(entry: string, twin: (arena: Arena, job: number) => void, count: number): boolean {
    this.write(Job.End, count);
    if (this.#modules) split(this.arena, this.#modules, entry, this.job, 1);
    else twin(this.arena, this.job);
    return this.arena.u32[(this.job + Job.Spoiled) >>> 2] === 0;
  }
}
