import { deepStrictEqual as same, throws } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backends, randomSource, seeded } from '../../support/backends.ts';
import { schemas } from '../../support/schemas.ts';
import { MOVING } from './moving.ts';
import { STAYING } from './staying.ts';
import { World } from './world.ts';

const COMMANDS = { ...MOVING, ...STAYING };
const sequences = fc.array(fc.constantFrom(...Object.keys(COMMANDS), 'extend', 'checkpoint'), {
  maxLength: 40,
  size: 'max',
});

test.each(backends)('random calls agree with a plain array on the $backend back end', ({ backend, heap }) => {
  const tried = new Set();
  const property = fc.property(
    schemas,
    fc.boolean(),
    fc.boolean(),
    fc.nat(),
    sequences,
    (schema, track, ids, seed, names) => {
      const world = new World(schema, { heap, track, ids }, randomSource(seed));
      same(world.vec.backend, backend);
      for (const name of ['extend', ...names]) {
        const before = [...world.model];
        const selection = world.vec.where((_, i) => i % 2);
        COMMANDS[name](world);
        world.check();
        const moved = before.length !== world.model.length || before.some((entry, i) => entry !== world.model[i]);
        if (moved) throws(() => selection.count(), /stale/, name);
        if (name in STAYING) same(selection.count(), before.length >> 1);
        tried.add(name);
      }
      if (ids) world.checkIds(world.vec, world.model);
      world.vec.dispose();
    },
  );
  fc.assert(property, seeded(400));
  expect(tried.size).toBe(Object.keys(COMMANDS).length);
});
