// The operations of the graph: the element-wise ones that `simd` has too (`Op`), and these.
import { Op } from '../../../core/src/internal.ts';

/** Each value is the name that the printer shows. "Its value" below is the node's `value`. */
export const enum NodeOp {
  Constant = 'const',
  /** An f64 that the caller passes. Its value is the uniform's number. */
  Uniform = 'uniform',
  /** The row's value in a column. For an `array` field, the operand is a constant that says which element. */
  Field = 'field',
  /** The row's index. */
  Index = 'index',
  Convert = 'convert',
  /** The first operand, which is an integer quotient. The second is its divisor, kept so that zero can be refused. */
  Quotient = 'quotient',
  // These two work on the bits of a float; `math/floats.ts` says what each is given.
  PowerOfTwo = 'power-of-two',
  Exponent = 'exponent',
  /** (float, cleared, set): the float with the bits of the second operand cleared, and those of the third set. */
  Mantissa = 'mantissa',
  Truncate = 'truncate',
  /** The low 32 bits of a float or, if its value is 1, the high ones. */
  Bits = 'bits',
  /** Four lanes picked from two vectors. Its value has an octal digit for each: see `Graph.shuffle`. */
  Shuffle = 'shuffle',
  /** JavaScript's `%`. Its value is a `RemainderKind`. A pass lowers it. */
  Remainder = 'remainder',
  /** JavaScript's `| 0` on a float; see `math/wrap.ts`. A pass lowers it. */
  ToInt32 = 'to-int32',

  // Reading a table. The value of a node that loads is its column's number, and `offset` is a constant count of bytes.
  /** (float, length): the float as an i32 if it is an index of the table, or else any i32 that is none. */
  ToIndex = 'to-index',
  /** (index, length) */
  InBounds = 'in-bounds',
  /** (index, offset, length): anything, for an index out of bounds. Passes lower it to one of the next four. */
  Lookup = 'lookup',
  /** (row, offset): the row is safe to read in every lane. This is a gather, unless the row is uniform. */
  Load = 'load',
  /** (row, offset): from the first lane's row and the three after it. */
  LoadConsecutive = 'load-consecutive',
  /** (row, offset, lane): 16 bytes from the row of one lane. */
  LoadRow = 'load-row',
  /** (start, offset, scale, isReadable): from row `start + scale * index`. Only the index changes within a run. */
  LoadLinear = 'load-linear',

  // Runs of rows, which `passes/split-runs.ts` explains.
  /** The index of the current run's first row, as an f64. Its value is the run's level. */
  RunStart = 'run-start',
  /** How many rows the call has, as an f64. */
  RowCount = 'row-count',

  // Operations whose order matters. Each takes a token, and each that changes something gives the next token. Tokens
  // are typed as conditions, so branches and loops need no rules for them. `path` is the lanes that get there.
  /** The first token. */
  Start = 'start',
  /** (token, value): a token that comes after a read. */
  Sequence = 'sequence',
  /** (token, index): from a local array in memory, whose number is its value. */
  ReadLocal = 'read-local',
  /** (token, path, index, value) */
  WriteLocal = 'write-local',
  /** (token, index, offset, length): from a writable table's column. */
  ReadTable = 'read-table',
  /** (token, path, faulted, index, offset, value) */
  WriteTable = 'write-table',
  /** (token, path, f64): hands one element of a pushed row to the caller. Its value says which table's. */
  Push = 'push',
  /** (token, path): gives up on doing these four rows together. */
  Bail = 'bail',

  /** The running value of a total. */
  Total = 'total',
  // The parts of a loop, which `loop.ts` explains.
  Phi = 'phi',
  Cursor = 'cursor',
  More = 'more',
  Member = 'member',
  Loop = 'loop',
  LoopResult = 'loop-result',
}

export const enum RemainderKind {
  General,
  /** The product of the divisor and the rounded quotient is exact. */
  Simple,
  /** A third operand is that product, which stays the same within a run. */
  InRun,
}

export type Operation = Op | NodeOp;

export function isComparison(op: Operation): boolean {
  return op === Op.Lt || op === Op.Le || op === Op.Eq || op === Op.Ne;
}
