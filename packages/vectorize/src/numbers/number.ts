// A number in the graph. It can have up to three representations: i32, f32 and f64 lanes. Each operation builds all
// that it can, and those that nothing uses are dropped with other dead code.

import { type Graph, Known, type Node, NodeOp } from '../../../compiler/src/index.ts';
import { Type } from '../../../core/src/internal.ts';
import { ANY, INT32, integers, liesIn, type Range, rangeOf, UINT32 } from './range.ts';

/** What a number does to the operations that it is an operand of. */
export const enum Precision {
  /** It has JavaScript's value, and takes on the precision of the other operand. */
  Exact = 'exact',
  /** They are done in f32, unless the other operand is `F64`. */
  F32 = 'f32',
  /** They are done in f64. */
  F64 = 'f64',
}

export interface Num {
  readonly is: 'number';
  readonly precision: Precision;
  readonly range: Range;
  readonly constant?: number;
  /** The value modulo 2³², as an i32. Every whole number within `WRAPPABLE` has it. */
  readonly int?: Node;
  /** The value rounded to f32, and whether that rounding changes nothing. */
  readonly single?: Node;
  readonly fitsSingle: boolean;
  readonly double?: Node;
  /** For a fixed-point number: a power of two of which every value is a multiple. */
  readonly unit?: number;
  /** For a number whose range a condition has narrowed: the number as it was. */
  readonly origin?: Num;
  /** For an induction variable: it is the value that `variable` had at the start of this iteration, plus `step`. */
  readonly induction?: { readonly variable: object; readonly step: Range };
  /** For a number that may have lost digits of a large integer: how it was computed. See `replay.ts`. */
  readonly history?: History;
}

export interface History {
  readonly operation: (g: Graph, ...operands: Num[]) => Num;
  readonly operands: readonly Num[];
  /** The most operations that lie between it and the rounding of a large integer. */
  readonly depth: number;
}

export type Representations = Partial<Pick<Num, 'int' | 'single' | 'double' | 'fitsSingle'>>;

export const WRAPPABLE: Range = /* @__PURE__ */ integers(1 - 2 ** 51, 2 ** 51 - 1);
const SINGLE_WRAPPABLE: Range = /* @__PURE__ */ integers(1 - 2 ** 22, 2 ** 22 - 1);
export const SINGLE_INTEGERS: Range = /* @__PURE__ */ integers(-(2 ** 24), 2 ** 24);
const LEAST_NORMAL_SINGLE = 2 ** -126;

/** Whether f32 would make a constant another kind of number: zero or nearly so, an infinity, or a whole number. */
function needsDouble(value: number): boolean {
  const single = Math.fround(value);
  if (Object.is(single, value)) return false;
  if (Math.abs(single) < LEAST_NORMAL_SINGLE || !Number.isFinite(single)) return true;
  return Number.isInteger(single) && !Number.isInteger(value);
}

export function constant(value: number): Num {
  const precision = needsDouble(value) ? Precision.F64 : Precision.Exact;
  const fitsSingle = Object.is(Math.fround(value), value);
  return { is: 'number', precision, range: rangeOf(value), constant: value, fitsSingle };
}

/** The number in an f32 or f64 node, with that node's precision. */
export function float(node: Node, negativeZero: boolean = true): Num {
  const range = negativeZero ? ANY : { ...ANY, negativeZero };
  return node.type === Type.F32
    ? { is: 'number', precision: Precision.F32, range, single: node, fitsSingle: true }
    : { is: 'number', precision: Precision.F64, range, double: node, fitsSingle: false };
}

/** The same value, which no longer makes the operations on it f32. */
export function asExact(a: Num): Num {
  return a.precision === Precision.F32 ? { ...a, precision: Precision.Exact, history: undefined } : a;
}

/** A float that enters the body, as a field does. With `precision: 'f64'`, an f32 does not make later arithmetic f32. */
export function inputFloat(g: Graph, node: Node, negativeZero: boolean = true): Num {
  return g.roundsToSingle ? float(node, negativeZero) : asExact(float(node, negativeZero));
}

/** The integer type whose lanes hold every value of `range`, but for the sign of a zero. */
export function integerType(range: Range): Type | undefined {
  return liesIn(range, INT32) ? Type.I32 : liesIn(range, UINT32) ? Type.U32 : undefined;
}

/** Whether the i32 representation alone gives the value of a number in this range. */
export function isInteger(range: Range): boolean {
  return !range.negativeZero && integerType(range) !== undefined;
}

