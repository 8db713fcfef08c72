// Makes look-ups by a linear index into plain loads, by splitting the rows into runs.
//
// `i < n`, "`i + 1` is in bounds" and `Math.floor(i / w)` each change only at a few rows. Within a run between two such
// rows they are uniform, `i % w` is linear, and `t[y * w + x]` is one load with no test. So this pass computes them from
// the run's first row, and notes where each would change. The code then loops over runs, and over the rows of each.

import { isFloat, Op, SIZES, Type } from '../../../core/src/internal.ts';
import { asDivision, Integers, MAX_INT32, type Whole } from '../analysis/integers.ts';
import { type Linear, LinearForms } from '../analysis/linear.ts';
import { uniformBound } from '../analysis/uniform-bound.ts';
import { type Graph, isConstant, type Node } from '../ir/graph.ts';
import { and, constantOf, not } from '../ir/logic.ts';
import { isComparison, NodeOp, type Operation, RemainderKind } from '../ir/operations.ts';
import { type Effects, hasAny, isOrdered, type Program, Speculation } from '../ir/program.ts';
import { Rewriter, type Rule } from '../ir/rewrite.ts';
import { Known } from '../math/wrap.ts';
import type { PassOptions } from './options.ts';

/** Runs of level 1 end where a comparison with a uniform changes. Within them, those of level 2 end where a quotient does. */
const [SPAN, LINE] = [1, 2];

/** Shorter lines would cost more to start than they save. */
const SHORTEST_LINE = 16;
const SHORTEST_LINE_WITH_LOOKUPS = 4;
/** A body with no look-up gains only a cheaper division, which a long body does not notice. */
const FEW_NODES = 100;

/** Neighbours up to this many bytes apart share an address. With `WIDEST_STEP`, it keeps loads within an arena's slack. */
const NEAR_BYTES = 32;
const WIDEST_STEP = 64;

class RunSplitter {
  readonly #g: Graph;
  readonly #program: Program;
  readonly #integers: Integers;
  readonly #forms: LinearForms;
  readonly #hasLookups: boolean;
  readonly #splitsLines: boolean;
  /** By level: the rows at which something changes, each with the condition that it lies ahead. */
  readonly #boundaries: Map<Node, Node>[] = [];

  constructor(program: Program, rewriter: Rewriter, splitsLines: boolean) {
    this.#g = rewriter.graph;
    this.#program = program;
    this.#integers = new Integers(rewriter, true);
    this.#forms = new LinearForms(this.#g, this.#integers);
    this.#hasLookups = hasAny(program, NodeOp.Lookup);
    this.#splitsLines = splitsLines;
  }

