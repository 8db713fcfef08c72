import { Heap } from 'parallel-vec';
import { expect, test } from 'vitest';
import { Parade } from '../../packages/demo/src/crowd/parade.ts';
import { distance } from '../crowd/reference.ts';
import { backendThatRan } from '../support/backends.ts';

function step(parade, dt) {
  const backend = backendThatRan(() => parade.step(dt));
  return { backend, matrices: parade.publish().matrices.slice() };
}

test('both engines give the same poses, across switches and changes of population and of heap', () => {
  const [steady, switching] = [0, 0].map(() => new Parade(0));
  let previous;
  for (const [engine, population] of [
    ['mixers', 40],
    ['crowd', 70],
    ['mixers', 70],
  ]) {
    switching.use(engine);
    for (const change of [0, 0, -25, 10]) {
      steady.population = switching.population = population + change;
      if (change === 10) switching.moveTo(new Heap());
      const [expected, actual] = [steady, switching].map((parade) => step(parade, 0.21));
      expect(actual.backend).toBe(engine === 'crowd' ? 'simd' : 'js');
      expect(actual.matrices.length).toBe(16 * 16 * (population + change));
      expect(distance(actual.matrices, expected.matrices)).toBeLessThan(1e-4);
      if (previous) expect(distance(actual.matrices.subarray(0, 256), previous)).toBeGreaterThan(0.1);
      previous = actual.matrices.subarray(0, 256);
    }
  }
});

test('characters go the way that they face, and keep apart', () => {
  const parade = new Parade(200);
  const crowd = parade.publish();
  const placements = () => Array.from({ length: 200 }, (_, i) => crowd.get(crowd.idOf(i)).placement);
  parade.step(3);
  const before = placements();
  parade.step(0.01);
  for (const [i, now] of placements().entries()) {
    const [x, z] = [now[12] - before[i][12], now[14] - before[i][14]];
    expect((x * now[8] + z * now[10]) / Math.hypot(x, z)).toBeGreaterThan(0.99);
    const others = before
      .filter((_, k) => k !== i)
      .map((other) => Math.hypot(now[12] - other[12], now[14] - other[14]));
    expect(Math.min(...others)).toBeGreaterThan(0.7);
  }
});

test('every third character waves above its head while its legs go on', () => {
  const parade = new Parade(6);
  const crowd = parade.publish();
  const read = (joint) => Array.from({ length: 6 }, (_, i) => crowd.readJoint(crowd.idOf(i), joint, Array(16)));
  parade.step(0.1);
  const feet = read('footLeft');
  parade.step(0.1);
  expect(read('handRight').map((hand) => hand[13] > 1.6)).toEqual([true, false, false, true, false, false]);
  expect(distance(read('footLeft')[0], feet[0])).toBeGreaterThan(0.05);
});
