// The JS twin of assembly/curves/bezier.ts, with the same rounding after each step.
import { Limit } from './keys.ts';

const f = Math.fround;

/** The fraction of the segment that has passed, and the segment's length. As arguments, engines would box them. */
export const segment: Float32Array = /* @__PURE__ */ new Float32Array(2);

/** What `solve` takes: the fraction, which it replaces with the parameter, and the reach of each handle. */
const problem = /* @__PURE__ */ new Float32Array(3);

function solve(): void {
  const u = problem[0];
  const c1 = f(3 * problem[1]);
  const c3 = f(f(c1 + f(3 * problem[2])) - 2);
  const c2 = f(f(1 - c1) - c3);
  let s = u;
  let low = 0;
  let high = 1;
  for (let step = 0; step < Limit.Steps; step++) {
    const cubic = f(c3 * s);
    const square = f(cubic + c2);
    const linear = f(f(square * s) + c1);
    const error = f(f(linear * s) - u);
    if (!(Math.abs(error) > 1 / Limit.Precision)) break;
    if (error > 0) high = s;
    else low = s;
    const slope = f(f(f(cubic + square) * s) + linear);
    const newton = f(s - f(error / slope));
    s = low < newton && newton < high ? newton : f(f(low + high) * 0.5);
  }
  problem[0] = s;
}

/** Writes the value at `segment` between the keys at `from` and `to`. */
export function bezier(
  size: number,
  words: Float32Array,
  from: number,
  to: number,
  out: Float32Array,
  at: number,
): void {
  for (let i = 1; i <= size; i++) {
    const a = Math.min(Math.abs(f(words[from + 4 * size + i] / segment[1])), Limit.Reach);
    const b = Math.min(Math.abs(f(words[to + 3 * size + i] / segment[1])), Limit.Reach);
    const scale = f(1 / Math.max(f(f(a + b) - f(Math.sqrt(f(a * b)))), 1));
    problem[0] = Math.min(segment[0], 1);
    problem[1] = a * scale;
    problem[2] = b * scale;
    solve();
    const s = problem[0];
    const rest = f(1 - s);
    const wTo = f(f(s * s) * f(3 - f(s + s)));
    const handles = f(f(words[from + 2 * size + i] * rest) + f(words[to + size + i] * s));
    const bend = f(handles * f(f(3 * f(s * rest)) * scale));
    out[at + i - 1] = f(words[from + i] + f(f(words[to + i] - words[from + i]) * wTo)) + bend;
  }
}
