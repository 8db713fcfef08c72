// `checkFinite`: a fault where the body gives a field NaN or an infinity.

import { and, choose, type Graph, type Node, NodeOp, not, or, truth } from '../../../compiler/src/index.ts';
import { Op } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { float } from '../numbers/number.ts';

/** The lanes where `node` is just `old` because the branch that assigns to the field was not taken. */
function whereKept(g: Graph, node: Node, old: Node): Node {
  const known = new Map([[old, truth(g, true)]]);
  const isZero = ({ op, value }: Node): Node => truth(g, op === NodeOp.Constant && value === 0);
  const visit = (at: Node): Node => {
    if (!known.has(at)) known.set(at, find(at));
    return known.get(at) as Node;
  };
  const find = (at: Node): Node => {
    const { op, args } = at;
    if (op === NodeOp.Convert) return visit(args[0]);
    if (op === Op.Select) return choose(g, args[0], visit(args[1]), visit(args[2]));
    // `if (c) x += d` becomes `x + (c ? d : 0)`.
    if ((op === Op.Add || op === Op.Sub) && args[1].op === Op.Select) {
      const [condition, ifTrue, ifFalse] = args[1].args;
      return and(g, choose(g, condition, isZero(ifTrue), isZero(ifFalse)), visit(args[0]));
    }
    if (op !== NodeOp.LoopResult) return truth(g, false);
    // Which branches a loop took is not known after it, so its result is compared.
    const before = g.convert(old, at.type);
    return or(g, g.apply(Op.Eq, at, before), and(g, g.apply(Op.Ne, at, at), g.apply(Op.Ne, before, before)));
  };
  return visit(node);
}

/** `stored` is about to replace `old` in a float field, which errors call `field`. */
export function checkFinite(cx: Context, field: string, stored: Node, old: Node): void {
  const { g } = cx;
  const isBad = and(g, not(g, g.apply(Op.Lt, g.apply(Op.Abs, stored), Infinity)), not(g, whereKept(g, stored, old)));
  const makeError = (row: number, value: number): Error =>
    new RangeError(`vectorize: row ${row} stores ${value} in ${field}`);
  cx.faults.raise(cx.state, isBad, makeError, float(stored));
}
