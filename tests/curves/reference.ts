// What the curves are tested against: the formulas of glTF 2.0 and a bisection, in f64, with a linear scan and no cache.
import { expect } from 'vitest';

export const TOLERANCE = 1e-5;

export function normalize(vector) {
  const length = Math.hypot(...vector);
  return vector.map((x) => x / length);
}

/** The largest number from 0 to 1 that passes a test which all smaller ones pass. */
function bisect(passes) {
  let low = 0;
  for (let step = 0.5; step > 1e-12; step /= 2) if (passes(low + step)) low += step;
  return low;
}

const cubicAt = (s, p0, p1, p2, p3) => {
  const k = 1 - s;
  return k * k * k * p0 + 3 * k * k * s * p1 + 3 * k * s * s * p2 + s * s * s * p3;
};

/** Whether time never runs backwards along the control points 0, x1, x2 and 1. Its slope is a parabola. */
function goesForwards(x1, x2) {
  const [d0, d1, d2] = [x1, x2 - x1, 1 - x2];
  const s = (d0 - d1) / (d0 - 2 * d1 + d2);
  return d1 >= 0 || (1 - s) ** 2 * d0 + 2 * s * (1 - s) * d1 + s * s * d2 >= 0;
}

/** One number of a Bézier segment of length `d`, at the fraction `u`. */
function bezierValue(from, to, [outTime, outValue], [inTime, inValue], d, u) {
  const scale = bisect((k) => goesForwards((k * outTime) / d, 1 + (k * inTime) / d));
  const s = bisect((s) => cubicAt(s, 0, (scale * outTime) / d, 1 + (scale * inTime) / d, 1) <= u);
  return cubicAt(s, from, from + scale * outValue, to + scale * inValue, to);
}

/** Takes off one lap at a time. */
export function wrappedTime({ times, wrap = 'clamp' }, time) {
  if (wrap === 'clamp') return time;
  const [first, last] = [times[0], times.at(-1)];
  if (first === last || (Math.fround(time) >= first && Math.fround(time) <= last)) return time;
  let t = time;
  if (wrap === 'mirror') while (t < first || t > last) t = 2 * (t < first ? first : last) - t;
  else while (t < first || t >= last) t += t < first ? last - first : first - last;
  return t;
}

/** `nudge` is added to the fraction of a Bézier segment. */
export function specValue(curve, unwrapped, nudge = 0) {
  const { times, values, size, interpolation, rotation, inHandles, outHandles } = curve;
  const time = wrappedTime(curve, unwrapped);
  const cubic = interpolation === 'cubic';
  const part = (key, which) =>
    Array.from({ length: size }, (_, i) => values[(cubic ? 3 * key + which : key) * size + i]);
  // Keys are f32, so a time is on a key when it rounds to it.
  const k = times.findLastIndex((keyTime) => keyTime <= Math.fround(time));
  if (k < 0) return part(0, 1);
  if (k === times.length - 1 || times[k] === Math.fround(time) || interpolation === 'step') return part(k, 1);

  const d = times[k + 1] - times[k];
  const u = (time - times[k]) / d;
  const [v0, v1] = [part(k, 1), part(k + 1, 1)];
  if (interpolation === 'bezier') {
    const handle = (list, key, i) => [0, 1].map((j) => list?.[2 * (key * size + i) + j] ?? 0);
    const value = v0.map((_, i) =>
      bezierValue(v0[i], v1[i], handle(outHandles, k, i), handle(inHandles, k + 1, i), d, u + nudge),
    );
    return rotation ? normalize(value) : value;
  }
  if (cubic) {
    const [out0, in1] = [part(k, 2), part(k + 1, 0)];
    const value = v0.map(
      (_, i) =>
        (2 * u ** 3 - 3 * u ** 2 + 1) * v0[i] +
        d * (u ** 3 - 2 * u ** 2 + u) * out0[i] +
        (3 * u ** 2 - 2 * u ** 3) * v1[i] +
        d * (u ** 3 - u ** 2) * in1[i],
    );
    return rotation ? normalize(value) : value;
  }
  if (!rotation) return v0.map((_, i) => (1 - u) * v0[i] + u * v1[i]);
  const dot = v0.reduce((sum, x, i) => sum + x * v1[i], 0);
  const a = Math.acos(Math.min(1, Math.abs(dot)));
  const s = dot < 0 ? -1 : 1;
  if (a < 1e-9) return v0.map((_, i) => (1 - u) * v0[i] + s * u * v1[i]);
  return v0.map((_, i) => (Math.sin(a * (1 - u)) * v0[i] + s * Math.sin(a * u) * v1[i]) / Math.sin(a));
}

