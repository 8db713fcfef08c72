// What whole programs do between their steps: sorting, moving rows by index, packing vertices and listing rows.
import { bool, f32, kernel, ParallelVec, simd, u32 } from 'parallel-vec';
import { checkSame, count, randomSource, specialized } from '../support.js';

const namesOf = (columns) => Array.from({ length: columns }, (_, k) => `c${k}`);
const each = (statement) => `for (let i = 0; i < n; i++) { ${statement} }`;

/** A vector of random columns beside any `others`, and plain arrays with the same values. */
function tableOf(names, n, others = {}) {
  const random = randomSource(n);
  const vec = new ParallelVec({ ...Object.fromEntries(names.map((name) => [name, f32])), ...others });
  vec.resize(n);
  // Bunched around zero, as depths are.
  for (const name of names) vec.columns[name].set(vec.columns[name].map(() => 10 * (random() - random())));
  return { vec, arrays: copiesOf(vec.columns), random };
}

/** Large arrays often start at the same place in a page, and would then fight for the same lines of the cache. */
function copiesOf(columns, prefix = '') {
  const copies = Object.entries(columns).map(([name, column], k) => {
    const copy = new column.constructor(column.length + 80 * k).subarray(80 * k);
    copy.set(column);
    return [prefix + name, copy];
  });
  return Object.fromEntries(copies);
}

