// This module and glow.js are built alike, so their outer names collide, before and after minifying.
import { uses } from 'parallel-vec/vectorize';

const tuning = { rate: 0.35 };

function shape(x) {
  return x * Math.abs(x);
}

export const drag = uses(
  (speed, dt = 1) => speed - shape(speed) * tuning.rate * dt,
  () => [shape, tuning],
);
