// Blends two poses, four nodes at a time.
//
// For unit quaternions a and b at the angle 2φ, and s = 2 × weight − 1, the spherical blend points along
// (a + b) + (b − a) × tan(sφ) / tan φ. With z = tan²φ, which the dot product gives, that ratio is the continued fraction
// s / (1 + c₁z / (1 + c₂z / (1 + …))), where cₖ = (k² − s²) / (4k² − 1). Six terms are within 2e-6 up to half a turn.
import { Pose, Size } from './codes';
import { add, mul, sub, sumOfProducts } from './rows';

function term(k: f32, s: f32): v128 {
  return f32x4.splat((k * k - s * s) / (4 * k * k - 1));
}

/** The dot products of the rotations at two addresses. */
export function dot(a: usize, b: usize): v128 {
  const xy = sumOfProducts(v128.load(a), v128.load(b), v128.load(a, 16), v128.load(b, 16));
  return add(xy, sumOfProducts(v128.load(a, 32), v128.load(b, 32), v128.load(a, 48), v128.load(b, 48)));
}

function mixRow(out: usize, from: usize, to: usize, at: usize, wFrom: v128, wTo: v128): void {
  v128.store(out + at, sumOfProducts(v128.load(from + at), wFrom, v128.load(to + at), wTo));
}

function mixThreeRows(out: usize, from: usize, to: usize, at: usize, wFrom: v128, wTo: v128): void {
  mixRow(out, from, to, at, wFrom, wTo);
  mixRow(out, from, to, at + Size.Row, wFrom, wTo);
  mixRow(out, from, to, at + 2 * Size.Row, wFrom, wTo);
}

/** `weight` is the share of `to`. Rotations may have any length, before and after. */
export function blend(out: usize, from: usize, to: usize, bytes: usize, weight: f32): void {
  const s: f32 = 2 * weight - 1;
  const c1 = term(1, s);
  const c2 = term(2, s);
  const c3 = term(3, s);
  const c4 = term(4, s);
  const c5 = term(5, s);
  const c6 = term(6, s);
  const one = f32x4.splat(1);
  // A cubic rotation can pass through zero.
  const tiny = f32x4.splat(1e-15);
  const sign = i32x4.splat(i32.MIN_VALUE);
  const lean = f32x4.splat(s);
  const share = f32x4.splat(weight);
  const rest = f32x4.splat(1 - weight);

  for (const end = out + bytes; out < end; out += Pose.Bytes, from += Pose.Bytes, to += Pose.Bytes) {
    const a = from + Pose.Rotation;
    const b = to + Pose.Rotation;
    const aa = add(dot(a, a), tiny);
    const ab = dot(a, b);
    const lengths = f32x4.sqrt(mul(aa, add(dot(b, b), tiny)));
    const z = f32x4.div(sub(lengths, f32x4.abs(ab)), add(lengths, f32x4.abs(ab)));

    // The fraction from the inside out. Its last division is left to `compose`, which normalizes anyway.
    const n6 = add(one, mul(c6, z));
    const n5 = add(n6, mul(c5, z));
    const n4 = add(n5, mul(mul(c4, z), n6));
    const n3 = add(n4, mul(mul(c3, z), n5));
    const n2 = add(n3, mul(mul(c2, z), n4));
    const n1 = add(n2, mul(mul(c1, z), n3));
    // The second rotation is brought to the first one's length, and to its side, for the shorter arc.
    const match = v128.xor(f32x4.div(aa, lengths), v128.and(ab, sign));
    const wFrom = sub(n1, mul(lean, n2));
    const wTo = mul(add(n1, mul(lean, n2)), match);

    mixThreeRows(out, from, to, Pose.Translation, rest, share);
    mixThreeRows(out, from, to, Pose.Scale, rest, share);
    mixThreeRows(out, from, to, Pose.Rotation, wFrom, wTo);
    mixRow(out, from, to, Pose.Rotation + 3 * Size.Row, wFrom, wTo);
  }
}
