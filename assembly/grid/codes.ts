// The layout of a grid's index, which the module and its callers agree on. Both compilers read this file.
//
// Along each axis, a coordinate lies in the cell `round((coordinate - origin) * scale)`. A row's bucket is the sum of
// `cell * stride` over the axes, modulo the number of buckets. The stride along x is 1, so a line of cells along x is
// a range of buckets, and since rows are sorted by bucket, a run of rows.

/** Offsets in the index. It holds no address, so it can be copied anywhere. */
export const enum Index {
  /** Three f64. */
  Origins = 0,
  /** Three f64. */
  Scales = 24,
  /** Three u32, none of them 0. */
  Strides = 48,
  /** A u32 that is a power of two. */
  Buckets = 60,
  Dimensions = 64,
  /** The byte sizes of the position fields, 4 or 8, joined by `|`. */
  Sizes = 68,
  /** Each bucket's first row, as u32. One more bucket follows them, for the rows with a NaN, which are near nothing. */
  Starts = 76,
  /** `Starts`, a word on: where each bucket ends. It is aligned to 16 bytes. */
  Ends = 80,
}

export const enum Runs {
  /** The most runs that `findRuns` gives. */
  Most = 64,
  /** The most lines of cells that one box is searched by. A larger box is searched by whole planes. */
  MostLines = 128,
  /** The room that `findRuns` needs at `out`. */
  Bytes = 4096,
}

/** 2⁵⁰. Cells further from the origin count as this far. */
export const LAST_CELL = 1125899906842624.0;

/** 1.5 × 2⁵². Adding it rounds a cell to a whole number, and leaves that modulo 2³² in the low word. */
export const ROUNDER = 6755399441055744.0;
