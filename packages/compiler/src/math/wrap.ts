// From floats to 32-bit integers, as `| 0` does it.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { rarely } from '../ir/logic.ts';
import { NodeOp } from '../ir/operations.ts';

/** Adding one of these to a smaller whole number leaves that in the low bits of the sum. */
const SINGLE_ROUNDER = 1.5 * 2 ** 23;

const DOUBLE_ROUNDER = 1.5 * 2 ** 52;

const SINGLE_ROUNDER_BITS = 0x4b400000;

/** For a whole number that is small enough for its type's rounder. */
export function lowBits(g: Graph, whole: Node): Node {
  if (whole.type === Type.F64) return g.node(NodeOp.Bits, Type.I32, [g.apply(Op.Add, whole, DOUBLE_ROUNDER)]);
  return g.apply(Op.Sub, g.node(NodeOp.Bits, Type.I32, [g.apply(Op.Add, whole, SINGLE_ROUNDER)]), SINGLE_ROUNDER_BITS);
}

/** For any whole number, infinity or NaN. */
function wrapDouble(g: Graph, whole: Node): Node {
  const turns = g.apply(Op.Floor, g.apply(Op.Mul, whole, 2 ** -32));
  const rest = g.apply(Op.Sub, whole, g.apply(Op.Mul, turns, 2 ** 32));
  return g.select(Type.I32, g.apply(Op.Eq, rest, rest), lowBits(g, rest), 0);
}

/** The same in f32, where only a remainder towards zero is exact. Of the two conversions, one saturates at 0. */
function wrapSingle(g: Graph, whole: Node): Node {
  const turns = g.apply(NodeOp.Truncate, g.apply(Op.Mul, whole, 2 ** -32));
  const rest = g.apply(Op.Sub, whole, g.apply(Op.Mul, turns, 2 ** 32));
  const [above, below] = [rest, g.apply(Op.Neg, rest)].map((part) => g.convert(part, Type.U32));
  return g.convert(g.apply(Op.Sub, above, below), Type.I32);
}

/** What is known of the operand of a `ToInt32` node. The node's value is a sum of these. */
export const enum Known {
  Whole = 1,
  /** Its magnitude is below 2²² for an f32, or 2⁵¹ for an f64. */
  Small = 2,
}

/** `a | 0`. If `a` is a rounded form of the number, `exact` is the number itself, which is needed where it is large. */
export function wrapToInt32(g: Graph, known: number, a: Node, exact: Node = a): Node {
  const truncated = (node: Node): Node => (known & Known.Whole ? node : g.apply(NodeOp.Truncate, node));
  const quick = truncated(a);
  if (known & Known.Small) return lowBits(g, quick);
  const large = g.not(g.apply(Op.Le, g.apply(Op.Abs, quick), 2 ** (a.type === Type.F32 ? 22 : 51) - 1));
  return rarely(g, large, (exact.type === Type.F32 ? wrapSingle : wrapDouble)(g, truncated(exact)), lowBits(g, quick));
}
