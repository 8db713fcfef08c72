// The JS back end. It rounds after each step, in the order of assembly/curves/blend.ts, and so gives the same bits.
import type { Arena } from '../../core/src/internal.ts';
import { type Form, hasTangents, isBezier, Lane, MAX_F32, Mode, strideOf, Wrap } from './keys.ts';
import { bezier, segment } from './plain-bezier.ts';
import { type Batch, laneOffset } from './plan.ts';

const f = Math.fround;

// Fractions cross calls in typed arrays here: as arguments or results, engines would box them.

/** The time to sample. */
export const exact: Float64Array = /* @__PURE__ */ new Float64Array(1);

/** That time for the curve at hand, and what rounding it to f32 took off. */
const now = /* @__PURE__ */ new Float32Array(2);

/** `sinc` replaces each of these. */
const angles = /* @__PURE__ */ new Float32Array(3);

/** sin(a) / a from a². */
function sinc(): void {
  for (let i = 0; i < 3; i++) {
    const z = angles[i];
    let sum = f(f(f(-1 / 39916800) * z) + f(1 / 362880));
    sum = f(f(sum * z) + f(-1 / 5040));
    sum = f(f(sum * z) + f(1 / 120));
    sum = f(f(sum * z) + f(-1 / 6));
    angles[i] = f(sum * z) + 1;
  }
}

function setNow(): void {
  now[0] = exact[0];
  now[1] = exact[0] - now[0];
}

/** Sets `now` for a curve that wraps, whose first and last keys are at these indices. */
function wrapNow(wrap: Wrap, words: Float32Array, firstKey: number, lastKey: number): void {
  setNow();
  const first = words[firstKey];
  const last = words[lastKey];
  if (!((now[0] < first || now[0] > last) && first < last)) return;
  const cycle = (last - first) * (wrap === Wrap.Mirror ? 2 : 1);
  const passed = exact[0] - first;
  let phase = passed - Math.floor(passed / cycle) * cycle;
  if (wrap === Wrap.Mirror) phase = Math.min(phase, cycle - phase);
  const folded = Math.min(Math.max(first + phase, first), last);
  now[0] = folded;
  now[1] = folded - now[0];
}

