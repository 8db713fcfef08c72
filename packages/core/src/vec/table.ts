// The row and column methods that vectors, slices, views and zips share.

import { firstBit } from '../bulk/bit-mask.ts';
import type { Backend } from '../memory/arena.ts';
import { columnsOf } from '../methods/columns.ts';
import { copyRows, fillRows, withStaging } from '../methods/copying.ts';
import { idOf, indexOf } from '../methods/ids.ts';
import { binarySearch } from '../methods/ordering.ts';
import { handlesOf, valuesOf } from '../rows/index.ts';
import { RowIterator } from '../rows/iterator.ts';
import { checkFunction, checkOptions, show } from '../schema/messages.ts';
import type { At, Columns, KeyField, Row, RowHandle, Schema, WholeRow } from '../schema/types.ts';
import { checkIndex, isIndex } from '../store/bounds.ts';
import { checkWritable, type Frame, hostOfFrame, markModified, Window, whileLocked } from '../store/frame.ts';
import { Store } from '../store/store.ts';
import { watchArguments } from './arguments.ts';
import { contentsBy } from './contents.ts';
import { bitsOfTest, checkUniforms, isCondition, type Test } from './selection.ts';

export interface IterationOptions {
  /** From the last row to the first. */
  readonly reverse?: boolean;
}

/** A vector, slice, view or zip whose schema is `S`. */
export interface Rows<S = Schema> {
  readonly schema: S;
  readonly length: number;
}

/** A vector or a slice, as opposed to a view: it has every field, and none is read-only. */
export interface WholeRows<S = unknown> extends Rows<S> {
  readonly capacity: number;
}

/** The frame behind a table. It is not a member, so that a view's hidden fields stay out of reach. */
export let frameOf: (table: object) => Frame;

/** Whether a value is a vector, slice, view or zip. */
export function isRows(value: unknown): boolean {
  return value instanceof Table;
}

/** `frameOf` for an argument. */
export function frameOfArgument(what: string, table: unknown): Frame {
  if (table instanceof Table) return frameOf(table);
  throw new TypeError(`${what} needs a vector, slice, view or zip, got ${show(table)}`);
}

/** The source rows to step through. Rows added later are not among them, so a loop that pushes comes to an end. */
function walkOf(
  what: string,
  frame: Frame,
  options: IterationOptions | undefined,
): [from: number, to: number, step: number] {
  if (options !== undefined) checkOptions(what, options, ['reverse']);
  const { start } = frame;
  const end = start + frame.size();
  return options?.reverse ? [end - 1, start - 1, -1] : [start, end, 1];
}

const showContents = /* @__PURE__ */ contentsBy((table: Table<Schema>) => ({
  schema: frameOf(table).layout.signature,
  rows: table.toArray(),
}));

/** Nothing here moves a block or changes a length, so nothing here makes column views stale. */
export abstract class Table<S extends Schema> {
  readonly #frame: Frame;

  static {
    frameOf = (table) => (table as Table<never>).#frame;
    watchArguments(Table);
  }

  /** Only `ParallelVec` is constructed by users; the rest come from `range`, `view` and `zip`. */
  constructor(frame: never) {
    if (!((frame as unknown) instanceof Store || (frame as unknown) instanceof Window)) {
      throw new TypeError('Slices and views come from range(), view() and zip(), not from a constructor');
    }
    this.#frame = frame;
    showContents(this as never);
  }

  /** The number of rows. */
  get length(): number {
    return this.#frame.size();
  }

  /** Whether there are no rows. */
  get isEmpty(): boolean {
    return this.#frame.size() === 0;
  }

