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
  // These three work on the bits of a float; `math/floats.ts` says what each is given.
  PowerOfTwo = 'power-of-two',
  Exponent = 'exponent',
  Mantissa = 'mantissa',
  Truncate = 'truncate',
  /** The low 32 bits of a float or, if its value is 1, the high ones. */
  Bits = 'bits',
  /** JavaScript's `%` on floats. Its value is 1 if the quotient is known to be small. A pass lowers it. */
  Remainder = 'remainder',
  /** JavaScript's `| 0` on a float; see `math/wrap.ts`. A pass lowers it. */
  ToInt32 = 'to-int32',
  /** A value from another column, at the row that is its first operand and the element that is its second. */
  Lookup = 'lookup',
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

export type Operation = Op | NodeOp;

export function isComparison(op: Operation): boolean {
  return op === Op.Lt || op === Op.Le || op === Op.Eq || op === Op.Ne;
}
