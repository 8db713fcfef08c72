// Selections, packing and tracking.
import { f32, kernel, ParallelVec, pack, u32, zip } from 'parallel-vec';
import { checkSame, count, randomSource, specialized } from '../support.js';

const ROWS = 100_000;
const dt = 1 / 60;

const where = (fused) => ({
  name: `where with two conditions in ${fused ? 'one kernel' : 'two selections'}, and count, 100,000 rows`,
  units: ROWS,
  targets: { 'JS loop': 5, 'branch-free loop': 5 },
  setup() {
    const random = randomSource(2);
    const [heat, life] = [0, 1].map(() => new Float32Array(ROWS).map(random));
    const vec = ParallelVec.fromColumns({ heat: f32, life: f32 }, { heat, life });
    const isHot = kernel({ heat: f32 }, {}, (p) => p.heat.gt(0.5));
    const isYoung = kernel({ life: f32 }, {}, (p) => p.life.lt(0.75));
    const isBoth = kernel({ heat: f32, life: f32 }, {}, (p) => p.heat.gt(0.5).and(p.life.lt(0.75)));
    const loop = (step) =>
      specialized({ heat, life }, `let n = 0; for (let i = 0; i < ${ROWS}; i++) ${step}; return n;`);
    const contenders = {
      where: fused ? () => vec.where(isBoth).count() : () => vec.where(isHot).and(vec.where(isYoung)).count(),
      'JS loop': loop('if (heat[i] > 0.5 && life[i] < 0.75) n++'),
      'branch-free loop': loop('n += +(heat[i] > 0.5) & +(life[i] < 0.75)'),
    };
    const check = () => {
      const [ours, ...theirs] = Object.values(contenders).map((run) => run());
      checkSame('count', [ours, ours], theirs);
    };
    return { contenders, check };
  },
});

const move = kernel({ p: { x: f32, y: f32 }, v: { dx: f32, dy: f32 } }, { dt: f32 }, ({ p, v }, { dt }) => {
  p.x = v.dx.mulAdd(dt, p.x);
  p.y = v.dy.mulAdd(dt, p.y);
});

/** Two sets of columns with nine ids in ten shared, in different orders. */
function storages(rows) {
  const random = randomSource(3);
  const floats = () => new Float32Array(rows).map(random);
  const ids = (first) => {
    const keys = floats();
    return new Uint32Array(rows)
      .map((_, i) => i)
      .sort((a, b) => keys[a] - keys[b])
      .map((i) => first + i);
  };
  const arrays = [
    { id: ids(0), x: floats(), y: floats() },
    { id: ids(rows / 10), dx: floats(), dy: floats() },
  ];
  const schemas = [
    { id: u32, x: f32, y: f32 },
    { id: u32, dx: f32, dy: f32 },
  ];
  return { arrays, make: () => schemas.map((schema, k) => ParallelVec.fromColumns(schema, arrays[k])) };
}

const join = {
  name: 'packed and zipped update, 100,000 rows each',
  units: ROWS,
  targets: { 'sparse-set join': 5 },
  setup() {
    const { arrays, make } = storages(ROWS);
    const [positions, velocities] = make();
    const shared = pack([positions, velocities], 'id');
    const sparse = new Int32Array(2 * ROWS).fill(-1);
    for (const [row, id] of arrays[0].id.entries()) sparse[id] = row;
    const contenders = {
      kernel: () => move(zip({ p: positions.range(0, shared), v: velocities.range(0, shared) }), { dt }),
      'sparse-set join': specialized(
        { ...arrays[0], ...arrays[1], sparse, dt },
        `for (let i = 0; i < ${ROWS}; i++) { const j = sparse[id[i]]; if (j >= 0) { x[j] += dx[i] * dt; y[j] += dy[i] * dt; } }`,
      ),
    };
    const check = () => {
      for (const run of Object.values(contenders)) run();
      for (const axis of 'xy')
        checkSame(
          axis,
          positions.columns[axis],
          Array.from(positions.columns.id, (id) => arrays[0][axis][sparse[id]]),
          1e-6,
        );
    };
    return { contenders, check };
  },
};

const packing = (rows) => ({
  name: `pack, two vectors of ${count(rows)} rows`,
  units: rows,
  setup() {
    const { make } = storages(rows);
    let vectors = make();
    const reset = () => {
      for (const vec of vectors) vec.dispose();
      vectors = make();
    };
    const run = () => pack(vectors, 'id');
    return { contenders: { pack: { run, reset } }, check: () => checkSame('shared ids', [run()], [0.9 * rows]) };
  },
});

/** A kernel, pushes and row writes on a vector of this schema, with or without tracking. */
function workload(schema, track) {
  const [x, v] = Object.keys(schema);
  const vec = new ParallelVec(schema, { track });
  const step = kernel(schema, {}, (p) => {
    p[x] = p[x].add(p[v]);
  });
  const body = `vec.clear(); for (let i = 0; i < ${ROWS}; i++) vec.push({ ${x}: i, ${v}: 1 }); step(vec); vec.forEach((p) => { p.${v} = p.${x}; }); return vec;`;
  return specialized({ vec, step }, body);
}

const tracking = {
  name: 'push, kernel and forEach on an untracked vector beside a tracked one',
  units: ROWS,
  // The same speed, within the noise between two contenders that run the same code.
  targets: { 'a schema that is never tracked': 0.95 },
  setup() {
    const contenders = {
      untracked: workload({ a: f32, b: f32 }, false),
      'a schema that is never tracked': workload({ c: f32, d: f32 }, false),
      tracked: workload({ a: f32, b: f32 }, true),
    };
    const check = () => {
      const [ours, ...theirs] = Object.values(contenders).map((run) => Object.values(run().columns)[1]);
      for (const column of theirs) checkSame('rows', ours, column);
    };
    return { contenders, check };
  },
};

export default [where(true), where(false), join, packing(100_000), packing(1_000_000), tracking];
