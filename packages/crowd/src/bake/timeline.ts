// Puts splines on the same key times. Cutting a cubic gives cubics, so no value changes.
import type { Spline } from '../rig/spline.ts';

/** Every time of every spline, twice where one jumps, from 0 or earlier on to infinity. */
export function timelineOf(splines: readonly Spline[]): number[] {
  const jumps = new Map<number, boolean>();
  for (const { times } of splines) {
    times.forEach((time, key) => {
      if (!jumps.get(time)) jumps.set(time, time === times[key - 1]);
    });
  }
  const times = [...jumps.keys()].sort((a, b) => a - b).flatMap((time) => (jumps.get(time) ? [time, time] : time));
  return [...(times[0] > 0 ? [0] : []), ...times, Infinity];
}

/** De Casteljau's steps with a fraction for each. Three alike give a point on the curve; others, inner points of a part. */
function blossom(a: number, b: number, c: number, d: number, u: number, v: number, w: number): number {
  const [ab, bc, cd] = [a + (b - a) * u, b + (c - b) * u, c + (d - c) * u];
  const early = ab + (bc - ab) * v;
  return early + (bc + (cd - bc) * v - early) * w;
}

/** One component of a spline on a timeline that has all its times: `degree` control points a segment, and the last. */
export function cut(
  { times, points }: Spline,
  component: number,
  timeline: readonly number[],
  degree: number,
): number[] {
  const out: number[] = [];
  const last = times.length - 1;
  // The spline's last key at or before the segment's start. At a jump, the first segment has the key before the jump.
  let key = -1;
  for (let segment = 0; segment < timeline.length - 1; segment++) {
    const [start, end] = [timeline[segment], timeline[segment + 1]];
    if (key < last && times[key + 1] === start) key++;
    if (key < 0 || key === last || times[key] === times[key + 1]) {
      for (let i = 0; i < degree; i++) out.push(points[3 * Math.max(key, 0)][component]);
      continue;
    }
    const span = times[key + 1] - times[key];
    const [u, v] = [(start - times[key]) / span, (end - times[key]) / span];
    const [a, b, c, d] = [0, 1, 2, 3].map((i) => points[3 * key + i][component]);
    out.push(blossom(a, b, c, d, u, u, u));
    if (degree === 3) out.push(blossom(a, b, c, d, u, u, v), blossom(a, b, c, d, u, v, v));
  }
  out.push(points[3 * last][component]);
  return out;
}
