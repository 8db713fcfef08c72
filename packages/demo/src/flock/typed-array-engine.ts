// The same simulation as loops over typed arrays, with a grid of its own.
import type { Columns } from 'parallel-vec';
import { type Birds, type bird, type Frame, steer } from './birds.ts';
import type { Engine } from './engine.ts';
import { Bird, Cells, Sums } from './plain.ts';
import { SOFTNESS } from './settings.ts';

type Arrays = Columns<typeof bird>;

function copyOf({ x, y, z, vx, vy, vz, id }: Arrays): Arrays {
  return { x: x.slice(), y: y.slice(), z: z.slice(), vx: vx.slice(), vy: vy.slice(), vz: vz.slice(), id: id.slice() };
}

function sort(to: Arrays, { x, y, z, vx, vy, vz, id }: Arrays, cells: Cells, places: Int32Array): void {
  for (let i = 0; i < places.length; i++) places[i] = cells.at(x[i], y[i], z[i]);
  cells.sort(places);
  for (let i = 0; i < places.length; i++) {
    const place = places[i];
    to.x[place] = x[i];
    to.y[place] = y[i];
    to.z[place] = z[i];
    to.vx[place] = vx[i];
    to.vy[place] = vy[i];
    to.vz[place] = vz[i];
    to.id[place] = id[i];
  }
}

function fly(to: Arrays, { x, y, z, vx, vy, vz, id }: Arrays, cells: Cells, frame: Frame): void {
  const { starts, runs } = cells;
  const reach = frame.sight ** 2;
  const soft = SOFTNESS * reach;
  const b = new Bird();
  const seen = new Sums();
  for (let i = 0; i < id.length; i++) {
    const px = x[i];
    const py = y[i];
    const pz = z[i];
    const home = cells.at(px, py, pz);
    let count = 0;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    let sumVx = 0;
    let sumVy = 0;
    let sumVz = 0;
    let pushX = 0;
    let pushY = 0;
    let pushZ = 0;
    for (let run = 0; run < runs.length; run++) {
      const end = starts[home + runs[run] + 2];
      for (let j = starts[home + runs[run] - 1]; j < end; j++) {
        const dx = x[j] - px;
        const dy = y[j] - py;
        const dz = z[j] - pz;
        const squared = dx * dx + dy * dy + dz * dz;
        const near = +(squared <= reach); // A branch would go the wrong way too often.
        const push = near / (squared + soft);
        count += near;
        sumX += dx * near;
        sumY += dy * near;
        sumZ += dz * near;
        sumVx += vx[j] * near;
        sumVy += vy[j] * near;
        sumVz += vz[j] * near;
        pushX += dx * push;
        pushY += dy * push;
        pushZ += dz * push;
      }
    }
    seen.count = count;
    seen.x = sumX;
    seen.y = sumY;
    seen.z = sumZ;
    seen.vx = sumVx;
    seen.vy = sumVy;
    seen.vz = sumVz;
    seen.pushX = pushX;
    seen.pushY = pushY;
    seen.pushZ = pushZ;

    b.x = px;
    b.y = py;
    b.z = pz;
    b.vx = vx[i];
    b.vy = vy[i];
    b.vz = vz[i];
    steer(b, seen, frame);
    to.x[i] = b.x;
    to.y[i] = b.y;
    to.z[i] = b.z;
    to.vx[i] = b.vx;
    to.vy[i] = b.vy;
    to.vz[i] = b.vz;
  }
  to.id.set(id);
}

export function typedArrayEngine(birds: Birds, sight: number): Engine {
  const arrays = copyOf(birds.columns);
  const sorted = copyOf(arrays);
  const cells = new Cells(sight);
  const places = new Int32Array(birds.length);
  return {
    step(frame) {
      sort(sorted, arrays, cells, places);
      fly(arrays, sorted, cells, frame);
    },
    publish() {
      for (const field of Object.keys(arrays) as (keyof Arrays)[]) birds.columns[field].set(arrays[field]);
    },
  };
}
