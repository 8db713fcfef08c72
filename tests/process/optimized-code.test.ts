// Whether V8 keeps the optimized code of users' loops, as its own trace tells.
import { expect, test } from 'vitest';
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
  return printedBy(source, flags).split('reason: weak objects').length - 1;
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
