// What happens to one spark of emitter.ts, in plain TypeScript.
import { array, f32, u32 } from 'parallel-vec';
import { mix, ramp } from 'parallel-vec/math';
import { type BodyRow, type BodyUniforms, table, uses } from 'parallel-vec/vectorize';

const [DT, GRAVITY, DRAG, TURBULENCE, FREQUENCY, BOUNCE, COS_CONE] = [1 / 64, 9.8, 0.4, 12, 0.7, 1.5, 0.9];
const SIZE = { times: [0, 0.25, 1], values: [0, 1, 0.25] };
const COLOUR = { times: [0, 0.5, 1], r: [1, 1, 0.25], g: [1, 0.25, 0.25], b: [0.5, 0, 0.25], a: [1, 0.75, 0] };

export const SPHERES = { x: [0, 2, -2, 0], y: [3, 2, 2, 1], z: [0, 0, 1, -2.5], radius: [0.8, 1, 1, 1.2] };

export const Spark = { id: u32, x: f32, y: f32, z: f32, vx: f32, vy: f32, vz: f32, age: f32, rate: f32, depth: f32 };
export const Sphere = { x: f32, y: f32, z: f32, radius: f32 };
export const Vertex = { spark: u32, data: array(f32, 8) };

// The uniforms of the three bodies below.
export const Birth = { firstId: u32 };
export const Obstacles = { spheres: table(Sphere) };
export const Sparks = { sparks: table(Spark) };

function hash(h: number): number {
  h = Math.imul(h ^ (h >>> 16), 0x7feb352d);
  h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
  return h ^ (h >>> 16);
}

export function launch(p: BodyRow<typeof Spark>, { firstId }: BodyUniforms<typeof Birth>, index: number): void {
  p.id = firstId + index;
  const random = (stream: number) => Math.fround(hash(Math.imul(p.id, 4) + stream) >>> 8) / 2 ** 24;
  const [cos, angle, speed] = [mix(COS_CONE, 1, random(0)), random(1) * 2 * Math.PI, 7 + random(2) * 4];
  const sin = Math.sqrt(1 - cos * cos);
  [p.vx, p.vy, p.vz] = [Math.cos(angle) * sin * speed, cos * speed, Math.sin(angle) * sin * speed];
  p.rate = 1 / (1 + random(3));
}

/** Value noise from -1 to 1. The hash of each corner of a cell gives three channels of 10 bits. */
function turbulence(x: number, y: number, z: number): number[] {
  const [ix, iy, iz] = [x, y, z].map((q) => Math.floor(q));
  const [tx, ty, tz] = [x - ix, y - iy, z - iz].map((t) => t * t * (3 - 2 * t));
  const base = Math.imul(ix, 73856093) + Math.imul(iy, 19349663) + Math.imul(iz, 83492791);
  const sum = [0, 0, 0];
  for (let corner = 0; corner < 8; corner++) {
    const [dx, dy, dz] = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const weight = (dy ? ty : 1 - ty) * (dz ? tz : 1 - tz) * (dx ? tx : 1 - tx);
    const bits = hash(base + (dx * 73856093 + dy * 19349663 + dz * 83492791));
    for (let k = 0; k < 3; k++) sum[k] += weight * ((bits >>> (10 * k)) & 1023);
  }
  return sum.map((total) => total / 512 - 1);
}
uses(turbulence, () => [hash]);

export function fly(p: BodyRow<typeof Spark>, { spheres }: BodyUniforms<typeof Obstacles>): void {
  const [nx, ny, nz] = turbulence(p.x * FREQUENCY, p.y * FREQUENCY, p.z * FREQUENCY);
  p.vx = p.vx * (1 - DRAG * DT) + nx * (TURBULENCE * DT);
  p.vy = p.vy * (1 - DRAG * DT) + ny * (TURBULENCE * DT) - GRAVITY * DT;
  p.vz = p.vz * (1 - DRAG * DT) + nz * (TURBULENCE * DT);
  [p.x, p.y, p.z] = [p.x + p.vx * DT, p.y + p.vy * DT, p.z + p.vz * DT];
  for (const { x, y, z, radius } of spheres) {
    const d2 = (p.x - x) ** 2 + (p.y - y) ** 2 + (p.z - z) ** 2;
    if (d2 >= radius * radius) continue;
    const d = Math.sqrt(d2) + 1e-9;
    const [dx, dy, dz] = [(p.x - x) / d, (p.y - y) / d, (p.z - z) / d];
    const kick = Math.min(p.vx * dx + p.vy * dy + p.vz * dz, 0) * BOUNCE;
    [p.x, p.y, p.z] = [p.x + dx * (radius - d), p.y + dy * (radius - d), p.z + dz * (radius - d)];
    [p.vx, p.vy, p.vz] = [p.vx - dx * kick, p.vy - dy * kick, p.vz - dz * kick];
  }
  p.age += p.rate * DT;
}

export function paint(vertex: BodyRow<typeof Vertex>, { sparks }: BodyUniforms<typeof Sparks>): void {
  const { x, y, z, age } = sparks.get(vertex.spark);
  const [r, g, b, a] = [COLOUR.r, COLOUR.g, COLOUR.b, COLOUR.a].map((values) => ramp(age, COLOUR.times, values));
  vertex.data = [x, y, z, ramp(age, SIZE.times, SIZE.values), r, g, b, a];
}

export const options = {
  uses: () => [DT, GRAVITY, DRAG, TURBULENCE, FREQUENCY, BOUNCE, COS_CONE, SIZE, COLOUR, hash, turbulence, mix, ramp],
};
