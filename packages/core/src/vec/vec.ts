// View, slice and vector. Each extends the one before, and a view makes the other two, so they share a file.
// The members only check arguments: the work is in `methods/`.

import type { WasmMemory } from '../memory/module.ts';
import { capacityColumnsOf } from '../methods/columns.ts';
import { cloneRows } from '../methods/copying.ts';
import { createFilled, createStore, fillFromColumns, pushAll, type VecOptions } from '../methods/create.ts';
import { bitsOfChanges, bitsOfChangesBy } from '../methods/equality.ts';
import {
  extractRows,
  partitionRows,
  permuteRows,
  removeRows,
  retainRows,
  reverseRange,
  swapRetainRows,
  swapRows,
} from '../methods/moving.ts';
import { orderByComparator, orderByKey, orderFromIndices, type SortKey } from '../methods/ordering.ts';
import { projectFrame, type Viewed, type ViewSpec } from '../methods/projection.ts';
import { extendRows, insertRow, resizeRows, shrinkBlock, takeRows } from '../methods/resizing.ts';
import { fillFromJSON, fillFromSnapshot, type Snapshot } from '../methods/stored.ts';
import { shortcutsOf, valuesOf } from '../rows/index.ts';
import { checkFunction, checkOptions } from '../schema/messages.ts';
import type { Columns, ColumnsInput, KeyField, ReadonlyRow, Row, RowInput, Schema, Writable } from '../schema/types.ts';
import { checkCount, checkIndex, checkPosition, checkRange, isIndex } from '../store/bounds.ts';
import { type Frame, subframe, whileLocked } from '../store/frame.ts';
import { Store } from '../store/store.ts';
import { watchArguments } from './arguments.ts';
import { Queryable } from './queryable.ts';
import { bitsOfTest, type Test } from './selection.ts';
import { frameOf, frameOfArgument, Table, type WholeRows } from './table.ts';

export interface SortOptions {
  /** Greatest first. Equal rows still keep their order, and NaN still comes last. */
  readonly descending?: boolean;
}

/** Slices of one size, and the rows left over. */
export interface ExactChunks<Part> extends Iterable<Part> {
  readonly remainder: Part;
}

/** The schema that a view specification gives, once the compiler has seen that it is one. */
type ViewSchema<S, Spec> = Extract<Viewed<S, Spec>, Schema>;

export function viewOf<S extends Schema>(frame: Frame): ParallelView<S> {
  return new ParallelView<S>(frame as never);
}

function chunksOf<S extends Schema>(table: ParallelView<S>, size: number, end: number): Iterable<ParallelView<S>> {
  return {
    *[Symbol.iterator]() {
      for (let start = 0; start < end; start += size) yield table.range(start, Math.min(start + size, end));
    },
  };
}

function storeOf(vec: object): Store {
  return frameOf(vec) as Store;
}

function wrap<S extends Schema>(store: Store): ParallelVec<S> {
  return new ParallelVec<S>(store as never);
}

/** Throws if the slice can no longer be used. */
function liveStoreOf(slice: object): Store {
  const frame = frameOf(slice);
  frame.size();
  return frame.source as Store;
}

/**
 * Some fields of a vector, or of several. It copies nothing and follows growth. It cannot reorder rows, since that would
 * change fields that it hides or protects.
 */
export class ParallelView<S extends Schema> extends Queryable<S> {
  // First, so that the compiler infers `S` from it when a slice is passed as a view.
  /** A frozen copy of the schema. */
  get schema(): S {
    return frameOf(this).layout.schema as S;
  }

  /** The rows from `start` up to `end`, with no copy. It throws once the vector is shorter. O(1); views stay valid. */
  range(start: number = 0, end: number = this.length): ParallelView<S> {
    checkRange('range', start, end, this.length);
    const frame = subframe(frameOf(this), start, end);
    return this instanceof ParallelSlice ? new ParallelSlice<S>(frame as never) : viewOf(frame);
  }

  /** The rows before `index`, and those from it on, with no copy. O(1); views stay valid. */
  splitAt(index: number): [ParallelView<S>, ParallelView<S>] {
    checkPosition('splitAt', index, this.length);
    return [this.range(0, index), this.range(index)];
  }

