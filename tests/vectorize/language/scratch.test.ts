// State outside the body, of which each row gets a private copy, unless it could then tell.
import { f64 } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import { expect, test } from 'vitest';
import { after, byHand, catchWarnings, written } from '../support.ts';
import { expectCompiles, expectRefused, FIELDS, load, ROWS } from './module.ts';

const V = `class V { x = 0; y = 0; order = 'xy';
  set(x, y, order = this.order) { this.x = x; this.y = y; this.order = order; return this }
  get sum() { return this.x + this.y } get first() { return this.x } }
  const a = new V(), b = new V();`;

test.each([
  `${V} (p) => { p.out = a.set(p.x, p.y).sum }`,
  `${V} (p) => { p.out = a.set(p.x, p.y).first }`,
  `${V} b.y = 8; (p) => { b.x = p.x; p.out = b.sum }`,
  `${V} const same = a; (p) => { a.x = p.x; same.x++; p.out = a.x }`,
  `${V} (p) => { const v = p.x > 1 ? a : b; v.set(p.x, 1); p.out = v.sum }`,
  `${V} (p) => { if (p.x > 1) a.x = 1; else a.x = p.y; p.out = a.x }`,
  `${V} function hit(p, out) { if (p.x < 0) return null; if (p.y > 1) return null; return p.x > 2 ? out.set(1, 2) : out.set(p.x, 0) }
   (p) => { if (hit(p, a)) p.out = a.sum }`,
  `${V} (p) => { for (let k = 0; k < p.x; k++) p.out += a.set(k, p.y).sum }`,
  `${V} (p) => { a.set(0, 0); for (let k = 0; k < p.x; k++) a.x += k; p.out = a.sum }`,
  `${V} (p) => { let found = false; for (let k = 0; k < p.x; k++) if (k > p.y) { a.x = k; found = true; break } if (found) p.out = a.x }`,
  `${V} (p) => { switch (p.y) { case 0: a.x = 1; break; case 1: case 2: a.x = p.x; break; default: throw new Error() } p.out = a.x }`,
  `${V} const update = () => b.set(a.sum, 0); (p) => { a.x = p.x; update(); a.y = p.y; update(); p.out = b.sum }`,
  `${V} (p) => { const { x, y } = a; a.set(p.x, 2); p.out = a.sum }`,
  'const t = new Uint8Array(8); (p) => { t.fill(0); t[p.y] = p.x; t[9] = 1; p.out = t[0] + t[p.x & 7] }',
  'const t = []; (p) => { t[0] = p.x; t[1] = p.y; t[2] = 0; p.out = t[0] - t[1] }',
  'const t = [5, 6, 7]; (p) => { t.length = 0; t.push(p.x, 2); p.out = t.length + t[0] }',
  'class A { #n = 0; twice(n) { this.#n = n; return this.#n * 2 } } const a = new A(); (p) => { p.out = a.twice(p.x) }',
  'let t; (p) => { t = p.x * 2; t++; p.out = t }',
  'let s = 0, c = 0; function load(x) { s = x + 1; c = x - 1 } (p) => { load(p.x); p.out = s * c }',
  ...[
    'if (!v) v = new V()',
    'if (v === undefined) { v = new V(); w = [0] }',
    'v ??= new V()',
    'v = v || new V()',
    'void 0 === v && (v = new V())',
  ].map((first) => `${V} let v, w; (p) => { ${first}; v.x = p.x; p.out = v.sum }`),
  `${V} (p) => { p.out = (V.spare ||= new V()).set(p.x, 1).sum }`,
  'let table = null; (p) => { if (table === null) table = [1, 2, 3].map((n) => n * n); p.out = table[p.y] }',
])('compiles: %s', (source) => expectCompiles(source));

const CARRIES = /a row could read what an earlier row left there/;
const LOST = /never reads it back/;

