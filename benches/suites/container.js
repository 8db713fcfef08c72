// The vector's own methods, with eight schemas in use, as in a real program.
import { bool, f32, f64, i16, i32, kernel, ParallelVec, u8, u16, u32 } from 'parallel-vec';
import { createHandles } from '../handles.js';
import { checkSame, count, randomSource, specialized } from '../support.js';

const OTHER_SCHEMAS = [
  { a: f64, b: f64 },
  [f32, f32, u8],
  { id: u32, hp: i16, team: u8 },
  { pos: { x: f32, y: f32 }, mass: f64 },
  { r: u8, g: u8, b: u8, a: u8 },
  [i32, { on: bool }],
  { from: u16, to: u16, weight: f32 },
];

function useOtherSchemas() {
  for (const schema of OTHER_SCHEMAS) {
    const vec = new ParallelVec(schema);
    vec.resize(1);
    const row = vec.get(0);
    for (let i = 0; i < 20_000; i++) vec.push(row);
    for (const handle of vec.rows()) if (handle === undefined) throw new Error('A row is missing');
    vec.forEach(() => {});
    vec.retain((_, i) => i % 2);
    while (vec.length > 1) vec.swapRemove(0);
    vec.dispose();
  }
}

const NAMES = [...'abcdefgh'];
const perName = (text) => NAMES.map(text).join('');

function randomColumns(names, rows) {
  const random = randomSource(rows);
  // Large arrays often start at the same place in a page, and would then fight for the same lines of the cache.
  const column = (k) => new Float32Array(rows + 80 * k).map(() => random() - 0.5).subarray(80 * k);
  return Object.fromEntries(names.map((name, k) => [name, column(k)]));
}

function schemaOf(names) {
  return Object.fromEntries(names.map((name) => [name, f32]));
}

/** A class, so that no other object with these keys can share its hidden class and slow it. */
class Item {
  constructor(x, y, z, id) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.id = id;
  }
}

/** `start` is a statement that gives an empty `vec`; `last` is the one that the previous call filled. */
const push = (name, start, target) => ({
  name: `push, four fields, ${name}`,
  units: 100_000,
  targets: { 'Array.push of objects': target },
  setup() {
    useOtherSchemas();
    const schema = { __proto__: null, x: f32, y: f32, z: f32, id: u32 };
    const each = (statement) => `for (let i = 0; i < 100000; i++) ${statement};`;
    const ours = specialized(
      { state: { last: new ParallelVec(schema) }, ParallelVec, schema },
      `const { last } = state; ${start} ${each('vec.push({ x: i + 0.5, y: i * 0.25, z: 1.5, id: i })')} return state.last = vec;`,
    );
    const theirs = specialized(
      { Item },
      `const list = []; ${each('list.push(new Item(i + 0.5, i * 0.25, 1.5, i))')} return list;`,
    );
    const check = () => checkSame('push', ours().toArray().flatMap(Object.values), theirs().flatMap(Object.values));
    return { contenders: { push: ours, 'Array.push of objects': theirs }, check };
  },
});

const moveText = (axes, at) => axes.map((axis) => `${at(axis)} += ${at(`v${axis}`)} * dt;`).join('');

