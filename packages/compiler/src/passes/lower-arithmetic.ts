// Replaces the arithmetic that no instruction performs by arithmetic that one does. It runs late, so that the passes
// before it can still recognise `%` and `| 0`.

import { isFloat, Op } from '../../../core/src/internal.ts';
import { NodeOp, RemainderKind } from '../ir/operations.ts';
import { allNodes, type Program } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';
import { floatRemainder } from '../math/remainder.ts';
import { wrapToInt32 } from '../math/wrap.ts';

export function lowerArithmetic(program: Program): Program {
  if (!allNodes(program).some(({ op }) => op === NodeOp.Remainder || op === NodeOp.ToInt32)) return program;
  const rewriter = new Rewriter(program);
  const g = rewriter.graph;
  return rewriter.rewrite(({ op, type, value }, [a, b, multiple]) => {
    if (op === NodeOp.ToInt32) return wrapToInt32(g, value, a, b);
    if (op !== NodeOp.Remainder) return undefined;
    if (value !== RemainderKind.InRun) return floatRemainder(g, a, b, value === RemainderKind.Simple);
    const rest = g.apply(Op.Sub, a, multiple);
    // A remainder has the sign of its dividend, even when it is zero.
    return isFloat(type) ? g.apply(Op.Or, rest, g.apply(Op.And, multiple, -0)) : rest;
  });
}
