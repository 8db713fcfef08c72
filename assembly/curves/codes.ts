// The numbers that the curves module and its callers agree on. Both compilers read this file.

/**
 * How a curve gets from one key to the next. A key is a run of f32: its time, its value, and then, from `Cubic` on, its
 * in-tangent and out-tangent, or for `Slerp` its arc: the squared angle to the next key, negated if that key has to be.
 */
export const enum Mode {
  Step,
  Linear,
  Slerp,
  Cubic,
  CubicRotation,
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
  /** A wider curve fills a v128 by itself, so it keeps only the byte offset of its segment's first key. */
  Key = From,
  Arc = To,
}

/** The bytes of a group of four curves. */
export const enum Group {
  Short = 112,
  WithTangents = 144,
}

export const enum Limit {
  /**
   * The most curves in one call of `sample`. Their lanes stay in the first-level cache from seeking to blending. The
   * call takes 4 bytes a curve from `Scratch.Stage` on for itself.
   */
  Batch = 512,
}
