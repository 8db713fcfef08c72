// A write to a table that is not writable must not vanish in silence.
import { array, f32, u32 } from 'parallel-vec';
import { column, nearby, table, vectorize } from 'parallel-vec/vectorize';
import { expect, test } from 'vitest';
import { catchWarnings, written } from './support.ts';

const Row = { a: u32, x: f32, y: f32 };
const Other = { x: f32, hp: f32, pos: { y: f32 }, list: array(f32, 3) };
const UNIFORMS = { ps: table(Other), grid: nearby(Other), xs: column(f32) };
const define = (source, options) =>
  vectorize(Row, UNIFORMS, written(`(p, { ps, grid, xs }) => { ${source} }`), options);

test.each([
  ['ps.get(p.a).x += 1', 'ps.get(p.a).x += 1', 'table'],
  ['for (const e of grid.within(1, p.x, p.y)) e.hp -= 40', 'e.hp -= 40', 'nearby'],
  ['for (const e of grid.within(1, p.x, p.y)) { if (e.hp <= 0) continue; e.hp--; p.x = 0; break }', 'e.hp--', 'nearby'],
  ['ps.get(p.a).x = 1; for (const o of ps) if (o.x > p.x) return', 'ps.get(p.a).x = 1', 'table'],
  ['for (const o of ps) if (o.x > p.x) o.pos.y = 0', 'o.pos.y = 0', 'table'],
  ['ps.get(0).list[p.a] = 1', 'ps.get(0).list[p.a] = 1', 'table'],
  ['const o = ps.get(p.a); o.x = 1; o.hp = 2; p.x = o.hp', 'o.x = 1', 'table'],
  ['const o = p.x ? ps.get(0) : ps.get(1); o.x++', 'o.x++', 'table'],
  ['const hurt = (o) => { o.hp = 0 }; const o = ps.get(0); hurt(o); p.x = o.hp; hurt(ps.get(1))', 'o.hp = 0', 'table'],
])('%s gets a warning that quotes the write, also under strict', (source, quote, kind) => {
  for (const strict of [false, true]) {
    const warnings = catchWarnings();
    expect(define(source, { strict, name: 'hit' }).reason).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining(`vectorize(hit): \`${quote}\``)]);
    expect(warnings[0]).toContain(`writable(${kind}(…))`);
  }
});

test.each([
  'const o = ps.get(p.a); o.x += 1; p.x = o.x',
  'for (const o of ps) { o.x -= p.x; if (p.y > 0) p.y += o.x }',
  'const o = ps.get(0); o.x = 1; p.x = { ...o }.x',
  'const o = ps.get(0); o.list[p.a] = 1; p.x = o.list.slice()[0]',
  'const o = ps.get(0); for (let k = 0; k < p.a; k++) { p.x += o.x; o.x = k }',
  'let best = ps.get(0); for (const o of ps) { o.hp = o.x - p.x; if (o.x < best.x) best = o } p.y = best.hp',
  'const o = { x: 1 }; o.x = 2',
])('%s gets none', (source) => {
  const warnings = catchWarnings();
  define(source, { strict: true });
  expect(warnings).toEqual([]);
});

test.each(['ps.row(0).x = 1', 'ps.push(p)', 'grid.row(0).x = 1'])(
  '%s is refused, with writable as the remedy',
  (source) => {
    expect(() => define(source, { strict: true })).toThrow(/declare (ps as writable\(table|grid as writable\(nearby)/);
  },
);

test('a write to a column is refused, with writable as the remedy', () => {
  expect(() => define('xs[p.a] += 1', { strict: true })).toThrow(/`xs\[p.a\] \+= 1` .*declare xs as writable\(column/);
});
