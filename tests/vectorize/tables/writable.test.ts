// `writable`, compiled and as JavaScript. These tests run again where `new Function` is forbidden.
import { array, bool, boxed, f32, f64, Grid, i32, i64, ParallelVec, readOnly, u8, u32, zip } from 'parallel-vec';
import { column, nearby, table, vectorize, writable } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../support/backends.ts';
import { MODES } from '../support.ts';

/** For bodies that cannot compile. */
const asJs = { debug: true };
const count = (length, at = (k) => k) => Array.from({ length }, (_, k) => at(k));
const N = { n: i32 };
const ns = (n, options) => ParallelVec.fromColumns(N, { n }, options);

describe.each(MODES)('a writable column, on the $backend back end', ({ mode }) => {
  const run = (body, n, bins, uses) =>
    vectorize(N, { bins: writable(column(u8)) }, body, { ...mode, uses })(ns(n), { bins });

  test('shows each row the earlier stores, truncated and wrapped', () => {
    const [n, bins, expected] = [[1, 1, 0, 1, 2], new Uint8Array(3), new Uint8Array(3)];
    const body = (p, { bins }) => {
      bins[p.n] += 100.7;
      bins[0] += bins[p.n] / 2;
    };
    run(body, n, bins);
    for (const each of n) body({ n: each }, { bins: expected });
    expect(bins).toEqual(expected);
  });

  test.each([-1, 2, 0.5, Number.NaN])('refuses the index %d, and writes nothing outside itself', (bad) => {
    const all = new Uint8Array(4);
    expect(() =>
      run(
        (_, { bins }) => (bins[bad] = 1),
        [0],
        all.subarray(1, 3),
        () => [bad],
      ),
    ).toThrow(RangeError);
    expect([...all]).toEqual([0, 0, 0, 0]);
  });

  test('is no clamped array', () => {
    expect(() => run(() => {}, [0], new Uint8ClampedArray(1))).toThrow(/pass a Uint8Array/);
  });
});

