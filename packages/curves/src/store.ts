// Where a set's curves lie. All keys share one vector, and so one arena, which lets one wasm call reach any of them.

import { f32, type Heap, ParallelVec } from '../../core/src/index.ts';
import { type Arena, arenaOf, show } from '../../core/src/internal.ts';
import { checkRoom, MAX_WORDS } from './input.ts';
import { type Form, isConstant, measureArcs, strideOf } from './keys.ts';
import { type Kernels, kernelsOn } from './module.ts';
import { makePlan, type Plan } from './plan.ts';
import { TABLE, type Table } from './table.ts';

/** However few the curves, this many edits can be caught up with one by one. */
const MIN_EDITS = 64;

export class CurveStore {
  readonly module: object | undefined;
  /** Changes with every edit. Samplers compare nothing else on their fast path. */
  version: number = 0;
  nextId: number = 0;
  /** The number of curves. The table may also have rows of removed ones. */
  length: number = 0;
  /** The table's columns, as long as its capacity. */
  table!: Table;
  rows: number = 0;
  /** The arena of the keys, and the index of the first of them in its `f32`. */
  arena!: Arena;
  base: number = 0;
  /** The rows whose keys have changed since the plan was made. */
  edits: number[] = [];

  readonly #heap: Heap | undefined;
  readonly #curves: ParallelVec<typeof TABLE>;
  #words: ParallelVec<[f32]>;
  /** Words that belong to no curve any more. */
  #garbage = 0;
  #plan: Plan | undefined;
  #disposed = false;

  constructor(heap: Heap | undefined, module: object | undefined) {
    this.module = module;
    this.#heap = heap;
    this.#curves = new ParallelVec(TABLE, { heap, capacity: 16 });
    this.#words = this.#newWords(0);
    this.#locate();
  }

  get kernels(): Kernels | undefined {
    return kernelsOn(this.arena, this.module);
  }

  get plan(): Plan {
    this.#plan ??= makePlan(this.table, this.rows);
    return this.#plan;
  }

  checkLive(): void {
    if (this.#disposed) throw new Error('The curve set has been disposed');
  }

  /** The row of a curve, or -1. Ids rise with rows, and equal them until removed rows are swept out. */
  find(id: number): number {
    const { id: ids, count } = this.table;
    if (typeof id !== 'number') return -1;
    let row = id;
    if (!(row < this.rows && ids[row] === id)) {
      row = 0;
      for (let high = this.rows; row < high; ) {
        const middle = (row + high) >>> 1;
        if (ids[middle] < id) row = middle + 1;
        else high = middle;
      }
      if (row === this.rows || ids[row] !== id) return -1;
    }
    return count[row] > 0 ? row : -1;
  }

  rowOf(what: string, id: number): number {
    const row = this.find(id);
    return row < 0 ? this.#refuseId(what, id) : row;
  }

  #refuseId(what: string, id: number): never {
    this.checkLive();
    const existed = Number.isInteger(id) && id >= 0 && id < this.nextId;
    throw new RangeError(`${what}: ${existed ? `curve ${id} has been removed` : `there is no curve ${show(id)}`}`);
  }

  formOf(row: number): Form {
    const { mode, wrap, size, rotation } = this.table;
    return { mode: mode[row], wrap: wrap[row], size: size[row], rotation: rotation[row] === 1 };
  }

  strideOf(row: number): number {
    return strideOf(this.table.mode[row], this.table.size[row]);
  }

  /** A view of a curve's keys, good until the next edit. */
  keysOf(row: number): Float32Array {
    const first = this.base + this.table.start[row];
    return this.arena.f32.subarray(first, first + this.table.count[row] * this.strideOf(row));
  }

