// The scene that tests/package puts through build tools, and tests/browser runs in pages. Here, vitest rewrites it.
import { expect, test } from 'vitest';
import { backendThatRan } from '../support/backends.ts';
import { play } from './scene/play.js';
import { expectClose } from './support.ts';

test('realistic bodies with helpers in other modules compile, and agree with the functions themselves', () => {
  let compiled;
  expect(backendThatRan(() => (compiled = play()))).toBe('simd');
  const plain = play({ debug: true });
  expect([new Set(compiled.backends), new Set(plain.backends)]).toEqual([new Set(['simd']), new Set(['js'])]);
  expectClose([compiled.totals, compiled.rows], [plain.totals, plain.rows], 1e-4);
});

test('the scene takes each of its branches', () => {
  const { rows, totals } = play();
  const kinds = (name) => new Set(rows.map((row) => row[name])).size;
  expect(Math.min(kinds('friends'), kinds('colour'), kinds('turns'))).toBeGreaterThan(4);
  expect(totals[0].hits).toBeGreaterThan(2);
  expect(rows.length).toBeLessThan(101);
});
