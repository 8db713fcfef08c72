import type { Backend } from '../../core/src/index.ts';
import { show } from '../../core/src/internal.ts';
import { MAX_F32 } from './keys.ts';
import { Pose } from './pose.ts';
import { CurveStore } from './store.ts';

/** Hands the time to a pose. As an argument, engines might box it. */
const clock = /* @__PURE__ */ new Float64Array(1);

function refuseTime(time: unknown): never {
  const message = `sample: the time must be a number, got ${show(time)}`;
  throw typeof time === 'number' ? new RangeError(message) : new TypeError(message);
}

function refuseOutput(id: number, size: number, out: unknown, offset: unknown): never {
  const length = (out as ArrayLike<number> | undefined)?.length;
  if (typeof out !== 'object' || typeof length !== 'number') {
    throw new TypeError(`read: out must be an array or a typed array, got ${show(out)}`);
  }
  throw new RangeError(
    `read: curve ${id} has size ${size}, which does not fit length ${length} at offset ${show(offset)}`,
  );
}

/**
 * The values of all curves of a set at one time, and a cursor in each curve. It shares the set's keys, and always gives
 * the curves as they are now: after an edit, reading samples again at the same time.
 */
export class Sampler {
  /** The same as `dispose`, for `using`. */
  declare [Symbol.dispose]: () => void;

  readonly #store: CurveStore;
  #pose: Pose | undefined;
  #time = 0;
  /** The version of the set that the pose was sampled from. */
  #version = -1;
  #disposed = false;

  static {
    Sampler.prototype[Symbol.dispose ?? Symbol.for('Symbol.dispose')] = Sampler.prototype.dispose;
  }

  /** Samplers come from `CurveSet.sampler`. */
  constructor(store: never) {
    if (!((store as unknown) instanceof CurveStore)) {
      throw new TypeError('Samplers come from curves.sampler(), not from a constructor');
    }
    this.#store = store;
  }

  /** The time last sampled; at first 0. O(1). */
  get time(): number {
    return this.#time;
  }

  /** Which code samples the curves. O(1). */
  get backend(): Backend {
    this.#checkLive();
    return this.#store.kernels ? 'simd' : 'js';
  }

  /**
   * The values of all curves, with no copy, for reading only; `offsetOf` says where each starts. Every `sample` updates
   * the view. It and the offsets are stale once the set is edited. O(1).
   */
  get values(): Float32Array {
    return this.#current().view;
  }

  /**
   * Samples every curve. Outside its keys a curve does as its `wrap` says. A curve costs O(1) while the time stays in
   * its segment or moves to the next, and O(log keys) otherwise. It allocates nothing, except that the first call, and
   * the first after an edit that adds, removes or moves curves, lays out the sampler in O(curves).
   */
  sample(time: number): void {
    if (typeof time !== 'number' || Number.isNaN(time)) refuseTime(time);
    if (this.#version !== this.#store.version) this.#catchUp();
    this.#time = time;
    clock[0] = Math.min(Math.max(time, -MAX_F32), MAX_F32);
    (this.#pose as Pose).sample(clock);
  }

  /** A curve's value, as a new array of its size. O(size). */
  get(id: number): number[] {
    const { floats, first } = this.#current();
    const row = this.#store.rowOf('get', id);
    const { output, size } = this.#store.table;
    const value: number[] = [];
    for (let i = 0; i < size[row]; i++) value.push(floats[first + output[row] + i]);
    return value;
  }

  /** Copies a curve's value to `out`, which must have room from `offset` on, and returns `out`. O(size); no allocation. */
  read<Out extends number[] | Float32Array | Float64Array>(id: number, out: Out, offset: number = 0): Out {
    const { floats, first } = this.#current();
    const row = this.#store.rowOf('read', id);
    const { table } = this.#store;
    const size = table.size[row];
    if (!(Number.isInteger(offset) && offset >= 0 && typeof out === 'object' && offset + size <= out?.length)) {
      refuseOutput(id, size, out, offset);
    }
    for (let i = 0, at = first + table.output[row]; i < size; i++) out[offset + i] = floats[at + i];
    return out;
  }

  /** The index in `values` of a curve's first number. O(1). */
  offsetOf(id: number): number {
    this.#current();
    return this.#store.table.output[this.#store.rowOf('offsetOf', id)];
  }

  /** Frees the sampler's memory now instead of when it is collected. Later use throws, and `values` must not be used. O(1). */
  dispose(): void {
    this.#pose?.free();
    this.#pose = undefined;
    this.#version = -1;
    this.#disposed = true;
  }

  #checkLive(): void {
    if (this.#disposed) throw new Error('The sampler has been disposed');
    this.#store.checkLive();
  }

  #current(): Pose {
    if (this.#version !== this.#store.version) this.sample(this.#time);
    return this.#pose as Pose;
  }

  #catchUp(): void {
    this.#checkLive();
    if (this.#pose?.plan === this.#store.plan) this.#pose.catchUp();
    else {
      this.#pose?.retire();
      // If the new pose cannot be allocated, the old one must not be retired twice.
      this.#pose = undefined;
      this.#pose = new Pose(this.#store);
    }
    this.#version = this.#store.version;
  }
}
