import { type Backend, f64, Heap, ParallelVec, type Row } from '../../core/src/index.ts';
import { checkOptions, isIndex, type Rows, show } from '../../core/src/internal.ts';
import { AT_REST, applyChanges, type Changes, LOOPS, readChanges, startClip, TRACK, type Track } from './characters.ts';
import { checkFinite, checkNumbers } from './checks.ts';
import { elapsed, findSpoiled, type OnEnd, runClocks, STEERED } from './clock.ts';
import { readJointOf } from './joint.ts';
import { bakeLayers, readLayers, trackOf } from './layers.ts';
import { checkCrowdModule } from './module.ts';
import { Placer } from './place/placer.ts';
import { partsOf, type Rig, type RigParts } from './rig/rig.ts';
import { maxCapacity, Stage, type StageSetup } from './stage.ts';
import type {
  Character,
  CharacterInput,
  CrowdColumns,
  CrowdOptions,
  FinishedClip,
  PlaceFields,
  PlayOptions,
  StopOptions,
} from './types.ts';

const NO_OPTIONS: PlayOptions = {};
const GET_KEYS = ['layer'];
const STOP_KEYS = ['fade', 'layer'];
const PLAY_KEYS = ['fade', 'time', 'speed', 'loop', 'layer'];

/** The base is the first track, and the layers follow. */
type State = { readonly id: typeof f64; readonly tracks: readonly (typeof TRACK)[] };

/** Something with its own data for each character, which it keeps in step by hearing of every change of index. */
export interface Follower {
  added(row: number): void;
  moved(from: number, to: number): void;
}

/** What a binding uses beyond a crowd's public members. */
export let stageOf: (crowd: Crowd) => Stage;
export let followersOf: (crowd: Crowd) => Set<Follower>;

/**
 * Characters that share a rig, each with its own clips, times and blend. `update` gives all their skinning matrices.
 *
 * A call that throws leaves the crowd as it was. `matrices` and `columns` are stale after `add` and `remove`.
 */
export class Crowd {
  /** The same as `dispose`, for `using`. */
  declare [Symbol.dispose]: () => void;

  readonly rig: Rig;
  readonly #parts: RigParts;
  readonly #setup: StageSetup;
  readonly #rows: ParallelVec<State>;
  readonly #atRest: Row<State>;
  readonly #followers = new Set<Follower>();
  #stage: Stage | undefined;
  #matrices: Float32Array | undefined;
  #columns: CrowdColumns | undefined;
  #placer: Placer | undefined;
  /** What `finished` gives after a step in which nothing ends, so that such a step allocates nothing. */
  readonly #none: readonly FinishedClip[] = [];
  #finished: FinishedClip[] | undefined;

  static {
    Crowd.prototype[Symbol.dispose ?? Symbol.for('Symbol.dispose')] = Crowd.prototype.dispose;
    stageOf = (crowd) => crowd.#live();
    followersOf = (crowd) => crowd.#followers;
  }

