// Chooses how cells map to buckets. Any choice gives right answers; a good one keeps far cells in different buckets.
import type { Cells } from './cells.ts';

export type Coordinates = Float32Array | Float64Array;

const SAMPLES = 64;

/** A gap between samples that is this many times the median is empty space: between clusters, or before a stray row. */
const WIDEST_GAP = 16;

/** How much wider than its samples a cloud is taken to be. */
const MARGIN = 1.2;

/** The most parts that a cell is cut into along x. */
const FINEST = 16;

/** Lengths are kept within this factor of 1, so that no product of them overflows. */
const RANGE = 1e90;

/** Up to this many cells a bucket, only the far ends of a cloud share buckets. Past it, cells are scattered. */
const MOST_LAPS = 4;

/** Strides, as parts of the buckets, whose multiples spread evenly: from the golden ratio, and the plastic number. */
const SCATTERING = { 2: [0.6180339887, 0], 3: [0.7548776662, 0.569840291] } as const;

const samples = /* @__PURE__ */ new Float64Array(SAMPLES);
const gaps = /* @__PURE__ */ new Float64Array(SAMPLES);

/** Fills `samples`, in ascending order, and returns how many they are. */
function sample(column: Coordinates, rows: number): number {
  samples.fill(Infinity);
  let count = 0;
  for (let k = 0, seed = 1; k < Math.min(rows, SAMPLES); k++) {
    // Evenly spaced rows of a lattice could all lie in one plane.
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    const value = column[rows <= SAMPLES ? k : Math.floor(((k + (seed >>> 8) / 2 ** 24) / SAMPLES) * rows)];
    if (Math.abs(value) < RANGE) samples[count++] = value;
  }
  samples.sort();
  return count;
}

/** Where most of the rows lie, and the ways to lay cells over that. */
export class Cloud {
  readonly #dimensions: 2 | 3;
  readonly #cellSize: number;
  readonly #lows = new Float64Array(3);
  /** The length that rows take up along each axis, with wide gaps left out. */
  readonly #extents = new Float64Array(3);

  constructor(dimensions: 2 | 3, cellSize: number) {
    this.#dimensions = dimensions;
    this.#cellSize = Math.min(Math.max(cellSize, 1 / RANGE), RANGE);
  }

  /** O(1), from a sample. */
  measure(axis: number, column: Coordinates, rows: number): void {
    const count = sample(column, rows);
    // The outermost samples may be strays.
    const first = count >= 16 ? 1 : 0;
    const end = count - first;
    gaps.fill(Infinity);
    let gapCount = 0;
    for (let k = first + 1; k < end; k++)
      if (samples[k] > samples[k - 1]) gaps[gapCount++] = samples[k] - samples[k - 1];
    const widest = Math.max(WIDEST_GAP * gaps.sort()[gapCount >> 1], 2 * this.#cellSize);
    let extent = 0;
    let low = count > 0 ? samples[first] : 0;
    for (let k = first + 1; k < end; k++) {
      extent += Math.min(samples[k] - samples[k - 1], widest);
      if (k === count >> 1) low = samples[k] - extent;
    }
    this.#lows[axis] = low - (extent * (MARGIN - 1)) / 2;
    this.#extents[axis] = extent * MARGIN;
  }

  /**
   * Gives each cell of the cloud buckets of its own. Returns whether that took cells larger than `cellSize`, which
   * suits rows that are thinly spread, but not those in many clumps.
   */
  fit(cells: Cells): boolean {
    const extents = this.#extents;
    let side = Math.max(this.#cellSize, Math.max(extents[0], extents[1], extents[2]) / cells.buckets);
    while (this.#cellsInAll(side) > cells.buckets) side *= 1.125;
    // Spare buckets go to cutting cells along x, where finer cells make runs tighter and no more numerous.
    this.#lay(cells, side, Math.min(cells.buckets / this.#cellsInAll(side), FINEST));
    return side > this.#cellSize;
  }

  /** Keeps cells at `cellSize`, and lets them share buckets. */
  wrap(cells: Cells): void {
    const { buckets, strides } = cells;
    this.#lay(cells, this.#cellSize, 1);
    // Wrapped cells need no corner, and one among far-off rows would round away the coordinates of the near ones.
    cells.origins.fill(0);
    const scatters = this.#cellsInAll(this.#cellSize) > MOST_LAPS * buckets;
    for (let axis = 1; axis < 3; axis++) {
      const stride = scatters ? SCATTERING[this.#dimensions][axis - 1] * buckets : strides[axis];
      // An odd stride comes to every bucket before it comes to one again.
      strides[axis] = (stride | 1) & (buckets - 1);
    }
  }

  /** With an empty cell, so that a search at one edge does not run into the other. */
  #cellsAlong(axis: number, side: number): number {
    return axis < this.#dimensions ? Math.floor(this.#extents[axis] / side) + 2 : 1;
  }

  #cellsInAll(side: number): number {
    return this.#cellsAlong(0, side) * this.#cellsAlong(1, side) * this.#cellsAlong(2, side);
  }

  #lay({ origins, scales, strides }: Cells, side: number, parts: number): void {
    for (let axis = 0; axis < 3; axis++) {
      // Whole cells, so that their edges stay put, and rows nearly in order, from one update to the next.
      origins[axis] = (Math.round(this.#lows[axis] / side) - 1) * side;
      scales[axis] = (axis === 0 ? parts : 1) / side;
    }
    strides[0] = 1;
    strides[1] = Math.floor(this.#cellsAlong(0, side) * parts);
    strides[2] = strides[1] * this.#cellsAlong(1, side);
  }
}