function shuffled(n, random) {
  const order = Uint32Array.from({ length: n }, (_, i) => i);
  for (let i = n - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** Both contenders, and a check that runs them once and compares the pairs of arrays that `results` gives. */
function duel(contenders, results, ...vecs) {
  const check = () => {
    const returned = Object.values(contenders).map(({ reset, run }, k, all) => {
      reset?.();
      return (run ?? all[k])();
    });
    for (const [ours, theirs] of results(...returned)) checkSame('a result', ours, theirs);
  };
  return { contenders, check, dispose: () => vecs.map((vec) => vec.dispose()) };
}

/** Three passes of 11 bits, with all three digits counted at once. It gives the order, greatest first. */
function radixSort(depths) {
  const n = depths.length;
  const arrays = Object.fromEntries(['keysA', 'keysB', 'orderA', 'orderB'].map((name) => [name, new Uint32Array(n)]));
  const pass = (digit, from, to) => `
    for (let b = ${2048 * digit}, total = 0; b < ${2048 * (digit + 1)}; b++) {
      const c = counts[b]; counts[b] = total; total += c;
    }
    ${each(`const key = keys${from}[i], at = counts[${2048 * digit} + ((key >>> ${11 * digit}) & 2047)]++;
      ${digit < 2 ? `keys${to}[at] = key;` : ''} order${to}[at] = ${digit > 0 ? `order${from}[i]` : 'i'};`)}`;
  const bits = new Int32Array(depths.buffer, depths.byteOffset, n);
  return specialized(
    { ...copiesOf(arrays), bits, n, counts: new Int32Array(3 * 2048) },
    `counts.fill(0);
    ${each(`const key = ~(bits[i] ^ ((bits[i] >> 31) | 0x80000000)); keysA[i] = key;
      counts[key & 2047]++; counts[2048 + ((key >>> 11) & 2047)]++; counts[4096 + (key >>> 22)]++;`)}
    ${pass(0, 'A', 'B')} ${pass(1, 'B', 'A')} ${pass(2, 'A', 'B')} return orderB;`,
  );
}

const argSort = (n) => ({
  name: `simd.argSort, ${count(n)} f32 depths`,
  units: n,
  targets: { 'JS radix sort': 1 },
  setup() {
    const { vec, arrays } = tableOf(['depth'], n, { order: u32 });
    const { order, depth } = vec.columns;
    const contenders = {
      simd: () => simd.argSort(order, depth, { descending: true }),
      'JS radix sort': radixSort(arrays.depth),
    };
    return duel(contenders, (ours, theirs) => [[ours, theirs]], vec);
  },
});

/** `ours` moves the rows of `vec`, from the same start each time; `theirs` fills a second set of arrays, `toc0` on. */
function movingRows(vec, names, ours, label, theirs) {
  const start = copiesOf(vec.columns);
  const outputs = copiesOf(vec.columns, 'to');
  const reset = () => Object.entries(start).map(([name, values]) => vec.columns[name].set(values));
  const contenders = { 'parallel-vec': { run: ours, reset }, [label]: theirs({ ...start, ...outputs, n: vec.length }) };
  return duel(contenders, () => names.map((name) => [vec.columns[name], outputs[`to${name}`]]), vec);
}

const gathering = (names) => names.map((name) => each(`to${name}[i] = ${name}[order[i]];`)).join('');

const depthSort = (n, columns) => ({
  name: `sortBy an f32 depth, ${count(n)} rows, ${columns} columns`,
  units: n,
  targets: { 'JS radix sort, then gathering': 1 },
  setup() {
    const names = namesOf(columns);
    const { vec } = tableOf(names, n);
    const ours = () => vec.sortBy('c0', { descending: true });
    return movingRows(vec, names, ours, 'JS radix sort, then gathering', (scope) =>
      specialized({ ...scope, sort: radixSort(scope.c0) }, `const order = sort(); ${gathering(names)}`),
    );
  },
});

const cellSort = (n, cells) => ({
  name: `sortBy one of ${count(cells)} cells, ${count(n)} rows, 5 columns`,
  units: n,
  targets: { 'JS counting sort': 1 },
  setup() {
    const { vec, random } = tableOf(namesOf(4), n, { cell: u32 });
    vec.columns.cell.set(vec.columns.cell.map(() => random() * cells));
    const names = Object.keys(vec.schema);
    const loop = `starts.fill(0); ${each('starts[cell[i] + 1]++;')}
      for (let c = 1; c < ${cells}; c++) starts[c] += starts[c - 1];
      ${each(`const at = starts[cell[i]]++; ${names.map((name) => `to${name}[at] = ${name}[i];`).join('')}`)}`;
    const theirs = (scope) => specialized({ ...scope, starts: new Int32Array(cells + 1) }, loop);
    return movingRows(vec, names, () => vec.sortBy('cell'), 'JS counting sort', theirs);
  },
});

const permute = (n, columns) => ({
  name: `permute, ${count(n)} rows, ${columns} columns`,
  units: n,
  targets: { 'JS loop': 1 },
  setup() {
    const names = namesOf(columns);
    const { vec, random } = tableOf(names, n);
    const order = shuffled(n, random);
    const theirs = (scope) => specialized({ ...scope, order }, gathering(names));
    return movingRows(vec, names, () => vec.permute(order), 'JS loop', theirs);
  },
});

const gather = (n, own) => ({
  name: `simd.gather in a random order, ${count(n)} f32${own ? ' in plain arrays' : ''}`,
  units: n,
  targets: { 'JS loop': 1 },
  setup() {
    const { vec, random } = tableOf(['toc0', 'c0'], n, { order: u32 });
    vec.columns.order.set(shuffled(n, random));
    const [ours, theirs] = [own ? copiesOf(vec.columns) : vec.columns, copiesOf(vec.columns)];
    const contenders = {
      simd: () => simd.gather(ours.toc0, ours.c0, ours.order),
      'JS loop': specialized({ ...theirs, n }, gathering(['c0'])),
    };
    return duel(contenders, () => [[ours.toc0, theirs.toc0]], vec);
  },
});

const weave = (name, n, columns, own = false) => ({
  name: `simd.${name}, ${count(n)} rows of ${columns} f32${own ? ', packed in a plain array' : ''}`,
  units: n,
  turnMs: 10,
  targets: { 'JS loop': 1.5 },
  setup() {
    const names = namesOf(columns);
    const { vec, arrays } = tableOf(names, n);
    const flat = tableOf(['packed'], n * columns);
    const packed = own ? flat.arrays.packed.slice() : flat.vec.columns.packed;
    const apart = Object.values(vec.columns);
    const packing = name === 'interleave';
    const moves = names.map((c, k) => (packing ? `packed[o + ${k}] = ${c}[i];` : `${c}[i] = packed[o + ${k}];`));
    const contenders = {
      simd: packing ? () => simd.interleave(packed, apart) : () => simd.deinterleave(apart, packed),
      'JS loop': specialized({ ...arrays, ...flat.arrays, n }, each(`const o = ${columns} * i; ${moves.join('')}`)),
    };
    const results = () => [[packed, flat.arrays.packed], ...names.map((c) => [vec.columns[c], arrays[c]])];
    return duel(contenders, results, vec, flat.vec);
  },
});

const spent = kernel({ life: f32, x: f32, y: f32 }, {}, (p) =>
  p.life.le(0).or(p.x.abs().gt(100)).or(p.y.abs().gt(100)),
);

/** The baseline lists the rows in an array that it keeps. */
const sparse = (n, by, test, condition) => ({
  name: `where(${by}).indices(), one in 100 of ${count(n)} rows`,
  units: n,
  turnMs: 10,
  targets: { 'JS loop': 1 },
  setup() {
    const { vec, random } = tableOf(['x', 'y'], n, { life: f32, dead: bool });
    const { life, dead } = vec.columns;
    dead.set(dead.map(() => random() < 0.01));
    life.set(life.map((_, i) => 1 - dead[i]));
    const contenders = {
      'parallel-vec': () => vec.where(test).indices(),
      'JS loop': specialized(
        { ...copiesOf(vec.columns), n, list: new Uint32Array(n) },
        `let found = 0; ${each(`if (${condition}) list[found++] = i;`)} return list.subarray(0, found);`,
      ),
    };
    return duel(contenders, (ours, theirs) => [[ours, theirs]], vec);
  },
});

export default [
  argSort(2000),
  argSort(200_000),
  depthSort(200_000, 9),
  cellSort(20_000, 6400),
  permute(20_000, 5),
  permute(200_000, 9),
  gather(200_000, false),
  gather(200_000, true),
  ...['interleave', 'deinterleave'].flatMap((name) => [
    ...[5, 8, 11, 16].map((columns) => weave(name, 16_384, columns)),
    weave(name, 200_000, 8),
    weave(name, 200_000, 8, true),
  ]),
  sparse(50_000, 'a kernel', spent, 'life[i] <= 0 || Math.abs(x[i]) > 100 || Math.abs(y[i]) > 100'),
  sparse(50_000, 'a bool field', 'dead', 'dead[i]'),
];
