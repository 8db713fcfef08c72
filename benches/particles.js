// One particle step, written four ways. native/particles.c has a fifth.
import { f32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { checkSame, specialized } from './support.js';

export const PARTICLE = { x: f32, y: f32, z: f32, vx: f32, vy: f32, vz: f32, life: f32 };
const FIELDS = Object.keys(PARTICLE);

export function move(p, { dt }) {
  const f = (dt * -5) / Math.sqrt(p.x * p.x + p.y * p.y + p.z * p.z + 1);
  p.vx = (p.vx + p.x * f) * 0.999;
  p.vy = (p.vy + p.y * f - dt * 9.8) * 0.999;
  p.vz = (p.vz + p.z * f) * 0.999;
  p.x += p.vx * dt;
  p.y += p.vy * dt;
  p.z += p.vz * dt;
  if (p.y < 0) {
    p.y = -p.y;
    p.vy *= -0.8;
  }
  p.life -= dt;
}

/** The same for `kernel`. */
export function stepBody(p, { dt }) {
  const f = dt.mul(-5).div(p.x.mul(p.x).add(p.y.mul(p.y)).add(p.z.mul(p.z)).add(1).sqrt());
  p.vx = p.vx.add(p.x.mul(f)).mul(0.999);
  p.vy = p.vy.add(p.y.mul(f)).sub(dt.mul(9.8)).mul(0.999);
  p.vz = p.vz.add(p.z.mul(f)).mul(0.999);
  p.x = p.x.add(p.vx.mul(dt));
  p.y = p.y.add(p.vy.mul(dt));
  p.z = p.z.add(p.vz.mul(dt));
  p.vy = p.y.lt(0).select(p.vy.mul(-0.8), p.vy);
  p.y = p.y.abs();
  p.life = p.life.sub(dt);
}

const step = vectorize(PARTICLE, { dt: f32 }, move);

/** The step as a careful user writes it: each field is read once and written once. `at` spells a field of row `i`. */
const loop = (enter, at) => `for (let i = 0; i < rows; i++) {
  ${enter}
  const px = ${at('x')}, py = ${at('y')}, pz = ${at('z')};
  const f = (-5 * dt) / Math.sqrt(px * px + py * py + pz * pz + 1);
  const u = (${at('vx')} + px * f) * 0.999, w = (${at('vz')} + pz * f) * 0.999;
  let v = (${at('vy')} + py * f - 9.8 * dt) * 0.999, height = py + v * dt;
  if (height < 0) { height = -height; v *= -0.8; }
  ${at('x')} = px + u * dt; ${at('y')} = height; ${at('z')} = pz + w * dt;
  ${at('vx')} = u; ${at('vy')} = v; ${at('vz')} = w;
  ${at('life')} -= dt;
}`;

function startValue(row, k) {
  return (Math.imul(7 * row + k + 1, 2654435761) >>> 16) / 4096 - (k === 1 || k === 6 ? 0 : 8);
}

class Particle {
  constructor() {
    // Fractions, so that the fields are doubles from the start.
    this.x = this.y = this.z = this.vx = this.vy = this.vz = this.life = 0.5;
  }
}

export function particleWorld(rows, withObjects = true, dt = 1 / 60) {
  const start = Object.fromEntries(
    FIELDS.map((name, k) => [name, new Float32Array(rows).map((_, i) => startValue(i, k))]),
  );
  const vec = ParallelVec.fromColumns(PARTICLE, start);
  // Padded like the vector's columns, so that these do not compete for cache sets either.
  const shared = new Float32Array(7 * (rows + 80));
  const arrays = Object.fromEntries(
    FIELDS.map((name, k) => [name, shared.subarray(k * (rows + 80), k * (rows + 80) + rows)]),
  );
  const objects = Array.from({ length: withObjects ? rows : 0 }, () => new Particle());
  const resetObjects = specialized(
    { objects, start },
    `objects.forEach((p, i) => {${FIELDS.map((name) => `p.${name} = start.${name}[i];`).join('')}})`,
  );
  const contenders = {
    vectorize: specialized({ step, vec, dt }, 'step(vec, { dt })'),
    'typed-array loop': specialized(
      { ...arrays, rows, dt },
      loop('', (name) => `${name}[i]`),
    ),
  };
  if (withObjects)
    contenders['array of objects'] = specialized(
      { objects, rows, dt },
      loop('const p = objects[i];', (name) => `p.${name}`),
    );

  // Left alone for long, the particles settle and their values become subnormal.
  const refresh = () => {
    for (const name of FIELDS) for (const columns of [vec.columns, arrays]) columns[name].set(start[name]);
    resetObjects();
  };
  const check = () => {
    refresh();
    for (const run of Object.values(contenders)) run();
    for (const name of FIELDS) {
      // The loops round less often than f32 arithmetic does, so a row that lands within rounding of the floor may differ.
      const comparable = (values) => (name === 'vy' ? values.map((v, i) => (arrays.y[i] < 1e-5 ? 0 : v)) : values);
      const ours = comparable(vec.columns[name]);
      checkSame(`${name} in typed arrays`, ours, comparable(arrays[name]), 1e-5);
      if (withObjects) checkSame(`${name} in objects`, ours, comparable(objects.map((p) => p[name])), 1e-5);
    }
  };
  return { vec, step, contenders, refresh, check, dispose: () => vec.dispose() };
}
