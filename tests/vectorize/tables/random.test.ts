// `node tests/vectorize/many.js 10000 --indices` runs more of these, and so do `--writes` and `--arrays`.
import { Heap } from 'parallel-vec';
import { expect, onTestFinished, test } from 'vitest';
import { catchWarnings } from '../support.ts';
import { arraysTrial } from './arrays.js';
import { indicesTrial } from './indices.js';
import { writesTrial } from './writes.js';

const seeds = (count, first = 0) => Array.from({ length: count }, (_, k) => first + k);

async function threadedHeap() {
  const heap = new Heap({ threads: 2 });
  onTestFinished(() => heap.dispose());
  await heap.ready;
  expect(heap.threads).toBe(2);
  return heap;
}

test("look-ups that follow the row's index agree with JavaScript, in each of their forms", () => {
  const texts = seeds(40).map((seed) => indicesTrial(seed).explain());
  for (const form of [
    /Contiguous loads/,
    /Strided loads/,
    /turn out to be neighbours/,
    /Gathers/,
    /had a fraction|too small/,
  ])
    expect(texts.join()).toMatch(form);
});

test('they do on two threads too', async () => {
  const heap = await threadedHeap();
  for (const seed of seeds(3, 40)) indicesTrial(seed, heap);
});

test('writes to tables agree with running the rows in order', async () => {
  catchWarnings();
  const texts = seeds(40).map((seed) => writesTrial(seed).explain());
  for (const form of [/Stores to a table/, /Additions to a table/, /It does one row at a time/])
    expect(texts.join()).toMatch(form);
  const heap = await threadedHeap();
  for (const seed of seeds(5, 40)) writesTrial(seed, { heap });
  for (const seed of seeds(15)) writesTrial(seed, { debug: true });
});

test('long local arrays agree with JavaScript', () => {
  catchWarnings();
  for (const seed of seeds(8)) arraysTrial(seed);
});
