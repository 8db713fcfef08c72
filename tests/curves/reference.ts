// What the curves are tested against: the formulas of glTF 2.0 in f64, with a linear scan and no cache.
import { expect } from 'vitest';

export const TOLERANCE = 1e-5;

export function normalize(vector) {
  const length = Math.hypot(...vector);
  return vector.map((x) => x / length);
}

export function specValue({ times, values, size, interpolation, rotation }, time) {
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

export function checkPose(pose, id, curve, time) {
  checkClose(pose.get(id), specValue(curve, time), curve.rotation, () => `curve ${id} at ${time}`);
}

export const FORMS = ['step', 'linear', 'cubic'].flatMap((interpolation) => [
  ...[1, 2, 3, 4, 5, 9].map((size) => ({ interpolation, size, rotation: false })),
  { interpolation, size: 4, rotation: true },
]);

export function randomKey(random, { size, interpolation, rotation }, time) {
  const vector = (scale) => Array.from({ length: size }, () => Math.fround(scale * (2 * random() - 1)));
  const value = rotation ? normalize(vector(1)).map(Math.fround) : vector(3);
  if (interpolation !== 'cubic') return { time, value };
  // With w well above 0, a cubic rotation stays clear of the origin, where normalizing would magnify any rounding.
  if (rotation) value[3] = Math.fround(Math.abs(value[3]) + 0.5);
  return { time, value, inTangent: vector(rotation ? 0.5 : 3), outTangent: vector(rotation ? 0.5 : 3) };
}

export function curveOfKeys(form, keys) {
  const values = keys.flatMap(({ value, inTangent = [], outTangent = [] }) => [...inTangent, ...value, ...outTangent]);
  return { ...form, times: Float32Array.from(keys, ({ time }) => time), values: Float32Array.from(values) };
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
