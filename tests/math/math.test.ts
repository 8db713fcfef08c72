import { simd } from 'parallel-vec';
import { clamp, curlNoise3, fract, mix, mod, noise2, noise3, ramp, random, smoothstep } from 'parallel-vec/math';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../support/backends.ts';

const upTo = (length, make) => Array.from({ length }, (_, i) => make(i));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const most = (values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
const spread = (values) => Math.sqrt(mean(values.map((x) => x * x)));
const correlation = (a, b) => mean(a.map((x, i) => x * b[i])) / spread(a) / spread(b);
const moved = (point, direction, by) => point.map((x, axis) => x + by * direction[axis]);

function pointsIn(dimensions, count, reach = 200) {
  const next = randomSource(count);
  return upTo(count, () => upTo(dimensions, () => (2 * next() - 1) * reach));
}

test('clamp, mix and smoothstep', () => {
  expect([-1, 0.5, 3, Number.NaN].map((x) => clamp(x, 0, 2))).toEqual([0, 0.5, 2, Number.NaN]);
  expect([0, 0.25, 1, 2].map((t) => mix(2, 6, t))).toEqual([2, 3, 6, 10]);
  expect([0, 2, 3, 4, 6, 9].map((x) => smoothstep(2, 6, x))).toEqual([0, 0, 0.15625, 0.5, 1, 1]);
  expect([0, 5, 9].map((x) => smoothstep(6, 2, x))).toEqual([1, 0.15625, 0]);
});

test('fract and mod wrap negative numbers, and never reach the end of their range', () => {
  expect([2.25, -2.25, -3, -1e-20, Infinity].map((x) => fract(x))).toEqual([0.25, 0.75, 0, 0, Number.NaN]);
  expect([7, -7, -6, -1e-20, Number.NaN].map((x) => mod(x, 3))).toEqual([1, 2, 0, 0, Number.NaN]);
  expect([mod(7, -3), mod(-7, -3), mod(1e-20, -3), mod(1, 0)]).toEqual([-2, -1, 0, Number.NaN]);
  const rests = upTo(4000, (i) => mod((i - 2000) / 10, 0.1));
  expect(rests.filter((rest) => !(rest >= 0 && rest < 0.1))).toEqual([]);
});

test('ramp joins its points, is level beyond them, and steps at equal times', () => {
  const at = (t) => ramp(t, [0, 1, 1, 3], Float32Array.of(4, 8, 0, 1));
  expect([-Infinity, -1, 0, 0.25, 1, 2, 3, Infinity, Number.NaN].map(at)).toEqual([
    4,
    4,
    4,
    5,
    0,
    0.5,
    1,
    1,
    Number.NaN,
  ]);
  expect([0, 1, 2].map((t) => ramp(t, [1, 1], [5, 6]))).toEqual([5, 6, 6]);
  expect([0, 2].map((t) => ramp(t, [1], [5]))).toEqual([5, 5]);
});

describe('random', () => {
  const COUNT = 20_000;

  test.each([0, 7, -1, 2 ** 40 + 3])('gives the column of simd.random for the seed %d', (seed) => {
    expect(upTo(500, (id) => random(id, seed))).toEqual([...simd.random(new Float32Array(500), { seed })]);
  });

  test('gives multiples of 2⁻²⁴ below 1, by the low 32 bits of whole numbers', () => {
    const values = upTo(COUNT, (id) => random(id - 100) * 2 ** 24);
    expect(values.filter((n) => !(Number.isInteger(n) && n >= 0 && n < 2 ** 24))).toEqual([]);
    expect([random(5.9), random(2 ** 32 + 5, 0)]).toEqual([random(5), random(5)]);
  });

  test.each([
    ['neighbouring streams', (i) => [random(i, 0), random(i, 1)]],
    ['neighbouring ids', (i) => [random(2 * i), random(2 * i + 1)]],
    ['two ids along the streams', (i) => [random(0, i), random(1, i)]],
    ['an id and a stream that trade a step', (i) => [random(i + 1, 0), random(i, 1)]],
    ['swapped arguments', (i) => [random(i, 3), random(3, i)]],
  ])('%s are independent and even', (_, pair) => {
    const cells = Array(100).fill(0);
    for (const [a, b] of upTo(COUNT, pair)) cells[10 * Math.floor(10 * a) + Math.floor(10 * b)]++;
    // χ² with 99 degrees of freedom passes 149 once in a thousand times.
    expect(cells.reduce((sum, n) => sum + (n - COUNT / 100) ** 2 / (COUNT / 100), 0)).toBeLessThan(149);
  });
});

// biome-ignore format: a table
const DIRECTIONS = {
  2: [[1, 0], [0, 1], [1, 1], [1, -1], [2, 1]],
  3: [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, -1], [1, 1, 1], [1, -1, 1]],
};
const unit = (direction) => direction.map((x) => x / Math.hypot(...direction));
const curlAt = (point) => curlNoise3([9, 9, 9], ...point);

