// The arithmetic that the functions of `Math` are spelled in. Each of them reduces its argument to a small range, where
// a polynomial is enough. Rare arguments get a `select` of their own, so that the usual ones need not pay for them.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';

export type Term = Node | number;

/** Builds one function of `Math`. The arguments have the type of `f`. */
export type Formula = (f: Floats, ...args: Node[]) => Node;

export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** Adds operations on one float type to a graph. */
export class Floats {
  readonly g: Graph;
  readonly type: Type;
  /** Whether the type is f32. */
  readonly single: boolean;
  readonly fractionBits: number;
  readonly bias: number;

  constructor(g: Graph, type: Type) {
    this.g = g;
    this.type = type;
    this.single = type === Type.F32;
    this.fractionBits = this.single ? 23 : 52;
    this.bias = this.single ? 127 : 1023;
  }

  apply(op: Operation, a: Term, ...rest: Term[]): Node {
    return this.g.apply(op, typeof a === 'number' ? this.g.constant(this.type, a) : a, ...rest);
  }

  add(a: Term, b: Term): Node {
    return this.apply(Op.Add, a, b);
  }

  sub(a: Term, b: Term): Node {
    return this.apply(Op.Sub, a, b);
  }

  mul(a: Term, b: Term): Node {
    return this.apply(Op.Mul, a, b);
  }

  div(a: Term, b: Term): Node {
    return this.apply(Op.Div, a, b);
  }

  abs(x: Node): Node {
    return this.apply(Op.Abs, x);
  }

  sqrt(x: Node): Node {
    return this.apply(Op.Sqrt, x);
  }

  floor(x: Node): Node {
    return this.apply(Op.Floor, x);
  }

  less(a: Term, b: Term): Node {
    return this.apply(Op.Lt, a, b);
  }

  equal(a: Term, b: Term): Node {
    return this.apply(Op.Eq, a, b);
  }

  and(...conditions: Node[]): Node {
    return conditions.reduce((a, b) => this.apply(Op.And, a, b));
  }

  select(condition: Node, ifTrue: Term, ifFalse: Term): Node {
    return this.g.select(this.type, condition, ifTrue, ifFalse);
  }

  clamp(x: Node, low: number, high: number): Node {
    return this.apply(Op.Min, this.apply(Op.Max, x, low), high);
  }

  nearest(x: Node): Node {
    return this.floor(this.add(x, 0.5));
  }

  fraction(x: Node): Node {
    return this.sub(x, this.floor(x));
  }

  negateIf(condition: Node, x: Node): Node {
    return this.select(condition, this.apply(Op.Neg, x), x);
  }

  /** True for the infinities too. */
  isWhole(x: Node): Node {
    return this.equal(this.floor(x), x);
  }

  /** True for -0 too, at the price of a division. */
  isNegative(x: Node): Node {
    return this.less(this.add(x, this.div(1, x)), 0);
  }

  /** Whether `x` is finite and above `low`. */
  isOrdinary(x: Node, low: number = 0): Node {
    return this.and(this.less(low, x), this.less(x, Infinity));
  }

  /** The coefficients begin with the constant one, and are at least two. */
  polynomial(x: Node, coefficients: readonly number[]): Node {
    let sum: Term = coefficients[coefficients.length - 1];
    for (let n = coefficients.length - 2; n >= 0; n--) sum = this.add(this.mul(x, sum), coefficients[n]);
    return sum as Node;
  }

  /** The sum of `coefficient(n) · xⁿ` for n from 0 to `last`. */
  series(x: Node, last: number, coefficient: (n: number) => number): Node {
    return this.polynomial(
      x,
      Array.from({ length: last + 1 }, (_, n) => coefficient(n)),
    );
  }

  /**
   * A constant near 1 as three parts, the first two so short that their products with a whole number are exact.
   * `rest` is what the nearest double lacks of the constant.
   */
  split(constant: number, rest: number): number[] {
    const unit = 2 ** (this.single ? -10 : -26);
    const high = Math.floor(constant / unit) * unit;
    const middle = Math.floor((constant - high) / (unit * unit)) * unit * unit;
    return [high, middle, constant - high - middle + rest];
  }

  /** `x - multiple · constant`, without losing the digits that cancel. */
  reduce(x: Node, multiple: Node, constant: number, rest: number): Node {
    return this.split(constant, rest).reduce((left, part) => this.sub(left, this.mul(multiple, part)), x);
  }

  /** For a whole `k` in the range of normal exponents. The addition leaves the biased exponent in the lowest bits. */
  powerOfTwo(k: Node, shift: number = 0): Node {
    return this.apply(NodeOp.PowerOfTwo, this.add(k, 2 ** this.fractionBits + this.bias + shift));
  }

  /** `x · 2ᵏ`. It takes two factors, since one cannot reach the subnormals or Infinity. */
  scale(x: Term, k: Node): Node {
    const half = this.floor(this.mul(k, 0.5));
    return this.mul(this.mul(x, this.powerOfTwo(half)), this.powerOfTwo(this.sub(k, half)));
  }

  /** A positive, finite `x` as `mantissa · 2^exponent`, with the mantissa from √½ to √2. */
  decompose(x: Node, maybeSubnormal: boolean): Parts {
    const { fractionBits, bias } = this;
    const unit = 2 ** fractionBits;
    const subnormal = maybeSubnormal && this.less(x, 2 ** (1 - bias));
    const normal = subnormal ? this.mul(x, this.select(subnormal, unit, 1)) : x;
    const offset = subnormal ? this.select(subnormal, unit + bias + fractionBits, unit + bias) : unit + bias;
    // `Mantissa` clears the bits of its second operand and sets those of its third; `Exponent` adds to its second.
    const mantissa = this.apply(NodeOp.Mantissa, normal, -Infinity, 1);
    const large = this.select(this.less(Math.SQRT2, mantissa), 1, 0);
    return {
      mantissa: this.mul(mantissa, this.sub(1, this.mul(large, 0.5))),
      exponent: this.add(this.sub(this.apply(NodeOp.Exponent, normal, unit), offset), large),
    };
  }
}

export interface Parts {
  readonly mantissa: Node;
  readonly exponent: Node;
}
