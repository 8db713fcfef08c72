// log, log2, log10 and log1p, and asinh, acosh and atanh, which follow from them.

import type { Node } from '../ir/graph.ts';
import { LN2_REST, unlessTiny } from './exponential.ts';
import type { Floats, Parts } from './floats.ts';

/** What the nearest double lacks of log₁₀ 2. */
const LOG10_2_REST = -2.8037281277851704e-18;

/** `2 atanh(s)`, where s is `(m - 1) / (m + 1)`. It is exactly 0 at 1, which keeps the logarithms of powers exact. */
function logOfMantissa(f: Floats, m: Node, terms: number = f.single ? 4 : 10): Node {
  const s = f.div(f.sub(m, 1), f.add(m, 1));
  const z = f.mul(s, s);
  return f.add(
    f.mul(
      f.mul(s, z),
      f.series(z, terms - 1, (n) => 2 / (2 * n + 3)),
    ),
    f.add(s, s),
  );
}

/** `small + exponent · constant`, with the least parts added first. */
function addMultiple(f: Floats, small: Node, exponent: Node, constant: number, rest: number): Node {
  return f.split(constant, rest).reduceRight((sum, part) => f.add(sum, f.mul(exponent, part)), small);
}

/** The natural logarithm of a positive, finite number. */
export function logOfParts(f: Floats, { mantissa, exponent }: Parts, terms?: number): Node {
  return addMultiple(f, logOfMantissa(f, mantissa, terms), exponent, Math.LN2, LN2_REST);
}

/** `result` where `x` is positive and finite, and elsewhere what every logarithm gives. */
function withSpecials(f: Floats, x: Node, result: Node): Node {
  // The root is NaN below 0, and Infinity at Infinity.
  return f.select(f.isOrdinary(x), result, f.select(f.equal(x, 0), -Infinity, f.sqrt(x)));
}

export function log(f: Floats, x: Node): Node {
  return withSpecials(f, x, logOfParts(f, f.decompose(x, true)));
}

export function log2(f: Floats, x: Node): Node {
  const { mantissa, exponent } = f.decompose(x, true);
  return withSpecials(f, x, f.add(f.mul(logOfMantissa(f, mantissa), Math.LOG2E), exponent));
}

export function log10(f: Floats, x: Node): Node {
  const { mantissa, exponent } = f.decompose(x, true);
  const small = f.mul(logOfMantissa(f, mantissa), Math.LOG10E);
  return withSpecials(f, x, addMultiple(f, small, exponent, 0.3010299956639812, LOG10_2_REST));
}

/** `log1p`, but for the sign of a zero. */
function logOfOnePlus(f: Floats, x: Node): Node {
  const sum = f.add(x, 1);
  const roundedAway = f.sub(x, f.sub(sum, 1));
  return withSpecials(f, sum, f.add(logOfParts(f, f.decompose(sum, false)), f.div(roundedAway, sum)));
}

export function log1p(f: Floats, x: Node): Node {
  return unlessTiny(f, x, logOfOnePlus(f, x));
}

/** `log1p(excess)`, where `1 + excess` nears `2x` as `x` grows, and would overflow on the way. */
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
