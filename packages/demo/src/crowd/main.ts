import { PerspectiveCamera } from 'three';
import { run } from '../page/run.ts';
import { Parade } from './parade.ts';
import { Square } from './square.ts';

run(() => {
  const parade = new Parade(0);
  const camera = new PerspectiveCamera();
  const square = new Square(parade.figure.model, camera);
  // The library culls and poses in the binding, so that runs within the step, where it is timed.
  let isShown = false;
  parade.pose = (crowd) => {
    square.update(crowd);
    isShown = true;
  };
  return {
    noun: { one: 'character', many: 'Characters' },
    population: { least: 100, most: 10_000, first: 3000 },
    engines: { crowd: 'Crowd', mixers: 'three.js mixers' },
    simulation: parade,
    view: { from: [0, 5.5, 14], at: [0, 0, 1.5], camera },
    subject: square,
    update() {
      const crowd = parade.publish();
      if (!isShown) square.update(crowd);
      isShown = false;
      return crowd;
    },
  };
});
