// Conditions and choices, simplified as they are made, so that what is known when compiling stays known.

import { Op } from '../../../core/src/internal.ts';
import { BOOL, type Graph, type Node } from './graph.ts';
import { NodeOp } from './operations.ts';

export function truth(g: Graph, value: boolean): Node {
  return g.constant(BOOL, +value);
}

/** The value of a condition that is a constant. */
export function constantOf(condition: Node): boolean | undefined {
  return condition.op === NodeOp.Constant ? condition.value === 1 : undefined;
}

/** For `!a`, `a`. */
export function negated({ op, type, args }: Node): Node | undefined {
  return op === Op.Xor && type === BOOL && args[1].op === NodeOp.Constant ? args[0] : undefined;
}

export function areOpposite(a: Node, b: Node): boolean {
  return negated(a) === b || negated(b) === a;
}

export function not(g: Graph, a: Node): Node {
  return a.op === NodeOp.Constant ? truth(g, !a.value) : (negated(a) ?? g.not(a));
}

/** `b` is computed only where `a` does not settle the result, so put the cheaper or earlier test first. */
function combine(g: Graph, op: Op, a: Node, b: Node): Node {
  const settled = op === Op.Or;
  if (a.op === NodeOp.Constant) return constantOf(a) === settled ? a : b;
  if (b.op === NodeOp.Constant) return constantOf(b) === settled ? b : a;
  const [notA, notB] = [negated(a), negated(b)];
  if (notA && notB) return not(g, combine(g, settled ? Op.And : Op.Or, notA, notB));
  return a === b ? a : areOpposite(a, b) ? truth(g, settled) : g.apply(op, a, b);
}

export function and(g: Graph, a: Node, b: Node): Node {
  return combine(g, Op.And, a, b);
}

export function or(g: Graph, a: Node, b: Node): Node {
  return combine(g, Op.Or, a, b);
}

function chooseTruth(g: Graph, condition: Node, a: Node, b: Node): Node | undefined {
  const whenTrue = a === condition || (areOpposite(a, condition) ? false : constantOf(a));
  const whenFalse = b === condition ? false : areOpposite(b, condition) || constantOf(b);
  if (whenTrue !== undefined) return whenTrue ? or(g, condition, b) : and(g, not(g, condition), b);
  if (whenFalse !== undefined) return whenFalse ? or(g, not(g, condition), a) : and(g, condition, a);
  return undefined;
}

/** `condition ? a : b`. */
export function choose(g: Graph, condition: Node, a: Node, b: Node): Node {
  if (a === b) return a;
  if (condition.op === NodeOp.Constant) return condition.value ? a : b;
  const opposite = negated(condition);
  if (opposite) return choose(g, opposite, b, a);
  return (a.type === BOOL && chooseTruth(g, condition, a, b)) || g.select(a.type, condition, a, b);
}

/** `condition ? unusual : usual`, where `unusual` is worked out only when a lane needs it. */
export function rarely(g: Graph, condition: Node, unusual: Node, usual: Node): Node {
  g.rare.add(condition);
  return g.select(usual.type, condition, unusual, usual);
}