test.each([
  [`${V} (p) => { p.out = a.x; a.x = p.x }`, CARRIES],
  [`${V} (p) => { a.x += p.x; a.x += p.y }`, CARRIES],
  [`${V} (p) => { if (p.x > a.x) a.x = p.x; const { x } = a }`, CARRIES],
  [`${V} (p) => { const old = a.x; a.x = a.y; a.y = p.x; p.out = a.y + (old > 2 ? a.x : 0) }`, CARRIES],
  [`${V} (p) => { if (a.x === 0) p.out = 1; a.x = p.x; p.y = a.x }`, CARRIES],
  [`${V} (p) => { if (p.x > 1) a.x = p.x; p.out = a.x }`, CARRIES],
  [`${V} (p) => { p.out = a.first; a.set(p.x, 0); p.y = a.x }`, CARRIES],
  [`${V} const same = a; (p) => { p.out = same.x; a.x = p.x; p.y = a.x }`, CARRIES],
  [`${V} (p) => { (p.x > 1 ? a : b).x = p.x; p.out = (p.y > 1 ? a : b).x }`, CARRIES],
  [`${V} (p) => { for (let k = 0; k < p.x; k++) a.x = k; p.out = a.x }`, CARRIES],
  [`${V} (p) => { p.out = +(a.order === 'xy'); a.set(1, 2, p.x > 1 ? 'yx' : 'xy') }`, CARRIES],
  ['const base = { n: 0 }, heir = Object.create(base); (p) => { base.n = p.x; p.out = heir.n + base.n }', CARRIES],
  [`${V} (p) => { V.prototype.k = p.x; p.out = (a.k ?? 0) + V.prototype.k }`, CARRIES],
  ['const o = {}; (p) => { p.out = Object.keys(o).length; o.n = 1; p.y = o.n }', CARRIES],
  ['const o = {}; (p) => { p.out = +("n" in o); o.n = 1; p.y = o.n }', CARRIES],
  ['const t = []; (p) => { p.out = t.length; t[0] = 1; p.y = t[0] }', CARRIES],
  ['const t = [1, 2]; (p) => { p.out = t[1] ?? 0; t.length = 0; p.y = t.length }', CARRIES],
  ['const t = new Float64Array(9); (p) => { p.out = t[p.y]; t[1] = p.x; p.y = t[1] }', CARRIES],
  ['const t = new Float64Array(9); (p, _, i) => { t[i] = p.x; p.out = t[i] }', CARRIES],
  ['let n = 0; (p) => { p.out = n++ }', CARRIES],
  ['let t = 0; const view = { get now() { return t } }; (p) => { t = p.x; p.out = t + view.now }', CARRIES],
  [`${V} let v; (p) => { v ??= new V(); p.out = v.x++ }`, CARRIES],
  [`${V} let v; (p) => { if (!v) { v = new V(); p.out = 1 } p.y = v.set(1, 2).sum }`, CARRIES],
  [`${V} let v; (p) => { v ??= new V(); p.out = v.x; v = { x: p.x } }`, CARRIES],
  ['let first; (p) => { first ??= [p.x]; p.out = first[0] }', /depends on the row/],
  ['let v; (p) => { if (p.x > 1) v ??= [1]; else v ??= [2]; p.out = v[0] }', /depends on the row/],
  ['const game = { over: false }; (p) => { if (p.x > 5) game.over = true }', LOST],
  ['const game = { t: 0, last: 0 }; (p) => { game.t = p.x; p.out = game.t; game.last = p.y }', LOST],
  [`${V} (p) => { if (p.x > 5) a.set(p.x, p.y) }`, LOST],
  [
    `${V} class Game { v = a; over = false; aim(p) { if (p.x > 5) this.over = true; return this.v.set(p.x, 1) } } const game = new Game();
     (p) => { p.out = game.aim(p).sum }`,
    LOST,
  ],
  [
    `${V} const stats = { aimed: false }; function aim(p, out) { stats.aimed = true; out.set(p.x, 1) } (p) => { aim(p, a); p.out = a.sum }`,
    LOST,
  ],
  [
    'const f = new Float32Array(1), u = new Uint32Array(f.buffer); (p) => { f[0] = p.x; p.out = u[0] + f[0] }',
    /shares its bytes/,
  ],
])('is refused: %s', (source, reason) => expectRefused(source, reason));

test('the real object is left as it was', () => {
  const { body, list, values } = load(`${V} (p) => { p.out = a.set(p.x, 1).sum }`);
  after(vectorize(FIELDS, {}, body, { uses: list, strict: true }), FIELDS, ROWS);
  expect({ ...values.a }).toEqual({ x: 0, y: 0, order: 'xy' });
});

test('a call notices that a scratch object has become another that the body reads', () => {
  catchWarnings();
  const world = { tmp: { n: 0 }, limit: { n: 5 }, f: new Float64Array(1), g: new Float64Array(1) };
  const body = (p) => {
    world.tmp.n = p.x;
    world.f[0] = p.y;
    p.out = world.tmp.n + world.limit.n + world.f[0] + world.g[0];
  };
  const step = vectorize(FIELDS, {}, body, { uses: () => [world] });
  const changes = [() => {}, () => (world.limit = world.tmp), () => (world.g = new Float64Array(world.f.buffer))];
  const backends = changes.map((change) => {
    change();
    expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
    return step.backend;
  });
  expect(backends).toEqual(['simd', 'simd', 'js']);
});

test('a write is not hidden from a dotted path, or from another list of the same variable', () => {
  catchWarnings();
  const state = { n: 0 };
  const read = uses(written('() => state.n', { state }), written('() => [state.n]', { state }));
  const dotted = (p) => {
    state.n = p.x;
    p.out = read() + state.n;
  };
  let t = 0;
  const readT = uses(
    () => t,
    () => [t],
  );
  const shared = (p) => {
    t = p.x;
    p.out = readT() + t;
  };
  for (const [body, list] of [
    [dotted, () => [state, read]],
    [shared, () => [t, readT]],
  ]) {
    const step = vectorize({ x: f64, y: f64, out: f64 }, {}, body, { uses: list });
    expect([after(step, FIELDS, ROWS), step.backend]).toEqual([byHand(body, ROWS), 'js']);
  }
});
