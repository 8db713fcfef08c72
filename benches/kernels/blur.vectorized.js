// A 3 × 3 binomial blur of a grey picture, there and back. A row is a pixel.
import { i32, ParallelVec, u8 } from 'parallel-vec';
import { column, vectorize } from 'parallel-vec/vectorize';
import { picture } from './blur.js';

const blur = vectorize(
  { grey: u8 },
  { from: column(u8), w: i32 },
  (pixel, { from, w }, i) => {
    const x = i % w,
      y = Math.floor(i / w);
    if (x === 0 || y === 0 || x === w - 1 || y === w - 1) return;
    const three = (at) => from[at - w] + 2 * from[at] + from[at + w];
    pixel.grey = (three(i - 1) + 2 * three(i) + three(i + 1) + 8) >> 4;
  },
  { strict: true },
);

export function createBlur(w = 1024) {
  const [a, b] = [0, 1].map(() => ParallelVec.fromColumns({ grey: u8 }, { grey: picture(w) }));
  const phases = {
    there: () => blur(b, { from: a.columns.grey, w }),
    back: () => blur(a, { from: b.columns.grey, w }),
  };
  return {
    phases,
    step() {
      phases.there();
      phases.back();
    },
    state: () => ({ a: a.columns.grey }),
  };
}
