import { f32, ParallelVec, simd } from 'parallel-vec';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.ts';
import { PLACEMENTS, Workbench } from '../../support/columns.ts';
import { anyValue, converted, FLOATS, FORMULAS, TYPE, TYPES } from '../../support/elements.ts';

const LONG = [70_001, 1];
const rowsOf = (length, formula) => Array.from({ length }, (_, i) => formula(i));

describe.each(PLACEMENTS)('in $name', (placement) => {
  const bench = new Workbench(placement);
  // What cannot be staged, or gains nothing by it, is done by the engine or in JS.
  const elsewhere = placement.name !== 'one arena';

  test.each(TYPES)('fill and copy write exactly the $kind column', (type) => {
    for (const [length, offset] of [...bench.sizes(type), LONG]) {
      const value = anyValue(type, bench.random);
      const filled = bench.column(type, length, offset);
      bench.check('fill', () => simd.fill(filled, value), [[filled, rowsOf(length, () => value)]]);
      const [out, a] = [bench.column(type, length, offset), bench.column(type, length, 1)];
      bench.check('copy', () => simd.copy(out, a), [[out, [...a]]], elsewhere);
    }
    for (const shift of [-5, 5]) {
      const all = bench.column(type, 80);
      const [out, a] = [all.subarray(5, 75), all.subarray(5 + shift, 75 + shift)];
      bench.check('overlapping copy', () => simd.copy(out, a), [[out, [...a]]], true);
    }
  });

  test.each(TYPES)('convert reaches $kind from every type', (to) => {
    for (const from of TYPES) {
      for (const [length, offset] of [...bench.sizes(to), ...(from === TYPE.f32 ? [LONG] : [])]) {
        const [out, a] = [bench.column(to, length, offset), bench.column(from, length, offset)];
        const expected = Array.from(a, (value) => converted(to, from, value));
        bench.check(`${length} from ${from.kind}`, () => simd.convert(out, a), [[out, expected]]);
      }
    }
  });

  test.each(TYPES)('gather and scatter move $kind by index', (type) => {
    for (const [length, offset] of [...bench.sizes(type), LONG]) {
      const index = length % 2 ? TYPE.u32 : TYPE.i32;
      const make = () => [
        bench.column(type, length, offset),
        bench.column(type, 40, 1),
        bench.column(index, length, 2, (i) => Math.abs(i) % 40),
      ];
      const [out, source, order] = make();
      // A few indices are not worth copying an array into an arena for.
      const few = elsewhere && length < 10;
      bench.check('gather', () => simd.gather(out, source, order), [[out, Array.from(order, (i) => source[i])]], few);
      const [values, target, places] = make();
      const expected = [...target];
      for (const [i, place] of places.entries()) expected[place] = values[i];
      bench.check('scatter', () => simd.scatter(target, values, places), [[target, expected]], few);
    }
    const [all, backwards] = [bench.column(type, 50), bench.column(TYPE.u32, 50, 0, (_, i) => 49 - i)];
    const start = [...all];
    bench.check('gather in place', () => simd.gather(all, all, backwards), [[all, start.toReversed()]], true);
    expect([...simd.scatter(all, all, backwards)]).toEqual(start);
  });

  test.each(TYPES)('interleave and deinterleave weave 1 to 64 $kind columns', (type) => {
    for (const [length, offset] of [...bench.sizes(type), [75, 1], LONG]) {
      const few = length > 70 ? [3] : [1 + ((length + offset) % 5), 2 + (length % 3)];
      for (const k of length === 75 ? [...rowsOf(13, (j) => 5 + j), ...(placement.thorough ? [64] : [])] : few) {
        const make = () => [bench.column(type, k * length, offset), rowsOf(k, (j) => bench.column(type, length, j))];
        const [out, columns] = make();
        bench.check(`interleave ${k}`, () => simd.interleave(out, columns), [
          [out, rowsOf(k * length, (i) => columns[i % k][Math.floor(i / k)])],
        ]);
        const [packed, outs] = make();
        bench.check(
          `deinterleave ${k}`,
          () => simd.deinterleave(outs, packed),
          outs.map((column, j) => [column, rowsOf(length, (i) => packed[i * k + j])]),
        );
      }
    }
  });

  test.each(FLOATS)('the geometry of $kind rounds after each step', (type) => {
    const [add, sub, mul, div, sqrt] = ['add', 'sub', 'mul', 'div', 'sqrt'].map((name) =>
      FORMULAS[name].bind(null, type),
    );
    const dot = (a, b) => add(add(mul(a[0], b[0]), mul(a[1], b[1])), mul(a[2], b[2]));
    const transform = (m) => (v) => {
      const [x, y, z, w] = rowsOf(4, (k) => add(dot([m[k], m[k + 4], m[k + 8]], v), m[k + 12]));
      return [x, y, z].map((value) => (m[3] ? mul(value, div(1, w)) : value));
    };
    const affine = [0.5, 2, -1, 0, 3, 0.25, 1, 0, -2, 1, 4, 0, 5, 6, 7, 1];
    const projective = affine.with(3, 0.5);
    const cases = [
      [(out, a) => simd.length3(out[0], a), (v) => [sqrt(dot(v, v))]],
      [
        (out, a) => simd.normalize3(out, a),
        (v) => v.map((value) => mul(value, dot(v, v) === 0 ? 0 : div(1, sqrt(dot(v, v))))),
      ],
      [
        simd.cross3,
        (v, w) => rowsOf(3, (k) => sub(mul(v[(k + 1) % 3], w[(k + 2) % 3]), mul(v[(k + 2) % 3], w[(k + 1) % 3]))),
      ],
      [(out, a) => simd.transformPoints(out, a, affine), transform(affine)],
      [(out, [x, y, z]) => simd.transformPoints(out, { x, y, z }, projective), transform(projective)],
    ];
    cases.forEach(([call, formula], number) => {
      for (const [length, offset] of [...bench.sizes(type), ...(number === 2 ? [LONG] : [])]) {
        const [apart, a, b] = rowsOf(3, () => rowsOf(3, (k) => bench.column(type, length, offset + k)));
        const out = [apart, a, a.toReversed()][length % 3];
        const rows = rowsOf(length, (i) => formula(...[a, b].map((triple) => triple.map((column) => column[i]))));
        const outputs = out.slice(0, number ? 3 : 1).map((column, k) => [column, rows.map((row) => row[k])]);
        bench.check(`case ${number}, ${length} at ${offset}`, () => call(out, a, b), outputs);
      }
    });
  });

  test('geometry reads partly overlapping columns first', () => {
    for (const shift of [-9, -1, 1, 9]) {
      const all = bench.column(TYPE.f32, 200, 0, (_, i) => (i * 7) % 13);
      const [out, a] = [0, shift].map((start) =>
        rowsOf(3, (k) => all.subarray(10 + 60 * k + start, 50 + 60 * k + start)),
      );
      const b = rowsOf(3, () => bench.column(TYPE.f32, 40, 0, (_, i) => i));
      const expected = rowsOf(3, () => new Float32Array(40));
      const operands = shift > 0 ? [a, b] : [b, a];
      simd.cross3(expected, ...operands.map((triple) => triple.map((column) => column.slice())));
      bench.check(
        `shift ${shift}`,
        () => simd.cross3(out, ...operands),
        out.map((column, k) => [column, expected[k]]),
      );
    }
  });

  test('interleaving reads columns that lie within its output first', () => {
    const all = bench.column(TYPE.i32, 60);
    const [start, thirds] = [[...all], rowsOf(3, (k) => all.subarray(20 * k, 20 * k + 20))];
    bench.check('interleave', () => simd.interleave(all, thirds), [
      [all, rowsOf(60, (i) => thirds[i % 3][Math.floor(i / 3)])],
    ]);
    simd.deinterleave(thirds, all);
    expect([...all]).toEqual(start);
  });

  test.each(TYPES)('random gives the same $kind wherever it runs, and stays in range', (type) => {
    for (const range of [{}, { min: 3, max: 10 }]) {
      const all = new ParallelVec(type.leaf, { heap: backends[1].heap });
      all.resize(LONG[0]);
      const expected = [...simd.random(all.columns, { seed: 42, ...range })];
      const [low, high] = [range.min ?? type.low ?? 0, range.max ?? (type.float ? 1 : type.high + 1n)];
      expect(expected.every((value) => value >= low && value < high)).toBe(true);
      const middle = (Number(low) + Number(high)) / 2 - (type.float ? 0 : 0.5);
      expect(Math.abs(simd.mean(all.columns) - middle)).toBeLessThan((Number(high) - Number(low)) / 200);
      for (const [length, offset] of [...bench.sizes(type), LONG]) {
        const out = bench.column(type, length, offset);
        bench.check(`${length}`, () => simd.random(out, { seed: 42, ...range }), [[out, expected.slice(0, length)]]);
      }
    }
  });
});

