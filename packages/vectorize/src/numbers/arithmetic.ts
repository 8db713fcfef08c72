// JavaScript's arithmetic and bit operators on numbers in the graph.

import { type Graph, type Node, shift } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { advanced } from './induction.ts';
import {
  constant,
  exact,
  float,
  floatType,
  integer,
  isInteger,
  type Num,
  Precision,
  precisionOf,
  rangeIn,
  SINGLE_INTEGERS,
  toDouble,
  toFloat,
  toInt32,
  toSingle,
  WRAPPABLE,
} from './number.ts';
import {
  difference,
  INT32,
  integers,
  liesIn,
  magnitude,
  negation,
  product,
  quotient,
  type Range,
  sum,
  UINT32,
} from './range.ts';
import { replayable } from './replay.ts';

const SIGNS = /* @__PURE__ */ integers(-1, 1);
/** Fixed-point numbers with these units are far from underflowing or overflowing f32. */
const [LEAST_UNIT, GREATEST_UNIT] = [2 ** -64, 2 ** 64];

export type Binary = (g: Graph, a: Num, b: Num) => Num;

/** An operation that is folded where both operands are constants, and that can be replayed. */
export function binary(fold: (a: number, b: number) => number, build: Binary): Binary {
  return replayable<[Num, Num]>((g, a, b) =>
    a.constant !== undefined && b.constant !== undefined ? constant(fold(a.constant, b.constant)) : build(g, a, b),
  );
}

/** Whether `a` is this constant, and leaves the precision of the other operand as it is. */
function isExactly(a: Num, value: number): boolean {
  return a.constant === value && a.precision === Precision.Exact;
}

function isPowerOfTwo({ constant: value = 0 }: Num): boolean {
  const exponent = Math.round(Math.log2(Math.abs(value)));
  return Math.abs(exponent) <= 64 && 2 ** exponent === Math.abs(value);
}

/** The result modulo 2³². A multiplication by a power of two becomes a shift, which is quicker. */
function wrapping(g: Graph, op: Op, a: Num, b: Num): Node {
  const [x, { constant: factor = 0 }] = a.constant === undefined ? [a, b] : [b, a];
  const bits = 31 - Math.clz32(factor);
  if (op === Op.Mul && factor === 2 ** bits) return g.apply(Op.ShiftLeft, toInt32(g, x), bits);
  return g.apply(op, toInt32(g, a), toInt32(g, b));
}

/** A power of two of which every value of `a` is a multiple, or 0 if there is none worth knowing. */
function unitOf(a: Num): number {
  if (a.constant === undefined) return a.unit ?? +a.range.whole;
  let unit = GREATEST_UNIT;
  while (unit >= LEAST_UNIT && a.constant % unit !== 0) unit /= 2;
  return unit >= LEAST_UNIT ? unit : 0;
}

/** The f32 nearest to the exact result, where one f32 operation gives that. */
function nearestSingle(g: Graph, op: Op, a: Num, b: Num): Node | undefined {
  // These factors change no digit, so it does not matter whether the other operand is rounded before or after.
  const keepsDigits = (factor: Num, x: Num): boolean =>
    isPowerOfTwo(factor)
      ? isInteger(x.range)
      : liesIn({ ...factor.range, nan: false }, SIGNS) && x.constant !== undefined;
  const isRight = (a.fitsSingle && b.fitsSingle) || (op === Op.Mul && (keepsDigits(a, b) || keepsDigits(b, a)));
  return isRight ? g.apply(op, toSingle(g, a), toSingle(g, b)) : undefined;
}

function arithmetic(op: Op, rangeOf: (a: Range, b: Range) => Range): Binary {
  return (g, a, b) => {
    const precision = precisionOf(a, b);
    const range = rangeOf(rangeIn(precision, a), rangeIn(precision, b));
    const inFloat = (type: Type): Node => g.apply(op, toFloat(g, a, type), toFloat(g, b, type));
    if (precision !== Precision.Exact) return float(inFloat(floatType(precision)), range.negativeZero);
    const wraps = op !== Op.Div && [a.range, b.range, range].every((each) => liesIn(each, WRAPPABLE));
    const int = wraps ? wrapping(g, op, a, b) : undefined;
    if (int && isInteger(range)) return integer(g, int, range);
    // f32 holds a fixed-point number of up to 24 bits, such as `((n >>> 8) / 2 ** 24) * 2 - 1`.
    const unit = op === Op.Div ? 0 : op === Op.Mul ? unitOf(a) * unitOf(b) : Math.min(unitOf(a), unitOf(b));
    const isFixedPoint =
      unit >= LEAST_UNIT && unit <= GREATEST_UNIT && magnitude(range).high <= unit * SINGLE_INTEGERS.high;
    const single = nearestSingle(g, op, a, b);
    const result = exact(g, range, { int, single, double: inFloat(Type.F64), fitsSingle: isFixedPoint });
    return isFixedPoint ? { ...result, unit } : result;
  };
}

const plus = arithmetic(Op.Add, sum);
const minus = arithmetic(Op.Sub, difference);

