// The loop over the rows: make a plain copy of a row, call the body, and store what it changed.
// This is the plain form. `generated-loop.ts` writes out the same loop for one layout, and leaves rare cases to this one.

import { type Binder, refuseTest } from '../../../compiler/src/index.ts';
import {
  type Frame,
  hasBit,
  type Leaf,
  loadLeaf,
  newBits,
  setBit,
  show,
  storeLeaf,
  valuesOf,
} from '../../../core/src/internal.ts';
import { checkWritable, FOLDS, showTotal, type TotalDeclaration } from '../definition.ts';
import type { Invocation, Outcome } from '../run/invocation.ts';
import { declaredFrame } from './layouts.ts';
import type { Progress } from './progress.ts';

export class RowLoop {
  readonly progress: Progress;
  readonly invocation: Invocation;
  /** The call's rows, with the declared fields. */
  readonly frame: Frame;
  readonly totals: Float64Array;
  /** The fields that the body has changed so far. Which they are is known only as it runs. */
  readonly written: number[] = [];
  /** The row after the last one to run. `findIndex` lowers it at its match. */
  end: number;
  readonly #binder: Binder;
  readonly #bits: Uint8Array | undefined;
  #returnedAny = false;
  #returnedBoolean = false;

  constructor(progress: Progress, binder: Binder, invocation: Invocation) {
    const { fields, totals } = progress.definition;
    const { frame, places, rows, where } = invocation.call;
    this.progress = progress;
    this.invocation = invocation;
    this.frame = declaredFrame(fields, frame, places);
    this.totals = Float64Array.from(totals ?? [], ([, fold]) => FOLDS[fold].start);
    this.end = rows;
    this.#binder = binder;
    // `makeBits` is not used, because a test that the body itself runs could be given the same mask.
    this.#bits = totals || where ? undefined : newBits(rows);
  }

  /** Runs one row, unless `where` leaves it out, and returns the next one to run. */
  runRow(uniforms: unknown, row: number): number {
    const { layout, source, start } = this.frame;
    const { where } = this.invocation.call;
    const { body, totals } = this.progress.definition;
    if (where && !hasBit(where, row)) return row + 1;
    this.progress.row = row;
    const data = valuesOf(layout).read(source, start + row);
    const result = body(data, uniforms, row);
    if (result !== undefined && result !== null) {
      if (totals) this.#addToTotals(totals, result);
      else this.noteResult(row, result);
    }
    return this.store(row, data);
  }

  /** Notes what the body returned for a row, where there are no totals. */
  noteResult(row: number, result: unknown): void {
    this.#returnedAny = true;
    if (typeof result === 'boolean') this.#returnedBoolean = true;
    if (!result) return;
    if (this.#bits) setBit(this.#bits, row);
    if (this.invocation.stopsAtMatch) this.end = row + 1;
  }

  #addToTotals(totals: readonly TotalDeclaration[], result: unknown): void {
    totals.forEach(([name, fold], k) => {
      const value = name === undefined ? result : (result as Record<string, unknown>)[name];
      if (typeof value !== 'number' && typeof value !== 'boolean') throw this.badTotal(name, value);
      this.totals[k] = FOLDS[fold].fold(this.totals[k], Number(value));
    });
  }

  badTotal(name: string | undefined, value: unknown): TypeError {
    return new TypeError(this.progress.message(`returns ${show(value)} for ${showTotal(name)}, which needs a number`));
  }

  /** Throws unless the body may write this field. It must be called before the field's first store. */
  #allowWrite(field: number): void {
    if (this.written.includes(field)) return;
    const { leaves } = this.frame.layout;
    const { frame, places, rows } = this.invocation.call;
    // `checkWrites` takes the written fields first.
    const fields = [...new Set([...this.written, field, ...leaves.keys()])];
    checkWritable(this.progress.definition.label, leaves[field]);
    this.#binder.checkWrites({ fields, writtenCount: this.written.length + 1 }, frame, rows);
    this.progress.backup?.savePlace(frame, places[field], rows);
    this.written.push(field);
  }

  /** Stores the fields of `data` that differ from the row's. If one cannot be stored, none is. Returns the next row. */
  store(row: number, data: unknown): number {
    const { layout, source, start } = this.frame;
    const values = this.progress.storedLeaves(layout.shape, data);
    const changed: number[] = [];
    for (const shape of layout.leaves) {
      const { first } = shape;
      if (isStored(shape.leaf, values[first], loadLeaf(layout, first, source, start + row))) continue;
      this.#allowWrite(first);
      this.progress.checkFinite(shape, values[first]);
      changed.push(first);
    }
    for (const field of changed) storeLeaf(layout, field, source, start + row, values[field]);
    return row + 1;
  }

  get outcome(): Outcome {
    const { call, mustTest } = this.invocation;
    // Otherwise `retain` would remove every row when it is given a body that tests nothing.
    if (mustTest && call.rows > 0 && !this.#returnedAny) refuseTest(this.progress.definition.label);
    const hasTested = mustTest || this.#returnedBoolean || call.rows === 0;
    return { totals: [...this.totals], bits: hasTested ? this.#bits : undefined };
  }
}

/** Whether a value from `storedLeaves` is the one that was loaded from the leaf's column. */
function isStored({ kind, count }: Leaf, value: unknown, loaded: unknown): boolean {
  const isSame = (a: unknown, b: unknown): boolean => (kind === 'bool' ? a === Number(b) : Object.is(a, b));
  return count
    ? (value as unknown[]).every((each, k) => isSame(each, (loaded as unknown[])[k]))
    : isSame(value, loaded);
}
