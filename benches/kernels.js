// Five classic SPMD kernels: each through the library and in plain JS, and what it takes for two results to agree.
import * as binomial from './kernels/binomial.js';
import * as ourBinomial from './kernels/binomial.vectorized.js';
import * as blackscholes from './kernels/blackscholes.js';
import * as ourBlackscholes from './kernels/blackscholes.vectorized.js';
import * as mandelbrot from './kernels/mandelbrot.js';
import * as ourMandelbrot from './kernels/mandelbrot.vectorized.js';
import * as noise from './kernels/noise.js';
import * as ourNoise from './kernels/noise.vectorized.js';
import * as stencil from './kernels/stencil.js';
import * as ourStencil from './kernels/stencil.vectorized.js';
import { checkSame } from './support.js';

const f = Math.fround;
const within = (tolerance) => (actual, expected) => checkSame('the results', actual, expected, tolerance);

/** The turns that the point `cx`, `cy` takes to escape, in f32. */
function escapeTime(cx, cy, limit) {
  let [x, y, turns] = [cx, cy, 0];
  for (; turns < limit; turns++) {
    const [xx, yy] = [f(x * x), f(y * y)];
    if (f(xx + yy) > 4) break;
    [x, y] = [f(cx + f(xx - yy)), f(cy + f(2 * x * y))];
  }
  return turns;
}

/** Near the set's edge, rounding changes the count by any amount. A pixel that differs must equal an f32 model. */
function sameTurns(actual, expected, { width, height, limit }) {
  const model = (i) =>
    escapeTime(f(f((i % width) * f(3 / width)) - 2), f(f(Math.floor(i / width) * f(2 / height)) - 1), limit);
  checkSame(
    'the turns',
    actual,
    expected.map((turns, i) => (actual[i] === turns ? turns : model(i))),
  );
}

const kernel = (ours, plain, size, small, check) => ({ ours: ours.create, plain: plain.create, size, small, check });

/** Both versions take `size`, or `small` where time is short. `check(actual, expected, size)` compares their states. */
export const KERNELS = {
  mandelbrot: kernel(
    ourMandelbrot,
    mandelbrot,
    { width: 384, height: 256, limit: 256 },
    { width: 24, height: 16, limit: 256 },
    sameTurns,
  ),
  blackscholes: kernel(ourBlackscholes, blackscholes, { count: 65_536 }, { count: 67 }, within(1e-4)),
  binomial: kernel(ourBinomial, binomial, { count: 2048 }, { count: 67 }, within(1e-3)),
  noise: kernel(ourNoise, noise, { width: 192, height: 192 }, { width: 13, height: 9 }, within(1e-3)),
  stencil: kernel(ourStencil, stencil, { side: 72 }, { side: 13 }, within(1e-5)),
};
