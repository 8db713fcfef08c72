// The numbers that the module and its callers agree on. Both compilers read this file.

export const enum Type {
  I8,
  U8,
  I16,
  U16,
  I32,
  U32,
  F32,
  F64,
  I64,
  U64,
}

/** Each has an entry in `simd/operations.ts` and in its JS twin, `bulk/plain-lanes.ts`. New ones go before `Select`. */
export const enum Op {
  Copy,
  Add,
  Sub,
  Mul,
  Div,
  MulAdd,
  Min,
  Max,
  Clamp,
  Lerp,
  Abs,
  Neg,
  Sqrt,
  Floor,
  Ceil,
  Round,
  And,
  Or,
  Xor,
  Not,
  ShiftLeft,
  ShiftRight,
  Select,
  // From here on the output is a mask.
  Lt,
  Le,
  Eq,
  Ne,
}

/** Added to an `Op`, it exchanges the first two operands. */
export const SWAPPED = 0x80;

export const enum Fold {
  Sum,
  Dot,
  Count,
  Min,
  Max,
}

export const enum Shape {
  Length,
  Normalize,
  Cross,
  Affine,
  Project,
}

/** Addresses in the scratch area that starts every arena. */
export const enum Scratch {
  /** Three operands that are numbers, each repeated over `Slot` bytes so that it reads like a column. */
  Operands = 0,
  Slot = 128,
  /** Where the last, partial group of a loop is written before its valid bytes are copied out. */
  Tail = 384,
  /** Arguments and results that do not fit a call. */
  Values = 512,
  CompactTables = 1024,
  WeaveTable = 2048,
  /** From here to `End` callers stage rows from other buffers. */
  Stage = 2304,
  End = 261888,
  /** Loops may read this far past a column, and change nothing there; arenas end with as much padding. */
  Slack = 256,
}