  /** An empty crowd. It copies the rig's keys to its heap: O(keys). */
  constructor(rig: Rig, options: CrowdOptions = {}) {
    this.#parts = partsOf('Crowd', rig);
    checkOptions('Crowd', options, ['heap', 'capacity', 'module', 'layers']);
    const { heap = Heap.default, capacity = 0, module } = options;
    if (!(heap instanceof Heap)) throw new TypeError(`Crowd: heap must be a Heap, got ${show(heap)}`);
    if (module !== undefined) checkCrowdModule(module);
    this.rig = rig;
    const layers = readLayers(this.#parts, options.layers === undefined ? {} : options.layers);
    this.#setup = { baked: this.#parts.baked, layers, layerWords: bakeLayers(this.#parts, layers), heap, module };
    const most = maxCapacity(this.#setup);
    if (!isIndex(capacity, most + 1)) {
      throw new RangeError(`Crowd: capacity must be an integer from 0 to ${most}, got ${show(capacity)}`);
    }
    this.#stage = new Stage(this.#setup, Math.max(capacity, 1));
    const tracks = Array.from({ length: 1 + layers.length }, () => TRACK);
    this.#rows = new ParallelVec<State>({ id: f64, tracks }, { heap, capacity, ids: true });
    this.#atRest = { id: 0, tracks: tracks.map(() => AT_REST) };
  }

  /** The number of characters. */
  get length(): number {
    this.#live();
    return this.#rows.length;
  }

  /** The characters that fit before `matrices` has to move. */
  get capacity(): number {
    return this.#live().capacity;
  }

  /** Which code makes the matrices. */
  get backend(): Backend {
    return this.#live().backend;
  }

  /**
   * For each character and each of its joints, the world matrix times the inverse bind matrix, column-major. A
   * character's start at `indexOf(id) * rig.jointCount * 16`. It is a view, not a copy. `update` fills it,
   * and `advance` does not.
   */
  get matrices(): Float32Array {
    const stage = this.#live();
    this.#matrices ??= stage.view(stage.matrices, 16 * this.rig.jointCount * this.#rows.length);
    return this.#matrices;
  }

  /** Views of what can be steered in bulk. */
  get columns(): CrowdColumns {
    const stage = this.#live();
    if (!this.#columns) {
      const { time, fromTime, speed, weight } = this.#tracks()[0];
      const placement = stage.view(stage.placements, 16 * time.length);
      const color = stage.view(stage.colors, 3 * time.length);
      this.#columns = Object.freeze({ time, fromTime, speed, weight, placement, color });
    }
    return this.#columns;
  }

  /** The `'once'` clips that reached their end in the last `advance` or `update`. Later calls do not change a list. */
  get finished(): readonly FinishedClip[] {
    this.#live();
    return this.#finished ?? this.#none;
  }

  /** Adds a character, poses it, and returns its id. Ids are never reused. Amortized O(joints). */
  add(character: CharacterInput = {}): number {
    const row = this.length;
    const changes = readChanges('add', this.#parts.clips, character);
    const track = trackOf('add', this.#setup.layers, changes.layer);
    const stage = this.#stageFor(row + 1);
    this.#matrices = this.#columns = undefined;
    this.#rows.push(this.#atRest);
    const id = this.#rows.idOf(row);
    this.#rows.columns.id[row] = id;
    stage.enter(row);
    this.#change(row, track, changes);
    elapsed[0] = 0;
    runClocks(this.#tracks(), stage, row, this.#onEnd);
    stage.poseOne(row, true);
    for (const follower of this.#followers) follower.added(row);
    return id;
  }

  /** Removes a character. The last one takes its index. O(joints). */
  remove(id: number): void {
    const row = this.#rowOf('remove', id);
    this.#rows.swapRemove(row);
    this.#matrices = this.#columns = undefined;
    this.#live().move(this.#rows.length, row);
    for (const follower of this.#followers) follower.moved(this.#rows.length, row);
  }

  /** Changes the keys that are given, for the next `update` or `advance`. Giving `weight` stops a fade. O(1). */
  set(id: number, changes: CharacterInput): void {
    const row = this.#rowOf('set', id);
    const checked = readChanges('set', this.#parts.clips, changes);
    this.#change(row, trackOf('set', this.#setup.layers, checked.layer), checked);
  }

  /** Starts a clip on the base or a layer: at once, or fading in from what plays there now. O(1). */
  play(id: number, clip: string | number | null, options: PlayOptions = NO_OPTIONS): void {
    const row = this.#rowOf('play', id);
    startClip('play', this.#trackFor('play', options, PLAY_KEYS), row, this.#parts.clips, clip, options);
  }

  /** Ends what a layer plays, at once or fading out. With no layer, the base goes to the rest pose. O(1). */
  stop(id: number, options: StopOptions = NO_OPTIONS): void {
    const row = this.#rowOf('stop', id);
    startClip('stop', this.#trackFor('stop', options, STOP_KEYS), row, this.#parts.clips, null, options);
  }

  /** A copy of a character's state, with the clips of the base or of a layer. O(1). */
  get(id: number, options: { readonly layer?: string | null } = NO_OPTIONS): Character {
    const row = this.#rowOf('get', id);
    const { clip, time, speed, loop, fromClip, fromTime, weight } = this.#trackFor('get', options, GET_KEYS);
    const { arena, placements, colors } = this.#live();
    const nameOf = (code: number): string | null => (code === 0 ? null : this.rig.clips[code - 1].name);
    return {
      ...(typeof options.layer === 'string' && { layer: options.layer }),
      clip: nameOf(clip[row]),
      time: time[row],
      speed: speed[row],
      loop: LOOPS[loop[row]],
      fromClip: nameOf(fromClip[row]),
      fromTime: fromTime[row],
      weight: weight[row],
      placement: Array.from(arena.f32.subarray(placements + 16 * row, placements + 16 * row + 16)),
      color: Array.from(arena.f32.subarray(colors + 3 * row, colors + 3 * row + 3)),
    };
  }

  /**
   * Writes the placement of the character that each of `rows` names, and its colour if `fields` has one. `rows` is a
   * vector, slice, view or zip, in any order. O(rows); allocates nothing.
   */
  place<S>(rows: Rows<S>, fields: NoInfer<PlaceFields<S>>): void {
    const stage = this.#live();
    if (this.#placer?.stage !== stage) this.#placer = new Placer(stage, this.#rows);
    this.#placer.place(rows as Rows, fields, this.#rows.columns.id);
  }

  /** A character's place in `matrices` and `columns`, or −1 once it is gone. O(1). */
  indexOf(id: number): number {
    this.#live();
    return this.#rows.indexOf(id);
  }

  /** The id of the character at `index`. O(1). */
  idOf(index: number): number {
    this.#live();
    return this.#rows.idOf(index);
  }

  /** Moves all clips and fades on by `dt` seconds, and poses nobody. O(characters). */
  advance(dt: number): void {
    if (typeof dt !== 'number' || !Number.isFinite(dt)) checkFinite('advance', 'dt', dt);
    elapsed[0] = dt;
    this.#step('advance');
  }

  /** Does what `advance` does, and makes the matrices of all characters. O(characters × joints). */
  update(dt: number): void {
    if (typeof dt !== 'number' || !Number.isFinite(dt)) checkFinite('update', 'dt', dt);
    elapsed[0] = dt;
    this.#step('update');
    this.#live().poseAll(this.#rows.length);
  }

  /**
   * Writes a joint's world matrix, for a character at the origin, to `out`, and returns that. The joint is given by its
   * name or its index. O(1), or O(joints) for a character that has not been posed since `advance`.
   */
  readJoint<Out extends { [index: number]: number; readonly length: number }>(
    id: number,
    joint: string | number,
    out: Out,
  ): Out {
    readJointOf(this.#parts, this.#live(), this.#rowOf('readJoint', id), joint, out);
    return out;
  }

  /** Frees the memory now instead of when the crowd is collected. Later use throws, and no view may be used again. */
  dispose(): void {
    if (!this.#stage) return;
    this.#stage.free();
    this.#rows.dispose();
    this.#stage = this.#matrices = this.#columns = this.#placer = undefined;
  }

  readonly #onEnd: OnEnd = (row, track) => {
    const { name } = this.rig.clips[this.#tracks()[track].clip[row] - 1];
    const layer = track === 0 ? null : this.#setup.layers[track - 1].name;
    this.#finished ??= [];
    this.#finished.push({ id: this.#rows.idOf(row), clip: name, layer });
  };

  #step(what: string): void {
    const stage = this.#live();
    const tracks = this.#tracks();
    // Users cannot write to a layer's columns, so only a vast step can overflow them.
    const checked = Math.abs(elapsed[0]) < 1e200 ? 1 : tracks.length;
    for (let index = 0; index < checked; index++) {
      const spoiled = findSpoiled(tracks[index]);
      if (spoiled >= 0) this.#refuseStep(what, tracks[index], spoiled);
    }
    if (!stage.check(this.#rows.length)) this.#refuseLooks(what);
    this.#finished = undefined;
    runClocks(tracks, stage, 0, this.#onEnd);
    stage.outdate();
  }

  #refuseStep(what: string, track: Track, row: number): never {
    const where = `${what}: character ${this.#rows.idOf(row)}`;
    for (const name of STEERED) checkFinite(where, name, track[name][row]);
    throw new RangeError(`${where}: dt × speed must be finite, got ${elapsed[0]} × ${track.speed[row]}`);
  }

  #refuseLooks(what: string): void {
    for (const id of this.#rows.columns.id) {
      const { placement, color } = this.get(id);
      checkNumbers(`${what}: character ${id}`, 'placement', placement, 16);
      checkNumbers(`${what}: character ${id}`, 'color', color, 3);
    }
  }

  #change(row: number, track: number, changes: Changes): void {
    const { arena, placements, colors } = this.#live();
    applyChanges(this.#tracks()[track], row, changes);
    if (changes.placement) arena.f32.set(changes.placement, placements + 16 * row);
    if (changes.color) arena.f32.set(changes.color, colors + 3 * row);
  }

  #live(): Stage {
    if (!this.#stage) throw new Error('The crowd has been disposed');
    return this.#stage;
  }

  #tracks(): readonly Track[] {
    return this.#rows.columns.tracks;
  }

  #trackFor(what: string, options: StopOptions, keys: readonly string[]): Track {
    checkOptions(what, options, keys);
    return this.#tracks()[trackOf(what, this.#setup.layers, options.layer)];
  }

  #rowOf(what: string, id: number): number {
    this.#live();
    const row = isIndex(id, Infinity) ? this.#rows.indexOf(id) : -1;
    if (row < 0) throw new RangeError(`${what}: the crowd has no character with the id ${show(id)}`);
    return row;
  }

  #stageFor(length: number): Stage {
    const stage = this.#live();
    if (length <= stage.capacity) return stage;
    const most = maxCapacity(this.#setup);
    if (length > most) throw new RangeError(`add: a crowd of this rig holds at most ${most} characters`);
    this.#stage = new Stage(this.#setup, Math.min(2 * stage.capacity, most));
    stage.handOver(this.#stage, length - 1);
    return this.#stage;
  }
}
