// tests/math has the stated errors. This shows that each function is reached from a body.
import { f32, f64, i32 } from 'parallel-vec';
import * as math from 'parallel-vec/math';
import { vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../support/backends.ts';
import { after, byHand, expectClose, withNames } from './support.ts';

const random = randomSource(11);
const ORDINARY = Array.from({ length: 60 }, () => [0, 0, 0].map(() => Math.fround(8 * random() - 4)));
const ODD = [0, -0, 1, -1, 0.5, -2.5, 3, Infinity, -Infinity, Number.NaN];
const ODD_PAIRS = ODD.flatMap((a) => ODD.map((b) => [a, b, 1]));

function check(leaf, expression, points, tolerance) {
  const fields = { a: leaf, b: leaf, c: leaf, out: f64 };
  const rows = points.map(([a, b, c]) => ({ a, b, c, out: 0 }));
  const [body, options] = withNames(`(p) => { const { a, b, c } = p; p.out = ${expression} }`, { math });
  const step = vectorize(fields, {}, body, { ...options, strict: true });
  expectClose(after(step, fields, rows), byHand(body, rows), tolerance);
  expect(step.backend).toBe('simd');
}

const OF_MATH = Object.getOwnPropertyNames(Math).filter((name) => !/^(random|f16round|sumPrecise)$/.test(name));

function callOf(name) {
  if (typeof Math[name] === 'number') return `a * Math.${name}`;
  return `Math.${name}(${/^(min|max|hypot)$/.test(name) ? 'a, b, c' : ['a', 'b'].slice(0, Math[name].length)})`;
}

const CALLS = {
  clamp: 'math.clamp(a, -1, Math.abs(b))',
  curlNoise3: 'math.curlNoise3([0, 0, 0], a, b, c).reduce((sum, x, k) => sum + x / (k + 1), 0)',
  fract: 'math.fract(a)',
  mix: 'math.mix(a, b, c)',
  mod: 'math.mod(a, b)',
  noise2: 'math.noise2(a, b)',
  noise3: 'math.noise3(a, b, c)',
  ramp: 'math.ramp(a, [-2, 0, 0, 3], [b, 1, c, 2])',
  random: 'math.random(Math.floor(a * 64), 3) + math.random(Math.floor(b))',
  smoothstep: 'math.smoothstep(-2, 3, a)',
};

describe.each([
  [f32, 2e-5],
  [f64, 1e-12],
])('with %s', (leaf, tolerance) => {
  test.each(OF_MATH)('Math.%s compiles', (name) => check(leaf, callOf(name), [...ORDINARY, ...ODD_PAIRS], tolerance));

  test.each(Object.keys(math))('%s of parallel-vec/math compiles', (name) =>
    check(leaf, CALLS[name], ORDINARY, 5 * tolerance),
  );
});

test('whole numbers go through all of Math as doubles', () => {
  const points = [0, 1, -1, 7, -20, 100].flatMap((a) => [0, 2, -3].map((b) => [a, b, 2 ** 31 - 1]));
  for (const name of OF_MATH) check(i32, callOf(name), points, 1e-12);
});

test.each(['Math.min(a)', 'Math.max()', 'Math.hypot(a)', 'Math.abs(a, b)', 'Math.max(a > 0, null)'])(
  '%s is as in JavaScript',
  (expression) => check(f64, expression, ORDINARY, 1e-15),
);