export const add: Binary = binary(
  (a, b) => a + b,
  (g, x, y) => {
    const [a, b] = x.constant === undefined ? [x, y] : [y, x];
    if (isExactly(b, 0) && !a.range.negativeZero) return a;
    const induction = advanced(a, b.range) ?? advanced(b, a.range);
    return induction ? { ...plus(g, a, b), induction } : plus(g, a, b);
  },
);

export const subtract: Binary = binary(
  (a, b) => a - b,
  (g, a, b) => {
    const induction = advanced(a, negation(b.range));
    return induction ? { ...minus(g, a, b), induction } : minus(g, a, b);
  },
);

const times = arithmetic(Op.Mul, product);
const over = arithmetic(Op.Div, quotient);

export const multiply: Binary = binary(
  (a, b) => a * b,
  (g, a, b) => (isExactly(b, 1) ? a : isExactly(a, 1) ? b : times(g, a, b)),
);

export const divide: Binary = binary(
  (a, b) => a / b,
  (g, a, b) => {
    if (isExactly(b, 1)) return a;
    if (!isPowerOfTwo(b)) return over(g, a, b);
    return times(g, a, { ...constant(1 / (b.constant as number)), precision: b.precision });
  },
);

/** Applies an operation that commutes with rounding to each representation of a number. */
export function eachRepresentation(g: Graph, op: Op, a: Num, range: Range): Num {
  if (a.precision !== Precision.Exact)
    return float(g.apply(op, toFloat(g, a, floatType(a.precision))), range.negativeZero);
  const int = a.int && (op === Op.Neg || liesIn(a.range, INT32)) ? g.apply(op, a.int) : undefined;
  if (int && isInteger(range)) return integer(g, int, range);
  const [single, double] = [g.apply(op, toSingle(g, a)), g.apply(op, toDouble(g, a))];
  return exact(g, range, { int, single, double, fitsSingle: a.fitsSingle });
}

export const negate: (g: Graph, a: Num) => Num = replayable((g, a: Num) =>
  a.constant === undefined ? eachRepresentation(g, Op.Neg, a, negation(a.range)) : constant(-a.constant),
);

/** The range of `a | 0`, or of `a >>> 0`. */
function wrapped(a: Num, bounds: Range): Range {
  if (a.constant !== undefined) {
    const value = bounds === INT32 ? a.constant | 0 : a.constant >>> 0;
    return integers(value, value);
  }
  const truncated = { ...integers(Math.trunc(a.range.low), Math.trunc(a.range.high)), nan: a.range.nan };
  return liesIn(truncated, bounds) ? truncated : bounds;
}

function bitwise(op: Op): Binary {
  return (g, a, b) => {
    const [x, y] = [wrapped(a, INT32), wrapped(b, INT32)];
    const highs = [x, y].filter(({ low }) => low >= 0).map(({ high }) => high);
    if (op !== Op.And && y.low === 0 && y.high === 0) return integer(g, toInt32(g, a), x);
    if (op !== Op.And && x.low === 0 && x.high === 0) return integer(g, toInt32(g, b), y);
    let range = INT32;
    if (op === Op.And && highs.length > 0) range = integers(0, Math.min(...highs));
    else if (highs.length === 2) range = integers(0, 2 ** (32 - Math.clz32(Math.max(...highs))) - 1);
    return integer(g, g.apply(op, toInt32(g, a), toInt32(g, b)), range);
  };
}

function shifting(op: Op, type: Type): Binary {
  const bounds = type === Type.I32 ? INT32 : UINT32;
  return (g, a, b) => {
    const { low, high } = wrapped(a, bounds);
    const [value, count] = [g.convert(toInt32(g, a), type), b.constant === undefined ? undefined : b.constant & 31];
    if (count === undefined) {
      const range = op === Op.ShiftLeft ? bounds : integers(Math.min(low, 0), Math.max(high, 0));
      return integer(g, g.convert(shift(g, op, value, g.convert(toInt32(g, b), type)), Type.I32), range);
    }
    const scaled = (x: number): number => Math.floor(x * 2 ** (op === Op.ShiftLeft ? count : -count));
    const range = integers(scaled(low), scaled(high));
    const int = count === 0 ? toInt32(g, a) : g.convert(g.apply(op, value, count), Type.I32);
    return integer(g, int, liesIn(range, bounds) ? range : bounds);
  };
}

export const bitAnd: Binary = binary((a, b) => a & b, bitwise(Op.And));
export const bitOr: Binary = binary((a, b) => a | b, bitwise(Op.Or));
export const bitXor: Binary = binary((a, b) => a ^ b, bitwise(Op.Xor));
export const shiftLeft: Binary = binary((a, b) => a << b, shifting(Op.ShiftLeft, Type.I32));
export const shiftRight: Binary = binary((a, b) => a >> b, shifting(Op.ShiftRight, Type.I32));
export const shiftUnsigned: Binary = binary((a, b) => a >>> b, shifting(Op.ShiftRight, Type.U32));

export const imul: Binary = binary(Math.imul, (g, a, b) =>
  integer(g, g.apply(Op.Mul, toInt32(g, a), toInt32(g, b)), INT32),
);
