// The values that a kernel's body computes with. A method records an operation; it computes nothing.

import {
  atan2,
  BOOL,
  cos,
  divide,
  exp,
  Floats,
  type Formula,
  type Graph,
  log,
  type Node,
  pow,
  roundHalfUp,
  shift,
  sin,
} from '../../compiler/src/index.ts';
import type { bool, f32, f64, i8, i16, i32, u8, u16, u32 } from '../../core/src/index.ts';
import { FLOATS, isFloat, isSigned, NUMBERS, Op } from '../../core/src/internal.ts';
import {
  BOOLS,
  choose,
  convert,
  literalTerm,
  nodeOf,
  operate,
  type Term,
  typeInKernel,
  unify,
  WHOLE_NUMBERS,
} from './terms.ts';
import { checkCurrent, expectUse, noteUse } from './usage.ts';

export type Float = f32 | f64;
export type Integer = i8 | u8 | i16 | u16 | i32 | u32;
export type Numeric = Float | Integer;

/** The leaves that kernels compute with. */
export type KernelLeaf = Numeric | bool;

/** An expression of type `T`, or a constant. */
export type Operand<T extends KernelLeaf> = Expr<T> | (T extends bool ? boolean : number);

declare const LEAF: unique symbol;

export function expressionOf<T extends KernelLeaf>(graph: Graph, term: Term): Expr<T> {
  return new Expr<T>(graph as never, term as never);
}

/** A value of type `T` in every row. The operands of one operation have one type, which JS numbers take on. */
export class Expr<out T extends KernelLeaf> {
  declare readonly [LEAF]: T;
  readonly #graph: Graph;
  readonly #term: Term;

  /** What an expression or a constant stands for in `graph`. Only the type of this class is public. */
  static termOf(what: string, graph: Graph, value: unknown): Term {
    checkCurrent(what, value instanceof Expr ? value.#graph : graph);
    if (!(value instanceof Expr)) return literalTerm(what, graph, value);
    noteUse(value);
    return value.#term;
  }

  constructor(graph: never, term: never) {
    this.#graph = graph;
    this.#term = term;
  }

  /** What the method `name` gives. `make` is handed the terms of this expression and of the operands. */
  #result<R extends KernelLeaf>(
    name: string,
    operands: unknown[],
    make: (what: string, terms: Term[]) => Term,
  ): Expr<R> {
    const what = `kernel: ${name}`;
    const terms = [this, ...operands].map((operand) => Expr.termOf(what, this.#graph, operand));
    const result = expressionOf<R>(this.#graph, make(what, terms));
    expectUse(result, `the result of ${name}()`);
    return result;
  }

  #build<R extends KernelLeaf>(
    name: string,
    allowed: number,
    operands: unknown[],
    make: (g: Graph, ...nodes: Node[]) => Node,
  ): Expr<R> {
    return this.#result(name, operands, (what, terms) =>
      operate(what, terms, allowed, (nodes) => make(this.#graph, ...nodes)),
    );
  }

  #compare(name: string, allowed: number, op: Op, operand: unknown, swapped: boolean = false): Expr<bool> {
    return this.#result(name, [operand], (what, terms) => {
      const [a, b] = unify(what, terms, allowed);
      return swapped ? this.#graph.apply(op, b, a) : this.#graph.apply(op, a, b);
    });
  }

