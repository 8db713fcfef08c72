// The same simulation with an object for each drop. The grid stays in typed arrays.
import type { Cells } from './cells.ts';
import { type Drops, type Frame, fall, type Motion } from './drops.ts';
import type { Engine } from './engine.ts';
import { type PlainGrid, plainGrid } from './plain-grid.ts';
import { FLIP } from './settings.ts';

// V8 updates fields in place if they start as floats, in a class of their own. Otherwise each write would allocate.
class Drop implements Motion {
  x = NaN;
  y = NaN;
  vx = NaN;
  vy = NaN;
  dye = NaN;
}

function move(objects: Drop[], frame: Frame): void {
  for (const d of objects) fall(d, frame);
}

function deposit(objects: Drop[], grid: PlainGrid): void {
  for (const d of objects) grid.deposit(d.x, d.y, d.vx, d.vy);
}

function follow(objects: Drop[], grid: PlainGrid): void {
  for (const d of objects) {
    d.vx = FLIP * d.vx + grid.flowX(d.x, d.y);
    d.vy = FLIP * d.vy + grid.flowY(d.x, d.y);
  }
}

export function objectEngine(drops: Drops, cells: Cells, width: number): Engine {
  const objects = drops.toArray().map((row) => Object.assign(new Drop(), row));
  const grid = plainGrid(cells, width);
  return {
    step(frame) {
      move(objects, frame);
      grid.clear();
      deposit(objects, grid);
      grid.solve();
      follow(objects, grid);
    },
    publish() {
      drops.clear();
      for (const d of objects) drops.push(d);
      grid.publish();
    },
  };
}
