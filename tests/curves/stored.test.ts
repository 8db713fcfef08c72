// curves-1.json holds what the first release's `get`, `getKey` and samplers gave. No release may change it.
import { readFileSync } from 'node:fs';
import { CurveSet } from 'parallel-vec/curves';
import { expect, test } from 'vitest';
import { backends } from '../support/backends.ts';

const stored = JSON.parse(readFileSync(new URL('../fixtures/curves-1.json', import.meta.url), 'utf8'));
const asLists = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);

test.each(backends)('curves stored by the first release open, and give the same numbers on $backend', ({ heap }) => {
  const curves = new CurveSet({ heap });
  const pose = curves.sampler();
  expect(stored).toHaveLength(9);
  for (const entry of stored) {
    const id = curves.add(entry.curve);
    const samples = entry.samples.map(([time]) => {
      pose.sample(time);
      return [time, pose.get(id)];
    });
    const now = { curve: curves.get(id), key: curves.getKey(id, 1), samples };
    expect(JSON.stringify(now, asLists)).toBe(JSON.stringify(entry));
  }
});
