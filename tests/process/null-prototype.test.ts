// In V8, objects with the same keys share a hidden class. Once one of them holds a leaf, all keep their numbers boxed.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** Uses the library on a schema that starts with `prefix`, and then finds what a loop over look-alikes allocates. */
function run(prefix) {
  const source = `import { f32, Grid, kernel, ParallelVec } from 'parallel-vec';
    import { table, vectorize } from 'parallel-vec/vectorize';
    const Point = { ${prefix} x: f32, y: f32, z: f32 };
    const vec = ParallelVec.from(Point, [{ x: 1.5, y: 2.5, z: 3.5 }]);
    vectorize(Point, { by: Point, all: table(Point) }, (p, { by, all }) => { p.x += by.x + all.get(0).y; }, { strict: true })(vec, { by: vec.get(0), all: vec });
    kernel(Point, {}, (p) => { p.y = p.y.add(p.z); })(vec);
    new Grid(vec, { position: ['x', 'y'], cellSize: 1 }).update();
    vec.row(0).z += vec.columns.z[0];
    const rows = [...ParallelVec.fromSnapshot(vec.schema, vec.view({ __proto__: null, x: 'x', y: 'y', z: 'z' }).snapshot())];

    const points = Array.from({ length: 1000 }, () => ({ x: 0.5, y: 0.5, z: 0.5 }));
    const move = () => { for (let i = 0; i < 1000; i++) points[i].x += 0.25; };
    let bytes = Infinity;
    for (let round = 0; round < 300; round++) {
      const before = process.memoryUsage().heapUsed;
      for (let k = 0; k < 10; k++) move();
      bytes = Math.min(bytes, Math.abs(process.memoryUsage().heapUsed - before) / 10_000);
    }
    console.log(JSON.stringify({ rows, bytes }));`;
  const args = ['--no-concurrent-recompilation', '--input-type=module', '-e', source];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: new URL('.', import.meta.url), encoding: 'utf8' }));
}

test("a schema with a null prototype works, and leaves the numbers in the program's own objects unboxed", () => {
  const { rows, bytes } = run('__proto__: null,');
  expect(rows).toEqual([{ x: 5.5, y: 6, z: 7 }]);
  expect(bytes).toBeLessThan(1);
  expect(run('').bytes).toBeGreaterThan(8);
});
