// The one block in which a crowd is posed. Wasm reaches a single arena, and a large block has one to itself, so all that
// an update touches lies together: the job, a copy of the baked rig, each thread's work space, the cues, the matrices.
import { Cue, Job, Size } from '../../../assembly/crowd/codes.ts';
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
import { modulesFor } from './module.ts';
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

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

export interface StageSetup {
  readonly baked: Baked;
  readonly heap: Heap;
  readonly module: object | undefined;
}

/** The most characters that a stage holds. */
export function maxCapacity({ baked, heap }: StageSetup): number {
  const room = MAX_BYTES - baked.words.byteLength - heap.threads * (baked.spaceBytes + LINE) - 4 * LINE;
  return CAPACITY_STEP * Math.floor(room / (Cue.Bytes + baked.jointCount * Size.Matrix) / CAPACITY_STEP);
}

export class Stage {
  readonly arena: Arena;
  readonly capacity: number;
  /** The indices of the first cue and the first matrix in the arena's 32-bit views. */
  readonly cues: number;
  readonly matrices: number;
  readonly #block: Block;
  readonly #job: number;
  readonly #joints: number;
  readonly #piece: number;
  readonly #modules: readonly object[] | undefined;
  #view: Float32Array | undefined;

  constructor({ baked, heap, module }: StageSetup, wanted: number) {
    const capacity = roundUp(wanted, CAPACITY_STEP);
    const spaceBytes = roundUp(baked.spaceBytes, LINE);
    // A heap's threads never become more.
    const spaces = LINE + roundUp(baked.words.byteLength, LINE);
    const cues = spaces + heap.threads * spaceBytes;
    const matrices = cues + roundUp(capacity * Cue.Bytes, LINE);
    this.#block = poolOf(heap).allocate(matrices + capacity * baked.jointCount * Size.Matrix + LINE, true);

    const { arena, address } = this.#block;
    const job = roundUp(address, LINE);
    this.arena = arena;
    this.capacity = capacity;
    this.cues = (job + cues) >>> 2;
    this.matrices = (job + matrices) >>> 2;
    this.#job = job;
    this.#joints = baked.jointCount;
    this.#piece = Math.ceil(PIECE_JOINTS / baked.jointCount);
    this.#modules = modulesFor(arena, module);
    arena.u32.set(baked.words, (job + LINE) >>> 2);
    this.#write(Job.Rig, job + LINE);
    this.#write(Job.Spaces, job + spaces);
    this.#write(Job.SpaceBytes, spaceBytes);
    this.#write(Job.Cues, job + cues);
    this.#write(Job.Matrices, job + matrices);
  }

  get backend(): Backend {
    return this.#modules ? 'simd' : 'js';
  }

  /** The matrices of the first `length` characters. The view keeps the block from being reused. */
  view(length: number): Float32Array {
    const count = 16 * this.#joints * length;
    if (this.#view?.length !== count) {
      const span = new Span(this.arena, this.arena.buffer, 4 * this.matrices, count, Type.F32);
      this.#view = columnView(span, this.#block, false) as unknown as Float32Array;
    }
    return this.#view;
  }

  /** Turns the cues from `start` up to `end` into matrices. */
  pose(start: number, end: number): void {
    const { arena } = this;
    this.#write(Job.Start, start);
    this.#write(Job.End, end);
    if (!this.#modules) animatePlain(arena, this.#job);
    else {
      // Engines switch to optimized code only between calls, so one thread works in pieces too, but larger ones.
      const isSplit = worthSplitting(arena, (end - start) * this.#joints * NANOSECONDS_A_JOINT);
      const piece = isSplit ? this.#piece : 16 * this.#piece;
      this.#write(Job.Piece, piece);
      split(arena, this.#modules, 'animate', this.#job, Math.ceil((end - start) / piece));
    }
  }

  /** Gives the character at `to` the matrices of the one at `from`. */
  move(from: number, to: number): void {
    const size = 16 * this.#joints;
    const start = this.matrices + from * size;
    this.arena.f32.copyWithin(this.matrices + to * size, start, start + size);
  }

  /** Copies the matrices of `length` characters to `next`, and gives this block up. */
  handOver(next: Stage, length: number): void {
    next.arena.f32.set(
      this.arena.f32.subarray(this.matrices, this.matrices + 16 * this.#joints * length),
      next.matrices,
    );
    this.arena.retire(this.#block, this.#view !== undefined);
  }

  free(): void {
    this.arena.free(this.#block);
  }

  #write(field: Job, value: number): void {
    this.arena.u32[(this.#job + field) >>> 2] = value;
  }
}
