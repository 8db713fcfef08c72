// How many turns each point of the plane takes to escape.

static inline int escapeTime(float cx, uniform float cy, uniform int limit) {
  float x = cx, y = cy;
  int turns = 0;
  bool isInside = true;
  // A lane that has escaped goes on computing, and only stops counting. That keeps blends out of the loop.
  for (uniform int turn = 0; turn < limit; turn++) {
    float xx = x * x, yy = y * y;
    isInside = and(isInside, xx + yy <= 4);
    if (none(isInside)) break;
    turns -= sign_extend(isInside);
    y = cy + (x + x) * y;
    x = cx + (xx - yy);
  }
  return turns;
}

export void step(void *uniform arrays[]) {
  const uniform int *uniform sizes = (uniform int *uniform)arrays[0];
  uniform int *uniform image = (uniform int *uniform)arrays[1];
  uniform int width = sizes[0], height = sizes[1], limit = sizes[2];
  uniform float dx = 3.0f / width, dy = 2.0f / height;
  for (uniform int row = 0; row < height; row++) {
    foreach (col = 0 ... width) image[row * width + col] = escapeTime(-2 + col * dx, -1 + row * dy, limit);
  }
}
