import { Heap } from 'parallel-vec';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Flock } from '../../packages/demo/src/flock/flock.ts';
import { ALTITUDE, MAX_SPEED, MIN_SPEED, RANGE } from '../../packages/demo/src/flock/settings.ts';
import { backendThatRan } from '../support/backends.ts';

const DT = 1 / 60;
const ENGINES = ['vectorized', 'typedArrays', 'objects'];

/** The birds after so many steps, by id, since each engine keeps them in an order of its own. */
function run(flock, steps) {
  for (let i = 0; i < steps; i++) flock.step(DT);
  return flock
    .publish()
    .toArray()
    .sort((a, b) => a.id - b.id);
}

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
const speed = ({ vx, vy, vz }) => Math.hypot(vx, vy, vz);

/** The mean cosine between the headings of two birds that see each other, found by testing every pair. */
function agreement(birds, sight) {
  const cosines = birds.flatMap((a) =>
    birds
      .filter((b) => a.id < b.id && distance(a, b) < sight)
      .map((b) => (a.vx * b.vx + a.vy * b.vy + a.vz * b.vz) / (speed(a) * speed(b))),
  );
  return cosines.reduce((sum, cosine) => sum + cosine) / cosines.length;
}

describe.each(ENGINES)('the %s engine', (engine) => {
  test('birds fall in with their neighbours, and keep to their range and their speeds', () => {
    const flock = new Flock(500);
    flock.use(engine);
    const before = agreement(run(flock, 0), flock.sight);
    const birds = run(flock, 300);
    expect(1 - agreement(birds, flock.sight)).toBeLessThan((1 - before) / 2);
    expect(Math.max(...birds.map((b) => distance(b, { x: 0, y: ALTITUDE, z: 0 })))).toBeLessThan(1.5 * RANGE);
    expect(Math.min(...birds.map(speed))).toBeGreaterThan(MIN_SPEED - 1e-4);
    expect(Math.max(...birds.map(speed))).toBeLessThan(MAX_SPEED + 1e-4);
  });

  test('switching to it, and changing the population, leaves the birds that stay as they were', () => {
    const flock = new Flock(500);
    flock.use(engine);
    const before = run(flock, 5);
    flock.use(engine);
    flock.population = 300;
    flock.population = 400;
    const after = run(flock, 0);
    expect(after.slice(0, 300)).toEqual(before.slice(0, 300));
    expect(after.map(({ id }) => id)).toEqual([...Array(400).keys()]);
  });
});

test.each(ENGINES.slice(1))('the %s engine steers each bird as vectorize does', (engine) => {
  const [expected, actual] = ['vectorized', engine].map((name) => {
    const flock = new Flock(2000);
    run(flock, 60);
    flock.use(name);
    return run(flock, 1);
  });
  const errors = expected.flatMap((b, i) => Object.keys(b).map((field) => Math.abs(b[field] - actual[i][field])));
  expect(Math.max(...errors)).toBeLessThan(1e-4);
});

test('a step runs in SIMD, and gives the same bits in a heap with threads', () => {
  const heap = new Heap({ threads: 2 });
  onTestFinished(() => heap.dispose());
  const [alone, shared] = [new Flock(5000), new Flock(5000)];
  shared.moveTo(heap);
  expect(heap.threads).toBe(2);
  for (const flock of [alone, shared]) expect(backendThatRan(() => flock.step(DT))).toBe('simd');
  expect(run(shared, 20)).toEqual(run(alone, 20));
});
