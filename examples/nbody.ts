// Gravity between all pairs of bodies. Each body loops over a `table` of them all.
import { f32, type Heap, ParallelVec } from 'parallel-vec';
import { type BodyRow, type BodyUniforms, table, vectorize } from 'parallel-vec/vectorize';
import { randomSource } from './random.ts';

const [DT, SOFTENING] = [1 / 256, 0.01];
const Body = { x: f32, y: f32, z: f32, vx: f32, vy: f32, vz: f32, mass: f32 };
const Others = { bodies: table(Body) };

function attract(b: BodyRow<typeof Body>, { bodies }: BodyUniforms<typeof Others>): void {
  let [ax, ay, az] = [0, 0, 0];
  for (const other of bodies) {
    const [dx, dy, dz] = [other.x - b.x, other.y - b.y, other.z - b.z];
    const d2 = dx * dx + dy * dy + dz * dz + SOFTENING;
    const pull = other.mass / (d2 * Math.sqrt(d2));
    [ax, ay, az] = [ax + dx * pull, ay + dy * pull, az + dz * pull];
  }
  [b.vx, b.vy, b.vz] = [b.vx + ax * DT, b.vy + ay * DT, b.vz + az * DT];
}
function drift(b: BodyRow<typeof Body>): void {
  [b.x, b.y, b.z] = [b.x + b.vx * DT, b.y + b.vy * DT, b.z + b.vz * DT];
}
const forces = vectorize(Body, Others, attract, { uses: () => [DT, SOFTENING] });
const integrate = vectorize(Body, {}, drift, { uses: () => [DT] });

export function createNBody(n = 2048, heap?: Heap) {
  const bodies = new ParallelVec(Body, { heap });
  const random = randomSource();
  while (bodies.length < n) {
    const [x, y, z] = [random() * 2 - 1, random() * 2 - 1, random() * 2 - 1];
    bodies.push({ x, y, z, vx: 0, vy: 0, vz: 0, mass: (0.5 + random()) / n });
  }
  const phases = { forces: () => forces(bodies, { bodies }), integrate: () => integrate(bodies) };
  return { phases, state: () => bodies.columns };
}
