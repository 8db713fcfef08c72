import { ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { expect, onTestFinished, vi } from 'vitest';

/** The two ways to run a body, which must mean the same. */
export const MODES = [
  { backend: 'simd', mode: { strict: true } },
  { backend: 'js', mode: { debug: true } },
];

/** A function with exactly this source, which neither the test runner nor the formatter has touched. */
export function written(source, outer = {}) {
  return new Function(...Object.keys(outer), `'use strict'; return ${source}`)(...Object.values(outer));
}

/** The same, and the option that lists its outer names. */
export function withNames(source, outer = {}) {
  return [written(source, outer), { uses: written(`() => [${Object.keys(outer)}]`, outer) }];
}

/** Gives the list of what the console is warned of in this test. */
export function catchWarnings() {
  const warnings = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message));
  onTestFinished(() => spy.mockRestore());
  return warnings;
}

/** The rows after one call. */
export function after(step, fields, rows, uniforms = {}) {
  const vec = ParallelVec.from(fields, rows);
  step(vec, uniforms);
  return vec.toArray();
}

/** The oracle: what the function itself makes of plain copies of the rows. */
export function byHand(body, rows, uniforms = {}) {
  return rows.map((row, index) => {
    const copy = structuredClone(row);
    body(copy, uniforms, index);
    return copy;
  });
}

/** Asserts that a source compiles, and that both ways of running it agree exactly with the oracle. */
export function expectAsInJs(fields, rows, source, outer = {}) {
  const [body, options] = withNames(source, outer);
  for (const { backend, mode } of MODES) {
    const step = vectorize(fields, {}, body, { ...options, ...mode });
    expect(after(step, fields, rows)).toEqual(byHand(body, rows));
    expect(step.backend).toBe(backend);
  }
}

/** `toEqual`, but numbers may differ by `tolerance`, or by that share of their size. */
export function expectClose(actual, expected, tolerance) {
  const snap = (got, wanted) => {
    if (typeof got === 'number' && typeof wanted === 'number')
      return Math.abs(got - wanted) <= tolerance * Math.max(1, Math.min(Math.abs(wanted), Number.MAX_VALUE))
        ? wanted
        : got;
    if (typeof got !== 'object' || got === null) return got;
    const entries = Object.entries(got).map(([key, value]) => [key, snap(value, wanted?.[key])]);
    return Array.isArray(got) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  };
  expect(snap(actual, expected)).toEqual(expected);
}
