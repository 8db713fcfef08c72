// The same simulation as loops over typed arrays.
import type { Cells } from './cells.ts';
import type { Drops, Frame } from './drops.ts';
import type { Engine } from './engine.ts';
import { plainGrid } from './plain-grid.ts';
import { FLIP, GRAVITY, GRIP, MARGIN } from './settings.ts';

const FIELDS = ['x', 'y', 'vx', 'vy'] as const;

export function typedArrayEngine(drops: Drops, cells: Cells, width: number): Engine {
  const arrays = FIELDS.map((field) => Float64Array.from(drops.columns[field]));
  const [x, y, vx, vy] = arrays;
  const grid = plainGrid(cells, width);

  function move({ ticks, height, paddle }: Frame): void {
    const [low, right, top] = [MARGIN, width - MARGIN, height - MARGIN];
    const [reach, strongest, fall] = [paddle.radius ** 2, GRIP * ticks, GRAVITY * ticks];
    for (let k = 0; k < x.length; k++) {
      const squared = (x[k] - paddle.x) ** 2 + (y[k] - paddle.y) ** 2;
      const grip = squared < reach ? strongest * (1 - squared / reach) : 0;
      const px = x[k] + vx[k] * ticks;
      const py = y[k] + vy[k] * ticks;
      vx[k] += (paddle.vx - vx[k]) * grip;
      vy[k] += (paddle.vy - vy[k]) * grip - fall;
      x[k] = px;
      y[k] = py;
      if (px < low || px > right) {
        x[k] = px < low ? low : right;
        vx[k] = 0;
      }
      if (py < low || py > top) {
        y[k] = py < low ? low : top;
        vy[k] = 0;
      }
    }
  }

  function deposit(): void {
    for (let k = 0; k < x.length; k++) grid.deposit(x[k], y[k], vx[k], vy[k]);
  }

  function follow(): void {
    for (let k = 0; k < x.length; k++) {
      vx[k] = FLIP * vx[k] + grid.flowX(x[k], y[k]);
      vy[k] = FLIP * vy[k] + grid.flowY(x[k], y[k]);
    }
  }

  return {
    step(frame) {
      move(frame);
      grid.clear();
      deposit();
      grid.solve();
      follow();
    },
    publish() {
      for (const [k, field] of FIELDS.entries()) drops.columns[field].set(arrays[k]);
      grid.publish();
    },
  };
}