  add(where: string, form: Form, keys: Float32Array): number {
    const count = keys.length / strideOf(form.mode, form.size);
    this.#curves.reserve(1);
    this.#locate();
    const start = this.#claim(where, keys.length);
    this.arena.f32.set(keys, this.base + start);
    const constant = isConstant(form, keys);
    const { mode, wrap, size, rotation } = form;
    this.#curves.push({
      id: this.nextId,
      start,
      count,
      room: count,
      mode,
      wrap,
      size,
      rotation,
      constant,
      lane: 0,
      output: 0,
    });
    this.rows++;
    this.length++;
    this.#replan();
    return this.nextId++;
  }

  remove(row: number): void {
    this.#garbage += this.table.room[row] * this.strideOf(row);
    this.table.count[row] = 0;
    this.table.room[row] = 0;
    this.length--;
    if (this.rows > 2 * this.length) this.#sweep();
    this.#replan();
  }

  /** Replaces `removed` keys at `index`, none or one, with `key`, if there is one. */
  splice(where: string, row: number, index: number, removed: number, key?: Float32Array): void {
    const stride = this.strideOf(row);
    const added = key ? 1 : 0;
    const count = this.table.count[row];
    if (count + added - removed > this.table.room[row]) this.#relocate(where, row, 2 * count);
    const first = this.base + this.table.start[row];
    const at = first + index * stride;
    if (added !== removed)
      this.arena.f32.copyWithin(at + added * stride, at + removed * stride, first + count * stride);
    if (key) this.arena.f32.set(key, at);
    this.table.count[row] = count + added - removed;
    measureArcs(this.formOf(row), this.keysOf(row), index - 1, index + 1);

    // A constant curve has no lane yet. Once edited it is taken to vary, which spares each edit a look at every key.
    if (this.table.constant[row] || this.edits.length > Math.max(MIN_EDITS, this.length)) this.#replan();
    else if (this.#plan) this.edits.push(row);
    this.table.constant[row] = 0;
    this.version++;
  }

  shrinkToFit(): void {
    this.#sweep();
    this.#compact(0);
    this.#curves.shrinkToFit();
    this.#locate();
  }

  dispose(): void {
    this.#disposed = true;
    this.rows = 0;
    this.length = 0;
    this.#curves.dispose();
    this.#words.dispose();
    this.#replan();
  }

  #replan(): void {
    this.#plan = undefined;
    this.edits.length = 0;
    this.version++;
  }

  #newWords(capacity: number): ParallelVec<[f32]> {
    return new ParallelVec([f32], { heap: this.#heap, capacity, maxCapacity: MAX_WORDS });
  }

  /** Call after either vector may have moved. */
  #locate(): void {
    const arena = arenaOf(this.#words.buffer) as Arena;
    if (arena !== this.arena) this.#replan();
    this.arena = arena;
    this.base = this.#words.byteOffset / 4;
    this.table = this.#curves.capacityColumns;
  }

  #sweep(): void {
    this.#curves.retain((curve) => curve.count > 0);
    this.rows = this.length;
    this.#replan();
  }

  /** Finds room for `words` at the end, and returns where. Garbage is cleared instead of growing, if it is half of all. */
  #claim(where: string, words: number): number {
    const { length, capacity } = this.#words;
    checkRoom(where, length - this.#garbage + words);
    const worthClearing = 2 * this.#garbage > length || length + words > MAX_WORDS;
    if (length + words > capacity && worthClearing) this.#compact(words);
    const start = this.#words.length;
    this.#words.resize(start + words);
    this.#locate();
    return start;
  }

  #relocate(where: string, row: number, room: number): void {
    const stride = this.strideOf(row);
    const start = this.#claim(where, room * stride);
    this.arena.f32.set(this.keysOf(row), this.base + start);
    this.#garbage += this.table.room[row] * stride;
    this.table.start[row] = start;
    this.table.room[row] = room;
  }

  /** Moves the keys, with no gaps, to a new vector with room for `spare` more words. */
  #compact(spare: number): void {
    const { start, count, room } = this.table;
    let length = 0;
    for (let row = 0; row < this.rows; row++) length += count[row] * this.strideOf(row);
    const words = this.#newWords(length + spare);
    words.resize(length);
    const target = new Float32Array(words.buffer, words.byteOffset, length);
    for (let row = 0, at = 0; row < this.rows; row++) {
      const keys = this.keysOf(row);
      target.set(keys, at);
      start[row] = at;
      room[row] = count[row];
      at += keys.length;
    }
    this.#words.dispose();
    this.#words = words;
    this.#garbage = 0;
    this.#replan();
    this.#locate();
  }
}
