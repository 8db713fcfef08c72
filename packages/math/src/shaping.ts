// Functions of one number. Those that GLSL has take their arguments in its order.
import { uses } from '../../vectorize/src/internal.ts';

/** `x`, brought into the range from `low` to `high`. */
export function clamp(x: number, low: number, high: number): number {
  return Math.min(Math.max(x, low), high);
}

/** Goes from `a` to `b` as `t` goes from 0 to 1, and on in a straight line. */
export function mix(a: number, b: number, t: number): number {
  return a + (b - a) * t;
}

/** 0 up to the edge `from`, 1 past the edge `to`, and an S-curve between them. Either edge may be the greater. */
export const smoothstep: (from: number, to: number, x: number) => number = /* @__PURE__ */ uses(
  (from, to, x) => {
    const t = clamp((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
  },
  () => [clamp],
);

/** How far `x` lies above the whole number below it: from 0 up to, but never, 1. */
export function fract(x: number): number {
  const rest = x - Math.floor(x);
  // Just below 0, the difference rounds to 1.
  return rest === 1 ? 0 : rest;
}

/** Wraps `x` into the range from 0 up to, but never, `period`. Unlike `%`, it does so for a negative `x` too. */
export function mod(x: number, period: number): number {
  const rest = x - period * Math.floor(x / period);
  // Next to a multiple of the period, rounding can leave the range.
  const outside = period > 0 ? rest < 0 || rest >= period : rest > 0 || rest <= period;
  return outside ? 0 : rest;
}

/**
 * Follows straight lines through the points `(times[k], values[k])`, and stays level before the first and after the last.
 * `times` ascend, and two equal ones make a step. O(points).
 */
export function ramp(t: number, times: ArrayLike<number>, values: ArrayLike<number>): number {
  let result = values[times.length - 1];
  for (let k = times.length - 1; k > 0; k--) {
    // The slope is the same for every row, so a compiled loop does not divide.
    const slope = (values[k] - values[k - 1]) / (times[k] - times[k - 1]);
    result = t >= times[k] ? result : values[k - 1] + (t - times[k - 1]) * slope;
  }
  return t < times[0] ? values[0] : result;
}
