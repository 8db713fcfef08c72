// The particle step in C. Given a row count and a step count, it prints the median nanoseconds a step and the sum of y.
#include <math.h>
#include <stdio.h>
#include "timing.h"

__attribute__((noinline)) static void step(float *restrict x, float *restrict y, float *restrict z, float *restrict vx,
                                           float *restrict vy, float *restrict vz, float *restrict life, int rows,
                                           float dt) {
  for (int i = 0; i < rows; i++) {
    float f = dt * -5.0f / sqrtf(x[i] * x[i] + y[i] * y[i] + z[i] * z[i] + 1.0f);
    float u = (vx[i] + x[i] * f) * 0.999f;
    float v = (vy[i] + y[i] * f - dt * 9.8f) * 0.999f;
    float w = (vz[i] + z[i] * f) * 0.999f;
    float height = y[i] + v * dt;
    x[i] += u * dt;
    y[i] = fabsf(height);
    z[i] += w * dt;
    vx[i] = u;
    vy[i] = height < 0 ? v * -0.8f : v;
    vz[i] = w;
    life[i] -= dt;
  }
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  int rows = atoi(arguments[1]), steps = atoi(arguments[2]);
  // The same padding as the library's, so that the columns do not compete for cache sets.
  size_t stride = rows + 80;
  float *c = aligned_alloc(64, 7 * stride * sizeof(float));
  double *times = malloc(steps * sizeof(double)), sum = 0;
  for (unsigned k = 0; k < 7; k++)
    for (unsigned i = 0; i < rows; i++) c[k * stride + i] = ((7 * i + k + 1) * 2654435761u >> 16) / 4096.0f - (k == 1 || k == 6 ? 0 : 8);
  for (int s = 0; s < steps; s++) {
    double start = now();
    step(c, c + stride, c + 2 * stride, c + 3 * stride, c + 4 * stride, c + 5 * stride, c + 6 * stride, rows, 1.0f / 60);
    times[s] = now() - start;
  }
  for (int i = 0; i < rows; i++) sum += c[stride + i];
  printf("%.17g %.17g\n", median(times, steps), sum);
}
