// Black-Scholes in C. Given a row count, it prints the median nanoseconds a pass and the sum of the prices.
#include <math.h>
#include <stdio.h>
#include "timing.h"

static inline float normal(float d) {
  float k = 1 / (1 + 0.2316419f * fabsf(d));
  float series = k * (0.31938153f + k * (-0.356563782f + k * (1.781477937f + k * (-1.821255978f + k * 1.330274429f))));
  float tail = 0.39894228f * expf(-0.5f * d * d) * series;
  return d > 0 ? 1 - tail : tail;
}

__attribute__((noinline)) static void value(const float *restrict spot, const float *restrict strike,
                                            const float *restrict years, float *restrict price, int rows, float rate,
                                            float volatility) {
  for (int i = 0; i < rows; i++) {
    float spread = volatility * sqrtf(years[i]);
    float d = (logf(spot[i] / strike[i]) + (rate + 0.5f * volatility * volatility) * years[i]) / spread;
    price[i] = spot[i] * normal(d) - strike[i] * expf(-rate * years[i]) * normal(d - spread);
  }
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  int rows = atoi(arguments[1]);
  float *spot = malloc(4 * rows * sizeof(float)), *strike = spot + rows, *years = strike + rows, *price = years + rows;
  double times[21], sum = 0;
  for (int i = 0; i < rows; i++) {
    spot[i] = 50 + i % 101;
    strike[i] = 60 + i % 83;
    years[i] = (1 + i % 16) / 4.0f;
  }
  for (int s = 0; s < 21; s++) {
    double start = now();
    value(spot, strike, years, price, rows, 0.02f, 0.3f);
    times[s] = now() - start;
  }
  for (int i = 0; i < rows; i++) sum += price[i];
  printf("%.17g %.17g\n", median(times, 21), sum);
}
