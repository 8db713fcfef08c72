// Eight octaves of gradient noise, hashed through a table. A row is a pixel.
import { f32, i32, ParallelVec } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import { shuffledBytes } from './inputs.js';

const HASH = shuffledBytes();
const ease = (t) => t * t * t * (t * (6 * t - 15) + 10);
const blend = (a, b, t) => (1 - t) * a + t * b;

function slope(hash, x, y, z) {
  const h = hash & 15;
  const isSpare = h === 12 || h === 13;
  const first = h < 8 || isSpare ? x : y;
  const second = h < 4 || isSpare ? y : z;
  return (h & 1 ? -first : first) + (h & 2 ? -second : second);
}

const noise = uses(
  (x, y, z) => {
    const [cx, cy, cz] = [Math.floor(x), Math.floor(y), Math.floor(z)];
    const [fx, fy, fz] = [x - cx, y - cy, z - cz];
    const corner = (a, b, c) =>
      slope(HASH[HASH[HASH[(cx & 255) + a] + (cy & 255) + b] + (cz & 255) + c], fx - a, fy - b, fz - c);
    const edge = (b, c) => blend(corner(0, b, c), corner(1, b, c), ease(fx));
    const face = (c) => blend(edge(0, c), edge(1, c), ease(fy));
    return blend(face(0), face(1), ease(fz));
  },
  () => [HASH, slope, blend, ease],
);

function turbulence(pixel, { left, top, dx, dy, depth, width }, i) {
  const [x, y] = [left + (i % width) * dx, top + Math.floor(i / width) * dy];
  let [sum, scale, weight] = [0, 1, 1];
  for (let octave = 0; octave < 8; octave++) {
    sum += Math.abs(weight * noise(scale * x, scale * y, scale * depth));
    scale *= 1.99;
    weight *= 0.6;
  }
  pixel.shade = sum * 0.5;
}

export function create({ width = 192, height = 192 } = {}) {
  const View = { left: f32, top: f32, dx: f32, dy: f32, depth: f32, width: i32 };
  const render = vectorize({ shade: f32 }, View, turbulence, { uses: () => [noise], strict: true });
  const image = ParallelVec.fromColumns({ shade: f32 }, { shade: new Float32Array(width * height) });
  const view = { left: -10, top: -10, dx: 20 / width, dy: 20 / height, depth: 0.6, width };
  return { step: () => render(image, view), state: () => image.columns.shade };
}
