// position += velocity × dt as a chained `kernel`, against two ECS libraries, each in the fastest way that it documents.
// They reach each entity through its id. The dense loop shows how much of the gain is only from not doing that.
import { addComponent, addEntity, asBuffer, createWorld, query } from 'bitecs';
import * as koota from 'koota';
import { f32, kernel, ParallelVec } from 'parallel-vec';
import { checkSame, randomSource, specialized } from '../support.js';

const ROWS = 100_000;
const AXES = ['x', 'y', 'z'];
// The null prototype keeps this from slowing the peers' own `{ x, y, z }` objects.
const POINT = { __proto__: null, x: f32, y: f32, z: f32 };
const dt = 1 / 60;

const move = kernel({ position: POINT, velocity: POINT }, { dt: f32 }, ({ position, velocity }, { dt }) => {
  for (const axis of AXES) position[axis] = velocity[axis].mulAdd(dt, position[axis]);
});

/** The columns are taken out before the loop, which both libraries allow. */
const loop = (id) => `const { x, y, z } = position, { x: vx, y: vy, z: vz } = velocity;
  for (let i = 0; i < entities.length; i++) { const e = ${id}; x[e] += vx[e] * dt; y[e] += vy[e] * dt; z[e] += vz[e] * dt; }`;

function bitecsWorld(rows, Typed) {
  const world = createWorld();
  const [position, velocity] = [0, 1].map(() => Object.fromEntries(AXES.map((axis) => [axis, new Typed(ROWS + 1)])));
  const ids = rows.map((row) => {
    const id = addEntity(world);
    for (const component of [position, velocity]) addComponent(world, id, component);
    for (const axis of AXES) [position[axis][id], velocity[axis][id]] = [row.position[axis], row.velocity[axis]];
    return id;
  });
  const scope = { world, position, velocity, query, asBuffer, terms: [position, velocity], dt };
  const run = specialized(scope, `const entities = query(world, terms, asBuffer); ${loop('entities[i]')}`);
  return { run, column: (axis) => ids.map((id) => position[axis][id]) };
}

function kootaWorld(rows) {
  const world = koota.createWorld();
  const [Position, Velocity] = [0, 1].map(() => koota.trait({ x: 0.5, y: 0.5, z: 0.5 }));
  const entities = rows.map(({ position, velocity }) => world.spawn(Position(position), Velocity(velocity)));
  const update = specialized({ dt }, `return ([position, velocity], entities) => { ${loop('entities[i].id()')} }`)();
  // No entity comes or goes, so even the query's result is kept.
  const result = world.query(koota.createQuery(Position, Velocity));
  return {
    run: () => result.useStores(update),
    column: (axis) => entities.map((entity) => entity.get(Position)[axis]),
  };
}

function denseWorld(rows) {
  // Large arrays often start at the same place in a page, and would then fight for the same lines of the cache.
  const shared = new Float32Array(6 * (ROWS + 80));
  const column = (part, axis, k) => {
    const values = shared.subarray(k * (ROWS + 80), k * (ROWS + 80) + ROWS);
    values.set(rows.map((row) => row[part][axis]));
    return values;
  };
  const [x, y, z] = AXES.map((axis, k) => column('position', axis, k));
  const [vx, vy, vz] = AXES.map((axis, k) => column('velocity', axis, k + 3));
  const body = `for (let i = 0; i < ${ROWS}; i++) { x[i] += vx[i] * dt; y[i] += vy[i] * dt; z[i] += vz[i] * dt; }`;
  return { run: specialized({ x, y, z, vx, vy, vz, dt }, body), column: (axis) => [x, y, z][AXES.indexOf(axis)] };
}

export default [
  {
    name: 'position += velocity × dt as a kernel, 100,000 rows',
    units: ROWS,
    targets: { 'bitECS on Float32Arrays': 8, 'bitECS on Float64Arrays': 8, koota: 8 },
    setup() {
      const random = randomSource(1);
      const point = () => Object.fromEntries(AXES.map((axis) => [axis, Math.fround(random() + 0.5)]));
      const rows = Array.from({ length: ROWS }, () => ({ position: point(), velocity: point() }));
      const vec = ParallelVec.from({ position: POINT, velocity: POINT }, rows);
      const peers = {
        'bitECS on Float32Arrays': bitecsWorld(rows, Float32Array),
        'bitECS on Float64Arrays': bitecsWorld(rows, Float64Array),
        koota: kootaWorld(rows),
        'dense typed-array loop': denseWorld(rows),
      };
      const contenders = { kernel: () => move(vec, { dt }) };
      for (const [name, { run }] of Object.entries(peers)) contenders[name] = run;
      const check = () => {
        for (const run of Object.values(contenders)) run();
        for (const [name, { column }] of Object.entries(peers)) {
          for (const axis of AXES) checkSame(name, vec.columns.position[axis], column(axis), 1e-6);
        }
      };
      return { contenders, check };
    },
  },
];
