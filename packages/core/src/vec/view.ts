// Slicing, querying and whole-table methods, and the class of views and zips.

import { keepSpecimen } from '../memory/specimen.ts';
import { cloneRows, swapContents } from '../methods/copying.ts';
import { framesEqual, hashFrame, type SameBoxed } from '../methods/equality.ts';
import { type Inspect, type InspectOptions, printFrame } from '../methods/printing.ts';
import { projectFrame, type Viewed, type ViewSpec } from '../methods/projection.ts';
import { jsonOf, type Snapshot, snapshotOf, type VecJSON } from '../methods/stored.ts';
import { checkFunction } from '../schema/messages.ts';
import type { Schema, Writable } from '../schema/types.ts';
import { checkCount, checkPosition, checkRange } from '../store/bounds.ts';
import { type Frame, markModified, NO_ROWS, subframe, whileLocked } from '../store/frame.ts';
import { INSPECT } from '../store/live-array.ts';
import { clock, type Store } from '../store/store.ts';
import { bitsOfMarks, trackedParts } from '../store/tracking.ts';
import { bitsOfTest, type Selection, selectionOf, type Test } from './selection.ts';
import { frameOf, frameOfArgument, Table } from './table.ts';
import type { ParallelVec } from './vec.ts';

/** Set by the subclasses, which cannot be imported here. */
export const makers = {} as {
  vec(store: Store): unknown;
  /** A slice if `parent` is a vector or a slice, and otherwise a view. */
  part(parent: object, frame: Frame): unknown;
};

/** A vector, slice, view or zip whose schema is `S`. */
export interface Rows<S = Schema> {
  readonly schema: S;
  readonly length: number;
}

/** A vector or a slice, as opposed to a view: it has every field, and none is read-only. */
export interface WholeRows<S = unknown> extends Rows<S> {
  readonly capacity: number;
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

/**
 * Some fields of a vector, or of several. It copies nothing and follows growth. It cannot reorder rows, since that would
 * change fields that it hides or protects.
 */
export class ParallelView<S extends Schema> extends Table<S> {
  static {
    keepSpecimen(new ParallelView(NO_ROWS));
  }

  // First, so that the compiler infers `S` from it when a slice is passed as a view.
  /** A frozen copy of the schema. */
  get schema(): S {
    return frameOf(this).layout.schema as S;
  }

  /** The rows from `start` up to `end`, with no copy. It throws once the vector is shorter. O(1); views stay valid. */
  range(start: number = 0, end: number = this.length): ParallelView<S> {
    checkRange('range', start, end, this.length);
    return makers.part(this, subframe(frameOf(this), start, end)) as ParallelView<S>;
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

  /** A new vector of these rows, in the same heap. Boxed values are shared. O(rows × columns); views stay valid. */
  clone(this: WholeRows): ParallelVec<S>;
  /** A new vector of these rows, with no field read-only. O(rows × columns); views stay valid. */
  clone(): ParallelVec<Writable<S>>;
  clone(): unknown {
    return makers.vec(cloneRows('clone', frameOf(this)));
  }

  /** A new vector of these rows, `times` times over. O(its size); views stay valid. */
  repeat(this: WholeRows, times: number): ParallelVec<S>;
  /** The same, with no field read-only. O(its size); views stay valid. */
  repeat(times: number): ParallelVec<Writable<S>>;
  repeat(times: number): unknown {
    checkCount('repeat', times, this.length);
    return makers.vec(cloneRows('repeat', frameOf(this), times));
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

  get [Symbol.toStringTag](): string {
    return 'ParallelView';
  }

  static {
    Object.defineProperty(ParallelView.prototype, INSPECT, {
      value(this: ParallelView<never>, depth: number | null, options: InspectOptions, inspect?: Inspect): string {
        const name = this[Symbol.toStringTag];
        // The depth falls with each level, which ends the printing of a vector that holds itself in a boxed field.
        if (depth !== null && depth < 0) return `[${name}]`;
        return printFrame(name, frameOf(this), { ...options, depth: Math.min(depth ?? 8, 8) + 1 }, inspect);
      },
    });
  }
}
