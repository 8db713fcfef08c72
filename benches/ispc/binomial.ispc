// The price of a European put, by a tree with 64 leaves. Like the JS versions, it takes a power at each leaf and
// divides at each node.
#include "options.isph"

#define LEAVES 64

static inline float put(float spot, float strike, float years, float rate, float sigma) {
  float dt = years / LEAVES;
  float up = exp(sigma * sqrt(dt)), growth = exp(rate * dt);
  float chance = (growth - 1 / up) / (up - 1 / up);
  float worth[LEAVES];
  for (uniform int k = 0; k < LEAVES; k++)
    worth[k] = max(0.0f, strike - spot * pow(up, (varying float)(2 * k - LEAVES)));
  for (uniform int level = LEAVES - 1; level > 0; level--) {
    for (uniform int k = 0; k < level; k++) worth[k] = ((1 - chance) * worth[k] + chance * worth[k + 1]) / growth;
  }
  return worth[0];
}

export void step(const uniform Options *uniform columns) {
  const uniform Options o = *columns;
  foreach (i = 0 ... *o.count) o.price[i] = put(o.spot[i], o.strike[i], o.years[i], o.rate[i], o.sigma[i]);
}
