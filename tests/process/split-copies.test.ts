// Heavy calls whose rows cannot be worked on where they lie are still split.
import { f32, Heap, ParallelVec, zip } from 'parallel-vec';
import { table, vectorize } from 'parallel-vec/vectorize';
import { expect, onTestFinished, test } from 'vitest';
import { countPieces } from '../support/helped.js';

const ROWS = 25_003;
const NINE = Object.fromEntries([...'abcdefghi'].map((name) => [name, f32]));

async function heapOf(threads) {
  const heap = new Heap({ threads });
  onTestFinished(() => heap.dispose());
  await heap.ready;
  return heap;
}

function numbered(heap) {
  const vec = new ParallelVec(NINE, { heap, capacity: ROWS });
  vec.resize(ROWS);
  for (const [k, column] of Object.values(vec.columns).entries()) column.set(column.map((_, row) => (row + k) % 97));
  return vec;
}

function smear(p, { before }, index) {
  let sum = 0;
  for (let k = 0; k < 20; k++) {
    const { a, b, c, d, e } = before.get((index + k) % before.length);
    sum += a + b + c + d + e;
  }
  p.a = p.b = p.c = p.d = p.e = sum;
  return { total: Math.sin(sum) };
}

test('a vector that fills its arena, and looks up the columns that it writes', async () => {
  const step = vectorize(NINE, { before: table(NINE) }, smear, { strict: true, reduce: { total: 'sum' } });
  const totals = [];
  for (const threads of [1, 2, 3]) {
    const heap = await heapOf(threads);
    // The first arena is opened at its usual size, and then has no room for the copies.
    const first = new ParallelVec(f32, { heap, capacity: 1 });
    const vec = numbered(heap);
    expect(vec.buffer).toBe(first.buffer);
    const rows = vec.toArray();
    const before = { length: ROWS, get: (index) => rows[index] };
    const expected = structuredClone(rows);
    for (const [index, row] of expected.entries()) smear(row, { before }, index);

    const { byWorkers } = countPieces(() => totals.push(step(vec, { before: vec }).total));
    expect(byWorkers > 0).toBe(threads > 1);
    expect(JSON.stringify(vec.toArray()) === JSON.stringify(expected)).toBe(true);
    const { usedBytes } = heap.stats();
    step(vec, { before: vec });
    expect(heap.stats().usedBytes).toBe(usedBytes);
  }
  expect(new Set(totals).size).toBe(1);
});

test('a selection of a zip whose vectors lie in different arenas', async () => {
  const heap = await heapOf(2);
  new ParallelVec(f32, { heap, capacity: 1 });
  const [left, right] = [numbered(heap), numbered(heap)];
  expect(left.buffer === right.buffer).toBe(false);
  function count(p) {
    for (let rest = p.right.a; rest > 0; rest--) p.left.a += Math.sign(Math.sin(rest) + 2);
    p.right.b = -1;
  }
  const step = vectorize({ left: { a: f32 }, right: { a: f32, b: f32 } }, {}, count, { strict: true });
  const both = zip({ left, right });
  const where = both.where((p) => p.left.a % 2 === 0);
  const expected = both.toArray();
  for (const row of where.indices()) count(expected[row]);

  expect(countPieces(() => step(both, {}, { where })).byWorkers).toBeGreaterThan(0);
  expect(JSON.stringify(both.toArray()) === JSON.stringify(expected)).toBe(true);
});
