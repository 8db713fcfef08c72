// exp and expm1, and sinh, cosh and tanh, which follow from them.

import type { Node } from '../ir/graph.ts';
import { type Floats, factorial } from './floats.ts';

/** What the nearest double lacks of ln 2. */
export const LN2_REST = 2.3190468138462996e-17;

/** `x` as `k · ln 2 + rest`, with a whole `k`. */
function reduceByLn2(f: Floats, x: Node): { k: Node; rest: Node } {
  const k = f.nearest(f.mul(x, Math.LOG2E));
  return { k, rest: f.reduce(x, k, Math.LN2, LN2_REST) };
}

function degreeOf(f: Floats): number {
  return f.single ? 7 : 13;
}

/** `eˣ` as `fraction · 2ᵏ`, for a result that is to be an f32 if `single`. */
export function expParts(f: Floats, x: Node, single: boolean, degree: number): { fraction: Node; k: Node } {
  // The result is 0 or Infinity beyond these.
  const { k, rest } = reduceByLn2(f, single ? f.clamp(x, -105, 89) : f.clamp(x, -746, 710));
  return { fraction: f.series(rest, degree, (n) => 1 / factorial(n)), k };
}

export function exp(f: Floats, x: Node): Node {
  const { fraction, k } = expParts(f, x, f.single, degreeOf(f));
  return f.scale(fraction, k);
}

/** `(eˣ - 1) / 4`. The quarter keeps it finite up to where `sinh` and `cosh` overflow, and it grows no further. */
function quarterExpm1(f: Floats, x: Node): Node {
  const { k, rest } = reduceByLn2(f, f.clamp(x, -40, (f.bias + 2.2) * Math.LN2));
  const higher = f.series(rest, degreeOf(f) - 2, (n) => 1 / factorial(n + 2));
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
