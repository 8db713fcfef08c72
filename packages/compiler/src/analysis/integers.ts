// Finds the nodes that hold whole numbers, and how large those can be.
//
// JavaScript does `y * w + x` in f64, and nothing about `w` is known when compiling. So a bound is itself a node,
// computed from the uniforms. A pass that relies on one calls `assume`, and the code checks it before its first row.

import { HIGHEST, isFloat, isSigned, LOWEST, Op, Type } from '../../../core/src/internal.ts';
import { BOOL, type Graph, isConstant, type Node } from '../ir/graph.ts';
import { and } from '../ir/logic.ts';
import { NodeOp } from '../ir/operations.ts';
import { type Effects, Speculation } from '../ir/program.ts';
import type { Rewriter } from '../ir/rewrite.ts';
import { asCounter } from './counters.ts';

export interface Whole {
  /** The magnitude to expect. With `isFixed`, it is a bound that holds for every call. */
  readonly estimate: number;
  readonly isFixed: boolean;
  /** Builds the bound, as a uniform f64. */
  readonly bound: () => Node;
  /** The operands that have to be whole and exact too. There are none where the value is taken as it comes. */
  readonly operands: readonly Node[];
  /** Whether it is +0 or more, and whether it may be -0. */
  readonly nonNegative: boolean;
  readonly negativeZero: boolean;
  /** Whether it rests on a float uniform, which may well have a fraction. */
  readonly isGuess: boolean;
}

export const MAX_INT32: number = 2 ** 31 - 2;
const USUAL_ROWS = 2 ** 16;
/** The lanes of the last group may lie past the last row. */
const SPARE_ROWS = 64;
/** Longer chains are not followed, which keeps the stack shallow. */
const MAX_DEPTH = 200;

/** Up to this magnitude, arithmetic on whole numbers is exact in a type, and so is a quotient once it is rounded. */
function capacityOf(type: Type): number {
  return type === Type.F32 ? 2 ** 23 : type === Type.F64 ? 2 ** 50 : Math.min(HIGHEST[type] as number, MAX_INT32);
}

/** The dividend and divisor of a division. The front end turns one by a power of two into a product. */
export function asDivision(g: Graph, { op, type, args }: Node): [Node, Node] | undefined {
  if (op === Op.Div) return [args[0], args[1]];
  const isHalving =
    op === Op.Mul && isConstant(args[1]) && args[1].value < 1 && Number.isInteger(Math.log2(args[1].value));
  return isHalving ? [args[0], g.constant(type, 1 / args[1].value)] : undefined;
}

export class Integers {
  readonly #rewriter: Rewriter;
  readonly #g: Graph;
  readonly #maySpeculate: boolean;
  readonly #known = new Map<Node, Whole | undefined>();
  readonly #arguments = new Map<Node, boolean>();
  /** The lowest limit that has been assumed of each node. */
  readonly #assumed = new Map<Node, number>();
  /** What else must hold for a node to be whole. */
  readonly #needs = new Map<Node, () => Node>();
  readonly #conditions = new Map<Speculation, Set<Node>>();
  #depth = 0;

  /** It is asked about the nodes of the rewriter's new graph. */
  constructor(rewriter: Rewriter, maySpeculate: boolean) {
    this.#rewriter = rewriter;
    this.#g = rewriter.graph;
    this.#maySpeculate = maySpeculate;
  }

  /** Whether a node is computed from uniforms and constants alone, so that it can be checked before any table is in place. */
  isArgument(node: Node): boolean {
    if (node.varying || node.nest || node.runLevel > 0) return false;
    let known = this.#arguments.get(node);
    if (known === undefined) {
      const loads = node.op === NodeOp.Lookup || node.op === NodeOp.Load;
      known = this.#deeper(() => !loads && node.args.every((arg) => this.isArgument(arg))) ?? false;
      this.#arguments.set(node, known);
    }
    return known;
  }

  #deeper<T>(find: () => T): T | undefined {
    if (this.#depth === MAX_DEPTH) return undefined;
    this.#depth++;
    const found = find();
    this.#depth--;
    return found;
  }

