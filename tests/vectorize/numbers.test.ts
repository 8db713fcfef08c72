// Where f32 is not enough: what the default keeps exact, `precision: 'f64'`, `checkFinite`, and loops that never end.
import { array, f32, f64, Grid, i32, ParallelVec, u8, u32 } from 'parallel-vec';
import { fract } from 'parallel-vec/math';
import { nearby, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { after, byHand, MODES, withNames, written } from './support.ts';

const ARRAYS = { f32: Float32Array, f64: Float64Array, i32: Int32Array, u8: Uint8Array, u32: Uint32Array };

/** Rows with these columns, and 0 in the other fields. */
function rowsOf(fields, columns) {
  const [{ length }] = Object.values(columns);
  return Array.from({ length }, (_, i) =>
    stored(fields, Object.fromEntries(Object.keys(fields).map((key) => [key, columns[key]?.[i] ?? 0]))),
  );
}

function stored(fields, row) {
  return Object.fromEntries(Object.entries(row).map(([key, value]) => [key, ARRAYS[fields[key].kind].of(value)[0]]));
}

function compiled(fields, statements, options = {}, outer = {}) {
  const [body, names] = withNames(`(p, _, index) => { ${statements} }`, outer);
  return [vectorize(fields, {}, body, { ...names, strict: true, ...options }), body];
}

/** Asserts that the compiled statements store what JavaScript does, and returns the rows. */
function expectExact(fields, columns, statements, options, outer) {
  const [step, body] = compiled(fields, statements, options, outer);
  const rows = rowsOf(fields, columns);
  const actual = after(step, fields, rows);
  expect(actual).toEqual(byHand(body, rows).map((row) => stored(fields, row)));
  expect(step.backend).toBe('simd');
  return actual;
}

describe('by default', () => {
  test.each([
    [f64, 'const s = new Float32Array([p.x]); p.o = s[0] + 1e9 - 1e9'],
    [f64, 'p.o = Math.fround(p.x) + 1e9 - 1e9'],
    [f64, 'const s = new Float32Array(2); s[index & 1] = p.x; p.o = s[0] + 1e9 - 1e9'],
    [f32, 'const s = new Float64Array([p.x]); p.o = s[0] + 1e9 - 1e9'],
    [f32, 'const s = Float64Array.of(1e9); s[0] += p.x; p.o = s[0] - 1e9'],
    [f32, 'const s = Float64Array.of(1, 0); p.o = s[0] * p.x + 1e9 - 1e9'],
    [f32, 'p.o = Math.fround(OUTER[index]) + 1e9 - 1e9'],
  ])('a store in a typed array does not narrow later arithmetic: %s, %s', (x, statements) => {
    const outer = { OUTER: new Float64Array(8).fill(1.5) };
    expect(expectExact({ x, o: f64 }, { x: [1.5] }, statements, {}, outer)[0].o).toBe(1.5);
  });

  test('a 24-bit fraction needs no f64, and Math.fround of an integer keeps all that follows in f32', () => {
    const fields = { n: u32, o: f32 };
    const usesF64 = (expression) => {
      const [step] = compiled(fields, `p.o = ${expression}`);
      after(step, fields, [{ n: 1, o: 0 }]);
      return step.explain().includes('in f64');
    };
    expect(usesF64('((p.n >>> 8) / 2 ** 24) * 2 - 1')).toBe(false);
    expect(usesF64('p.n / 2 ** 32')).toBe(false);
    expect(usesF64('Math.sin(((p.n >>> 8) / 2 ** 24) * Math.PI)')).toBe(true);
    expect(usesF64('Math.sin(Math.fround((p.n >>> 8) / 2 ** 24) * Math.PI)')).toBe(false);
  });

  test.each([
    'x / (Math.abs(x) + 1e-100)',
    'x / (x || Number.MIN_VALUE)',
    'Number.MAX_VALUE * x',
    'x / Math.max(Math.abs(x), 1e-60)',
    '(x * 1e-42) * 1e42',
    'Math.floor(Math.min(x, 1 - 1e-9) * 4)',
    'Math.log(1 + Number.EPSILON - Math.min(x, 1)) > -Infinity',
    '(x < 1e-100) + 2 * (x <= -1e-100) + 4 * (x > 1 - 1e-9) + 8 * (x === 1e-100) + 16 * (1 + 1e-9 <= x)',
    'x * (index < 9 ? 1e200 : 1) / 1e200',
  ])('a constant that f32 would turn into 0, an infinity or a whole number is kept: %s', (expression) => {
    expectExact({ x: f32, o: f32 }, { x: [0, 1, -1, 0.5] }, `const { x } = p; p.o = ${expression}`);
  });

  const LARGE = {
    o: [1700000001, 100000001, 16777217, 16777215, 4294967295, 8388609, 100001, 7, 16777217],
    x: [0, 1, -1, 2, 0, 0.75, 1001, 0.5, 16777216],
  };

  test.each([
    'p.o += p.x',
    'p.o += Math.sign(p.x)',
    'p.d = p.o + Math.sign(p.x)',
    'p.d = p.o - p.x',
    'p.o = p.o - p.x * 2 + 1',
    'p.o *= p.x',
    'p.o = (p.o + p.x) * 1001',
    'p.o = Math.max(0, Math.round(p.o - p.x))',
    'p.o = Math.abs(-(p.o + p.x)) >>> 1',
    'p.o = p.o / 2 + p.x',
    'p.b = (p.o + p.x) % 7',
    'if (p.x >= 0) p.o += p.x',
    'p.o = p.x > 0 ? p.o + p.x : p.o - p.x',
    'for (let k = 0; k < 3; k++) p.o -= p.x',
    'for (let k = 0; k <= index; k++) p.o -= p.x',
    'for (let k = 0; k < 100; k++) if (k === index) { p.o += p.x; break; }',
    'const id = p.o; for (let k = 0; k <= index; k++) p.d += id + p.x',
    'const id = p.o; for (let k = 0; k <= index; k++) p.o += Math.max(id, p.x)',
    'p.o = Uint32Array.of(p.o + p.x)[0]',
    'p.o = p.x + 1700000001',
    'p.b = p.o === p.x',
    'p.b = p.o + p.x !== p.o',
    'p.b = p.x === 16777217',
  ])('whole numbers stay exact on the way to an integer field or an equality: %s', (statements) => {
    expectExact({ o: u32, x: f32, b: u8, d: f64 }, LARGE, statements);
  });

  test('a number that was clamped to a small bound still equals it', () => {
    const statements = 'const most = (p.o + 1) / 10; p.b = Math.min(p.x, most) === most';
    expectExact({ o: u32, x: f32, b: u8 }, { o: [0, 2], x: [1, 0] }, statements);
  });

  test.each([
    [2e19, 1e30],
    [2e19, 1e20],
    [2e20, 1e20],
    [1e-25, 1e-23],
    [1e-23, 1e-25],
    [0, 1e-30],
    [1, 1e30],
    [Infinity, 3e38],
  ])('within(%d) of a row at %d finds what the grid finds', (r, x) => {
    const Row = { x: f32, y: f32, n: u32 };
    for (const radius of ['r', String(Math.fround(r))]) {
      const body = written(`(p, { grid, r }) => { for (const _ of grid.within(${radius}, p.x, p.y)) p.n++ }`);
      const count = vectorize(Row, { grid: nearby(Row), r: f32 }, body, { strict: true });
      const rows = ParallelVec.from(Row, rowsOf(Row, { x: [0, x] }));
      const grid = new Grid(rows, { position: ['x', 'y'], cellSize: 1 });
      grid.update();
      count(rows, { grid, r });
      expect([...rows.columns.n]).toEqual(rows.toArray().map((p) => grid.within(r, p.x, p.y).length));
    }
  });
});

describe("with precision: 'f64'", () => {
  const options = { precision: 'f64' };
  const fields = { x: f32, o: f32 };

  test('the traps of f32 give what JavaScript gives', () => {
    expect(expectExact(fields, { x: [1] }, 'p.o = (1.7e12 + p.x * 1000) % 60000', options)[0].o).toBe(21000);
    expectExact(fields, { x: [1, 2, 30] }, 'p.o = fract(Math.sin(p.x) * 43758.5453)', options, { fract });
    const dot = 'const n = Math.sqrt(p.x * p.x + 9), a = p.x / n, b = 3 / n; p.o = a * a + b * b - 1';
    expectExact(fields, { x: Array.from({ length: 40 }, (_, k) => k) }, dot, options);
  });

  test('a field is rounded only when the row is stored', () => {
    expect(expectExact(fields, { x: [1.5] }, 'p.x += 1e9; p.o = p.x - 1e9', options)[0].o).toBe(1.5);
  });

  test('Math.random() is not rounded to f32 by what follows', () => {
    const [step] = compiled(fields, 'p.o = Math.random() + 1e9 - 1e9', options);
    expect(new Set(after(step, fields, rowsOf(fields, { x: [0, 0, 0, 0] })).map(({ o }) => o)).size).toBeGreaterThan(1);
  });
});

describe('a loop that f32 keeps from ending', () => {
  const fields = { x: f32, n: u32 };
  const root = written('(x) => { let r = x; while (Math.abs(r * r - x) > 1e-10) r = (r + x / r) / 2; return r }');

  // Each has a value that f32 cannot finish with, after five that it can.
  test.each([
    [1, 2, 'let r = p.x; while (Math.abs(r * r - p.x) > 1e-10) { r = (r + p.x / r) / 2; p.n++ }'],
    [1, 2, 'p.x = root(p.x)'],
    [1, 2, 'for (let k = 0; k <= index; k++) p.x = root(p.x)'],
    [1, 2e7, 'for (let x = p.x - 1; x <= p.x + 1; x++) p.n++'],
    [1, 2e7, 'let x = p.x, end = x + 4; do { x += 0.75; p.n++ } while (x < end)'],
    [0, 2 ** 24, 'let x = p.x, step = 3; while (true) { x += step; step = -step; if (x === p.x + 3 && x % 2) break }'],
    [0, 1e30, 'let x = p.x; while (!(x < 1)) x = (x * x) / (x * 4)'],
    [1, 2 ** 40, 'let x = p.x, k = 0; while (x < p.x + 2 ** 17 && x - p.x < 5) x += 1 + 1 / ++k'],
  ])('is an error that names the row, and ends with the remedy: %d, %d, %s', (good, bad, statements) => {
    const columns = { x: [good, good, good, good, good, bad] };
    const [step] = compiled(fields, statements, {}, { root });
    expect(() => after(step, fields, rowsOf(fields, columns))).toThrow(/row 5 .*precision: 'f64'/);
    expectExact(fields, columns, statements, { precision: 'f64' }, { root });
  });

  test.each([
    [false, 'for (let k = 0; k < p.n && p.x < 9; k++) p.x *= 2'],
    [false, 'for (let k = 0; ; p.x *= 2) if (p.x > 9 || ++k > 100) break'],
    [false, 'for (let k = Math.floor(p.x); k <= p.x + 3; k++) p.n++'],
    [true, 'while (p.x < 9) p.x *= 2'],
  ])('is looked for only where no counter bounds the loop: %s, %s', (isWatched, statements) => {
    const [step] = compiled(fields, statements);
    after(step, fields, [{ x: 1, n: 5 }]);
    // The graph then has the limit on iterations among its constants.
    expect(step.explain({ ir: true }).includes(String(2 ** 25))).toBe(isWatched);
  });

  test.each([
    'for (let x = p.x; x < 100000; x++) p.n++',
    'let k = 0, least = p.x; while (k * k < least * 1e8) least = Math.min(least, 5 + k++); p.n = k',
    'let r = p.x; for (let k = 0; k < 1000 && Math.abs(r * r - 2) > 1e-30; k++) { r = (r + 2 / r) / 2; p.n++ }',
  ])('is told from one that is merely long: %s', (statements) => expectExact(fields, { x: [1, 2, 3] }, statements));
});

test.each([
  'let n = 0; for (let i = 0; i < p.limit; i++) if (i & 1) n++; p.o = n',
  'let n = 5; for (let i = p.limit & 255; i > 0; i -= 2) n -= i; p.o = n',
  'let n = 2147483600; for (let i = 0; i < (p.limit & 255); i++) n += 100; p.o = n',
  'let n = 4294967290; for (let i = 0; i < p.limit; i++) n++; p.o = n',
  'let i = 0, n = 0; while (i < n + 5) { if (++i < p.limit) n++ } p.o = n',
  'let i = 0; for (; i <= p.limit; i++) p.o += i; p.o += i',
])('counters keep their values at the edges of 32 bits: %s', (statements) => {
  expectExact({ limit: i32, o: f64 }, { limit: [0, 1, 200, -3, 255] }, statements);
});

test('a count stays in i32 where another counter bounds its loop', () => {
  const fields = { limit: i32, o: i32 };
  const [step] = compiled(fields, 'let n = 0; for (let i = 0; i < p.limit; i++) if (i & 1) n++; p.o = n > 2');
  expect(after(step, fields, [{ limit: 6, o: 0 }])[0].o).toBe(1);
  expect(step.explain()).not.toContain('f64');
});

test.each(['p.k & 1', 'p.k & 4', '!(p.k & 2)', 'p.k & 3', 'p.k & -2147483648', 'p.k & 0', 'p.k > 2', 'p.x < 1'])(
  'a choice of sign by %s keeps zeros and NaN',
  (condition) => {
    const columns = { k: [0, 1, 2, 3, 4, 7, -1, -8], x: [0, 0, -0, 1.5, -2, Number.NaN, Infinity, 3] };
    const statements = `p.a = ${condition} ? -p.x : p.x; p.b = ${condition} ? p.x : -p.x`;
    expectExact({ k: i32, x: f32, a: f32, b: f32 }, columns, statements);
  },
);

test.each([Array, Int32Array, Uint32Array])(
  'an outer %o of integers may outgrow its range, again and again',
  (Kind) => {
    const T = Kind.from({ length: 16 }, (_, k) => (5 * k) % 8);
    const fields = { k: u8, o: f64 };
    const [step, body] = compiled(fields, 'p.o = (T[T[p.k & 7] + 1] ?? -7) + T[p.k & 15] * 3', {}, { T });
    const rows = rowsOf(fields, { k: [0, 1, 2, 3, 4, 5] });
    for (let bits = 0; bits < 64; bits++) {
      T[3] = bits < 32 ? 2 ** bits - 1 : -(2 ** (bits - 32));
      expect(after(step, fields, rows)).toEqual(byHand(body, rows));
    }
  },
);

describe.each(MODES)('checkFinite on the $backend back end', ({ mode }) => {
  const options = { ...mode, checkFinite: true };
  const fields = { x: f32, o: f32, n: i32, d: f64 };
  const run = (statements, columns) => after(compiled(fields, statements, options)[0], fields, rowsOf(fields, columns));

  test.each([
    ['p.o = p.x / p.x', /row 5 .*NaN.*\bo\b/],
    ['p.d = -1 / p.x', /row 5 .*-Infinity.*\bd\b/],
    ['p.o = 1e39 * (1 - p.x)', /row 5 .*Infinity.*\bo\b/],
    ['for (let k = 0; k <= index; k++) p.o += 1 / p.x', /row 5 .*Infinity.*\bo\b/],
  ])('names the row and the field: %s', (statements, message) => {
    const call = () => run(statements, { x: [1, 1, 1, 1, 1, 0, 0] });
    expect(call).toThrow(RangeError);
    expect(call).toThrow(message);
  });

  test.each([
    'if (p.x > 0) p.o = 1 / p.x',
    'if (p.x > 0) p.o -= 2',
    'if (p.x > 0) p.o = p.d',
    'for (let k = 0; k < p.x; k++) p.o += 1',
    'p.d = 1 / (1 / p.x)',
    'p.n = 1 / p.x',
  ])('lets pass what is not stored: %s', (statements) => {
    const rows = run(statements, { x: [0, 0, 2], o: [Infinity, Number.NaN, 1] });
    expect(rows.slice(0, 2).map(({ o }) => o)).toEqual([Infinity, Number.NaN]);
  });

  test('names a nested array, and leaves the row as it was', () => {
    const nested = { body: { v: array(f32, 3) } };
    const vec = ParallelVec.from(nested, [{ body: { v: [1, 0, 2] } }]);
    const [step] = compiled(nested, 'p.body.v = p.body.v.map((c) => 1 / c)', options);
    expect(() => step(vec)).toThrow(/row 0 .*body\.v/);
    expect([...vec.get(0).body.v]).toEqual([1, 0, 2]);
  });
});

test('checkFinite finds a NaN that only f32 makes', () => {
  const fields = { x: f32 };
  const [step] = compiled(fields, 'p.x = (p.x * p.x) / (p.x * p.x)', { checkFinite: true });
  expect(() => after(step, fields, [{ x: 1 }, { x: 1e30 }])).toThrow('row 1 stores NaN in field x');
});
