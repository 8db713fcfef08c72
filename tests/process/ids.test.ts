import { expect, test } from 'vitest';
import { printedBy } from '../support/process.ts';

test('ten million pushes and removals at a steady length leave memory level', () => {
  const source = `import { Heap, ParallelVec, u32 } from 'parallel-vec';
    const vec = new ParallelVec(u32, { ids: true });
    vec.resize(5000);
    let lost = 0;
    function churn(count) {
      for (let k = 0; k < count; k++) {
        const id = vec.idOf(vec.push(k) - 1);
        // The first 1,000 rows stay for good, so the ids in use lie ever further apart.
        const gap = 1000 + (k * 7) % 4000;
        vec.swapRemove(gap);
        // Long runs with no look-up, too.
        if (k % 2e6 < 1e6 && k % 16 === 0 && (vec.indexOf(id) !== gap || vec.indexOf(500) !== 499)) lost++;
      }
      gc();
      gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers + Heap.default.stats().usedBytes;
    }
    const before = churn(1e5);
    const growth = churn(1e7) - before;
    console.log(JSON.stringify({ growth, lost, length: vec.length, next: vec.idOf(vec.push(0) - 1) }));`;
  const { growth, ...rest } = JSON.parse(printedBy(source, ['--expose-gc']));
  expect(rest).toEqual({ lost: 0, length: 5000, next: 10_105_001 });
  expect(growth).toBeLessThan(300_000);
});
