// What look-ups and long arrays compile to, and what `explain` says of it.
import { f32, f64, Grid, Heap, i32, ParallelVec, u8 } from 'parallel-vec';
import { column, nearby, table, vectorize, writable } from 'parallel-vec/vectorize';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backendThatRan, randomSource } from '../../support/backends.ts';
import { byHand, catchWarnings, expectAsInJs, withNames, written } from '../support.ts';

function explained(source, leaf = f32, w = 8, uniform = i32) {
  const step = vectorize({ v: leaf, at: i32 }, { t: column(leaf), w: uniform }, written(source), { strict: true });
  const [rows, other] = [64, 200].map((length) => {
    const vec = new ParallelVec({ v: leaf, at: i32 });
    vec.resize(length);
    return vec;
  });
  expect(backendThatRan(() => step(rows, { t: other.columns.v, w }))).toBe('simd');
  return step.explain();
}

test.each([
  ['t[i + w]', /Contiguous loads[^\n]*\n {2}`t\[i \+ w\]`/],
  ['t[Math.floor(i / w) * w + (i % w + 1) % w]', /Contiguous loads/],
  ['t[2 * i + 1]', /Strided loads/],
  ['t[Math.max(i - 1, 0)]', /turn out to be neighbours/],
  ['t[p.at]', /Gathers[^\n]*\n {2}`t\[p.at\]`/],
])('%s is explained as %s, with no arithmetic in f64', (lookup, kind) => {
  const text = explained(`(p, { t, w }, i) => { p.v = ${lookup} }`);
  expect(text).toMatch(kind);
  expect(text.match(/Contiguous|Strided|neighbours|Gathers|f64|copied/g)).toHaveLength(1);
});

