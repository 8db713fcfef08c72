// A body written with three.js's Vector3 and a scratch object, against the same arithmetic written in scalars.
import { f32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { Vector3 } from 'three';
import { checkSame, count, randomSource } from '../support.js';

const V3 = { __proto__: null, x: f32, y: f32, z: f32 };
const Enemy = { pos: V3, vel: V3 };
const Uniforms = { player: V3, dt: f32 };
const CONFIG = { speed: 2, agility: 4 };

const direction = new Vector3();
const velocity = new Vector3();

function withVectors(e, { player, dt }) {
  direction.subVectors(player, e.pos).normalize().multiplyScalar(CONFIG.speed);
  velocity.copy(e.vel).lerp(direction, CONFIG.agility * dt);
  const { x, y, z } = new Vector3().copy(e.pos).addScaledVector(velocity, dt);
  e.pos = { x, y, z };
  e.vel = { x: velocity.x, y: velocity.y, z: velocity.z };
}

/** The same operations, in the same order. */
function withScalars({ pos, vel }, { player, dt }) {
  const [dx, dy, dz] = [player.x - pos.x, player.y - pos.y, player.z - pos.z];
  const inverse = 1 / (Math.sqrt(dx * dx + dy * dy + dz * dz) || 1);
  const share = CONFIG.agility * dt;
  vel.x += (dx * inverse * CONFIG.speed - vel.x) * share;
  vel.y += (dy * inverse * CONFIG.speed - vel.y) * share;
  vel.z += (dz * inverse * CONFIG.speed - vel.z) * share;
  pos.x += vel.x * dt;
  pos.y += vel.y * dt;
  pos.z += vel.z * dt;
}

/** With three multiplications fewer, which would change the rounding if the compiler did it. */
function withTunedScalars({ pos, vel }, { player, dt }) {
  const [dx, dy, dz] = [player.x - pos.x, player.y - pos.y, player.z - pos.z];
  const scale = CONFIG.speed / (Math.sqrt(dx * dx + dy * dy + dz * dz) || 1);
  const share = CONFIG.agility * dt;
  vel.x += (dx * scale - vel.x) * share;
  vel.y += (dy * scale - vel.y) * share;
  vel.z += (dz * scale - vel.z) * share;
  pos.x += vel.x * dt;
  pos.y += vel.y * dt;
  pos.z += vel.z * dt;
}

export default [16, 1000, 100_000].map((rows) => ({
  name: `seeking with Vector3, ${count(rows)} rows`,
  units: rows,
  targets: rows >= 1000 ? { scalars: 0.95 } : {},
  setup() {
    const random = randomSource(1);
    const point = () => ({ x: 200 * random() - 100, y: 200 * random() - 100, z: 200 * random() - 100 });
    const start = Array.from({ length: rows }, () => ({ pos: point(), vel: point() }));
    const uniforms = { player: { x: 1, y: 2, z: 3 }, dt: 1 / 60 };
    const [vectors, scalars, tuned] = [
      [withVectors, () => [direction, velocity, Vector3, CONFIG]],
      [withScalars, () => [CONFIG]],
      [withTunedScalars, () => [CONFIG]],
    ].map(([body, uses]) => vectorize(Enemy, Uniforms, body, { uses, strict: true }));
    const enemies = ParallelVec.from(Enemy, start);
    const refresh = () => {
      for (const [index, row] of start.entries()) enemies.set(index, row);
    };
    const resultOf = (step) => {
      refresh();
      step(enemies, uniforms);
      return enemies.toArray().flatMap(({ pos, vel }) => [...Object.values(pos), ...Object.values(vel)]);
    };
    return {
      contenders: {
        Vector3: () => vectors(enemies, uniforms),
        scalars: () => scalars(enemies, uniforms),
        'tuned scalars': () => tuned(enemies, uniforms),
      },
      check() {
        checkSame('against scalars', resultOf(vectors), resultOf(scalars));
        checkSame('against tuned scalars', resultOf(vectors), resultOf(tuned), 1e-4);
      },
      refresh,
    };
  },
}));