/** `loop(body)` runs `body` for each row `p` of `vec`. */
const update = (method, loop, { axes = ['x', 'y'], vectors = 1, track = false } = {}) => ({
  name: `${method}, updating ${axes.length === 2 ? 'two' : 'three'} fields`,
  units: 100_000,
  setup() {
    useOtherSchemas();
    const names = [...axes, ...axes.map((axis) => `v${axis}`)];
    const rows = 100_000 / vectors;
    const parts = Array.from({ length: vectors }, () => randomColumns(names, rows));
    const vecs = parts.map((columns) => ParallelVec.fromColumns(schemaOf(names), columns, { track }));
    const dt = 1 / 60;
    const body = `{ ${moveText(axes, (name) => `p.${name}`)} }`;
    const plain = `for (let i = 0; i < ${rows}; i++) { ${moveText(axes, (name) => `${name}[i]`)} }`;
    // One loop cannot have the arrays of several vectors as constants.
    const contenders =
      vectors === 1
        ? {
            [method]: specialized({ vec: vecs[0], dt }, loop(body)),
            'typed-array loop': specialized({ ...parts[0], dt }, plain),
          }
        : {
            [method]: specialized({ vecs, dt }, `for (const vec of vecs) ${loop(body)}`),
            'typed-array loop': specialized({ parts, dt }, `for (const { ${names} } of parts) ${plain}`),
          };
    const check = () => {
      for (const run of Object.values(contenders)) run();
      for (const [k, vec] of vecs.entries())
        for (const name of names) checkSame(name, vec.columns[name], parts[k][name]);
    };
    return { contenders, check, dispose: () => vecs.map((vec) => vec.dispose()) };
  },
});

const byRows = (body) => `for (const p of vec.rows()) ${body}`;

/** `statements` go over the rows of `vec` `passes` times, and add `vx * 0.01` to `x` each time. */
const handles = (name, statements, passes = 1) => ({
  name: `handles: ${name}`,
  units: 100_000 * passes,
  targets: { 'hand-written handles': 0.6 },
  setup() {
    useOtherSchemas();
    const [byHand, columns] = [createHandles(randomColumns(['x', 'vx'], 100_000)), randomColumns(['x', 'vx'], 100_000)];
    const vec = ParallelVec.fromColumns({ x: f32, vx: f32 }, columns);
    const contenders = {
      'parallel-vec': specialized({ vec }, statements),
      'hand-written handles': specialized({ vec: byHand }, statements),
      'typed-array loop': specialized(columns, 'for (let i = 0; i < 100000; i++) x[i] += vx[i] * 0.01;'.repeat(passes)),
    };
    const check = () => {
      for (const run of Object.values(contenders)) run();
      for (const other of [byHand.store.x, columns.x]) checkSame('x', vec.columns.x, other);
    };
    return { contenders, check, dispose: () => vec.dispose() };
  },
});

const copies = {
  name: 'for…of over five fields',
  units: 100_000,
  targets: { 'a loop of get': 0.7 },
  setup() {
    useOtherSchemas();
    const names = ['px', 'py', 'vx', 'vy', 'life'];
    const vec = ParallelVec.fromColumns(schemaOf(names), randomColumns(names, 100_000));
    const add = `sum += ${names.map((name) => `row.${name}`).join(' + ')};`;
    const summing = (loop) => specialized({ vec }, `let sum = 0; ${loop} return sum;`);
    const ours = summing(`for (const row of vec) ${add}`);
    const theirs = summing(`for (let i = 0; i < vec.length; i++) { const row = vec.get(i); ${add} }`);
    const check = () => checkSame('the sum', [ours()], [theirs()]);
    return { contenders: { 'for…of': ours, 'a loop of get': theirs }, check, dispose: () => vec.dispose() };
  },
};

const forEach = (row) => `vec.forEach((${row}) => { ${row}.x += ${row}.vx * 0.01; });`;

/** Contenders that each start from the same eight columns. `theirs` returns its columns and their length. */
function fromSameStart(rows, ours, baselines) {
  const start = randomColumns(NAMES, rows);
  const vec = ParallelVec.fromColumns(schemaOf(NAMES), start);
  const arrays = randomColumns(NAMES, rows);
  const refill = (columns) => NAMES.map((name) => columns[name].set(start[name]));
  const resetVec = () => {
    vec.resize(rows);
    refill(vec.columns);
  };
  const contenders = { 'parallel-vec': { run: () => ours(vec), reset: resetVec } };
  for (const [name, make] of Object.entries(baselines))
    contenders[name] = { run: make(arrays), reset: () => refill(arrays) };
  const check = () => {
    for (const { run, reset } of Object.values(contenders)) {
      reset();
      const result = run();
      if (result?.columns && result !== vec)
        for (const name of NAMES) checkSame(name, vec.columns[name], result.columns[name].subarray(0, result.length));
    }
  };
  return { contenders, check, dispose: () => vec.dispose() };
}

