// The price of a European put, by a tree with 64 leaves. A row is an option.
import { f32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { optionColumns } from './inputs.js';

const Option = { spot: f32, strike: f32, years: f32, rate: f32, sigma: f32, price: f32 };
const LEAVES = 64;

function put(option) {
  const { spot, strike, years, rate, sigma } = option;
  const dt = years / LEAVES;
  const up = Math.exp(sigma * Math.sqrt(dt));
  const growth = Math.exp(rate * dt);
  const chance = (growth - 1 / up) / (up - 1 / up);
  const worth = new Array(LEAVES).fill(0);
  for (let k = 0; k < LEAVES; k++) worth[k] = Math.max(0, strike - spot * up ** (2 * k - LEAVES));
  for (let level = LEAVES - 1; level > 0; level--) {
    for (let k = 0; k < level; k++) worth[k] = ((1 - chance) * worth[k] + chance * worth[k + 1]) / growth;
  }
  option.price = worth[0];
}

export function create({ count = 2048 } = {}) {
  const price = vectorize(Option, {}, put, { uses: () => [LEAVES], strict: true });
  const options = ParallelVec.fromColumns(Option, optionColumns(count));
  return { step: () => price(options), state: () => options.columns.price };
}
