// Particles steered by a field that wraps. Each samples it bilinearly, by looking four cells up in a `table`.
import { array, f32, type Heap, ParallelVec } from 'parallel-vec';
import { mix } from 'parallel-vec/math';
import { type BodyRow, type BodyUniforms, table, vectorize } from 'parallel-vec/vectorize';
import { randomSource } from './random.ts';

const [SIZE, MASK, DT, STEER] = [256, 255, 1 / 64, 0.125];
const Particle = { x: f32, y: f32, vx: f32, vy: f32 };
const Cell = array(f32, 2);
const Field = { field: table(Cell) };

function follow(p: BodyRow<typeof Particle>, { field }: BodyUniforms<typeof Field>): void {
  const [ix, iy] = [p.x | 0, p.y | 0];
  const cell = (dx: number, dy: number) => field.get(((iy + dy) & MASK) * SIZE + ((ix + dx) & MASK));
  const [a, b, c, d, tx, ty] = [cell(0, 0), cell(1, 0), cell(0, 1), cell(1, 1), p.x - ix, p.y - iy];
  p.vx = mix(p.vx, mix(mix(a[0], b[0], tx), mix(c[0], d[0], tx), ty), STEER);
  p.vy = mix(p.vy, mix(mix(a[1], b[1], tx), mix(c[1], d[1], tx), ty), STEER);
  [p.x, p.y] = [p.x + p.vx * DT, p.y + p.vy * DT].map((q) => q + (q < 0 ? SIZE : q >= SIZE ? -SIZE : 0));
}
const advect = vectorize(Particle, Field, follow, { uses: () => [SIZE, MASK, DT, STEER, mix] });

export function createFlow(n = 200_000, heap?: Heap) {
  const [particles, field] = [new ParallelVec(Particle, { heap }), new ParallelVec(Cell, { heap })];
  for (let i = 0; i < SIZE * SIZE; i++) {
    const [a, b] = [((i & MASK) / SIZE) * 6 * Math.PI, ((i >> 8) / SIZE) * 4 * Math.PI];
    field.push([20 * Math.sin(a) * Math.cos(b) + 5, -30 * Math.cos(a) * Math.sin(b)]);
  }
  const random = randomSource();
  while (particles.length < n) particles.push({ x: random() * SIZE, y: random() * SIZE, vx: 0, vy: 0 });
  return { phases: { advect: () => advect(particles, { field }) }, state: () => particles.columns };
}
