// The wave equation in a cube, from 19 cells each. A step is two ticks.

// The six cells that lie k away from cell x of a line. Each is one vector load.
static inline float ring(const uniform float line[], int x, uniform int k, uniform int side) {
  uniform int dy = k * side, dz = k * side * side;
  return (line[x + k] + line[x - k]) + (line[x + dy] + line[x - dy]) + (line[x + dz] + line[x - dz]);
}

static void tick(uniform float next[], const uniform float now[], const uniform float speed2[],
                 const uniform float weights[], uniform int side) {
  uniform float w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3];
  for (uniform int z = 4; z < side - 4; z++) {
    for (uniform int y = 4; y < side - 4; y++) {
      uniform int start = (z * side + y) * side;
      const uniform float *uniform line = now + start;
      foreach (x = 4 ... side - 4) {
        float here = line[x];
        float curve = w0 * here + w1 * ring(line, x, 1, side) + w2 * ring(line, x, 2, side) + w3 * ring(line, x, 3, side);
        next[start + x] = 2 * here - next[start + x] + speed2[start + x] * curve;
      }
    }
  }
}

struct Cube {
  uniform int *side;
  uniform float *even, *odd, *speed2, *weights;
};

export void step(const uniform Cube *uniform cube) {
  tick(cube->odd, cube->even, cube->speed2, cube->weights, *cube->side);
  tick(cube->even, cube->odd, cube->speed2, cube->weights, *cube->side);
}
