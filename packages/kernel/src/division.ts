// Integer division by zero, which a kernel refuses before it writes any row.
import { BOOL, type Graph, liveNodes, type Node, NodeOp } from '../../compiler/src/index.ts';
import { Op } from '../../core/src/internal.ts';

/**
 * A condition that holds in the rows where `roots` depend on an integer division by zero, if they can. The branch
 * that `select` does not take does not count, nor does an operand that `&&` or `||` would skip.
 */
export function divisionFault(g: Graph, roots: readonly Node[]): Node | undefined {
  const live = liveNodes(roots);
  const divides = new Set<Node>();
  for (const node of live)
    if (node.op === NodeOp.Quotient || node.args.some((arg) => divides.has(arg))) divides.add(node);
  const needed = new Map(roots.map((root) => [root, g.constant(BOOL, 1)]));
  const either = (a: Node | undefined, b: Node): Node => (a && a !== b ? g.apply(Op.Or, a, b) : b);
  let fault: Node | undefined;
  for (const node of [...divides].reverse()) {
    const { op, args } = node;
    const here = needed.get(node) as Node;
    const branches = op === Op.Select || (node.type === BOOL && (op === Op.And || op === Op.Or));
    args.forEach((arg, k) => {
      if (!divides.has(arg)) return;
      const taken = branches && k > 0 ? (k === 2 || op === Op.Or ? g.not(args[0]) : args[0]) : undefined;
      needed.set(arg, either(needed.get(arg), taken ? g.apply(Op.And, here, taken) : here));
    });
    if (op === NodeOp.Quotient) fault = either(fault, g.apply(Op.And, here, g.apply(Op.Eq, args[1], 0)));
  }
  return fault;
}
