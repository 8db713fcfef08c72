// The members that take a vector, slice, view or zip as a whole: queries, tracking, comparing, storing and printing.

import { swapContents } from '../methods/copying.ts';
import { framesEqual, hashFrame, type SameBoxed } from '../methods/equality.ts';
import { type Inspect, type InspectOptions, printFrame } from '../methods/printing.ts';
import { jsonOf, type Snapshot, snapshotOf, type VecJSON } from '../methods/stored.ts';
import { checkFunction } from '../schema/messages.ts';
import type { Schema } from '../schema/types.ts';
import { checkRange } from '../store/bounds.ts';
import { markModified, whileLocked } from '../store/frame.ts';
import { INSPECT } from '../store/live-array.ts';
import { clock } from '../store/store.ts';
import { bitsOfMarks, trackedParts } from '../store/tracking.ts';
import { watchArguments } from './arguments.ts';
import { bitsOfTest, type Selection, selectionOf, type Test } from './selection.ts';
import { frameOf, frameOfArgument, type Rows, Table } from './table.ts';

export abstract class Queryable<S extends Schema> extends Table<S> {
  abstract get [Symbol.toStringTag](): string;

  /** The rows that pass `test`. O(rows), and a bit a row; views stay valid. */
  where<Uniforms extends unknown[] = []>(test: Test<S, Uniforms>, ...uniforms: NoInfer<Uniforms>): Selection<S> {
    const frame = frameOf(this);
    return selectionOf(frame, bitsOfTest('where', this, frame, test, uniforms[0]));
  }

  /** A time to pass to `inserted` and `modified` later. Each reader keeps its own. O(1); views stay valid. */
  checkpoint(): number {
    trackedParts('checkpoint', frameOf(this));
    return clock.now++;
  }

  /** The rows added after a checkpoint; 0 stands for the beginning. O(rows); views stay valid. */
  inserted(since: number): Selection<S> {
    return selectionOf(frameOf(this), bitsOfMarks('inserted', frameOf(this), since));
  }

  /** The rows written after a checkpoint. Adding a row does not count as writing it. O(rows); views stay valid. */
  modified(since: number): Selection<S> {
    return selectionOf(frameOf(this), bitsOfMarks('modified', frameOf(this), since));
  }

  /** Marks rows written through raw columns. Untracked rows are left as they are. O(rows marked); views stay valid. */
  markModified(start: number = 0, end: number = this.length): void {
    checkRange('markModified', start, end, this.length);
    markModified(frameOf(this), start, end - start);
  }

  /** Exchanges rows with as many others, which ends selections. O(rows × columns), with a temporary copy; views stay valid. */
  swapWith(other: Rows<S>): void {
    swapContents(frameOf(this), frameOfArgument('swapWith', other));
  }

  /**
   * Whether `other` has the same schema and rows. NaN equals NaN, and 0 equals -0. Boxed values are compared by
   * identity unless `sameBoxed` is given. O(rows × columns); views stay valid.
   */
  equals(other: Rows<unknown>, sameBoxed?: (a: unknown, b: unknown) => boolean): boolean {
    const [a, b] = [frameOf(this), frameOfArgument('equals', other)];
    if (sameBoxed !== undefined) checkFunction('equals', sameBoxed);
    return whileLocked(a, () => whileLocked(b, () => framesEqual(a, b, sameBoxed as SameBoxed)));
  }

  /** A 32-bit hash that equal rows share. It may differ between releases. O(rows × columns); views stay valid. */
  hash(): number {
    return hashFrame(frameOf(this));
  }

  /** Data that `ParallelVec.fromJSON` reads back after a trip through JSON. O(rows × columns); views stay valid. */
  toJSON(): VecJSON {
    return jsonOf(frameOf(this));
  }

  /** A compact copy for `postMessage` or IndexedDB. O(rows × columns); views stay valid. */
  snapshot(): Snapshot {
    return snapshotOf(frameOf(this));
  }

  /** The length and the first 20 rows, as text. O(columns); views stay valid. */
  override toString(): string {
    return printFrame(this[Symbol.toStringTag], frameOf(this));
  }

  static {
    watchArguments(Queryable);
    Object.defineProperty(Queryable.prototype, INSPECT, {
      value(this: Queryable<never>, depth: number | null, options: InspectOptions, inspect?: Inspect): string {
        const name = this[Symbol.toStringTag];
        // The depth falls with each level, which ends the printing of a vector that holds itself in a boxed field.
        if (depth !== null && depth < 0) return `[${name}]`;
        return printFrame(name, frameOf(this), { ...options, depth: Math.min(depth ?? 8, 8) + 1 }, inspect);
      },
    });
  }
}