test('explain names arithmetic in f64, copied tables, large loops and failed speculations', () => {
  expect(explained('(p, { w }) => { p.v = p.v * w + 1 }', f32, 0.1, f64)).toMatch(/in f64.*\n {2}`p.v \* w`/);
  expect(explained('(p, { t, w }, i) => { p.v = t[i + 2 * w] + t[Math.floor(i + w)] }', f32, 0.5, f64)).toMatch(
    /had a fraction/,
  );
  expect(explained('(p, { t, w }, i) => { p.v = t[i % w] }', f32, 3)).toMatch(/too small to split/);
  const blur = '(p, { t, w }, i) => { p.v = (t[i] + w * t[i + 1]) >> 2 }';
  expect([explained(blur, u8, 3), explained(blur, u8, 300)]).toEqual([
    expect.stringMatching(/16-bit lanes/),
    expect.stringMatching(/did not fit 16 bits/),
  ]);
  const loop = '(p) => { const a = [{ x: p.v }]; for (let k = 0; k < 60; k++) p.v += Math.exp(a[k & 0].x + k) }';
  expect(explained(loop)).toMatch(/`for \(let k = 0; k < 60.* is unrolled 60 times/);

  const shift = vectorize({ v: f32 }, { from: column(f32) }, (p, { from }, i) => {
    p.v += from[i];
  });
  shift(ParallelVec.from({ v: f32 }, [{ v: 1 }]), { from: Float32Array.of(1) });
  expect(shift.explain()).toMatch(/from is copied/);
});

test('an index whose terms cancel, or wrap around 32 bits, is what JavaScript makes it', () => {
  const step = vectorize({ v: f32 }, { t: column(f32), a: f64, b: f64 }, (p, { t, a, b }, i) => {
    p.v = t[i + a + b];
  });
  const rows = ParallelVec.fromColumns({ v: f32 }, { v: [0, 0, 0, 0, 0] });
  const t = Float32Array.of(1, 2, 3, 4, 5, 6);
  for (const [a, b] of [
    [2 ** 40, 1 - 2 ** 40],
    [0.5, 0.5],
    [2 ** 60, -(2 ** 60)],
  ]) {
    step(rows, { t, a, b });
    expect([...rows.columns.v]).toEqual([0, 1, 2, 3, 4].map((i) => t[i + a + b]));
  }
  expect(() => step(rows, { t, a: 2 ** 32, b: 0 })).toThrow(/row 0 reads t at index 4294967296/);
});

test('a body that looks up the large vector that it writes does not make a memory on each call', () => {
  const Row = { x: f64 };
  const step = vectorize(Row, { all: table(Row) }, (p, { all }, i) => {
    p.x = all.get(i > 0 ? i - 1 : 0).x + 1;
  });
  const rows = new ParallelVec(Row, { heap: new Heap() });
  rows.resize(4.3e6);
  step(rows, { all: rows });
  const memories = vi.spyOn(WebAssembly, 'Memory');
  onTestFinished(() => memories.mockRestore());
  for (let call = 0; call < 3; call++) step(rows, { all: rows });
  expect([memories.mock.calls.length, rows.get(4.2e6).x]).toEqual([0, 4]);
});

test.each([31, 32, 200])('a shift register of %i numbers compiles', (TAPS) => {
  const source = `(p) => { const past = new Array(TAPS).fill(0);
    for (let j = 0; j < p.n; j++) { for (let k = TAPS - 1; k > 0; k--) past[k] = past[k - 1]; past[0] = p.x * j }
    p.x = past[TAPS - 1] }`;
  expectAsInJs(
    { x: f64, n: i32 },
    [3, 33, 250].map((n) => ({ x: 1.5, n })),
    source,
    { TAPS },
  );
});

test('loops over a long array stay loops, so the code is no larger for a longer one', () => {
  const source = `(p) => { const worth = new Array(N).fill(0);
    for (let k = 0; k < N; k++) worth[k] = Math.max(0, p.x - k);
    for (let level = N - 1; level > 0; level--) for (let k = 0; k < level; k++) worth[k] = (worth[k] + worth[k + 1]) / 2;
    p.x = worth[0] }`;
  const sizes = [80, 4096].map((N) => {
    const [body, options] = withNames(source, { N });
    const step = vectorize({ x: f64 }, {}, body, { ...options, strict: true });
    const rows = ParallelVec.from({ x: f64 }, [{ x: N / 2 }]);
    step(rows);
    expect(rows.toArray()).toEqual(byHand(body, [{ x: N / 2 }]));
    return step.explain({ ir: true }).split('After').at(-1).split('\n').length;
  });
  expect(sizes[0]).toBeLessThan(100);
  expect(sizes[1]).toBe(sizes[0]);
});

test("nearest gives what the grid's own gives", () => {
  const random = randomSource(3);
  const Point = { x: f32, y: f32, z: f32 };
  const at = () => ({ x: Math.floor(12 * random()), y: Math.floor(12 * random()), z: Math.floor(3 * random()) });
  const grid = new Grid(ParallelVec.from(Point, Array.from({ length: 90 }, at)), {
    position: ['x', 'y', 'z'],
    cellSize: 2,
  });
  grid.update();
  const rows = ParallelVec.from(
    { ...Point, found: i32 },
    Array.from({ length: 99 }, () => ({ ...at(), found: 0 })),
  );
  const find = (p, { grid }) => {
    p.found = grid.nearest(1.5, p.x, p.y, p.z);
  };
  vectorize(rows.schema, { grid: nearby(Point) }, find, { strict: true })(rows, { grid });
  expect([...rows.columns.found]).toEqual(rows.toArray().map(({ x, y, z }) => grid.nearest(1.5, x, y, z)));
  expect(rows.columns.found).toContain(-1);
});

test('a field that is written in the rows and read through a writable shows the earlier rows, as JavaScript', () => {
  catchWarnings();
  const Row = { x: f64 };
  const sums = (p, { all }, i) => {
    if (i > 0) p.x += all.get(i - 1).x;
    if (i === 2) all.push({ x: p.x });
  };
  const step = vectorize(Row, { all: writable(table(Row)) }, sums);
  const rows = ParallelVec.fromColumns(Row, { x: [1, 1, 1, 1, 1] });
  step(rows, { all: rows });
  expect([[...rows.columns.x], step.backend]).toEqual([[1, 2, 3, 4, 5, 3], 'js']);
});