  of(node: Node): Whole | undefined {
    if (node.type === BOOL) return undefined;
    if (this.#known.has(node)) return this.#known.get(node);
    // This ends the search where a loop's bound depends on its own counter.
    this.#known.set(node, undefined);
    let whole = this.#deeper(() => this.#derive(node));
    if (this.isArgument(node) && !isConstant(node) && this.#maySpeculate) whole = this.#ofArgument(node, whole);
    const isUnsigned = !isFloat(node.type) && !isSigned(node.type);
    const mayWrap =
      whole?.operands.length && (whole.estimate > capacityOf(node.type) || (isUnsigned && !whole.nonNegative));
    if (mayWrap || !(whole?.isFixed || this.#maySpeculate)) whole = undefined;
    if (!whole && !isFloat(node.type)) {
      this.#needs.delete(node);
      whole = this.#fixed(Math.max(-(LOWEST[node.type] as number), HIGHEST[node.type] as number), isUnsigned);
    }
    this.#known.set(node, whole);
    return whole;
  }

  /** Whether `assume` is likely to hold for this limit. Only an index is expected to be whole without saying so. */
  fits(node: Node, limit: number, isIndex: boolean = false): boolean {
    const whole = this.of(node);
    return whole !== undefined && whole.estimate <= limit && (isIndex || !whole.isGuess);
  }

  /** From now on, the node is a whole number of at most this magnitude, and was computed without rounding or wrapping. */
  assume(node: Node, limit: number = Infinity, speculation: Speculation = Speculation.SmallIntegers): void {
    this.#assume(node, limit, Infinity, speculation);
  }

  /** `implied` is a limit that follows from what has been assumed of a sum that the node is part of. */
  #assume(node: Node, limit: number, implied: number, speculation: Speculation): void {
    const { isFixed, operands, bound } = this.of(node) as Whole;
    const most = operands.length > 0 || isFloat(node.type) ? Math.min(limit, capacityOf(node.type)) : limit;
    if (isFixed || (this.#assumed.get(node) ?? Number.NaN) <= most) return;
    this.#assumed.set(node, Math.min(most, implied));
    if (most < implied) this.require(this.#g.apply(Op.Le, bound(), most), speculation);
    const need = this.#needs.get(node);
    if (need) this.require(need(), speculation);
    const isSum = node.op === Op.Add || node.op === Op.Sub || node.op === NodeOp.Convert;
    for (const operand of operands)
      this.#assume(operand, Infinity, isSum ? Math.min(most, implied) : Infinity, speculation);
  }

  require(condition: Node, speculation: Speculation): void {
    this.#conditions.set(speculation, (this.#conditions.get(speculation) ?? new Set<Node>()).add(condition));
  }

  /** The same effects, with all that was assumed as preconditions. */
  withPreconditions(effects: Effects): Effects {
    const added = Array.from(this.#conditions, ([speculation, all]) => ({
      speculation,
      holds: [...all].reduce((a, b) => and(this.#g, a, b)),
    }));
    return { ...effects, preconditions: [...(effects.preconditions ?? []), ...added] };
  }

  #fixed(estimate: number, nonNegative: boolean, negativeZero: boolean = false): Whole {
    const bound = (): Node => this.#g.constant(Type.F64, estimate);
    return { estimate, isFixed: true, bound, operands: [], nonNegative, negativeZero, isGuess: false };
  }

  #ofArgument(node: Node, derived: Whole | undefined): Whole {
    const g = this.#g;
    const isWhole = !isFloat(node.type) || (derived !== undefined && !derived.isGuess);
    if (isFloat(node.type)) this.#needs.set(node, () => g.apply(Op.Eq, g.apply(Op.Floor, node), node));
    else this.#needs.delete(node);
    return {
      estimate: 1,
      isFixed: false,
      bound: () => g.apply(Op.Abs, g.convert(node, Type.F64)),
      operands: [],
      nonNegative: !isFloat(node.type) && !isSigned(node.type),
      negativeZero: isFloat(node.type) && !(node.op === NodeOp.Convert && !isFloat(node.args[0].type)),
      isGuess: !isWhole,
    };
  }

  /** For an operation whose bound is `op` of its operands' bounds. */
  #combine(op: Op, operands: readonly Node[], signs: (...all: Whole[]) => [boolean, boolean]): Whole | undefined {
    const all = operands.map((operand) => this.of(operand) as Whole);
    if (all.includes(undefined as never)) return undefined;
    const [nonNegative, negativeZero] = signs(...all);
    const fold = (a: number, b: number): number => (op === Op.Add ? a + b : op === Op.Mul ? a * b : Math.max(a, b));
    let built: Node | undefined;
    const bound = (): Node => {
      built ??= all.map((each) => each.bound()).reduce((a, b) => this.#g.apply(op, a, b));
      return built;
    };
    const estimate = all.map((each) => each.estimate).reduce(fold);
    const [isFixed, isGuess] = [all.every((each) => each.isFixed), all.some((each) => each.isGuess)];
    return { estimate, isFixed, bound, operands, nonNegative, negativeZero, isGuess };
  }

  #oneOf(...operands: Node[]): Whole | undefined {
    return this.#combine(Op.Max, operands, (...all) => [
      all.every((a) => a.nonNegative),
      all.some((a) => a.negativeZero),
    ]);
  }

  #product(a: Node, b: Node): Whole | undefined {
    return this.#combine(Op.Mul, [a, b], (x, y) => [x.nonNegative && y.nonNegative, !(x.nonNegative && y.nonNegative)]);
  }

