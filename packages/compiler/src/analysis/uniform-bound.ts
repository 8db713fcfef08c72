// Finds a uniform condition that holds wherever a varying one may. Where it fails, the varying one need not be tested.

import { Op } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { and, negated, not, or, truth } from '../ir/logic.ts';

const MAX_DEPTH = 500;

export function uniformBound(g: Graph, condition: Node): Node {
  /** For each of the two values: the uniform condition without which a node cannot have it. */
  const known = [new Map<Node, Node>(), new Map<Node, Node>()];

  function mayBe(node: Node, value: boolean, depth: number): Node {
    if (!node.varying && !node.nest) return value ? node : not(g, node);
    const { op, args } = node;
    const opposite = negated(node);
    if (opposite) return mayBe(opposite, !value, depth);
    if (depth > MAX_DEPTH || (op !== Op.And && op !== Op.Or && op !== Op.Select)) return truth(g, true);
    if (!known[+value].has(node)) {
      const [a, b] = args.slice(-2).map((arg) => mayBe(arg, value, depth + 1));
      known[+value].set(node, (op === (value ? Op.And : Op.Or) ? and : or)(g, a, b));
    }
    return known[+value].get(node) as Node;
  }

  return mayBe(condition, true, 0);
}
