// Every kind of curve in one form, a chain of cubic Bézier segments, so that one loop can sample any four together.
import type { Curve } from '../../../curves/src/index.ts';

export type Point = readonly number[];

export interface Spline {
  /** Never decreasing, with at most two alike, which make a jump. Outside them the nearest end holds. */
  readonly times: readonly number[];
  /** A point for each time, and two more between neighbours. A rotation's points need not have length 1. */
  readonly points: readonly Point[];
  /** Whether the inner points add nothing to a line between the outer ones. */
  readonly isStraight: boolean;
}

/** Below this half angle, a normalized line is within 1e-6 of the arc. */
const SHORT_ARC = 0.019;

export function combine(a: Point, wa: number, b: Point, wb: number): Point {
  return a.map((value, i) => value * wa + b[i] * wb);
}

export function normalized(point: Point): Point {
  const length = Math.hypot(...point) || 1;
  return point.map((value) => value / length);
}

function dot(a: Point, b: Point): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

function line(a: Point, b: Point): Point[] {
  return [combine(a, 2 / 3, b, 1 / 3), combine(a, 1 / 3, b, 2 / 3)];
}

/**
 * The inner points of a cubic that, once normalized, is within 2e-6 of the spherical blend of two unit quaternions at
 * the angle 2φ. In their plane the ends are (cos φ, ∓sin φ) and the inner points (x, ∓y). With s going from −1 to 1,
 * the cubic is made to point at the angle sφ at two values of s, chosen to spread the error evenly.
 */
function arc(a: Point, b: Point, phi: number): Point[] {
  const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
  // Each condition reads y = slope × x + offset.
  const [first, second] = [0.445, 0.802].map((s) => {
    const slope = Math.tan(s * phi) / s;
    return { slope, offset: (slope * cos * (1 + 3 * s * s) - sin * (3 + s * s)) / (3 * (1 - s * s)) };
  });
  const x = (second.offset - first.offset) / (first.slope - second.slope);
  const y = first.slope * x + first.offset;
  const [near, far] = [(x / cos + y / sin) / 2, (x / cos - y / sin) / 2];
  return [combine(a, near, b, far), combine(a, far, b, near)];
}

export class Builder implements Spline {
  readonly times: number[];
  readonly points: Point[];
  isStraight = true;

  constructor(time: number, point: Point) {
    this.times = [time];
    this.points = [point];
  }

  get last(): Point {
    return this.points[this.points.length - 1];
  }

  /** A segment that ends at `point`: a line, unless it has `inner` points. */
  to(time: number, point: Point, inner?: Point[]): void {
    const { times, points } = this;
    // Of three keys at one time, the middle one is never seen.
    if (time === times.at(-2)) points[points.length - 1] = point;
    else {
      if (inner && time > times[times.length - 1]) this.isStraight = false;
      points.push(...(inner ?? line(this.last, point)), point);
      times.push(time);
    }
  }
}

export function partOf({ values, size }: Pick<Curve, 'values' | 'size'>, index: number): Point {
  const part: number[] = [];
  for (let at = index * size; part.length < size; at++) part.push(values[at]);
  return part;
}

export function stepsOrLines(curve: Curve): Spline {
  const { times, rotation, interpolation } = curve;
  const pointAt = (key: number): Point => (rotation ? normalized(partOf(curve, key)) : partOf(curve, key));
  const spline = new Builder(times[0], pointAt(0));
  for (let key = 1; key < times.length; key++) {
    const [from, value] = [spline.last, pointAt(key)];
    if (interpolation === 'step') spline.to(times[key], from);
    if (interpolation === 'step' || !rotation) spline.to(times[key], value);
    else {
      const cos = dot(from, value);
      const to = cos < 0 ? value.map((x) => -x) : value;
      const phi = Math.acos(Math.min(Math.abs(cos), 1)) / 2;
      spline.to(times[key], to, phi > SHORT_ARC ? arc(from, to, phi) : undefined);
    }
  }
  return spline;
}

/** A cubic key holds its in-tangent, its value and its out-tangent. */
export function cubics(curve: Curve): Spline {
  const { times } = curve;
  const spline = new Builder(times[0], partOf(curve, 1));
  for (let key = 1; key < times.length; key++) {
    const third = (times[key] - times[key - 1]) / 3;
    const to = partOf(curve, 3 * key + 1);
    const leaving = combine(spline.last, 1, partOf(curve, 3 * key - 1), third);
    spline.to(times[key], to, [leaving, combine(to, 1, partOf(curve, 3 * key), -third)]);
  }
  return spline;
}

/** The value at time 0, which an additive layer subtracts. */
export function firstFrameOf({ times, points }: Spline): Point {
  const next = times.findIndex((time) => time >= 0);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1];
  const u = times[next - 1] / (times[next - 1] - times[next]);
  const v = 1 - u;
  const [a, b, c, d] = points.slice(3 * next - 3, 3 * next + 1);
  return combine(combine(a, v, b, 3 * u), v * v, combine(c, 3 * v, d, u), u * u);
}

export function isConstant({ points }: Spline, component: number): boolean {
  // The inner points of a flat line may be off in the last bit of an f64.
  const first = Math.fround(points[0][component]);
  return points.every((point) => Math.fround(point[component]) === first);
}
