// A grid's index as JS sees it. `assembly/grid/codes.ts` says how it maps positions to buckets.
import { F32_LIMIT, F64_LIMIT, IGNORED_BITS, Index, ROUNDER } from '../../../../../assembly/grid/codes.ts';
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

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The bits of a positive f64, without those that a widened cell ignores. */
function highBits(value: number): number {
  scratch.setFloat64(0, value);
  return scratch.getUint32(0) * 2 ** (32 - IGNORED_BITS) + (scratch.getUint32(4) >>> IGNORED_BITS);
}

export class Cells {
  /** The whole index, as bytes. */
  readonly span: Span;
  readonly buckets: number;
  readonly origins: Float64Array;
  readonly scales: Float64Array;
  readonly strides: Uint32Array;
  /** Each bucket's first row, then that of the rows whose position is not finite, then the number of rows. */
  readonly starts: Uint32Array;
  readonly #limits: Float64Array;

  /** Lays an index for these position columns at the start of `area`. */
  constructor(area: Span, buckets: number, columns: readonly { readonly size: number }[]) {
    const { arena, buffer, address } = area;
    this.span = new Span(arena, buffer, address, indexBytes(buckets), Type.U8);
    this.buckets = buckets;
    this.origins = new Float64Array(buffer, address + Index.Origins, 3);
    this.scales = new Float64Array(buffer, address + Index.Scales, 3);
    this.strides = new Uint32Array(buffer, address + Index.Strides, 3);
    this.starts = new Uint32Array(buffer, address + Index.Starts, buckets + 2);
    this.#limits = new Float64Array(buffer, address + Index.Limits, 3);
    this.#limits.set(columns.map(({ size }) => (size === 4 ? F32_LIMIT : F64_LIMIT)));
    const header = new Uint32Array(buffer, address, Index.Starts / 4);
    header[Index.Buckets / 4] = buckets;
    header[Index.Dimensions / 4] = columns.length;
    header[Index.Sizes / 4] = columns.reduce((sizes, { size }) => sizes | size, 0);
  }

  /** A whole number, which may be past 2³². The coordinate must not be NaN. */
  cellOf(axis: number, coordinate: number): number {
    const cell = (coordinate - this.origins[axis]) * this.scales[axis];
    const limit = this.#limits[axis];
    if (Math.abs(cell) <= limit) return cell + ROUNDER - ROUNDER;
    return Math.sign(cell) * (limit + highBits(Math.abs(cell)) - highBits(limit));
  }
}
