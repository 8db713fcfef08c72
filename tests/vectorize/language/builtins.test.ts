// Strings, `throw`, recursion and the everyday built-ins, against the same code run as JavaScript.
import { f32, f64, Grid, ParallelVec } from 'parallel-vec';
import { column, nearby, table, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { after, byHand, catchWarnings, written } from '../support.ts';
import { expectCompiles, FIELDS, load, ROWS } from './module.ts';

/** Code that shows every element of an array, and their order, in one number. */
const digest = (list) => `p.out = ${list}.reduce((sum, n) => sum * 3 + n, 1)`;

test.each([
  "const order = p.x > 1 ? 'XYZ' : 'ZYX'; switch (order) { case 'XYZ': p.out = 1; break; case 'ZYX': p.out = 2 }",
  "const axis = p.x > 1 ? 'x' : 'y'; p[axis] += 5; p.out = p[axis]",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the source of a template
  "const o = { m11: p.x, m12: p.y }; for (let k = 1; k < 3; k++) p.out += o['m' + 1 + k] * o[`m1${k}`]",
  "let s = 'a'; for (let k = 0; k < p.x; k++) s = s === 'a' ? 'b' : 'a'; p.out = +(s < 'b') + s.length + s.charCodeAt(0)",
  "for (const c of 'x,y'.toUpperCase().split(',')) p.out += p[c.toLowerCase()] + 'XY'.indexOf(c)",
  "const label = 'row ' + p.x; const o = { label, n: p.y }; p.out = { ...o }.n",
  "p.out = +('' || '2') * p.x + ('3' == p.x) + ('3' === p.x) + parseInt('12px') + (typeof p).length + +(typeof p.x === typeof 1)",
  "for (const key in { x: 0, y: 0 }) p.out += p[key] + ('x' in p) + ('z' in p) + (1 in [0]) + p.hasOwnProperty(key)",
  'for (const [key, n] of Object.entries(Object.freeze({ b: p.x, 1: p.y }))) p.out = p.out * 2 + n + key.charCodeAt(0)',
  'p.out = Object.is(p.x * 0, -0) + Object.values(Object.fromEntries([["a", p.x]]))[0] + (p.x.isVector3 ?? 4)',
  "p.out = p['xyx'[p.y]]",
  'p.out = { 0: 5, 2: p.x }[p.y] ?? -1',
  'const fbm = (x, n) => (n === 0 ? 0 : x + fbm(x / 2, n - 1)); p.out = fbm(p.x, 5)',
  'function sum() { let n = 0; for (let k = 0; k < arguments.length; k++) n += arguments[k]; return n } p.out = sum.bind(null, 1)(p.x, p.y)',
  'let a = [p.x, 1]; while (a[0] < 9) a = a.map((c) => c + 1); p.out = a[0] * a[1]',
  digest('[1, 2, 3, 4].fill(p.x, 1).fill(7, -2, -1).fill(9, p.y, p.x)'),
  'const a = [1, 2, 1, 0]; p.out = a.indexOf(1, p.x) + 9 * a.includes(p.y, -2) + 99 * a.lastIndexOf(1, p.x) + a.lastIndexOf(p.y)',
  digest('[3, p.x, p.y, 1].sort((a, b) => a - b).reverse()'),
  digest('new Float64Array([3, p.x, p.y]).toSorted().toReversed()'),
  digest('[1, p.x, 2, p.y].filter((n) => n > 1).map((n) => n + 1)'),
  `const a = []; if (p.x > 1) a.push(p.x); if (p.y > 0) a.push(p.y, 4); ${digest('a')} + a.length + (a[2] ?? 50)`,
  `const a = [1, p.x, 3, 4]; a.unshift(a.pop(), a.shift()); a.push(...a.splice(1, 2, p.y)); ${digest('a')}`,
  digest('[[p.x], [1, [2]]].flat(2).flatMap((n) => [n, p.y])'),
  'p.out = [1, 2, 3].reduceRight((a, n) => a * p.x + n) + [1, 2, 3].findLastIndex((n) => n < p.x) + [p.x].some(isNaN)',
  '[1, 2].forEach(function (n) { this.out += n * this.x }, p)',
])('%s', (code) => expectCompiles(`(p) => { ${code} }`));

test('a Map and a Set from outside can be searched, and each call sees what they hold', () => {
  const { body, list, values } = load(`const speeds = new Map([[0, 2], ['run', 4]]), odd = new Set([1]);
    (p) => { p.out = (speeds.get(p.y) ?? 9) + 10 * speeds.get('run') + 100 * odd.has(p.x) }`);
  const step = vectorize(FIELDS, {}, body, { uses: list, strict: true });
  for (const change of [
    () => {},
    () => values.speeds.set(2, 7),
    () => values.odd.add(3),
    () => values.speeds.set('run', 1),
  ]) {
    change();
    expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
  }
});

test('console and Date are no reason to refuse where constants rule them out', () => {
  catchWarnings();
  const { body, list, values } = load(
    'const config = { debug: false }; (p) => { if (config.debug && p.x > 99) console.log(Date.now()); p.out = 1 }',
  );
  const step = vectorize(FIELDS, {}, body, { uses: list });
  const backends = [false, true, false].map((debug) => {
    values.config.debug = debug;
    after(step, FIELDS, ROWS);
    return step.backend;
  });
  expect(backends).toEqual(['simd', 'js', 'simd']);
});

test('an outer string is followed where it matters, and may change freely where it does not', () => {
  const { body, list, values } = load(
    "const o = { axis: 'x', name: '' }; (p) => { const { axis, name } = o; p.out = p[{ axis, name }.axis] }",
  );
  const step = vectorize(FIELDS, {}, body, { uses: list, strict: true });
  for (let k = 0; k < 40; k++) {
    Object.assign(values.o, { axis: 'xy'[k % 2], name: `frame ${k}` });
    expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
  }
});

test('an outer array of objects that come and go keeps compiling', () => {
  const { body, list, values } = load('const blasts = []; (p) => { for (const b of blasts) p.x += b.r }');
  const step = vectorize(FIELDS, {}, body, { uses: list, strict: true });
  for (let k = 0; k < 120; k++) {
    if (k % 2 === 0 || (k > 40 && k < 100)) values.blasts.push({ r: k / 4 });
    else values.blasts.pop();
    expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
  }
});

describe('a row that reaches a throw makes the call throw', () => {
  function errorOf(source) {
    const { body, list, values } = load(source);
    const step = vectorize(FIELDS, {}, body, { uses: list, strict: true });
    const passing = ROWS.filter(({ x }) => x !== 7);
    expect(after(step, FIELDS, passing)).toEqual(byHand(body, passing));
    try {
      after(step, FIELDS, ROWS);
    } catch (error) {
      return [error, values];
    }
    return [];
  }

  test.each([
    ["(p) => { if (p.x > 5) throw new RangeError('too ' + 'far'); p.out = 1 }", RangeError, 'throws: too far'],
    ["(p) => { if (p.x > 5) throw TypeError('at ' + p.x.toFixed(1)) }", TypeError, 'reaches `throw TypeError('],
    ["(p) => { for (let k = 0; k < p.x; k++) { if (k > 4) throw 'long'; p.out++ } }", Error, 'throws: long'],
    [
      'function fail(m) { throw new TypeError(m) } (p) => { const v = p.x < 5 ? { n: 1 } : fail("no"); p.out = v.n }',
      TypeError,
      'throws: no',
    ],
    [
      'function check(x) { if (x > 5) throw new Error("first") } (p) => { check(p.x); while (p.x > 5) {} if (p.x > 6) throw new Error("second") }',
      Error,
      'throws: first',
    ],
  ])('%s', (source, type, message) => {
    const [error] = errorOf(source);
    expect([error.constructor, error.message]).toEqual([type, expect.stringContaining(`vectorize: row 5 ${message}`)]);
  });

  test("with a class of the user's own", () => {
    const [error, { Far }] = errorOf(
      "class Far extends Error { constructor(m) { super(m); this.name = 'Far' } } (p) => { if (p.x > 5) throw new Far('gone') }",
    );
    expect([error instanceof Far, String(error)]).toEqual([true, 'Far: vectorize: row 5 throws: gone']);
  });
});

test('a missing element of an outer array is named, with its index', () => {
  const { body, list } = load('const STATS = [{ speed: 1 }, { speed: 2 }]; (p) => { p.out = STATS[p.y].speed }');
  const step = vectorize(FIELDS, {}, body, { uses: list, strict: true });
  expect(() => after(step, FIELDS, ROWS)).toThrow('row 1 uses a property of STATS[2], which is undefined');
});

describe.each([
  ['a table', 'u.all', (_, others) => others],
  ['a column', 'u.xs', (_, others) => others.map(({ x }) => x)],
  [
    'the rows within a radius',
    'u.near.within(1.5, p.x, p.y)',
    (p, others) => others.filter((o) => Math.hypot(o.x - p.x, o.y - p.y) <= 1.5),
  ],
])('the array methods of %s', (_, rows, listFor) => {
  const Point = { x: f32, y: f32 };
  test.each([
    'p.out = (ROWS.find((o) => X === 2) ?? 9) === 9',
    'const o = ROWS.find((o) => X === 1); p.out = o === undefined ? -1 : X',
    'p.out = ROWS.some((o) => X > p.x) + 2 * ROWS.every((o) => X >= p.x)',
    'ROWS.forEach((o, k) => { p.out += X + k })',
    'p.out = ROWS.reduce((sum, o) => sum + X, 0.5)',
    'const o = ROWS.reduce((a, o) => (X > (a.x ?? a) ? o : a)); p.out = X',
  ])('%s', (code) => {
    const spell = (list) => written(`(p, u) => { ${code.replaceAll('ROWS', list).replaceAll('X', '(o.x ?? o)')} }`);
    const others = ROWS.map(({ x, y }) => ({ x, y }));
    const all = ParallelVec.from(Point, others);
    const near = new Grid(all, { position: ['x', 'y'], cellSize: 2 });
    near.update();
    const step = vectorize(FIELDS, { all: table(Point), xs: column(f64), near: nearby(Point) }, spell(rows), {
      strict: true,
    });
    const got = after(step, FIELDS, ROWS, { all, near, xs: Float64Array.from(others, ({ x }) => x) });
    const wanted = ROWS.flatMap((p) => byHand(spell('u.list'), [p], { list: listFor(p, others) }));
    expect(got).toEqual(wanted.map((p) => ({ ...p, out: +p.out })));
  });
});
