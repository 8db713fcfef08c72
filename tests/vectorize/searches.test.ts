import { expect, test } from 'vitest';
import { trySearch } from './searches.js';
import { catchWarnings } from './support.ts';

test('random searches of other rows agree with the functions themselves', () => {
  catchWarnings();
  let compiled = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const { source, reason, got, expected } = trySearch(seed);
    expect(got, source).toEqual(expected);
    if (reason) expect(reason, source).toMatch(/an object that two names carry/);
    else compiled++;
  }
  expect(compiled).toBeGreaterThan(170);
});