/** How many keys lie at or before the time. `guess` and the count after it are tried first. */
function seek(words: Float32Array, first: number, count: number, stride: number, guess: number): number {
  const time = now[0];
  let low = 0;
  let high = count;
  if (guess === 0 || words[first + (guess - 1) * stride] <= time) {
    if (guess === count || time < words[first + guess * stride]) return guess;
    low = guess + 1;
    if (low === count || time < words[first + low * stride]) return low;
  } else high = guess - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (words[first + middle * stride] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Writes the value between the keys at `from` and `to`, which are one key outside the curve's times. */
function blend(
  mode: Mode,
  size: number,
  words: Float32Array,
  from: number,
  to: number,
  out: Float32Array,
  at: number,
): void {
  const start = words[from];
  const span = f(words[to] - start);
  const u = f(f(f(now[0] - start) + now[1]) / span);
  const rest = f(1 - u);
  if (mode === Mode.Step || from === to || !(start < now[0] && u > 0)) {
    for (let i = 0; i < size; i++) out[at + i] = words[from + 1 + i];
  } else if (isBezier(mode)) {
    segment[0] = u;
    segment[1] = span;
    bezier(size, words, from, to, out, at);
    if (mode === Mode.BezierRotation) normalize(words, from, out, at);
  } else if (hasTangents(mode)) {
    const wTo = f(f(u * u) * f(3 - f(u + u)));
    const wOut = f(f(f(u * rest) * span) * rest);
    const wIn = f(f(f(u * rest) * span) * u);
    for (let i = 1; i <= size; i++) {
      const bend = f(f(words[from + 2 * size + i] * wOut) - f(words[to + size + i] * wIn));
      out[at + i - 1] = f(words[from + i] + f(f(words[to + i] - words[from + i]) * wTo)) + bend;
    }
    if (mode === Mode.CubicRotation) normalize(words, from, out, at);
  } else if (mode === Mode.Slerp) {
    const arc = words[from + 5];
    const z = Math.abs(arc);
    angles[0] = z;
    angles[1] = z * f(rest * rest);
    angles[2] = z * f(u * u);
    sinc();
    const wFrom = f(f(rest * angles[1]) / angles[0]);
    // An arc of -0 negates the second key too.
    const wTo = f(f(u * angles[2]) / angles[0]) * (1 / arc < 0 ? -1 : 1);
    for (let i = 1; i <= 4; i++) out[at + i - 1] = f(words[from + i] * wFrom) + f(words[to + i] * wTo);
  } else {
    for (let i = 1; i <= size; i++) out[at + i - 1] = words[from + i] + f(f(words[to + i] - words[from + i]) * u);
  }
}

function normalize(words: Float32Array, from: number, out: Float32Array, at: number): void {
  const xy = f(f(out[at] * out[at]) + f(out[at + 1] * out[at + 1]));
  const zw = f(f(out[at + 2] * out[at + 2]) + f(out[at + 3] * out[at + 3]));
  const length = f(Math.sqrt(f(xy + zw)));
  for (let i = 0; i < 4; i++) out[at + i] = length > 0 ? out[at + i] / length : words[from + 1 + i];
}

/** Samples a batch at `exact`. `base` indexes `words`; `lanes` and `values` are the sampler's addresses in `home`. */
export function samplePlain(
  batch: Batch,
  words: Float32Array,
  base: number,
  home: Arena,
  lanes: number,
  values: number,
): void {
  const { mode, wrap, size, stride, groupBytes, curves } = batch;
  const { u32, f32 } = home;
  setNow();
  for (let i = 0, at = (values >>> 2) + batch.output; i < curves; i++, at += size) {
    const lane = lanes + batch.lanes + laneOffset(i, groupBytes);
    const first = base + (u32[(lane + Lane.First) >>> 2] >>> 2);
    const count = u32[(lane + Lane.Count) >>> 2];
    if (wrap !== Wrap.Clamp) wrapNow(wrap, words, first, first + (count - 1) * stride);
    const cursor = seek(words, first, count, stride, u32[(lane + Lane.Cursor) >>> 2]);
    u32[(lane + Lane.Cursor) >>> 2] = cursor;
    blend(
      mode,
      size,
      words,
      first + Math.max(cursor - 1, 0) * stride,
      first + Math.min(cursor, count - 1) * stride,
      f32,
      at,
    );
  }
}

/** `outs` is a column for each component, or one for them all. */
export function evaluatePlain(
  { mode, wrap, size }: Form,
  keys: Float32Array,
  times: Float32Array,
  outs: readonly Float32Array[],
): void {
  const stride = strideOf(mode, size);
  const count = keys.length / stride;
  const isSplit = outs.length > 1;
  const out = isSplit ? new Float32Array(size) : outs[0];
  now[1] = 0;
  for (let row = 0, cursor = 0; row < times.length; row++) {
    const at = isSplit ? 0 : row * size;
    if (wrap === Wrap.Clamp) now[0] = times[row];
    else {
      exact[0] = Math.min(Math.max(times[row], -MAX_F32), MAX_F32);
      wrapNow(wrap, keys, 0, keys.length - stride);
      // A column of times is f32, also once it is wrapped.
      now[1] = 0;
    }
    cursor = seek(keys, 0, count, stride, cursor);
    if (Number.isNaN(now[0])) out.fill(Number.NaN, at, at + size);
    else blend(mode, size, keys, Math.max(cursor - 1, 0) * stride, Math.min(cursor, count - 1) * stride, out, at);
    if (isSplit) for (let i = 0; i < size; i++) outs[i][row] = out[i];
  }
}
