// Compares indices by their form.

import { Op } from '../../../core/src/internal.ts';
import { isConstant, type Node } from '../ir/graph.ts';

/** An i32 index as a node plus a small constant. */
export function splitIndex(index: Node): [base: Node, constant: number] {
  const { op, args } = index;
  if ((op !== Op.Add && op !== Op.Sub) || !isConstant(args[1]) || Math.abs(args[1].value) > 4) return [index, 0];
  return [args[0], op === Op.Add ? args[1].value : -args[1].value];
}
