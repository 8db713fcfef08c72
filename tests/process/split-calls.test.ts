// Calls that are split over threads, against the same calls on one thread. Each front end adds its trials to `TRIALS`.
import { f32, f64, Grid, Heap, kernel, ParallelVec, u32 } from 'parallel-vec';
import { column, nearby, table, vectorize } from 'parallel-vec/vectorize';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Header } from '../../packages/compiler/src/runtime/abi.ts';
import { randomSource } from '../support/backends.ts';
import { anyValue, expectSame, pick, TYPE } from '../support/elements.ts';
import { countPieces, WAVE, wave } from '../support/helped.js';
import { ALL, BOOL, FIELDS, recordOf, tree, UNIFORMS } from '../support/trees.ts';
import { written as functionOf } from '../vectorize/support.ts';

/**
 * Each makes a trial from a random source, a weight (about how many operations a row), and whether it tests rows:
 *   types                  the element type of each field
 *   call(rows, options)    calls the kernel, and returns what it returns: nothing, a selection or totals
 */
const TRIALS = {
  kernel(random, weight, tests) {
    const uniforms = recordOf([''], (type) => anyValue(type, random));
    const [written, float] = [pick(random, ALL), pick(random, [TYPE.f32, TYPE.f64])];
    const [result, seed] = [tree(tests ? BOOL : written, 3, random, true), tree(float, 2, random, true)];
    const body = (p, u, tools) => {
      // Whatever the trees come to, this differs from row to row, and shows a row that was done twice or not at all.
      const turn = p.u32b.add(tools.index).add(1);
      let x = turn.and(1023).to(float.leaf);
      for (let k = 0; k < weight; k += 40) x = x.add(k).sin();
      if (tests) return result.trace(p, u, tools).xor(x.lt(0));
      const values = [result.trace(p, u, tools), x.lt(0).select(x, seed.trace(p, u, tools))];
      [p[`${written.kind}a`], p[`${float.kind}b`], p.u32b] = [...values, turn];
    };
    // Only the fields that the body uses are declared, since a light one needs many rows to be split.
    const types = {};
    const note = (name) => (types[name] = ALL.find(({ leaf }) => leaf === FIELDS[name]));
    const spy = {
      get: (p, name) => note(name) && p[name],
      set: (p, name, value) => note(name) && Reflect.set(p, name, value),
    };
    kernel(FIELDS, UNIFORMS, (p, ...rest) => body(new Proxy(p, spy), ...rest));
    const step = kernel(schemaOf(types), UNIFORMS, body);
    return { types, call: (rows, options) => step(rows, uniforms, options) };
  },

  'vectorized function'(random, weight, tests) {
    const types = { x: pick(random, [TYPE.f32, TYPE.f64]), small: pick(random, [TYPE.u8, TYPE.i16]), turn: TYPE.u32 };
    const uniforms = { shades: Float32Array.from({ length: 64 }, () => random() * 2 - 1) };
    // Rows take different numbers of turns, and look up a column.
    const source = `(p, { shades }, index) => {
      const turn = (p.turn + index + 1) >>> 0;
      let x = shades[turn & 63] * ${1 + random()};
      ${'x = Math.sin(x + 1);'.repeat(weight / 40)}
      for (let k = p.small & 3; k > 0 && x < ${random()}; k--) x += shades[k];
      ${tests ? '' : 'p.small += turn & 7;'}
      ${ending(tests)}
    }`;
    const step = vectorized(types, { shades: column(f32) }, source, tests);
    return { types, call: (rows, options) => step(rows, uniforms, options) };
  },

  'function over tables'(random, weight, tests) {
    const types = { x: pick(random, [TYPE.f32, TYPE.f64]), turn: TYPE.u32 };
    const walls = cloud(2 + weight / 100, random);
    // One table lies in another heap. The other is the rows themselves, which each piece must see as they were.
    const source = `(p, { walls, own }, index) => {
      const turn = (p.turn + own.get((index * 7 + 4099) % own.length).turn + index + 1) >>> 0;
      let x = (turn & 1023) / 256;
      for (const wall of walls) { if (wall.x > x + 3) break; x = Math.sin(x + wall.y) * 4; }
      ${'x = Math.sin(x + 1);'.repeat(weight / 40)}
      ${ending(tests)}
    }`;
    const step = vectorized(types, { walls: table(POINT), own: table({ turn: u32 }) }, source, tests);
    return { types, call: (rows, options) => step(rows, { walls, own: rows }, options) };
  },

  'function over a grid'(random, weight, tests) {
    const types = { x: pick(random, [TYPE.f32, TYPE.f64]), turn: TYPE.u32 };
    const grid = new Grid(cloud(60, random), { position: ['x', 'y'], cellSize: 1 });
    grid.update();
    const source = `(p, { grid }, index) => {
      let turn = (p.turn + index + 1) >>> 0;
      let x = 0;
      for (const other of grid.within(${0.5 + random()}, (turn & 63) / 8, ((turn >> 6) & 63) / 8)) {
        x = x / 2 + other.x - other.y;
        turn = (turn + 1) >>> 0;
      }
      ${'x = Math.sin(x + 1);'.repeat(weight / 40)}
      ${ending(tests)}
    }`;
    const step = vectorized(types, { grid: nearby(POINT) }, source, tests);
    return { types, call: (rows, options) => step(rows, { grid }, options) };
  },
};

