// `npm start`: a million particles, moved three ways for a few seconds.
import { median } from './harness.js';
import { particleWorld } from './particles.js';
import { rounded } from './report.js';
import { count } from './support.js';

const ROWS = 1_000_000;
const TURNS = 5;
const TURN_MS = 250;

const world = particleWorld(ROWS);
world.check();
console.log(
  `Moving ${count(ROWS)} particles on the ${world.step.backend} back end. The result agrees with the plain loops.\n`,
);

const contenders = Object.entries(world.contenders).map(([name, run]) => ({ name, run, times: [] }));
for (let turn = 0; turn < TURNS; turn++) {
  for (const { run, times } of contenders) {
    for (const end = performance.now() + TURN_MS; performance.now() < end; ) {
      const start = performance.now();
      run();
      times.push(performance.now() - start);
    }
  }
}

const ours = median(contenders[0].times);
for (const [k, { name, times }] of contenders.entries()) {
  const ms = median(times);
  console.log(
    `${name.padEnd(18)}${rounded(ms).padStart(6)} ms a step${k ? `   vectorize is ${rounded(ms / ours)}× as fast` : ''}`,
  );
}
