import { bool, f32, ParallelVec, simd, u32 } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.ts';
import { PLACEMENTS, Workbench } from '../../support/columns.ts';
import { TYPE, TYPES } from '../../support/elements.ts';

/** By the engine's own stable sort. */
function expectedOrder(keys, descending) {
  const rows = Array.from(keys, (_, i) => i);
  const isNaNAt = (i) => Number.isNaN(keys[i]);
  const compare = (i, j) => (descending ? -1 : 1) * (+(keys[i] > keys[j]) - +(keys[i] < keys[j]));
  return [...rows.filter((i) => !isNaNAt(i)).sort(compare), ...rows.filter(isNaNAt)];
}

describe.each(PLACEMENTS)('argSort in $name', (placement) => {
  const bench = new Workbench(placement);

  function trySort(type, length, offset, make = undefined) {
    const descending = bench.random() < 0.5;
    const order = bench.column(length % 3 ? TYPE.u32 : TYPE.i32, length, offset);
    const keys = bench.column(type, length, offset, make);
    bench.check(`${length} ${type.kind}`, () => simd.argSort(order, keys, { descending }), [
      [order, expectedOrder(keys, descending)],
    ]);
  }

  test.each(TYPES)('orders $kind stably, with NaN last', (type) => {
    for (const [length, offset] of [...bench.sizes(type), [3001, 1]]) trySort(type, length, offset);
  });

  // The number of passes, and the width of each, follow from the length and from which bits differ.
  test.runIf(placement.thorough).each([5, 130, 9001])('orders %i keys of any range and step', (length) => {
    for (let bits = 0; bits <= 32; bits++) {
      const type = [TYPE.i32, TYPE.u32, TYPE.i64][bits % 3];
      const step = BigInt(Math.floor(bench.random() * (type.bits - bits + 1)));
      const base = BigInt(bits % 2 ? -3 : 1000);
      trySort(type, length, 0, () => type.wrap(base + (BigInt(Math.floor(bench.random() * 2 ** bits)) << step)));
    }
  });

  test('may write the order over the keys', () => {
    const keys = bench.column(TYPE.u32, 67);
    const expected = expectedOrder(keys, false);
    bench.check('in place', () => simd.argSort(keys, keys), [[keys, expected]]);
  });
});

describe.each(backends)('on the $backend back end', ({ heap }) => {
  test('argSort refuses bad arguments by name, with nothing written', () => {
    const order = ParallelVec.from(u32, [7, 7], { heap }).columns;
    const keys = Float32Array.of(2, 1);
    expect(() => simd.argSort(keys, keys)).toThrow(/order .* i32, u32 .* got f32/);
    expect(() => simd.argSort(order, new Float32Array(3))).toThrow(/length 2.*length 3/);
    expect(() => simd.argSort(order, [2, 1])).toThrow(/typed array, got an array of 2/);
    expect(() => simd.argSort(order, keys, { desc: true })).toThrow(/unknown option "desc"/);
    expect([...order, ...keys]).toEqual([7, 7, 2, 1]);
  });

  test('sortBy takes every byte but 0 of a bool column as the same key', () => {
    const vec = ParallelVec.fromColumns({ on: bool, id: u32 }, { on: [0, 0, 0, 0], id: [0, 1, 2, 3] }, { heap });
    vec.columns.on.set([255, 0, 1, 2]);
    expect([...vec.sortBy('on').columns.id]).toEqual([1, 0, 2, 3]);
  });

  test('a key function, or a list of indices, may itself reorder another vector', () => {
    const [vec, other] = [0, 1].map(() => ParallelVec.from(f32, [3, 1, 2], { heap }));
    const meddle = (value) => other.permute(Uint32Array.of(2, 1, 0)) && value;
    expect(vec.sortBy((_, i) => meddle([3, 1, 2][i])).toArray()).toEqual([1, 2, 3]);
    const indices = new Proxy([1, 2, 0], { get: (list, key) => meddle(list[key]) });
    expect(vec.permute(indices).toArray()).toEqual([2, 3, 1]);
  });
});
