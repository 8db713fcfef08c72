// The same simulation on an array of objects.
import type { Row } from 'parallel-vec';
import { type Engine, plainEngine } from './engine.ts';
import type { Particles, particle } from './particles.ts';
import { BOUNCE, DRAG, GRAVITY, SWIRL } from './settings.ts';

type Fields = Row<typeof particle>;

// A plain object would share its hidden class with the schema, which holds no numbers, and V8 would then allocate at
// every write. Fields that start as floats are updated in place.
class Particle implements Fields {
  x = NaN;
  y = NaN;
  z = NaN;
  vx = NaN;
  vy = NaN;
  vz = NaN;
  age = NaN;
  pace = NaN;
}

/** It keeps the order, which is the order in memory: filling gaps from the end would soon have it miss the cache. */
function advance(objects: Particle[], dt: number): void {
  const [twist, kept, fall, bounce] = [SWIRL * dt, 1 - DRAG * dt, GRAVITY * dt, -BOUNCE];
  let left = 0;
  for (let i = 0; i < objects.length; i++) {
    const p = objects[i];
    p.age += p.pace * dt;
    if (p.age >= 1) continue;
    objects[left++] = p;
    const swirl = twist / (p.x * p.x + p.z * p.z + 1);
    p.vx = (p.vx + p.z * swirl) * kept;
    p.vz = (p.vz - p.x * swirl) * kept;
    p.vy = (p.vy - fall) * kept;
    if (p.y + p.vy * dt < 0) p.vy *= bounce;
    p.x += p.vx * dt;
    p.y += p.vy * dt;
    p.z += p.vz * dt;
  }
  objects.length = left;
}

export function objectEngine(particles: Particles): Engine {
  const objects: Particle[] = [];

  function append({ columns, length }: Particles): void {
    for (let i = 0; i < length; i++) {
      const p = new Particle();
      p.x = columns.x[i];
      p.y = columns.y[i];
      p.z = columns.z[i];
      p.vx = columns.vx[i];
      p.vy = columns.vy[i];
      p.vz = columns.vz[i];
      p.age = columns.age[i];
      p.pace = columns.pace[i];
      objects.push(p);
    }
  }

  return plainEngine(particles, {
    append,
    advance: (dt) => advance(objects, dt),
    publish() {
      particles.clear();
      for (const p of objects) particles.push(p);
    },
  });
}
