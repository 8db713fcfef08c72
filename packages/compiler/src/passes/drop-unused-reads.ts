// Drops the reads of memory whose values nothing uses, as when a body copies a whole row for one field. A front end runs
// this itself, since it changes which columns the program touches.

import { NodeOp } from '../ir/operations.ts';
import { type Program, programOf, type Signature } from '../ir/program.ts';
import { Rewriter } from '../ir/rewrite.ts';

export function dropUnusedReads(program: Program, signature: Signature): Program {
  if (!program.token) return program;
  const used = new Set([...program.roots, ...(program.fault?.details ?? [])]);
  for (const { op, args } of used) for (const arg of op === NodeOp.Sequence ? [args[0]] : args) used.add(arg);
  const rewritten = new Rewriter(program).rewrite((node, [token]) =>
    node.op === NodeOp.Sequence && !used.has(node.args[1]) ? token : undefined,
  );
  return programOf(rewritten, rewritten, signature);
}
