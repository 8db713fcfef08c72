// The building blocks of the functions of `Math`. Each function reduces its argument to a small range, where a
// polynomial is accurate enough. Rare arguments are handled behind a branch, so that the usual ones do not pay for them.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { rarely } from '../ir/logic.ts';
import { NodeOp, type Operation } from '../ir/operations.ts';

export type Operand = Node | number;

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

  apply(op: Operation, a: Operand, ...rest: Operand[]): Node {
    return this.g.apply(op, typeof a === 'number' ? this.g.constant(this.type, a) : a, ...rest);
  }

  add(a: Operand, b: Operand): Node {
    return this.apply(Op.Add, a, b);
  }

  sub(a: Operand, b: Operand): Node {
    return this.apply(Op.Sub, a, b);
  }

  mul(a: Operand, b: Operand): Node {
    return this.apply(Op.Mul, a, b);
  }

  div(a: Operand, b: Operand): Node {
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

  less(a: Operand, b: Operand): Node {
    return this.apply(Op.Lt, a, b);
  }

  equal(a: Operand, b: Operand): Node {
    return this.apply(Op.Eq, a, b);
  }

  and(...conditions: Node[]): Node {
    return conditions.reduce((a, b) => this.apply(Op.And, a, b));
  }

  select(condition: Node, ifTrue: Operand, ifFalse: Operand): Node {
    return this.g.select(this.type, condition, ifTrue, ifFalse);
  }

  /** `select`, where `unusual` is computed only if a lane needs it. */
  rarely(condition: Node, unusual: Node, usual: Operand): Node {
    return rarely(this.g, condition, unusual, typeof usual === 'number' ? this.g.constant(this.type, usual) : usual);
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

  /** True for -0 too, which costs a division. */
  isNegative(x: Node): Node {
    return this.less(this.add(x, this.div(1, x)), 0);
  }

  /** Whether `x` is finite and above `low`. */
  isOrdinary(x: Node, low: number = 0): Node {
    return this.and(this.less(low, x), this.less(x, Infinity));
  }

  /** There are at least two coefficients, and the constant term comes first. */
  polynomial(x: Node, coefficients: readonly number[]): Node {
    let sum: Operand = coefficients[coefficients.length - 1];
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
   * A constant near 1 as a sum of positive parts, so that its products with a whole number lose no digits. All but the
   * last part are at most `bits` long, and those products are exact. `rest` is the constant's error as an f64.
   */
  split(constant: number, rest: number, bits: number, count: number): number[] {
    const parts: number[] = [];
    for (let k = 1; k < count; k++) {
      const part = Math.floor(constant * 2 ** (k * bits)) / 2 ** (k * bits);
      parts.push(part);
      constant -= part;
    }
    return [...parts, constant + rest];
  }

  /** `split` into two parts, which is enough where the whole number is a float's exponent. */
  splitForExponent(constant: number, rest: number): number[] {
    return this.split(constant, rest, this.single ? 15 : 40, 2);
  }

  /** `x - multiple · constant`, given the constant's `parts`, without losing the digits that cancel. */
  reduce(x: Node, multiple: Node, parts: readonly number[]): Node {
    return parts.reduce((left: Node, part) => this.sub(left, this.mul(multiple, part)), x);
  }

  /** Adding this to a normal exponent rounds it, and leaves it biased in the lowest bits, as `PowerOfTwo` takes it. */
  get exponentOffset(): number {
    return 2 ** this.fractionBits + this.bias;
  }

  /** 2 to the power of `k + shift`, which must be a whole number in the range of normal exponents. */
  powerOfTwo(k: Node, shift: number = 0): Node {
    return this.apply(NodeOp.PowerOfTwo, this.add(k, this.exponentOffset + shift));
  }

  /** `x · 2ᵏ`. It multiplies twice, because a single power of two cannot be subnormal or infinite. */
  scale(x: Operand, k: Node): Node {
    const half = this.floor(this.mul(k, 0.5));
    return this.mul(this.mul(x, this.powerOfTwo(half)), this.powerOfTwo(this.sub(k, half)));
  }

  /**
   * `x` as `mantissa · 2^exponent`, with the mantissa from √½ to √2. Where `x` is 0, negative or infinite, the mantissa
   * is 1 and the exponent is what `Math.log2` gives.
   */
  decompose(x: Node): Parts {
    const { bias, exponentOffset } = this;
    // Numbers at the two ends of the type's range are first moved away from them.
    const isSmall = this.less(x, 2 ** (2 - bias));
    const isExtreme = this.apply(Op.Or, isSmall, this.less(2 ** (bias - 2), x));
    const isOrdinary = this.isOrdinary(x);
    const moved = this.select(isOrdinary, this.mul(x, this.select(isSmall, 2 ** 64, 2 ** -64)), 1);
    // The square root is NaN below 0, and Infinity at Infinity.
    const special = this.select(this.equal(x, 0), -Infinity, this.sqrt(x));
    const movedOffset = this.sub(exponentOffset, this.select(isOrdinary, this.select(isSmall, -64, 64), special));
    const [normal, offset] = [this.rarely(isExtreme, moved, x), this.rarely(isExtreme, movedOffset, exponentOffset)];
    // `Exponent` gives the sum of its second operand and the biased exponent of its first.
    const biased = this.apply(NodeOp.Exponent, this.mul(normal, Math.SQRT2), 2 ** this.fractionBits);
    const inverse = this.apply(NodeOp.PowerOfTwo, this.sub(2 * exponentOffset, biased));
    return { mantissa: this.mul(normal, inverse), exponent: this.sub(biased, offset) };
  }
}

export interface Parts {
  readonly mantissa: Node;
  readonly exponent: Node;
}
