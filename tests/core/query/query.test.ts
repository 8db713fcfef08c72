import { inspect } from 'node:util';
import {
  array,
  bool,
  boxed,
  f32,
  f64,
  Heap,
  i64,
  kernel,
  ParallelVec,
  pack,
  readOnly,
  u8,
  u32,
  zip,
} from 'parallel-vec';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../../support/backends.ts';

const upTo = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  const make = (schema, rows, options) => ParallelVec.from(schema, rows, { heap, ...options });
  const bodies = () =>
    make(
      { pos: { x: f32 }, vel: { x: f32 }, rgb: array(u8, 3), name: boxed(), secret: u32 },
      upTo(3, (i) => ({ pos: { x: i }, vel: { x: 10 }, rgb: [i, i, i], name: `n${i}`, secret: 424242 })),
    );

  test('a view picks and renames, copies nothing, and follows growth', () => {
    const vec = bodies();
    const view = vec.view({ x: ['pos', 'x'], more: { velocity: 'vel' } });
    vec.resize(5000);
    view.row(1).x = 7;
    view.set(4999, { x: 1, more: { velocity: { x: 2 } } });
    expect([view.length, vec.get(1).pos.x, vec.last().vel.x]).toEqual([5000, 7, 2]);
    expect(view.columns.x.byteOffset).toBe(vec.columns.pos.x.byteOffset);
    expect(view.range(1).view('x').first()).toBe(7);
  });

  test('a hidden field is out of reach', () => {
    const view = bodies().view({ position: 'pos' });
    const shown = [
      view,
      view.row(0),
      view.get(0),
      view.columns,
      view.schema,
      view.clone(),
      view.range(1),
      view.toJSON(),
      view.snapshot(),
      view.where(() => true),
    ];
    expect(inspect(shown, { depth: 20, showHidden: true }).replace(/buffer: ArrayBuffer[^}]*}/g, '')).not.toMatch(
      /secret|424242/,
    );
    expect([view.row(0).secret, view.sortBy, view.push, view.buffer]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    expect(() => view.view('secret')).toThrow('no field secret');
    expect(() => kernel({ secret: u32 }, {}, (p) => p.secret.gt(0))(view)).toThrow('no field secret');
  });

  test('a read-only field cannot be written by any row, method, kernel or further view', () => {
    const vec = bodies();
    const view = vec.view({ pos: 'pos', vel: readOnly('vel'), rgb: readOnly('rgb'), name: readOnly('name') });
    const row = view.row(0);
    const stop = kernel({ vel: { x: f32 } }, {}, (p) => {
      p.vel.x = p.vel.x.mul(0);
    });
    const writes = [
      () => Object.assign(row.vel, { x: 1 }),
      () => Object.assign(row, { vel: { x: 1 } }),
      () => Object.assign(row, { name: 'x' }),
      () => row.rgb.fill(1),
      () => view.columns.name.fill('x'),
      () => view.set(0, view.get(1)),
      () => view.fill(view.get(1)),
      () => view.fillWith(() => view.get(1)),
      () => view.swapWith(view.clone()),
      () => stop(view),
      () => stop(view.range(1)),
      () => Object.assign(view.view({ v: 'vel' }).row(0).v, { x: 1 }),
      () => Object.assign(zip({ view }).row(0).view.vel, { x: 1 }),
    ];
    for (const write of writes) expect(write).toThrow(/read-only/);
    expect(vec.equals(bodies())).toBe(true);
    kernel({ pos: { x: f32 }, vel: readOnly({ x: f32 }) }, {}, (p) => {
      p.pos.x = p.pos.x.add(p.vel.x);
    })(view);
    expect([...vec.columns.pos.x]).toEqual([10, 11, 12]);
  });

  test('a zip has the rows and columns of its sources, and refuses unequal lengths', () => {
    const [a, b] = [make({ x: f32 }, [{ x: 1 }, { x: 2 }]), make(boxed(), ['p', 'q', 'r'])];
    expect(() => zip({ a, b })).toThrow(new RangeError('zip: b has length 3, but a has length 2'));
    expect(() => zip({ a, b: [1, 2] })).toThrow(/zip: b needs a vector/);
    expect(() => zip({})).toThrow('one or more');
    const both = zip([a, b.range(1)]);
    for (const row of both.rows()) row[1] += row[0].x;
    expect([both.toArray(), [...both.columns[1]]]).toEqual([
      [
        [{ x: 1 }, 'q1'],
        [{ x: 2 }, 'r2'],
      ],
      ['q1', 'r2'],
    ]);
    expect(zip({ both, a }).range(1).get(0)).toEqual({ both: [{ x: 2 }, 'r2'], a: { x: 2 } });
    a.push({ x: 3 });
    expect(() => both.get(0)).toThrow('equal length, got 3 and 2');
  });

  test('a zip of many sources reads, writes and checks each', () => {
    const sources = upTo(9, (k) => make(u8, [k]));
    const row = zip(sources).row(0);
    row[8] += row[1];
    zip(sources).set(0, zip(sources).get(0).reverse());
    expect([...row]).toEqual([9, 7, 6, 5, 4, 3, 2, 1, 0]);
    sources[8].pop();
    expect(() => row[0]).toThrow(RangeError);
  });

  test('a view that is too large, or that would swap one column twice, is refused', () => {
    const vec = make({ x: u8 }, [{ x: 1 }]);
    expect(() => vec.view(upTo(30).reduce((spec) => ({ a: spec, b: spec }), 'x'))).toThrow('65536 parts');
    expect(() => vec.view({ p: 'x', q: 'x' }).swapWith(make({ p: u8, q: u8 }, [{ p: 2, q: 3 }]))).toThrow('overlap');
  });

  test('masks are made and combined on this back end', () => {
    const rows = upTo(200_003, (i) => ({ heat: i % 10, burning: i % 7 === 0, frozen: i % 3 === 0 }));
    const vec = make({ heat: u8, burning: bool, frozen: bool }, rows);
    const made = {};
    const steps = {
      hot: () => vec.where(kernel({ heat: u8 }, {}, (p) => p.heat.gt(7))),
      burning: () => vec.where('burning'),
      frozen: () => vec.where('frozen'),
      all: () => made.hot.or(made.burning).and(made.frozen.not()),
      count: () => made.all.count(),
    };
    for (const [name, step] of Object.entries(steps))
      expect(backendThatRan(() => Object.assign(made, { [name]: step() }))).toBe(backend);
    const expected = rows.flatMap(({ heat, burning, frozen }, i) => ((heat > 7 || burning) && !frozen ? i : []));
    expect([made.count, made.all.indices().join()]).toEqual([expected.length, expected.join()]);
  });

  test('a selection is refused once stale, or on other rows', () => {
    const vec = make(
      { on: bool, n: u8 },
      upTo(4, (n) => ({ on: n % 2 === 0, n })),
    );
    const selection = vec.where('on');
    expect(() => vec.where('n')).toThrow('field n is not a bool');
    expect(() => vec.range(1).partition(selection)).toThrow('other rows');
    expect(() => vec.clone().retain(selection)).toThrow('other rows');
    expect(vec.view('n').where(selection).count()).toBe(2);
    vec.push(vec.pop());
    for (const use of [() => vec.retain(selection), () => selection.not(), () => selection.rows()])
      expect(use).toThrow('stale');
  });

  test('partitioning the front again gives nested groups', () => {
    const vec = make(u8, upTo(12));
    const even = vec.partition((n) => n % 2 === 0);
    const byFour = vec.range(0, even).partition((n) => n % 4 === 0);
    expect([even, byFour, vec.toArray()]).toEqual([6, 3, [0, 4, 8, 2, 6, 10, 1, 3, 5, 7, 9, 11]]);
  });

  test('writes through views and zips mark only the vectors that they change', () => {
    const [a, b] = [0, 1].map(() =>
      make(
        { x: f32 },
        upTo(3, (x) => ({ x })),
        { track: true },
      ),
    );
    const since = a.checkpoint();
    const both = zip({ a: a.view('x'), b: b.view('x') });
    both.row(1).b = 5;
    kernel({ a: f32, b: f32 }, {}, (p) => {
      p.a = p.b;
    })(both.range(2));
    expect([a, b, both].map((rows) => [...rows.modified(since).indices()])).toEqual([[2], [1], [1, 2]]);
    const later = a.checkpoint();
    both.view('a').fill(1);
    expect([a, b, both.view('b')].map((rows) => rows.modified(later).count())).toEqual([3, 0, 0]);
    expect(() => make(u8, []).checkpoint()).toThrow('track: true');
    expect(() => a.modified(1e9)).toThrow('1000000000');
  });

  test.each([
    ['one heap', heap],
    ['two heaps', new Heap({ backend })],
  ])('a kernel on packed and zipped vectors in %s equals a Map join', (_, otherHeap) => {
    const random = randomSource(9);
    const someIds = () =>
      upTo(60_000, (i) => [random(), i * 65_537])
        .filter(() => random() < 0.7)
        .sort(([a], [b]) => a - b)
        .map(([, id]) => id);
    const [positionRows, velocityRows] = [
      someIds().map((id) => ({ id, x: id % 100 })),
      someIds().map((id) => ({ dx: id % 7, id })),
    ];
    const positions = make({ id: u32, x: f32 }, positionRows);
    const velocities = make({ dx: f32, id: u32 }, velocityRows, { heap: otherHeap });
    const step = kernel({ p: { x: f32 }, v: { dx: f32 } }, { dt: f32 }, ({ p, v }, { dt }) => {
      p.x = p.x.add(v.dx.mul(dt));
    });

    const shared = pack([positions, velocities], 'id');
    const ran = backendThatRan(() =>
      step(zip({ p: positions.range(0, shared), v: velocities.range(0, shared) }), { dt: 0.5 }),
    );

    const speeds = new Map(velocityRows.map(({ id, dx }) => [id, dx]));
    const joined = positionRows
      .filter(({ id }) => speeds.has(id))
      .map(({ id, x }) => ({ id, x: x + speeds.get(id) / 2 }));
    expect([ran, step.backend, shared]).toEqual([backend, backend, joined.length]);
    expect(JSON.stringify(positions.toArray())).toBe(
      JSON.stringify([...joined, ...positionRows.filter(({ id }) => !speeds.has(id))]),
    );
  });

  test.each([
    [i64, (n) => BigInt(n) << 32n],
    [u32, (n) => 2 ** 31 + n - 3],
    [u32, (n) => 2 ** 32 - n],
    [f64, (n) => n / 2],
    [boxed(), (n) => `id ${n}`],
  ])('pack takes three sources, and %s ids', (id, idOf) => {
    const sources = [
      [1, 2, 3, 4],
      [9, 4, 2, 1],
      [4, 3, 2],
    ].map((ids) =>
      make(
        [id],
        ids.map((n) => [idOf(n)]),
      ),
    );
    expect(pack(sources, 0)).toBe(2);
    expect(sources.map((source) => [...source.columns[0]])).toEqual(
      [
        [2, 4, 1, 3],
        [2, 4, 9, 1],
        [2, 4, 3],
      ].map((ids) => ids.map(idOf)),
    );
  });

  test('pack refuses duplicates and missing fields, with nothing moved', () => {
    const ids = (list, schema = { id: u32 }) =>
      make(
        schema,
        list.map((id) => ({ id, key: id })),
      );
    const first = ids([1, 2, 3]);
    expect(() => pack([first, ids([3, 5, 5])], 'id')).toThrow(
      new RangeError('pack: source 1 has the id 5 twice, in rows 1 and 2'),
    );
    expect(() => pack([first, ids([3], { key: u32 })], 'id')).toThrow(/source 1: there is no field id/);
    expect(() => pack([first, ids([3], { id: u8 })], 'id')).toThrow('u32 in source 0, but u8 in source 1');
    expect(() => pack([first, first.view({ id: 'id' })], 'id')).toThrow('source 1 must be a vector or a slice');
    expect(() => pack([first, first.range(2)], 'id')).toThrow('share rows');
    expect([...first.columns.id]).toEqual([1, 2, 3]);
  });
});
