// The wave equation in a cube, from 19 cells each. A row is a cell, and a step is two ticks.
import { array, f32, Heap, i32, ParallelVec } from 'parallel-vec';
import { column, vectorize } from 'parallel-vec/vectorize';
import { WAVE_WEIGHTS, waveColumns } from './inputs.js';

const Cell = { height: f32, speed2: f32 };

function advance(cell, { now, weights, side }, i) {
  const [x, y, z] = [i % side, Math.floor(i / side) % side, Math.floor(i / (side * side))];
  if (Math.min(x, y, z) < 4 || Math.max(x, y, z) >= side - 4) return;
  let curve = weights[0] * now[i];
  for (let k = 1; k <= 3; k++) {
    const [dy, dz] = [k * side, k * side * side];
    curve += weights[k] * (now[i + k] + now[i - k] + now[i + dy] + now[i - dy] + now[i + dz] + now[i - dz]);
  }
  cell.height = 2 * now[i] - cell.height + cell.speed2 * curve;
}

export function create({ side = 72 } = {}) {
  const tick = vectorize(Cell, { now: column(f32), weights: array(f32, 4), side: i32 }, advance, { strict: true });
  const { even, odd, speed2 } = waveColumns(side);
  const heap = new Heap({ arenaBytes: 24 * side ** 3 });
  const [a, b] = [even, odd].map((height) => ParallelVec.fromColumns(Cell, { height, speed2 }, { heap }));
  function step() {
    tick(b, { now: a.columns.height, weights: WAVE_WEIGHTS, side });
    tick(a, { now: b.columns.height, weights: WAVE_WEIGHTS, side });
  }
  return { step, state: () => a.columns.height };
}
