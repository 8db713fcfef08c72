import { type Backend, Heap, ParallelVec } from '../../core/src/index.ts';
import { checkOptions, isIndex, show } from '../../core/src/internal.ts';
import { AT_REST, applyChanges, LOOPS, readChanges, SCHEMA, type State, startClip } from './characters.ts';
import { checkFinite } from './checks.ts';
import { advance, elapsed, findSpoiled, STEERED } from './clock.ts';
import { checkCrowdModule } from './module.ts';
import { partsOf, type Rig, type RigParts } from './rig/rig.ts';
import { maxCapacity, Stage, type StageSetup } from './stage.ts';
import type { Character, CharacterInput, CrowdColumns, CrowdOptions, PlayOptions } from './types.ts';

const NO_OPTIONS: PlayOptions = {};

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
  readonly #rows: ParallelVec<typeof SCHEMA>;
  #stage: Stage | undefined;
  #columns: CrowdColumns | undefined;

  static {
    Crowd.prototype[Symbol.dispose ?? Symbol.for('Symbol.dispose')] = Crowd.prototype.dispose;
  }

  /** An empty crowd. It copies the rig's keys to its heap: O(keys). */
  constructor(rig: Rig, options: CrowdOptions = {}) {
    this.#parts = partsOf('Crowd', rig);
    checkOptions('Crowd', options, ['heap', 'capacity', 'module']);
    const { heap = Heap.default, capacity = 0, module } = options;
    if (!(heap instanceof Heap)) throw new TypeError(`Crowd: heap must be a Heap, got ${show(heap)}`);
    if (module !== undefined) checkCrowdModule(module);
    this.rig = rig;
    this.#setup = { baked: this.#parts.baked, heap, module };
    const most = maxCapacity(this.#setup);
    if (!isIndex(capacity, most + 1)) {
      throw new RangeError(`Crowd: capacity must be an integer from 0 to ${most}, got ${show(capacity)}`);
    }
    this.#stage = new Stage(this.#setup, Math.max(capacity, 1));
    this.#rows = new ParallelVec(SCHEMA, { heap, capacity, ids: true });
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
   * character's start at `indexOf(id) * rig.jointCount * 16`. It is a view, not a copy.
   */
  get matrices(): Float32Array {
    return this.#live().view(this.#rows.length);
  }

  /** Views of what can be steered in bulk. */
  get columns(): CrowdColumns {
    const state = this.#state();
    if (this.#columns?.time !== state.time) {
      const { time, fromTime, speed, weight, placement } = state;
      this.#columns = Object.freeze({ time, fromTime, speed, weight, placement });
    }
    return this.#columns;
  }

  /** Adds a character, poses it, and returns its id. Ids are never reused. Amortized O(joints). */
  add(character: CharacterInput = {}): number {
    const row = this.length;
    const changes = readChanges('add', this.#parts.clips, character);
    const stage = this.#stageFor(row + 1);
    this.#rows.push(AT_REST);
    const state = this.#state();
    applyChanges(state, row, changes);
    elapsed[0] = 0;
    advance(state, this.#parts.baked, stage, row);
    stage.pose(row, row + 1);
    return this.#rows.idOf(row);
  }

  /** Removes a character. The last one takes its index. O(joints). */
  remove(id: number): void {
    const row = this.#rowOf('remove', id);
    this.#rows.swapRemove(row);
    this.#live().move(this.#rows.length, row);
  }

  /** Changes the keys that are given, for the next `update`. Giving `weight` stops a fade. O(1). */
  set(id: number, changes: CharacterInput): void {
    const row = this.#rowOf('set', id);
    applyChanges(this.#state(), row, readChanges('set', this.#parts.clips, changes));
  }

  /** Starts a clip at the next `update`: at once, or fading in from the one that plays now. O(1). */
  play(id: number, clip: string | number | null, options: PlayOptions = NO_OPTIONS): void {
    startClip(this.#state(), this.#rowOf('play', id), this.#parts.clips, clip, options);
  }

  /** A copy of a character's state. O(1). */
  get(id: number): Character {
    const row = this.#rowOf('get', id);
    const { clip, time, speed, loop, fromClip, fromTime, weight, placement } = this.#state();
    const nameOf = (code: number): string | null => (code === 0 ? null : this.rig.clips[code - 1].name);
    return {
      clip: nameOf(clip[row]),
      time: time[row],
      speed: speed[row],
      loop: LOOPS[loop[row]],
      fromClip: nameOf(fromClip[row]),
      fromTime: fromTime[row],
      weight: weight[row],
      placement: Array.from(placement.subarray(16 * row, 16 * row + 16)),
    };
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

  /** Moves all characters on by `dt` seconds, and makes their matrices. O(characters × joints); allocates nothing. */
  update(dt: number): void {
    if (typeof dt !== 'number' || !Number.isFinite(dt)) checkFinite('update', 'dt', dt);
    elapsed[0] = dt;
    this.#step();
  }

  /**
   * Writes a joint's world matrix, for a character at the origin, to `out`, and returns that. The joint is given by its
   * name or its index. It shows what `matrices` does. O(1).
   */
  readJoint<Out extends { [index: number]: number; readonly length: number }>(
    id: number,
    joint: string | number,
    out: Out,
  ): Out {
    const row = this.#rowOf('readJoint', id);
    const { binds, joints } = this.#parts;
    const bind = 16 * joints.find('readJoint', joint);
    if (typeof out !== 'object' || !(out?.length >= 16)) {
      throw new TypeError(`readJoint: out must be an array with room for 16 numbers, got ${show(out)}`);
    }
    if (!Number.isFinite(binds[bind])) {
      throw new RangeError(
        `readJoint: the inverse bind matrix of joint ${show(joint)} flattens space, so it hides the pose`,
      );
    }
    const { arena, matrices } = this.#live();
    const skinning = matrices + 16 * row * this.rig.jointCount + bind;
    for (let i = 0; i < 16; i++) {
      let sum = 0;
      for (let k = 0; k < 4; k++) sum += arena.f32[skinning + 4 * k + (i & 3)] * binds[bind + (i & 12) + k];
      out[i] = sum;
    }
    return out;
  }

  /** Frees the memory now instead of when the crowd is collected. Later use throws, and no view may be used again. */
  dispose(): void {
    if (!this.#stage) return;
    this.#stage.free();
    this.#rows.dispose();
    this.#stage = this.#columns = undefined;
  }

  #step(): void {
    const state = this.#state();
    const spoiled = findSpoiled(state);
    if (spoiled >= 0) this.#refuse(state, spoiled);
    const stage = this.#live();
    advance(state, this.#parts.baked, stage, 0);
    stage.pose(0, state.time.length);
  }

  #refuse(state: State, row: number): never {
    const where = `update: character ${this.#rows.idOf(row)}`;
    for (const name of STEERED) checkFinite(where, name, state[name][row]);
    throw new RangeError(`${where}: dt × speed must be finite, got ${elapsed[0]} × ${state.speed[row]}`);
  }

  #live(): Stage {
    if (!this.#stage) throw new Error('The crowd has been disposed');
    return this.#stage;
  }

  #state(): State {
    this.#live();
    return this.#rows.columns;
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
