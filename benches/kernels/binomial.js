import { optionColumns } from './inputs.js';

const LEAVES = 64;
const worth = new Float64Array(LEAVES);

function priceAll({ spot, strike, years, rate, sigma, price }) {
  for (let i = 0; i < price.length; i++) {
    const dt = years[i] / LEAVES;
    const up = Math.exp(sigma[i] * Math.sqrt(dt));
    const growth = Math.exp(rate[i] * dt);
    const chance = (growth - 1 / up) / (up - 1 / up);
    for (let k = 0; k < LEAVES; k++) worth[k] = Math.max(0, strike[i] - spot[i] * up ** (2 * k - LEAVES));
    for (let level = LEAVES - 1; level > 0; level--) {
      for (let k = 0; k < level; k++) worth[k] = ((1 - chance) * worth[k] + chance * worth[k + 1]) / growth;
    }
    price[i] = worth[0];
  }
}

export function create({ count = 2048 } = {}) {
  const options = optionColumns(count);
  return { step: () => priceAll(options), state: () => options.price };
}
