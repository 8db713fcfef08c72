// exp and expm1, and sinh, cosh and tanh, which follow from them.

import type { Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import { type Floats, factorial } from './floats.ts';

/** The true ln 2, less `Math.LN2`. */
export const LN2_REST = 2.3190468138462996e-17;

/** A minimax fit of `(eʳ - 1) / r` for |r| up to ln 2 / 2. The relative error that it leaves in eʳ is 0.77 × 2⁻²³. */
const EXP_SINGLE = [
  0.9999997070139922, 0.49999149192570547, 0.16667636582380715, 0.04189797539225549, 0.008290306113893909,
];

/** `x - k · ln 2`. */
function lessMultipleOfLn2(f: Floats, x: Node, k: Node): Node {
  return f.reduce(x, k, f.splitForExponent(Math.LN2, LN2_REST));
}

function expOfReduced(f: Floats, r: Node): Node {
  return f.single ? f.polynomial(r, [1, ...EXP_SINGLE]) : f.series(r, 13, (n) => 1 / factorial(n));
}

/** eˣ is `2ᵏ · eʳ`, where k is the whole number nearest to `x / ln 2`. */
export function exp(f: Floats, given: Node): Node {
  const { exponentOffset } = f;
  // The result is 0 or Infinity beyond these.
  const x = f.single ? f.clamp(given, -105, 89) : f.clamp(given, -746, 710);
  // Adding and subtracting this rounds to a whole number, and is quicker than the instruction for that.
  const rounder = 1.5 * 2 ** f.fractionBits;
  const k = f.sub(f.add(f.mul(x, Math.LOG2E), rounder), rounder);
  // 2ᵏ is applied as two factors, because a single power of two cannot be subnormal or infinite.
  const half = f.add(f.mul(x, Math.LOG2E / 2), exponentOffset);
  const otherHalf = f.add(f.sub(k, half), 2 * exponentOffset);
  const fraction = expOfReduced(f, lessMultipleOfLn2(f, x, k));
  return f.mul(f.mul(fraction, f.apply(NodeOp.PowerOfTwo, half)), f.apply(NodeOp.PowerOfTwo, otherHalf));
}

/** `(eˣ - 1) / 4`. Dividing by 4 keeps it finite for as long as `sinh` and `cosh` are. Past that, `x` is clamped. */
function quarterExpm1(f: Floats, given: Node): Node {
  const x = f.clamp(given, -40, (f.bias + 2.2) * Math.LN2);
  const k = f.nearest(f.mul(x, Math.LOG2E));
  const rest = lessMultipleOfLn2(f, x, k);
  const higher = f.series(rest, f.single ? 5 : 11, (n) => 1 / factorial(n + 2));
  const power = f.powerOfTwo(k, -2);
  return f.add(f.mul(power, f.add(rest, f.mul(f.mul(rest, rest), higher))), f.sub(power, 0.25));
}

/** For a function that is `x` itself near 0. This keeps the sign of a zero, and the last bits of a subnormal. */
export function unlessTiny(f: Floats, x: Node, result: Node): Node {
  return f.select(f.less(f.abs(x), 2 ** -60), x, result);
}

export function expm1(f: Floats, x: Node): Node {
  return unlessTiny(f, x, f.mul(quarterExpm1(f, x), 4));
}

/** `(eᵃ - 1) / 2` and `1 - e⁻ᵃ`, where a is |x|. */
function hyperbolicParts(f: Floats, x: Node): { rising: Node; falling: Node } {
  const quarter = quarterExpm1(f, f.abs(x));
  return { rising: f.add(quarter, quarter), falling: f.div(quarter, f.add(quarter, 0.25)) };
}

export function sinh(f: Floats, x: Node): Node {
  const { rising, falling } = hyperbolicParts(f, x);
  return unlessTiny(f, x, f.negateIf(f.less(x, 0), f.add(rising, f.mul(falling, 0.5))));
}

export function cosh(f: Floats, x: Node): Node {
  const { rising, falling } = hyperbolicParts(f, x);
  return f.add(f.mul(rising, falling), 1);
}

export function tanh(f: Floats, x: Node): Node {
  const quarter = quarterExpm1(f, f.add(x, x));
  return unlessTiny(f, x, f.div(quarter, f.add(quarter, 0.5)));
}
