// The memory that whole-vector methods need, as the growth of a process's peak resident size.
import { expect, test } from 'vitest';
import { printedBy } from '../support/process.ts';

const ROW_BYTES = 16;

/** Compiled code, scratch areas and the young generation. */
const FIXED_BYTES = 24 * 2 ** 20;

function extraBytes(call, rows) {
  const source = `import { f32, kernel, ParallelVec, simd, u32 } from 'parallel-vec';
    const schema = { key: f32, a: f32, b: f32, id: u32 };
    const isLow = kernel({ key: f32 }, {}, (p) => p.key.lt(0.5));
    const vec = new ParallelVec(schema);
    vec.resize(${rows});
    for (const column of Object.values(vec.columns)) simd.random(column, { seed: 1 });
    const order = new Uint32Array(${rows});
    for (let i = 0; i < ${rows}; i++) order[i] = (i * 7919) % ${rows};
    const before = process.memoryUsage.rss();
    ${call};
    console.log(process.resourceUsage().maxRSS * 1024 - before);`;
  return Number(printedBy(source));
}

// The number is how many copies of the vector the job needs at most.
test.each([
  ['vec.retain(isLow)', 0.1],
  ['vec.reverse()', 0],
  ['vec.dedup()', 0.1],
  ['vec.hash()', 0],
  ['vec.partition(isLow)', 0.5],
  ['vec.permute(order)', 1],
  ["vec.sortBy('key')", 1.5],
  ['vec.clone()', 1],
  ['ParallelVec.fromSnapshot(schema, vec.snapshot())', 2],
])('%s needs at most %d times the vector, at ten times the rows too', (call, copies) => {
  for (const rows of [400_000, 4_000_000])
    expect(extraBytes(call, rows)).toBeLessThan(FIXED_BYTES + copies * rows * ROW_BYTES);
});

test('the measure sees a copy', () => {
  expect(extraBytes('vec.clone()', 4_000_000)).toBeGreaterThan(0.9 * 4_000_000 * ROW_BYTES);
});
