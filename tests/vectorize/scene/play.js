import { Grid, ParallelVec } from 'parallel-vec';
import { makeSteps, PARTICLE, SPHERE } from './steps.js';
import { setWind } from './world.js';

/** Runs a few frames, and gives all that came of them as plain data. */
export function play(options = { strict: true }) {
  const steps = makeSteps(options);
  const particles = new ParallelVec(PARTICLE);
  particles.resize(101);
  const spheres = ParallelVec.from(SPHERE, [
    { centre: [0, 0, 0], radius: 1.2 },
    { centre: [1, 1, -1], radius: 0.9 },
  ]);
  const heights = Float32Array.of(-1, -0.5, -0.9, -0.7);
  const others = new Grid(particles, { position: [0, 1, 2].map((axis) => ['pos', axis]), cellSize: 1 });
  const dt = 1 / 30;
  const totals = [];
  steps.spawn(particles, {});
  for (let frame = 0; frame < 3; frame++) {
    setWind(frame * 1.5);
    steps.move(particles, { dt });
    steps.collide(particles, { spheres, heights });
    others.update();
    steps.flock(particles, { others, reach: 0.8 });
    steps.paint(particles, {});
    steps.pose(particles, { dt });
    totals.push(steps.measure(particles, {}));
    particles.retain(steps.isYoung);
  }
  steps.mandelbrot(particles, {});
  const backends = Object.keys(steps).map((name) => steps[name].backend);
  // Each host hands this on as JSON, which has no -0.
  return JSON.parse(JSON.stringify({ backends, totals, rows: particles.toArray() }));
}
