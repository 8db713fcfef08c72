// The same simulation on an array of objects, with a grid of its own.
import { type Birds, type Frame, steer } from './birds.ts';
import type { Engine } from './engine.ts';
import { Bird, Cells, Sums } from './plain.ts';
import { SOFTNESS } from './settings.ts';

function copy(to: Bird, from: Bird): void {
  to.x = from.x;
  to.y = from.y;
  to.z = from.z;
  to.vx = from.vx;
  to.vy = from.vy;
  to.vz = from.vz;
  to.id = from.id;
}

/** It moves values and not references, so that neighbours in space are neighbours in memory. */
function sort(to: Bird[], from: Bird[], cells: Cells, places: Int32Array): void {
  for (let i = 0; i < from.length; i++) places[i] = cells.at(from[i].x, from[i].y, from[i].z);
  cells.sort(places);
  for (let i = 0; i < from.length; i++) copy(to[places[i]], from[i]);
}

function fly(to: Bird[], from: Bird[], cells: Cells, frame: Frame): void {
  const { starts, runs } = cells;
  const reach = frame.sight ** 2;
  const soft = SOFTNESS * reach;
  const seen = new Sums();
  for (let i = 0; i < from.length; i++) {
    const { x: px, y: py, z: pz } = from[i];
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
        const other = from[j];
        const dx = other.x - px;
        const dy = other.y - py;
        const dz = other.z - pz;
        const squared = dx * dx + dy * dy + dz * dz;
        const near = +(squared <= reach); // A branch would go the wrong way too often.
        const push = near / (squared + soft);
        count += near;
        sumX += dx * near;
        sumY += dy * near;
        sumZ += dz * near;
        sumVx += other.vx * near;
        sumVy += other.vy * near;
        sumVz += other.vz * near;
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

    copy(to[i], from[i]);
    steer(to[i], seen, frame);
  }
}

export function objectEngine(birds: Birds, sight: number): Engine {
  const rows = birds.toArray();
  const [objects, sorted] = [rows, rows].map((list) => list.map((row) => Object.assign(new Bird(), row)));
  const cells = new Cells(sight);
  const places = new Int32Array(birds.length);
  return {
    step(frame) {
      sort(sorted, objects, cells, places);
      fly(objects, sorted, cells, frame);
    },
    publish() {
      birds.clear();
      for (const b of objects) birds.push(b);
    },
  };
}
