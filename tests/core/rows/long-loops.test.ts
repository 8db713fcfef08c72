// Row handles, and the loops over them. Those over many rows get code of their own.
import fc from 'fast-check';
import { f32, i32, ParallelVec, u8, zip } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, randomSource, seeded } from '../../support/backends.ts';
import { pick } from '../../support/elements.ts';
import { leafValue, leavesOf, randomRow, schemas, valueAt, withValue, zeroRow } from '../../support/schemas.ts';

const LONG = 4096;
const upTo = (length) => Array.from({ length }, (_, i) => i);
const generatesCode = !process.execArgv.includes('--disallow-code-generation-from-strings');

let made = 0;

/** Classes of handles belong to a schema, and this gives each test one of its own. Every such schema has a field `n`. */
const ownSchema = (fields = {}) => ({ n: i32, [`own${made++}`]: u8, ...fields });

function numbered(length, schema = ownSchema()) {
  const vec = new ParallelVec(schema);
  vec.resize(length);
  vec.columns.n.set(upTo(length));
  return vec;
}

describe("users' changes to a handle's prototype", () => {
  const pair = () => {
    const schema = ownSchema({ inner: { x: f32 } });
    const [a, b] = [numbered(LONG, schema), numbered(LONG, schema)];
    b.row(1).n = -1;
    return { a, b, prototype: Object.getPrototypeOf(a.row(0)) };
  };

  test('freezing it changes no result', () => {
    const { a, b, prototype } = pair();
    Object.freeze(prototype);
    expect([a.row(1).n, b.row(1).n, b.row(1).inner.x]).toEqual([1, -1, 0]);
    a.reserve(LONG);
    a.row(2).n = 20;
    b.row(2).inner.x = 30;
    expect([a, b].flatMap((vec) => [vec.get(2).n, vec.get(2).inner.x])).toEqual([20, 0, 2, 30]);
  });

  test('accessors that were saved work on any handle later', () => {
    const { a, b, prototype } = pair();
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, 'n');
    set.call(b.row(2), 99);
    a.reserve(LONG);
    set.call(a.row(3), 77);
    expect([get.call(b.row(1)), a.get(2).n, b.get(2).n, a.get(3).n]).toEqual([-1, 2, 99, 77]);
  });

  // Without code generation the accessors cannot be redefined.
  if (generatesCode) {
    test('a setter that is wrapped sees every write', () => {
      const { a, b, prototype } = pair();
      const { set } = Object.getOwnPropertyDescriptor(prototype, 'n');
      const seen = [];
      Object.defineProperty(prototype, 'n', {
        set(value) {
          seen.push(value);
          set.call(this, value);
        },
      });
      for (const [k, vec] of [a, b, a].entries()) {
        vec.row(k).n = 10 + k;
      }
      expect([seen, a.get(0).n, b.get(1).n, a.get(2).n]).toEqual([[10, 11, 12], 10, 11, 12]);
    });
  }
});

test.each(backends)('old handles of two vectors act as rows of arrays, on $backend', ({ heap }) => {
  const property = fc.property(schemas, fc.boolean(), fc.integer(), (part, track, seed) => {
    const random = randomSource(seed);
    const schema = ownSchema({ part, more: { flag: u8, x: f32 } });
    const leaves = leavesOf(schema);
    // Only the rows around the end are used; the others make the loops long.
    const sides = upTo(2).map(() => {
      const vec = new ParallelVec(schema, { heap, track, capacity: LONG + 8 });
      vec.resize(LONG + 4);
      const handles = upTo(4).map((k) => vec.row(LONG + k));
      return { vec, handles, model: upTo(4).map(() => zeroRow(schema)) };
    });
    let side = sides[0];
    for (let step = 0; step < 120; step++) {
      if (random() < 0.05) side = pick(random, sides);
      const { vec, handles, model } = side;
      const k = pick(random, upTo(4));
      const { leaf, path } = pick(random, leaves);
      const write = (value) => {
        valueAt(handles[k], path.slice(0, -1))[path.at(-1)] = value;
      };
      const chance = random();
      if (chance < 0.1 && model.length > 0) expect(vec.pop()).toEqual(model.pop());
      else if (chance < 0.25) {
        model.push(randomRow(schema, random));
        vec.push(model.at(-1));
      } else if (chance < 0.28) vec.shrinkToFit();
      else if (k >= model.length) {
        expect(() => (chance < 0.6 ? handles[k].n : write(leafValue(leaf, random)))).toThrow(
          `Row ${LONG + k} no longer`,
        );
      } else if (chance < 0.32 && leaf.kind !== 'boxed') expect(() => write('bad')).toThrow(TypeError);
      else {
        const value = leafValue(leaf, random);
        const since = track ? vec.checkpoint() : 0;
        write(value);
        model[k] = withValue(model[k], path, value);
        const read = valueAt(handles[k], path);
        expect(leaf.count ? [...read] : read).toEqual(value);
        if (track) expect([...vec.modified(since).indices()]).toEqual([LONG + k]);
      }
      for (const each of sides) expect(each.vec.range(LONG).toArray()).toEqual(each.model);
    }
    for (const { vec } of sides) vec.dispose();
  });
  fc.assert(property, seeded(25));
});

