import { f32, i64, ParallelVec, simd } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, randomSource } from '../../support/backends.ts';
import { PLACEMENTS, Workbench } from '../../support/columns.ts';
import { expectSame, FLOATS, FORMULAS, INTEGERS, TYPE, TYPES } from '../../support/elements.ts';

const LONG = [70_001, 1];
const exactly = (terms) => terms.reduce((sum, term) => sum + term, 0n);

describe.each(PLACEMENTS)('in $name', (placement) => {
  const bench = new Workbench(placement);
  const results = (context, ...calls) => {
    const values = [];
    bench.check(context, () => values.push(...calls.map((call) => call())));
    return values;
  };

  test.each(INTEGERS)('sum, mean and dot of $kind do not wrap', (type) => {
    for (const [length, offset] of [...bench.sizes(type), LONG]) {
      const [a, b] = [bench.column(type, length, offset), bench.column(type, length, 1)];
      const total = exactly(Array.from(a, BigInt));
      const wide = type.bits === 64;
      const [sum, mean, dot] = results(
        `${length}`,
        () => simd.sum(a),
        () => simd.mean(a),
        () => wide || simd.dot(a, b),
      );
      expectSame([sum, mean], [wide ? total : Number(total), Number(total) / length], `${length} at ${offset}`);
      const products = Number(exactly(Array.from(a, (value, i) => BigInt(value) * BigInt(b[i]))));
      if (!wide && length <= 70) expectSame([dot], [products], `dot of ${length}`);
      else if (!wide) expect(dot / products).toBeCloseTo(1, 12);
    }
  });

  test.each(INTEGERS)('the sum of many $kind extremes is exact', (type) => {
    for (const extreme of [type.low, type.high]) {
      const a = bench.column(type, 131_072, 0, () => type.wrap(extreme));
      const [sum, dot] = results(
        'extremes',
        () => simd.sum(a),
        () => type.bits === 64 || simd.dot(a, a),
      );
      expect(BigInt(sum)).toBe(131_072n * extreme);
      if (type.bits < 64) expect(dot).toBe(Number(131_072n * extreme * extreme));
    }
  });

  test.each(FLOATS)('sum and dot of $kind are within rounding of the f64 ones', (type) => {
    for (const [length, offset] of [...bench.sizes(type), LONG]) {
      const tame = (value) => (Math.abs(value) < 1e15 || (length % 5 === 0 && !Number.isFinite(value)) ? value : 1);
      const [a, b] = [bench.column(type, length, offset, tame), bench.column(type, length, 1, tame)];
      const got = results(
        `${length}`,
        () => simd.sum(a),
        () => simd.dot(a, b),
      );
      [[...a], Array.from(a, (value, i) => value * b[i])].forEach((terms, k) => {
        const total = terms.reduce((sum, term) => sum + term, 0);
        const bound = terms.reduce((sum, term) => sum + Math.abs(term), 1e-30) * (type.bits === 32 ? 4e-7 : 1e-13);
        if (Number.isFinite(total)) expect(Math.abs(got[k] - total)).toBeLessThanOrEqual(bound);
        else expect(got[k]).toBe(total);
      });
    }
  });

  test.each(TYPES)('the extremes of $kind follow Math.min and Math.max', (type) => {
    for (const [length, offset] of [...bench.sizes(type), LONG]) {
      // Without NaN, of one sign, or only zeros, so that each kind of answer comes up.
      const tame = [
        undefined,
        (v) => v || 0,
        (v) => -Math.abs(v || 0),
        (v) => Math.abs(v || 0),
        (v) => (v > 0 ? 0 : -0),
      ][length % 5];
      const a = bench.column(type, length + 1, offset, type.float ? tame : undefined);
      const [low, high] = ['min', 'max'].map((name) => a.reduce((best, value) => FORMULAS[name](type, best, value)));
      const got = results(`${length}`, ...['minOf', 'maxOf', 'argMin', 'argMax'].map((name) => () => simd[name](a)));
      expectSame(
        got,
        [low, high, ...[low, high].map((best) => a.findIndex((value) => Object.is(value, best)))],
        `${length} at ${offset}`,
      );
    }
  });

  test('count counts the bytes that are not zero', () => {
    for (const [length, offset] of [...bench.sizes(TYPE.u8), LONG]) {
      const mask = bench.column(TYPE.u8, length, offset, (value, i) => (i % 3 && length < 100 ? 0 : value));
      expectSame(
        results('count', () => simd.count(mask)),
        [mask.filter(Boolean).length],
        `${length}`,
      );
    }
  });
});

describe.each(backends)('on the $backend back end', ({ heap }) => {
  test('the f32 sum of ten million positive values is within 1e-6', () => {
    const vec = new ParallelVec(f32, { heap });
    vec.resize(10_000_000);
    const [values, random] = [vec.columns, randomSource(3)];
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      values[i] = 0.1 + random();
      total += values[i];
    }
    expect(Math.abs(simd.sum(values) / total - 1)).toBeLessThan(1e-6);
    vec.dispose();
  });

  test('an f32 sum may pass the largest f32', () => {
    const values = ParallelVec.from(f32, new Array(128).fill(2 ** 127), { heap }).columns;
    expect(simd.sum(values)).toBe(2 ** 134);
  });

  test('empty columns give what Math gives', () => {
    const none = new ParallelVec(f32, { heap }).columns;
    const names = ['sum', 'mean', 'minOf', 'maxOf', 'argMin', 'argMax'];
    expect(names.map((name) => simd[name](none))).toEqual([0, Number.NaN, Infinity, -Infinity, -1, -1]);
    expect(() => simd.minOf(new ParallelVec(i64, { heap }).columns)).toThrow(/empty/);
  });

  test('dot takes a number as its second factor', () => {
    expect(simd.dot(ParallelVec.from(f32, [1, 2], { heap }).columns, 0.5)).toBe(1.5);
  });
});
