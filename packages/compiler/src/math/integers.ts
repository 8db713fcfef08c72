// Rounding, integer division, shifts and hashing, built from operations that have an instruction.

import { isFloat, isSigned, MIX_FACTORS, Op, SIZES, streamOffset, Type } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';

/** Halves go up, as in `Math.round`. */
export function roundHalfUp(g: Graph, a: Node): Node {
  const up = g.apply(Op.Ceil, a);
  return g.select(a.type, g.apply(Op.Lt, a, g.apply(Op.Sub, up, 0.5)), g.apply(Op.Sub, up, 1), up);
}

/** Integers divide as floats, which is exact at these widths. */
export function divide(g: Graph, a: Node, b: Node): Node {
  const { type } = a;
  if (isFloat(type)) return g.apply(Op.Div, a, b);
  if (b.op === NodeOp.Constant && b.value === 0) throw new RangeError('kernel: div: integer division by zero');
  const float = SIZES[type] < 4 ? Type.F32 : Type.F64;
  const quotient = g.convert(g.apply(Op.Div, g.convert(a, float), g.convert(b, float)), type);
  // The lowest integer divided by -1 must wrap, but the conversion would saturate.
  const wrapped = isSigned(type) ? g.select(type, g.apply(Op.Eq, b, -1), g.apply(Op.Neg, a), quotient) : quotient;
  return b.op === NodeOp.Constant ? wrapped : g.apply(NodeOp.Quotient, wrapped, b);
}

/** The instructions take one count for all lanes, so a varying count is applied one bit at a time. */
export function shift(g: Graph, op: Op, a: Node, count: Node): Node {
  const bits = 8 * SIZES[a.type];
  if (!count.varying) return g.apply(op, a, g.apply(Op.And, count, bits - 1));
  for (let digit = 1; digit < bits; digit *= 2) {
    a = g.select(a.type, g.apply(Op.Ne, g.apply(Op.And, count, digit), 0), g.apply(op, a, digit), a);
  }
  return a;
}

/** A hash of a u32, in which each bit depends on every bit of `x`. */
export function mix(g: Graph, x: Node): Node {
  const fold = (value: Node, bits: number): Node => g.apply(Op.Xor, value, g.apply(Op.ShiftRight, value, bits));
  return fold(g.apply(Op.Mul, fold(g.apply(Op.Mul, fold(x, 16), MIX_FACTORS[0]), 15), MIX_FACTORS[1]), 15);
}

/** The first stream of a seed is that of `simd.random`. */
export function random(g: Graph, seed: Node): Node {
  const key = mix(g, g.apply(Op.Add, g.convert(seed, Type.U32), streamOffset(g.streams++)));
  const bits = mix(g, g.apply(Op.Add, mix(g, g.node(NodeOp.Index, Type.U32, [])), key));
  const top = g.convert(g.apply(Op.ShiftRight, bits, 8), Type.I32);
  return g.apply(Op.Mul, g.convert(top, Type.F32), 2 ** -24);
}