describe.each([
  { name: 'noise2', dimensions: 2, deviation: 0.54, at: (point) => noise2(...point) },
  { name: 'noise3', dimensions: 3, deviation: 0.39, at: (point) => noise3(...point) },
])('$name', ({ dimensions, deviation, at }) => {
  const points = pointsIn(dimensions, 20_000);
  const values = points.map(at);

  test('fills the range from -1 to 1, and climbing its highest hills does not leave it', () => {
    expect(Math.abs(mean(values))).toBeLessThan(0.015);
    expect(Math.abs(spread(values) - deviation)).toBeLessThan(0.015);
    const steps = pointsIn(dimensions, 300, 1);
    const climb = (start) =>
      steps.reduce((best, step, k) => {
        const next = moved(best, step, 0.05 * 0.98 ** k);
        return Math.abs(at(next)) > Math.abs(at(best)) ? next : best;
      }, start);
    const high = points.filter((_, i) => Math.abs(values[i]) > 0.95).slice(0, 100);
    const top = most(high.map(climb).map(at));
    expect(top).toBeGreaterThan(0.999);
    expect(top).toBeLessThanOrEqual(1);
  });

  test('changes as fast in every direction', () => {
    const rates = DIRECTIONS[dimensions].map((direction) =>
      spread(points.map((point, i) => at(moved(point, unit(direction), 0.1)) - values[i])),
    );
    expect(Math.max(...rates) / Math.min(...rates)).toBeLessThan(1.08);
  });

  test('is unrelated to itself some cells away', () => {
    // These are steps from corner to corner, along which a weak hash would show.
    const unskew = dimensions === 2 ? (3 - Math.sqrt(3)) / 6 : 1 / 6;
    for (const direction of DIRECTIONS[dimensions]) {
      const step = direction.map((x) => x - unskew * direction.reduce((a, b) => a + b));
      for (const cells of [3, 256]) {
        const far = points.slice(0, 5000).map((point) => at(moved(point, step, cells)));
        expect(Math.abs(correlation(far, values.slice(0, 5000)))).toBeLessThan(0.06);
      }
    }
  });

  test('stays in range far out, and passes on NaN', () => {
    for (const reach of [1e9, 1e17]) expect(most(pointsIn(dimensions, 1000, reach).map(at))).toBeLessThanOrEqual(1);
    expect(at(upTo(dimensions, (axis) => (axis ? 1 : Number.NaN)))).toBeNaN();
  });
});

test.each([
  ['noise2', 2, 60, (point) => noise2(...point)],
  ['noise3', 3, 60, (point) => noise3(...point)],
  ['curlNoise3', 3, 200, (point) => curlAt(point).reduce((a, b) => a + b)],
])('%s has no jump or kink, also where offsets tie', (_, dimensions, bend, at) => {
  const STEP = 1e-3;
  for (const start of [Array(dimensions).fill(-2), ...pointsIn(dimensions, 1, 2)]) {
    for (const direction of DIRECTIONS[dimensions]) {
      const line = upTo(4000, (i) => at(moved(start, unit(direction), i * STEP)));
      expect(most(line.slice(2).map((x, i) => x - 2 * line[i + 1] + line[i])) / STEP ** 2).toBeLessThan(bend);
    }
  }
});

describe('curlNoise3', () => {
  test('has no divergence', () => {
    const axes = DIRECTIONS[3].slice(0, 3);
    const slopes = pointsIn(3, 2000).map((point) =>
      axes.map((axis, k) => (curlAt(moved(point, axis, 1e-5))[k] - curlAt(moved(point, axis, -1e-5))[k]) / 2e-5),
    );
    expect(spread(slopes.flat())).toBeGreaterThan(1);
    expect(most(slopes.map(([a, b, c]) => a + b + c))).toBeLessThan(1e-6);
  });

  test('has a mean square speed of 1, no drift, and no favourite direction', () => {
    const velocities = pointsIn(3, 20_000).map(curlAt);
    for (const direction of DIRECTIONS[3].map(unit)) {
      const along = velocities.map((v) => v[0] * direction[0] + v[1] * direction[1] + v[2] * direction[2]);
      expect(Math.abs(mean(along))).toBeLessThan(0.015);
      expect(Math.abs(spread(along) * Math.sqrt(3) - 1)).toBeLessThan(0.04);
    }
  });

  test('fills and returns the array that it is given', () => {
    const out = Float64Array.of(1, 2, 3, 4);
    expect(curlNoise3(out, ...out)).toBe(out);
    expect([...out]).toEqual([...curlAt([1, 2, 3]), 4]);
  });
});
