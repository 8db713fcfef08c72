// pow. It is computed as exp(y · log |x|), and then corrected for signs and for the results that must be exact.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import { exp } from './exponential.ts';
import { Floats, type Operand } from './floats.ts';
import { log } from './logarithmic.ts';

/** A minimax fit of `log₂((1 + s) / (1 - s)) / s`, as a polynomial in s². Its relative error is 4 × 10⁻¹². */
const LOG2 = [2.885390081790145, 0.9617966732756215, 0.5770835961939363, 0.4116721090643529, 0.3407404619688996];
/** A minimax fit of 2ʳ for |r| up to ½. Its relative error is 2 × 10⁻⁹. */
const EXP2 = [
  1, 0.6931472028550835, 0.24022647913626574, 0.05550332471099774, 0.009618437357816916, 0.0013398874422405858,
  0.0001535336189021179,
];

/**
 * 2 to the power of `y · log₂ x`. An error in that product grows up to a hundredfold in the result, so the polynomials
 * are evaluated in f64. The result is then so close that it rounds to the exact power wherever an f32 holds that.
 */
function singlePower(single: Floats, x: Node, y: Node): Node {
  const { g } = single;
  const f = new Floats(g, Type.F64);
  const parts = single.decompose(x);
  const [mantissa, exponent, power] = [parts.mantissa, parts.exponent, y].map((node) => g.convert(node, Type.F64));
  const s = f.div(f.sub(mantissa, 1), f.add(mantissa, 1));
  const logarithm = f.add(f.mul(s, f.polynomial(f.mul(s, s), LOG2)), exponent);
  // The result is 0 or Infinity beyond these.
  const product = f.clamp(f.mul(logarithm, power), -160, 160);
  const biased = f.add(product, f.exponentOffset);
  const fraction = f.polynomial(f.sub(product, f.sub(biased, f.exponentOffset)), EXP2);
  return g.convert(f.mul(fraction, f.apply(NodeOp.PowerOfTwo, biased)), Type.F32);
}

/**
 * `x ** y` for a whole `x`, as a product of x³², x¹⁶ and so on down to the 32nd root, chosen by the bits of `y`. If an
 * f64 holds the result, it also holds each factor and partial product, so nothing is rounded.
 */
function productOfFactors(f: Floats, x: Node, y: Node): Node {
  const factors = [x];
  for (let k = 0; k < 5; k++) {
    factors.push(f.sqrt(factors[2 * k]));
    factors.unshift(f.mul(factors[0], factors[0]));
  }
  let left = f.abs(y);
  let product: Operand = 1;
  for (const [k, factor] of factors.entries()) {
    const picked = f.apply(Op.Le, 32 / 2 ** k, left);
    left = f.sub(left, f.select(picked, 32 / 2 ** k, 0));
    product = f.mul(product, f.select(picked, factor, 1));
  }
  return f.select(f.less(y, 0), f.div(1, product), product);
}

/**
 * `exp(y · log x)`, except where the result may be a whole number, which must be exact. For a base that is a power of
 * two, that takes an exponent which is a multiple of 1/1024. For another whole base, it takes a multiple of 1/32 that is
 * below 64, since the 64th power of 3 already has too many digits.
 */
function doublePower(f: Floats, x: Node, y: Node): Node {
  const parts = f.decompose(x);
  const logarithm = f.mul(log(f, x), y);
  const near = exp(f, logarithm);
  if (y.op === NodeOp.Constant && !Number.isInteger(y.value * 1024)) return near;
  const binary = f.equal(parts.mantissa, 1);
  const k = f.mul(parts.exponent, y);
  const ofTwo = f.select(f.isWhole(k), f.scale(1, f.clamp(k, -1100, 1100)), near);
  // The last condition leaves out reciprocals of what overflows.
  const fits = f.and(f.isWhole(f.mul(y, 32)), f.less(f.abs(y), 64), f.less(-700, logarithm));
  const exact = f.select(binary, ofTwo, f.select(fits, productOfFactors(f, x, y), near));
  return f.select(f.and(f.isWhole(f.mul(y, 1024)), f.apply(Op.Or, binary, f.isWhole(x))), exact, near);
}

/** For a base that is negative, zero, infinite or NaN. `magnitude` is `|x| ** y`, valid for a finite, nonzero x. */
function unusualPower(f: Floats, x: Node, y: Node, magnitude: Node): Node {
  const size = f.abs(x);
  const ordinary = f.isOrdinary(size);
  // `y` is NaN where it is neither below nor above 0.
  const extreme = f.select(f.less(y, 0), f.div(1, size), f.select(f.less(0, y), size, y));
  const flipped = f.and(f.equal(f.fraction(f.mul(y, 0.5)), 0.5), f.isNegative(x));
  const real = f.select(ordinary, f.select(f.isWhole(y), magnitude, Number.NaN), extreme);
  return f.select(f.equal(y, 0), 1, f.negateIf(flipped, real));
}

export function pow(f: Floats, x: Node, y: Node): Node {
  if (y.op === NodeOp.Constant && [1, 2, 3, 4].includes(y.value)) {
    const square = f.mul(x, x);
    return y.value < 3 ? [x, square][y.value - 1] : f.mul(square, y.value === 3 ? x : square);
  }
  const magnitude = (f.single ? singlePower : doublePower)(f, f.abs(x), y);
  return f.rarely(f.g.not(f.isOrdinary(x)), unusualPower(f, x, y, magnitude), magnitude);
}

/** `pow`, with a division or a square root for the constant exponents that distances are raised to. */
export function powOrRoot(f: Floats, x: Node, y: Node): Node {
  if (y.op !== NodeOp.Constant) return pow(f, x, y);
  if (y.value === -1) return f.div(1, x);
  if (![0.5, 1.5].includes(Math.abs(y.value))) return pow(f, x, y);
  // Unlike `sqrt`, `pow` drops the signs of -Infinity and -0.
  const base = f.select(f.equal(x, -Infinity), Infinity, f.add(x, 0));
  const root = y.value < 0 ? f.div(1, f.sqrt(base)) : f.sqrt(base);
  return Math.abs(y.value) < 1 ? root : f.apply(y.value < 0 ? Op.Div : Op.Mul, root, base);
}
