// The methods that work a column at a time, at lengths on both sides of a vector, a word of bits and a piece.
import { array, bool, f32, Heap, ParallelVec, u8, u32 } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../../support/backends.ts';
import { anyValue, pick, TYPES } from '../../support/elements.ts';

const LENGTHS = [0, 1, 2, 15, 16, 17, 33, 130];
const LONG = 70_001;

const same = (a, b) => [a].includes(b);
const rowsOf = (length, make) => Array.from({ length }, (_, i) => make(i));

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  const elsewhere = new Heap({ backend });
  const vecOf = (leaf, values, home = heap) => ParallelVec.from(leaf, values, { heap: home });

  test.each(TYPES)('equals compares $kind as includes does, and looks at no other row', (type) => {
    const around = (values, edge) => vecOf(type.leaf, [edge, ...values, edge]).range(1, values.length + 1);
    const [zero, one] = type.float ? [0, 1] : type.edges;
    for (const a of type.edges.slice(0, 10)) {
      for (const b of type.edges.slice(0, 10))
        expect(vecOf(type.leaf, [a]).equals(vecOf(type.leaf, [b])), `${a}, ${b}`).toBe(same(a, b));
    }
    for (const length of LENGTHS) {
      const [left, right] = [zero, one].map((edge) => around(new Array(length).fill(zero), edge));
      expect(left.equals(right)).toBe(true);
      for (let i = 0; i < length; i++) {
        right.set(i, one);
        expect(left.equals(right), `row ${i} of ${length}`).toBe(false);
        right.set(i, zero);
      }
    }
  });

  test('equals finds the last element of many arrays in another heap', () => {
    const [a, b] = [heap, elsewhere].map((home) => vecOf(array(f32, 3), [], home));
    for (const vec of [a, b]) vec.resize(LONG);
    expect(backendThatRan(() => expect(a.equals(b)).toBe(true))).toBe(backend);
    b.set(LONG - 1, [0, 0, 1]);
    expect([a.equals(b), b.equals(a)]).toEqual([false, false]);
  });

  test('equals and dedup take every byte but 0 of a bool column as true', () => {
    const [a, b] = [0, 1].map(() => vecOf(bool, [true, true, false, true]));
    a.columns.set([2, 255, 0, 128]);
    expect(a.equals(b)).toBe(true);
    a.dedup();
    expect(a.toArray()).toEqual([true, false, true]);
  });

  test.each(TYPES)('dedup keeps the rows in which a $kind or a byte changes', (type) => {
    const random = randomSource(3);
    for (const length of [...LENGTHS, ...(type.kind === 'f32' ? [LONG] : [])]) {
      let row = { a: anyValue(type, random), b: 0 };
      const rows = rowsOf(length, () => {
        row = { a: random() < 0.5 ? row.a : pick(random, type.edges.slice(0, 7)), b: row.b ^ +(random() < 0.2) };
        return row;
      });
      const vec = vecOf({ a: type.leaf, b: u8 }, rows);
      const kept = rows.filter(({ a, b }, i) => i === 0 || !same(a, rows[i - 1].a) || b !== rows[i - 1].b);
      expect(vec.dedup()).toBe(length - kept.length);
      expect(vec.toArray().findIndex(({ a, b }, i) => !Object.is(a, kept[i].a) || b !== kept[i].b)).toBe(-1);
    }
  });

  test('findIndex gives the first row that passes, and calls a function for no later one', () => {
    for (const length of [...LENGTHS, 5000]) {
      const all = vecOf(u32, rowsOf(length + 1, Number));
      const rows = all.range(1, length + 1);
      for (const first of [0, 7, 31, 32, length - 1, length].filter((i) => i >= 0 && i <= length)) {
        let calls = 0;
        const mask = new Uint8Array(length).fill(9, first);
        const found = [rows.findIndex(mask), rows.findIndex((value, i) => ++calls && value > first && value === i + 1)];
        expect([...found, calls]).toEqual(first < length ? [first, first, first + 1] : [-1, -1, length]);
      }
    }
  });

  test.each([
    ['one vector', (a) => a],
    ['one heap', (a) => a.clone()],
    ['two heaps', (a) => vecOf(u32, a.toArray(), elsewhere)],
  ])('swapWith exchanges just its rows within %s', (_, partnerOf) => {
    for (const length of [...LENGTHS, LONG]) {
      const a = vecOf(u32, rowsOf(2 * length + 3, Number));
      const b = partnerOf(a);
      const expected = [a.columns.slice()];
      expected.push(a === b ? expected[0] : b.columns.slice());
      for (let i = 1; i <= length; i++) [expected[0][i], expected[1][length + 1 + i]] = [length + 1 + i, i];
      const ran = backendThatRan(() => a.range(1, length + 1).swapWith(b.range(length + 2, 2 * length + 2)));
      if (length > 0) expect(ran).toBe(backend);
      expect([a, b].map((vec, k) => vec.columns.findIndex((value, i) => value !== expected[k][i]))).toEqual([-1, -1]);
    }
  });

  test.each([Uint32Array, Int32Array, Float64Array])('permute refuses a %o that is no permutation', (Typed) => {
    const vec = vecOf(u32, [10, 11, 12, 13, 14]);
    const order = Typed.of(2, 0, 4, 1, 3);
    vec.permute(order);
    for (let i = 0; i < 5; i++) {
      const repeated = order.at(i - 1);
      expect(() => vec.permute(order.with(i, repeated))).toThrow(`index ${repeated} appears twice`);
      expect(() => vec.permute(order.with(i, 5))).toThrow('index 5 is out of range');
      expect(() => vec.permute(order.with(i, -1))).toThrow('out of range');
    }
    expect(vec.toArray()).toEqual([12, 10, 14, 11, 13]);
  });
});
