// How a call and its compiled program talk: through the scratch area of the arena that does the work.
import { Scratch } from '../../../core/src/internal.ts';
import type { Program } from '../ir/program.ts';

/** The u32 values that describe a call. They lie in `Scratch.Values`. */
export const enum Header {
  Rows = 512,
  /** Rows in each piece: a multiple of `PIECE_UNIT`. */
  PieceRows = Rows + 4,
  /** The index that the body knows the first row by. */
  First = Rows + 8,
  /** The address of the bit mask that selects rows, or takes a condition. */
  Bits = Rows + 12,
  /** The address of the first piece's report. */
  Reports = Rows + 16,
  /** The address of the first thread's room for its own use, and the size of each thread's. */
  Work = Rows + 20,
  WorkBytes = Rows + 24,
}

/** The uniforms lie here, as f64. */
export const UNIFORMS: number = Scratch.Stage;

export const PIECE_UNIT = 32;

/** A piece's report starts with a u32 that is one more than the row where it met a fault, or 0. Its totals follow. */
export const enum Report {
  Totals = 16,
  TotalBytes = 32,
}

/** Where the parts that follow the uniforms lie. */
export interface ArgumentLayout {
  /** The address of each of the program's fields, and of each column that it looks up. */
  readonly fields: number;
  readonly lookups: number;
  readonly end: number;
  readonly reportBytes: number;
}

export function argumentLayoutOf({ uniformCount, fields, strides, totals }: Program): ArgumentLayout {
  const first = UNIFORMS + 8 * uniformCount;
  const lookups = first + 4 * fields.length;
  const end = 64 * Math.ceil((lookups + 4 * strides.length) / 64);
  return { fields: first, lookups, end, reportBytes: Report.Totals + Report.TotalBytes * totals.length };
}
