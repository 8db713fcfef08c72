import { PerspectiveCamera, Vector2 } from 'three';
import { element } from '../page/elements.ts';
import { run } from '../page/run.ts';
import { deposit } from './drops.ts';
import { Splash } from './splash.ts';
import { HEIGHT, Tank } from './tank.ts';

run(() => {
  const splash = new Splash(0);
  const tank = new Tank();
  const camera = new PerspectiveCamera();

  element('#stage').addEventListener('pointermove', ({ clientX, clientY }) => {
    const screen = new Vector2((2 * clientX) / innerWidth - 1, 1 - (2 * clientY) / innerHeight);
    const point = tank.pointUnder(screen, camera);
    if (point) splash.paddle.pointAt(point.x, point.y);
  });

  return {
    noun: { one: 'drop', many: 'Drops' },
    population: { least: 2000, most: 200_000, first: 40_000 },
    engines: { vectorized: 'vectorize', typedArrays: 'Typed-array loop', objects: 'Array of objects' },
    simulation: splash,
    view: { from: [0, 6.5, 21], at: [0, 0.43 * HEIGHT, 0], camera, fixed: true },
    subject: tank,
    update(height) {
      tank.update(splash, height);
      return { length: splash.population, backend: deposit.backend };
    },
  };
});
