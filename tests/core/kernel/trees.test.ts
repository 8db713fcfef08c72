// Random expression trees, built once as a kernel and once as plain functions of a row.
import { kernel, ParallelVec } from 'parallel-vec';
import { expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../../support/backends.ts';
import { anyValue, expectSame, pick, TYPE } from '../../support/elements.ts';
import { ALL, BOOL, FIELDS, recordOf, tree, UNIFORMS } from '../../support/trees.ts';

function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError && /division by zero/i.test(error.message)) return 'division by zero';
    throw error;
  }
}

function tryTrees(seed, inexact) {
  const random = randomSource(seed);
  const rows = Array.from({ length: 45 }, () => recordOf(['a', 'b'], (type) => anyValue(type, random)));
  const uniforms = recordOf([''], (type) => anyValue(type, random));
  const [start, end] = [Math.floor(random() * 9), 9 + Math.floor(random() * 36)];
  const isCondition = seed % 4 === 0;
  const chosen = seed % 4 === 1 ? rows.map(() => random() < 0.5) : undefined;
  const types = isCondition
    ? [BOOL]
    : [...new Set([pick(random, inexact ? [TYPE.f32, TYPE.f64] : ALL), pick(random, ALL)])];
  const trees = types.map((type) => [`${type.kind}a`, tree(type, 1 + (seed % 5), random, inexact)]);

  const outcomes = backends.map(({ backend, heap }) => {
    const vec = ParallelVec.from(FIELDS, rows, { heap });
    const slice = vec.range(start, end);
    const where = chosen && slice.where((_, i) => chosen[i]);
    const outcome = attempt(() => {
      const made = kernel(FIELDS, UNIFORMS, (...args) => {
        const results = trees.map(([name, { trace }]) => [name, trace(...args)]);
        return isCondition ? results[0][1] : void Object.assign(args[0], Object.fromEntries(results));
      });
      let selection;
      const ran = backendThatRan(() => {
        selection = made(slice, uniforms, where && { where });
      });
      expect([ran, made.backend]).toEqual([backend, backend]);
      return isCondition ? [...selection.indices()] : vec.toArray().flatMap(Object.values);
    });
    if (typeof outcome === 'string') expect(vec.toArray()).toEqual(rows);
    vec.dispose();
    return outcome;
  });
  expectSame(outcomes[0], outcomes[1], `seed ${seed}, between the back ends`);
  if (inexact) return outcomes[0];

  const expected = attempt(() => {
    if (isCondition) return rows.slice(start, end).flatMap((row, i) => (trees[0][1].value(row, uniforms, i) ? i : []));
    return rows.flatMap((row, i) => {
      const written = i >= start && i < end && (chosen?.[i - start] ?? true) ? trees : [];
      return Object.values({
        ...row,
        ...Object.fromEntries(written.map(([name, { value }]) => [name, value(row, uniforms, i - start)])),
      });
    });
  });
  expectSame(outcomes[0], expected, `seed ${seed}, against the evaluator`);
  return expected;
}

test('3,000 trees give the same bits on both back ends and in the evaluator', () => {
  const refused = Array.from({ length: 3000 }, (_, seed) => tryTrees(seed, false)).filter(
    (outcome) => typeof outcome === 'string',
  );
  expect(refused.length).toBeGreaterThan(10);
  expect(refused.length).toBeLessThan(300);
});

test('600 trees with sin, cos, exp, log, pow and atan2 give the same bits on both back ends', () => {
  for (let seed = 0; seed < 600; seed++) expect(tryTrees(seed, true)).toBeInstanceOf(Array);
});
