// Eight octaves of gradient noise, hashed through a table.

static inline float ease(float t) { return t * t * t * (t * (6 * t - 15) + 10); }

static inline float blend(float a, float b, float t) { return a + t * (b - a); }

// The hash's low two bits become the sign bits of the two terms.
static inline float slope(int hash, float x, float y, float z) {
  int h = hash & 15;
  bool isSpare = (h & 14) == 12;
  float first = select(or(h < 8, isSpare), x, y), second = select(or(h < 4, isSpare), y, z);
  return floatbits(intbits(first) ^ (h << 31)) + floatbits(intbits(second) ^ ((h & 2) << 30));
}

// Only x differs between the lanes, which are pixels of one row.
static inline float noise(const uniform int hash[], float x, uniform float y, uniform float z) {
  float cx = floor(x);
  uniform float cy = floor(y), cz = floor(z);
  float x0 = x - cx, x1 = x - cx - 1;
  uniform float y0 = y - cy, y1 = y - cy - 1, z0 = z - cz, z1 = z - cz - 1;
  int i = (int)cx & 255;
  uniform int j = (uniform int)cy & 255, k = (uniform int)cz & 255;
  int a = hash[i] + j, b = hash[i + 1] + j;
  int aa = hash[a] + k, ab = hash[a + 1] + k, ba = hash[b] + k, bb = hash[b + 1] + k;
  float u = ease(x0), v = ease(y0), w = ease(z0);
  float e00 = blend(slope(hash[aa], x0, y0, z0), slope(hash[ba], x1, y0, z0), u);
  float e10 = blend(slope(hash[ab], x0, y1, z0), slope(hash[bb], x1, y1, z0), u);
  float e01 = blend(slope(hash[aa + 1], x0, y0, z1), slope(hash[ba + 1], x1, y0, z1), u);
  float e11 = blend(slope(hash[ab + 1], x0, y1, z1), slope(hash[bb + 1], x1, y1, z1), u);
  return blend(blend(e00, e10, v), blend(e01, e11, v), w);
}

export void step(void *uniform arrays[]) {
  const uniform int *uniform sizes = (uniform int *uniform)arrays[0];
  uniform float *uniform image = (uniform float *uniform)arrays[1];
  const uniform int *uniform hash = (uniform int *uniform)arrays[2];
  uniform int width = sizes[0], height = sizes[1];
  uniform float dx = 20.0f / width, dy = 20.0f / height;
  for (uniform int row = 0; row < height; row++) {
    uniform float y = -10 + row * dy;
    foreach (col = 0 ... width) {
      float x = -10 + col * dx, sum = 0;
      uniform float scale = 1, weight = 1;
      for (uniform int octave = 0; octave < 8; octave++) {
        sum += abs(weight * noise(hash, scale * x, scale * y, scale * 0.6f));
        scale *= 1.99f;
        weight *= 0.6f;
      }
      image[row * width + col] = sum * 0.5f;
    }
  }
}
