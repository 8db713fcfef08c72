import { bool, f32, i32, ParallelVec, simd, u8, u64 } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.ts';
import { PLACEMENTS, Workbench } from '../../support/columns.ts';
import { anyValue, COMPARISONS, FORMULAS, INTEGERS, OPERATIONS, TYPE, TYPES } from '../../support/elements.ts';

const at = (operand, i) => (typeof operand === 'object' ? operand[i] : operand);
const rowsOf = (length, formula) => Array.from({ length }, (_, i) => formula(i));

/** Longer than one call into wasm, and than the staging area. */
const LONG = 70_001;

describe.each(PLACEMENTS)('in $name', (placement) => {
  const bench = new Workbench(placement);
  const operand = (type, length, offset, mend = undefined) =>
    bench.random() < 0.3
      ? (mend ?? ((value) => value))(anyValue(type, bench.random))
      : bench.column(type, length, offset, mend);

  function tryOperation(name, arity, type, length, offset) {
    const out = bench.column(type, length, offset);
    const mend = name === 'div' && !type.float ? (value) => value || type.wrap(3n) : undefined;
    const args = [
      bench.random() < 0.25 ? out : bench.column(type, length, 1),
      ...rowsOf(arity - 1, (k) => operand(type, length, k * offset, mend)),
    ];
    const expected = rowsOf(length, (i) => FORMULAS[name](type, ...args.map((arg) => at(arg, i))));
    bench.check(`${name} of ${length} ${type.kind} at ${offset}`, () => simd[name](out, ...args), [[out, expected]]);
  }

  test.each(OPERATIONS)('%s equals the scalar formula at every length and offset', (name, arity, types) => {
    for (const type of types)
      for (const [length, offset] of bench.sizes(type)) tryOperation(name, arity, type, length, offset);
  });

  test.each(TYPES)('a long $kind column is right across its pieces', (type) =>
    tryOperation('mulAdd', 3, type, LONG, 1),
  );

  test.each(Object.keys(COMPARISONS))('%s gives a mask', (name) => {
    for (const type of TYPES) {
      for (const [length, offset] of [...bench.sizes(TYPE.u8), ...(name === 'lt' ? [[LONG, 1]] : [])]) {
        const out = bench.column(TYPE.u8, length, offset);
        const a = bench.column(type, length, offset);
        const b = operand(type, length, 3, (value, i = 0) => (i % 3 || !length ? value : a[i]));
        const expected = rowsOf(length, (i) => +COMPARISONS[name](a[i], at(b, i)));
        bench.check(`${name} of ${length} ${type.kind}`, () => simd[name](out, a, b), [[out, expected]]);
      }
    }
  });

  test.each(TYPES)('select takes $kind values by any non-zero byte', (type) => {
    for (const [length, offset] of [...bench.sizes(type), [LONG, 1]]) {
      const out = bench.column(type, length, offset);
      const mask = bench.column(TYPE.u8, length, offset, (value, i) => (i % 3 ? value : 0));
      const [a, b] = [operand(type, length, 1), operand(type, length, 2)];
      const expected = rowsOf(length, (i) => at(mask[i] ? a : b, i));
      bench.check(`select of ${length}`, () => simd.select(out, mask, a, b), [[out, expected]]);
    }
  });

  test.each(TYPES)('partly overlapping $kind operands are read first', (type) => {
    for (const shift of [-17, -4, -1, 1, 3, 16]) {
      const all = bench.column(type, 110);
      const [out, a, b] = [20, 20 + shift, 20 - shift].map((start) => all.subarray(start, start + 67));
      const expected = rowsOf(67, (i) => FORMULAS.sub(type, a[i], b[i]));
      bench.check(`shift ${shift}`, () => simd.sub(out, a, b), [[out, expected]]);
    }
  });

  test('a mask may lie over the column that it is made from', () => {
    const a = bench.column(TYPE.f32, 67);
    const out = new Uint8Array(a.buffer, a.byteOffset + 40, 67);
    const expected = Array.from(a, (value) => +(value > 0));
    expect([...simd.gt(out, a, 0)]).toEqual(expected);
  });
});

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  const column = (leaf, values) => ParallelVec.from(leaf, values, { heap }).columns;

  test('backendOf names the back end of a column and of its subarrays', () => {
    expect(simd.backendOf(column(f32, [1, 2]).subarray(1))).toBe(backend);
  });

  test.each(INTEGERS)('dividing $kind by zero throws, and writes nothing', (type) => {
    const values = (list) => list.map((value) => type.wrap(BigInt(value)));
    const out = column(type.leaf, values([9, 8, 7]));
    expect(() => simd.div(out, out, column(type.leaf, values([1, 2, 0])))).toThrow(
      new RangeError('simd.div: integer division by zero in row 2'),
    );
    expect(() => simd.div(out, out, 0)).toThrow(RangeError);
    expect([...out]).toEqual(values([9, 8, 7]));
  });

  test('partly overlapping slices are read first', () => {
    const values = rowsOf(100, (i) => i * i);
    for (const starts of [
      [1, 0, 0],
      [1, 1, 0],
      [0, 50, 1],
      [40, 0, 40],
      [39, 0, 39],
    ]) {
      const vec = ParallelVec.from(i32, values, { heap });
      const [out, a, c] = starts.map((start) => vec.range(start, start + 40).columns);
      const expected = rowsOf(40, (i) => 2 * a[i] + c[i]);
      expect([...simd.mulAdd(out, a, 2, c)]).toEqual(expected);
    }
  });

  test('not of a bool column is a mask', () => {
    const flags = column(bool, [true, false]);
    expect([...simd.not(flags, flags)]).toEqual([0, 1]);
    simd.not(flags.subarray(1), flags.subarray(1));
    expect([...flags]).toEqual([0, 0]);
  });

  test('bad operands are refused by name, with nothing written', () => {
    const out = column(f32, [1, 2, 3]);
    const bytes = column(u8, [1, 2, 3]);
    expect(() => simd.add(out, out, column(f32, [1, 2]))).toThrow(/simd.add: .*length 3.*length 2/);
    expect(() => simd.add(out, column(i32, [1, 2, 3]), 1)).toThrow(/f32.*i32/);
    expect(() => simd.add(out, [1, 2, 3], 1)).toThrow(/typed array, got an array of 3/);
    expect(() => simd.add(out, 1, out)).toThrow(/typed array, got 1/);
    expect(() => simd.add(out, out, '1')).toThrow(/got "1"/);
    expect(() => simd.add(out, out, null)).toThrow(/got null/);
    expect(() => simd.add(out, out, 1n)).toThrow(/got 1n/);
    expect(() => simd.mulAdd(out, out, 2)).toThrow(/got undefined/);
    expect(() => simd.and(out, out, 1)).toThrow(/got f32/);
    expect(() => simd.sqrt(bytes, bytes)).toThrow(/f32, f64.*got u8/);
    expect(() => simd.add(bytes, bytes, 256)).toThrow(/0 to 255, got 256/);
    expect(() => simd.mul(bytes, bytes, 0.5)).toThrow(/got 0.5/);
    expect(() => simd.lt(out, out, 1)).toThrow(/u8.*f32/);
    expect(() => simd.fill(column(u64, [1n]), 2 ** 60)).toThrow(/pass a bigint/);
    expect([[...out], [...bytes]]).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });
});
