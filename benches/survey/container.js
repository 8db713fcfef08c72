// Every method of a vector whose cost grows with its rows, against the same done by hand to a typed array a column.
import { ParallelVec } from 'parallel-vec';
import { LEAVES } from '../bulk-loops.js';
import { checkSame, count, randomSource, specialized } from '../support.js';

/** An element type and a number of columns. */
const SHAPES = [
  ['f32', 2],
  ['f32', 12],
  ['f64', 4],
  ['u8', 4],
];
const SIZES = [1000, 30_000, 300_000];

const each = (statement) => `for (let i = 0; i < n; i++) { ${statement} }`;
const byOrder = (all) => all((c) => `${each(`spare[i] = ${c}[order[i]];`)} ${c}.set(spare);`);
const keeping = (all, test) =>
  `let kept = 0; ${each(`if (${test}) { ${all((c) => `${c}[kept] = ${c}[i];`)} kept++; }`)} return kept;`;
const rowAt = (all, i) => `{ ${all((c) => `${c}: ${c}[${i}],`)} }`;
const listing = (all) => `const rows = []; ${each(`rows.push(${rowAt(all, 'i')});`)}`;
const copying = (all) => all((c) => `${c}.slice();`);

/**
 * A name, our call, and the loop, in which `all` repeats a statement for each column. Of the `n` rows, `mask` has a
 * random half, and `rare` only the last. `other` has the same rows, in the columns `oc0` on. A loop that removes rows
 * returns how many are left; our call then returns nothing.
 */
const READING = [
  ['clone', 'vec.clone().dispose()', copying],
  ['snapshot', 'vec.snapshot()', copying],
  ['fromColumns', 'ParallelVec.fromColumns(vec.schema, other.columns).dispose()', copying],
  ['toArray', 'vec.toArray()', listing],
  ['toJSON', 'vec.toJSON()', listing],
  [
    'equals',
    'return vec.equals(other)',
    (all) => `${all((c) => each(`if (${c}[i] !== o${c}[i]) return false;`))} return true;`,
  ],
  [
    'hash',
    'vec.hash()',
    (all) => `let h = 0; ${all((c) => each(`h = Math.imul(h ^ (${c}[i] * 1e6), 16777619);`))} spare[0] = h;`,
  ],
  ['findIndex by a mask', 'return vec.findIndex(rare)', () => each('if (rare[i]) return i;')],
  [
    'findIndex by a function',
    'return vec.findIndex((p, i) => p.c0 < 0 || i === n - 1)',
    () => each('if (c0[i] < 0 || i === n - 1) return i;'),
  ],
  ['where, counted', 'return vec.where(mask).count()', () => `let sum = 0; ${each('sum += mask[i];')} return sum;`],
  [
    'where, listed',
    'return vec.where(mask).indices().length',
    () => `let found = 0; ${each('if (mask[i]) list[found++] = i;')} return list.slice(0, found).length;`,
  ],
  [
    'where by a function',
    'return vec.where((p) => p.c0 < 50).count()',
    () => `let sum = 0; ${each('sum += list[i] = +(c0[i] < 50);')} return sum;`,
  ],
];

const WRITING = [
  ['fill', 'vec.fill(row)', (all) => all((c) => `${c}.fill(7);`)],
  ['fillWith', 'vec.fillWith(() => row)', (all) => each(all((c) => `${c}[i] = row.${c};`))],
  ['reverse', 'vec.reverse()', (all) => all((c) => `${c}.reverse();`)],
  ['permute', 'vec.permute(order)', byOrder],
  [
    'sortBy a field',
    "vec.sortBy('c0')",
    (all) => `const order = list; ${each('order[i] = i;')} order.sort((i, j) => c0[i] - c0[j]); ${byOrder(all)}`,
  ],
  [
    'sortBy a function',
    'vec.sortBy((p) => -p.c0)',
    (all) => `const order = list; ${each('order[i] = i;')} order.sort((i, j) => c0[j] - c0[i]); ${byOrder(all)}`,
  ],
  [
    'sort',
    'vec.sort((p, q) => p.c0 - q.c0)',
    (all) => `const order = list; ${each('order[i] = i;')} order.sort((i, j) => c0[i] - c0[j]); ${byOrder(all)}`,
  ],
  [
    'partition',
    'vec.partition(mask)',
    (all) => `const order = list; let at = 0; ${each('if (mask[i]) order[at++] = i;')}
      ${each('if (!mask[i]) order[at++] = i;')} ${byOrder(all)}`,
  ],
  ['swapWith', 'vec.swapWith(other)', (all) => all((c) => `spare.set(${c}); ${c}.set(o${c}); o${c}.set(spare);`)],
];

