// A Bézier key's handles also bend time, so its curve is no cubic of time. Here it is halved until cubics follow it.
import type { CurveSet } from '../../../curves/src/index.ts';
import { Builder, combine, normalized, type Point, partOf, type Spline } from './spline.ts';

/** How far a cubic may stray, as a share of the largest value nearby. */
const TOLERANCE = 1e-5;

/** A piece is looked at in this many steps. */
const STEPS = 16;

/** The values at the ends of a piece's steps. */
type Probe = (start: number, from: Point, end: number, to: Point) => Point[];

function probeOf(curves: CurveSet, id: number, size: number): Probe {
  const times = new Float32Array(STEPS - 1);
  const values = new Float32Array(times.length * size);
  return (start, from, end, to) => {
    for (const i of times.keys()) times[i] = start + ((i + 1) * (end - start)) / STEPS;
    curves.evaluate(id, times, values);
    return [from, ...Array.from(times, (_, i) => partOf({ values, size }, i)), to];
  };
}

/** The inner points of the cubic that meets the samples at both ends, at a quarter and at three quarters. */
function innerPoints(samples: readonly Point[]): Point[] {
  const [a, b, c, d] = [0, 1, 3, 4].map((quarter) => samples[(quarter * STEPS) / 4]);
  const near = (end: Point, next: Point, further: Point, last: Point): Point =>
    combine(combine(next, 8 / 3, further, -8 / 9), 1, combine(end, -10 / 9, last, 1 / 3), 1);
  return [near(a, b, c, d), near(d, c, b, a)];
}

/** `blur` is the share of the piece within which the samples' times are uncertain. */
function follows(samples: readonly Point[], [b, c]: readonly Point[], blur: number): boolean {
  const largest = Math.max(...samples.flat().map(Math.abs));
  return b.every((_, component) => {
    const values = samples.map((sample) => sample[component]);
    const allowed = TOLERANCE * largest + blur * (Math.max(...values) - Math.min(...values));
    return values.every((value, step) => {
      const [u, v] = [step / STEPS, 1 - step / STEPS];
      const cubic = v ** 3 * values[0] + 3 * u * v * (v * b[component] + u * c[component]) + u ** 3 * values[STEPS];
      return Math.abs(cubic - value) <= allowed;
    });
  });
}

/** The spline of a curve with Bézier keys, from its first key to its last. */
export function fitted(curves: CurveSet, id: number): Spline {
  const curve = curves.get(id);
  const { times } = curve;
  const pointAt = (key: number): Point => (curve.rotation ? normalized(partOf(curve, key)) : partOf(curve, key));
  const probe = probeOf(curves, id, curve.size);
  const spline = new Builder(times[0], pointAt(0));

  /** `grain` is the time below which the curve is not known: times are f32, and the curve is solved for roughly. */
  function fit(start: number, end: number, to: Point, grain: number): void {
    if (end - start <= 2 * grain) {
      spline.to(end, to);
      return;
    }
    const samples = probe(start, spline.last, end, to);
    const inner = innerPoints(samples);
    if (follows(samples, inner, grain / (end - start))) spline.to(end, to, inner);
    else {
      const middle = Math.fround((start + end) / 2);
      fit(start, middle, samples[STEPS / 2], grain);
      fit(middle, end, to, grain);
    }
  }

  for (let key = 1; key < times.length; key++) {
    const [start, end] = [times[key - 1], times[key]];
    fit(start, end, pointAt(key), 5e-6 * (end - start) + 2e-7 * Math.max(-start, end) + 1e-37);
  }
  return spline;
}
