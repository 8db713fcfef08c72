// A dam break, by the FLIP method. Particles add themselves to a `writable` grid, the grid finds the pressure, and the
// particles read their new velocities from it. u is the flow through a cell's left face, and v through its lower one.
// The outermost cells are wall. Lengths are in cells and times in steps.
import { array, f32, type Heap, i32, ParallelVec } from 'parallel-vec';
import { type BodyRow, type BodyUniforms, column, table, uses, vectorize, writable } from 'parallel-vec/vectorize';
import { randomSource } from './random.ts';

const [GRAVITY, FLIP, SWEEPS, OMEGA, REST, STIFFNESS, MARGIN] = [0.004, 0.95, 30, 1.8, 4, 0.02, 1.125];
export const Drop = { x: f32, y: f32, vx: f32, vy: f32 };
// A face's momentum and mass lie side by side, so that a particle adds to two neighbouring faces at once.
const Face = array(f32, 2);
const Sums = { sumU: Face, sumV: Face, wet: f32 };
const Cell = { ...Sums, open: f32, u: f32, v: f32, oldU: f32, oldV: f32, p: f32, div: f32, share: f32 };
type Drop = BodyRow<typeof Drop>;
type Cell = BodyRow<typeof Cell>;
const Field = column(f32);
const Size = { w: i32, h: i32 };
const Deposit = { cells: writable(table(Sums)), w: i32 };
const Walls = { open: Field, w: i32 };
const Flow = { u: Field, v: Field, w: i32 };
const Crowding = { ...Flow, open: Field, cells: table(Sums) };
const Sweep = { p: Field, colour: i32, w: i32 };
const Pressure = { ...Walls, p: Field };

function fall(d: Drop, { w, h }: BodyUniforms<typeof Size>): void {
  d.vy -= GRAVITY;
  const [x, y] = [d.x + d.vx, d.y + d.vy];
  d.x = Math.min(Math.max(x, MARGIN), w - MARGIN);
  d.y = Math.min(Math.max(y, MARGIN), h - MARGIN);
  if (d.x !== x) d.vx = 0;
  if (d.y !== y) d.vy = 0;
}

/** The four samples around a point: the first one's index, and each one's weight. */
function around(x: number, y: number, w: number): [number, number[]] {
  const [cx, cy] = [Math.floor(x), Math.floor(y)];
  const [fx, fy] = [x - cx, y - cy];
  const both = fx * fy;
  return [cy * w + cx, [1 - fx - (fy - both), fx - both, fy - both, both]];
}

function deposit(d: Drop, { cells, w }: BodyUniforms<typeof Deposit>): void {
  const spread = (face: 'sumU' | 'sumV', x: number, y: number, speed: number): void => {
    const [i, weights] = around(x, y, w);
    [i, i + 1, i + w, i + w + 1].forEach((at, k) => {
      const sums = cells.row(at)[face];
      sums[0] += weights[k] * speed;
      sums[1] += weights[k];
    });
  };
  cells.row(around(d.x, d.y, w)[0]).wet = 1;
  spread('sumU', d.x, d.y - 0.5, d.vx);
  spread('sumV', d.x - 0.5, d.y, d.vy);
}

function average(c: Cell, { open, w }: BodyUniforms<typeof Walls>, i: number): void {
  if (i < w) return;
  c.oldU = c.sumU[0] / (c.sumU[1] + 1e-9);
  c.oldV = c.sumV[0] / (c.sumV[1] + 1e-9);
  c.u = c.oldU * c.open * open[i - 1];
  c.v = c.oldV * c.open * open[i - w];
}

/** How much more flows out of a wet cell than in. A crowded cell gets a little outflow, which keeps the volume. */
function measure(c: Cell, { u, v, open, cells, w }: BodyUniforms<typeof Crowding>, i: number): void {
  if (c.wet === 0) {
    c.p = c.share = 0;
    return;
  }
  const crowding = 0.25 * (c.sumU[1] + cells.get(i + 1).sumU[1] + c.sumV[1] + cells.get(i + w).sumV[1]) - REST;
  c.div = u[i + 1] - c.u + v[i + w] - c.v - STIFFNESS * Math.max(crowding, 0);
  c.share = OMEGA / (open[i - 1] + open[i + 1] + open[i - w] + open[i + w]);
}