  #apply<R extends KernelLeaf>(name: string, allowed: number, op: Op, ...operands: unknown[]): Expr<R> {
    return this.#build(name, allowed, operands, (g, a, ...rest) => g.apply(op, a, ...rest));
  }

  #call<R extends KernelLeaf>(name: string, formula: Formula, ...operands: unknown[]): Expr<R> {
    return this.#build(name, FLOATS, operands, (g, ...nodes) => formula(new Floats(g, nodes[0].type), ...nodes));
  }

  /** Applies a binary operation to each operand in turn. */
  #chain<R extends KernelLeaf>(name: string, allowed: number, op: Op, operands: unknown[]): Expr<R> {
    return this.#build(name, allowed, operands, (g, ...nodes) => nodes.reduce((a, b) => g.apply(op, a, b)));
  }

  /** `this + b`. Integers wrap. */
  add(this: Expr<Numeric>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('add', NUMBERS, Op.Add, [b, ...more]);
  }

  /** `this - b`. Integers wrap. */
  sub(this: Expr<Numeric>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('sub', NUMBERS, Op.Sub, [b, ...more]);
  }

  /** `this * b`. Integers wrap. */
  mul(this: Expr<Numeric>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('mul', NUMBERS, Op.Mul, [b, ...more]);
  }

  /** `this / b`. Integers truncate; a zero integer divisor is a `RangeError` when the kernel runs, with nothing written. */
  div(this: Expr<Numeric>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#build('div', NUMBERS, [b, ...more], (g, ...nodes) => nodes.reduce((x, y) => divide(g, x, y)));
  }

  /** `this * b + c`, rounded after each step. */
  mulAdd(this: Expr<Numeric>, b: Operand<T>, c: Operand<T>): Expr<T> {
    return this.#build('mulAdd', NUMBERS, [b, c], (g, x, y, z) => g.apply(Op.Add, g.apply(Op.Mul, x, y), z));
  }

  /** The lesser, by the rules of `Math.min`. */
  min(this: Expr<Numeric>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('min', NUMBERS, Op.Min, [b, ...more]);
  }

  /** The greater, by the rules of `Math.max`. */
  max(this: Expr<Numeric>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('max', NUMBERS, Op.Max, [b, ...more]);
  }

  /** `min(max(this, low), high)`. */
  clamp(this: Expr<Numeric>, low: Operand<T>, high: Operand<T>): Expr<T> {
    return this.#build('clamp', NUMBERS, [low, high], (g, x, y, z) => g.apply(Op.Min, g.apply(Op.Max, x, y), z));
  }

  /** `this + (b - this) * t`. */
  lerp(this: Expr<Float>, b: Operand<T>, t: Operand<T>): Expr<T> {
    return this.#build('lerp', FLOATS, [b, t], (g, x, y, z) =>
      g.apply(Op.Add, x, g.apply(Op.Mul, g.apply(Op.Sub, y, x), z)),
    );
  }

  /** `|this|`. The lowest signed integer stays as it is. */
  abs(this: Expr<Numeric>): Expr<T> {
    return this.#build('abs', NUMBERS, [], (g, a) => (isFloat(a.type) || isSigned(a.type) ? g.apply(Op.Abs, a) : a));
  }

  /** `-this`. Integers wrap. */
  neg(this: Expr<Numeric>): Expr<T> {
    return this.#apply('neg', NUMBERS, Op.Neg);
  }

  /** The square root, correctly rounded. */
  sqrt(this: Expr<Float>): Expr<T> {
    return this.#apply('sqrt', FLOATS, Op.Sqrt);
  }

  /** Rounds down. */
  floor(this: Expr<Float>): Expr<T> {
    return this.#apply('floor', FLOATS, Op.Floor);
  }

  /** Rounds up. */
  ceil(this: Expr<Float>): Expr<T> {
    return this.#apply('ceil', FLOATS, Op.Ceil);
  }

  /** Rounds to the nearest integer, and halves up. */
  round(this: Expr<Float>): Expr<T> {
    return this.#build('round', FLOATS, [], roundHalfUp);
  }

  /** The sine of an angle in radians. */
  sin(this: Expr<Float>): Expr<T> {
    return this.#call('sin', sin);
  }

  /** The cosine of an angle in radians. */
  cos(this: Expr<Float>): Expr<T> {
    return this.#call('cos', cos);
  }

  /** e to this power. */
  exp(this: Expr<Float>): Expr<T> {
    return this.#call('exp', exp);
  }

  /** The natural logarithm. */
  log(this: Expr<Float>): Expr<T> {
    return this.#call('log', log);
  }

  /** `this ** exponent`. */
  pow(this: Expr<Float>, exponent: Operand<T>): Expr<T> {
    return this.#call('pow', pow, exponent);
  }

  /** `Math.atan2(this, x)`. */
  atan2(this: Expr<Float>, x: Operand<T>): Expr<T> {
    return this.#call('atan2', atan2, x);
  }

  /** `&` of integers, `&&` of conditions. */
  and(this: Expr<Integer | bool>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('and', WHOLE_NUMBERS | BOOLS, Op.And, [b, ...more]);
  }

  /** `|` of integers, `||` of conditions. */
  or(this: Expr<Integer | bool>, b: Operand<T>, ...more: Operand<T>[]): Expr<T> {
    return this.#chain('or', WHOLE_NUMBERS | BOOLS, Op.Or, [b, ...more]);
  }

  /** `^` of integers, `!==` of conditions. */
  xor(this: Expr<Integer | bool>, b: Operand<T>): Expr<T> {
    return this.#apply('xor', WHOLE_NUMBERS | BOOLS, Op.Xor, b);
  }

  /** `~` of an integer, `!` of a condition. */
  not(this: Expr<Integer | bool>): Expr<T> {
    return this.#build('not', WHOLE_NUMBERS | BOOLS, [], (g, a) => g.not(a));
  }

  /** `this << count`, with the count taken modulo the bits in the type. */
  shiftLeft(this: Expr<Integer>, count: Operand<T>): Expr<T> {
    return this.#build('shiftLeft', WHOLE_NUMBERS, [count], (g, a, b) => shift(g, Op.ShiftLeft, a, b));
  }

  /** `this >> count`, keeping the sign of signed types, with the count taken modulo the bits in the type. */
  shiftRight(this: Expr<Integer>, count: Operand<T>): Expr<T> {
    return this.#build('shiftRight', WHOLE_NUMBERS, [count], (g, a, b) => shift(g, Op.ShiftRight, a, b));
  }

  /** `this < b`. */
  lt(this: Expr<Numeric>, b: Operand<T>): Expr<bool> {
    return this.#compare('lt', NUMBERS, Op.Lt, b);
  }

  /** `this <= b`. */
  le(this: Expr<Numeric>, b: Operand<T>): Expr<bool> {
    return this.#compare('le', NUMBERS, Op.Le, b);
  }

  /** `this > b`. */
  gt(this: Expr<Numeric>, b: Operand<T>): Expr<bool> {
    return this.#compare('gt', NUMBERS, Op.Lt, b, true);
  }

  /** `this >= b`. */
  ge(this: Expr<Numeric>, b: Operand<T>): Expr<bool> {
    return this.#compare('ge', NUMBERS, Op.Le, b, true);
  }

  /** `this === b`. */
  eq(b: Operand<T>): Expr<bool> {
    return this.#compare('eq', NUMBERS | BOOLS, Op.Eq, b);
  }

  /** `this !== b`. */
  ne(b: Operand<T>): Expr<bool> {
    return this.#compare('ne', NUMBERS | BOOLS, Op.Ne, b);
  }

  /** `this ? ifTrue : ifFalse`. Between two JS numbers, it takes the type of the place where it is used. */
  select<R extends KernelLeaf = f32>(
    this: Expr<bool>,
    ifTrue: Expr<R> | number | boolean,
    ifFalse: Expr<R> | number | boolean,
  ): Expr<R> {
    return this.#result('select', [ifTrue, ifFalse], (what, [condition, ...branches]) =>
      choose(what, this.#graph, nodeOf(what, condition, BOOL), branches),
    );
  }

  /** Converts as `simd.convert` does. A condition gives 1 or 0, and `to(bool)` is `ne(0)`. */
  to<R extends KernelLeaf>(leaf: R): Expr<R> {
    return this.#result('to', [], (what, [term]) =>
      convert(this.#graph, term, typeInKernel(`${what}: the type`, leaf)),
    );
  }

  /** Always throws, with the right spelling: JS operators cannot be recorded. */
  [Symbol.toPrimitive](hint?: string): never {
    // JS asks for a string where it needs a property's key.
    throw new TypeError(
      hint === 'string'
        ? 'kernel: an expression cannot be an index, as in grid[p.i], or part of a string: it stands for every row at once. ' +
            'Choose among a few values with p.i.eq(0).select(a, b), fill a field beforehand with simd.gather, or use vectorize'
        : 'kernel: an expression is not a JS number. Write p.x.add(1) for p.x + 1, p.x = p.x.add(p.v) for p.x += p.v, ' +
            'p.x.lt(0) for p.x < 0, and p.x.sqrt() for Math.sqrt(p.x); or use vectorize, which takes plain operators',
    );
  }
}
