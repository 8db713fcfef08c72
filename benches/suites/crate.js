// The comparison that Rust's parallel_vec crate makes: iteration and random `get` against an array of objects.
import { array, ParallelVec, simd, u32, u64 } from 'parallel-vec';
import { checkSame, count, randomSource, specialized } from '../support.js';

const WORDS = 32;
const LOOKUPS = 1000;

/** For each kind of row: which fields are big, and the row counts. */
const KINDS = {
  small: [() => false, [10, 1000, 100_000, 1_000_000]],
  big: [() => true, [10, 1000, 100_000]],
  mixed: [(k) => k % 2 === 0, [10, 1000, 100_000]],
};

function world(fields, rows) {
  const vec = new ParallelVec(Object.fromEntries(fields.map(({ name, big }) => [name, big ? array(u64, WORDS) : u32])));
  vec.resize(rows);
  for (const { name } of fields) simd.random(vec.columns[name], { seed: name.charCodeAt(0), max: 1000 });
  // A class, so that the objects do not share the schema's hidden class.
  const assign = ({ name, big }) =>
    `this.${name} = ${big ? `columns.${name}.slice(i * ${WORDS}, (i + 1) * ${WORDS})` : `columns.${name}[i]`};`;
  const Item = specialized(
    { columns: vec.columns },
    `return class { constructor(i) { ${fields.map(assign).join('')} } }`,
  )();
  const objects = Array.from({ length: rows }, (_, i) => new Item(i));
  const each = (small, big) => fields.map((field) => (field.big ? big : small)(field.name)).join('');
  return { vec, objects, each, dispose: () => vec.dispose() };
}

/** Adds 1 to every number of every row. */
function iterate(fields, rows) {
  const { vec, objects, each, dispose } = world(fields, rows);
  const bump = each(
    (name) => `p.${name}++;`,
    (name) => `for (let k = 0, words = p.${name}; k < ${WORDS}; k++) words[k] += 1n;`,
  );
  const inBulk = (name) => `simd.add(columns.${name}, columns.${name}, 1);`;
  const contenders = {
    simd: specialized({ vec, simd }, `const { columns } = vec; ${each(inBulk, inBulk)}`),
    'array of objects': specialized(
      { objects },
      `for (let i = 0; i < objects.length; i++) { const p = objects[i]; ${bump} }`,
    ),
  };
  if (fields.every(({ big }) => !big))
    contenders['our rows()'] = specialized({ vec }, `for (const p of vec.rows()) { ${bump} }`);
  const check = () => {
    for (const [name, run] of Object.entries(contenders)) {
      if (name === 'array of objects') continue;
      run();
      contenders['array of objects']();
      for (const { name: field, big } of fields) {
        const step = big ? WORDS : 1;
        checkSame(
          name,
          objects.map((_, i) => vec.columns[field][(i + 1) * step - 1]),
          objects.map((p) => (big ? p[field].at(-1) : p[field])),
        );
      }
    }
  };
  return { contenders, check, dispose };
}

/** Reads the first number of every field, in rows picked at random. */
function get(fields, rows) {
  const { vec, objects, each, dispose } = world(fields, rows);
  const random = randomSource(rows);
  // Many more indices than one call uses, so that the rows do not stay in the cache.
  const indices = new Int32Array(1024 * LOOKUPS).map(() => random() * rows);
  const loop = (scope, body) =>
    specialized(
      { ...scope, indices, state: { next: 0 } },
      `const first = (state.next++ & 1023) * ${LOOKUPS}; let s = 0;
      for (let j = first; j < first + ${LOOKUPS}; j++) { const i = indices[j]; ${body} } return s;`,
    );
  const read = each(
    (name) => `s += p.${name};`,
    (name) => `s += +(p.${name}[0] > 500n);`,
  );
  const contenders = {
    get: loop({ vec }, `const p = vec.get(i); ${read}`),
    'array of objects': loop({ objects }, `const p = objects[i]; ${read}`),
    'our columns': loop(
      vec.columns,
      each(
        (name) => `s += ${name}[i];`,
        (name) => `s += +(${name}[i * ${WORDS}] > 500n);`,
      ),
    ),
  };
  const check = () => {
    const [ours, ...theirs] = Object.values(contenders).map((run) => run());
    checkSame('sum', [ours, ours], theirs);
  };
  return { contenders, check, dispose };
}

export default Object.entries({ iterate, get }).flatMap(([work, setup]) =>
  Object.entries(KINDS).flatMap(([kind, [isBig, sizes]]) =>
    [2, 3, 4, 5].flatMap((arity) =>
      sizes.map((rows) => ({
        name: `${work}, ${arity} ${kind} fields, ${count(rows)} rows`,
        units: work === 'get' ? LOOKUPS : rows,
        turnMs: 8,
        setup: () =>
          setup(
            [...'abcde'].slice(0, arity).map((name, k) => ({ name, big: isBig(k) })),
            rows,
          ),
      })),
    ),
  ),
);
