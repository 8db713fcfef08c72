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

/** The cells, plus `ROUNDER`. NaN counts as `forNaN`. */
export function cellsOf(index: usize, axis: usize, coordinates: v128, forNaN: f64): v128 {
  const at = index + 8 * axis;
  const offsets = f64x2.sub(coordinates, v128.load64_splat(at, Index.Origins));
  let cells = f64x2.mul(offsets, v128.load64_splat(at, Index.Scales));
  const limit = v128.load64_splat(at, Index.Limits);
  const areNear = f64x2.le(f64x2.abs(cells), limit);
  if (!i64x2.all_true(areNear)) {
    cells = v128.bitselect(cells, f64x2.splat(forNaN), f64x2.eq(cells, cells));
    const steps = i64x2.shr_u(i64x2.sub(f64x2.abs(cells), limit), IGNORED_BITS);
    // Adding to the bits of `ROUNDER` adds the same to its value.
    const rounder = f64x2.splat(ROUNDER);
    const distances = f64x2.add(limit, f64x2.sub(i64x2.add(rounder, steps), rounder));
    cells = v128.bitselect(cells, v128.bitselect(cells, distances, i64x2.splat(i64.MIN_VALUE)), areNear);
  }
  return f64x2.add(cells, f64x2.splat(ROUNDER));
}
