// Times outside a curve's keys, folded back among them. `wrapNow` in packages/curves/src/plain.ts does the same steps.
import { Clock, Wrap } from './codes';

/** Two times, in f64 so that a loop stays smooth after days. */
function fold(wrap: i32, time: v128, first: v128, last: v128): v128 {
  const span = f64x2.sub(last, first);
  const cycle = wrap == Wrap.Mirror ? f64x2.add(span, span) : span;
  const passed = f64x2.sub(time, first);
  let phase = f64x2.sub(passed, f64x2.mul(f64x2.floor(f64x2.div(passed, cycle)), cycle));
  if (wrap == Wrap.Mirror) phase = f64x2.pmin(phase, f64x2.sub(cycle, phase));
  return f64x2.pmin(f64x2.pmax(f64x2.add(first, phase), first), last);
}

function low(v: v128): v128 {
  return f64x2.promote_low_f32x4(v);
}

function high(v: v128): v128 {
  return low(f32x4.shuffle(v, v, 2, 3, 2, 3));
}

function join(low: v128, high: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
}

/** A curve whose keys all have one time has nothing to repeat. */
function wraps(now: v128, first: v128, last: v128): v128 {
  return v128.and(v128.or(f32x4.lt(now, first), f32x4.gt(now, last)), f32x4.lt(first, last));
}

/** Sets each of the clocks, which lie `step` bytes apart, to `exact`, which is `time + residue`. */
export function setClocks(
  wrap: i32,
  clocks: usize,
  step: usize,
  curves: u32,
  exact: f64,
  time: f32,
  residue: f32,
): void {
  const now = f32x4.splat(time);
  for (let left = <i32>curves; left > 0; left -= 4, clocks += step) {
    const first = v128.load(clocks, Clock.First);
    const last = v128.load(clocks, Clock.Last);
    const lower = fold(wrap, f64x2.splat(exact), low(first), low(last));
    const upper = fold(wrap, f64x2.splat(exact), high(first), high(last));
    const folded = join(lower, upper);
    const lost = join(f64x2.sub(lower, low(folded)), f64x2.sub(upper, high(folded)));
    const outside = wraps(now, first, last);
    v128.store(clocks, v128.bitselect(folded, now, outside), Clock.Time);
    v128.store(clocks, v128.bitselect(lost, f32x4.splat(residue), outside), Clock.Residue);
  }
}

/** Folds `rows` times, and up to three more, for the curve whose first and last keys are at these addresses. */
export function wrapTimes(wrap: i32, firstKey: usize, lastKey: usize, times: usize, rows: u32, out: usize): void {
  const first = v128.load32_splat(firstKey);
  const last = v128.load32_splat(lastKey);
  for (let at: usize = 0; at < 4 * rows; at += 16) {
    const now = f32x4.pmin(f32x4.pmax(v128.load(times + at), f32x4.splat(-f32.MAX_VALUE)), f32x4.splat(f32.MAX_VALUE));
    const folded = join(fold(wrap, low(now), low(first), low(last)), fold(wrap, high(now), low(first), low(last)));
    v128.store(out + at, v128.bitselect(folded, now, wraps(now, first, last)));
  }
}