/** The largest difference: absolute up to 1, relative above. NaN counts as infinite. */
export function errorOf(actual, expected, rotation = false) {
  if (actual.length !== expected.length) return Infinity;
  const [a, b] = rotation ? [normalize([...actual]), normalize([...expected])] : [actual, expected];
  let worst = 0;
  for (let i = 0; i < a.length; i++) worst = Math.max(worst, Math.abs(a[i] - b[i]) / Math.max(1, Math.abs(b[i])));
  return Number.isNaN(worst) ? Infinity : worst;
}

/** `expect` is too slow for millions of samples, so it is called only to report one that is off. */
export function checkClose(actual, expected, rotation, label) {
  const error = errorOf(actual, expected, rotation);
  if (error > TOLERANCE) expect.fail(`${label()}: got ${actual}, expected ${expected}, off by ${error}`);
}

/** The share of a Bézier segment by which the manual lets the time be off. It matters only where a curve is upright. */
const TIME_TOLERANCE = 2e-6;

export function checkValue(actual, curve, time, label) {
  const expected = specValue(curve, time);
  if (curve.interpolation === 'bezier' && errorOf(actual, expected, curve.rotation) > TOLERANCE) {
    const slack = (nudge) => errorOf(specValue(curve, time, nudge), expected);
    if (errorOf(actual, expected) <= TOLERANCE + Math.max(slack(-TIME_TOLERANCE), slack(TIME_TOLERANCE))) return;
  }
  checkClose(actual, expected, curve.rotation, label);
}

export function checkPose(pose, id, curve, time) {
  checkValue(pose.get(id), curve, time, () => `curve ${id} at ${time}`);
}

export const FORMS = ['step', 'linear', 'cubic', 'bezier'].flatMap((interpolation) => [
  ...[1, 2, 3, 4, 5, 9].map((size) => ({ interpolation, size, rotation: false })),
  { interpolation, size: 4, rotation: true },
]);

export const WRAPS = ['clamp', 'repeat', 'mirror'];

export function randomKey(random, { size, interpolation, rotation }, time) {
  const vector = (scale) => Array.from({ length: size }, () => Math.fround(scale * (2 * random() - 1)));
  const value = rotation ? normalize(vector(1)).map(Math.fround) : vector(3);
  if (interpolation !== 'cubic' && interpolation !== 'bezier') return { time, value };
  // With w well above 0, a cubic rotation stays clear of the origin, where normalizing would magnify any rounding.
  if (rotation) value[3] = Math.fround(Math.abs(value[3]) + 0.5);
  if (interpolation === 'bezier') {
    // Most are short, and some reach past the next key.
    const handle = (side) => vector(rotation ? 0.3 : 3).flatMap((rise) => [Math.fround(side * random() ** 4), rise]);
    return { time, value, inHandle: handle(-1), outHandle: handle(1) };
  }
  return { time, value, inTangent: vector(rotation ? 0.5 : 3), outTangent: vector(rotation ? 0.5 : 3) };
}

export function curveOfKeys(form, keys) {
  const values = keys.flatMap(({ value, inTangent = [], outTangent = [] }) => [...inTangent, ...value, ...outTangent]);
  const curve = { ...form, times: Float32Array.from(keys, ({ time }) => time), values: Float32Array.from(values) };
  if (form.interpolation !== 'bezier') return curve;
  const handles = (name) => Float32Array.from(keys.flatMap((key) => key[name]));
  return { ...curve, inHandles: handles('inHandle'), outHandles: handles('outHandle') };
}

/** Keys from about 0 to 4, now and then two at one time. */
export function randomKeys(random, form, count) {
  const times = Array.from({ length: count }, () => Math.fround(4 * random())).sort((a, b) => a - b);
  return times.map((time, i) => randomKey(random, form, i > 0 && random() < 0.1 ? times[i - 1] : time));
}

export function randomCurve(random, form, count) {
  return curveOfKeys(form, randomKeys(random, form, count));
}

/** Times before, on, between and after the keys: forwards, backwards, and then in no order. */
export function tour(random, curves) {
  const keys = [...new Set(curves.flatMap(({ times }) => [...times]))].sort((a, b) => a - b);
  const between = keys.slice(1).map((time, i) => keys[i] + random() * (time - keys[i]));
  const forwards = [keys[0] - 1, ...keys, ...between, keys.at(-1) + 1].sort((a, b) => a - b);
  const anywhere = forwards.map((time) => [random(), time]).sort(([a], [b]) => a - b);
  return [...forwards, ...forwards.toReversed(), ...anywhere.map(([, time]) => time)];
}
