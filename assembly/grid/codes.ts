// The layout of a grid's index, which the module and its callers agree on. Both compilers read this file.
//
// Along each axis, a coordinate lies in the cell `round((coordinate - origin) * scale)`. A row's bucket is the sum of
// `cell * stride` over the axes, modulo the number of buckets. The stride along x is 1, so a line of cells along x is
// a range of buckets, and since rows are sorted by bucket, a run of rows.
//
// Past the axis's limit, floats lie more than a cell apart, so their cells would all be multiples of a power of two and
// would share a few buckets. There the cells widen instead: each doubling of the distance has 2²³ of them.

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
  /** Three f64: how many cells from the origin they start to widen. */
  Limits = 72,
  /** Each bucket's first row, as u32. One more bucket follows them, for the rows whose position is not finite. */
  Starts = 108,
  /** `Starts`, a word on: where each bucket ends. It is aligned to 16 bytes. */
  Ends = 112,
}

export const enum Runs {
  /** The most runs that `findRuns` gives. */
  Most = 64,
  /** The most lines of cells that one box is searched by. A larger box is searched by whole planes. */
  MostLines = 128,
  /** The room that `findRuns` needs at `out`. */
  Bytes = 4096,
}

/** The limits for f32 and f64 fields: 2²⁴ and 2⁵⁰. */
export const F32_LIMIT = 16777216.0;
export const F64_LIMIT = 1125899906842624.0;

/** The low bits of an f64 that a widened cell ignores. The rest count up as the number grows. */
export const IGNORED_BITS = 29;

/** 1.5 × 2⁵². Adding it rounds a cell to a whole number, and leaves that modulo 2³² in the low word. */
export const ROUNDER = 6755399441055744.0;
