// Every bulk function, in each type that it takes.
import { ParallelVec, simd } from 'parallel-vec';
import { JUDGED, LEAVES, OTHERS, setup } from '../bulk-loops.js';
import { checkSame, count, randomSource, specialized } from '../support.js';

const SIZES = [1000, 30_000, 300_000];
const each = (statement) => `for (let i = 0; i < n; i++) { ${statement} }`;

/** `ours` and `theirs` work on random columns of the given types and lengths, by name. */
function duel(columns, n, ours, theirs) {
  const random = randomSource(n);
  const vecs = Object.values(columns).map(([type, length]) => {
    const vec = new ParallelVec(LEAVES[type]);
    vec.resize(length);
    const value = /[iu]64/.test(type) ? () => BigInt(Math.floor(100 * random())) : () => 100 * random();
    vec.columns.set(vec.columns.map(value));
    return vec;
  });
  const scopeOf = (take) => Object.fromEntries(Object.keys(columns).map((name, k) => [name, take(vecs[k].columns)]));
  const [mine, plain] = [scopeOf((column) => column), scopeOf((column) => column.slice())];
  const contenders = { simd: specialized({ ...mine, simd }, ours), 'JS loop': specialized({ ...plain, n }, theirs) };
  const check = () => {
    for (const run of Object.values(contenders)) run();
    for (const name of Object.keys(columns)) checkSame(name, mine[name], plain[name]);
  };
  return { contenders, check, dispose: () => vecs.map((vec) => vec.dispose()) };
}

function weave(name, type, k, n) {
  const names = Array.from({ length: k }, (_, j) => `c${j}`);
  const columns = { packed: [type, k * n], ...Object.fromEntries(names.map((column) => [column, [type, n]])) };
  const packing = name === 'interleave';
  const moves = names.map((c, j) => (packing ? `packed[o + ${j}] = ${c}[i];` : `${c}[i] = packed[o + ${j}];`));
  const call = packing ? `simd.interleave(packed, [${names}])` : `simd.deinterleave([${names}], packed)`;
  return duel(columns, n, call, each(`const o = ${k} * i; ${moves.join('')}`));
}

function convert(to, from, n) {
  const [toLong, fromLong] = [to, from].map((type) => /[iu]64/.test(type));
  const value = toLong === fromLong ? 'a[i]' : toLong ? 'BigInt(Math.trunc(a[i]))' : 'Number(a[i])';
  return duel({ out: [to, n], a: [from, n] }, n, 'simd.convert(out, a)', each(`out[i] = ${value};`));
}

function argSort(type, n) {
  const loop = `${each('order[i] = i;')} order.sort((i, j) => (a[i] < a[j] ? -1 : +(a[i] > a[j])));`;
  return duel({ order: ['u32', n], a: [type, n] }, n, 'simd.argSort(order, a)', loop);
}

const CONVERTED = ['f32', 'f64', 'u32', 'i16', 'u8', 'i64'];

export default SIZES.flatMap((n) => {
  const made = (name, make) => ({ name: `simd.${name}, ${count(n)} rows`, units: n, turnMs: 1, setup: make });
  return [
    ...[...JUDGED, ...OTHERS].flatMap(([name, types, args, loop]) =>
      types.map((type) => made(`${name} of ${type}`, () => setup(name, type, n, args, loop))),
    ),
    ...['interleave', 'deinterleave'].flatMap((name) =>
      ['f32', 'f64', 'u16', 'u8'].flatMap((type) =>
        [1, 2, 4, 5, 7, 16].map((k) => made(`${name} of ${k} ${type}`, () => weave(name, type, k, n))),
      ),
    ),
    ...CONVERTED.flatMap((to) => CONVERTED.map((from) => made(`convert ${from} to ${to}`, () => convert(to, from, n)))),
    // The comparing sort is too slow for the largest size.
    ...(n < 1e5 ? CONVERTED : []).map((type) => made(`argSort of ${type}`, () => argSort(type, n))),
  ];
});