/** At least one of the representations must hold the value unrounded and unwrapped. */
export function exact(g: Graph, range: Range, given: Representations): Num {
  let { int } = given;
  const { single, double } = given;
  if (!int && liesIn(range, WRAPPABLE)) {
    const whole = single && liesIn(range, SINGLE_WRAPPABLE) ? single : (double ?? g.convert(single as Node, Type.F64));
    int = g.node(NodeOp.ToInt32, Type.I32, [whole], Known.Whole + Known.Small);
  }
  const fitsSingle = given.fitsSingle === true || liesIn(range, SINGLE_INTEGERS);
  return { is: 'number', precision: Precision.Exact, range, int, single, double, fitsSingle };
}

export function integer(g: Graph, int: Node, range: Range): Num {
  return range.low === range.high ? constant(range.low + 0) : exact(g, range, { int });
}

export function narrowed(g: Graph, a: Num, range: Range): Num {
  const { unit, induction, history } = a;
  return { ...exact(g, range, a), origin: a.origin ?? a, unit, induction, history };
}

/** The lanes of a whole number that `type` holds, as that type. */
export function asInteger(g: Graph, a: Num, type: Type): Node {
  return a.constant === undefined ? g.convert(a.int as Node, type) : g.constant(type, a.constant);
}

function asFloat(g: Graph, a: Num, type: Type, other: Node | undefined): Node {
  if (a.constant !== undefined) return g.constant(type, a.constant);
  return g.convert(isInteger(a.range) ? asInteger(g, a, integerType(a.range) as Type) : (other as Node), type);
}

export function toSingle(g: Graph, a: Num): Node {
  return a.single ?? asFloat(g, a, Type.F32, a.double);
}

export function toDouble(g: Graph, a: Num): Node {
  return a.double ?? asFloat(g, a, Type.F64, a.single);
}

export function toFloat(g: Graph, a: Num, type: Type): Node {
  return type === Type.F32 ? toSingle(g, a) : toDouble(g, a);
}

/** `a | 0`. */
export function toInt32(g: Graph, a: Num): Node {
  if (a.constant !== undefined) return g.constant(Type.I32, a.constant | 0);
  if (a.int) return a.int;
  const { range } = a;
  // A small whole number is not changed by rounding it to f32.
  const inSingle = a.fitsSingle || (range.whole && a.single !== undefined);
  const isSmall = liesIn({ ...range, whole: true }, inSingle ? SINGLE_WRAPPABLE : WRAPPABLE);
  const operands = [inSingle ? toSingle(g, a) : toDouble(g, a)];
  if (inSingle && !isSmall && !a.fitsSingle) operands.push(toDouble(g, a));
  return g.node(NodeOp.ToInt32, Type.I32, operands, (range.whole ? Known.Whole : 0) + (isSmall ? Known.Small : 0));
}

/** The precision of an operation on these numbers. */
export function precisionOf(...numbers: Pick<Num, 'precision'>[]): Precision {
  const has = (wanted: Precision): boolean => numbers.some(({ precision }) => precision === wanted);
  return has(Precision.F64) ? Precision.F64 : has(Precision.F32) ? Precision.F32 : Precision.Exact;
}

/** The type that an operation works in, where exact numbers are not known to be integers. */
export function floatType(precision: Precision): Type {
  return precision === Precision.F32 ? Type.F32 : Type.F64;
}

/** The range of `a` as an operand of that precision. Rounding to f32 turns a tiny negative number into -0. */
export function rangeIn(precision: Precision, a: Omit<Num, 'is'>): Range {
  if (precision !== Precision.F32 || a.precision === Precision.F32) return a.range;
  if (a.constant !== undefined) return rangeOf(Math.fround(a.constant));
  return { ...ANY, negativeZero: a.range.negativeZero || (!a.range.whole && a.range.low < 0) };
}

/** The precision of a variable that holds either of two numbers. It is f64 where f32 would round a large integer. */
export function commonPrecision(a: Omit<Num, 'is'>, b: Omit<Num, 'is'>): Precision {
  const precision = precisionOf(a, b);
  const isLarge = ({ range, fitsSingle, constant }: Omit<Num, 'is'>): boolean =>
    range.whole && !fitsSingle && (constant === undefined || integerType(range) !== undefined);
  return precision === Precision.F32 && (isLarge(a) || isLarge(b)) ? Precision.F64 : precision;
}

/** The same number with each of its nodes replaced. */
export function mapNumber(a: Num, map: (node: Node) => Node): Num {
  const [int, single, double] = [a.int, a.single, a.double].map((node) => node && map(node));
  return int === a.int && single === a.single && double === a.double
    ? a
    : { ...a, int, single, double, origin: undefined, induction: undefined, history: undefined };
}