/** Red-black over-relaxation. A cell's neighbours are all of the other colour. */
function settle(c: Cell, { p, colour, w }: BodyUniforms<typeof Sweep>, i: number): void {
  if (c.share > 0 && ((i % w) + Math.floor(i / w)) % 2 === colour)
    c.p = (1 - OMEGA) * c.p + c.share * (p[i - 1] + p[i + 1] + p[i - w] + p[i + w] - c.div);
}

/** It leaves the new flow less FLIP times the old, which is all that a particle needs. */
function push(c: Cell, { p, open, w }: BodyUniforms<typeof Pressure>, i: number): void {
  if (i < w) return;
  c.u -= c.open * open[i - 1] * (c.p - p[i - 1]) + FLIP * c.oldU;
  c.v -= c.open * open[i - w] * (c.p - p[i - w]) + FLIP * c.oldV;
}

function sample(field: ArrayLike<number>, x: number, y: number, w: number): number {
  const [i, [a, b, c, d]] = around(x, y, w);
  return a * field[i] + b * field[i + 1] + c * field[i + w] + d * field[i + w + 1];
}
uses(sample, () => [around]);

function follow(d: Drop, { u, v, w }: BodyUniforms<typeof Flow>): void {
  d.vx = FLIP * d.vx + sample(u, d.x, d.y - 0.5, w);
  d.vy = FLIP * d.vy + sample(v, d.x - 0.5, d.y, w);
}

const options = { uses: () => [GRAVITY, FLIP, OMEGA, REST, STIFFNESS, MARGIN, around, sample], strict: true };
const move = vectorize(Drop, Size, fall, options);
const toGrid = vectorize(Drop, Deposit, deposit, options);
const toFlow = vectorize(Cell, Walls, average, options);
const diverge = vectorize(Cell, Crowding, measure, options);
const relax = vectorize(Cell, Sweep, settle, options);
const project = vectorize(Cell, Pressure, push, options);
const toDrops = vectorize(Drop, Flow, follow, options);

export function createSplash(size = 192, heap?: Heap) {
  const [w, h] = [size + (size >> 1), size];
  const across = 2 * Math.floor(0.45 * w);
  const count = across * 2 * Math.floor(0.8 * h);
  const cells = new ParallelVec(Cell, { heap });
  cells.resize(w * h);
  const drops = new ParallelVec(Drop, { heap, capacity: count });
  const random = randomSource();
  for (let k = 0; k < count; k++) {
    drops.push({
      x: 1.15 + (k % across) / 2 + 0.2 * random(),
      y: 1.15 + Math.floor(k / across) / 2 + 0.2 * random(),
      vx: 0,
      vy: 0,
    });
  }
  const { sumU, sumV, wet, open, u, v, p } = cells.columns;
  for (let row = 1; row < h - 1; row++) open.fill(1, row * w + 1, row * w + w - 1);
  const phases = {
    move: () => move(drops, { w, h }),
    toGrid() {
      for (const sums of [sumU, sumV, wet]) sums.fill(0);
      toGrid(drops, { cells, w });
    },
    divergence() {
      toFlow(cells, { open, w });
      diverge(cells, { u, v, open, cells, w });
    },
    pressure() {
      for (let s = 0; s < 2 * SWEEPS; s++) relax(cells, { p, w, colour: s & 1 });
    },
    project() {
      project(cells, { p, open, w });
      // The water slips along the walls.
      u.copyWithin(0, w, 2 * w).copyWithin(w * h - w, w * h - 2 * w, w * h - w);
      v.fill(0, 0, w);
      for (let i = w; i < w * h; i += w) [v[i], v[i + w - 1]] = [v[i + 1], v[i + w - 2]];
    },
    toParticles: () => toDrops(drops, { u, v, w }),
  };
  return { phases, state: () => drops.columns, drops, width: w, height: h };
}