  /** For a remainder, or a quotient that is rounded. The divisor has to be at least 1. */
  #ofDivision(node: Node, dividend: Node, divisor: Node): Whole | undefined {
    const g = this.#g;
    const [a, b] = [this.of(dividend), this.isArgument(divisor) ? this.of(divisor) : undefined];
    if (!a || !b || a.estimate > capacityOf(dividend.type) || (isConstant(divisor) && divisor.value < 1))
      return undefined;
    if (!isConstant(divisor)) this.#needs.set(node, () => g.apply(Op.Le, g.constant(divisor.type, 1), divisor));
    const isRemainder = node.op === NodeOp.Remainder;
    // On integers, a remainder is a mask of the low bits.
    const nonNegative = a.nonNegative || (isRemainder && !isFloat(node.type));
    return {
      estimate: isRemainder ? b.estimate : a.estimate / b.estimate + 1,
      isFixed: a.isFixed && isConstant(divisor),
      bound: isRemainder ? b.bound : () => g.apply(Op.Add, g.apply(Op.Div, a.bound(), b.bound()), 1),
      operands: [dividend, divisor],
      nonNegative,
      negativeZero: !nonNegative,
      isGuess: a.isGuess,
    };
  }

  /** A counter stays between its first value and one step past its limit. */
  #ofCounter(phi: Node): Whole | undefined {
    const counter = asCounter(this.#rewriter.originalOf(phi));
    if (!counter) return undefined;
    const [first, limit] = [counter.first, counter.limit].map(this.#rewriter.copyOf);
    const ends = this.#oneOf(first, limit);
    if (!ends) return undefined;
    const step = Math.abs(counter.step);
    const { nonNegative, negativeZero } = this.of(first) as Whole;
    const bound = (): Node => this.#g.apply(Op.Add, ends.bound(), step);
    return {
      ...ends,
      estimate: ends.estimate + step,
      bound,
      nonNegative: nonNegative && counter.step > 0,
      negativeZero,
    };
  }

  #ofMask({ args }: Node): Whole | undefined {
    const masks = args.map((arg) => this.of(arg) as Whole).filter((mask) => mask.nonNegative && mask.isFixed);
    return masks.length > 0 ? this.#fixed(Math.min(...masks.map(({ estimate }) => estimate)), true) : undefined;
  }

  #ofShiftRight({ args: [a, count] }: Node): Whole | undefined {
    const whole = isConstant(count) ? this.#oneOf(a) : undefined;
    if (!whole) return undefined;
    const estimate = Math.ceil(whole.estimate / 2 ** count.value);
    if (whole.isFixed) return this.#fixed(estimate, whole.nonNegative);
    return {
      ...whole,
      estimate,
      bound: () => this.#g.apply(Op.Add, this.#g.apply(Op.Mul, whole.bound(), 2 ** -count.value), 1),
    };
  }

  #derive(node: Node): Whole | undefined {
    const g = this.#g;
    const { op, type, value, args } = node;
    const [a, b, c] = args;
    switch (op) {
      case NodeOp.Constant:
        return Number.isInteger(value) && Math.abs(value) <= 2 ** 50
          ? this.#fixed(Math.abs(value), value > 0 || Object.is(value, 0), Object.is(value, -0))
          : undefined;
      case NodeOp.Index:
      case NodeOp.RunStart: {
        const bound = (): Node => g.apply(Op.Add, g.node(NodeOp.RowCount, Type.F64, []), SPARE_ROWS);
        return { ...this.#fixed(USUAL_ROWS, true), isFixed: false, bound };
      }
      case NodeOp.Convert:
      case NodeOp.ToIndex:
      case NodeOp.ToInt32:
      case NodeOp.Truncate:
      case Op.Floor: {
        const division = op === NodeOp.Convert || op === NodeOp.ToIndex ? undefined : asDivision(g, a);
        const whole = division ? this.#ofDivision(node, ...division) : this.#oneOf(a);
        return whole && !isFloat(type) ? { ...whole, negativeZero: false } : whole;
      }
      case NodeOp.Remainder:
        return this.#ofDivision(node, a, b);
      case NodeOp.Phi:
        return this.#ofCounter(node);
      case Op.Add:
        return this.#combine(Op.Add, args, (x, y) => [
          x.nonNegative && y.nonNegative,
          x.negativeZero && y.negativeZero,
        ]);
      case Op.Sub:
        return this.#combine(Op.Add, args, (x) => [false, x.negativeZero]);
      case Op.Mul:
        return this.#product(a, b);
      case Op.ShiftLeft:
        return isConstant(b) ? this.#product(a, g.constant(Type.F64, 2 ** b.value)) : undefined;
      case Op.ShiftRight:
        return this.#ofShiftRight(node);
      case Op.Neg:
        return this.#combine(Op.Max, args, () => [false, true]);
      case Op.Abs:
        return this.#combine(Op.Max, args, () => [true, false]);
      case Op.Min:
      case Op.Max:
        return this.#oneOf(a, b);
      case Op.Select:
        return this.#oneOf(b, c);
      case Op.And:
        return isFloat(type) ? undefined : this.#ofMask(node);
      default:
        return undefined;
    }
  }
}