describe.each(backends)('on the $backend back end', ({ heap }) => {
  const column = (values) => ParallelVec.from(f32, values, { heap }).columns;

  test('transformPoints agrees with three.js', () => {
    const matrix = new Matrix4().makePerspective(-1, 1, 1, -1, 1, 100).multiply(new Matrix4().makeRotationY(0.7));
    const point = [column([1]), column([2]), column([-5])];
    simd.transformPoints(point, point, matrix.elements);
    const expected = new Vector3(1, 2, -5).applyMatrix4(matrix).toArray();
    expect(point.map(([value]) => value)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  });

  test('numbers stand for columns in cross3 and scatter', () => {
    const out = [column([0]), column([0]), column([0])];
    simd.cross3(out, [column([1]), column([0]), column([0])], [0, 1, 0]);
    expect(out.map(([value]) => value)).toEqual([0, 0, 1]);
    expect([...simd.scatter(column([1, 2, 3]), 9, Uint32Array.of(0, 2))]).toEqual([9, 2, 9]);
  });

  test('columns may be named apart instead of in lists', () => {
    const make = (count) => rowsOf(count, (k) => column([k + 1, k * k]));
    const matrix = rowsOf(16, (i) => i);
    const packed = () => column([1, 2, 3, 4, 5, 6]);
    const calls = {
      length3: () => [column([0, 0]), make(3)],
      normalize3: () => [make(3), make(3).reverse()],
      cross3: () => [make(3), make(3), make(3).reverse()],
      transformPoints: () => [make(3), make(3), Float32Array.from(matrix)],
      interleave: () => [packed(), make(3)],
      deinterleave: () => [make(3), packed()],
    };
    for (const [name, argumentsOf] of Object.entries(calls)) {
      const [listed, apart] = [argumentsOf(), argumentsOf()];
      simd[name](...listed);
      simd[name](...apart.flat());
      expect(apart).toEqual(listed);
      expect(apart).not.toEqual(argumentsOf());
    }
  });

  test('neighbouring seeds give unrelated values', () => {
    const [a, b] = [1, 2].map((seed) => simd.random(column(new Array(10_000).fill(0)), { seed, min: -1, max: 1 }));
    expect(Math.abs(simd.dot(a, b)) / simd.dot(a, a)).toBeLessThan(0.04);
  });

  test('bad arguments are refused by name, with nothing written', () => {
    const out = column([1, 2]);
    const other = column([5, 6]);
    expect(() => simd.gather(out, other, Uint32Array.of(0, 2))).toThrow(/index 2 in row 1 .* length 2/);
    expect(() => simd.scatter(out, other, Int32Array.of(0, -1))).toThrow(/index -1 in row 1/);
    expect(() => simd.gather(out, other, Float32Array.of(0, 1))).toThrow(/got f32/);
    expect(() => simd.convert(out, new Uint8Array(3))).toThrow(/length 2.*length 3/);
    expect(() => simd.interleave(out, [other, other])).toThrow(/length 4.*length 2/);
    expect(() => simd.interleave(out, [])).toThrow(/1 to 64 columns, got 0/);
    expect(() => simd.deinterleave([out, out], column([1, 2, 3, 4]))).toThrow(/overlap/);
    expect(() => simd.normalize3([out, out, other], [other, other, other])).toThrow(/outputs 0 and 1 overlap/);
    expect(() => simd.length3(out, [other, other])).toThrow(/three columns.*an array of 2/);
    expect(() => simd.transformPoints([out, out, out], [out, out, out], [1])).toThrow(/16 numbers/);
    expect(() => simd.random(out, { seed: 0.5 })).toThrow(/seed.*0.5/);
    expect(() => simd.random(out, { seed: 1, min: 2, max: 1 })).toThrow(/min 2 to max 1/);
    expect(() => simd.random(out, { seed: 1, mx: 1 })).toThrow(/unknown option "mx"/);
    expect([...out]).toEqual([1, 2]);
  });
});
