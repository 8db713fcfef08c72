// A vectorized function is called as a kernel is, whichever way it runs.
import { array, bool, f32, f64, Heap, i32, ParallelVec, readOnly, Selection, simd, u8, zip } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { backendThatRan, randomSource } from '../support/backends.ts';
import { MODES, written } from './support.ts';

const FIELDS = { x: f32, v: f32 };
const count = (length, at = (k) => k) => Array.from({ length }, (_, k) => at(k));
const moving = (length, options) =>
  ParallelVec.fromColumns(FIELDS, { x: count(length), v: count(length, () => 2) }, options);

describe.each(MODES)('on the $backend back end', ({ backend, mode }) => {
  const move = vectorize(FIELDS, { dt: f32 }, written('(p, { dt }) => { p.x += p.v * dt }'), mode);
  const isPast = vectorize({ x: f32 }, { edge: f32 }, (p, { edge }) => p.x > edge, mode);

  test('a step does every row, at every length', () => {
    for (const length of [...count(35), 1000, 70_001]) {
      const vec = moving(length);
      const ran = backendThatRan(() => move(vec, { dt: 0.5 }));
      expect(vec.columns.x).toEqual(Float32Array.from(count(length, (k) => k + 1)));
      if (length > 0) expect([ran, move.backend]).toEqual([backend, backend]);
    }
  });

  test('a slice keeps to its rows, which it counts from 0', () => {
    const number = vectorize({ x: f32 }, {}, (p, _, index) => (p.x = -1 - index), mode);
    for (const [start, end] of [
      [1, 2],
      [3, 10],
      [5, 5],
      [2, 37],
    ]) {
      const vec = moving(40);
      number(vec.range(start, end), {});
      expect([...vec.columns.x]).toEqual(count(40, (k) => (k >= start && k < end ? start - k - 1 : k)));
    }
  });

  test('views, and zips across heaps, are rows too', () => {
    const [one, other] = [moving(9), moving(11, { heap: new Heap() })];
    move(one.view({ x: 'v', v: readOnly('x') }), { dt: 1 });
    expect([...one.columns.v]).toEqual(count(9, (k) => k + 2));
    move(zip({ x: other.range(2, 11).view('x'), v: one.view('v') }), { dt: 1 });
    expect([...other.columns.x]).toEqual([0, 1, ...count(9, (k) => 2 * k + 4)]);
    expect(move.backend).toBe(backend);
  });

  test('where picks the rows, and only those are marked as modified', () => {
    const vec = moving(70, { track: true });
    const since = vec.checkpoint();
    const where = vec.where((_, k) => k % 3 === 1);
    isPast(vec, { edge: 1 });
    expect(vec.modified(since).indices()).toHaveLength(0);
    move(vec, { dt: 1 }, { where });
    expect([...vec.columns.x]).toEqual(count(70, (k) => (k % 3 === 1 ? k + 2 : k)));
    expect(vec.modified(since).indices()).toEqual(where.indices());
    move(vec, { dt: 1 });
    expect(vec.modified(since).indices()).toHaveLength(70);
  });

  test('a boolean gives a selection, and serves where and retain', () => {
    const vec = moving(37);
    const past = isPast(vec, { edge: 33 });
    expect(past).toBeInstanceOf(Selection);
    expect([[...past.indices()], [...vec.where(isPast, { edge: 34 }).indices()]]).toEqual([
      [34, 35, 36],
      [35, 36],
    ]);
    vec.retain(isPast, { edge: 34 });
    expect([...vec.columns.x]).toEqual([35, 36]);
    expect(isPast(moving(0), { edge: 0 }).indices()).toHaveLength(0);
  });

  test('a body may both write and test', () => {
    const age = vectorize({ x: f32 }, {}, (p) => --p.x > 5, mode);
    const vec = moving(10);
    expect([...age(vec, {}).indices()]).toEqual([7, 8, 9]);
    vec.retain(age);
    expect([...vec.columns.x]).toEqual([6, 7]);
  });

  test('retain refuses a body that tests nothing, and loses no rows', () => {
    const vec = moving(3);
    expect(() => vec.retain(move, { dt: 0 })).toThrow(/cannot test rows/);
    expect(vec.length).toBe(3);
  });

  test('a read-only field is not written, whether the body or the view says so', () => {
    const vec = moving(5);
    const declared = () => vectorize({ x: readOnly(f32) }, {}, (p) => void p.x++, mode)(vec, {});
    expect(declared).toThrow(/writes field x, which it declares read-only/);
    expect(() => move(vec.view({ x: readOnly('x'), v: 'v' }), { dt: 1 })).toThrow(/field x, which is read-only here/);
    expect([...vec.columns.x]).toEqual(count(5));
  });

  test('wrong rows or uniforms are errors that name them, and nothing is written', () => {
    const vec = moving(5);
    expect(() => move(new ParallelVec({ x: f32 }), { dt: 1 })).toThrow(/\bv\b/);
    expect(() => move(new ParallelVec({ x: f64, v: f32 }), { dt: 1 })).toThrow(/x must be f32, got f64/);
    expect(() => move(vec, {})).toThrow(/dt/);
    expect(() => move(vec, { dt: '1' })).toThrow(/dt/);
    expect(() => move(vec, { dt: 1 }, { where: moving(6).where(() => true) })).toThrow(/where/);
    expect(() => move(zip({ x: vec.range(1, 5).view('x'), v: vec.range(0, 4).view('x') }), { dt: 1 })).toThrow(
      /overlaps/,
    );
    expect([...vec.columns.x]).toEqual(count(5));
  });

  test('uniforms have the values that columns of their types would hold', () => {
    const uniforms = { single: f32, n: u8, on: bool, pair: [i32, f64], list: array(f32, 2) };
    const body = (p, { single, n, on, pair, list }) => {
      p.out = [single, n, on === true ? 1 : 0, ...pair, ...list];
    };
    const vec = new ParallelVec({ out: array(f64, 7) });
    vec.resize(1);
    vectorize(
      vec.schema,
      uniforms,
      body,
      mode,
    )(vec, { single: 0.1, n: 200, on: true, pair: [-3, 0.1], list: Float64Array.of(0.2, 1) });
    expect(vec.get(0).out).toEqual([Math.fround(0.1), 200, 1, -3, 0.1, Math.fround(0.2), 1]);
  });

  describe('totals', () => {
    const reduce = { left: 'min', right: 'max', energy: 'sum' };
    const measure = vectorize(FIELDS, {}, (p) => ({ left: p.x, right: p.x, energy: (p.v * p.v) / 2 }), {
      reduce,
      ...mode,
    });

    test('are folded over the rows, and start from 0 and the infinities', () => {
      expect(measure(moving(0))).toEqual({ left: Infinity, right: -Infinity, energy: 0 });
      for (const length of [1, 3, 4, 5, 33, 5000])
        expect(measure(moving(length))).toEqual({ left: 0, right: length - 1, energy: 2 * length });
      expect(measure.backend).toBe(backend);
    });

    test('keep to slices and to where', () => {
      const vec = moving(50);
      expect(measure(vec.range(3, 10))).toEqual({ left: 3, right: 9, energy: 14 });
      expect(measure(vec, {}, { where: isPast(vec, { edge: 44 }) })).toEqual({ left: 45, right: 49, energy: 10 });
    });

    test('are NaN if any row is', () => {
      for (const row of [0, 6, 8]) {
        const vec = moving(9);
        vec.set(row, { x: Number.NaN, v: Number.NaN });
        expect(Object.values(measure(vec))).toEqual([Number.NaN, Number.NaN, Number.NaN]);
      }
    });

    test('leave out a row that returns nothing, count booleans, and go with writes', () => {
      const body = (p) => {
        p.v = -p.x;
        if (p.x < 4) return;
        return { least: p.x, odd: p.x % 2 === 1 };
      };
      const vec = moving(10);
      const step = vectorize(FIELDS, {}, body, { reduce: { least: 'min', odd: 'sum' }, ...mode });
      expect(step(vec)).toEqual({ least: 4, odd: 3 });
      expect([...vec.columns.v]).toEqual(count(10, (k) => -k));
    });

    test('are as accurate as simd.sum, and exact for whole numbers', () => {
      const random = randomSource(3);
      const vec = new ParallelVec({ x: f32, n: i32 });
      vec.resize(100_003, { x: 0, n: 2 ** 31 - 1 });
      vec.columns.x.set(count(vec.length, () => random() * 1000));
      const { x, n } = vectorize(vec.schema, {}, (p) => p, { reduce: { x: 'sum', n: 'sum' }, ...mode })(vec);
      const exact = Number(vec.columns.x.reduce((sum, value) => sum + BigInt(value * 2 ** 149), 0n)) / 2 ** 149;
      expect(Math.abs(x - exact)).toBeLessThanOrEqual(Math.abs(simd.sum(vec.columns.x) - exact));
      expect(Math.abs(x / exact - 1)).toBeLessThan(1e-12);
      expect(n).toBe(100_003 * (2 ** 31 - 1));
    });

    test('need a number for each name', () => {
      const call = () => vectorize(FIELDS, {}, (p) => ({ left: p.x }), { reduce, ...mode })(moving(1));
      expect(call).toThrow(/for the total .right./);
    });
  });

  test.each([f32, f64])('Math.random gives fresh, independent values for %s', (leaf) => {
    const vec = new ParallelVec({ draws: [leaf, leaf, leaf, leaf] });
    vec.resize(10_000);
    const body = (p, _, index) => {
      p.draws[0] = Math.random();
      p.draws[1] = Math.random();
      for (let k = 0; k < 2 + (index & 1); k++) p.draws[2 + (k & 1)] = Math.random();
    };
    const draw = vectorize(vec.schema, {}, body, mode);
    const series = [0, 1].flatMap(() => {
      draw(vec, {});
      return vec.columns.draws.map((column) => column.slice());
    });
    series.push(series[0].map((_, k, all) => all.at(k - 1)));
    for (const [k, a] of series.entries()) {
      expect(a.every((x) => x >= 0 && x <= 1)).toBe(true);
      // The covariance of independent ones has a deviation of 1/1200 here.
      for (const [n, b] of series.slice(0, k + 1).entries()) {
        const covariance = a.reduce((sum, x, row) => sum + (x - 0.5) * (b[row] - 0.5), 0) / a.length;
        expect(Math.abs(covariance - (n === k ? 1 / 12 : 0))).toBeLessThan(0.006);
      }
    }
  });
});
