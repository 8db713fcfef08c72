import { bool, ParallelVec, simd, u8 } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan } from '../../support/backends.ts';
import { TYPES } from '../../support/elements.ts';

describe.each(backends)('a bool column on the $backend back end', ({ backend, heap }) => {
  const column = (leaf, values) => ParallelVec.from(leaf, values, { heap }).columns;
  const falses = (length) => column(bool, new Array(length).fill(false));

  test('takes 0.5, -1 and 256 as true', () => {
    const out = falses(5);
    simd.convert(out, Float32Array.of(0.5, -1, 256, 0, -0));
    expect([...out]).toEqual([1, 1, 1, 0, 0]);
  });

  test.each(TYPES)('takes every $kind but zero as true', (type) => {
    const values = [...type.edges, ...[256, 2 ** 16, 2 ** 32].map((n) => type.wrap(type.float ? n : BigInt(n)))];
    const [out, a] = [falses(values.length + 1), column(type.leaf, values)];
    expect(backendThatRan(() => simd.convert(out.subarray(1), a))).toBe(backend);
    expect([...out]).toEqual([0, ...values.map((value) => +(Number(value) !== 0))]);
  });

  const [a, b] = [column(u8, [0, 1, 2, 255]), column(u8, [0, 1, 6, 3])];
  const backwards = Uint32Array.of(3, 2, 1, 0);
  const calls = {
    ...Object.fromEntries(
      ['add', 'sub', 'mul', 'min', 'max', 'and', 'or', 'xor', 'shiftLeft', 'shiftRight'].map((name) => [
        name,
        (out) => simd[name](out, a, b),
      ]),
    ),
    ...Object.fromEntries(['abs', 'neg', 'copy', 'convert'].map((name) => [name, (out) => simd[name](out, a)])),
    div: (out) => simd.div(out, a, 2),
    mulAdd: (out) => simd.mulAdd(out, a, b, a),
    clamp: (out) => simd.clamp(out, a, 0, 5),
    select: (out) => simd.select(out, a, 9, b),
    fill: (out) => simd.fill(out, 7),
    gather: (out) => simd.gather(out, a, backwards),
    scatter: (out) => simd.scatter(out, a, backwards),
    'scatter of a number': (out) => simd.scatter(out, 7, backwards.subarray(2)),
    interleave: (out) => simd.interleave(out, a.subarray(2), b.subarray(0, 2)),
    deinterleave: (out) => simd.deinterleave(out.subarray(0, 2), out.subarray(2), a),
    random: (out) => simd.random(out, { seed: 1, min: 0, max: 200 }),
  };

  test.each(Object.keys(calls))('holds 1 where %s would leave anything but 0 in bytes', (name) => {
    const [flags, bytes] = [falses(4), column(u8, [0, 0, 0, 0])];
    calls[name](flags);
    calls[name](bytes);
    expect(Math.max(...bytes)).toBeGreaterThan(1);
    expect([...flags]).toEqual(Array.from(bytes, Math.sign));
  });

  test('is filled by random with as many of each value', () => {
    const flags = simd.random(falses(4000), { seed: 7 });
    expect(Math.max(...flags)).toBe(1);
    expect(Math.abs(simd.count(flags) - 2000)).toBeLessThan(120);
  });
});
