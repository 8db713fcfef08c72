// Moves arithmetic on whole numbers from f64 to i32 lanes, where it ends in an index, a comparison or a conversion.

import { isFloat, Op, Type } from '../../../core/src/internal.ts';
import { Integers, MAX_INT32, type Whole } from '../analysis/integers.ts';
import { BOOL, type Graph, isConstant, type Node } from '../ir/graph.ts';
import { isComparison, NodeOp, type Operation, RemainderKind } from '../ir/operations.ts';
import { type Program, Speculation } from '../ir/program.ts';
import { Rewriter, type Rule } from '../ir/rewrite.ts';
import { Known } from '../math/wrap.ts';
import type { PassOptions } from './options.ts';

/** An index whose varying part is larger than this is out of bounds, given that its table and its other terms are smaller. */
const FAR = 2 ** 30;

/** Whether a float is always a whole number, an infinity or NaN, however large it is. */
function isIntegral({ op, args, type, value }: Node, depth: number = 12): boolean {
  if (!isFloat(type) || op === Op.Floor || op === Op.Ceil || op === NodeOp.Truncate) return true;
  if (op === NodeOp.Constant) return Number.isInteger(value);
  const keeps = [NodeOp.Convert, Op.Add, Op.Sub, Op.Mul, Op.Min, Op.Max, Op.Select].includes(op);
  return keeps && depth > 0 && args.every((arg) => isIntegral(arg, depth - 1));
}

class IntegerRewrite {
  readonly #g: Graph;
  readonly integers: Integers;
  readonly #known = new Map<Node, Node>();

  constructor(rewriter: Rewriter, maySpeculate: boolean) {
    this.#g = rewriter.graph;
    this.integers = new Integers(rewriter, maySpeculate);
  }

