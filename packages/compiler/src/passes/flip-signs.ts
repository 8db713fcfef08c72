// Replaces `condition ? -x : x` by flipping the sign bit of x, which takes a third of the instructions. Where the
// condition tests one bit of an integer, as gradient noise does, that bit is shifted to the sign and nothing is compared.

import { Op, Type } from '../../../core/src/internal.ts';
import { type Graph, isConstant, type Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';

const SIGN_BIT = -(2 ** 31);

function negates({ op, args }: Node, x: Node): boolean {
  return op === Op.Neg && args[0] === x;
}

function isSignChoice({ op, type, varying, args: [, a, b] }: Node): boolean {
  return op === Op.Select && type === Type.F32 && varying && (negates(a, b) || negates(b, a));
}

/** For `(n & bit) === 0`: an i32 whose sign is that bit, and whose other bits are clear. */
function testedBitAsSign(g: Graph, { op, args: [masked, zero] }: Node): Node | undefined {
  if (op !== Op.Eq || masked.type !== Type.I32 || masked.op !== Op.And) return undefined;
  const bit = masked.args[1];
  if (!isConstant(zero) || zero.value !== 0 || !isConstant(bit)) return undefined;
  const shift = Math.clz32(bit.value);
  return bit.value << shift === SIGN_BIT ? g.apply(Op.ShiftLeft, masked, shift) : undefined;
}

export function flipSigns(program: Program): Program {
  if (!program.nodes.some(isSignChoice)) return program;
  const rewriter = new Rewriter(program);
  const g = rewriter.graph;
  return rewriter.rewrite((node, [condition, ifTrue, ifFalse]) => {
    if (!isSignChoice(node)) return undefined;
    const bit = testedBitAsSign(g, condition);
    const flipped = (x: Node, sign: Node): Node =>
      g.node(NodeOp.Bits, Type.F32, [g.apply(Op.Xor, g.node(NodeOp.Bits, Type.I32, [x]), sign)]);
    if (bit) return flipped(ifTrue, bit);
    return negates(ifTrue, ifFalse)
      ? flipped(ifFalse, g.select(Type.I32, condition, SIGN_BIT, 0))
      : flipped(ifTrue, g.select(Type.I32, condition, 0, SIGN_BIT));
  });
}