const POINT = { x: f32, y: f32 };

function cloud(length, random) {
  return ParallelVec.from(
    POINT,
    Array.from({ length }, () => ({ x: 8 * random(), y: 8 * random() })),
  );
}

/** The end of a body that has an `x` and a `turn`. The sum has terms of every size, so that its order shows. */
function ending(tests) {
  if (tests) return 'return x < 0.5 !== p.x < 0;';
  return 'p.turn = turn; p.x = x; return { sum: (x - 0.5) * (1 << turn) * (1 << (turn >> 5)), least: x, most: turn };';
}

function vectorized(types, uniforms, source, tests) {
  const reduce = tests ? undefined : { sum: 'sum', least: 'min', most: 'max' };
  return vectorize(schemaOf(types), uniforms, functionOf(source), { strict: true, reduce });
}

const MAX_PIECES = 256;
const alone = new Heap({ arenaBytes: 2e8 });
const heaps = [2, 3, 8].map((threads) => new Heap({ threads, arenaBytes: 2e8 }));

beforeAll(() => Promise.all(heaps.map((heap) => heap.ready)));
afterAll(() => {
  for (const heap of heaps) heap.dispose();
});

const schemaOf = (types) => Object.fromEntries(Object.entries(types).map(([name, { leaf }]) => [name, leaf]));

/** Dropping a kernel would replace the workers, which takes time. */
const kept = [];

/** A vector whose rows repeat, at a period that no piece has. */
function filled(types, length, random) {
  const row = () => Object.fromEntries(Object.entries(types).map(([name, type]) => [name, anyValue(type, random)]));
  const vec = ParallelVec.from(schemaOf(types), Array.from({ length: 101 }, row));
  vec.resize(length);
  for (const column of Object.values(vec.columns))
    for (let done = 101; done < length; done *= 2) column.copyWithin(done, 0, done);
  return vec;
}

/** Makes the call on a copy of the first rows, with no spare capacity. `margin` rows at each end are left out of it. */
function outcomeOf(trial, source, heap, length, { where, track, margin = 0, holdBack }) {
  const columns = Object.entries(source.columns).map(([name, all]) => [name, all.subarray(0, length + 2 * margin)]);
  const vec = ParallelVec.fromColumns(schemaOf(trial.types), Object.fromEntries(columns), { heap, track });
  const rows = margin ? vec.range(margin, margin + length) : vec;
  const since = track && vec.checkpoint();
  const options = where ? { where: isChosen(rows, {}) } : undefined;
  let result;
  const pieces = countPieces(() => (result = trial.call(rows, options)), holdBack);
  const pieceRows = new Uint32Array(vec.buffer)[Header.PieceRows / 4];
  const parts = {
    ...vec.columns,
    returned: result?.indices?.() ?? Float64Array.from(Object.values(result ?? {})),
    modified: track ? vec.modified(since).indices() : new Uint32Array(0),
  };
  return { vec, parts, pieceRows, ...pieces };
}

