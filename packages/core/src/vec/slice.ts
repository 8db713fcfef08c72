// The members that need every field of a row: those about the block, and those that reorder.
import type { WasmMemory } from '../memory/module.ts';
import { keepSpecimen } from '../memory/specimen.ts';
import { partitionRows, permuteRows, reverseRange, swapRows } from '../methods/moving.ts';
import { orderByComparator, orderByKey, orderFromIndices, type SortKey } from '../methods/ordering.ts';
import { checkFunction, checkOptions } from '../schema/messages.ts';
import type { Columns, KeyField, ReadonlyRow, RowInput, Schema } from '../schema/types.ts';
import { checkIndex } from '../store/bounds.ts';
import { NO_ROWS, whileLocked } from '../store/frame.ts';
import type { Store } from '../store/store.ts';
import { bitsOfTest, type Test } from './selection.ts';
import { frameOf } from './table.ts';
import { type ExactChunks, makers, ParallelView, viewOf } from './view.ts';

export interface SortOptions {
  /** Greatest first. Equal rows still keep their order, and NaN still comes last. */
  readonly descending?: boolean;
}

function storeOf(slice: object): Store {
  const frame = frameOf(slice);
  frame.size();
  return frame.source as Store;
}

/** A range of a vector's rows, with every member that does not change the length. A vector is one too. */
export class ParallelSlice<S extends Schema> extends ParallelView<S> {
  static {
    keepSpecimen(new ParallelSlice(NO_ROWS));
    makers.part = (parent, frame) =>
      parent instanceof ParallelSlice ? new ParallelSlice(frame as never) : viewOf(frame);
  }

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
    return storeOf(this).block.arena.buffer;
  }

  /** The memory of `buffer`, for a wasm module of your own, or `undefined` on the JS back end. Never grow it. */
  get memory(): WasmMemory | undefined {
    return storeOf(this).block.arena.memory;
  }

  /** Where the vector's block starts in `buffer`. */
  get byteOffset(): number {
    const store = storeOf(this);
    // Whoever has the address may write past the length, so `resize` has to zero.
    void store.more;
    return store.block.address;
  }

  /** The size of the vector's block. */
  get byteLength(): number {
    const { stride, layout } = storeOf(this);
    return stride * layout.rowBytes;
  }

  /** Changes whenever the block moves, which makes earlier column views stale. */
  get generation(): number {
    return storeOf(this).more.generation;
  }

  /** Exchanges two rows. O(columns); views stay valid. */
  swap(a: number, b: number): this {
    const frame = frameOf(this);
    const count = frame.size();
    checkIndex('swap', a, count);
    checkIndex('swap', b, count);
    (frame.source as Store).willMove('swap');
    swapRows(frame.source as Store, frame.start + a, frame.start + b);
    return this;
  }

  /** Reverses the rows in place. O(rows × columns); views stay valid. */
  reverse(): this {
    reverseRange(storeOf(this), frameOf(this).start, this.length);
    return this;
  }

  /** A stable sort. O(rows × log rows) calls of `compare`; `sortBy` is much faster. Views stay valid. */
  sort(compare: (a: ReadonlyRow<S>, b: ReadonlyRow<S>) => number): this {
    checkFunction('sort', compare);
    const frame = frameOf(this);
    permuteRows('sort', storeOf(this), frame.start, orderByComparator(frame, compare));
    return this;
  }

  /**
   * A stable sort by a field or by a function of the row, with NaN last. Numeric keys take O(rows × columns) and about
   * 24 bytes a row of temporary memory; strings take O(rows × log rows). Views stay valid.
   */
  sortBy(key: KeyField<S> | ((row: ReadonlyRow<S>, index: number) => SortKey), options: SortOptions = {}): this {
    checkOptions('sortBy', options, ['descending']);
    const frame = frameOf(this);
    permuteRows('sortBy', storeOf(this), frame.start, orderByKey(frame, key, Boolean(options.descending)));
    return this;
  }

  /**
   * Moves the rows that pass `test` to the front, keeping the order on both sides, and returns how many they are.
   * O(rows × columns), with a temporary copy of one column; views stay valid.
   */
  partition<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): number {
    const frame = frameOf(this);
    const bits = bitsOfTest('partition', this, frame, test, uniforms[0]);
    return partitionRows(storeOf(this), frame.start, this.length, bits);
  }

  /** Row `i` becomes what row `indices[i]` was; each index appears once. O(rows × columns); views stay valid. */
  permute(indices: ArrayLike<number>): this {
    const frame = frameOf(this);
    const order = whileLocked(frame, () => orderFromIndices(indices, this.length));
    permuteRows('permute', storeOf(this), frame.start, order);
    return this;
  }

  // No field of a slice is read-only, so these take a row of any `S`, also in generic code.

  /** Replaces a row. O(columns); views stay valid. */
  override set(index: number, row: RowInput<S>): void {
    super.set(index, row as never);
  }

  /** Sets every row to `row`. O(rows × columns); views stay valid. */
  override fill(row: RowInput<S>, ...none: never[]): this {
    return super.fill(row as never, ...none);
  }

  /** Sets each row to what `make` returns. O(rows × columns), with a temporary copy; views stay valid. */
  override fillWith(make: (index: number) => RowInput<S>): this {
    return super.fillWith(make as never);
  }

  /** The rows from `start` up to `end`, with no copy. It throws once the vector is shorter. O(1); views stay valid. */
  override range(start?: number, end?: number): ParallelSlice<S> {
    return super.range(start, end) as ParallelSlice<S>;
  }

  /** The rows before `index`, and those from it on, with no copy. O(1); views stay valid. */
  override splitAt(index: number): [ParallelSlice<S>, ParallelSlice<S>] {
    return super.splitAt(index) as [ParallelSlice<S>, ParallelSlice<S>];
  }

  /** Slices of `size` rows; the last may be shorter. O(1) a chunk; views stay valid. */
  override chunks(size: number): Iterable<ParallelSlice<S>> {
    return super.chunks(size) as Iterable<ParallelSlice<S>>;
  }

  /** Slices of exactly `size` rows, with the rest as `remainder`. O(1) a chunk; views stay valid. */
  override chunksExact(size: number): ExactChunks<ParallelSlice<S>> {
    return super.chunksExact(size) as ExactChunks<ParallelSlice<S>>;
  }

  override get [Symbol.toStringTag](): string {
    return 'ParallelSlice';
  }
}
