// From coordinates to cells, two at a time. No step can put two coordinates out of order, so whatever the rounding,
// the rows between two coordinates lie between the cells of those.
import { IGNORED_BITS, Index, ROUNDER } from './codes';

/** Two elements as f64. */
export function loadTwo<T>(at: usize): v128 {
  return sizeof<T>() == 4 ? f64x2.promote_low_f32x4(v128.load64_zero(at)) : v128.load(at);
}

/** All ones where a number is neither NaN nor infinite. */
export function areFinite(values: v128): v128 {
  return f64x2.lt(f64x2.abs(values), f64x2.splat(Infinity));
}

/** How many cells from the origin the coordinates would lie if no cell widened. */
export function scaled(index: usize, axis: usize, coordinates: v128): v128 {
  const origin = v128.load64_splat(index + 8 * axis, Index.Origins);
  return f64x2.mul(f64x2.sub(coordinates, origin), v128.load64_splat(index + 8 * axis, Index.Scales));
}

/** All ones where what `scaled` gave is already the cell, before rounding. NaN and the infinities never are. */
export function areNear(index: usize, axis: usize, cells: v128): v128 {
  return f64x2.le(f64x2.abs(cells), v128.load64_splat(index + 8 * axis, Index.Limits));
}

/** The cells for anything that `scaled` gave, before rounding. NaN counts as `forNaN`. */
export function widened(index: usize, axis: usize, given: v128, forNaN: f64): v128 {
  const cells = v128.bitselect(given, f64x2.splat(forNaN), f64x2.eq(given, given));
  const limit = v128.load64_splat(index + 8 * axis, Index.Limits);
  const steps = i64x2.shr_u(i64x2.sub(f64x2.abs(cells), limit), IGNORED_BITS);
  // Adding to the bits of `ROUNDER` adds the same to its value.
  const rounder = f64x2.splat(ROUNDER);
  const distances = f64x2.add(limit, f64x2.sub(i64x2.add(rounder, steps), rounder));
  const signed = v128.bitselect(cells, distances, i64x2.splat(i64.MIN_VALUE));
  return v128.bitselect(cells, signed, areNear(index, axis, cells));
}

/** The cells plus `ROUNDER`, which leaves each as a whole number in its low word. */
export function rounded(cells: v128): v128 {
  return f64x2.add(cells, f64x2.splat(ROUNDER));
}