describe.each(MODES)('live rows, on the $backend back end', ({ mode }) => {
  const Point = { x: f64, pos: { y: f64 }, pair: [f64, f64], list: array(f64, 2), on: bool, tag: boxed() };
  const pointAt = (k) => ({ x: k, pos: { y: 1 }, pair: [2, k], list: [k, 3], on: false, tag: 'old' });

  test('change as plain objects would, in the order of the rows', () => {
    const [random, isJs] = [randomSource(5), mode.debug === true];
    const links = count(60, () => ({ a: Math.floor(random() * 5), b: Math.floor(random() * 5), out: 0 }));
    const body = (link, { points }) => {
      const [a, b, before] = [points.row(link.a), points.row(link.b), points.get(link.a)];
      const shift = (b.x - a.x - 1) / 2;
      a.x += shift;
      b.x -= shift;
      a.pos = { y: b.pos.y + a.pair[1] / 8 };
      b.pair = [...a.list];
      a.list[1] += shift;
      Object.assign(b, { on: !a.on });
      if (isJs) b.tag = Object.keys({ ...a });
      for (const point of points) point.pos.y /= 1.5;
      link.out = before.x - a.x + (a === b ? 100 : 0);
    };
    const plain = count(5, pointAt);
    const model = Object.assign([...plain], { row: (k) => plain[k], get: (k) => structuredClone(plain[k]) });
    const Link = { a: u32, b: u32, out: f64 };
    const [vec, points] = [
      ParallelVec.from(Link, links),
      ParallelVec.from(
        Point,
        count(7, (k) => pointAt(k - 1)),
      ),
    ];
    vectorize(Link, { points: writable(table(Point)) }, body, { ...mode, uses: () => [isJs] })(vec, {
      points: points.range(1, 6),
    });
    for (const link of links) body(link, { points: model });
    expect([vec.toArray(), points.toArray()]).toEqual([links, [pointAt(-1), ...plain, pointAt(5)]]);
  });

  test('truncate and wrap at once', () => {
    const [vec, t] = [ns([0, 0]), ParallelVec.from({ v: u8, list: array(u8, 1) }, [{ v: 0, list: [0] }])];
    const body = (p, { t }) => {
      const row = t.row(0);
      row.v += 200.9;
      row.list[0] -= 1.5;
      p.n = 1000 * row.v + row.list[0];
    };
    vectorize(N, { t: writable(table(t.schema)) }, body, mode)(vec, { t });
    expect([...vec.columns.n]).toEqual([200_255, 144_253]);
  });

  const bump = vectorize(N, { t: writable(table(N)) }, (p, { t }) => (t.row(p.n).n += t.row(0).n), mode);

  test('are marked where they are written, and only there', () => {
    const [t, other] = [ns([1, 1, 1, 1, 1], { track: true }), ns([0, 0, 0, 0])];
    const since = t.checkpoint();
    bump(ns([1, 3, 3]), { t: zip({ other, n: t.range(1, 5).view('n') }) });
    expect([[...t.columns.n], [...t.modified(since).indices()]]).toEqual([
      [1, 1, 2, 1, 3],
      [2, 4],
    ]);
  });

  test('have an index in the table', () => {
    const t = ns([1, 1, 1]);
    expect(() => bump(ns([2]), { t: t.range(0, 2) })).toThrow(/row 0 reads t at index 2, but its length is 2/);
    expect([...t.columns.n]).toEqual([1, 1, 1]);
  });

  test('cannot be used after the call', () => {
    const [kept, t] = [[], ns([1])];
    vectorize(N, { t: writable(table(N)) }, (_, { t }) => void kept.push(t.row(0)), asJs)(ns([0]), { t });
    expect(() => kept[0].n++).toThrow(/after its call has ended/);
  });

  test('are read-only where the declaration or the view says so', () => {
    const t = ns([1]);
    const declared = { t: writable(table({ n: readOnly(i32) })) };
    const step = vectorize(N, declared, (_, { t }) => void t.row(0).n++, mode);
    expect(() => step(ns([0]), { t })).toThrow(/writes field n of the uniform t, which it declares read-only/);
    expect(() => bump(ns([0]), { t: t.view({ n: readOnly('n') }) })).toThrow(/field n is read-only here/);
    expect(t.get(0)).toEqual({ n: 1 });
  });

  test('of neighbours are found by their positions at the last update', () => {
    const Enemy = { x: f32, y: f32, hp: i32 };
    const enemies = ParallelVec.fromColumns(Enemy, { x: [0, 9], y: [0, 0], hp: [50, 50] });
    const grid = new Grid(enemies, { position: ['x', 'y'], cellSize: 1 });
    grid.update();
    const hit = (p, { grid }) => {
      for (const enemy of grid.within(1, 0, 0)) {
        if (enemy.hp <= 0) continue;
        enemy.hp -= 40;
        enemy.x += 100;
        p.n = 1;
      }
      grid.row(grid.nearest(1, 9, 0)).hp++;
    };
    const bullets = ns([0, 0, 0]);
    vectorize(N, { grid: writable(nearby(Enemy)) }, hit, mode)(bullets, { grid });
    expect([...bullets.columns.n]).toEqual([1, 1, 0]);
    expect(enemies.toArray().sort((a, b) => a.x - b.x)).toEqual([
      { x: 9, y: 0, hp: 53 },
      { x: 200, y: 0, hp: -30 },
    ]);
  });
});

describe.each(MODES)('a written column that reaches the body twice, on the $backend back end', ({ mode }) => {
  const Pair = { a: i32, b: i32 };
  const body = (p, { t, bins }, index) => {
    p.a++;
    bins[0]++;
    if (index === 2) t.row(0).b = 7;
  };

  test.each([
    ['field b of its rows', Pair, {}, () => ({})],
    ['the uniform other', { a: i32 }, { other: column(i32) }, (vec) => ({ other: vec.columns.b.subarray(2) })],
    ['field b of the uniform other', { a: i32 }, { other: writable(table({ b: i32 })) }, (other) => ({ other })],
  ])('as %s is refused, and nothing is changed', (route, fields, declared, given) => {
    const vec = ParallelVec.fromColumns(Pair, { a: [0, 0, 0], b: [0, 0, 0] }, { track: true });
    const [since, bins] = [vec.checkpoint(), new Int32Array(1)];
    const uniforms = { t: writable(table({ b: i32 })), bins: writable(column(i32)), ...declared };
    expect(() => vectorize(fields, uniforms, body, mode)(vec, { t: vec, bins, ...given(vec) })).toThrow(
      `writes field b of the uniform t, but that column also reaches the body as ${route};`,
    );
    expect([...vec.columns.a, ...vec.columns.b, ...bins, vec.modified(since).count()]).toEqual(count(8, () => 0));
  });

  test('is not one that lies beside it in the same vector', () => {
    const vec = ParallelVec.fromColumns(Pair, { a: [0, 0, 0], b: [0, 0, 0] });
    const uniforms = { t: writable(table(Pair)), bins: writable(column(i32)) };
    vectorize({ a: i32 }, uniforms, body, mode)(vec, { t: vec, bins: new Int32Array(1) });
    expect([...vec.columns.a, ...vec.columns.b]).toEqual([1, 1, 1, 7, 0, 0]);
  });
});