const REMOVING = [
  ['retain', 'vec.retain(mask)', (all) => keeping(all, 'mask[i]')],
  [
    'swapRetain',
    'vec.swapRetain(mask)',
    (
      all,
    ) => `let end = n; for (let i = 0; i < end; i++) { if (mask[i]) continue; do end--; while (end > i && !mask[end]);
      ${all((c) => `${c}[i] = ${c}[end];`)} } return end;`,
  ],
  ['dedup', 'vec.dedup()', (all) => keeping(all, `i === 0 ${all((c) => `|| ${c}[i] !== ${c}[kept - 1]`)}`)],
  ['remove', 'vec.remove(0)', (all) => `${all((c) => `${c}.copyWithin(0, 1);`)} return n - 1;`],
  [
    'insert',
    'vec.pop(); vec.insert(0, row)',
    (all) => `${all((c) => `${c}.copyWithin(1, 0); ${c}[0] = 7;`)} return n;`,
  ],
  ['extend', 'vec.clear(); vec.extend(other)', (all) => `${all((c) => `${c}.set(o${c});`)} return n;`],
  ['resize', 'vec.clear(); vec.resize(n)', (all) => `${all((c) => `${c}.fill(0);`)} return n;`],
];

function setup(type, width, n, kind, [name, call, loop]) {
  const random = randomSource(n);
  const names = Array.from({ length: width }, (_, k) => `c${k}`);
  const record = (value, prefix = '') => Object.fromEntries(names.map((c) => [prefix + c, value(c)]));
  const schema = record(() => LEAVES[type]);
  const start = record(() =>
    Float32Array.from({ length: n }, () => (type === 'u8' ? Math.floor : Number)(100 * random())),
  );
  const [vec, other] = [0, 1].map(() => ParallelVec.fromColumns(schema, start));
  const copy = (c) => other.columns[c].slice();
  const [first, arrays] = [record(copy), record(copy)];
  const shared = {
    n,
    row: record(() => 7),
    mask: Uint8Array.from({ length: n }, () => random() < 0.5),
    rare: new Uint8Array(n).fill(1, -1),
    order: Uint32Array.from({ length: n }, (_, i) => (i * 7919) % n),
  };
  const ours = specialized({ ...shared, vec, other, ParallelVec }, call);
  const theirs = specialized(
    { ...shared, ...arrays, ...record(copy, 'o'), spare: copy('c0'), list: new Uint32Array(n) },
    loop((statement) => names.map(statement).join(' ')),
  );
  const refill = (columns) => names.map((c) => columns[c].set(first[c]));
  const resetVec = () => {
    vec.resize(n);
    refill(vec.columns);
  };
  const contenders = {
    'parallel-vec': kind === READING ? ours : { run: ours, reset: resetVec },
    'JS loop': kind === READING ? theirs : { run: theirs, reset: () => refill(arrays) },
  };
  const check = () => {
    const [mine, plain] = [ours(), theirs()];
    checkSame(name, [kind === REMOVING ? vec.length : mine], [plain]);
    for (const c of names) checkSame(name, vec.columns[c], arrays[c].subarray(0, vec.length));
  };
  return { contenders, check, dispose: () => [vec, other].map((made) => made.dispose()) };
}

export default SIZES.flatMap((n) =>
  [READING, WRITING, REMOVING].flatMap((kind) =>
    kind.flatMap((method) =>
      SHAPES.map(([type, width]) => ({
        name: `${method[0]}, ${width} ${type}, ${count(n)} rows`,
        units: n,
        turnMs: 2,
        setup: () => setup(type, width, n, kind, method),
      })),
    ),
  ),
);
