// What cannot be compiled still runs, and says why.
import { createInstrumenter } from 'istanbul-lib-instrument';
import { array, boxed, f32, f64, Heap, i64, ParallelVec } from 'parallel-vec';
import { column, table, uses, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { backendThatRan } from '../support/backends.ts';
import { after, byHand, catchWarnings, withNames, written } from './support.ts';

const FIELDS = { x: f64 };
const ROWS = [0, 1, 2, 3, 4].map((x) => ({ x }));

function expectReason(body, options, reason, fields = FIELDS, rows = ROWS) {
  const warnings = catchWarnings();
  const step = vectorize(fields, {}, body, options);
  expect([step.backend, step.reason]).toEqual(['js', expect.stringMatching(reason)]);
  for (let call = 0; call < 2; call++) expect(after(step, fields, rows)).toEqual(byHand(body, rows));
  expect(step.backend).toBe('js');
  expect(warnings).toEqual([expect.stringContaining(step.reason)]);
  expect(() => vectorize(fields, {}, body, { ...options, strict: true })).toThrow(
    new TypeError(`vectorize${/^\w+$/.test(body.name) ? `(${body.name})` : ''}: ${step.reason}`),
  );
}

const factorial = uses(
  (n) => (n > 1 ? n * factorial(n - 1) : 1),
  () => [factorial],
);
class Backwards extends Array {
  *[Symbol.iterator]() {
    for (let k = this.length; k--; ) yield this[k];
  }
}

const OUTER = {
  factorial,
  bound: Math.max.bind(null, 2),
  parse: JSON.parse,
  sparse: new Array(3),
  odd: new Backwards(1, 2),
};

test.each([
  ['(p) => { p.x = factorial(p.x) }', /^`factorial\(n - 1\)` in factorial is a recursion .*; write it as a loop/],
  ['async (p) => { p.x++ }', /is async; use a plain function/],
  ['(p) => { p.x = bound(p.x) }', /^`bound\(p.x\)` is a bound or native function/],
  ['(p) => { p.x = parse(p.x) }', /^`parse\(p.x\)` is a bound or native function/],
  ['(p) => { try { p.x++ } finally { p.x *= 2 } }', /catches errors/],
  ['(p) => { p.x += p.y }', /^`p.x \+= p.y` uses undefined as a number; .*declare each field/],
  ['(p) => { const list = []; for (let k = 0; k < p.x; k++) list.push(k); p.x = -list.length }', /length is fixed/],
  ['(p) => { const list = []; for (let k = 0; k < p.x; k++) list[k] = 1; p.x = -list.length }', /length is fixed/],
  ['(p) => { const list = []; list[p.x] = 1; p.x = list.length }', /fills an empty array/],
  ['(p) => { sparse.forEach(() => p.x++) }', /an array that has holes/],
  ['(p) => { [1].concat(new Array(2)).forEach(() => p.x++) }', /an array that has holes/],
  ['(p) => { for (const x of odd) p.x = x }', /loops over what is no array/],
  ['(p) => { p.x = Array.prototype.map.call(new Uint8Array(1), () => 0.5)[0] }', /one kind of array on another/],
  ['(p) => { const list = new Float32Array(2); list.set([7], p.x / 4); p.x = list[0] }', /needs a whole number/],
  ["(p) => { const list = []; list['01'] = 1; p.x = list.length }", /set only its elements/],
  ['(p) => { p.x = [3, p.x].copyWithin(0, 1)[0] }', /calls a method that cannot be compiled; write a loop/],
])('%s runs as JavaScript, with a reason and one warning', (source, reason) => {
  expectReason(...withNames(source, OUTER), reason);
});

test.each([
  ['(p) => { var f = () => 2; { function f() { return 1 } } p.x = f() }', /assigns to a constant/],
  ['(p) => { { function isNaN() { return 5 } } p.x = +isNaN(1) }', /is also the name of a function in a block/],
  ['(p) => { p.x = function () { return this ? 1 : 2 }.call(0) }', /^`this` is not known here/],
])('so does %s, which means something else outside strict code', (source, reason) => {
  expectReason(new Function(`return ${source}`)(), {}, reason);
});

test('so do a bound body, and one that logs', () => {
  expectReason(written('(p) => { p.x++ }').bind(null), {}, /^the body is a bound or native function/);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const step = vectorize(FIELDS, {}, (p) => console.log(p.x));
  after(step, FIELDS, ROWS);
  expect([step.reason, log.mock.calls.flat()]).toEqual([
    expect.stringMatching(/^`console` .*debug: true/),
    [0, 1, 2, 3, 4],
  ]);
});

test('so does code that istanbul has instrumented', () => {
  const instrumenter = createInstrumenter({ coverageVariable: 'coverageOfOneBody' });
  onTestFinished(() => delete globalThis.coverageOfOneBody);
  const code = instrumenter.instrumentSync('var body = (p) => { if (p.x > 1) p.x = 9; };', 'body.js');
  expectReason(new Function(`${code}; return body`)(), {}, /is the counter of a coverage tool/);
});

test.each([
  ['i64', i64, '(p) => { p.v += p.v }', 2n ** 60n],
  ['boxed', boxed(), '(p) => { p.v += p.v }', 'ab'],
])('so does one that uses a field that is %s, though one that leaves it alone compiles', (kind, leaf, source, v) => {
  const [fields, rows] = [{ x: f64, v: leaf }, [{ x: 1, v }]];
  expectReason(written(source), {}, new RegExp(`is ${kind}`), fields, rows);
  const step = vectorize(fields, {}, (p) => void p.x++, { strict: true });
  expect(after(step, fields, rows)).toEqual([{ x: 2, v }]);
});

describe('an outer name that is not listed', () => {
  test('is named, with a remedy that works', () => {
    const [body, options] = withNames('(p) => { p.x -= GRAVITY }', { GRAVITY: 9.8 });
    expectReason(
      body,
      {},
      /^`GRAVITY` is an outer name that is not listed; add GRAVITY to uses, or build with parallel-vec\/plugin$/,
    );
    expect(vectorize(FIELDS, {}, body, options).reason).toBeUndefined();
  });

  test("in a helper is never taken from the body's list", () => {
    const helper = written('(x) => x * e', { e: 10 });
    const [body, options] = withNames('(p) => { p.x = helper(p.x) + e }', { helper, e: 3 });
    expectReason(body, options, /^`e` in helper .*declare it as uses\(helper, \(\) => \[e\]\)/);
    uses(helper, written('() => [e]', { e: 10 }));
    expect(vectorize(FIELDS, {}, body, options).reason).toBeUndefined();
  });

  test("is not taken for esbuild's helper that names functions", () => {
    const body = written("(p) => { run(() => p.x++, 'step') }", { run: (work) => work() });
    expectReason(body, {}, /add run to uses/);
  });

  test('is not taken for the member of a listed namespace that has the same name', async () => {
    const namespace = await import('data:text/javascript,export function shape(x) { return x + 1 }');
    const body = written('(p) => { p.x = shape(p.x) }', { shape: (x) => x * 10 });
    expectReason(body, { uses: () => [namespace] }, /^`shape` is an outer name that is not listed/);
  });

  test('cannot come from a list that is worked out', () => {
    const [body] = withNames('(p) => { p.x += K }', { K: 1 });
    expectReason(body, { uses: written('() => [...all]', { all: [1] }) }, /is no plain list of names/);
  });
});

describe('past a limit there is a reason', () => {
  /** Helpers that each call the one before, as `spell` says. */
  function tower(height, spell) {
    let top = (x) => x + 1;
    for (let k = 1; k < height; k++) top = uses(written(spell, { top }), written('() => [top]', { top }));
    return withNames('(p) => { p.x = top(p.x) }', { top });
  }
  const padded = (length) => [written(`(p) => { p.x++ /*${' '.repeat(length - 21)}*/ }`), {}];
  const picking = (length) => withNames(`(p) => { p.x = new Array(${length}).fill({ x: p.x + 1 })[p.x].x }`);

  test.each([
    ['characters of source', padded, 100_000, /has 100001 characters of source, and 100000 are allowed/],
    ['calls within calls', (depth) => tower(depth - 1, '(x) => top(x) + 1'), 32, /more than 32 calls deep/],
    ['elements', (length) => withNames(`(p) => { p.x = new Float64Array(${length}).length }`), 4096, /4097 elements/],
    [
      'loops',
      (count) => withNames(`(p) => { ${'for (let k = 0; k < p.x % 2; k++) p.x++;'.repeat(count)} }`),
      256,
      /more than 256 loops/,
    ],
    ['elements to pick from', picking, 64, /picks from more than 64 elements/],
  ])('%s', (_, make, limit, reason) => {
    expect(vectorize(FIELDS, {}, ...make(limit)).reason).toBeUndefined();
    expectReason(...make(limit + 1), reason);
  });

  // Each storey doubles the work.
  test.each([
    ['operations', 16, '(x) => top(top(x))', /more than 20000 operations/],
    ['steps', 30, '(x) => (top(0), top(0))', /more than 500000 steps/],
  ])('%s', (_, height, spell, reason) => {
    catchWarnings();
    expect(vectorize(FIELDS, {}, ...tower(height, spell)).reason).toMatch(reason);
  });

  test('elements of a field, bytes a row, and numbers in the uniforms', () => {
    catchWarnings();
    const first = (p) => void p.list[0]++;
    expect(vectorize({ list: array(f32, 256) }, {}, first).reason).toBeUndefined();
    expect(vectorize({ list: array(f32, 257) }, {}, first).reason).toMatch(/more than 256 elements/);
    const wide = (count) =>
      vectorize(new Array(count).fill(array(f64, 256)), {}, (p) => p.forEach((list) => void list[0]++));
    expect([wide(4).reason, wide(5).reason]).toEqual([undefined, expect.stringMatching(/10240 bytes a row, and 8192/)]);
    const taking = (count) => vectorize(FIELDS, { list: array(f32, count) }, (p, u) => (p.x = u.list[0]));
    expect([taking(4096).reason, taking(4097).reason]).toEqual([
      undefined,
      expect.stringMatching(/more than 4096 numbers/),
    ]);
  });

  test('compiled forms, of which those that were made go on working', () => {
    catchWarnings();
    const helpers = Array.from({ length: 17 }, (_, k) => written(`(x) => x + ${k}`));
    let [helper] = helpers;
    const step = vectorize(FIELDS, {}, (p) => (p.x = helper(p.x)), { uses: () => [helper] });
    const seen = [...helpers.keys(), 3].map((k) => {
      helper = helpers[k];
      expect(after(step, FIELDS, [{ x: 1 }])).toEqual([{ x: 1 + k }]);
      return step.reason;
    });
    expect(seen).toEqual([...new Array(16), expect.stringMatching(/16 sets of outer values/), undefined]);
  });
});

test('debug runs the function itself, wins over strict, and does not warn', () => {
  const warnings = catchWarnings();
  const seen = [];
  const step = vectorize(FIELDS, {}, (p) => void seen.push(p), { debug: true, strict: true });
  after(step, FIELDS, ROWS);
  expect([seen, step.backend, step.reason, warnings]).toEqual([ROWS, 'js', 'debug is set', []]);
});

test('a heap without wasm runs the function, and is refused at the call with strict', () => {
  const warnings = catchWarnings();
  const [plain, fast] = [new Heap({ backend: 'js' }), Heap.default].map((heap) =>
    ParallelVec.from(FIELDS, ROWS, { heap }),
  );
  const [step, strict] = [{}, { strict: true }].map((options) => vectorize(FIELDS, {}, (p) => void p.x++, options));
  expect(step.backend).toBeUndefined();
  for (const [vec, backend] of [
    [plain, 'js'],
    [fast, 'simd'],
    [plain, 'js'],
  ]) {
    expect([backendThatRan(() => step(vec, {})), step.backend]).toEqual([backend, backend]);
  }
  expect(warnings).toEqual([expect.stringContaining('needs WebAssembly SIMD')]);
  expect(() => strict(plain, {})).toThrow(/needs WebAssembly SIMD/);
  expect([...plain.columns.x]).toEqual([2, 3, 4, 5, 6]);
});

test.each([
  [() => vectorize(FIELDS, (p) => p.x), /body needs a function/],
  [() => vectorize(FIELDS, {}, () => {}, { uses: [1] }), /uses, as in \(\) => \[A, helper\], needs a function/],
  [() => vectorize(FIELDS, {}, () => {}, { use: () => [] }), /use\b/],
  [() => vectorize(FIELDS, {}, () => {}, { strict: 1 }), /strict must be true or false, got 1/],
  [() => vectorize(FIELDS, {}, () => {}, { reduce: { a: 'mean' } }), /must be 'sum', 'min' or 'max', got .mean/],
  [() => vectorize(FIELDS, {}, () => {}, { reduce: { ...new Array(65).fill('sum') } }), /64 totals, got 65/],
  [() => vectorize({ rows: table(FIELDS) }, {}, () => {}), /belongs among the uniforms/],
  [() => column(i64), /column needs .* got i64/],
  [() => uses(() => {}, [1]), /the list needs a function/],
])('a wrong definition is an error: %s', (define, message) => expect(define).toThrow(message));
