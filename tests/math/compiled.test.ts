import { f32, f64, ParallelVec } from 'parallel-vec';
import { clamp, curlNoise3, fract, mix, mod, noise2, noise3, ramp, random, smoothstep } from 'parallel-vec/math';
import { vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../support/backends.ts';

/** Each calls `fn` as its function is meant to be called. */
const CALLS = [
  ['clamp', clamp, (fn, p) => fn(p.x, -1, 2)],
  ['mix', mix, (fn, p) => fn(p.x, p.y, p.z / 10)],
  ['smoothstep', smoothstep, (fn, p) => fn(-3, 4, p.x)],
  ['fract', fract, (fn, p) => fn(p.x)],
  ['mod', mod, (fn, p) => fn(p.x, 3)],
  ['ramp', ramp, (fn, p) => fn(p.x, [-5, 0, 0, 4], [1, 2, 3, 0])],
  ['random', random, (fn, _, index) => fn(index, 7)],
  ['noise2', noise2, (fn, p) => fn(p.x, p.y)],
  ['noise3', noise3, (fn, p) => fn(p.x, p.y, p.z)],
  [
    'curlNoise3',
    curlNoise3,
    (fn, p) => {
      const [x, y, z] = fn([0, 0, 0], p.x, p.y, p.z);
      return x + y / 2 - z;
    },
  ],
];

describe.each([
  { kind: 'f32', leaf: f32, error: 3e-5 },
  { kind: 'f64', leaf: f64, error: 0 },
])('on $kind fields', ({ leaf, error }) => {
  test.each(CALLS)('%s compiles to SIMD, and is as in plain JS', (_, fn, call) => {
    const schema = { x: leaf, y: leaf, z: leaf, out: leaf };
    const next = randomSource(1);
    const rows = Array.from({ length: 501 }, () => ({
      x: 20 * next() - 10,
      y: 20 * next() - 10,
      z: 20 * next() - 10,
      out: 0,
    }));
    const vec = ParallelVec.from(schema, rows);
    const step = vectorize(
      schema,
      {},
      (p, _, index) => {
        p.out = call(fn, p, index);
      },
      { uses: () => [call, fn], strict: true },
    );
    step(vec);
    expect(step.backend).toBe('simd');
    const errors = vec.toArray().map((p, index) => Math.abs(p.out - call(fn, p, index)));
    expect(Math.max(...errors)).toBeLessThanOrEqual(error);
  });
});