  /** Ranges of `size` rows; the last may be shorter. O(1) a chunk; views stay valid. */
  chunks(size: number): Iterable<ParallelView<S>> {
    checkCount('chunks', size, this.length, 1);
    return chunksOf(this, size, this.length);
  }

  /** Ranges of exactly `size` rows, with the rest as `remainder`. O(1) a chunk; views stay valid. */
  chunksExact(size: number): ExactChunks<ParallelView<S>> {
    checkCount('chunksExact', size, this.length, 1);
    const end = this.length - (this.length % size);
    return { ...chunksOf(this, size, end), remainder: this.range(end) };
  }

  /** Picks, renames and protects fields, and hides the rest, with no copy. O(columns); views stay valid. */
  view<const Spec extends ViewSpec<S>>(spec: Spec): ParallelView<ViewSchema<S, Spec>> {
    return viewOf(projectFrame(frameOf(this), spec)) as never;
  }

  /** A new vector of these rows, in the same heap. Boxed values are shared. O(rows × columns); views stay valid. */
  clone(this: WholeRows): ParallelVec<S>;
  /** A new vector of these rows, with no field read-only. O(rows × columns); views stay valid. */
  clone(): ParallelVec<Writable<S>>;
  clone(): unknown {
    return wrap(cloneRows('clone', frameOf(this)));
  }

  /** A new vector of these rows, `times` times over. O(its size); views stay valid. */
  repeat(this: WholeRows, times: number): ParallelVec<S>;
  /** The same, with no field read-only. O(its size); views stay valid. */
  repeat(times: number): ParallelVec<Writable<S>>;
  repeat(times: number): unknown {
    checkCount('repeat', times, this.length);
    return wrap(cloneRows('repeat', frameOf(this), times));
  }

  get [Symbol.toStringTag](): string {
    return 'ParallelView';
  }
}

/** A range of a vector's rows, with every member that does not change the length. A vector is one too. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface below has only inherited members
export class ParallelSlice<S extends Schema> extends ParallelView<S> {
  /** The rows that there is room for. A slice has room for its own. */
  get capacity(): number {
    return this.length;
  }

  /** Like `columns`, but `capacity` rows long, for sizing GPU buffers. They change only with `generation`. */
  get capacityColumns(): Columns<S> {
    return this.columns;
  }

  /** The buffer that holds the vector's block, among those of other vectors. */
  get buffer(): ArrayBuffer {
    return liveStoreOf(this).block.arena.buffer;
  }

  /** The memory of `buffer`, for a wasm module of your own, or `undefined` on the JS back end. Never grow it. */
  get memory(): WasmMemory | undefined {
    return liveStoreOf(this).block.arena.memory;
  }

  /** Where the vector's block starts in `buffer`. */
  get byteOffset(): number {
    const store = liveStoreOf(this);
    // Whoever has the address may write past the length, so `resize` has to zero.
    void store.more;
    return store.block.address;
  }

  /** The size of the vector's block. */
  get byteLength(): number {
    const { stride, layout } = liveStoreOf(this);
    return stride * layout.rowBytes;
  }

  /** Changes whenever the block moves, which makes earlier column views stale. */
  get generation(): number {
    return liveStoreOf(this).more.generation;
  }

  /** Exchanges two rows. O(columns); views stay valid. */
  swap(a: number, b: number): this {
    const frame = frameOf(this);
    const count = frame.size();
    checkIndex('swap', a, count);
    checkIndex('swap', b, count);
    const [store, first, second] = [frame.source as Store, frame.start + a, frame.start + b];
    store.willMove('swap', first, first + 1);
    store.willMove('swap', second, second + 1);
    swapRows(store, first, second);
    return this;
  }

  /** Reverses the rows in place. O(rows × columns); views stay valid. */
  reverse(): this {
    reverseRange(liveStoreOf(this), frameOf(this).start, this.length);
    return this;
  }

  /** A stable sort. O(rows × log rows) calls of `compare`; `sortBy` is much faster. Views stay valid. */
  sort(compare: (a: ReadonlyRow<S>, b: ReadonlyRow<S>) => number): this {
    checkFunction('sort', compare);
    const frame = frameOf(this);
    permuteRows('sort', liveStoreOf(this), frame.start, orderByComparator(frame, compare));
    return this;
  }

  /**
   * A stable sort by a field or by a function of the row, with NaN last. Numeric keys take O(rows × columns) and about
   * 24 bytes a row of temporary memory; strings take O(rows × log rows). Views stay valid.
   */
  sortBy(key: KeyField<S> | ((row: ReadonlyRow<S>, index: number) => SortKey), options: SortOptions = {}): this {
    checkOptions('sortBy', options, ['descending']);
    const frame = frameOf(this);
    permuteRows('sortBy', liveStoreOf(this), frame.start, orderByKey(frame, key, Boolean(options.descending)));
    return this;
  }

  /**
   * Moves the rows that pass `test` to the front, keeping the order on both sides, and returns how many they are.
   * O(rows × columns), with a temporary copy of one column; views stay valid.
   */
  partition<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): number {
    const frame = frameOf(this);
    const bits = bitsOfTest('partition', this, frame, test, uniforms[0]);
    return partitionRows(liveStoreOf(this), frame.start, this.length, bits);
  }

  /** Row `i` becomes what row `indices[i]` was; each index appears once. O(rows × columns); views stay valid. */
  permute(indices: ArrayLike<number>): this {
    const frame = frameOf(this);
    const order = whileLocked(frame, () => orderFromIndices(indices, this.length));
    permuteRows('permute', liveStoreOf(this), frame.start, order);
    return this;
  }

  override get [Symbol.toStringTag](): string {
    return 'ParallelSlice';
  }
}

