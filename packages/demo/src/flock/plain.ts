// What the two plain engines share.
import type { Motion, Seen } from './birds.ts';
import { ALTITUDE, HEADROOM, RANGE } from './settings.ts';

// V8 updates fields in place if they start as floats, in a class of their own. Otherwise each write would allocate.
export class Bird implements Motion {
  x = NaN;
  y = NaN;
  z = NaN;
  vx = NaN;
  vy = NaN;
  vz = NaN;
  id = 0;
}

export class Sums implements Seen {
  count = NaN;
  x = NaN;
  y = NaN;
  z = NaN;
  vx = NaN;
  vy = NaN;
  vz = NaN;
  pushX = NaN;
  pushY = NaN;
  pushZ = NaN;
}

/** How much larger the box of cells is than the birds' range. */
const MARGIN = 1.4;

/**
 * A box of cells, each one sight wide, for a counting sort. A bird outside counts as in the nearest cell. The outermost
 * cells stay empty, so three cells along x are always one run of birds, with no test at the edges.
 */
export class Cells {
  /** Where the birds of each cell start, once sorted. */
  readonly starts: Int32Array;
  /** From a cell to the middles of the nine runs around it. */
  readonly runs: Int32Array;
  readonly #density: number;
  readonly #width: number;
  readonly #height: number;

  constructor(sight: number) {
    const [width, height] = [RANGE, HEADROOM].map((half) => Math.ceil((2 * MARGIN * half) / sight) + 2);
    this.#density = 1 / sight;
    this.#width = width;
    this.#height = height;
    this.starts = new Int32Array(width * height * width + 2);
    this.runs = Int32Array.from([-1, 0, 1].flatMap((z) => [-1, 0, 1].map((y) => (z * height + y) * width)));
  }

  #along(offset: number, cells: number): number {
    return Math.max(1, Math.min(cells - 2, (offset * this.#density + cells / 2) | 0));
  }

  at(x: number, y: number, z: number): number {
    const width = this.#width;
    const height = this.#height;
    return (this.#along(z, width) * height + this.#along(y - ALTITUDE, height)) * width + this.#along(x, width);
  }

  /** Takes each bird's cell, and replaces it with the bird's place in the sorted order. */
  sort(cells: Int32Array): void {
    const { starts } = this;
    starts.fill(0);
    for (let i = 0; i < cells.length; i++) starts[cells[i] + 2]++;
    for (let c = 2; c < starts.length; c++) starts[c] += starts[c - 1];
    for (let i = 0; i < cells.length; i++) cells[i] = starts[cells[i] + 1]++;
  }
}
