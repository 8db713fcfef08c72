// Small modules, written as text so that no tool rewrites them, each of which ends in a body.
import { parse } from 'acorn';
import { f64, ParallelVec } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import { expect } from 'vitest';
import { after, byHand, catchWarnings } from '../support.ts';

export const FIELDS = { x: f64, y: f64, out: f64 };
export const ROWS = [3, 0, 1, -2, 2, 7, 0.5, 1, 4].map((x, k) => ({ x, y: (k * 5) % 3, out: 0 }));

/** Runs a module afresh. Its functions and classes, and its body, all share one list of its names. */
export function load(source, imports = {}) {
  const statements = parse(source, { ecmaVersion: 'latest' }).body;
  const body = statements.pop();
  const declared = statements.flatMap((node) => (node.declarations ?? [node]).flatMap(({ id }) => id?.name ?? []));
  const all = { ParallelVec, f64, ...imports };
  const code = `'use strict'; ${source.slice(0, body.start)};
    return [${source.slice(body.start, body.end)}, () => [${[...declared, ...Object.keys(all)]}]]`;
  const [fn, list] = new Function(...Object.keys(all), code)(...Object.values(all));
  const own = list().slice(0, declared.length);
  for (const value of own.flatMap((each) => [each, ...(each?.constructor === Object ? dataOf(each) : [])]))
    if (typeof value === 'function') uses(value, list);
  return { body: fn, list, values: Object.fromEntries(declared.map((name, k) => [name, own[k]])) };
}

function dataOf(object) {
  return Object.values(Object.getOwnPropertyDescriptors(object)).flatMap(({ value, get, set }) => [value, get, set]);
}

/** The module compiles, and two calls give what a second copy of it gives as JavaScript. */
export function expectCompiles(source, imports = {}) {
  const [{ body, list }, oracle] = [load(source, imports), load(source, imports)];
  const step = vectorize(FIELDS, {}, body, { uses: list, strict: true });
  for (const rows of [ROWS, ROWS.toReversed()]) expect(after(step, FIELDS, rows)).toEqual(byHand(oracle.body, rows));
  expect(step.backend).toBe('simd');
}

/** The module is refused, and still gives JavaScript's results. */
export function expectRefused(source, reason, imports = {}) {
  catchWarnings();
  const [{ body, list }, oracle] = [load(source, imports), load(source, imports)];
  const step = vectorize(FIELDS, {}, body, { uses: list });
  expect(after(step, FIELDS, ROWS)).toEqual(byHand(oracle.body, ROWS));
  expect([step.backend, step.reason]).toEqual(['js', expect.stringMatching(reason)]);
}
