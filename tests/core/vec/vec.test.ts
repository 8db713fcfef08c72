import { inspect } from 'node:util';
import { array, bool, boxed, f32, f64, i32, ParallelSlice, ParallelVec, u8, u32 } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../../support/backends.ts';
import { anyValue, expectSame, TYPES } from '../../support/elements.ts';

const upTo = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));
const orderings = (items) =>
  items.length ? items.flatMap((item, i) => orderings(items.toSpliced(i, 1)).map((rest) => [item, ...rest])) : [[]];

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  const make = (schema, rows, options) => ParallelVec.from(schema, rows, { heap, ...options });
  const points = (length) =>
    make(
      { x: i32, y: f64 },
      upTo(length, (i) => ({ x: i, y: -i - 1 })),
    );

  test.each([2 ** 32 - 8, 2 ** 53, -1, 1.5, Number.NaN])('reserve(%d) is a RangeError, and the rows stay', (count) => {
    const vec = points(7);
    expect(() => vec.reserve(count)).toThrow(RangeError);
    expect(() => vec.reserve(count)).toThrow(new RegExp(`${count}.*7`));
    expect(vec.equals(points(7))).toBe(true);
  });

  test('every ordering of up to 6 rows sorts stably, with the columns still paired', () => {
    for (const keys of upTo(7).flatMap((length) => orderings(upTo(length, (i) => i + 1)))) {
      for (const divisor of [1, 2]) {
        const rows = keys.map((key, i) => [Math.floor(key / divisor), i, `row ${i}`]);
        const sorted = rows.toSorted((a, b) => a[0] - b[0]);
        expect(make([f32, u8, boxed()], rows).sortBy(0).toArray()).toEqual(sorted);
        expect(
          make([f32, u8, boxed()], rows)
            .sort((a, b) => a[0] - b[0])
            .toArray(),
        ).toEqual(sorted);
      }
    }
  });

  test.each(TYPES)('sortBy orders 70,001 $kind keys as Array.sort does, NaN last', (type) => {
    const random = randomSource(5);
    const keys = upTo(70_001, () => anyValue(type, random));
    for (const sign of [1, -1]) {
      const vec = ParallelVec.fromColumns([type.leaf, u32], [keys, upTo(keys.length)], { heap });
      const compare = (a, b) => Number.isNaN(a) - Number.isNaN(b) || (a < b ? -sign : a > b ? sign : 0);
      vec.sortBy(0, { descending: sign < 0 });
      expectSame(
        vec.columns[1],
        upTo(keys.length).sort((a, b) => compare(keys[a], keys[b])),
        'order',
      );
      vec.dispose();
    }
  });

  test('long vectors of every row size move on this back end, boxed values in step', () => {
    const schema = [u8, array(u8, 2), array(u8, 3), u32, f64, array(f32, 5), boxed()];
    const rowOf = (i) => [i % 251, [i % 7, i % 11], [i % 13, 1, i % 17], i, -i - 1, [i, 1, 2, 3, i], `${i}`];
    const passes = (i) => Math.imul(i, 0x9e3779b1) > 0;
    const ids = upTo(70_001);
    const shuffled = ids.map((i) => (i * 7919) % ids.length);
    const moves = [
      [(vec) => vec.retain((row) => passes(row[3])), ids.filter(passes)],
      [(vec) => vec.partition((row) => passes(row[3])), [...ids.filter(passes), ...ids.filter((i) => !passes(i))]],
      [(vec) => vec.reverse(), ids.toReversed()],
      [(vec) => vec.sortBy(4), ids.toReversed()],
      [(vec) => vec.permute(shuffled), shuffled],
    ];
    for (const [move, expected] of moves) {
      const vec = make(schema, ids.map(rowOf));
      expect(backendThatRan(() => move(vec))).toBe(backend);
      expectSame(vec.toArray().map(String), expected.map(rowOf).map(String), String(move));
      vec.dispose();
    }
  });

  test.each([4, 7, 8, 13])('retain keeps the right rows of %i columns of words, whatever share it keeps', (width) => {
    const random = randomSource(width);
    const shares = [0, 0.001, 0.5, 0.9].map((share) => () => random() < share);
    // Runs that fill whole lists, and leave others empty.
    const runs = [(i) => i < 4100, (i) => i % 16_384 >= 8191];
    const schema = upTo(width, () => u32);
    for (const length of [8191, 8192, 70_003]) {
      const columns = upTo(width, (k) => new Uint32Array(length).map((_, i) => i * 16 + k));
      for (const passes of [...shares, ...runs]) {
        const mask = new Uint8Array(length).map((_, i) => passes(i));
        const vec = ParallelVec.fromColumns(schema, columns, { heap });
        expect(backendThatRan(() => vec.retain(mask))).toBe(backend);
        for (const [k, column] of columns.entries()) {
          const expected = column.filter((_, i) => mask[i]);
          expectSame(vec.columns[k], expected, `column ${k} of ${length} rows`);
        }
        vec.dispose();
      }
    }
  });

  test('resize gives zeros, never old data', () => {
    const vec = points(9);
    vec.clear();
    vec.resize(9);
    expect(vec.toArray()).toEqual(upTo(9, () => ({ x: 0, y: 0 })));
  });

  test('resize gives zeros after writes past the length, however the address was had', () => {
    for (const whole of [(vec) => vec.capacityColumns, (vec) => new Uint8Array(vec.buffer, vec.byteOffset, 4)]) {
      const vec = new ParallelVec(u8, { heap, capacity: 4 });
      whole(vec).fill(7);
      vec.resize(4);
      expect(vec.toArray()).toEqual([0, 0, 0, 0]);
    }
  });

  test('an iterator can be resumed, and a value that it has given stays', () => {
    const vec = make(f32, [1, 2, 3]);
    const rows = vec.rows();
    const [first] = rows;
    const second = rows.next();
    expect([first, ...rows]).toEqual([1, 3]);
    vec.dispose();
    make(f32, [7, 8, 9]);
    expect(second.value).toBe(2);
  });

  test('arguments that an array would use are not dropped', () => {
    const vec = make(u8, [1, 2, 3]);
    expect(() => vec.push(4, 5)).toThrow('extend takes several');
    expect(() => vec.fill(0, 1, 2)).toThrow('range(start, end).fill(row)');
    expect(vec.toArray()).toEqual([1, 2, 3]);
  });

  test("a subclass keeps its own members, and they do not disturb the vector's", () => {
    class Stack extends ParallelVec {
      pop() {
        return 'mine';
      }
    }
    const stack = new Stack(u8, { heap });
    stack.extend([1, 2, 3]);
    expect([stack.pop(), stack.swapRemove(0), stack.toArray()]).toEqual(['mine', 1, [3, 2]]);
    expect(make(u8, []).constructor).toBe(ParallelVec);
  });

  test('any byte but 0 in a bool column is just true', () => {
    const vec = make(
      [bool, u8],
      [
        [true, 0],
        [true, 1],
      ],
    );
    vec.columns[0][0] = 7;
    expect([...vec.sortBy(0).columns[1]]).toEqual([0, 1]);
    expect([...ParallelVec.fromSnapshot(vec.schema, vec.snapshot()).columns[0]]).toEqual([1, 1]);
  });

  test('a vector that changes length inside its own callback throws, and loses no row', () => {
    const vec = points(5);
    for (const meddle of [
      () => vec.pop(),
      () => vec.push({ x: 0, y: 0 }),
      () => vec.clear(),
      () => vec.dispose(),
      () => vec.reverse(),
      () => vec.range(0, 1).swapWith(vec.range(4)),
    ]) {
      for (const method of ['sort', 'retain']) expect(() => vec[method](meddle)).toThrow('inside a callback');
    }
    expect(vec.equals(points(5))).toBe(true);
  });

  test('a vector given to itself gives a right result or a clear error', () => {
    const vec = make(u8, [1, 2, 3]);
    expect(() => vec.append(vec)).toThrow('into itself');
    expect(() => vec.range(0, 2).swapWith(vec.range(1))).toThrow('overlap');
    vec.extend(vec);
    vec.extend(vec.values());
    vec.range(0, 2).swapWith(vec.range(2, 4));
    expect(vec.toArray()).toEqual([3, 1, 1, 2, 2, 3, 1, 2, 3, 1, 2, 3]);
  });

  test('rows by value are plain and independent, and handles are distinct', () => {
    const vec = points(2);
    const rows = [
      { x: 0, y: -1 },
      { x: 1, y: -2 },
    ];
    vec.get(0).x = 9;
    expect([{ ...vec.get(0) }, [...vec]]).toStrictEqual([rows[0], rows]);
    expect([...vec.rows()].map(({ x, y }) => ({ x, y }))).toEqual(rows);
    expect(JSON.parse(JSON.stringify([...vec.rows()]))).toEqual(rows);
  });

  test('handles and slices follow growth, and throw once their rows are gone', () => {
    const vec = points(4);
    const [row, slice, { generation }] = [vec.row(3), vec.range(2), vec];
    vec.reserve(100_000);
    row.x = 30;
    slice.row(0).x = 20;
    expect([vec.generation !== generation, [...vec.columns.x], [...slice.columns.x]]).toEqual([
      true,
      [0, 1, 20, 30],
      [20, 30],
    ]);
    vec.pop();
    expect(() => row.x).toThrow(/Row 3.*3/);
    expect(() => Object.assign(row, { x: 1 })).toThrow(RangeError);
    expect(() => slice.get(0)).toThrow(/ends at 4.*length 3/);
    expect([slice instanceof ParallelSlice, slice.push]).toEqual([true, undefined]);
  });

  test('a loop sees its own vector grow, move and shrink', () => {
    for (const each of [(vec, visit) => vec.forEach(visit), (vec, visit) => Array.from(vec.rows(), visit)]) {
      const vec = points(4);
      each(vec, (row) => {
        vec.reserve(vec.capacity + 1);
        vec.push({ x: 0, y: 0 });
        row.x += 10;
      });
      expect([...vec.columns.x]).toEqual([10, 11, 12, 13, 0, 0, 0, 0]);
      const seen = [];
      each(vec, (row) => seen.push(row.x) && vec.pop());
      expect(seen).toEqual([10, 11, 12, 13]);
    }
  });

  test('forEach keeps the writes made before its callback threw', () => {
    const vec = points(3);
    const visit = (row, i) => {
      row.x = i === 2 ? 'bad' : 7;
    };
    expect(() => vec.forEach(visit)).toThrow(TypeError);
    expect([...vec.columns.x]).toEqual([7, 7, 2]);
  });

  test('rows can be removed while iterating backwards', () => {
    const vec = points(6);
    for (const [i, { x }] of vec.entries({ reverse: true })) if (x % 2) vec.swapRemove(i);
    expect([...vec.columns.x].sort()).toEqual([0, 2, 4]);
  });

  test('a vector at maxCapacity refuses more, and its block never moves', () => {
    const vec = make(u8, [1, 2, 3], { capacity: 3, maxCapacity: 3 });
    const { generation, byteOffset } = vec;
    function* endless() {
      for (;;) yield 1;
    }
    const calls = [
      () => vec.push(4),
      () => vec.insert(0, 4),
      () => vec.extend(endless()),
      () => vec.resize(4),
      () => vec.reserve(1),
      () => vec.append(vec.clone()),
    ];
    for (const call of calls) expect(call).toThrow(/maxCapacity 3/);
    vec.pop();
    vec.shrinkToFit();
    expect([vec.toArray(), vec.generation, vec.byteOffset]).toEqual([[1, 2], generation, byteOffset]);
    expect(make(u8, upTo(5).values(), { maxCapacity: 5 }).capacity).toBe(5);
  });

  test('a disposed vector throws, and so do its slices, views and handles', () => {
    const vec = points(2);
    const [slice, view, row] = [vec.range(), vec.view({ a: 'x' }), vec.row(0)];
    vec[Symbol.dispose]();
    vec.dispose();
    const uses = [
      () => vec.length,
      () => vec.push({ x: 1, y: 1 }),
      () => vec.columns,
      () => vec.pop(),
      () => vec.get(0),
      () => vec.swapRemove(0),
      () => vec.rows(),
    ];
    for (const use of [...uses, () => slice.get(0), () => view.columns, () => row.x]) expect(use).toThrow('disposed');
    expect(inspect(vec)).toContain('disposed');
  });
});

