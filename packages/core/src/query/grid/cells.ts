// A grid's index as JS sees it. `assembly/grid/codes.ts` says how it maps positions to buckets.
import { Index, LAST_CELL, ROUNDER } from '../../../../../assembly/grid/codes.ts';
import { Span } from '../../memory/span.ts';
import { Type } from '../../schema/elements.ts';

const FEWEST_BUCKETS = 16;
const MOST_BUCKETS = 0x400_0000;

/** One or two a row: more would cost more to clear and add up than they save in searches. */
export function bucketsFor(rows: number): number {
  let buckets = FEWEST_BUCKETS;
  while (buckets < rows && buckets < MOST_BUCKETS) buckets *= 2;
  return buckets;
}

/** A multiple of 16. */
export function indexBytes(buckets: number): number {
  return Index.Ends + 4 * (buckets + 4);
}

export class Cells {
  /** The whole index, as bytes. */
  readonly span: Span;
  readonly buckets: number;
  readonly origins: Float64Array;
  readonly scales: Float64Array;
  readonly strides: Uint32Array;
  /** Each bucket's first row, then that of the rows with a NaN, then the number of rows. */
  readonly starts: Uint32Array;

  /** Lays an index for these position columns at the start of `area`. */
  constructor(area: Span, buckets: number, columns: readonly { readonly size: number }[]) {
    const { arena, buffer, address } = area;
    this.span = new Span(arena, buffer, address, indexBytes(buckets), Type.U8);
    this.buckets = buckets;
    this.origins = new Float64Array(buffer, address + Index.Origins, 3);
    this.scales = new Float64Array(buffer, address + Index.Scales, 3);
    this.strides = new Uint32Array(buffer, address + Index.Strides, 3);
    this.starts = new Uint32Array(buffer, address + Index.Starts, buckets + 2);
    const header = new Uint32Array(buffer, address, Index.Starts / 4);
    header[Index.Buckets / 4] = buckets;
    header[Index.Dimensions / 4] = columns.length;
    header[Index.Sizes / 4] = columns.reduce((sizes, { size }) => sizes | size, 0);
  }

  /** A whole number, which may be past 2³². NaN gives NaN. */
  cellOf(axis: number, coordinate: number): number {
    const cell = (coordinate - this.origins[axis]) * this.scales[axis];
    return Math.min(Math.max(cell, -LAST_CELL), LAST_CELL) + ROUNDER - ROUNDER;
  }
}
