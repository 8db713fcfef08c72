// What a bird is, and how it hatches and flies.
import { f32, type ParallelVec, type Row, u32 } from 'parallel-vec';
import { clamp, random } from 'parallel-vec/math';
import { nearby, vectorize } from 'parallel-vec/vectorize';
import {
  ALIGNMENT,
  ALTITUDE,
  COHESION,
  FEAR,
  FEAR_RADIUS,
  HEADROOM,
  HOMING,
  MAX_SPEED,
  MIN_SPEED,
  RANGE,
  SEPARATION,
  SOFTNESS,
} from './settings.ts';

const motion = { x: f32, y: f32, z: f32, vx: f32, vy: f32, vz: f32 };

/** A grid reorders the rows, so `id` is what tells a bird from one frame to the next. */
export const bird = { ...motion, id: u32 };

export type Birds = ParallelVec<typeof bird>;
export type Motion = Row<typeof motion>;

/** What one step needs to know. */
export interface Frame {
  readonly dt: number;
  readonly sight: number;
  readonly hawk: { readonly x: number; readonly y: number; readonly z: number };
}

/** Sums over the birds in sight, the bird itself included: their offsets, their velocities and their pushes. */
export type Seen = Record<'count' | keyof Motion | 'pushX' | 'pushY' | 'pushZ', number>;

/** Steers a bird by what it has seen, and moves it. An ordinary function, which the plain engines call too. */
export function steer(b: Motion, seen: Seen, { dt, sight, hawk }: Frame): void {
  const share = 1 / seen.count;
  const gather = (COHESION * share) / sight;
  const part = SEPARATION * sight;
  let ax = seen.x * gather + (seen.vx * share - b.vx) * ALIGNMENT - seen.pushX * part;
  let ay = seen.y * gather + (seen.vy * share - b.vy) * ALIGNMENT - seen.pushY * part;
  let az = seen.z * gather + (seen.vz * share - b.vz) * ALIGNMENT - seen.pushZ * part;

  const outX = b.x / RANGE;
  const outY = (b.y - ALTITUDE) / HEADROOM;
  const outZ = b.z / RANGE;
  const homing = HOMING * (outX * outX + outY * outY + outZ * outZ);
  const awayX = b.x - hawk.x;
  const awayY = b.y - hawk.y;
  const awayZ = b.z - hawk.z;
  const fear = FEAR * Math.max(0, 1 - (awayX * awayX + awayY * awayY + awayZ * awayZ) / FEAR_RADIUS ** 2);
  ax += awayX * fear - outX * homing;
  ay += awayY * fear - outY * homing;
  az += awayZ * fear - outZ * homing;

  const vx = b.vx + ax * dt;
  const vy = b.vy + ay * dt;
  const vz = b.vz + az * dt;
  const speed = Math.sqrt(vx * vx + vy * vy + vz * vz) + 1e-9;
  const scale = clamp(speed, MIN_SPEED, MAX_SPEED) / speed;
  b.vx = vx * scale;
  b.vy = vy * scale;
  b.vz = vz * scale;
  b.x += b.vx * dt;
  b.y += b.vy * dt;
  b.z += b.vz * dt;
}

/** Each bird sees the others as they were before the call, so one pass can both look and move. */
export const fly = vectorize(
  motion,
  { flock: nearby(motion), frame: { dt: f32, sight: f32, hawk: { x: f32, y: f32, z: f32 } } },
  (b, { flock, frame }) => {
    const soft = SOFTNESS * frame.sight ** 2;
    const seen = { count: 0, x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0, pushX: 0, pushY: 0, pushZ: 0 };
    for (const other of flock.within(frame.sight, b.x, b.y, b.z)) {
      const [dx, dy, dz] = [other.x - b.x, other.y - b.y, other.z - b.z];
      const push = 1 / (dx * dx + dy * dy + dz * dz + soft);
      seen.count++;
      seen.x += dx;
      seen.y += dy;
      seen.z += dz;
      seen.vx += other.vx;
      seen.vy += other.vy;
      seen.vz += other.vz;
      seen.pushX += dx * push;
      seen.pushY += dy * push;
      seen.pushZ += dz * push;
    }
    steer(b, seen, frame);
  },
  { strict: true },
);

/** Numbers the rows from `firstId`, and scatters them on a ring along which they fly. */
export const hatch = vectorize(
  bird,
  { firstId: u32 },
  (b, { firstId }, index) => {
    b.id = firstId + index;
    const angle = 2 * Math.PI * random(b.id, 0);
    const radius = RANGE * Math.sqrt(0.1 + 0.9 * random(b.id, 1));
    b.x = radius * Math.cos(angle);
    b.y = ALTITUDE + HEADROOM * (random(b.id, 2) - 0.5);
    b.z = radius * Math.sin(angle);
    const heading = angle + 2 * Math.sin(3 * angle + radius);
    b.vx = -MIN_SPEED * Math.sin(heading);
    b.vy = 0;
    b.vz = MIN_SPEED * Math.cos(heading);
  },
  { strict: true },
);
