// A flock. A `Grid` sorts the boids by cell, and each loops over those `nearby`.
import { f32, Grid, type Heap, ParallelVec, u32 } from 'parallel-vec';
import { clamp } from 'parallel-vec/math';
import { type BodyRow, type BodyUniforms, nearby, vectorize } from 'parallel-vec/vectorize';
import { randomSource } from './random.ts';

const DT = 1 / 64;
const RULES = { sight: 1, cohesion: 1, alignment: 2, separation: 0.3, slowest: 1, fastest: 3, low: 1, high: 78.875 };
const Boid = { id: u32, x: f32, y: f32, vx: f32, vy: f32 };
const Neighbours = { flock: nearby(Boid) };
const options = { uses: () => [DT, RULES, clamp] };

function look(b: BodyRow<typeof Boid>, { flock }: BodyUniforms<typeof Neighbours>): void {
  let [count, cx, cy, ux, uy, rx, ry] = [0, 0, 0, 0, 0, 0, 0];
  for (const other of flock.within(RULES.sight, b.x, b.y)) {
    const [dx, dy] = [other.x - b.x, other.y - b.y];
    const push = 1 / (dx * dx + dy * dy + 0.01);
    count++;
    [cx, cy] = [cx + dx, cy + dy];
    [ux, uy] = [ux + other.vx, uy + other.vy];
    [rx, ry] = [rx + dx * push, ry + dy * push];
  }
  // Other boids still see the old velocity.
  b.vx += ((cx / count) * RULES.cohesion + (ux / count - b.vx) * RULES.alignment - rx * RULES.separation) * DT;
  b.vy += ((cy / count) * RULES.cohesion + (uy / count - b.vy) * RULES.alignment - ry * RULES.separation) * DT;
}

function fly(b: BodyRow<typeof Boid>): void {
  const { slowest, fastest, low, high } = RULES;
  const speed = Math.sqrt(b.vx * b.vx + b.vy * b.vy) + 1e-9;
  const scale = clamp(speed, slowest, fastest) / speed;
  [b.vx, b.vy] = [b.vx * scale, b.vy * scale];
  const [x, y] = [b.x + b.vx * DT, b.y + b.vy * DT];
  if (x < low || x > high) b.vx = -b.vx;
  if (y < low || y > high) b.vy = -b.vy;
  [b.x, b.y] = [clamp(x, low, high), clamp(y, low, high)];
}

const steer = vectorize(Boid, Neighbours, look, options);
const move = vectorize(Boid, {}, fly, options);

export function createBoids(n = 20_000, heap?: Heap) {
  const boids = new ParallelVec(Boid, { heap });
  const random = randomSource();
  for (let id = 0; id < n; id++) {
    const [x, y] = [1 + random() * 78, 1 + random() * 78];
    boids.push({ id, x, y, vx: random() * 4 - 2, vy: random() * 4 - 2 });
  }
  const flock = new Grid(boids, { position: ['x', 'y'], cellSize: RULES.sight });
  const phases = { grid: () => flock.update(), neighbours: () => steer(boids, { flock }), move: () => move(boids) };
  return { phases, state: () => boids.columns };
}
