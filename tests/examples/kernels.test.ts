// The benchmarks' kernels, at a small size. They are strict, so one that did not compile would throw.
import { expect, test } from 'vitest';
import * as blur from '../../benches/kernels/blur.js';
import * as ourBlur from '../../benches/kernels/blur.vectorized.js';
import { KERNELS } from '../../benches/kernels.js';

test.each(Object.entries(KERNELS))('%s agrees with its baseline', (_, { ours, plain, small, check }) => {
  const [program, baseline] = [ours(small), plain(small)];
  program.step();
  baseline.step();
  check(program.state(), baseline.state(), small);

  program.state()[5] += 1;
  expect(() => check(program.state(), baseline.state(), small)).toThrow('value 5');
});

test('blur agrees with its baseline', () => {
  const [program, baseline] = [ourBlur.createBlur(37), blur.createBlur(37)];
  program.step();
  baseline.step();
  expect([...program.state().a]).toEqual([...baseline.state().a]);
});
