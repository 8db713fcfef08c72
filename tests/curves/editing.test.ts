import fc from 'fast-check';
import { Heap } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';
import { describe, expect, test } from 'vitest';
import { backends, randomSource, seeded } from '../support/backends.ts';
import { fillArena } from './arenas.js';
import { checkClose, checkPose, curveOfKeys, FORMS, randomKey, randomKeys, specValue } from './reference.ts';

/** A set, its samplers, and what they should hold: plain arrays of keys. */
class World {
  model = new Map();
  nextId = 0;

  constructor(heap, seed) {
    this.random = randomSource(seed);
    this.curves = new CurveSet({ heap });
    this.poses = [0, 1, 2].map(() => ({ pose: this.curves.sampler(), time: 0 }));
  }

  pick(list) {
    return list[Math.floor(this.random() * list.length)];
  }

  /** Often the time of one of `keys`, since that is where the edge cases are. */
  time(keys = []) {
    return keys.length > 0 && this.random() < 0.3 ? this.pick(keys).time : Math.fround(5 * this.random() - 0.5);
  }

  check({ pose, time }) {
    for (const [id, { form, keys }] of this.model) checkPose(pose, id, curveOfKeys(form, keys), time);
  }
}

/** An action on some key of some curve, if there is one. */
const onKey = (action) => (world) => {
  if (world.model.size === 0) return;
  const [id, { form, keys }] = world.pick([...world.model]);
  action(world, { id, form, keys, index: Math.floor(world.random() * keys.length) });
};

const ACTIONS = {
  add(world) {
    const form = { ...world.pick(FORMS), ...world.pick([{}, {}, { wrap: 'repeat' }, { wrap: 'mirror' }]) };
    let keys = randomKeys(world.random, form, world.pick([1, 2, 3, 9]));
    if (world.random() < 0.2) keys = keys.map(({ time }) => ({ ...keys[0], time }));
    expect(world.curves.add(curveOfKeys(form, keys))).toBe(world.nextId);
    world.model.set(world.nextId++, { form, keys });
  },
  remove: onKey(({ curves, model }, { id }) => {
    curves.remove(id);
    model.delete(id);
    expect(curves.has(id)).toBe(false);
  }),
  insertKey: onKey((world, { id, form, keys }) => {
    const key = randomKey(world.random, form, world.time(keys));
    const index = keys.filter(({ time }) => time <= key.time).length;
    expect(world.curves.insertKey(id, key)).toBe(index);
    keys.splice(index, 0, key);
  }),
  setKey: onKey((world, { id, form, keys, index }) => {
    const whole = randomKey(world.random, form, world.time(keys));
    const changes = Object.fromEntries(Object.entries(whole).filter(() => world.random() < 0.6));
    const edit = () => world.curves.setKey(id, index, changes);
    if (changes.time < keys[index - 1]?.time || changes.time > keys[index + 1]?.time) {
      expect(edit).toThrow(`curve ${id}, key ${index}`);
    } else {
      edit();
      keys[index] = { ...keys[index], ...changes };
    }
    expect(world.curves.getKey(id, index)).toEqual(keys[index]);
  }),
  removeKey: onKey(({ curves }, { id, keys, index }) => {
    if (keys.length === 1) expect(() => curves.removeKey(id, index)).toThrow('is the only one');
    else {
      curves.removeKey(id, index);
      keys.splice(index, 1);
    }
    expect(curves.keyCount(id)).toBe(keys.length);
  }),
  badKey: onKey((world, { id, form, index }) => {
    const key = randomKey(world.random, form, world.time());
    (key.outTangent ?? key.value)[form.size - 1] = Number.NaN;
    expect(() => world.curves.insertKey(id, key)).toThrow(RangeError);
    expect(() => world.curves.setKey(id, index, key)).toThrow(RangeError);
  }),
  evaluate: onKey((world, { id, form, keys }) => {
    const time = world.time(keys);
    const out = new Float32Array(form.size);
    world.curves.evaluate(id, Float32Array.of(time), out);
    checkClose(out, specValue(curveOfKeys(form, keys), time), form.rotation, () => `curve ${id} at ${time}`);
  }),
  shrinkToFit: (world) => world.curves.shrinkToFit(),
  play(world) {
    const player = world.pick(world.poses);
    player.time += 0.05;
    player.pose.sample(player.time);
    world.check(player);
  },
  seek: onKey((world, { keys }) => {
    const player = world.pick(world.poses);
    player.time = world.time(keys);
    player.pose.sample(player.time);
    world.check(player);
  }),
  readWithoutSampling: (world) => world.check(world.pick(world.poses)),
};

// Key edits and samples come more often, so that many fall between two changes to the list of curves.
const NAMES = [
  ...Object.keys(ACTIONS),
  'add',
  ...Array(4).fill(['insertKey', 'setKey', 'removeKey', 'play', 'seek']).flat(),
];

function run(world, names) {
  for (const name of ['add', 'add', ...names]) ACTIONS[name](world);
  const { curves, model } = world;
  expect(curves.ids()).toEqual([...model.keys()]);
  expect(curves.length).toBe(model.size);
  expect(curves.duration).toBe(model.size ? Math.max(...[...model.values()].map(({ keys }) => keys.at(-1).time)) : 0);
  for (const [id, { form, keys }] of model) expect(curves.get(id)).toEqual(curveOfKeys(form, keys));
  for (const player of world.poses) world.check(player);
}

const sequences = fc.array(fc.constantFrom(...NAMES), { maxLength: 150, size: 'max' });

describe.each(backends)('editing on $backend', ({ backend, heap }) => {
  test('any sequence of edits and samples agrees with plain arrays of keys', () => {
    fc.assert(
      fc.property(fc.integer(), sequences, (seed, names) => run(new World(heap, seed), names)),
      seeded(120),
    );
  });

  test('also when keys and samplers start in one arena and end in another', () => {
    fc.assert(
      fc.property(fc.integer(), sequences, sequences, (seed, before, after) => {
        const own = new Heap({ backend });
        const world = new World(own, seed);
        run(world, before);
        world.fillers = fillArena(own);
        run(world, after);
      }),
      seeded(8),
    );
  });

  test('a sampler that has missed hundreds of edits catches up', () => {
    const curves = new CurveSet({ heap });
    const id = curves.add({ times: [0, 1], values: [0, 1] });
    const [eager, idle] = [curves.sampler(), curves.sampler()];
    idle.sample(0.5);
    for (let value = 2; value <= 400; value += 2) {
      curves.setKey(id, 1, { value });
      eager.sample(0.5);
      expect(eager.get(id)).toEqual([value / 2]);
    }
    expect(idle.get(id)).toEqual([200]);
  });

  test('a new cubic key has flat tangents unless it is given others', () => {
    const curves = new CurveSet({ heap });
    const id = curves.add({ times: [0], values: [1, 2, 3], interpolation: 'cubic' });
    curves.insertKey(id, { time: 1, value: 5, outTangent: 7 });
    expect(curves.getKey(id, 1)).toEqual({ time: 1, value: [5], inTangent: [0], outTangent: [7] });
  });

  test('curves are copied in and out', () => {
    const curves = new CurveSet({ heap });
    const values = Float32Array.of(1, 3);
    const id = curves.add({ times: [0, 1], values });
    values.fill(0);
    curves.get(id).values.fill(0);
    curves.getKey(id, 0).value.fill(0);
    expect([...curves.get(curves.add(curves.get(id))).values]).toEqual([1, 3]);
  });
});
