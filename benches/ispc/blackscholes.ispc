// The price of a European call.
#include "options.isph"

// The normal distribution's integral, by Abramowitz and Stegun's formula 26.2.17.
static inline float below(float z) {
  float t = 1 / (1 + 0.2316419f * abs(z));
  float series = t * (0.31938153f + t * (-0.356563782f + t * (1.781477937f + t * (-1.821255978f + t * 1.330274429f))));
  float tail = series * (0.3989422804f * exp(-0.5f * z * z));
  return select(z > 0, 1 - tail, tail);
}

export void step(const uniform Options *uniform columns) {
  const uniform Options o = *columns;
  foreach (i = 0 ... *o.count) {
    float spot = o.spot[i], strike = o.strike[i], years = o.years[i], rate = o.rate[i], sigma = o.sigma[i];
    float spread = sigma * sqrt(years);
    float z = (log(spot / strike) + (rate + 0.5f * sigma * sigma) * years) / spread;
    o.price[i] = spot * below(z) - strike * exp(-rate * years) * below(z - spread);
  }
}