const isChosen = kernel({}, {}, (_p, _u, { index }) =>
  index.mul(2654435761).shiftRight(29).gt(2).and(index.and(192).ne(0)),
);

const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** Returns how many pieces workers did on each heap. */
function compare(trial, source, length, options, others = heaps) {
  const expected = outcomeOf(trial, source, alone, length, options);
  const helped = others.map((heap) => {
    const { vec, parts, byWorkers } = outcomeOf(trial, source, heap, length, options);
    for (const [name, part] of Object.entries(parts)) {
      // WebAssembly leaves open which NaN an operation gives, so bytes that differ get a second look.
      if (Buffer.compare(bytesOf(part), bytesOf(expected.parts[name])) !== 0)
        expectSame(part, expected.parts[name], `${name} of ${length} rows on ${heap.threads} threads`);
    }
    vec.dispose();
    return byWorkers;
  });
  expected.vec.dispose();
  return helped;
}

/** The rows in a piece of a call that is just long enough to be split, and a number of pieces that is. */
function measure(trial, random) {
  kept.push(trial);
  for (let length = 256; length < 2 ** 22; length *= 2) {
    const source = filled(trial.types, length, random);
    const { vec, offered, pieceRows } = outcomeOf(trial, source, heaps[0], length, { holdBack: false });
    for (const each of [vec, source]) each.dispose();
    if (offered > 0) return { pieceRows, pieces: Math.ceil(length / pieceRows) + 1 };
  }
  throw new Error('No call was split');
}

describe.each(Object.entries(TRIALS))('a random %s gives the same bits with 1, 2, 3 and 8 threads', (_, makeTrial) => {
  const WAYS = [{}, { where: true }, { track: true }, { where: true, track: true }, { tests: true }];

  test.each(WAYS)('with %j, on whole vectors and on slices', (way) => {
    for (const [k, weight] of [0, 40, 200, 1000].entries()) {
      const random = randomSource(10 * WAYS.indexOf(way) + k);
      const trial = makeTrial(random, weight, way.tests);
      const { pieceRows, pieces } = measure(trial, random);
      const source = filled(trial.types, (pieces + 2) * pieceRows + 64, random);
      for (const [n, extra] of [-1, 0, 1, 4, 31, 32].entries()) {
        const options = { ...way, margin: (n + k) % 2 ? 0 : 1 + n };
        expect(compare(trial, source, pieces * pieceRows + extra, options)).not.toContain(0);
      }
      source.dispose();
    }
  });

  test('around the end of every piece, and where pieces start to grow', () => {
    const random = randomSource(99);
    const trial = makeTrial(random, 1000, false);
    const { pieceRows } = measure(trial, random);
    const source = filled(trial.types, (MAX_PIECES + 3) * pieceRows, random);
    let helped = 0;
    for (let pieces = 0; pieces <= MAX_PIECES + 2; pieces++) {
      // Heaps and ways take turns, and away from the limits so do the lengths.
      const extras = pieces < 24 || pieces >= MAX_PIECES - 1 ? [-1, 0, 1] : [(Math.floor(pieces / 3) % 3) - 1];
      for (const extra of extras.filter((each) => pieces + each >= 0)) {
        const options = { ...WAYS[pieces % 4], holdBack: pieces % 16 === 0 };
        helped += compare(trial, source, pieces * pieceRows + extra, options, [heaps.at((pieces + extra) % 3)])[0];
      }
    }
    expect(helped).toBeGreaterThan(0);
  });
});

function waves(heap, length) {
  const vec = new ParallelVec(WAVE, { heap });
  vec.resize(length);
  return vec;
}

