// What a body means. The oracle is the function itself.
import { vec3 } from 'gl-matrix';
import { array, bool, f32, f64, i8, i32, ParallelVec, u8, u16, u32 } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import { describe, expect, test } from 'vitest';
import { after, expectAsInJs, MODES, written } from './support.ts';

const FIELDS = { a: f64, b: f64, n: i32, m: i32, on: bool, out: f64, list: array(f64, 3), pos: { x: f64, y: f64 } };
const ROWS = [-7, 7, 0, 1, 2.5, -0.5, Number.NaN, 32, 3].map((a, k) => ({
  a,
  b: 4 - k,
  n: a | 0,
  m: [3, 2, 5][k % 3],
  on: k % 2 === 0,
  out: 0,
  list: [k, 1.5, -k],
  pos: { x: k, y: -1 },
}));

test.each([
  'p=>{p.on&&(p.a=p.b),p.n>0||(p.out=1,p.b++)}',
  'p=>{p.on=p.a>0?!0:!1,p.out=p.list[5]===void 0?1:2}',
  'function($,_,e){for(var t=0;t<3;t++)var r=$.list[t];$.out=r+t+e;for(t=$.m;t--;)r+=t;$.a=r,$.b=n===void 0;var n;$.b=+$.b}',
  'p=>{var e,t;p.out=null!=(t=null==(e=p.on?p.pos:null)?void 0:e.x)?t:9}',
  'p=>{e:for(let t=0;;t++)for(let n=0;n<t;n++){if(n>p.m)break e;if(n&1)continue e;if(t>9)break e;p.out+=n+t}}',
  'p=>{p.out=typeof p.q>"u"?1:2}',
  'p=>{p[`out`]=typeof p.pos==`object`&&`number`!=typeof p.on&&typeof p.a<`u`?1:2}',
])('minified code compiles: %s', (source) => expectAsInJs(FIELDS, ROWS, source));

test.each([
  '(p) => { const K = 5; p.out = K }',
  '(p) => { { let K = p.a; K++; p.b = K } p.out = K }',
  '(p) => { p.out = ((K) => K * 2)(p.a) + K }',
  '(p) => { p.out = K ?? 3; var K = 4 }',
  '(p) => { for (let K = 0; K < 2; K++) p.a += K; p.out = K }',
  '(p) => { const Math = { abs: (x) => x + K }; p.out = Math.abs(p.a) }',
  '(p) => { p.out = ((Math) => Math.x)(p.pos) + Math.abs(p.a) }',
  '(p) => { p.out = twice(p.a); function twice(x) { return x - 1 } }',
  '(p) => { const NaN = 2, undefined = 3; p.out = NaN * undefined }',
  '(p) => { const fs = []; for (let k = 0; k < 3; k++) fs.push(() => k); p.out = fs[0]() + fs[2]() }',
  '(p) => { const f = (x = K) => { var K = 1; return x + K }; p.out = f() }',
  '(p) => { const f = (K, get = () => K) => { var K = K + 1; return get() * K }; p.out = f(p.b) }',
  '(p) => { if (p.on) { function twice(x) { return x + K } p.out = twice(p.b) } }',
  '(p) => { let get; for (let K = 0; K < p.m; K++, p.out += get()) get = () => K }',
])('names are scoped as in JavaScript: %s', (source) =>
  expectAsInJs(FIELDS, ROWS, source, { K: 100, twice: (x) => 2 * x }),
);

test('a listed Math of your own is the one that is used', () => {
  expectAsInJs(FIELDS, ROWS, '(p) => { p.out = Math.abs(p.a) }', { Math: { abs: (x) => x + 1 } });
});

test.each([
  'p.n % p.m',
  'p.n / p.m',
  '1 << p.n',
  'p.n >>> 0',
  '(p.m + 2 ** 31 - 2) | 0',
  'Math.round(p.a)',
  'p.a || 1',
  'p.a && p.b',
  'Math.imul(p.n, 0x7fffffff)',
  'p.n * 0x7fffffff * p.m',
  'p.n * 0',
  '~p.a ^ (p.b >> 1) & 6',
  '(-7 % 3) + 7 / 2 + (1 << 32) + (-1 >>> 0) + (2 ** 31 | 0) + (NaN || 1)',
  'Math.round(-0.5)',
  'p.on + p.on + null',
  '+(p.on == 1) + 2 * (p.on === 1)',
])("%s gives JavaScript's result", (expression) => expectAsInJs(FIELDS, ROWS, `(p) => { p.out = ${expression} }`));

