// The grid of cells.ts as loops over typed arrays, which both plain engines use.
import { type Cells, slip } from './cells.ts';
import { FLIP, OMEGA, REST, STIFFNESS, SWEEPS } from './settings.ts';

export interface PlainGrid {
  clear(): void;
  /** Adds one drop. */
  deposit(x: number, y: number, vx: number, vy: number): void;
  solve(): void;
  /** After `solve`, what a drop there adds to FLIP times its velocity. */
  flowX(x: number, y: number): number;
  flowY(x: number, y: number): number;
  /** Copies the pressure back to the cells. */
  publish(): void;
}

export function plainGrid(cells: Cells, width: number): PlainGrid {
  // Float64Arrays, because V8 converts on every load and store of a Float32Array.
  const { length } = cells;
  const [u, v, massU, massV, oldU, oldV, div, share] = Array.from({ length: 8 }, () => new Float64Array(length));
  const [p, open] = [cells.columns.p, cells.columns.open].map((values) => Float64Array.from(values));
  const wet = new Uint8Array(length);
  // The wet cells of even and of odd index, so that the sweeps skip the air.
  const lists = [new Int32Array(length), new Int32Array(length)];
  const counts = new Int32Array(2);

  function spread(sum: Float64Array, mass: Float64Array, x: number, y: number, speed: number): void {
    const i = (y | 0) * width + (x | 0);
    const j = i + width;
    const fx = x - (x | 0);
    const fy = y - (y | 0);
    const d = fx * fy;
    const b = fx - d;
    const c = fy - d;
    const a = 1 - fx - c;
    sum[i] += a * speed;
    sum[i + 1] += b * speed;
    sum[j] += c * speed;
    sum[j + 1] += d * speed;
    mass[i] += a;
    mass[i + 1] += b;
    mass[j] += c;
    mass[j + 1] += d;
  }

  function average(): void {
    for (let i = width; i < length; i++) {
      oldU[i] = u[i] / (massU[i] + 1e-9);
      oldV[i] = v[i] / (massV[i] + 1e-9);
      u[i] = oldU[i] * open[i] * open[i - 1];
      v[i] = oldV[i] * open[i] * open[i - width];
    }
  }

  function measure(): void {
    counts.fill(0);
    for (let i = width; i < length - width; i++) {
      if (wet[i] === 0) {
        p[i] = 0;
        continue;
      }
      const mass = 0.25 * (massU[i] + massU[i + 1] + massV[i] + massV[i + width]);
      div[i] = u[i + 1] - u[i] + v[i + width] - v[i] - STIFFNESS * Math.max(mass - REST, 0);
      share[i] = OMEGA / (open[i - 1] + open[i + 1] + open[i - width] + open[i + width]);
      lists[i & 1][counts[i & 1]++] = i;
    }
  }

  function relax(list: Int32Array, count: number): void {
    const kept = 1 - OMEGA;
    for (let k = 0; k < count; k++) {
      const i = list[k];
      p[i] = kept * p[i] + share[i] * (p[i - 1] + p[i + 1] + p[i - width] + p[i + width] - div[i]);
    }
  }

  function project(): void {
    for (let i = width; i < length; i++) {
      u[i] -= open[i] * open[i - 1] * (p[i] - p[i - 1]) + FLIP * oldU[i];
      v[i] -= open[i] * open[i - width] * (p[i] - p[i - width]) + FLIP * oldV[i];
    }
  }

  function sample(field: Float64Array, x: number, y: number): number {
    const i = (y | 0) * width + (x | 0);
    const fx = x - (x | 0);
    const below = field[i] + (field[i + 1] - field[i]) * fx;
    const above = field[i + width] + (field[i + width + 1] - field[i + width]) * fx;
    return below + (above - below) * (y - (y | 0));
  }

  return {
    clear() {
      for (const values of [u, v, massU, massV, wet]) values.fill(0);
    },
    deposit(x, y, vx, vy) {
      wet[(y | 0) * width + (x | 0)] = 1;
      spread(u, massU, x, y - 0.5, vx);
      spread(v, massV, x - 0.5, y, vy);
    },
    solve() {
      average();
      measure();
      for (let half = 0; half < 2 * SWEEPS; half++) relax(lists[half & 1], counts[half & 1]);
      project();
      slip(u, v, width);
    },
    flowX: (x, y) => sample(u, x, y - 0.5),
    flowY: (x, y) => sample(v, x - 0.5, y),
    publish: () => cells.columns.p.set(p),
  };
}
