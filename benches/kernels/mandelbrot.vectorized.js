// How many turns each point of the plane takes to escape. A row is a pixel.
import { f32, i32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';

export function create({ width = 384, height = 256, limit = 256 } = {}) {
  const render = vectorize(
    { turns: i32 },
    { left: f32, top: f32, dx: f32, dy: f32, width: i32, limit: i32 },
    (pixel, { left, top, dx, dy, width, limit }, i) => {
      const cx = left + (i % width) * dx;
      const cy = top + Math.floor(i / width) * dy;
      let [x, y, turns] = [cx, cy, 0];
      for (; turns < limit; turns++) {
        if (x * x + y * y > 4) break;
        [x, y] = [cx + (x * x - y * y), cy + 2 * x * y];
      }
      pixel.turns = turns;
    },
    { strict: true },
  );
  const image = ParallelVec.fromColumns({ turns: i32 }, { turns: new Int32Array(width * height) });
  const view = { left: -2, top: -1, dx: 3 / width, dy: 2 / height, width, limit };
  return { step: () => render(image, view), state: () => image.columns.turns };
}
