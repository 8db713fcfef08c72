// Runs one random program compiled, and as the JavaScript that it is.
import { isDeepStrictEqual } from 'node:util';
import { array, bool, f32, f64, Heap, i8, i16, i32, ParallelVec, u8, u16, u32 } from 'parallel-vec';
import { column, table, uses, vectorize } from 'parallel-vec/vectorize';
import { Writer } from './programs.js';

// biome-ignore format: a list
const FIELDS = {
  i8, u8, i16, u16, i32, u32, f32, f64, g64: f64, flag: bool, still: f32, seen: f64,
  pos: { x: f64, n: i32 }, old: { x: f64, n: i32 }, pair: [u16, f64],
  ints: array(i32, 4), bytes: array(u8, 4), doubles: array(f64, 4), floats: array(f32, 3),
};
const UNIFORMS = {
  count: i32,
  scale: f64,
  dt: f32,
  on: bool,
  values: column(i16),
  rows: table({ i16, f64, ints: FIELDS.ints }),
};
export const ARRAYS = {
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  f32: Float32Array,
  f64: Float64Array,
};
const ODD = [
  0,
  -0,
  1,
  -1,
  2,
  0.5,
  -0.5,
  2.5,
  127,
  255,
  2 ** 31,
  -(2 ** 31),
  2 ** 31 - 1,
  2 ** 32 - 1,
  2 ** 53,
  1e-310,
  1e300,
  Number.NaN,
  -Infinity,
];
const OUTER = [3, -1, 4, 1.5, 5, 9, 2 ** 31, 6, 0, 3];
const REDUCE = { a: 'sum', b: 'min', c: 'max' };

/** A family of programs. The others differ from this one in some of its properties. */
const DEFAULT_PROGRAMS = {
  Writer,
  options: {},
  /** An input for an f32 field, and how far an f32 result may be off. */
  single: (_, share) => 8 * share - 4,
  tolerance: 2e-5,
  /** Makes the body and its list of names. */
  load: (source, outer) =>
    new Function(
      ...Object.keys(outer),
      `'use strict'; return { body: ${source}, list: () => [${Object.keys(outer)}] }`,
    )(...Object.values(outer)),
};

const STEP = 3;
const helper = uses(
  (out, by = STEP) => {
    if (out.n & 1) return out.x;
    out.n += by;
    return out.n - STEP;
  },
  () => [STEP],
);

function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 16), 0x45d9f3b) >>> 0) / 2 ** 32;
  };
}

