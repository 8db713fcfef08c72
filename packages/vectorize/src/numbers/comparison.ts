// Comparisons, and what they tell about their operands.

import { and, constantOf, type Graph, type Node, not, or, truth } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import {
  asInteger,
  constant,
  integerType,
  type Num,
  Precision,
  precisionOf,
  toDouble,
  toFloat,
  toInt32,
  toSingle,
} from './number.ts';
import { above, below, type Range, union } from './range.ts';
import { withExactIntegers } from './replay.ts';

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

const single = /* @__PURE__ */ new Float32Array(1);
const singleBits = /* @__PURE__ */ new Int32Array(single.buffer);

/** The least f32 that is not below `value`. */
function singleAbove(value: number): number {
  single[0] = value;
  if (single[0] < value) singleBits[0] += value > 0 ? 1 : -1;
  return single[0];
}

/** Compares in f32 with JavaScript's result, where one operand is an f32 and the other is an f32 or a constant. */
function compareSingles(g: Graph, op: Op, a: Num, b: Num): Node {
  if (op === Op.Eq && !(a.fitsSingle && b.fitsSingle)) return truth(g, false);
  // No f32 lies between a constant and its two f32 neighbours, so the right one of them can stand in for it.
  const operand = (x: Num, roundsUp: boolean): Node => {
    if (x.constant === undefined) return toSingle(g, x);
    return g.constant(Type.F32, roundsUp ? singleAbove(x.constant) : -singleAbove(-x.constant));
  };
  return g.apply(op, operand(a, op === Op.Le), operand(b, op === Op.Lt));
}

/** Compares a u32 with an i32, as in `i <= n`, where `i` may have passed the greatest i32. */
function compareMixedSigns(g: Graph, op: Op, a: Num, b: Num): Node {
  const signed = a.range.low < 0 ? a : b;
  const isNegative = g.apply(Op.Lt, toInt32(g, signed), 0);
  const unsigned = g.apply(op, g.convert(toInt32(g, a), Type.U32), g.convert(toInt32(g, b), Type.U32));
  return signed === a && op !== Op.Eq ? or(g, isNegative, unsigned) : and(g, not(g, isNegative), unsigned);
}

function compare(g: Graph, op: Op, a: Num, b: Num): Node {
  const precision = precisionOf(a, b);
  if (precision === Precision.F32) return g.apply(op, toSingle(g, a), toSingle(g, b));
  if (precision === Precision.Exact) {
    const type = integerType(union(a.range, b.range));
    if (type !== undefined) return g.apply(op, asInteger(g, a, type), asInteger(g, b, type));
    if ([a, b].every(({ range }) => integerType(range) !== undefined)) return compareMixedSigns(g, op, a, b);
  }
  if ([a, b].every((x) => x.fitsSingle || x.constant !== undefined)) return compareSingles(g, op, a, b);
  return g.apply(op, toDouble(g, a), toDouble(g, b));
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
  const holds = (x: number, y: number): boolean => (strictly ? x < y : x <= y);
  if (a.constant !== undefined && b.constant !== undefined) return bool(truth(g, holds(a.constant, b.constant)));
  if (precisionOf(a, b) !== Precision.Exact) return bool(compare(g, op, a, b));
  const hasNaN = a.range.nan || b.range.nan;
  if (Number.isNaN(a.constant) || Number.isNaN(b.constant) || !holds(a.range.low, b.range.high))
    return bool(truth(g, false));
  if (!hasNaN && holds(a.range.high, b.range.low)) return bool(truth(g, true));
  const facts = [hasNaN ? [] : factsOf(b, a, !strictly), factsOf(a, b, strictly)] as const;
  return { is: 'boolean', node: compare(g, op, a, b), facts };
}

function areEqual(g: Graph, a: Num, b: Num): Node {
  if (a.constant !== undefined && b.constant !== undefined) return truth(g, a.constant === b.constant);
  const isApart = precisionOf(a, b) === Precision.Exact && (a.range.high < b.range.low || b.range.high < a.range.low);
  return isApart ? truth(g, false) : compare(g, Op.Eq, a, b);
}

export function equal(g: Graph, a: Num, b: Num): Bool {
  const usual = areEqual(g, a, b);
  return bool(constantOf(usual) === undefined ? withExactIntegers(g, [a, b], (x, y) => areEqual(g, x, y)) : usual);
}

/** Whether a number is neither zero nor NaN. */
export function isTruthy(g: Graph, a: Num): Node {
  if (a.constant !== undefined) return truth(g, Boolean(a.constant));
  if (!a.range.nan) return not(g, areEqual(g, a, constant(0)));
  const node = toFloat(g, a, a.fitsSingle ? Type.F32 : Type.F64);
  return g.apply(Op.Lt, g.constant(node.type, 0), g.apply(Op.Abs, node));
}
