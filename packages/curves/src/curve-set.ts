import type { Backend } from '../../core/src/index.ts';
import { checkOptions, isIndex, show } from '../../core/src/internal.ts';
import { evaluate } from './evaluate.ts';
import { readForm, readKeys, readParts, readTime, refuseOrder } from './input.ts';
import { keysUpTo, unpackCurve, unpackKey } from './keys.ts';
import { checkCurvesModule } from './module.ts';
import { Sampler } from './sampler.ts';
import { CurveStore } from './store.ts';
import type { Curve, CurveInput, CurveSetOptions, Key, KeyInput } from './types.ts';

/**
 * Animation curves that are sampled together. Times and values are stored as f32.
 *
 * A call that throws leaves the set as it was. Samplers notice every edit.
 */
export class CurveSet {
  /** The same as `dispose`, for `using`. */
  declare [Symbol.dispose]: () => void;

  readonly #store: CurveStore;
  #duration = 0;
  #durationVersion = -1;

  static {
    CurveSet.prototype[Symbol.dispose ?? Symbol.for('Symbol.dispose')] = CurveSet.prototype.dispose;
  }

  /** An empty set. The curves module is compiled when it is first needed. */
  constructor(options: CurveSetOptions = {}) {
    checkOptions('CurveSet', options, ['heap', 'module']);
    const { heap, module } = options;
    if (module !== undefined) checkCurvesModule(module);
    this.#store = new CurveStore(heap, module);
  }

  /** The number of curves. O(1). */
  get length(): number {
    return this.#live().length;
  }

  /** The time of the latest key, or 0 if there is no curve. O(curves) after an edit, and O(1) otherwise. */
  get duration(): number {
    const store = this.#live();
    if (this.#durationVersion !== store.version) {
      const { start, count } = store.table;
      let latest = store.length > 0 ? -Infinity : 0;
      for (let row = 0; row < store.rows; row++) {
        if (count[row] === 0) continue;
        latest = Math.max(latest, store.arena.f32[store.base + start[row] + (count[row] - 1) * store.strideOf(row)]);
      }
      this.#duration = latest;
      this.#durationVersion = store.version;
    }
    return this.#duration;
  }

  /** Which code samples the curves. O(1). */
  get backend(): Backend {
    return this.#live().kernels ? 'simd' : 'js';
  }

  /** Adds a copy of a curve, and returns its id. Ids count up from 0 and are never reused. Amortized O(values). */
  add(curve: CurveInput): number {
    const store = this.#live();
    const where = `add: curve ${store.nextId}`;
    const form = readForm(where, curve);
    return store.add(where, form, readKeys(where, form, curve));
  }

  /** Removes a curve. Other ids stay as they are. Amortized O(1). */
  remove(id: number): void {
    this.#store.remove(this.#store.rowOf('remove', id));
  }

  /** Whether the set has this curve. O(1). */
  has(id: number): boolean {
    return this.#live().find(id) >= 0;
  }

  /** The ids of all curves, in rising order. O(curves). */
  ids(): number[] {
    const { table, rows } = this.#live();
    return Array.from(table.id.subarray(0, rows)).filter((_, row) => table.count[row] > 0);
  }

  /** A copy of a curve, in the form that `add` takes. O(values). */
  get(id: number): Curve {
    const row = this.#store.rowOf('get', id);
    return unpackCurve(this.#store.formOf(row), this.#store.keysOf(row));
  }

  /** The number of keys in a curve. O(1). */
  keyCount(id: number): number {
    return this.#store.table.count[this.#store.rowOf('keyCount', id)];
  }

  /** A copy of a key. O(size). */
  getKey(id: number, index: number): Key {
    const row = this.#rowWithKey('getKey', id, index);
    return unpackKey(this.#store.formOf(row), this.#copyKey(row, index));
  }

  /** Adds a key in order of time, after any at the same time, and returns its index. Amortized O(later values + log keys). */
  insertKey(id: number, key: KeyInput): number {
    const store = this.#store;
    const row = store.rowOf('insertKey', id);
    const stored = new Float32Array(store.strideOf(row));
    stored[0] = readTime(`insertKey: curve ${id}, new key`, key);
    const index = keysUpTo(store.keysOf(row), stored.length, stored[0]);
    const where = `insertKey: curve ${id}, key ${index}`;
    readParts(where, store.formOf(row), key, stored, true);
    store.splice(where, row, index, 0, stored);
    return index;
  }

  /** Changes the parts of a key that are given. Its time cannot pass those of its neighbours. O(size). */
  setKey(id: number, index: number, changes: Partial<KeyInput>): void {
    const store = this.#store;
    const row = this.#rowWithKey('setKey', id, index);
    const where = `setKey: curve ${id}, key ${index}`;
    const stored = this.#copyKey(row, index);
    stored[0] = readTime(where, changes, stored[0]);
    readParts(where, store.formOf(row), changes, stored, false);
    const keys = store.keysOf(row);
    const before = keys[(index - 1) * stored.length] ?? -Infinity;
    const after = keys[(index + 1) * stored.length] ?? Infinity;
    if (stored[0] < before) refuseOrder(where, stored[0], index - 1, before);
    if (stored[0] > after) refuseOrder(where, stored[0], index + 1, after);
    store.splice(where, row, index, 1, stored);
  }

  /** Removes a key, unless it is the curve's only one. O(later values). */
  removeKey(id: number, index: number): void {
    const row = this.#rowWithKey('removeKey', id, index);
    const where = `removeKey: curve ${id}, key ${index}`;
    if (this.#store.table.count[row] === 1) {
      throw new RangeError(`${where} is the only one, and a curve needs a key; use remove(${id})`);
    }
    this.#store.splice(where, row, index, 1);
  }

  /** A new sampler, at time 0. Make one for each thing that plays these curves. O(1). */
  sampler(): Sampler {
    return new Sampler(this.#live() as never);
  }

  /**
   * Samples one curve at each of `times`, which may be in any order. `out` is a column for each component, or one
   * column with `size` numbers a row. A time that is NaN gives NaN. O(times × (size + log keys)).
   */
  evaluate(id: number, times: Float32Array, ...out: Float32Array[]): void {
    evaluate(this.#store, id, times, out);
  }

  /** Gives back the memory that growth and removals have left unused. O(values). */
  shrinkToFit(): void {
    this.#live().shrinkToFit();
  }

  /** Frees the keys now instead of when the set is collected. Later use of the set or its samplers throws. O(1). */
  dispose(): void {
    this.#store.dispose();
  }

  #live(): CurveStore {
    this.#store.checkLive();
    return this.#store;
  }

  #rowWithKey(what: string, id: number, index: number): number {
    const row = this.#store.rowOf(what, id);
    const count = this.#store.table.count[row];
    if (!isIndex(index, count)) {
      throw new RangeError(`${what}: curve ${id} has no key ${show(index)}; its keys are 0 to ${count - 1}`);
    }
    return row;
  }

  #copyKey(row: number, index: number): Float32Array {
    const stride = this.#store.strideOf(row);
    return this.#store.keysOf(row).slice(index * stride, (index + 1) * stride);
  }
}