  /** Which code runs bulk operations on these rows. */
  get backend(): Backend {
    this.#frame.size();
    return hostOfFrame(this.#frame).backend;
  }

  /**
   * A view of each column, with no copy: O(columns) after a change of length or block, and O(1) otherwise. Typed
   * arrays keep their length, and are stale once the block moves; read `columns` again after adding or removing rows.
   */
  get columns(): Columns<S> {
    return columnsOf(this.#frame) as Columns<S>;
  }

  /** A copy of a row, or `undefined` if there is no such row. O(columns); views stay valid. */
  get(index: number): Row<S> | undefined {
    const frame = this.#frame;
    if (!isIndex(index, frame.size())) return undefined;
    return valuesOf(frame.layout).read(frame.source, frame.start + index) as Row<S>;
  }

  /** `get`, with negative indices counting from the end. O(columns); views stay valid. */
  at(index: number): Row<S> | undefined {
    return this.get(typeof index === 'number' && index < 0 ? index + this.length : index);
  }

  /** A copy of the first row, if any. O(columns); views stay valid. */
  first(): Row<S> | undefined {
    return this.get(0);
  }

  /** A copy of the last row, if any. O(columns); views stay valid. */
  last(): Row<S> | undefined {
    return this.at(-1);
  }

  /** Replaces a row. O(columns); views stay valid. */
  set(index: number, row: WholeRow<S>): void {
    const frame = this.#frame;
    checkIndex('set', index, frame.size());
    checkWritable('set', frame);
    valuesOf(frame.layout).write(frame.source, frame.start + index, row);
  }

  /** Copies of the rows, one at a time. O(columns) a row; views stay valid. */
  values(options?: IterationOptions): IterableIterator<Row<S>> {
    const frame = this.#frame;
    const { read } = valuesOf(frame.layout);
    return new RowIterator(frame, ...walkOf('values', frame, options), (i) => read(frame.source, i)) as never;
  }

  /** The rows of `values()`, at about the cost of a loop of `get`. O(columns) a row; views stay valid. */
  [Symbol.iterator](): IterableIterator<Row<S>> {
    return valuesOf(this.#frame.layout).copies(this.#frame) as never;
  }

  /** Each index with a copy of its row. O(columns) a row; views stay valid. */
  entries(options?: IterationOptions): IterableIterator<[number, Row<S>]> {
    const frame = this.#frame;
    const { read } = valuesOf(frame.layout);
    return new RowIterator(frame, ...walkOf('entries', frame, options), (i) => [
      i - frame.start,
      read(frame.source, i),
    ]) as never;
  }

  /** Copies of all rows. O(rows × columns); views stay valid. */
  toArray(): Row<S>[] {
    const { layout, source, start } = this.#frame;
    const { read } = valuesOf(layout);
    const rows: Row<S>[] = [];
    for (let i = 0, count = this.length; i < count; i++) rows.push(read(source, start + i) as Row<S>);
    return rows;
  }

  /** A handle whose fields read and write the row at this index, and follow growth. O(1); views stay valid. */
  row(index: number): RowHandle<S> {
    const frame = this.#frame;
    checkIndex('row', index, frame.size());
    return handlesOf(frame.layout).handle(frame.source, frame.start + index) as RowHandle<S>;
  }

  /** A handle for each row. O(1) a row; views stay valid. */
  rows(options?: IterationOptions): IterableIterator<RowHandle<S>> {
    const frame = this.#frame;
    return handlesOf(frame.layout).rows(frame, ...walkOf('rows', frame, options)) as never;
  }

  /** Calls `callback` with a handle for each row. Writes made before a throw are kept. O(rows); views stay valid. */
  forEach(callback: (row: RowHandle<S>, index: number) => void): void {
    checkFunction('forEach', callback);
    handlesOf(this.#frame.layout).each(this.#frame, this.length, callback);
  }

  /** Sets every row to `row`. O(rows × columns); views stay valid. */
  fill(row: WholeRow<S>, ...none: never[]): this {
    if (none.length > 0)
      throw new TypeError('fill takes only a row; to fill some rows, call range(start, end).fill(row)');
    const frame = this.#frame;
    frame.size();
    checkWritable('fill', frame);
    fillRows(frame, row, () => [0, frame.size()]);
    markModified(frame, 0, frame.size());
    return this;
  }

  /** Sets each row to what `make` returns. O(rows × columns), with a temporary copy; views stay valid. */
  fillWith(make: (index: number) => WholeRow<S>): this {
    const frame = this.#frame;
    const count = frame.size();
    checkFunction('fillWith', make);
    checkWritable('fillWith', frame);
    withStaging(frame, count, (staging) => {
      const { push } = valuesOf(staging.layout);
      whileLocked(frame, () => {
        for (let i = 0; i < count; i++) push(staging, make(i));
      });
      copyRows(frame, 0, staging, count);
    });
    markModified(frame, 0, count);
    return this;
  }

  /** The id of a row, in a vector made with `{ ids: true }`. It stays with the row through every move. O(1). */
  idOf(index: number): number {
    return idOf(this.#frame, index);
  }

  /** Where the row with this id is now, or -1 if it is not among these rows. Amortized O(1); views stay valid. */
  indexOf(id: number): number {
    return indexOf(this.#frame, id);
  }

  /** The first row that passes `test`, or -1. O(rows); views stay valid. */
  findIndex<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): number {
    const frame = this.#frame;
    if (typeof test !== 'function' || isCondition(test))
      return firstBit(bitsOfTest('findIndex', this, frame, test, uniforms[0]));
    checkUniforms('findIndex', test, uniforms[0]);
    return whileLocked(frame, () => handlesOf(frame.layout).find(frame, frame.size(), test));
  }

  /**
   * In rows sorted by `field`: the first row that holds `value` or, if none does, `~i`, where `i` is the place to insert
   * it. O(log rows); views stay valid.
   */
  binarySearch<const F extends KeyField<S>>(field: F, value: Row<At<S, F>>): number {
    return binarySearch(this.#frame, field, value);
  }
}
