// From coordinates to cells, two at a time. No step can put two coordinates out of order, so whatever the rounding,
// the rows between two coordinates lie between the cells of those.
import { Index, LAST_CELL, ROUNDER } from './codes';

/** Two elements as f64. */
export function loadTwo<T>(at: usize): v128 {
  return sizeof<T>() == 4 ? f64x2.promote_low_f32x4(v128.load64_zero(at)) : v128.load(at);
}

function scaled(index: usize, axis: usize, coordinates: v128): v128 {
  const origin = v128.load64_splat(index + 8 * axis, Index.Origins);
  return f64x2.mul(f64x2.sub(coordinates, origin), v128.load64_splat(index + 8 * axis, Index.Scales));
}

/** The cells, plus `ROUNDER`. NaN gives the lowest. */
export function cellsOrLowest(index: usize, axis: usize, coordinates: v128): v128 {
  const cells = f64x2.pmax(f64x2.splat(-LAST_CELL), scaled(index, axis, coordinates));
  return f64x2.add(f64x2.pmin(f64x2.splat(LAST_CELL), cells), f64x2.splat(ROUNDER));
}

/** The cells, plus `ROUNDER`. NaN gives the highest. */
export function cellsOrHighest(index: usize, axis: usize, coordinates: v128): v128 {
  const cells = f64x2.pmin(f64x2.splat(LAST_CELL), scaled(index, axis, coordinates));
  return f64x2.add(f64x2.pmax(f64x2.splat(-LAST_CELL), cells), f64x2.splat(ROUNDER));
}