describe('a long loop', () => {
  const length = 2 * LONG + 5;
  const start = () => numbered(length);
  const sources = {
    vector: (vec) => [vec, 0],
    slice: (vec) => [vec.range(3), 3],
    view: (vec) => [vec.view({ n: 'n' }), 0],
    zip: (vec) => [zip({ a: vec.range(7), b: numbered(length - 7) }).view({ n: ['a', 'n'] }), 7],
  };

  test.each(Object.keys(sources))('gives each row of a %s once, with its index', (name) => {
    const [source, first] = sources[name](start());
    const seen = [];
    source.forEach((row, i) => {
      seen.push(row.n - i);
    });
    expect(seen).toEqual(new Array(length - first).fill(first));
    const chosen = source.where((row, i) => row.n % 3 === 0 && i % 5 !== 0).indices();
    expect([...chosen]).toEqual(upTo(length - first).filter((i) => (i + first) % 3 === 0 && i % 5 !== 0));
    expect(Array.from(source.rows({ reverse: true }), (row) => row.n)).toEqual(upTo(length).slice(first).reverse());
  });

  const loops = {
    forEach: (vec, body) => vec.forEach(body),
    rows: (vec, body) => {
      for (const row of vec.rows()) body(row);
    },
  };

  test.each(Object.keys(loops))('by %s follows growth, and skips the rows that it adds', (name) => {
    const vec = start();
    const { generation } = vec;
    loops[name](vec, (row) => {
      if (row.n % 1000 === 999) vec.push(vec.get(0));
      row.n += 1;
    });
    expect(vec.generation).not.toBe(generation);
    expect([...vec.columns.n]).toEqual([...upTo(length).map((n) => n + 1), ...new Array(8).fill(1)]);
  });

  test.each(Object.keys(loops))('by %s ends where the vector is cut, and throws if it is disposed', (name) => {
    for (const cut of [1024, 1500, length - 1]) {
      const vec = start();
      let count = 0;
      loops[name](vec, () => ++count === 10 && vec.truncate(cut));
      expect(count).toBe(cut);
    }
    const vec = start();
    expect(() => loops[name](vec, (row) => row.n === 5000 && vec.dispose())).toThrow('disposed');
  });

  test("does not let a test's rows be written", () => {
    const vec = start();
    expect(() => vec.retain((row) => row.n++)).toThrow('read-only');
    expect([...vec.columns.n]).toEqual(upTo(length));
  });
});

test('callbacks with one text, or with more texts than get a loop each, all run as themselves', () => {
  const vec = numbered(LONG);
  const adding = (amount) => (row) => {
    row.n += amount;
  };
  const texts = generatesCode ? upTo(100).map((k) => new Function('row', `row.n += ${k} // \`\${}\``)) : [];
  for (const callback of [adding(1), adding(2), adding(3).bind(null), ...texts]) vec.forEach(callback);
  expect([...vec.columns.n]).toEqual(upTo(LONG).map((n) => n + 6 + (generatesCode ? 4950 : 0)));
});

test('one callback serves a vector and then a slice of it', () => {
  const vec = numbered(2 * LONG);
  const isLast = (row) => row.n === 2 * LONG - 1;
  expect([vec, vec.range(LONG)].map((rows) => [...rows.where(isLast).indices()])).toEqual([[2 * LONG - 1], [LONG - 1]]);
});

test.each([false, true])('an iterator that has ended stays so when rows come back, reverse: %s', (reverse) => {
  for (const cut of [0, 3]) {
    const vec = numbered(3);
    const iterator = vec.rows({ reverse });
    iterator.next();
    vec.truncate(cut);
    expect([...iterator].length).toBe(cut ? 2 : 0);
    vec.resize(9);
    for (const _ of upTo(9)) {
      const { value, done } = iterator.next();
      expect([value, done]).toEqual([undefined, true]);
    }
  }
});

test('for…of gives copies of the rows that there were, ends at a row that is gone, and stays ended', () => {
  const vec = numbered(4);
  const seen = [];
  for (const row of vec) {
    seen.push(row);
    if (row.n === 0) vec.push(row);
  }
  expect(seen).toEqual(vec.range(0, 4).toArray());
  const iterator = vec[Symbol.iterator]();
  const first = iterator.next();
  vec.row(0).n = 99;
  vec.truncate(2);
  expect([first.value.n, [...iterator].map(({ n }) => n)]).toEqual([0, [1]]);
  vec.resize(9);
  const { value, done } = iterator.next();
  expect([value, done]).toEqual([undefined, true]);
});

test('for…of throws if the vector is disposed before its last row, and not after it', () => {
  const disposeAt = (n, vec = numbered(2)) => {
    for (const row of vec) if (row.n === n) vec.dispose();
    return 'ended';
  };
  expect(() => disposeAt(0)).toThrow('has been disposed');
  expect(disposeAt(1)).toBe('ended');
});

test('a handle has no keys, and a write that is refused changes nothing', () => {
  const vec = ParallelVec.from({ c: u8, i: u8, s: f32 }, [{ c: 1, i: 2, s: 3 }]);
  const row = vec.row(0);
  expect([Object.keys(row), row.c, row.i, row.s]).toEqual([[], 1, 2, 3]);
  expect(() => Object.assign(row, { c: 256 })).toThrow('field c: u8 holds integers from 0 to 255, got 256');
  expect(() => Object.assign(row, { s: '1' })).toThrow('field s: f32 needs a number, got "1"');
  expect(vec.get(0)).toEqual({ c: 1, i: 2, s: 3 });
});
