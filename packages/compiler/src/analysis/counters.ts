// Recognises the induction variable of a loop such as `for (let k = first; k < limit; k += step)`.

import { Op, Type } from '../../../core/src/internal.ts';
import { isConstant, type Node } from '../ir/graph.ts';
import type { Loop } from '../ir/loop.ts';
import { NodeOp } from '../ir/operations.ts';

export interface Counter {
  readonly first: Node;
  readonly step: number;
  /** The loop goes on only while the counter has not passed this. */
  readonly limit: Node;
}

/** Conditions that all hold wherever `condition` does. */
function conjunctsOf(condition: Node, depth: number = 8): Node[] {
  return condition.op === Op.And && depth > 0
    ? condition.args.flatMap((arg) => conjunctsOf(arg, depth - 1))
    : [condition];
}

/** The whole number that each iteration adds to a phi, or 0. */
export function stepOf(phi: Node): number {
  const { op, args } = phi.args[1];
  const adds =
    (op === Op.Add || op === Op.Sub) && args[0] === phi && isConstant(args[1]) && Number.isInteger(args[1].value);
  return adds ? (op === Op.Add ? args[1].value : -args[1].value) : 0;
}

/** Whether a node is made without any loop that is still to be copied. */
function isSimple(node: Node, phi: Node, depth: number = 12): boolean {
  if (node.id < phi.id || node.args.length === 0) return node.nest !== phi.nest;
  const isLoopPart = node.op === NodeOp.Phi || node.op === NodeOp.LoopResult;
  return depth > 0 && !isLoopPart && node.args.every((arg) => isSimple(arg, phi, depth - 1));
}

export function asCounter(phi: Node): Counter | undefined {
  const step = stepOf(phi);
  const again = (phi.nest as Loop).node?.args[1];
  if (step === 0 || !again || !isSimple(phi.args[0], phi)) return undefined;
  const isCounter = (node: Node): boolean =>
    node === phi || (node.op === NodeOp.Convert && node.type === Type.F64 && node.args[0] === phi);
  for (const { op, args } of conjunctsOf(again)) {
    if (op !== Op.Lt && op !== Op.Le) continue;
    const [counter, limit] = step > 0 ? args : [args[1], args[0]];
    if (isCounter(counter) && isSimple(limit, phi)) return { first: phi.args[0], step, limit };
  }
  return undefined;
}
