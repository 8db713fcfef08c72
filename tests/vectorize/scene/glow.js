// This module and drag.js are built alike, so their outer names collide, before and after minifying.
import { uses } from 'parallel-vec/vectorize';

const tuning = { rate: 4 };

function shape(x) {
  return Math.exp(-x);
}

export const glow = uses(
  (age, power = 1) => shape(age) * tuning.rate * power,
  () => [shape, tuning],
);
