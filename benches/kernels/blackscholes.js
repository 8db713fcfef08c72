import { optionColumns } from './inputs.js';

function below(z) {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const t2 = t * t,
    t3 = t2 * t;
  const series =
    0.31938153 * t - 0.356563782 * t2 + 1.781477937 * t3 - 1.821255978 * (t2 * t2) + 1.330274429 * (t3 * t2);
  const tail = series * (0.3989422804 * Math.exp(-z * z * 0.5));
  return z > 0 ? 1 - tail : tail;
}

function priceAll({ spot, strike, years, rate, sigma, price }) {
  for (let i = 0; i < price.length; i++) {
    const s = spot[i],
      k = strike[i],
      t = years[i],
      r = rate[i],
      v = sigma[i];
    const spread = v * Math.sqrt(t);
    const z = (Math.log(s / k) + (r + v * v * 0.5) * t) / spread;
    price[i] = s * below(z) - k * Math.exp(-r * t) * below(z - spread);
  }
}

export function create({ count = 65536 } = {}) {
  const options = optionColumns(count);
  return { step: () => priceAll(options), state: () => options.price };
}
