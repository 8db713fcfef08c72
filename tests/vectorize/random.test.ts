// `node tests/vectorize/many.js 100000` runs more of the same.
import { test } from 'vitest';
import { F64_PROGRAMS } from './programs-f64.js';
import { trial } from './trial.js';

test.each([0, 100, 200])('100 random programs from seed %i compile, and agree with JavaScript', (first) => {
  for (let seed = first; seed < first + 100; seed++) trial(seed);
});

test("100 with precision: 'f64' agree bit for bit, though large and tiny f32 values decide their branches", () => {
  for (let seed = 0; seed < 100; seed++) trial(seed, false, F64_PROGRAMS);
});

test('they give the same where the function itself runs', () => {
  for (let seed = 0; seed < 100; seed++) trial(seed, true);
});
