// How a call and its compiled code talk: through the scratch area of the arena that does the work.
import { Scratch } from '../../../core/src/internal.ts';

/** The addresses of the u32 values that describe a call. They lie in `Scratch.Values`. */
export const enum Header {
  /** The rows that are in place now. That is all of them, unless the call is staged. */
  Rows = 512,
  /** Rows in each piece: a multiple of `PIECE_UNIT`. */
  PieceRows = Rows + 4,
  /** The index that the body knows the first row by. */
  First = Rows + 8,
  /** The address of the bit mask that selects rows, or takes a condition. */
  Bits = Rows + 12,
  /** The address of the first piece's report. */
  Reports = Rows + 16,
  /** The address of the first thread's work area, and the size of each thread's. */
  Work = Rows + 20,
  WorkBytes = Rows + 24,
  /** The rows in the whole call. */
  RowCount = Rows + 28,
  /** The code puts here the speculations that do not hold, and then does no row. */
  Failed = Rows + 32,
  /** The details of a fault, as f64. */
  Details = Rows + 64,
}

/** The uniforms lie here, as f64. */
export const UNIFORMS: number = Scratch.Stage;

export const PIECE_UNIT = 32;

/** A piece's report starts with a u32 that is one more than the row where it met a fault, or 0. Its totals follow. */
export const enum Report {
  Totals = 16,
  TotalBytes = 32,
}

/** Where the arguments that follow the uniforms lie. */
export interface ArgumentLayout {
  /** The address of each of the program's fields, and of each column that it looks up. */
  readonly fields: number;
  readonly lookups: number;
  readonly end: number;
  readonly reportBytes: number;
}

interface Counted {
  readonly uniformCount: number;
  readonly fields: readonly unknown[];
  readonly strides: readonly unknown[];
  readonly totals: readonly unknown[];
}

export function argumentLayoutOf({ uniformCount, fields, strides, totals }: Counted): ArgumentLayout {
  const first = UNIFORMS + 8 * uniformCount;
  const lookups = first + 4 * fields.length;
  const end = padded(lookups + 4 * strides.length);
  return { fields: first, lookups, end, reportBytes: Report.Totals + Report.TotalBytes * totals.length };
}

/** Whole cache lines, so that no two threads write to one. */
export function padded(bytes: number): number {
  return 64 * Math.ceil(bytes / 64);
}
