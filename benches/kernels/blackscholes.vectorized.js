// The price of a European call. A row is an option.
import { f32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { optionColumns } from './inputs.js';

const Option = { spot: f32, strike: f32, years: f32, rate: f32, sigma: f32, price: f32 };

/** The normal distribution's integral, by Abramowitz and Stegun's formula 26.2.17. */
function below(z) {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const [t2, t3] = [t * t, t * t * t];
  const series =
    0.31938153 * t - 0.356563782 * t2 + 1.781477937 * t3 - 1.821255978 * (t2 * t2) + 1.330274429 * (t3 * t2);
  const tail = series * (0.3989422804 * Math.exp(-z * z * 0.5));
  return z > 0 ? 1 - tail : tail;
}

function call(option) {
  const { spot, strike, years, rate, sigma } = option;
  const spread = sigma * Math.sqrt(years);
  const z = (Math.log(spot / strike) + (rate + sigma * sigma * 0.5) * years) / spread;
  option.price = spot * below(z) - strike * Math.exp(-rate * years) * below(z - spread);
}

export function create({ count = 65536 } = {}) {
  const price = vectorize(Option, {}, call, { uses: () => [below], strict: true });
  const options = ParallelVec.fromColumns(Option, optionColumns(count));
  return { step: () => price(options), state: () => options.columns.price };
}
