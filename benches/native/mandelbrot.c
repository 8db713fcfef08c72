// Mandelbrot in C. Given the image's side, it prints the median nanoseconds an image and the sum of the turns.
#include <stdio.h>
#include "timing.h"

__attribute__((noinline)) static void draw(const float *re, const float *im, int *turns, int rows) {
  for (int i = 0; i < rows; i++) {
    float x = 0, y = 0;
    int n = 0;
    for (; n < 256 && x * x + y * y <= 4; n++) {
      float next = x * x - y * y + re[i];
      y = 2 * x * y + im[i];
      x = next;
    }
    turns[i] = n;
  }
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  int side = atoi(arguments[1]), rows = side * side, *turns = malloc(rows * sizeof(int));
  float *re = malloc(rows * sizeof(float)), *im = malloc(rows * sizeof(float));
  double times[5], sum = 0;
  for (int i = 0; i < rows; i++) {
    re[i] = 3.0 * (i % side) / side - 2;
    im[i] = 2.0 * (i / side) / side - 1;
  }
  for (int s = 0; s < 5; s++) {
    double start = now();
    draw(re, im, turns, rows);
    times[s] = now() - start;
  }
  for (int i = 0; i < rows; i++) sum += turns[i];
  printf("%.17g %.17g\n", median(times, 5), sum);
}
