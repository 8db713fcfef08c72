// The grid, which finds the pressure that keeps the water's volume. A row is a cell, and its neighbours are found by
// its index. u is the flow through a cell's left face, and v through its lower one.
import { array, f32, i32, type ParallelVec } from 'parallel-vec';
import { column, table, vectorize } from 'parallel-vec/vectorize';
import { FLIP, OMEGA, REST, STIFFNESS } from './settings.ts';

/** What the drops add up: each face's momentum and mass, and whether any drop is in the cell. */
export const sums = { sumU: array(f32, 2), sumV: array(f32, 2), wet: f32 };

/** `open` is 0 in a wall. Only it and the pressure `p` last from one step to the next. */
export const cell = { ...sums, open: f32, u: f32, v: f32, oldU: f32, oldV: f32, p: f32, div: f32, share: f32 };

export type Cells = ParallelVec<typeof cell>;

const field = column(f32);
const strict = { strict: true };

/** Turns the sums into flows. */
export const average = vectorize(
  cell,
  { open: field, width: i32 },
  (c, { open, width }, i) => {
    if (i < width) return;
    c.oldU = c.sumU[0] / (c.sumU[1] + 1e-9);
    c.oldV = c.sumV[0] / (c.sumV[1] + 1e-9);
    c.u = c.oldU * c.open * open[i - 1];
    c.v = c.oldV * c.open * open[i - width];
  },
  strict,
);

/** Finds how much more flows out of a wet cell than in. A crowded cell gets a little outflow. */
export const measure = vectorize(
  cell,
  { u: field, v: field, open: field, cells: table(sums), width: i32 },
  (c, { u, v, open, cells, width }, i) => {
    if (c.wet === 0) {
      c.p = c.share = 0;
      return;
    }
    const mass = 0.25 * (c.sumU[1] + cells.get(i + 1).sumU[1] + c.sumV[1] + cells.get(i + width).sumV[1]);
    c.div = u[i + 1] - c.u + v[i + width] - c.v - STIFFNESS * Math.max(mass - REST, 0);
    c.share = OMEGA / (open[i - 1] + open[i + 1] + open[i - width] + open[i + width]);
  },
  strict,
);

/**
 * What the pressure solver needs of a cell. The width is odd, so even cells have only odd neighbours, as on a chessboard.
 * Each colour has a vector of its own, so that a pass over one colour wastes no lanes on the other.
 */
export const square = { p: f32, div: f32, share: f32 };

/** Copies the cells of one colour to its vector. */
export const split = vectorize(
  square,
  { cells: table(square), parity: i32 },
  (s, { cells, parity }, i) => {
    const { p, div, share } = cells.get(2 * i + parity);
    [s.p, s.div, s.share] = [p, div, share];
  },
  strict,
);

/** Over-relaxes one colour. The other colour's pressures are at these offsets from a square's own index. */
export const relax = vectorize(
  square,
  { other: field, left: i32, below: i32, above: i32 },
  (s, { other, left, below, above }, i) => {
    if (s.share === 0) return;
    const around = other[i + left] + other[i + left + 1] + other[i + below] + other[i + above];
    s.p = (1 - OMEGA) * s.p + s.share * (around - s.div);
  },
  strict,
);

/** Copies the pressures back. */
export const join = vectorize(
  cell,
  { even: field, odd: field },
  (c, { even, odd }, i) => {
    if (c.wet !== 0) c.p = i & 1 ? odd[i >> 1] : even[i >> 1];
  },
  strict,
);

/** Applies the pressure. It leaves the new flow less FLIP times the old, which is all that a drop needs. */
export const project = vectorize(
  cell,
  { p: field, open: field, width: i32 },
  (c, { p, open, width }, i) => {
    if (i < width) return;
    c.u -= c.open * open[i - 1] * (c.p - p[i - 1]) + FLIP * c.oldU;
    c.v -= c.open * open[i - width] * (c.p - p[i - width]) + FLIP * c.oldV;
  },
  strict,
);

/** Copies the flow beside each wall into it, so that the water slips along the walls. */
export function slip(u: Float32Array | Float64Array, v: Float32Array | Float64Array, width: number): void {
  const top = u.length - width;
  u.copyWithin(0, width, 2 * width);
  u.copyWithin(top, top - width, top);
  v.fill(0, 0, width);
  for (let i = width; i <= top; i += width) {
    v[i] = v[i + 1];
    v[i + width - 1] = v[i + width - 2];
  }
}