test('an f32 of any size wraps to 32 bits as in JavaScript', () => {
  const sizes = Array.from({ length: 130 }, (_, k) => [1 - 2 ** -24, 1, 1 + 2 ** -23, 1.7].map((m) => m * 2 ** k));
  const values = [Number.NaN, ...sizes.flat().flatMap((x) => [x, -x])];
  const rows = values.map((x) => ({ x: Math.fround(x), n: 0, u: 0 }));
  expectAsInJs({ x: f32, n: i32, u: u32 }, rows, '(p) => { p.n = p.x | 0; p.u = p.x >>> 0 }');
});

test.each([
  '(p) => { const { pos: { x, y = 3, z = 4 }, list: [first, , ...rest] } = p; p.out = x + y + z + first + rest[0] }',
  '(p) => { const { x, ...others } = { ...p.pos, w: p.a }; p.pos = { x: others.w, y: others.y + x } }',
  '(p) => { p.out = Math.max(...p.list, p.b); p.list = [...p.list.slice(1), p.a] }',
  '(p) => { p.a ||= 5; p.b &&= 6; let q = p.on ? null : 1; q ??= 7; q **= 2; q %= 10; q <<= 3; q >>>= 1; p.out = q }',
  '(p) => { switch (p.n) { case 7: p.a = 1; case 1: p.b = 2; break; default: p.out = 3; case 0: p.out += 4 } }',
  '(p) => { do { p.out++; if (p.out === 2) continue; if (p.out > 20) return; p.b++ } while (p.out < p.n); p.a = 1 }',
  '(p) => { for (const x of p.list) { if (x < -3) break; p.out += x } }',
  '(p) => { const into = (out, by = 2) => { out.x *= by; return out }; into(into(p.pos), p.b).y = 8 }',
  '(p) => { const counts = [0, 0, 0, 0, 0, 0]; counts[p.m]++; counts[p.n & 3] += 2; p.out = counts[3] + 10 * counts[2] }',
  '(p) => { p.out = p.list.map((x, k) => x * k).reduce((a, b) => a + b) + p.list.findIndex((x) => x > 2) }',
  '(p) => { const bytes = new Uint8Array(2); bytes[0] = p.a; bytes[2] = 1; p.out = bytes[0] + bytes.length }',
  '(p) => { const chosen = p.on ? p.pos : undefined; p.out = chosen?.x ?? -1 }',
  '(p) => { const shape = { size: p.a, area() { return this.size * this.size } }; p.out = shape.area() }',
  '(p, _, index) => { p.out = index }',
  '(p) => { let at = { v: [0] }; for (let k = 0; k < 2000; k++) if (k < p.n) at = { v: [k / 3] }; p.out = at.v[0] }',
  '(p) => { const all = new Float64Array(4); all.set(p.list, 1); all.set(all.slice(2)); p.out = all[0] + all[1] }',
])('the language has %s', (source) => expectAsInJs(FIELDS, ROWS, source));

describe('objects are shared, not copied', () => {
  const XY = { x: f64, y: f64 };
  const fields = { pos: XY, prev: XY, a: [f64, f64, f64], b: array(f64, 3) };
  const rows = [1, 2, 3, 4, 5].map((k) => ({ pos: { x: k, y: 1 }, prev: { x: 0, y: k }, a: [k, 2, 3], b: [4, -k, 6] }));

  test.each([
    '(p) => { const old = p.pos; p.pos = { x: old.x + 1, y: 0 }; p.prev = old }',
    '(p) => { [p.pos, p.prev] = [p.prev, p.pos] }',
    '(p) => { p.prev = p.pos; p.pos.x = 9 }',
    '(p) => { const one = p.a[0] > 2 ? p.pos : p.prev; one.x = 9; p.b[0] = p.pos.x }',
    '(p) => { vec3.cross(p.a, p.a, p.b) }',
    '(p) => { p.b = p.a; vec3.cross(p.a, p.b, [1, 0, 0]) }',
  ])('%s', (source) => expectAsInJs(fields, rows, source, { vec3 }));
});