  #wrap(node: Node): Node {
    const g = this.#g;
    if (isConstant(node)) return g.constant(Type.I32, node.value | 0);
    return isFloat(node.type)
      ? g.node(NodeOp.ToInt32, Type.I32, [g.convert(node, Type.F64)], Known.Whole + Known.Small)
      : g.convert(node, Type.I32);
  }

  /** The node's value as an i32. It must fit. */
  #exactly(node: Node): Node {
    this.integers.assume(node, MAX_INT32);
    return this.#modular(node);
  }

  /** The value modulo 2³², of a node that has been assumed to be exact. */
  #modular(node: Node): Node {
    if (!this.#known.has(node)) this.#known.set(node, this.#translate(node) ?? this.#wrap(node));
    return this.#known.get(node) as Node;
  }

  #translate(node: Node): Node | undefined {
    const g = this.#g;
    const { op, args, type } = node;
    const [a, b, c] = args;
    // What is computed outside all loops costs nothing in f64.
    if (!isFloat(type) || !(node.varying || node.nest)) return undefined;
    const operands = (this.integers.of(node) as Whole).operands;
    if (op === NodeOp.Convert || ((op === Op.Floor || op === NodeOp.Truncate) && operands[0] === a))
      return this.#modular(a);
    if (op === Op.Add || op === Op.Sub || op === Op.Mul) return g.apply(op, this.#modular(a), this.#modular(b));
    if (op === Op.Neg) return g.apply(op, this.#modular(a));
    if (op === Op.Select) return g.select(Type.I32, a, this.#modular(b), this.#modular(c));
    if (!operands.every((operand) => this.integers.fits(operand, MAX_INT32, true))) return undefined;
    if (op === Op.Min || op === Op.Max) return g.apply(op, this.#exactly(a), this.#exactly(b));
    if (op === Op.Abs) return g.apply(op, this.#exactly(a));
    return op === NodeOp.Remainder ? this.#remainder(node) : undefined;
  }

  #remainder({ type, args: [a, b, multiple] }: Node): Node {
    const g = this.#g;
    const dividend = this.#exactly(a);
    if (multiple) {
      // While it is still a remainder, later passes know that it is smaller than its divisor.
      const operands = [dividend, this.#wrap(b), this.#wrap(multiple)];
      if (this.integers.of(a)?.nonNegative) return g.node(NodeOp.Remainder, Type.I32, operands, RemainderKind.InRun);
      return g.apply(Op.Sub, dividend, operands[2]);
    }
    if (!isConstant(b) || !Number.isInteger(Math.log2(b.value))) {
      const float = a.varying ? g.convert(dividend, type) : a;
      return this.#wrap(g.node(NodeOp.Remainder, type, [float, b], RemainderKind.Simple));
    }
    const mask = b.value - 1;
    if (this.integers.of(a)?.nonNegative) return g.apply(Op.And, dividend, mask);
    // A negative dividend gives a negative remainder.
    const bias = g.apply(Op.And, g.apply(Op.ShiftRight, dividend, 31), mask);
    return g.apply(Op.Sub, g.apply(Op.And, g.apply(Op.Add, dividend, bias), mask), bias);
  }

  /** An i32 with which `op` gives the same for any whole number that fits one. `isLeft` is the side that `limit` is on. */
  #threshold(op: Operation, limit: Node, isLeft: boolean): Node {
    const g = this.#g;
    const [lowest, highest] = [-(2 ** 31), 2 ** 31 - 1];
    const isEquality = op === Op.Eq || op === Op.Ne;
    const rounded = g.apply((op === Op.Lt) === isLeft ? Op.Floor : Op.Ceil, limit);
    const isUsable = g.apply(Op.Eq, isEquality ? rounded : limit, limit);
    return g.select(Type.I32, isUsable, g.convert(rounded, Type.I32), isLeft ? highest : lowest);
  }

  #comparison(op: Operation, args: readonly Node[]): Node | undefined {
    const isFixed = (arg: Node): boolean => !arg.varying && !arg.nest;
    if (args.every(isFixed) || !args.every((arg) => isFixed(arg) || this.integers.fits(arg, MAX_INT32)))
      return undefined;
    const [a, b] = args.map((arg, k) => (isFixed(arg) ? this.#threshold(op, arg, k === 0) : this.#exactly(arg)));
    return this.#g.apply(op, a, b);
  }

  /** For an index that comes from the rows' data: its varying part is checked once, and its uniform terms are added as i32. */
  #unboundedIndex(index: Node, length: Node): Node | undefined {
    const g = this.#g;
    const { integers } = this;
    const terms: [Op, Node][] = [];
    let base = index;
    while ((base.op === Op.Add || base.op === Op.Sub) && terms.length < 4) {
      const [rest, term] = base.op === Op.Add && !base.args[0].varying ? [base.args[1], base.args[0]] : base.args;
      if (term.varying || !integers.fits(term, FAR / 8, true)) break;
      terms.unshift([base.op, term]);
      base = rest;
    }
    if (base.type !== Type.F64 || !base.varying || !isIntegral(base) || !integers.fits(length, FAR / 2))
      return undefined;
    integers.assume(length, FAR / 2);
    for (const [, term] of terms) integers.assume(term, FAR / 8);
    const isNear = g.apply(Op.Le, g.apply(Op.Abs, base), FAR);
    const checked = g.select(Type.I32, isNear, this.#wrap(base), -FAR);
    return terms.reduce((sum, [op, term]) => g.apply(op, sum, this.#modular(term)), checked);
  }

  readonly rule: Rule = ({ op, type }, args) => {
    const [a, b] = args;
    const { integers } = this;
    if (!a || a.type === BOOL || !isFloat(a.type)) return undefined;
    if (isComparison(op)) return a.type === Type.F64 ? this.#comparison(op, args) : undefined;
    if (!(a.varying || a.nest)) return undefined;
    if (op === NodeOp.ToIndex) return integers.fits(a, MAX_INT32, true) ? this.#exactly(a) : this.#unboundedIndex(a, b);
    if (a.type !== Type.F64) return undefined;
    if (op === NodeOp.ToInt32 && integers.fits(a, MAX_INT32)) return this.#exactly(a);
    const isToSingle =
      op === NodeOp.Convert && type === Type.F32 && integers.fits(a, MAX_INT32) && !integers.of(a)?.negativeZero;
    return isToSingle ? this.#g.convert(this.#exactly(a), type) : undefined;
  };
}

export function useIntegers(program: Program, { without }: PassOptions): Program {
  const isCandidate = ({ op, type, varying, nest }: Node): boolean =>
    op === NodeOp.ToIndex || (type === Type.F64 && (varying || nest !== undefined));
  if (!program.nodes.some(isCandidate)) return program;
  const rewriter = new Rewriter(program);
  const { rule, integers } = new IntegerRewrite(rewriter, !(without & Speculation.SmallIntegers));
  return rewriter.rewrite(rule, (effects) => integers.withPreconditions(effects));
}