// Inherited members, with narrower types: no field of a slice is read-only, and its ranges are slices.
export interface ParallelSlice<S extends Schema> {
  /** Replaces a row. O(columns); views stay valid. */
  set(index: number, row: RowInput<S>): void;
  /** Sets every row to `row`. O(rows × columns); views stay valid. */
  fill(row: RowInput<S>, ...none: never[]): this;
  /** Sets each row to what `make` returns. O(rows × columns), with a temporary copy; views stay valid. */
  fillWith(make: (index: number) => RowInput<S>): this;
  /** The rows from `start` up to `end`, with no copy. It throws once the vector is shorter. O(1); views stay valid. */
  range(start?: number, end?: number): ParallelSlice<S>;
  /** The rows before `index`, and those from it on, with no copy. O(1); views stay valid. */
  splitAt(index: number): [ParallelSlice<S>, ParallelSlice<S>];
  /** Slices of `size` rows; the last may be shorter. O(1) a chunk; views stay valid. */
  chunks(size: number): Iterable<ParallelSlice<S>>;
  /** Slices of exactly `size` rows, with the rest as `remainder`. O(1) a chunk; views stay valid. */
  chunksExact(size: number): ExactChunks<ParallelSlice<S>>;
}

/**
 * A growable array of rows that keeps each field as a typed column in one block of one ArrayBuffer.
 *
 * A call that throws leaves the vector as it was. Column views are stale once the block moves, which only growth past
 * the capacity and shrinking the capacity do; typed arrays also keep the length that they had.
 */
export class ParallelVec<S extends Schema> extends ParallelSlice<S> {
  /** The same as `dispose`, for `using`. */
  declare [Symbol.dispose]: () => void;

  static {
    for (const each of [ParallelView, ParallelSlice, ParallelVec]) watchArguments(each);
    Object.defineProperty(ParallelVec.prototype, Symbol.dispose ?? Symbol.for('Symbol.dispose'), {
      value(this: ParallelVec<never>): void {
        this.dispose();
      },
      writable: true,
      configurable: true,
    });
  }

  /** An empty vector. One allocation. */
  // biome-ignore lint/correctness/noUnreachableSuper: the subclass that is returned instead calls it
  constructor(schema: S, options?: VecOptions) {
    const store = schema instanceof Store ? schema : createStore(schema, options);
    const Faster = new.target === ParallelVec ? shortcutsOf(store.layout, ParallelVec) : undefined;
    // biome-ignore lint/correctness/noConstructorReturn: the instance of a subclass is one of this class
    if (Faster) return new Faster(store) as ParallelVec<S>;
    super(store as never);
  }

