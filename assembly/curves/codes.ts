// The numbers that the curves module and its callers agree on. Both compilers read this file.

/**
 * How a curve gets from one key to the next. A key is a run of f32: its time, its value, and then, from `Cubic` on, its
 * in-tangent and out-tangent, or for `Slerp` its arc: the squared angle to the next key, negated if that key has to be.
 * From `Bezier` on, the tangents are the values of the two handles, and their times follow; all are relative to the key.
 */
export const enum Mode {
  Step,
  Linear,
  Slerp,
  Cubic,
  CubicRotation,
  Bezier,
  BezierRotation,
}

/** What a curve does outside its keys. */
export const enum Wrap {
  Clamp,
  Repeat,
  Mirror,
}

/** What a sampler keeps for a curve. Curves come in groups of four, and each of these offsets holds one v128. */
export const enum Lane {
  /** The current segment lasts from `Start` up to `End`. Outside the keys one of them is infinite. */
  Start = 0,
  End = 16,
  /** How many keys lie at or before the time last sampled. */
  Cursor = 32,
  /** The byte offset of the curve's first key. */
  First = 48,
  Count = 64,
  /** A scalar curve keeps its segment's numbers here, so that four curves blend at once. */
  From = 80,
  To = 96,
  OutTangent = 112,
  InTangent = 128,
  OutTime = 144,
  InTime = 160,
  /** A wider curve fills a v128 by itself, so it keeps only the byte offset of its segment's first key. */
  Key = From,
  Arc = To,
}

/** The bytes of a group of four curves. */
export const enum Group {
  Short = 112,
  WithTangents = 144,
  WithHandles = 176,
}

/** A group of curves that wrap ends with these. */
export const enum Clock {
  /** The times of the first and the last key. */
  First = 0,
  Last = 16,
  /** The sampler's time, wrapped, and what rounding it to f32 took off. */
  Time = 32,
  Residue = 48,
  Bytes = 64,
}

export const enum Limit {
  /**
   * The most curves in one call of `sample`. Their lanes stay in the first-level cache from seeking to blending. The
   * call takes 4 bytes a curve from `Scratch.Stage` on for itself.
   */
  Batch = 512,
  /** A Bézier segment's time is solved to one part in this many, which f32 can still tell, in at most `Steps` steps. */
  Precision = 2097152,
  Steps = 24,
  /** The most segment lengths that a handle counts for. */
  Reach = 1073741824,
}
