// The body run as JavaScript. These tests run again where `new Function` is forbidden.
import { array, bool, boxed, f32, f64, Grid, Heap, i16, i32, i64, ParallelVec, u8, zip } from 'parallel-vec';
import { column, nearby, table, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { byHand, catchWarnings, MODES } from './support.ts';

const debug = { debug: true };
const count = (length, at = (k) => k) => Array.from({ length }, (_, k) => at(k));
const X = { x: f32 };
const xs = (x, options) => ParallelVec.fromColumns(X, { x }, options);

describe('rows', () => {
  const schema = {
    on: bool,
    pos: { x: f64, 'a "b"': i16 },
    pair: [u8, f32],
    short: array(f32, 3),
    long: array(i32, 40),
    flags: array(bool, 2),
    big: i64,
    tag: boxed(),
  };
  const rowAt = (k) => ({
    on: k % 2 === 0,
    pos: { x: k / 3, 'a "b"': 1 - k },
    pair: [k, k / 2],
    short: [k, 0, 2],
    long: count(40, (e) => e * k),
    flags: [k > 1, k < 3],
    big: BigInt(k) << 40n,
    tag: k % 3 ? [k] : undefined,
  });
  function change(p, _, index) {
    p.on = p.flags[1];
    p.pos = { x: p.pos['a "b"'] + 0.1, 'a "b"': index };
    p.pair.reverse().fill(3, 0, 1);
    p.short[1] = -0;
    p.long[39] = p.long[1] - 5;
    p.flags = [!p.flags[0], true];
    p.big += 1n;
    if (index > 1) p.tag = [index, 'tag'];
  }

  test('of any shape are changed as plain objects would be, in a vector, a slice and a zip', () => {
    const rows = count(6, rowAt);
    const step = vectorize(schema, {}, change, debug);
    const [vec, sliced, other] = [0, 1, 2].map(() => ParallelVec.from(schema, rows, { heap: new Heap() }));
    step(vec);
    expect(vec.toArray()).toEqual(byHand(change, rows));
    step(sliced.range(2, 5));
    expect(sliced.toArray()).toEqual([...rows.slice(0, 2), ...byHand(change, rows.slice(2, 5)), rows[5]]);
    const sources = [other.range(1, 4), vec.range(3, 6)];
    const zipped = zip(Object.fromEntries(Object.keys(schema).map((key, k) => [key, sources[k % 2].view(key)])));
    const expected = byHand(change, zipped.toArray());
    step(zipped);
    expect(zipped.toArray()).toEqual(expected);
  });

  test('stores truncate and wrap, and a row may be one array', () => {
    const vec = ParallelVec.from(array(u8, 4), [[0, 0, 0, 9]]);
    vectorize(vec.schema, {}, (p) => void Object.assign(p, [257.9, -1, true, undefined]), debug)(vec);
    expect(vec.get(0)).toEqual([1, 255, 1, 0]);
  });

  test.each([
    [(p) => Object.assign(p.pos, { x: '1' }), /field pos.x: f64 needs a number, got "1"/],
    [(p) => Object.assign(p, { big: 1 }), /field big: i64 needs a bigint/],
    [(p) => p.long.pop(), /field long must be an array of 40/],
    [(p) => Object.assign(p, { pos: null }), /field pos must be an object/],
    [(p) => delete p.tag, /field tag is missing/],
  ])('a bad value names its row and field, and nothing of that row is stored: %s', (spoil, message) => {
    const vec = ParallelVec.from(schema, count(3, rowAt));
    const body = (p, _, index) => {
      p.on = !p.on;
      if (index === 1) spoil(p);
    };
    const call = () => vectorize(schema, {}, body, { ...debug, name: 'spoil' })(vec);
    expect(call).toThrow(new RegExp(`^vectorize\\(spoil\\): row 1 .*${message.source}`));
    expect(vec.get(1)).toEqual(rowAt(1));
  });

  test('checkFinite goes by the value as it would be stored', () => {
    const vec = xs([1, 1e30]);
    const square = vectorize(X, {}, (p) => (p.x *= p.x), { ...debug, checkFinite: true });
    expect(() => square(vec)).toThrow(/row 1 .*Infinity.* field x/);
    expect([...vec.columns.x]).toEqual([1, Math.fround(1e30)]);
  });

  test('a name is only text', () => {
    const name = '"}; throw 1; //\n';
    expect(vectorize(X, {}, (p) => p.x, { ...debug, name, reduce: 'sum' })(xs([1, 2]))).toBe(3);
  });
});

describe.each(MODES)('on the $backend back end', ({ backend, mode }) => {
  const thrownBy = (call) => {
    try {
      call();
    } catch (error) {
      return `${error.name} ${error.message}`;
    }
  };

  test('one number is folded over the rows that return one', () => {
    for (const [reduce, all, none] of [
      ['sum', 12, 0],
      ['min', 3, Infinity],
      ['max', 5, -Infinity],
    ]) {
      const fold = vectorize(X, {}, (p) => (p.x > 2 ? p.x : undefined), { ...mode, reduce });
      expect([fold(xs([1, 5, 3, 2, 4])), fold(xs([1])), fold.backend]).toEqual([all, none, backend]);
    }
    expect(() => vectorize(X, {}, (p) => p, { ...mode, reduce: 'sum' })(xs([1]))).toThrow(/for the total\b/);
  });

  test("errors carry the name option, or else the function's name", () => {
    function fetch(p, { t }) {
      p.x = t[p.x];
    }
    for (const [name, label] of [
      [undefined, 'vectorize(fetch)'],
      ['steer', 'vectorize(steer)'],
      ['', 'vectorize'],
    ]) {
      const step = vectorize(X, { t: column(f32) }, fetch, { ...mode, name });
      const t = new Float32Array(2);
      expect(thrownBy(() => step(xs([0, 2]), { t }))).toBe(
        `RangeError ${label}: row 1 reads t at index 2, but its length is 2`,
      );
      expect(thrownBy(() => step(xs([0]), { t: [] }))).toContain(`${label}: the uniform t`);
      expect(thrownBy(() => step(new ParallelVec({}), { t }))).toContain(`${label}: there is no field x`);
      expect(thrownBy(() => xs([0]).retain(step, { t }))).toContain(`${label}: this kernel cannot test`);
    }
  });

  describe('a test that writes', () => {
    const Row = { life: f32, kind: i32 };
    const pay = (p, { cost }) => {
      p.life -= cost[p.kind];
      return p.life < 0;
    };
    const age = vectorize(Row, { cost: column(f32) }, pay, mode);
    const cost = Float32Array.of(1, 100);
    const rowsOf = (kind) => ParallelVec.fromColumns(Row, { life: kind.map(() => 9), kind }, { track: true });

    test.each(['retain', 'swapRetain', 'extractIf', 'partition', 'where', 'findIndex'])(
      'leaves the rows and their marks as they were if %s throws',
      (method) => {
        const rows = rowsOf([...count(40, () => 0), 7]);
        const since = rows.checkpoint();
        expect(() => rows[method](age, { cost })).toThrow(/row 40 reads cost/);
        expect([[...rows.columns.life], rows.modified(since).count()]).toEqual([count(41, () => 9), 0]);
      },
    );

    test.each([0, 1, 5, 37])('stops at the match for findIndex, at row %i', (match) => {
      for (const after of [[], [0, 1, 0], [7], [...count(20, () => 0), 7, 1]]) {
        const rows = rowsOf([...count(match, () => 0), 1, ...after]);
        const since = rows.checkpoint();
        expect([rows.findIndex(age, { cost }), age.backend]).toEqual([match, backend]);
        expect([...rows.columns.life]).toEqual([...count(match, () => 8), -91, ...after.map(() => 9)]);
        expect([...rows.modified(since).indices()]).toEqual(count(match + 1));
      }
    });

    test('runs every row if findIndex finds none', () => {
      const rows = rowsOf([0, 0, 0]);
      expect([rows.findIndex(age, { cost }), ...rows.columns.life]).toEqual([-1, 8, 8, 8]);
    });
  });
});

test('a warning carries the name', () => {
  const warnings = catchWarnings();
  vectorize(X, {}, (p) => console.log(p), { name: 'chatty' });
  expect(warnings).toEqual([expect.stringContaining('vectorize(chatty) runs this body as JavaScript')]);
});

describe.each([3, 1000])('a column of %i elements', (length) => {
  const run = (body, vec = xs([0, 1]), t = Float32Array.from(count(length))) => {
    vectorize(X, { t: column(f32) }, body, debug)(vec, { t });
    return [...vec.columns.x];
  };

  test.each([-1, 0.5, Number.NaN, undefined, length])('has no index %s', (bad) => {
    expect(() => run((p, { t }) => (p.x = t[p.x ? bad : 0]))).toThrow(/row 1 reads t at index/);
  });

  test('has the methods of arrays', () => {
    const sum = (length * (length - 1)) / 2;
    const body = (p, { t }) => (p.x = p.x ? t.reduce((a, b) => a + b, 0) : [...t].length + t.indexOf(2));
    expect(run(body)).toEqual([length + 2, sum]);
  });

  test.each([(p, { t }) => t[p.x]++, (_, { t }) => t.fill(7)])('is never written, whoever owns it: %s', (body) => {
    const [own, other] = [xs(count(length)), xs(count(length))];
    for (const owner of [own, other]) {
      expect(() => run(body, own.range(0, 2), owner.columns.x)).toThrow(/writes t, .*writable\(column\(f32\)\)/);
      expect([...owner.columns.x]).toEqual(count(length));
    }
  });
});

describe('tables and neighbours', () => {
  const Point = { x: f32, y: f32 };
  const points = ParallelVec.from(
    Point,
    count(100, (k) => ({ x: k % 10, y: Math.floor(k / 10) })),
  );
  const grid = new Grid(points, { position: ['x', 'y'], cellSize: 2 });
  grid.update();
  /** What `use` returns when a body calls it with the uniforms. */
  function seenBy(use, given = { t: points, grid }) {
    let seen: unknown;
    vectorize(X, { t: table(Point), grid: nearby(Point) }, (_, u) => (seen = use(u)), debug)(xs([0]), given);
    return seen;
  }

  test.each([
    (rows) => [...rows],
    (rows) => [rows.find((o, k) => o.x > 3 && k > 4), rows.find(() => false)],
    (rows) => [rows.some((o) => o.y === 2), rows.some((_, k) => k < 0)],
    (rows) => [rows.every((o) => o.y >= 0), rows.every((_, k) => k < 3)],
    (rows) => [rows.reduce((sum, o, k) => sum + o.x * k, 1), rows.reduce((a, b) => (b.x > a.x ? b : a))],
    (rows) => {
      const visited = [];
      rows.forEach((o, k) => void visited.push([o, k]));
      return visited;
    },
  ])('are looped over as arrays are: %s', (use) => {
    expect(seenBy(({ t }) => use(t))).toEqual(use(points.toArray()));
    for (const radius of [2, 20])
      expect(seenBy(({ grid }) => use(grid.within(radius, 4, 3)))).toEqual(use(grid.within(radius, 4, 3)));
  });

  test('an empty table has nothing to loop over', () => {
    const given = { t: new ParallelVec(Point), grid };
    expect(seenBy(({ t }) => [[...t], t.reduce(() => 1, 0)], given)).toEqual([[], 0]);
    expect(() => seenBy(({ t }) => t.reduce(() => 1), given)).toThrow(/reduces t, which is empty/);
  });

  test('nearest gives an index for get', () => {
    const nearest = ({ grid }) => [grid.get(grid.nearest(1, 3.2, 6.9)), grid.nearest(1, 50, 50)];
    expect(seenBy(nearest)).toEqual([{ x: 3, y: 7 }, -1]);
    expect(() => seenBy(({ grid }) => grid.get(-1))).toThrow(/row 0 reads grid at index -1/);
  });

  test.each([
    [({ t }) => t.row(0), /uses t.row, but this table offers only get\(i\), length, for…of.*writable\(table/],
    [({ t }) => t.push({}), /uses t.push, .*writable\(table/],
    [({ t }) => t.columns.x[0], /uses t.columns, but this table offers only get\(i\)/],
    [({ t }) => t[0].x, /uses t\[0\], but this table offers only get\(i\)/],
    [({ grid }) => grid.row(0), /uses grid.row, but this nearby offers only .*writable\(nearby/],
    [({ grid }) => grid.within(1, 2, 3, 4), /calls grid.within\(1, 2, 3, 4\), but the grid has 2 dimensions/],
  ])('a mistake is told what is on offer: %s', (use, message) => expect(() => seenBy(use)).toThrow(message));

  test.each(['within', 'nearest'])('%s on a 3-D grid with no z names the call that was made', (method) => {
    const vec = ParallelVec.from({ ...Point, z: f32 }, [{ x: 0, y: 0, z: 0 }]);
    const deep = new Grid(vec, { position: ['x', 'y', 'z'], cellSize: 1 });
    deep.update();
    expect(() => seenBy(({ grid }) => grid[method](1, 2, 3), { t: points, grid: deep })).toThrow(
      `row 0 calls grid.${method}(1, 2, 3), but the grid has 3 dimensions`,
    );
  });

  test('the copy of a table that the rows overlap is freed', () => {
    const heap = new Heap();
    const vec = xs(count(50), { heap });
    const before = heap.stats().usedBytes;
    vectorize(X, { t: table(X) }, (p, { t }, k) => (p.x = t.get(49 - k).x), debug)(vec, { t: vec });
    expect([[...vec.columns.x], heap.stats().usedBytes]).toEqual([count(50).reverse(), before]);
  });
});
