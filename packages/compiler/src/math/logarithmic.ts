// log, log2, log10 and log1p, and asinh, acosh and atanh, which follow from them.

import type { Node } from '../ir/graph.ts';
import { LN2_REST, unlessTiny } from './exponential.ts';
import type { Floats } from './floats.ts';

/** The true log₁₀ 2, less the nearest f64. */
const LOG10_2_REST = -2.8037281277851704e-18;

/** A minimax fit of `(2 atanh(s) - 2s) / s³`, as a polynomial in s². */
const ATANH_SINGLE = [0.6666677641520228, 0.39977536971426064, 0.2987186245804947];

/** `2 atanh(s)`, where s is `(m - 1) / (m + 1)`. It is exactly 0 at 1, which keeps the logarithms of powers exact. */
function logOfMantissa(f: Floats, m: Node): Node {
  const s = f.div(f.sub(m, 1), f.add(m, 1));
  const z = f.mul(s, s);
  const higher = f.single ? f.polynomial(z, ATANH_SINGLE) : f.series(z, 9, (n) => 2 / (2 * n + 3));
  return f.add(f.mul(f.mul(s, z), higher), f.add(s, s));
}

/** `small + exponent · constant`, with the smallest parts added first. */
function addMultiple(f: Floats, small: Node, exponent: Node, constant: number, rest: number): Node {
  return f.splitForExponent(constant, rest).reduceRight((sum, part) => f.add(sum, f.mul(exponent, part)), small);
}

export function log(f: Floats, x: Node): Node {
  const { mantissa, exponent } = f.decompose(x);
  return addMultiple(f, logOfMantissa(f, mantissa), exponent, Math.LN2, LN2_REST);
}

export function log2(f: Floats, x: Node): Node {
  const { mantissa, exponent } = f.decompose(x);
  return f.add(f.mul(logOfMantissa(f, mantissa), Math.LOG2E), exponent);
}

export function log10(f: Floats, x: Node): Node {
  const { mantissa, exponent } = f.decompose(x);
  const small = f.mul(logOfMantissa(f, mantissa), Math.LOG10E);
  return addMultiple(f, small, exponent, 0.3010299956639812, LOG10_2_REST);
}

/** `log1p`, except for the sign of a zero. */
function logOfOnePlus(f: Floats, x: Node): Node {
  const sum = f.add(x, 1);
  const roundedAway = f.sub(x, f.sub(sum, 1));
  return f.add(log(f, sum), f.select(f.isOrdinary(sum), f.div(roundedAway, sum), 0));
}

export function log1p(f: Floats, x: Node): Node {
  return unlessTiny(f, x, logOfOnePlus(f, x));
}

/** `log1p(excess)`. For a huge `x`, `excess` is about 2x but may have overflowed, so `log x + ln 2` is used. */
function logOfNearlyDouble(f: Floats, x: Node, excess: Node): Node {
  const huge = f.less(2 ** 60, x);
  return f.add(logOfOnePlus(f, f.select(huge, x, excess)), f.select(huge, Math.LN2, 0));
}

export function asinh(f: Floats, x: Node): Node {
  const [size, square] = [f.abs(x), f.mul(x, x)];
  const excess = f.add(size, f.div(square, f.add(f.sqrt(f.add(square, 1)), 1)));
  return unlessTiny(f, x, f.negateIf(f.less(x, 0), logOfNearlyDouble(f, size, excess)));
}

export function acosh(f: Floats, x: Node): Node {
  const above = f.sub(x, 1);
  const excess = f.add(above, f.sqrt(f.mul(above, f.add(x, 1))));
  return f.select(f.less(x, 1), Number.NaN, logOfNearlyDouble(f, x, excess));
}

export function atanh(f: Floats, x: Node): Node {
  const size = f.abs(x);
  const doubled = logOfOnePlus(f, f.div(f.add(size, size), f.sub(1, size)));
  return unlessTiny(f, x, f.mul(doubled, f.select(f.less(x, 0), -0.5, 0.5)));
}
