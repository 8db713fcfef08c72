// A curve that repeats or mirrors is written out lap by lap, so that sampling has no wrap to apply.
import type { Wrap } from '../../../curves/src/index.ts';
import { Builder, type Point, type Spline } from './spline.ts';

/** The most keys that the laps of one curve may come to. */
const MAX_KEYS = 2 ** 16;

/** The spline as it wraps, from 0 to `duration`. */
export function unrolled(spline: Spline, wrap: Wrap | undefined, duration: number): Spline {
  const [first, last] = [spline.times[0], spline.times[spline.times.length - 1]];
  const period = last - first;
  if (wrap === undefined || period === 0) return spline;
  const firstLap = Math.floor(-first / period);
  const laps = Math.max(1, Math.ceil((duration - first) / period) - firstLap);
  if (laps > 1 && laps * spline.times.length > MAX_KEYS) {
    throw new RangeError(
      `its ${laps} laps in ${duration} s come to over ${MAX_KEYS} keys; shorten the clip, and loop that`,
    );
  }

  const forwards = { shares: spline.times.map((time) => (time - first) / period), points: spline.points };
  const backwards = {
    shares: forwards.shares.map((share) => 1 - share).reverse(),
    points: [...spline.points].reverse(),
  };
  let result: Builder | undefined;
  for (let count = 0; count < laps; count++) {
    const lap = firstLap + count;
    const { shares, points } = wrap === 'mirror' && lap % 2 !== 0 ? backwards : forwards;
    const timeOf = (key: number): number => Math.fround(first + (lap + shares[key]) * period);
    const innerOf = (key: number): Point[] | undefined =>
      spline.isStraight ? undefined : points.slice(3 * key - 2, 3 * key);
    if (!result) result = new Builder(timeOf(0), points[0]);
    else if (wrap === 'repeat') result.to(timeOf(0), points[0]);
    for (let key = 1; key < shares.length; key++) result.to(timeOf(key), points[3 * key], innerOf(key));
  }
  return result as Spline;
}
