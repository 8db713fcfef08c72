import { run } from '../page/run.ts';
import { fly } from './birds.ts';
import { Flock } from './flock.ts';
import { Wings } from './wings.ts';

run(() => {
  const flock = new Flock(0);
  const wings = new Wings();
  return {
    noun: { one: 'bird', many: 'Birds' },
    population: { least: 1000, most: 100_000, first: 15_000 },
    engines: { vectorized: 'vectorize', typedArrays: 'Typed-array loop', objects: 'Array of objects' },
    simulation: flock,
    view: { from: [0, 11, 19], at: [0, 3.2, 0] },
    subject: wings,
    update() {
      const birds = flock.publish();
      wings.update(birds, performance.now() / 1000);
      return { length: birds.length, backend: fly.backend };
    },
  };
});
