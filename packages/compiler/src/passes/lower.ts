// Replaces the operations that no instruction performs by those that one does. It runs late, so that the passes before
// it can still recognise `%` and `| 0`.

import { NodeOp } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';
import { floatRemainder } from '../math/remainder.ts';
import { wrapToInt32 } from '../math/wrap.ts';

export function lower(program: Program): Program {
  const rewriter = new Rewriter(program);
  const g = rewriter.graph;
  return rewriter.rewrite(({ op, value }, [a, b]) => {
    if (op === NodeOp.Remainder) return floatRemainder(g, a, b, value === 1);
    return op === NodeOp.ToInt32 ? wrapToInt32(g, value, a, b) : undefined;
  });
}