  #runStart(level: number): Node {
    return this.#g.node(NodeOp.RunStart, Type.F64, [], level);
  }

  #atRunStart(linear: Linear, level: number): Node {
    const g = this.#g;
    const start = this.#runStart(level);
    return g.apply(
      Op.Add,
      linear.scale === 1 ? start : g.apply(Op.Mul, start, linear.scale),
      this.#forms.intercept(linear),
    );
  }

  /** The condition `linear < limit` for a whole `limit`. Runs end where it changes. */
  #isBelow(
    linear: Linear,
    limit: Node,
    level: number = Math.max(SPAN, linear.offset?.runLevel ?? 0, limit.runLevel),
  ): Node {
    const g = this.#g;
    const distance = g.apply(Op.Sub, limit, this.#forms.intercept(linear));
    const boundary = linear.scale === 1 ? distance : g.apply(Op.Ceil, g.apply(Op.Div, distance, linear.scale));
    const isAhead = g.apply(Op.Lt, this.#runStart(level), boundary);
    for (let k = this.#boundaries.length; k < level; k++) this.#boundaries.push(new Map());
    this.#boundaries[level - 1].set(boundary, isAhead);
    return isAhead;
  }

  /** Whether `linear` lies in a table that has `margin` more rows at each end. */
  #isWithin(linear: Linear, length: Node, margin: number): Node {
    const g = this.#g;
    const end = g.apply(Op.Add, g.convert(length, Type.F64), margin);
    return and(g, not(g, this.#isBelow(linear, g.constant(Type.F64, 0 - margin))), this.#isBelow(linear, end));
  }

  #indexForm(index: Node, length: Node): Linear | undefined {
    const linear = this.#integers.isArgument(length) ? this.#forms.rising(index) : undefined;
    if (linear) this.#integers.assume(index);
    return linear;
  }

  #lookup({ type, value: column }: Node, [index, offset, length]: readonly Node[]): Node | undefined {
    const g = this.#g;
    const stride = this.#program.strides[column];
    const linear = this.#indexForm(index, length);
    if (!linear || linear.scale * stride > WIDEST_STEP) return undefined;
    const margin = Math.floor(NEAR_BYTES / stride);
    const near = Math.abs(linear.constant) <= margin ? linear.constant : 0;
    const base = { ...linear, constant: linear.constant - near };
    const start = g.node(NodeOp.ToInt32, Type.I32, [this.#forms.intercept(base)], Known.Whole + Known.Small);
    const constants = [offset.value + near * stride, linear.scale].map((value) => g.constant(Type.I32, value));
    return g.node(NodeOp.LoadLinear, type, [start, ...constants, this.#isWithin(base, length, margin)], column);
  }

  /** Splitting each line at its edges would cost more than the comparisons do, so only spans are split here. */
  #comparison(op: Operation, [a, b]: readonly Node[]): Node | undefined {
    const g = this.#g;
    const [varying, uniform] = a.varying ? [a, b] : [b, a];
    if (!this.#hasLookups || !this.#integers.isArgument(uniform) || !this.#integers.fits(varying, MAX_INT32))
      return undefined;
    const linear = this.#forms.rising(varying);
    if (!linear || linear.offset?.runLevel === LINE) return undefined;
    this.#integers.assume(varying);
    const limit = g.convert(uniform, Type.F64);
    this.#isBelow(linear, g.apply(Op.Ceil, limit));
    this.#isBelow(linear, g.apply(Op.Add, g.apply(Op.Floor, limit), 1));
    const start = this.#atRunStart(linear, SPAN);
    return a.varying ? g.apply(op, start, limit) : g.apply(op, limit, start);
  }

  /** The quotient throughout the current line, as an f64, rounded down or towards zero. */
  #quotient(dividend: Node, divisor: Node, rounding: Operation): Node | undefined {
    const g = this.#g;
    const integers = this.#integers;
    const shortest = this.#hasLookups ? SHORTEST_LINE_WITH_LOOKUPS : SHORTEST_LINE;
    const isDivisor = this.#splitsLines && integers.isArgument(divisor) && integers.of(divisor);
    const linear = isDivisor ? this.#forms.rising(dividend) : undefined;
    const whole = linear && (integers.of(dividend) as Whole);
    if (!linear || !whole || (isFloat(dividend.type) && whole.negativeZero)) return undefined;
    if (isConstant(divisor) && divisor.value < shortest * linear.scale) return undefined;
    const width = g.convert(divisor, Type.F64);
    integers.assume(dividend);
    integers.assume(divisor, Infinity, Speculation.LongLines);
    if (!isConstant(divisor))
      integers.require(g.apply(Op.Le, g.constant(Type.F64, shortest * linear.scale), width), Speculation.LongLines);
    const start = this.#atRunStart(linear, LINE);
    const quotient = g.apply(rounding, g.apply(Op.Div, start, width));
    const multiple = g.apply(Op.Mul, quotient, width);
    let end = g.apply(Op.Add, multiple, width);
    // Below zero, a quotient that is rounded towards zero changes one row after each multiple.
    if (rounding === NodeOp.Truncate && !whole.nonNegative) {
      end = g.select(Type.F64, g.apply(Op.Lt, start, 0), g.apply(Op.Min, g.apply(Op.Add, multiple, 1), 0), end);
    }
    this.#isBelow(linear, end, LINE);
    return quotient;
  }

  #remainder(dividend: Node, divisor: Node): Node | undefined {
    const g = this.#g;
    const { type } = dividend;
    const isFloored = !isFloat(type) || this.#integers.of(dividend)?.nonNegative;
    const quotient = this.#quotient(dividend, divisor, isFloored ? Op.Floor : NodeOp.Truncate);
    const multiple = quotient && g.convert(g.apply(Op.Mul, quotient, g.convert(divisor, Type.F64)), type);
    return multiple && g.node(NodeOp.Remainder, type, [dividend, divisor, multiple], RemainderKind.InRun);
  }

  readonly rule: Rule = (node, args) => {
    const g = this.#g;
    const { op, type } = node;
    const [a, b] = args;
    if (!a || !args.some((arg) => arg.varying)) return this.#uniformRemainder(node, args);
    if (op === NodeOp.Lookup) return this.#lookup(node, args);
    if (op === NodeOp.InBounds) {
      const linear = this.#indexForm(a, b);
      return linear && this.#isWithin(linear, b, 0);
    }
    if (isComparison(op)) return this.#comparison(op, args);
    if (op === NodeOp.Remainder) return this.#remainder(a, b);
    let quotient: Node | undefined;
    if (op === Op.Floor || op === NodeOp.Truncate || op === NodeOp.ToInt32) {
      const division = asDivision(g, a);
      quotient = division && this.#quotient(...division, op === Op.Floor ? op : NodeOp.Truncate);
      if (quotient && op === NodeOp.ToInt32) return g.node(op, type, [quotient], Known.Whole + Known.Small);
    } else if (this.#hasLookups && SIZES[type] === 4 && !isFloat(type) && b && isConstant(b)) {
      // `i >> 8` and `i & 255`.
      if (op === Op.ShiftRight && b.value < 30) quotient = this.#quotient(a, g.constant(type, 2 ** b.value), Op.Floor);
      const isMask = op === Op.And && b.value < 2 ** 30 && Number.isInteger(Math.log2(b.value + 1));
      if (isMask) return this.#remainder(a, g.constant(type, b.value + 1));
    }
    return quotient && g.convert(quotient, type);
  };

  /** As in `(y + 1) % h`. The general remainder would count as varying. */
  #uniformRemainder({ op, type }: Node, args: readonly Node[]): Node | undefined {
    if (op !== NodeOp.Remainder || args[0].runLevel === 0) return undefined;
    const simple = this.#g.node(op, type, args, RemainderKind.Simple);
    if (!this.#integers.of(simple)) return undefined;
    this.#integers.assume(simple);
    return simple;
  }

  readonly finish = (effects: Effects): Effects => {
    const g = this.#g;
    const runEnds = this.#boundaries.map((boundaries) =>
      [...boundaries].reduce(
        (end, [boundary, isAhead]) => g.select(Type.F64, and(g, isAhead, g.apply(Op.Lt, boundary, end)), boundary, end),
        g.constant(Type.F64, MAX_INT32),
      ),
    );
    const { fault } = effects;
    const possible = fault && runEnds.length > 0 ? uniformBound(g, fault.when) : undefined;
    const isKnown = possible && constantOf(possible) !== true;
    return this.#integers.withPreconditions({
      ...effects,
      runEnds,
      fault: isKnown ? fault && { ...fault, possible } : fault,
    });
  };
}

export function splitRuns(program: Program, { without }: PassOptions): Program {
  if (without & Speculation.SmallIntegers || !hasAny(program, NodeOp.Index) || isOrdered(program)) return program;
  const isWorthIt =
    hasAny(program, NodeOp.Lookup) || (program.nodes.length <= FEW_NODES && !hasAny(program, NodeOp.Loop));
  if (!isWorthIt || !hasAny(program, NodeOp.Lookup, NodeOp.Remainder, Op.Floor, NodeOp.Truncate, NodeOp.ToInt32))
    return program;
  const rewriter = new Rewriter(program);
  const { rule, finish } = new RunSplitter(program, rewriter, !(without & Speculation.LongLines));
  return rewriter.rewrite(rule, finish);
}
