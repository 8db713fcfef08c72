// JavaScript's arithmetic and bit operators on numbers in the graph.
import { type Graph, type Node, shift } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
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
import { difference, INT32, integers, liesIn, negation, product, quotient, type Range, sum, UINT32 } from './range.ts';

export type Binary = (g: Graph, a: Num, b: Num) => Num;

/** Works an operation out now where both operands are constants. */
export function folding(fold: (a: number, b: number) => number, build: Binary): Binary {
  return (g, a, b) =>
    a.constant !== undefined && b.constant !== undefined ? constant(fold(a.constant, b.constant)) : build(g, a, b);
}

function isPowerOfTwo({ constant: value = 0 }: Num): boolean {
  const exponent = Math.round(Math.log2(Math.abs(value)));
  return Math.abs(exponent) <= 64 && 2 ** exponent === Math.abs(value);
}

/** On 32-bit lanes, where a shift is quicker than a product. */
function wrapping(g: Graph, op: Op, a: Num, b: Num): Node {
  const [x, { constant: factor = 0 }] = a.constant === undefined ? [a, b] : [b, a];
  const bits = 31 - Math.clz32(factor);
  if (op === Op.Mul && factor === 2 ** bits) return g.apply(Op.ShiftLeft, toInt32(g, x), bits);
  return g.apply(op, toInt32(g, a), toInt32(g, b));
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
    // On operands that f32 holds, an f32 operation gives just what rounding the f64 one does.
    const single = a.fitsSingle && b.fitsSingle ? inFloat(Type.F32) : undefined;
    const scales = (x: Num, factor: Num): boolean => liesIn(x.range, SINGLE_INTEGERS) && isPowerOfTwo(factor);
    const fitsSingle = op === Op.Mul && (scales(a, b) || scales(b, a));
    return exact(g, range, { int, single, double: inFloat(Type.F64), fitsSingle });
  };
}

const plus = arithmetic(Op.Add, sum);
const ONE_AT_MOST = /* @__PURE__ */ integers(0, 1);

export const add: Binary = folding(
  (a, b) => a + b,
  (g, x, y) => {
    const [a, b] = x.constant === undefined ? [x, y] : [y, x];
    if (b.constant === 0 && !a.range.negativeZero) return a;
    const total = plus(g, a, b);
    const counts = a.count?.steps === 0 && liesIn(b.range, ONE_AT_MOST);
    return counts ? { ...total, count: { since: a.count.since, steps: 1 } } : total;
  },
);

export const subtract: Binary = folding((a, b) => a - b, arithmetic(Op.Sub, difference));

const times = arithmetic(Op.Mul, product);
const over = arithmetic(Op.Div, quotient);

export const multiply: Binary = folding(
  (a, b) => a * b,
  (g, a, b) => (b.constant === 1 ? a : a.constant === 1 ? b : times(g, a, b)),
);

export const divide: Binary = folding(
  (a, b) => a / b,
  (g, a, b) => (isPowerOfTwo(b) ? multiply(g, a, constant(1 / (b.constant as number))) : over(g, a, b)),
);

/** Applies an operation that commutes with rounding to each form of a number. */
export function eachForm(g: Graph, op: Op, a: Num, range: Range): Num {
  if (a.precision !== Precision.Exact)
    return float(g.apply(op, toFloat(g, a, floatType(a.precision))), range.negativeZero);
  const int = a.int && (op === Op.Neg || liesIn(a.range, INT32)) ? g.apply(op, a.int) : undefined;
  if (int && isInteger(range)) return integer(g, int, range);
  const [single, double] = [g.apply(op, toSingle(g, a)), g.apply(op, toDouble(g, a))];
  return exact(g, range, { int, single, double, fitsSingle: a.fitsSingle });
}

export function negate(g: Graph, a: Num): Num {
  return a.constant === undefined ? eachForm(g, Op.Neg, a, negation(a.range)) : constant(-a.constant);
}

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

export const bitAnd: Binary = folding((a, b) => a & b, bitwise(Op.And));
export const bitOr: Binary = folding((a, b) => a | b, bitwise(Op.Or));
export const bitXor: Binary = folding((a, b) => a ^ b, bitwise(Op.Xor));
export const shiftLeft: Binary = folding((a, b) => a << b, shifting(Op.ShiftLeft, Type.I32));
export const shiftRight: Binary = folding((a, b) => a >> b, shifting(Op.ShiftRight, Type.I32));
export const shiftUnsigned: Binary = folding((a, b) => a >>> b, shifting(Op.ShiftRight, Type.U32));

export const imul: Binary = folding(Math.imul, (g, a, b) =>
  integer(g, g.apply(Op.Mul, toInt32(g, a), toInt32(g, b)), INT32),
);
