// `%` on floats, which is exact in JavaScript however large the quotient is.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { rarely } from '../ir/logic.ts';
import { Loop } from '../ir/loop.ts';
import { NodeOp } from '../ir/operations.ts';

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
  const high = g.apply(NodeOp.Mantissa, b, LOW_BITS, 0);
  const parts = [high, g.apply(Op.Sub, b, high)];
  const rest = parts.reduce((left, part) => g.apply(Op.Sub, left, g.apply(Op.Mul, quotient, part)), a);
  // The division may have rounded up to a whole number.
  return g.apply(Op.Add, rest, g.select(Type.F64, g.apply(Op.Lt, rest, 0), b, 0));
}

/** Takes away multiples of `b` times a power of two, some 24 bits a turn, until less than `b` is left. */
function longDivision(g: Graph, a: Node, b: Node): Node {
  const isBounded = g.apply(Op.And, g.apply(Op.Lt, a, Infinity), g.apply(Op.Lt, g.constant(Type.F64, 0), b));
  const normal = g.select(Type.F64, g.apply(Op.Lt, b, 2 ** -1000), g.apply(Op.Mul, b, 2 ** 100), b);
  const mantissa = g.apply(NodeOp.Mantissa, normal, -Infinity, 1);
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

/** `isSimple` promises that the product of the divisor and the rounded quotient is exact. */
export function floatRemainder(g: Graph, a: Node, b: Node, isSimple: boolean): Node {
  const [x, y] = [g.apply(Op.Abs, a), g.apply(Op.Abs, b)];
  return g.apply(Op.Or, isSimple ? subtractMultiple(g, x, y) : ofAny(g, x, y), g.apply(Op.And, a, -0));
}