/** Plain data of a schema's shape, with what `map` gives for each element of each of `values`. */
function mapRows(schema, map, ...values) {
  const at = (key) => values.map((value) => value[key]);
  if (schema.kind)
    return schema.count
      ? Array.from({ length: schema.count }, (_, k) => map(schema.kind, ...at(k)))
      : map(schema.kind, ...values);
  const entries = Object.keys(schema).map((key) => [key, mapRows(schema[key], map, ...at(key))]);
  return Array.isArray(schema) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

const store = (kind, value) => (kind === 'bool' ? Boolean(value) : ARRAYS[kind].of(value)[0]);

function randomRow(writer, { single }) {
  return mapRows(FIELDS, (kind) => {
    const share = writer.random();
    if (kind === 'bool' || kind === 'f32') return store(kind, kind === 'bool' ? share < 0.5 : single(writer, share));
    return store(kind, writer.pick([writer.pick(ODD), Math.floor(20 * share - 10), 20 * share - 10, share * 2 ** 32]));
  });
}

function expected(body, rows, uniforms, isChosen) {
  const others = structuredClone(rows);
  const seen = { ...uniforms, rows: Object.assign(others, { get: (i) => others[i] }) };
  const results = [];
  let thrown;
  const after = rows.map((row, index) => {
    if (!isChosen(index) || thrown) return row;
    const p = structuredClone(row);
    try {
      results.push(body(p, seen, index));
    } catch (error) {
      thrown = { error, index };
    }
    return mapRows(FIELDS, store, p);
  });
  return { after, results, thrown };
}

function check(what, actual, wanted, tolerance = 0) {
  const agrees = tolerance ? Math.abs(actual - wanted) <= tolerance : Object.is(actual, wanted);
  if (!agrees) throw new Error(`${what}: got ${Object.is(actual, -0) ? '-0' : actual}, but JavaScript gives ${wanted}`);
}

function checkThrows(call, { error, index }, step) {
  try {
    call();
  } catch (actual) {
    check('the type of the error', actual.name, error.name);
    check(
      'the error',
      actual.message,
      step.reason ? error.message : `vectorize(body): row ${index} throws: ${error.message}`,
    );
    return 'threw';
  }
  throw new Error(`row ${index} should have thrown`);
}

function compare(writer, result, source, options) {
  const load = () => options.family.load(source, { OUTER, helper });
  const { body, list } = load();
  const reduce = result === 'totals' ? REDUCE : undefined;
  const step = vectorize(FIELDS, UNIFORMS, body, {
    uses: list,
    reduce,
    strict: true,
    debug: options.debug,
    ...options.family.options,
  });
  const rows = Array.from({ length: 4 + writer.random() * 20 }, () => randomRow(writer, options.family));
  const vec = new ParallelVec(FIELDS, { heap: options.heap });
  for (const row of rows) vec.push(row);
  const uniforms = {
    count: writer.pick([0, 3, -7]),
    scale: writer.pick(ODD),
    dt: 0.25,
    on: writer.chance(0.5),
    values: Int16Array.of(4, -300, 7),
  };
  const masked = result !== 'test' && writer.chance(0.3);
  const isChosen = (index) => !masked || index % 3 > 0;
  const call = () =>
    step(vec, { ...uniforms, rows: vec }, masked ? { where: vec.where((_, index) => isChosen(index)) } : undefined);
  const wanted = expected(load().body, rows, uniforms, isChosen);
  const { after, results, thrown } = wanted;
  if (thrown) return checkThrows(call, thrown, step);
  const returned = call();

  const mayFallBack = options.family.options.strict === false;
  // State passes from row to row if the results change when each row starts from a new copy of it.
  const afresh = (...args) => load().body(...args);
  const carries = mayFallBack && !isDeepStrictEqual(wanted, expected(afresh, rows, uniforms, isChosen));
  if (!mayFallBack || carries) check('the back end', step.backend, options.debug || mayFallBack ? 'js' : 'simd');
  for (const [index, row] of after.entries()) {
    for (const [name, schema] of Object.entries(FIELDS)) {
      mapRows(
        schema,
        (kind, actual, wanted) =>
          check(`${name} of row ${index}`, actual, wanted, kind === 'f32' && options.family.tolerance),
        vec.get(index)[name],
        row[name],
      );
    }
  }
  if (result === 'test')
    check(
      'the rows that pass',
      String(returned.indices()),
      String(results.flatMap((passes, index) => (passes ? index : []))),
    );
  if (result === 'totals') {
    check(
      'the sum',
      returned.a,
      results.reduce((sum, { a }) => sum + a, 0),
    );
    check('the least', returned.b, Math.min(...results.map(({ b }) => b)));
    check('the greatest', returned.c, Math.max(...results.map(({ c }) => c)));
  }
  vec.dispose();
  return carries ? 'carried state' : step.backend;
}

const heap = new Heap();

/**
 * Throws, quoting the program, if it does not compile or does not agree. With `debug`, it is not compiled. It returns
 * the back end that ran, or 'threw', or 'carried state'.
 */
export function trial(seed, debug = false, differences = {}) {
  const family = { ...DEFAULT_PROGRAMS, ...differences };
  const writer = new family.Writer(randomSource(seed));
  const result = writer.pick(['nothing', 'nothing', 'test', 'totals']);
  const source = writer.body(result);
  try {
    return compare(writer, result, source, { heap, debug, family });
  } catch (error) {
    throw Object.assign(new Error(`Seed ${seed}: ${error.message}\n${source}`, { cause: error }), { source });
  }
}