test('bad options are refused by name', () => {
  expect(() => new ParallelVec(u8, { capacty: 1 })).toThrow('unknown option "capacty"');
  expect(() => new ParallelVec(u8, 5)).toThrow('got 5');
  expect(() => new ParallelVec(f64, { capacity: 2 ** 30 })).toThrow(/from 0 to 5368\d+, got 1073741824/);
  expect(() => new ParallelVec(u8, { capacity: 5, maxCapacity: 4 })).toThrow('from 0 to 4, got 5');
  expect(() => new ParallelVec(u8, { heap: {} })).toThrow('must be a Heap');
});

test('equality ignores the order of fields, and takes a comparison for boxed values', () => {
  const a = ParallelVec.from({ x: f32, cold: boxed() }, [{ x: 0, cold: [1] }]);
  const b = ParallelVec.from({ cold: boxed(), x: f32 }, [{ x: -0, cold: [1] }]);
  expect([a.equals(b), a.equals(b, (p, q) => p[0] === q[0]), a.hash() === b.hash()]).toEqual([false, true, true]);
  expect(ParallelVec.from(u8, [1]).equals(ParallelVec.from(u32, [1]))).toBe(false);
  expect(new Set(orderings([1, 2, 3, 4, 5]).map((rows) => ParallelVec.from(f32, rows).hash())).size).toBe(120);
});

test('printing shows rows, not internals', () => {
  const vec = ParallelVec.from({ x: f32, uv: array(u8, 2) }, [{ x: 1.5, uv: [1, 2] }]);
  expect(inspect(vec)).toBe('ParallelVec(1) [ { x: 1.5, uv: [ 1, 2 ] } ]');
  expect(inspect(vec.row(0))).toBe('{ x: 1.5, uv: [ 1, 2 ] }');
  expect(String(vec.range())).toBe('ParallelSlice(1) [{ x: 1.5, uv: [1, 2] }]');
  expect(String(ParallelVec.from(u8, upTo(25)))).toMatch(/19] and 5 more$/);
});
