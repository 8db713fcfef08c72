// The same simulation as a loop over typed arrays.
import type { Columns } from 'parallel-vec';
import { type Engine, plainEngine } from './engine.ts';
import { type Particles, particle } from './particles.ts';
import { BOUNCE, DRAG, GRAVITY, SWIRL } from './settings.ts';

const FIELDS = Object.keys(particle) as (keyof typeof particle)[];

type Arrays = Columns<typeof particle>;

function allocate(capacity: number): Arrays {
  return Object.fromEntries(FIELDS.map((field) => [field, new Float32Array(capacity)])) as Arrays;
}

function copy(to: Arrays, at: number, from: Arrays, count: number): void {
  for (const field of FIELDS) to[field].set(from[field].subarray(0, count), at);
}

/** Returns how many are left. It runs backwards, so the particle that fills a gap has already moved. */
function advance({ x, y, z, vx, vy, vz, age, pace }: Arrays, count: number, dt: number): number {
  const [twist, kept, fall, bounce] = [SWIRL * dt, 1 - DRAG * dt, GRAVITY * dt, -BOUNCE];
  let left = count;
  for (let i = count - 1; i >= 0; i--) {
    age[i] += pace[i] * dt;
    if (age[i] >= 1) {
      left--;
      x[i] = x[left];
      y[i] = y[left];
      z[i] = z[left];
      vx[i] = vx[left];
      vy[i] = vy[left];
      vz[i] = vz[left];
      age[i] = age[left];
      pace[i] = pace[left];
      continue;
    }
    const px = x[i];
    const py = y[i];
    const pz = z[i];
    const swirl = twist / (px * px + pz * pz + 1);
    const u = (vx[i] + pz * swirl) * kept;
    const w = (vz[i] - px * swirl) * kept;
    let v = (vy[i] - fall) * kept;
    if (py + v * dt < 0) v *= bounce;
    vx[i] = u;
    vy[i] = v;
    vz[i] = w;
    x[i] = px + u * dt;
    y[i] = py + v * dt;
    z[i] = pz + w * dt;
  }
  return left;
}

export function typedArrayEngine(particles: Particles): Engine {
  let arrays = allocate(0);
  let count = 0;

  function append({ columns, length }: Particles): void {
    if (count + length > arrays.x.length) {
      const larger = allocate(2 * (count + length));
      copy(larger, 0, arrays, count);
      arrays = larger;
    }
    copy(arrays, count, columns, length);
    count += length;
  }

  return plainEngine(particles, {
    append,
    advance(dt) {
      count = advance(arrays, count, dt);
    },
    publish() {
      particles.resize(count);
      copy(particles.columns, 0, arrays, count);
    },
  });
}