/**
 * `body` works on `rows` rows of the arrays, and returns how many are left. After only a few long calls it can take
 * twice as long as it need, so it is first given many short ones.
 */
const shrinking = (rows, body) => (arrays) => {
  const loop = specialized(arrays, `return (rows) => { ${body} }`)();
  for (let k = 0; k < 100_000; k++) loop(64);
  return () => ({ columns: arrays, length: loop(rows) });
};

const compacting = (rows, body) => shrinking(rows, `let n = 0; for (let i = 0; i < rows; i++) { ${body} } return n;`);

const retain = (rows, by, test, target) => ({
  name: `retain by ${by}, ${count(rows)} rows, 8 columns, a random half`,
  units: rows,
  turnMs: 10,
  targets: { 'compacting loop': target, 'branch-free loop': target },
  setup: () =>
    fromSameStart(rows, (vec) => vec.retain(test), {
      'compacting loop': compacting(rows, `if (a[i] > 0) { ${perName((name) => `${name}[n] = ${name}[i];`)} n++; }`),
      'branch-free loop': compacting(
        rows,
        `const keep = +(a[i] > 0); ${perName((name) => `${name}[n] = ${name}[i];`)} n += keep;`,
      ),
    }),
});

const sortBy = (rows, target) => ({
  name: `sortBy an f32 field, ${count(rows)} rows, 8 columns`,
  units: rows,
  targets: { 'sorting indices, then gathering': target },
  setup: () =>
    fromSameStart(rows, (vec) => vec.sortBy('a'), {
      'sorting indices, then gathering': (arrays) =>
        specialized(
          { ...arrays, rows, order: new Uint32Array(rows), columns: randomColumns(NAMES, rows) },
          `for (let i = 0; i < rows; i++) order[i] = i;
          order.sort((p, q) => a[p] - a[q]);
          ${perName((name) => `for (let i = 0, out = columns.${name}; i < rows; i++) out[i] = ${name}[order[i]];`)}
          return { columns, length: rows };`,
        ),
    }),
});

const swapRemove = {
  name: 'swapRemove, 100,000 rows, 8 columns',
  units: 50_000,
  setup: () =>
    fromSameStart(
      100_000,
      (vec) => {
        for (let i = 0; i < 50_000; i++) vec.swapRemove(i);
      },
      {
        'typed-array loop': shrinking(
          100_000,
          `let n = rows; for (let i = 0; i < rows >> 1; i++) { n--; ${perName((name) => `${name}[i] = ${name}[n];`)} } return n;`,
        ),
      },
    ),
};

const positive = kernel({ a: f32 }, {}, (p) => p.a.gt(0));

export default [
  push('capacity reserved', 'last.dispose(); const vec = new ParallelVec(schema, { capacity: 100000 });', 2),
  push('growing from empty', 'last.dispose(); const vec = new ParallelVec(schema);', 2),
  push('growing from empty, never disposed', 'const vec = new ParallelVec(schema);'),
  handles('rows()', byRows('p.x += p.vx * 0.01;')),
  handles('forEach', forEach('p')),
  // After the case above, since it leaves the hand-written `forEach` slower.
  handles('forEach, four callbacks in turn', [...'abcd'].map(forEach).join(''), 4),
  copies,
  update('rows()', byRows),
  update('forEach', (body) => `vec.forEach((p) => ${body})`),
  update('rows() of four vectors in turn', byRows, { vectors: 4 }),
  update('rows() of six fields', byRows, { axes: ['x', 'y', 'z'] }),
  update('tracked rows()', byRows, { track: true }),
  retain(100_000, 'a kernel', positive, 3),
  retain(1_000_000, 'a kernel', positive, 3),
  retain(100_000, 'a function', (p) => p.a > 0),
  sortBy(100_000),
  sortBy(1_000_000, 6),
  swapRemove,
];
