// Smoke in a wind tunnel. A row is a cell of a grid, and finds its neighbours in a `column` by its own index.
// u is the flow through a cell's left face, and v through its lower one. Lengths are in cells and times in steps.
import { f32, type Heap, i32, ParallelVec } from 'parallel-vec';
import { clamp } from 'parallel-vec/math';
import { type BodyRow, type BodyUniforms, column, uses, vectorize } from 'parallel-vec/vectorize';
import { OMEGA, tunnel } from './tunnel.ts';

const [SWEEPS, TRACE] = [30, 1e-6];
const Cell = { u: f32, v: f32, p: f32, div: f32, smoke: f32, open: f32, share: f32 };
type Cell = BodyRow<typeof Cell>;
const Field = column(f32);
const Flow = { u: Field, v: Field, w: i32, h: i32 };
const Sweep = { p: Field, colour: i32, w: i32 };
const Pressure = { p: Field, open: Field, w: i32 };
const Fields = { ...Flow, smoke: Field, open: Field };

/** How much more flows out of the cell than in. */
function measure(c: Cell, { u, v, w, h }: BodyUniforms<typeof Flow>, i: number): void {
  const [x, y] = [i % w, Math.floor(i / w)];
  if (x > 0 && x < w - 1 && y > 0 && y < h - 1) c.div = u[i + 1] - c.u + v[i + w] - c.v;
}

/** Red-black over-relaxation of the pressure. A cell's neighbours are all of the other colour. */
function settle(c: Cell, { p, colour, w }: BodyUniforms<typeof Sweep>, i: number): void {
  const [x, y] = [i % w, Math.floor(i / w)];
  if (c.share > 0 && (x + y) % 2 === colour)
    c.p = (1 - OMEGA) * c.p + c.share * (p[i - 1] + p[i + 1] + p[i - w] + p[i + w] - c.div);
}

function push(c: Cell, { p, open, w }: BodyUniforms<typeof Pressure>, i: number): void {
  if (c.open === 0) return;
  c.u -= open[i - 1] * (c.p - p[i - 1]);
  c.v -= open[i - w] * (c.p - p[i - w]);
}

function sample(field: ArrayLike<number>, x: number, y: number, w: number, h: number): number {
  x = clamp(x, 0, w - 1.001);
  y = clamp(y, 0, h - 1.001);
  const [cx, cy] = [Math.floor(x), Math.floor(y)];
  const [fx, fy, i] = [x - cx, y - cy, cy * w + cx];
  const low = field[i] + (field[i + 1] - field[i]) * fx;
  const high = field[i + w] + (field[i + w + 1] - field[i + w]) * fx;
  return low + (high - low) * fy;
}
uses(sample, () => [clamp]);

/** Takes the cell's flow and smoke from where its air was a step ago. */
function carry(c: Cell, { u, v, smoke, open, w, h }: BodyUniforms<typeof Fields>, i: number): void {
  if (c.share === 0) return;
  const [x, y, ui, vi] = [i % w, Math.floor(i / w), c.u, c.v];
  if (open[i - 1] !== 0) c.u = sample(u, x - ui, y - 0.25 * (v[i - 1] + vi + v[i + w - 1] + v[i + w]), w, h);
  if (open[i - w] !== 0) c.v = sample(v, x - 0.25 * (u[i - w] + u[i - w + 1] + ui + u[i + 1]), y - vi, w, h);
  const s = sample(smoke, x - 0.5 * (ui + u[i + 1]), y - 0.5 * (vi + v[i + w]), w, h);
  c.smoke = s < TRACE ? 0 : s;
}

const options = { uses: () => [OMEGA, TRACE, sample], strict: true };
const diverge = vectorize(Cell, Flow, measure, options);
const relax = vectorize(Cell, Sweep, settle, options);
const project = vectorize(Cell, Pressure, push, options);
const advect = vectorize(Cell, Fields, carry, options);

export function createSmoke(size = 192, heap?: Heap) {
  const [w, h] = [2 * size, size];
  const [start, cells] = [tunnel(w, h), new ParallelVec(Cell, { heap })];
  cells.resize(w * h);
  for (const field of ['open', 'share', 'u', 'smoke'] as const) cells.columns[field].set(start[field]);
  const { u, v, p, open, smoke } = cells.columns;
  const phases = {
    divergence: () => diverge(cells, { u, v, w, h }),
    pressure() {
      for (let s = 0; s < 2 * SWEEPS; s++) relax(cells, { p, w, colour: s & 1 });
    },
    project: () => project(cells, { p, open, w }),
    advect: () => advect(cells, { u, v, smoke, open, w, h }),
  };
  return { phases, state: () => ({ u, v, p, smoke, width: w }) };
}
