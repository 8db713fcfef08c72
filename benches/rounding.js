// The examples compute in f32 and the baselines in f64, so a row that just touches a wall, a radius or its lifetime can
// fall on either side. These functions show whether that can explain a row that differs.
import { fly, launch, SPHERES, Spark } from '../examples/sparks.ts';
import { randomSource } from './support.js';

const spheres = SPHERES.x.map((x, k) => ({ x, y: SPHERES.y[k], z: SPHERES.z[k], radius: SPHERES.radius[k] }));

/** One spark after `frames` frames, with each of its numbers scaled by `error()` before each frame. */
function replay(id, frames, error) {
  const spark = Object.fromEntries(Object.keys(Spark).map((name) => [name, 0]));
  launch(spark, { firstId: id }, 0);
  for (let frame = 0; frame < frames; frame++) {
    for (const name of ['x', 'y', 'z', 'vx', 'vy', 'vz', 'age']) spark[name] *= error();
    fly(spark, { spheres });
  }
  return spark;
}

/** Whether errors of a few f32 roundings a frame can move a spark by `tolerance`, or decide whether it still lives. */
export function isSensitiveSpark(id, frames, tolerance) {
  const random = randomSource(1);
  const exact = replay(id, frames, () => 1);
  return Array.from({ length: 64 }).some(() => {
    const other = replay(id, frames, () => 1 + 1e-6 * (random() - 0.5));
    return (
      other.age < 1 !== exact.age < 1 || [...'xyz'].some((axis) => Math.abs(other[axis] - exact[axis]) > tolerance)
    );
  });
}

/** Whether a boid, in the flock as it was before a frame, has another at the edge of its sight or lands on a wall. */
export function isSensitiveBoid(boid, { id, x, y }, velocities) {
  const i = id.indexOf(boid);
  const isAtEdge = (_, j) => Math.abs((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2 - 1) < 1e-6;
  const landsOnWall = (from, k) =>
    [1, 78.875].some((wall) => Math.abs(Math.abs(wall - from) - Math.abs(velocities[k]) / 64) < 2e-5);
  return x.some(isAtEdge) || [x[i], y[i]].some(landsOnWall);
}
