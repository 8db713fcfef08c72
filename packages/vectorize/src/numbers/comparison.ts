// Comparisons, and what they tell about their operands.

import { type Graph, type Node, not, truth } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { asInteger, constant, floatType, integerType, type Num, Precision, precisionOf, toFloat } from './number.ts';
import { above, below, type Range, union } from './range.ts';

/** A number's range in the lanes where some condition holds. */
export interface Fact {
  readonly about: Num;
  readonly range: Range;
}

export interface Bool {
  readonly is: 'boolean';
  readonly node: Node;
  /** What follows where it is false, and where it is true. */
  readonly facts?: readonly [readonly Fact[], readonly Fact[]];
}

export function bool(node: Node): Bool {
  return { is: 'boolean', node };
}

export function opposite(g: Graph, { node, facts }: Bool): Bool {
  return { is: 'boolean', node: not(g, node), facts: facts && [facts[1], facts[0]] };
}

function compare(g: Graph, op: Op, a: Num, b: Num): Node {
  const precision = precisionOf(a, b);
  const isExact = precision === Precision.Exact;
  const integers = isExact ? integerType(union(a.range, b.range)) : undefined;
  if (integers !== undefined) return g.apply(op, asInteger(g, a, integers), asInteger(g, b, integers));
  const type = isExact && a.fitsSingle && b.fitsSingle ? Type.F32 : floatType(precision);
  return g.apply(op, toFloat(g, a, type), toFloat(g, b, type));
}

function factsOf(lesser: Num, greater: Num, strictly: boolean): Fact[] {
  return [
    { about: lesser, range: below(lesser.range, greater.range, strictly) },
    { about: greater, range: above(greater.range, lesser.range, strictly) },
  ].filter(({ about }) => about.constant === undefined);
}

/** `a < b`, or `a <= b`. */
export function less(g: Graph, a: Num, b: Num, strictly: boolean): Bool {
  const op = strictly ? Op.Lt : Op.Le;
  if (precisionOf(a, b) !== Precision.Exact) return bool(compare(g, op, a, b));
  const holds = (x: number, y: number): boolean => (strictly ? x < y : x <= y);
  const hasNaN = a.range.nan || b.range.nan;
  if (Number.isNaN(a.constant) || Number.isNaN(b.constant) || !holds(a.range.low, b.range.high))
    return bool(truth(g, false));
  if (!hasNaN && holds(a.range.high, b.range.low)) return bool(truth(g, true));
  const facts = [hasNaN ? [] : factsOf(b, a, !strictly), factsOf(a, b, strictly)] as const;
  return { is: 'boolean', node: compare(g, op, a, b), facts };
}

export function equal(g: Graph, a: Num, b: Num): Bool {
  if (a.constant !== undefined && b.constant !== undefined) return bool(truth(g, a.constant === b.constant));
  const isApart = precisionOf(a, b) === Precision.Exact && (a.range.high < b.range.low || b.range.high < a.range.low);
  return bool(isApart ? truth(g, false) : compare(g, Op.Eq, a, b));
}

/** Whether a number is neither zero nor NaN. */
export function isTruthy(g: Graph, a: Num): Node {
  if (a.constant !== undefined) return truth(g, Boolean(a.constant));
  if (!a.range.nan) return not(g, equal(g, a, constant(0)).node);
  const node = toFloat(g, a, a.fitsSingle ? Type.F32 : Type.F64);
  return g.apply(Op.Lt, g.constant(node.type, 0), g.apply(Op.Abs, node));
}