describe.each(MODES)('on the $backend back end', ({ backend, mode }) => {
  test('two u8 fields add up to 510, and a store truncates and wraps', () => {
    const fields = { a: u8, b: u8, sum: u16, wrapped: u8, signed: i8, large: u32 };
    const body = (p) => {
      p.sum = p.wrapped = p.a + p.b;
      p.signed = -p.a / 2 - 2;
      p.large = -p.b - 0.9;
    };
    const row = { a: 255, b: 255, sum: 0, wrapped: 0, signed: 0, large: 0 };
    expect(after(vectorize(fields, {}, body, mode), fields, [row])).toEqual([
      { ...row, sum: 510, wrapped: 254, signed: 127, large: 2 ** 32 - 255 },
    ]);
  });

  test('a loop ends, and only the rows change, whatever lies in the spare capacity', () => {
    const vec = new ParallelVec({ n: f32, turns: u32 });
    vec.resize(16, { n: Infinity, turns: 77 });
    const { n, turns } = vec.columns;
    n.set([1, 8, 2, 100, 3]);
    vec.resize(5);
    n.fill(Infinity, 5);
    const spare = [n.slice(5), turns.slice(5)];
    const halve = (p) => {
      for (p.turns = 0; p.n > 1; p.turns++) p.n /= 2;
    };
    const step = vectorize(vec.schema, {}, halve, mode);
    step(vec, {});
    expect([step.backend, ...vec.columns.turns]).toEqual([backend, 0, 3, 1, 7, 2]);
    expect([n.slice(5), turns.slice(5)]).toEqual(spare);
  });

  test('a row that where leaves out does not keep a loop going', () => {
    const vec = ParallelVec.fromColumns({ n: f32 }, { n: [4, Infinity, 3, Infinity, 9] });
    const where = vec.where((p) => p.n < 10);
    vectorize(vec.schema, {}, written('(p) => { while (p.n > 1) p.n /= 2 }'), mode)(vec, {}, { where });
    expect([...vec.columns.n]).toEqual([1, Infinity, 0.75, Infinity, 0.5625]);
  });

  test("a helper's outer name is its own, though the body lists one that is spelled alike", () => {
    const helper = uses(written('(x) => x * e', { e: 10 }), written('() => [e]', { e: 10 }));
    const outer = { e: 3, helper };
    const body = written('(p) => { p.x = helper(p.x) + e }', outer);
    const step = vectorize({ x: f32 }, {}, body, { uses: written('() => [e, helper]', outer), ...mode });
    expect(after(step, { x: f32 }, [{ x: 2 }])).toEqual([{ x: 23 }]);
  });

  test('so is that of a body which has a list from its own module', () => {
    const body = uses(written('(p) => { p.x *= e }', { e: 10 }), written('() => [e]', { e: 10 }));
    const step = vectorize({ x: f32 }, {}, body, { uses: written('() => [e]', { e: 3 }), ...mode });
    expect(after(step, { x: f32 }, [{ x: 2 }])).toEqual([{ x: 20 }]);
  });
});

test('an operation is done in f32 if it has an f32 operand and no f64 one', () => {
  const fields = { single: f32, double: f64, n: i32, out: array(f64, 4) };
  const body = (p) => {
    p.out = [p.single * 0.1, p.single * p.double, p.n * 0.1, p.single + (p.n + 2 ** 24 - 2 ** 24)];
  };
  const [{ out }] = after(vectorize(fields, {}, body, { strict: true }), fields, [
    { single: 3, double: 0.1, n: 3, out: [0, 0, 0, 0] },
  ]);
  expect(out).toEqual([Math.fround(3 * Math.fround(0.1)), 3 * 0.1, 3 * 0.1, 6]);
});

test('loops that would unroll to millions of operations stay loops', () => {
  const source =
    '(p) => { for (let i = 0; i < 200; i++) for (let j = 0; j < 100; j++) for (let k = 0; k < 100; k++) p.n = (p.n * 31 + i + (j ^ k)) | 0 }';
  expectAsInJs({ n: i32 }, [{ n: 1 }, { n: -5 }], source);
});
