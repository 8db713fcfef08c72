// A set of rows, as a bit mask, and the tests that make one.

import { bitsOfColumn, briefBits, combineBits, countBits, indicesOfBits, newBits } from '../bulk/bit-mask.ts';
import { column } from '../bulk/operands.ts';
import { handlesOf } from '../rows/index.ts';
import type { Callback } from '../rows/types.ts';
import { Op, Type } from '../schema/elements.ts';
import type { bool } from '../schema/leaf.ts';
import { show, showField, warnOnce } from '../schema/messages.ts';
import { resolve } from '../schema/shape.ts';
import type { Field, ReadonlyRow, RowHandle, Schema } from '../schema/types.ts';
import { type Frame, hostOfFrame, leafSpan, whileLocked } from '../store/frame.ts';
import type { Store } from '../store/store.ts';
import { watchArguments } from './arguments.ts';
import { contentsBy } from './contents.ts';

/** The key under which a condition kernel keeps the function that gives its bit mask. */
export const CONDITION: unique symbol = /* @__PURE__ */ Symbol('condition');

/** A condition kernel that can run on rows of `S`, with these further arguments. */
export interface Condition<S, Uniforms extends unknown[]> {
  readonly [CONDITION]: (rows: { readonly schema: S }, ...uniforms: Uniforms) => Uint8Array;
}

/** Any selection, whatever the schema of the rows that it was made on. */
export interface AnySelection {
  readonly length: number;
  count(): number;
  indices(): Uint32Array;
}

/** What picks rows: a function, a bool field, a mask of a byte a row, a selection or a condition kernel. */
export type Test<S, Uniforms extends unknown[] = []> =
  | ((row: ReadonlyRow<S>, index: number) => unknown)
  | Field<S, bool>
  | Uint8Array
  | AnySelection
  | Condition<S, Uniforms>;

/** The state of a vector's rows when a selection was made. */
interface Anchor {
  readonly store: Store;
  readonly start: number;
  readonly length: number;
  readonly epoch: number;
}

function anchorsOf(frame: Frame): Anchor[] {
  return frame.parts.map(({ store, start }) => ({ store, start, length: store.length, epoch: store.more.epoch }));
}

/** A selection's mask, after checking that it is current and was made on the rows of `frame`. */
export let bitsOfSelection: (what: string, selection: unknown, frame: Frame) => Uint8Array;

const showContents = /* @__PURE__ */ contentsBy((selection: AnySelection) => selection.indices());

/** Some of the rows of a vector, slice, view or zip. It throws once rows have been added, removed or moved. */
export class Selection<S extends Schema = Schema> implements AnySelection {
  readonly #frame: Frame;
  /** A combination is worked out when it is first needed, so that counting one allocates no mask. */
  #bits: Uint8Array | ((out: Uint8Array) => Uint8Array);
  readonly #anchors: readonly Anchor[];
  /** The number of rows that it was chosen from. */
  declare readonly length: number;

  static {
    watchArguments(Selection);
    bitsOfSelection = (what, selection, frame) => {
      if (!(selection instanceof Selection)) throw new TypeError(`${what} needs a Selection, got ${show(selection)}`);
      const bits = selection.#current(what);
      const related = frame.parts.some((part) =>
        selection.#anchors.some(({ store, start }) => store === part.store && start === part.start),
      );
      if (related && selection.length === frame.size()) return bits;
      throw new RangeError(
        `${what}: the selection was made on ${selection.length} other rows, not on these ${frame.size()}`,
      );
    };
  }

  /** Selections come from `where`, `inserted`, `modified` and condition kernels. */
  constructor(frame: never, bits: never, anchors?: never) {
    this.#frame = frame;
    this.#bits = bits;
    this.#anchors = anchors ?? anchorsOf(frame);
    this.length = this.#frame.size();
    showContents(this);
  }