test('a light call stays on the caller', () => {
  const vec = waves(heaps[0], 1000);
  expect(countPieces(() => wave(vec, {})).offered).toBe(0);
});

test('a division by zero names its first row on any number of threads, and writes nothing', () => {
  const divide = kernel({ n: u32, d: u32 }, {}, (p) => {
    p.n = p.n.div(p.d.mul(p.d).div(p.d.or(1)).add(p.d));
  });
  for (const heap of [alone, ...heaps]) {
    const vec = new ParallelVec({ n: u32, d: u32 }, { heap });
    vec.resize(400_001, { n: 12, d: 3 });
    for (const row of [400_000, 300_000, 7]) {
      vec.columns.d[row] = 0;
      const { byWorkers } = countPieces(() => expect(() => divide(vec, {})).toThrow(new RegExp(`in row ${row}$`)));
      expect(byWorkers > 0).toBe(heap !== alone);
    }
    expect(vec.columns.n.every((n) => n === 12)).toBe(true);
    vec.dispose();
  }
});

test('a flock that moves by its own grid gives the same bits on any number of threads', () => {
  const body = (p, { flock }) => {
    const { x, y } = p;
    for (const other of flock.within(1.5, x, y)) p.x += (other.y - y) / 16;
  };
  const steer = vectorize(POINT, { flock: nearby(POINT) }, body, { strict: true });
  const [expected, ...others] = [alone, ...heaps].map((heap) => {
    const random = randomSource(5);
    const axis = () => Array.from({ length: 20_003 }, () => 80 * random());
    const vec = ParallelVec.fromColumns(POINT, { x: axis(), y: axis() }, { heap });
    const flock = new Grid(vec, { position: ['x', 'y'], cellSize: 1.5 });
    for (let frame = 0; frame < 3; frame++) {
      flock.update();
      expect(countPieces(() => steer(vec, { flock })).byWorkers > 0).toBe(heap !== alone);
    }
    return vec.columns.x.slice();
  });
  for (const x of others) expectSame(x, expected, 'x');
});

test('a bad index names its first row on any number of threads', () => {
  const body = (p, { heights }) => {
    p.height = Math.sin(heights[p.phase]);
  };
  const lookUp = vectorize(WAVE, { heights: column(f32) }, body, { strict: true });
  for (const heap of [alone, ...heaps]) {
    const vec = waves(heap, 200_001);
    // The caller is held back, so the first piece is a worker's.
    for (const row of [200_000, 150_000, 70_001, 3]) {
      vec.columns.phase[row] = row + 5;
      const call = () => lookUp(vec, { heights: new Float32Array(4) });
      const { byWorkers } = countPieces(() => expect(call).toThrow(new RegExp(`row ${row}\\b`)));
      expect(byWorkers > 0).toBe(heap !== alone);
    }
    vec.dispose();
  }
});

test.each([1, 2])('a vector with an arena to itself takes a long mask on %i threads', (threads) => {
  const heap = new Heap({ threads });
  const vec = new ParallelVec({ n: u32, pad: [f64, f64] }, { heap });
  vec.resize(2_500_003);
  const scatter = kernel({ n: u32 }, {}, (p, _, { index }) => {
    p.n = index.mul(2654435761).shiftRight(20);
  });
  const isLow = kernel({ n: u32 }, {}, (p) => p.n.lt(1000));
  const raise = kernel({ n: u32 }, {}, (p) => {
    p.n = p.n.add(5000);
  });
  let where;
  const calls = [() => scatter(vec, {}), () => (where = isLow(vec, {})), () => raise(vec, {}, { where: where.not() })];
  const helped = calls.map((call) => countPieces(call).byWorkers > 0);
  heap.dispose();
  const expected = (row) => Math.imul(row, 2654435761) >>> 20;
  const wrong = vec.columns.n.findIndex((n, row) => n !== expected(row) + (expected(row) < 1000 ? 0 : 5000));
  expect([helped, wrong]).toEqual([new Array(3).fill(threads > 1), -1]);
});
