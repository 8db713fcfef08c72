// `node tests/vectorize/many.js 100000` runs more of the same.
import { expect, test } from 'vitest';
import { F64_PROGRAMS } from './programs-f64.js';
import { CARELESS_PROGRAMS, OBJECT_PROGRAMS } from './programs-objects.js';
import { catchWarnings } from './support.ts';
import { trial } from './trial.js';

test.each([0, 100, 200])('100 random programs from seed %i compile, and agree with JavaScript', (first) => {
  for (let seed = first; seed < first + 100; seed++) trial(seed);
});

test("100 with precision: 'f64' agree bit for bit, though large and tiny f32 values decide their branches", () => {
  for (let seed = 0; seed < 100; seed++) trial(seed, false, F64_PROGRAMS);
});

test('40 with classes, strings, scratch objects and throw compile, and agree', () => {
  const outcomes = Array.from({ length: 40 }, (_, seed) => trial(seed, false, OBJECT_PROGRAMS));
  expect(new Set(outcomes)).toEqual(new Set(['simd', 'threw']));
});

test('of 40 that may leave outer state unset, those that carry it from row to row are refused, and all agree', () => {
  catchWarnings();
  const outcomes = Array.from({ length: 40 }, (_, seed) => trial(seed, false, CARELESS_PROGRAMS));
  expect(outcomes).toEqual(expect.arrayContaining(['simd', 'carried state']));
});

test('they give the same where the function itself runs', () => {
  for (let seed = 0; seed < 100; seed++) trial(seed, true);
});
