// Runs one kernel. The arguments are a mode and the size in bytes of each array; the arrays come on standard input.
//   supported  exits with 0 if the processor has the instructions that the kernel was built for
//   result     takes one step, and writes the second array to standard output
//   time       prints the median nanoseconds a step
#include <stdio.h>
#include <string.h>
#include "../native/timing.h"

enum { MOST_ARRAYS = 8, MOST_SAMPLES = 1000, TURN_NS = 60000000 };

void step(void **arrays);

int main(int count, char **arguments) {
  if (count < 2 || count > 2 + MOST_ARRAYS) return 2;
  if (strcmp(arguments[1], "supported") == 0) return !__builtin_cpu_supports(NEEDS);
  void *arrays[MOST_ARRAYS];
  size_t bytes[MOST_ARRAYS];
  for (int k = 0; k < count - 2; k++) {
    bytes[k] = atol(arguments[k + 2]);
    if (posix_memalign(&arrays[k], 64, bytes[k]) || fread(arrays[k], 1, bytes[k], stdin) != bytes[k]) return 1;
  }
  step(arrays);
  if (strcmp(arguments[1], "result") == 0) return fwrite(arrays[1], 1, bytes[1], stdout) != bytes[1];
  double times[MOST_SAMPLES], end = now() + TURN_NS;
  int samples = 0;
  do {
    double start = now();
    step(arrays);
    times[samples++] = now() - start;
  } while (samples < MOST_SAMPLES && now() < end);
  printf("%.17g\n", median(times, samples));
}
