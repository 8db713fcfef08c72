// What V8 makes of users' loops, as its own traces tell.
import { describe, expect, test } from 'vitest';
import { printedBy } from '../support/process.ts';

/** How many functions lose their optimized code to collections between runs of a loop with this body. */
function codeLostToCollections(body) {
  const source = `import { f32, kernel, ParallelVec } from 'parallel-vec';
    const schema = { x: f32 };
    const vec = new ParallelVec(schema);
    vec.resize(8);
    const step = kernel(schema, {}, (p) => { p.x = p.x.add(1); });
    const isSet = kernel(schema, {}, (p) => p.x.gt(0));
    class Unkept { constructor() { this.x = 1; } }
    function work() { ${body} }
    for (let i = 0; i < 50000; i++) work();
    for (let i = 0; i < 4; i++) { await new Promise((done) => setTimeout(done, 5)); gc(); }
    work();`;
  const flags = ['--expose-gc', '--trace-deopt', '--no-concurrent-recompilation'];
  return printedBy(source, flags).split(/reason: (?:embedded )?weak objects/).length - 1;
}

test('the count of code lost to collections sees a class with no instance left', () => {
  expect(codeLostToCollections('Object.keys(new Unkept())')).toBeGreaterThan(0);
});

test.each([
  'for (const p of vec.rows()) p.x++',
  'for (const row of vec) row.x',
  'new ParallelVec({ y: f32 }).resize(0)',
  'step(vec.range(0, 4))',
  "vec.view({ x: 'x' }).length",
  'vec.where(isSet).count()',
])('optimized code survives collections: %s', (body) => {
  expect(codeLostToCollections(body)).toBe(0);
});

/** How often the young generation fills in 2,000 calls of the `work` that `setup` defines, once it is optimized. */
function scavengesOfWork(setup) {
  const source = `import { f32, ParallelVec, u32 } from 'parallel-vec';
    ${setup}
    for (let k = 0; k < 500; k++) work();
    console.log('warm');
    for (let k = 0; k < 2000; k++) work();`;
  const flags = ['--trace-gc', '--max-semi-space-size=8', '--no-concurrent-recompilation'];
  return printedBy(source, flags).split('warm')[1].split('Scavenge').length - 1;
}

/** The same for a loop that runs this body 5 million times. `more` adds fields. */
function scavenges(body, more = '') {
  return scavengesOfWork(`const vec = new ParallelVec({ x: f32, y: f32, mass: f32, id: u32, ${more} });
    const kept = new Float64Array(1);
    function work() {
      vec.resize(5000);
      for (let i = 0; i < 2500; i++) { ${body} }
    }`);
}

test('the count of scavenges sees rows that are made', () => {
  expect(scavenges('globalThis.row = vec.get(i)')).toBeGreaterThan(10);
});

test.each([
  'vec.push({ x: i + 0.5, y: i * 0.25, mass: i + 0.1, id: i })',
  'vec.set(i, { x: i + 0.5, y: i * 0.25, mass: i + 0.1, id: i })',
  'kept[0] += vec.get(i).mass',
  'vec.pop()',
  'vec.swapRemove(i)',
])('rows that only pass through leave no garbage: %s', (body) => {
  // `resize` makes a little.
  expect(scavenges(body)).toBeLessThan(3);
});

test('swapRemove makes no unused row of eight fields', () => {
  expect(scavenges('vec.swapRemove(i)', 'a: f32, b: f32, c: f32, d: f32')).toBeLessThan(3);
});

// These loops only just fit the room for inlining. Past it, each row makes a step and a handle.
// The shorter runs the general accessors, and the longer the pinned ones.
describe.each([2500, 5000])('a loop over %i handles leaves no garbage', (rows) => {
  test.each([
    ['a: u32, b: u32, c: u32', 'p.a++; p.b++; p.c++'],
    ['a: u32, b: u32, c: u32, d: u32, e: u32, f: u32', 'p.a += p.d; p.b += p.e; p.c += p.f'],
  ])('%s', (fields, body) => {
    const setup = `const vec = new ParallelVec({ ${fields} });
      vec.resize(10);
      function work() { for (const p of vec.rows()) { ${body} } }
      for (let k = 0; k < 50000; k++) work();
      vec.resize(${rows});`;
    expect(scavengesOfWork(setup)).toBeLessThan(3);
  });
});
