import { run } from '../page/run.ts';
import { Fountain } from './fountain.ts';
import { move } from './particles.ts';
import { Sparks } from './sparks.ts';

run(() => {
  const fountain = new Fountain(0);
  const sparks = new Sparks();
  return {
    noun: { one: 'particle', many: 'Particles' },
    population: { least: 1000, most: 1_000_000, first: 200_000 },
    engines: { vectorized: 'vectorize', typedArrays: 'Typed-array loop', objects: 'Array of objects' },
    simulation: fountain,
    view: { from: [0, 6, 22.5], at: [0, 1.2, 0] },
    subject: sparks,
    update(height) {
      const particles = fountain.publish();
      sparks.update(particles, height);
      return { length: particles.length, backend: move.backend };
    },
  };
});
