// The formulas of glTF 2.0. packages/curves/src/plain.ts does the same steps in the same order, for the same bits.
import { the } from '../shared/lanes';
import { Mode } from './codes';

// Modes are passed as types, so that each loop is compiled with only its own formula.
export class Step {
  code(): i32 {
    return Mode.Step;
  }
}
export class Linear {
  code(): i32 {
    return Mode.Linear;
  }
}
export class Slerp {
  code(): i32 {
    return Mode.Slerp;
  }
}
export class Cubic {
  code(): i32 {
    return Mode.Cubic;
  }
}
export class CubicRotation {
  code(): i32 {
    return Mode.CubicRotation;
  }
}
export class Bezier {
  code(): i32 {
    return Mode.Bezier;
  }
}
export class BezierRotation {
  code(): i32 {
    return Mode.BezierRotation;
  }
}

export function is<M>(mode: i32): bool {
  return the<M>().code() == mode;
}

export function hasTangents<M>(): bool {
  return the<M>().code() >= Mode.Cubic;
}

export function isBezier<M>(): bool {
  return the<M>().code() >= Mode.Bezier;
}

export function isNormalized<M>(): bool {
  return is<M>(Mode.CubicRotation) || is<M>(Mode.BezierRotation);
}

export function isPositive(v: v128): v128 {
  return f32x4.gt(v, f32x4.splat(0));
}

function rest(u: v128): v128 {
  return f32x4.sub(f32x4.splat(1), u);
}

function horner(inner: v128, z: v128, term: f32): v128 {
  return f32x4.add(f32x4.mul(inner, z), f32x4.splat(term));
}

/** sin(a) / a from z = a², by its Taylor series: within 4e-8 up to a right angle, and with no trouble at 0. */
function sinc(z: v128): v128 {
  let sum = horner(f32x4.splat(<f32>(-1.0 / 39916800)), z, <f32>(1.0 / 362880));
  sum = horner(sum, z, <f32>(-1.0 / 5040));
  sum = horner(sum, z, <f32>(1.0 / 120));
  sum = horner(sum, z, <f32>(-1.0 / 6));
  return horner(sum, z, 1);
}

/** sin(au) / sin(a). */
function arcWeight(u: v128, arc: v128): v128 {
  const z = f32x4.abs(arc);
  return f32x4.div(f32x4.mul(u, sinc(f32x4.mul(z, f32x4.mul(u, u)))), sinc(z));
}

/** The weight of the second key, at the fraction `u` of a segment. Bézier components share none, and get `u`. */
export function toWeight<M>(u: v128, arc: v128): v128 {
  if (is<M>(Mode.Slerp)) return v128.xor(arcWeight(u, arc), v128.and(arc, i32x4.splat(i32.MIN_VALUE)));
  if (isBezier<M>()) return u;
  if (hasTangents<M>()) return f32x4.mul(f32x4.mul(u, u), f32x4.sub(f32x4.splat(3), f32x4.add(u, u)));
  return u;
}

/** The weight of the first key for `Slerp`, and of its out-tangent for a cubic. Bézier components get `span`. */
export function fromWeight<M>(u: v128, span: v128, arc: v128): v128 {
  if (is<M>(Mode.Slerp)) return arcWeight(rest(u), arc);
  if (isBezier<M>()) return span;
  return f32x4.mul(f32x4.mul(f32x4.mul(u, rest(u)), span), rest(u));
}

/** The weight of the second key's in-tangent, negated. */
export function inWeight(u: v128, span: v128): v128 {
  return f32x4.mul(f32x4.mul(f32x4.mul(u, rest(u)), span), u);
}

/** Adding a share of the difference, where it can be done, keeps a flat segment exactly flat. */
export function mix<M>(from: v128, to: v128, wFrom: v128, wTo: v128): v128 {
  if (is<M>(Mode.Slerp)) return f32x4.add(f32x4.mul(from, wFrom), f32x4.mul(to, wTo));
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), wTo));
}

export function bend(value: v128, outTangent: v128, inTangent: v128, wOut: v128, wIn: v128): v128 {
  return f32x4.add(value, f32x4.sub(f32x4.mul(outTangent, wOut), f32x4.mul(inTangent, wIn)));
}

/** A cubic rotation can pass through zero, which has no direction; there the first key stands in. */
export function normalized(value: v128, squaredLength: v128, from: v128): v128 {
  return v128.bitselect(f32x4.div(value, f32x4.sqrt(squaredLength)), from, isPositive(squaredLength));
}