  #check(what: string): void {
    for (const { store, length, epoch } of this.#anchors) {
      if (store.size() !== length || store.more.epoch !== epoch) {
        throw new Error(`${what}: the selection is stale: rows were added, removed or moved after it was made`);
      }
    }
  }

  #current(what: string): Uint8Array {
    this.#check(what);
    if (typeof this.#bits === 'function') this.#bits = this.#bits(newBits(this.length));
    return this.#bits;
  }

  #combine(what: string, op: Op, other: AnySelection): Selection<S> {
    const own = this.#current(what);
    const theirs = bitsOfSelection(what, other, this.#frame);
    const [frame, length] = [this.#frame, this.length];
    const bits = (out: Uint8Array): Uint8Array => combineBits(hostOfFrame(frame), op, own, theirs, length, out);
    const added = (other as Selection).#anchors.filter(
      (anchor) => !this.#anchors.some(({ store, start }) => store === anchor.store && start === anchor.start),
    );
    return new Selection(this.#frame as never, bits as never, [...this.#anchors, ...added] as never);
  }

  /** The rows that are also in each of `others`. O(rows / 128) for each. */
  and(...others: AnySelection[]): Selection<S> {
    return others.reduce<Selection<S>>((all, other) => all.#combine('and', Op.And, other), this);
  }

  /** These rows, and those in any of `others`. O(rows / 128) for each. */
  or(...others: AnySelection[]): Selection<S> {
    return others.reduce<Selection<S>>((all, other) => all.#combine('or', Op.Or, other), this);
  }

  /** The other rows. O(rows / 128). */
  not(): Selection<S> {
    return this.#combine('not', Op.Not, this);
  }

  /** How many rows are selected. O(rows / 128). */
  count(): number {
    this.#check('count');
    const bits = typeof this.#bits === 'function' ? this.#bits(briefBits(this.length)) : this.#bits;
    return countBits(hostOfFrame(this.#frame), bits);
  }

  /** The selected rows' indices, rising, in a new array. */
  indices(): Uint32Array {
    return indicesOfBits(this.#current('indices'), this.count());
  }

  /** Live handles of the selected rows. */
  rows(): IterableIterator<RowHandle<S>> {
    return this.#handles(this.indices());
  }

  *#handles(indices: Uint32Array): IterableIterator<RowHandle<S>> {
    const { layout, source, start } = this.#frame;
    const { handle } = handlesOf(layout);
    for (let i = 0; i < indices.length; i++) {
      this.#check('rows');
      yield handle(source, start + indices[i]) as RowHandle<S>;
    }
  }
}

export function selectionOf<S extends Schema>(frame: Frame, bits: Uint8Array): Selection<S> {
  return new Selection(frame as never, bits as never);
}

export function isCondition(test: unknown): test is Condition<never, [unknown, (rows: number) => Uint8Array, boolean]> {
  return typeof test === 'function' && CONDITION in test;
}

/** `where('on', false)` reads like a comparison, and is none. */
export function checkUniforms(what: string, test: unknown, uniforms: unknown): void {
  if (uniforms === undefined || isCondition(test)) return;
  warnOnce(`${what} ignores its second argument unless the test is a kernel; compare in a function`);
}

/**
 * The mask of the rows of `table`, whose frame is `frame`, that pass `test`. It must not be written to, and
 * unless it is for `where`, it lasts only until the next test.
 */
export function bitsOfTest(what: string, table: object, frame: Frame, test: unknown, uniforms: unknown): Uint8Array {
  const count = frame.size();
  checkUniforms(what, test, uniforms);
  if (test instanceof Selection) return bitsOfSelection(what, test, frame);
  if (isCondition(test))
    return whileLocked(frame, () =>
      test[CONDITION](table as never, uniforms, what === 'where' ? newBits : briefBits, what === 'findIndex'),
    );
  if (typeof test === 'function') {
    const bits = newBits(count);
    whileLocked(frame, () => handlesOf(frame.layout).test(frame, count, test as Callback, bits));
    return bits;
  }
  if (ArrayBuffer.isView(test)) return bitsOfColumn(hostOfFrame(frame), column(what, test, Type.U8, count));
  if (typeof test !== 'string' && typeof test !== 'number' && !Array.isArray(test)) {
    throw new TypeError(
      `${what} needs a function, a bool field, a mask, a selection or a condition kernel, got ${show(test)}`,
    );
  }
  const { leaf, path, first } = resolve(what, frame.layout.shape, test);
  if (leaf?.kind !== 'bool' || leaf.count) throw new TypeError(`${what}: ${showField(path)} is not a bool`);
  return bitsOfColumn(hostOfFrame(frame), leafSpan(frame, first, count));
}
