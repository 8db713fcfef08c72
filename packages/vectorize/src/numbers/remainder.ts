// `%`, which is exact in JavaScript however large the quotient is.
import { Extra, type Graph, Loop, type Node, Op, Type } from '../../../core/src/internal.ts';
import { type Binary, folding } from './arithmetic.ts';
import { rarely } from './logic.ts';
import { exact, float, floatType, integer, isInteger, type Num, Precision, precisionOf, toFloat } from './number.ts';
import { integers, liesIn, type Range, remainder as remainderRange } from './range.ts';

/** Whole numbers whose quotient a float of each type gets right, once it is rounded down. */
const SMALL: Range = /* @__PURE__ */ integers(-(2 ** 23), 2 ** 23);
const LARGE: Range = /* @__PURE__ */ integers(-(2 ** 52), 2 ** 52);

/** The largest quotient whose product with half of a double's bits is exact. */
const STEP = 2 ** 25;
const LOW_BITS = (2 ** 26 - 1) * Number.MIN_VALUE;

/** For operands that are not negative, where the product is exact. */
function subtractMultiple(g: Graph, a: Node, b: Node): Node {
  return g.apply(Op.Sub, a, g.apply(Op.Mul, g.apply(Op.Floor, g.apply(Op.Div, a, b)), b));
}

/** For doubles whose quotient is below `STEP`. The divisor is split in two, so that both products are exact. */
function step(g: Graph, a: Node, b: Node): Node {
  const quotient = g.apply(Op.Floor, g.apply(Op.Div, a, b));
  const high = g.apply(Extra.Mantissa, b, LOW_BITS, 0);
  const parts = [high, g.apply(Op.Sub, b, high)];
  const rest = parts.reduce((left, part) => g.apply(Op.Sub, left, g.apply(Op.Mul, quotient, part)), a);
  // The division may have rounded up to a whole number.
  return g.apply(Op.Add, rest, g.select(Type.F64, g.apply(Op.Lt, rest, 0), b, 0));
}

/** Takes away multiples of `b` times a power of two, some 24 bits a turn, until less than `b` is left. */
function longDivision(g: Graph, a: Node, b: Node): Node {
  const isBounded = g.apply(Op.And, g.apply(Op.Lt, a, Infinity), g.apply(Op.Lt, g.constant(Type.F64, 0), b));
  const normal = g.select(Type.F64, g.apply(Op.Lt, b, 2 ** -1000), g.apply(Op.Mul, b, 2 ** 100), b);
  const mantissa = g.apply(Extra.Mantissa, normal, -Infinity, 1);
  const loop = new Loop(g, isBounded.nest);
  const rest = loop.carried(Type.F64, true);
  const scaled = g.apply(Op.Mul, g.apply(Op.Mul, mantissa, g.apply(Op.And, rest, Infinity)), 2 / STEP);
  loop.carry(rest, a, step(g, rest, g.apply(Op.Max, scaled, b)));
  loop.close(isBounded, g.apply(Op.Le, b, rest));
  return g.select(Type.F64, isBounded, loop.after(rest), Number.NaN);
}

function ofAny(g: Graph, a: Node, b: Node): Node {
  const [x, y] = [g.convert(a, Type.F64), g.convert(b, Type.F64)];
  const isUsual = g.apply(Op.And, g.apply(Op.Lt, g.apply(Op.Mul, a, 1 / STEP), b), g.apply(Op.Lt, b, Infinity));
  const usual = a.type === Type.F32 ? subtractMultiple(g, x, y) : step(g, x, y);
  return rarely(g, g.not(isUsual), g.convert(longDivision(g, x, y), a.type), g.convert(usual, a.type));
}

function isWholePowerOfTwo({ constant = 0 }: Num): boolean {
  return constant >= 1 && constant <= 2 ** 31 && 2 ** (31 - Math.clz32(constant)) === constant;
}

function inFloat(g: Graph, a: Num, b: Num, type: Type): Node {
  const dividend = toFloat(g, a, type);
  const [x, y] = [g.apply(Op.Abs, dividend), g.apply(Op.Abs, toFloat(g, b, type))];
  const bounds = type === Type.F32 ? SMALL : LARGE;
  const isEasy = isWholePowerOfTwo(b) || (liesIn(a.range, bounds) && liesIn(b.range, bounds));
  return g.apply(Op.Or, isEasy ? subtractMultiple(g, x, y) : ofAny(g, x, y), g.apply(Op.And, dividend, -0));
}

export const remainder: Binary = folding(
  (a, b) => a % b,
  (g, a, b) => {
    const precision = precisionOf(a, b);
    if (precision !== Precision.Exact) return float(inFloat(g, a, b, floatType(precision)));
    const range = remainderRange(a.range, b.range);
    if (a.int && isInteger(range) && isWholePowerOfTwo(b)) {
      return integer(g, g.apply(Op.And, a.int, (b.constant as number) - 1), range);
    }
    const isSmall = liesIn(a.range, SMALL) && liesIn(b.range, SMALL);
    if (isSmall) return exact(g, range, { single: inFloat(g, a, b, Type.F32), fitsSingle: true });
    return exact(g, range, { double: inFloat(g, a, b, Type.F64), fitsSingle: a.fitsSingle && b.fitsSingle });
  },
);
