// Loops over many handles get code of their own, and pin the handles' accessors to one vector.
import fc from 'fast-check';
import { f32, Heap, i32, ParallelVec, u8, zip } from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, randomSource, seeded } from '../../support/backends.ts';
import { pick } from '../../support/elements.ts';
import { leafValue, leavesOf, randomRow, schemas, valueAt, withValue, zeroRow } from '../../support/schemas.ts';

const LONG = 4096;
const upTo = (length) => Array.from({ length }, (_, i) => i);
const generatesCode = !process.execArgv.includes('--disallow-code-generation-from-strings');

let made = 0;

/** Pins belong to a schema, and this gives each test one of its own. Every such schema has a field `n`. */
const ownSchema = (fields = {}) => ({ n: i32, [`own${made++}`]: u8, ...fields });

const getterOf = (vec) => Object.getOwnPropertyDescriptor(Object.getPrototypeOf(vec.row(0)), 'n').get;

/** Begins enough long loops for any of a schema's first six pins. */
function heat(vec) {
  for (let k = 0; k < 2048; k++) vec.rows();
}

function numbered(length, schema = ownSchema()) {
  const vec = new ParallelVec(schema);
  vec.resize(length);
  vec.columns.n.set(upTo(length));
  return vec;
}

if (generatesCode) {
  test.each([
    ['growth', (vec) => vec.reserve(LONG)],
    ['dispose', (vec) => vec.dispose()],
    ["another vector's handle", (_, other) => other.row(0).n],
    ['a long loop over another vector', (_, other) => other.rows()],
    ['a new arena', () => new ParallelVec(u8, { heap: new Heap() })],
  ])('accessors are pinned by many long loops, outlast changes of length, and are put back by %s', (_, end) => {
    const schema = ownSchema();
    const [vec, other] = [numbered(LONG + 8, schema), numbered(LONG, schema)];
    const general = getterOf(other);
    vec.forEach(() => {});
    expect(getterOf(other)).toBe(general);
    heat(vec);
    vec.push(vec.pop());
    expect(vec.row(LONG + 7).n).toBe(LONG + 7);
    expect(getterOf(other)).not.toBe(general);
    end(vec, other);
    expect(getterOf(other)).toBe(general);
  });

  test('accessors are not pinned by short loops, or by vectors that take turns', () => {
    const schema = ownSchema();
    const [short, a, b] = [LONG - 1, LONG, LONG].map((length) => numbered(length, schema));
    const general = getterOf(a);
    heat(short);
    for (let k = 0; k < 1000; k++) (k % 2 ? a : b).rows();
    expect(getterOf(a)).toBe(general);
  });

  test('accessors change a few times only, if something keeps putting them back', () => {
    const schema = ownSchema();
    const [vec, other] = [numbered(LONG, schema), numbered(1, schema)];
    const seen = new Set();
    for (let k = 0; k < 100_000; k++) {
      vec.rows();
      seen.add(getterOf(vec));
      other.row(0).n++;
    }
    expect([seen.size, other.get(0).n]).toEqual([11, 100_000]);
  });
}

describe("users' changes to a handle's prototype", () => {
  const pair = () => {
    const schema = ownSchema({ inner: { x: f32 } });
    const [a, b] = [numbered(LONG, schema), numbered(LONG, schema)];
    b.row(1).n = -1;
    return { a, b, prototype: Object.getPrototypeOf(a.row(0)) };
  };

  test.each(['before', 'after'])('freezing it %s a pin changes no result', (when) => {
    const { a, b, prototype } = pair();
    if (when === 'after') heat(a);
    Object.freeze(prototype);
    heat(a);
    expect([a.row(1).n, b.row(1).n, b.row(1).inner.x]).toEqual([1, -1, 0]);
    heat(a);
    a.reserve(LONG);
    heat(b);
    a.row(2).n = 20;
    b.row(2).inner.x = 30;
    expect([a, b].flatMap((vec) => [vec.get(2).n, vec.get(2).inner.x])).toEqual([20, 0, 2, 30]);
  });

  test('accessors saved during a pin work on any handle later', () => {
    const { a, b, prototype } = pair();
    heat(a);
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, 'n');
    heat(b);
    set.call(b.row(2), 99);
    a.reserve(LONG);
    heat(a);
    set.call(a.row(3), 77);
    expect([get.call(b.row(1)), a.get(2).n, b.get(2).n, a.get(3).n]).toEqual([-1, 2, 99, 77]);
  });

  // Without code generation the accessors cannot be redefined.
  if (generatesCode) {
    test.each(['before', 'after'])('a setter that is wrapped %s a pin sees every write', (when) => {
      const { a, b, prototype } = pair();
      if (when === 'after') heat(a);
      const { set } = Object.getOwnPropertyDescriptor(prototype, 'n');
      const seen = [];
      Object.defineProperty(prototype, 'n', {
        set(value) {
          seen.push(value);
          set.call(this, value);
        },
      });
      for (const [k, vec] of [a, b, a].entries()) {
        heat(vec);
        vec.row(k).n = 10 + k;
      }
      expect([seen, a.get(0).n, b.get(1).n, a.get(2).n]).toEqual([[10, 11, 12], 10, 11, 12]);
    });
  }
});

test.each(backends)('old handles of two vectors act as rows of arrays through pins, on $backend', ({ heap }) => {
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
      if (step % 20 === 0) heat(vec);
      else if (chance < 0.1 && model.length > 0) expect(vec.pop()).toEqual(model.pop());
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

describe.each([
  ['cold', () => {}],
  ['hot', heat],
])('a long loop over a %s vector', (_, prepare) => {
  const length = 2 * LONG + 5;
  const start = () => {
    const vec = numbered(length);
    prepare(vec);
    return vec;
  };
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