  /** A vector of copies of `rows`. O(rows × columns). */
  static from<S extends Schema>(schema: S, rows: Iterable<NoInfer<RowInput<S>>>, options?: VecOptions): ParallelVec<S> {
    return wrap(createFilled(schema, options, (store) => pushAll('from', store, rows)));
  }

  /** A vector of copies of `columns`, typed or plain arrays in the schema's shape. O(rows × columns). */
  static fromColumns<S extends Schema>(
    schema: S,
    columns: NoInfer<ColumnsInput<S>>,
    options?: VecOptions,
  ): ParallelVec<S> {
    return wrap(createFilled(schema, options, (store) => fillFromColumns(store, columns)));
  }

  /** Reads what `snapshot()` gave, after checking its version, schema and sizes. O(rows × columns). */
  static fromSnapshot<S extends Schema>(schema: S, snapshot: Snapshot, options?: VecOptions): ParallelVec<S> {
    return wrap(createFilled(schema, options, (store) => fillFromSnapshot(store, snapshot)));
  }

  /** Reads what `JSON.parse(JSON.stringify(vec))` gives, checking every value. O(rows × columns). */
  static fromJSON<S extends Schema>(schema: S, parsed: unknown, options?: VecOptions): ParallelVec<S> {
    return wrap(createFilled(schema, options, (store) => fillFromJSON(store, parsed)));
  }

  /** The rows that fit before the block has to move. */
  override get capacity(): number {
    const store = storeOf(this);
    store.size();
    return store.capacity;
  }

  /** Like `columns`, but `capacity` rows long, for sizing GPU buffers. They change only with `generation`. */
  override get capacityColumns(): Columns<S> {
    return capacityColumnsOf(storeOf(this)) as Columns<S>;
  }

  /** Adds a row at the end, and returns the new length. Amortized O(columns); views go stale if the block grows. */
  push(row: RowInput<S>, second?: never): number {
    if (second !== undefined) throw new TypeError('push takes one row; extend takes several');
    const store = frameOf(this) as Store;
    valuesOf(store.layout).push(store, row);
    return store.length;
  }

  /** Adds a row before `index`. O(rows after it × columns); views go stale if the block grows. */
  insert(index: number, row: RowInput<S>): void {
    const store = storeOf(this);
    checkPosition('insert', index, store.size());
    insertRow(store, index, row);
  }

  /** Adds copies of `rows`, or none if one is bad. O(added rows × columns); views go stale if the block grows. */
  extend(rows: Iterable<RowInput<S>>): void {
    extendRows(storeOf(this), rows, rows instanceof Table ? frameOf(rows) : undefined);
  }

  /** Moves all rows of `other` here, and leaves it empty. O(moved rows × columns); views go stale if the block grows. */
  append(other: ParallelVec<S>): void {
    takeRows(storeOf(this), frameOfArgument('append', other));
    other.clear();
  }

  /**
   * Sets the length, adding copies of `row`, or zeros (`undefined` in boxed fields). O(added rows × columns); views go
   * stale if the block grows.
   */
  resize(length: number, row?: RowInput<S>): void {
    checkCount('resize', length, this.length);
    resizeRows(storeOf(this), length, row);
  }

  /** Makes room for `additional` more rows. If the block grows: O(rows × columns), and views go stale. */
  reserve(additional: number): void {
    checkCount('reserve', additional, this.length);
    storeOf(this).reserve('reserve', additional);
  }

  /** Removes and returns the last row, if any. O(columns); views stay valid. */
  pop(): Row<S> | undefined {
    const store = storeOf(this);
    const last = store.size() - 1;
    if (last < 0) return undefined;
    store.willCut('pop');
    const row = valuesOf(store.layout).read(store, last);
    store.cutTo(last);
    return row as Row<S>;
  }

