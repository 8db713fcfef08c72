// Segments with a handle at each end, in time and value. packages/curves/src/plain-bezier.ts does the same steps.
import { Limit } from './codes';

function times3(v: v128): v128 {
  return f32x4.mul(v, f32x4.splat(3));
}

/** The share of the segment that a handle's time reaches over. The cap keeps a product of two finite. */
function reach(time: v128, span: v128): v128 {
  return f32x4.pmin(f32x4.abs(f32x4.div(time, span)), f32x4.splat(<f32>Limit.Reach));
}

/**
 * The parameter at which the curve's time is `u`, for handles that reach over `a` and `b`. Newton's method, with a
 * bisection for each step that would leave the bracket. A lane that has arrived stays put, whatever the others do.
 */
function solve(u: v128, a: v128, b: v128): v128 {
  const c1 = times3(a);
  const c3 = f32x4.sub(f32x4.add(c1, times3(b)), f32x4.splat(2));
  const c2 = f32x4.sub(f32x4.sub(f32x4.splat(1), c1), c3);
  let s = u;
  let low = f32x4.splat(0);
  let high = f32x4.splat(1);
  for (let step = 0; step < Limit.Steps; step++) {
    const cubic = f32x4.mul(c3, s);
    const square = f32x4.add(cubic, c2);
    const linear = f32x4.add(f32x4.mul(square, s), c1);
    const error = f32x4.sub(f32x4.mul(linear, s), u);
    const far = f32x4.gt(f32x4.abs(error), f32x4.splat(1 / <f32>Limit.Precision));
    if (!v128.any_true(far)) break;
    const past = f32x4.gt(error, f32x4.splat(0));
    low = v128.bitselect(low, s, past);
    high = v128.bitselect(s, high, past);
    const slope = f32x4.add(f32x4.mul(f32x4.add(cubic, square), s), linear);
    const newton = f32x4.sub(s, f32x4.div(error, slope));
    const inside = v128.and(f32x4.lt(low, newton), f32x4.lt(newton, high));
    const middle = f32x4.mul(f32x4.add(low, high), f32x4.splat(0.5));
    s = v128.bitselect(v128.bitselect(newton, middle, inside), s, far);
  }
  return s;
}

/** The value at the fraction `u` of a segment. Handles are relative to their keys. */
export function bezier(
  from: v128,
  to: v128,
  outValue: v128,
  inValue: v128,
  outTime: v128,
  inTime: v128,
  u: v128,
  span: v128,
): v128 {
  const one = f32x4.splat(1);
  const a = reach(outTime, span);
  const b = reach(inTime, span);
  // The curve would turn back in time if a + b - √ab were above 1. Both handles then shrink until it is 1.
  const scale = f32x4.div(one, f32x4.pmax(f32x4.sub(f32x4.add(a, b), f32x4.sqrt(f32x4.mul(a, b))), one));
  const s = solve(f32x4.pmin(f32x4.pmax(u, f32x4.splat(0)), one), f32x4.mul(a, scale), f32x4.mul(b, scale));
  const rest = f32x4.sub(one, s);
  const wTo = f32x4.mul(f32x4.mul(s, s), f32x4.sub(f32x4.splat(3), f32x4.add(s, s)));
  const handles = f32x4.add(f32x4.mul(outValue, rest), f32x4.mul(inValue, s));
  const bend = f32x4.mul(handles, f32x4.mul(times3(f32x4.mul(s, rest)), scale));
  return f32x4.add(f32x4.add(from, f32x4.mul(f32x4.sub(to, from), wTo)), bend);
}
