// A number in the graph, and the forms that it can be had in. Representations that nothing uses are dropped with other dead code.

import { choose, type Graph, Known, type Node, NodeOp, negated } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { ANY, INT32, integers, liesIn, type Range, rangeOf, UINT32, union } from './range.ts';

/** An exact number has the value that JavaScript gives it, and takes on the type of a float that it meets. */
export const enum Precision {
  Exact,
  F32,
  F64,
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
  /** For a number whose range a condition has narrowed: the number as it was. */
  readonly origin?: Num;
  /** For a counter: it is what `since` carried into this turn of a loop, plus from 0 up to `steps`. */
  readonly count?: { readonly since: object; readonly steps: 0 | 1 };
}

export type Representations = Partial<Pick<Num, 'int' | 'single' | 'double' | 'fitsSingle'>>;

export const WRAPPABLE: Range = /* @__PURE__ */ integers(1 - 2 ** 51, 2 ** 51 - 1);
const SINGLE_WRAPPABLE: Range = /* @__PURE__ */ integers(1 - 2 ** 22, 2 ** 22 - 1);
export const SINGLE_INTEGERS: Range = /* @__PURE__ */ integers(-(2 ** 24), 2 ** 24);

export function constant(value: number): Num {
  const fitsSingle = Object.is(Math.fround(value), value);
  return { is: 'number', precision: Precision.Exact, range: rangeOf(value), constant: value, fitsSingle };
}

export function float(node: Node, negativeZero: boolean = true): Num {
  const range = negativeZero ? ANY : { ...ANY, negativeZero };
  return node.type === Type.F32
    ? { is: 'number', precision: Precision.F32, range, single: node, fitsSingle: true }
    : { is: 'number', precision: Precision.F64, range, double: node, fitsSingle: false };
}

/** The integer type whose lanes hold every value of `range`, but for the sign of a zero. */
export function integerType(range: Range): Type | undefined {
  return liesIn(range, INT32) ? Type.I32 : liesIn(range, UINT32) ? Type.U32 : undefined;
}

/** Whether `int` alone says all about a number. */
export function isInteger(range: Range): boolean {
  return !range.negativeZero && integerType(range) !== undefined;
}

/** At least one of `forms` must hold the whole value. */
export function exact(g: Graph, range: Range, forms: Representations): Num {
  let { int } = forms;
  const { single, double } = forms;
  if (!int && liesIn(range, WRAPPABLE)) {
    const whole = single && liesIn(range, SINGLE_WRAPPABLE) ? single : (double ?? g.convert(single as Node, Type.F64));
    int = g.node(NodeOp.ToInt32, Type.I32, [whole], Known.Whole + Known.Small);
  }
  const fitsSingle = forms.fitsSingle === true || liesIn(range, SINGLE_INTEGERS);
  return { is: 'number', precision: Precision.Exact, range, int, single, double, fitsSingle };
}

export function integer(g: Graph, int: Node, range: Range): Num {
  return range.low === range.high ? constant(range.low + 0) : exact(g, range, { int });
}

export function narrowed(g: Graph, a: Num, range: Range): Num {
  return { ...exact(g, range, a), origin: a.origin ?? a, count: a.count };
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

export function precisionOf(...numbers: Num[]): Precision {
  return numbers.reduce((most, { precision }) => Math.max(most, precision), Precision.Exact);
}

/** The type that an operation works in, where exact numbers are not known to be integers. */
export function floatType(precision: Precision): Type {
  return precision === Precision.F32 ? Type.F32 : Type.F64;
}

/** Rounding to f32 makes -0 of a negative number that is tiny. */
export function rangeIn(precision: Precision, a: Omit<Num, 'is'>): Range {
  if (precision !== Precision.F32 || a.precision === Precision.F32) return a.range;
  if (a.constant !== undefined) return rangeOf(Math.fround(a.constant));
  return { ...ANY, negativeZero: a.range.negativeZero || (!a.range.whole && a.range.low < 0) };
}

/** `condition ? x + d : x` is `x + (condition ? d : 0)`, which is quicker, unless `x` is -0. */
function chooseSum(g: Graph, condition: Node, a: Node, b: Node, zeroIsPositive: boolean): Node {
  const addsTo = ({ op, args }: Node, x: Node): boolean =>
    args[0] === x && (op === Op.Sub || (op === Op.Add && zeroIsPositive));
  const zero = (): Node => g.constant(a.type, 0);
  if (addsTo(a, b)) return g.apply(a.op, b, choose(g, condition, a.args[1], zero()));
  if (addsTo(b, a)) return g.apply(b.op, a, choose(g, condition, zero(), b.args[1]));
  return choose(g, condition, a, b);
}

/** What a variable that holds now one number and now another is worked out in. A large whole number is not rounded. */
export function commonPrecision(a: Omit<Num, 'is'>, b: Omit<Num, 'is'>): Precision {
  const precision = Math.max(a.precision, b.precision);
  const isLarge = ({ range, fitsSingle, constant }: Omit<Num, 'is'>): boolean =>
    range.whole && !fitsSingle && (constant === undefined || integerType(range) !== undefined);
  return precision === Precision.F32 && (isLarge(a) || isLarge(b)) ? Precision.F64 : precision;
}

/** `condition ? a : b`, for a condition that is no constant. */
export function chooseNumber(g: Graph, condition: Node, a: Num, b: Num): Num {
  if ((a.origin ?? a) === (b.origin ?? b)) return a.origin ?? a;
  if (a.constant !== undefined && Object.is(a.constant, b.constant)) return a;
  const opposite = negated(condition);
  const chosen = opposite ? chooseForms(g, opposite, b, a) : chooseForms(g, condition, a, b);
  if (!a.count || a.count.since !== b.count?.since) return chosen;
  return { ...chosen, count: a.count.steps ? a.count : b.count };
}

function chooseForms(g: Graph, condition: Node, a: Num, b: Num): Num {
  const precision = commonPrecision(a, b);
  const fitsSingle = a.fitsSingle && b.fitsSingle;
  const range = union(rangeIn(precision, a), rangeIn(precision, b));
  const inFloat = (type: Type): Node =>
    chooseSum(g, condition, toFloat(g, a, type), toFloat(g, b, type), !range.negativeZero);
  if (precision !== Precision.Exact) {
    const chosen = float(inFloat(floatType(precision)), range.negativeZero);
    // Until an operation meets it, a constant such as 0.1 is still there to be stored whole.
    return precision === Precision.F32 && !fitsSingle ? { ...chosen, double: inFloat(Type.F64), fitsSingle } : chosen;
  }
  const int = liesIn(range, WRAPPABLE) ? chooseSum(g, condition, toInt32(g, a), toInt32(g, b), true) : undefined;
  // An integer that is worked out at run time is quicker to convert once, afterwards.
  const isWorkedOut = (x: Num): boolean => x.constant === undefined && !x.single;
  if (isInteger(range) && (isWorkedOut(a) || isWorkedOut(b))) return exact(g, range, { int });
  return exact(g, range, { int, single: inFloat(Type.F32), double: inFloat(Type.F64), fitsSingle });
}

/** The same number with each of its nodes replaced. */
export function mapNumber(a: Num, map: (node: Node) => Node): Num {
  const [int, single, double] = [a.int, a.single, a.double].map((node) => node && map(node));
  return int === a.int && single === a.single && double === a.double
    ? a
    : { ...a, int, single, double, origin: undefined, count: undefined };
}