  /** Removes and returns a row, if it exists, keeping the order. O(rows after it × columns); views stay valid. */
  remove(index: number): Row<S> | undefined {
    if (!isIndex(index, this.length)) return undefined;
    const row = this.get(index);
    removeRows('remove', storeOf(this), index, index + 1);
    return row;
  }

  /** Removes and returns a row, and puts the last row in its place. O(columns); views stay valid. */
  swapRemove(index: number): Row<S> {
    const store = storeOf(this);
    checkIndex('swapRemove', index, store.size());
    store.willMove('swapRemove', index, index + 1);
    const row = valuesOf(store.layout).read(store, index);
    swapRows(store, index, store.length - 1);
    store.cutTo(store.length - 1);
    return row as Row<S>;
  }

  /** Keeps the first `length` rows; with fewer, does nothing. O(1) but for boxed values; views stay valid. */
  truncate(length: number): void {
    const store = storeOf(this);
    checkCount('truncate', length, store.size());
    if (length >= store.length) return;
    store.willCut('truncate');
    store.cutTo(length);
  }

  /** Removes all rows, and keeps the capacity. O(1) but for boxed values; views stay valid. */
  clear(): void {
    this.truncate(0);
  }

  /** Keeps the rows that pass `test`, in order, and returns how many went. O(rows × columns); views stay valid. */
  retain<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): number {
    const store = storeOf(this);
    return retainRows('retain', store, bitsOfTest('retain', this, store, test, uniforms[0]));
  }

  /**
   * `retain` without keeping the order: each gap is filled from the end. O(rows) for the test, and O(columns) for each
   * row that goes, so it is the faster one when few do. Views stay valid.
   */
  swapRetain<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): number {
    const store = storeOf(this);
    return swapRetainRows(store, bitsOfTest('swapRetain', this, store, test, uniforms[0]));
  }

  /**
   * Moves the rows that pass `test` to a new vector, with their ids and marks. Both vectors keep the order of their
   * rows. O(rows × columns); views stay valid.
   */
  extractIf<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): ParallelVec<S> {
    const store = storeOf(this);
    return wrap(extractRows(store, bitsOfTest('extractIf', this, store, test, uniforms[0])));
  }

  /** Removes the rows from `start` up to `end`, and returns them. O(rows from `start` on × columns); views stay valid. */
  drain(start: number = 0, end: number = this.length): Row<S>[] {
    checkRange('drain', start, end, this.length);
    const rows = this.range(start, end).toArray();
    removeRows('drain', storeOf(this), start, end);
    return rows;
  }

  /** Moves the rows from `index` on to a new vector. O(moved rows × columns); views stay valid. */
  splitOff(index: number): ParallelVec<S> {
    const store = storeOf(this);
    checkPosition('splitOff', index, store.size());
    store.checkUnlocked('splitOff');
    const tail = cloneRows('splitOff', subframe(store, index, store.length));
    this.truncate(index);
    return wrap(tail);
  }

  /**
   * Removes each row that is the same as the last one kept, by `same(kept, row)` or else as `equals` compares, and
   * returns how many went. O(rows × columns); views stay valid.
   */
  dedup(same?: (kept: ReadonlyRow<S>, row: ReadonlyRow<S>) => unknown): number {
    const store = storeOf(this);
    if (same !== undefined) checkFunction('dedup', same);
    return retainRows('dedup', store, same ? bitsOfChangesBy(store, same) : bitsOfChanges(store));
  }

  /**
   * Lowers the capacity to `capacity`, or to the length if that is more. A vector at its `maxCapacity` keeps its block.
   * If the block moves: O(rows × columns), and views go stale.
   */
  shrinkTo(capacity: number): void {
    checkCount('shrinkTo', capacity, this.length);
    shrinkBlock(storeOf(this), capacity);
  }

  /** `shrinkTo(0)`. If the block moves: O(rows × columns), and views go stale. */
  shrinkToFit(): void {
    this.shrinkTo(0);
  }

  /**
   * Frees the block now instead of when the vector is collected. Later use of the vector throws, and none of its views
   * may be used again. O(1) but for boxed values.
   */
  dispose(): void {
    storeOf(this).dispose();
  }

  override get [Symbol.toStringTag](): string {
    return 'ParallelVec';
  }
}
