import { run } from '../page/run.ts';
import { Parade } from './parade.ts';
import { Square } from './square.ts';

run(() => {
  const parade = new Parade(0);
  const square = new Square(parade);
  return {
    noun: { one: 'character', many: 'Characters' },
    population: { least: 100, most: 10_000, first: 3000 },
    engines: { crowd: 'Crowd', mixers: 'three.js mixers' },
    simulation: parade,
    view: { from: [0, 5.5, 14], at: [0, 0, 1.5] },
    subject: square,
    update() {
      const crowd = parade.publish();
      square.update(crowd);
      return crowd;
    },
  };
});