describe.each(MODES)('push, on the $backend back end', ({ mode }) => {
  const split = vectorize(
    N,
    { t: writable(table(N)) },
    (p, { t }) => {
      if (p.n < 0) throw new Error('negative');
      for (let k = 0; k < p.n; k++) t.push({ n: 10 * p.n + k + t.length / 1000 });
      p.n += 100;
      return p.n > 101;
    },
    mode,
  );

  test("appends in the rows' order when the call ends, with ids and marks, also to the call's own vector", () => {
    const vec = ns([2, 0, 40], { ids: true, track: true });
    const since = vec.checkpoint();
    const passed = split(vec, { t: vec });
    expect([...vec.columns.n]).toEqual([102, 100, 140, 20, 21, ...count(40, (k) => 400 + k)]);
    expect([[...passed.indices()], passed.length]).toEqual([[0, 2], 45]);
    expect([...vec.inserted(since).indices()]).toEqual(count(42, (k) => k + 3));
    expect([...vec.modified(since).indices()]).toEqual([0, 1, 2]);
    expect(count(45, (k) => vec.indexOf(vec.idOf(k)))).toEqual(count(45));
  });

  test('takes every kind of field, and two uniforms may share a vector', () => {
    const schema = { on: bool, list: array(u8, 2), big: i64, tag: boxed() };
    const t = new ParallelVec(schema);
    const uniforms = { a: writable(table(schema)), b: writable(table({ tag: boxed(), ...schema })) };
    const body = ({ n }, { a, b }) => (n % 2 ? a : b).push({ on: n, list: [n, -1], big: BigInt(n), tag: [n] });
    vectorize(N, uniforms, body, asJs)(ns([0, 1, 2]), { a: t, b: t });
    expect(t.toArray()).toEqual(count(3, (n) => ({ on: n > 0, list: [n, 255], big: BigInt(n), tag: [n] })));
  });

  test('keeps the order of rows that two uniforms push to one vector', () => {
    const t = ns([]);
    const body = ({ n }, { a, b }) => (n % 3 ? a : b).push({ n });
    vectorize(N, { a: writable(table(N)), b: writable(table(N)) }, body, mode)(ns(count(2000)), { a: t, b: t });
    expect([...t.columns.n]).toEqual(count(2000));
  });

  test('appends nothing if the call throws, or would pass maxCapacity', () => {
    const t = ns([7], { maxCapacity: 4 });
    expect(() => split(ns([1, -1]), { t })).toThrow('negative');
    expect(() => split(ns([2, 2]), { t })).toThrow(/push to the uniform t: .*maxCapacity 4/);
    expect(t.length).toBe(1);
    split(ns([2, 1]), { t });
    expect([...t.columns.n]).toEqual([7, 20, 21, 10]);
  });

  test.each([
    [/not a whole vector/, () => ns([1, 2]).range(0, 2)],
    [/also has field m; declare all its fields/, () => new ParallelVec({ n: i32, m: i32 })],
  ])('is refused with nothing changed: %s', (message, make) => {
    const vec = ns([0, 1]);
    expect(() => split(vec, { t: make() })).toThrow(message);
    expect([...vec.columns.n]).toEqual([0, 1]);
  });

  test('cannot grow the vector that retain is testing, but can grow another', () => {
    const [vec, t] = [ns([0, 2]), ns([])];
    expect(() => vec.retain(split, { t: vec })).toThrow(/whose rows are being tested/);
    vec.retain(split, { t });
    expect([...vec.columns.n, ...t.columns.n]).toEqual([102, 20, 21]);
  });
});

test('writable takes only a column, a table or a nearby', () => {
  expect(() => writable(f32)).toThrow(/needs a column, table or nearby.* got f32/);
  expect(() => vectorize({ t: writable(table(N)) }, {}, () => {})).toThrow(/writable\(table.* among the uniforms/);
});
