import { shuffledBytes } from './inputs.js';

const HASH = shuffledBytes();
const ease = (t) => t * t * t * (t * (6 * t - 15) + 10);

// A table of the sixteen gradients has no branch to guess wrong.
const [GX, GY, GZ] = [0, 1, 2].map((axis) =>
  Float64Array.from({ length: 16 }, (_, h) => {
    const isSpare = h === 12 || h === 13;
    const [first, second] = [h < 8 || isSpare ? 0 : 1, h < 4 || isSpare ? 1 : 2];
    return (axis === first ? (h & 1 ? -1 : 1) : 0) + (axis === second ? (h & 2 ? -1 : 1) : 0);
  }),
);

function render(image, width, height) {
  for (let row = 0; row < height; row++) {
    for (let col = 0; col < width; col++) {
      const px = -10 + (col * 20) / width,
        py = -10 + (row * 20) / height;
      let sum = 0,
        scale = 1,
        weight = 1;
      for (let octave = 0; octave < 8; octave++) {
        const x = scale * px,
          y = scale * py,
          z = scale * 0.6;
        const cx = Math.floor(x),
          cy = Math.floor(y),
          cz = Math.floor(z);
        const x0 = x - cx,
          y0 = y - cy,
          z0 = z - cz,
          x1 = x0 - 1,
          y1 = y0 - 1,
          z1 = z0 - 1;
        const a = HASH[cx & 255] + (cy & 255),
          b = HASH[(cx & 255) + 1] + (cy & 255),
          k = cz & 255;
        const aa = HASH[a] + k,
          ab = HASH[a + 1] + k,
          ba = HASH[b] + k,
          bb = HASH[b + 1] + k;
        const u = ease(x0),
          v = ease(y0),
          w = ease(z0);
        let h = HASH[aa] & 15,
          g = HASH[ba] & 15;
        const e00 = (1 - u) * (GX[h] * x0 + GY[h] * y0 + GZ[h] * z0) + u * (GX[g] * x1 + GY[g] * y0 + GZ[g] * z0);
        h = HASH[ab] & 15;
        g = HASH[bb] & 15;
        const e10 = (1 - u) * (GX[h] * x0 + GY[h] * y1 + GZ[h] * z0) + u * (GX[g] * x1 + GY[g] * y1 + GZ[g] * z0);
        h = HASH[aa + 1] & 15;
        g = HASH[ba + 1] & 15;
        const e01 = (1 - u) * (GX[h] * x0 + GY[h] * y0 + GZ[h] * z1) + u * (GX[g] * x1 + GY[g] * y0 + GZ[g] * z1);
        h = HASH[ab + 1] & 15;
        g = HASH[bb + 1] & 15;
        const e11 = (1 - u) * (GX[h] * x0 + GY[h] * y1 + GZ[h] * z1) + u * (GX[g] * x1 + GY[g] * y1 + GZ[g] * z1);
        sum += Math.abs(weight * ((1 - w) * ((1 - v) * e00 + v * e10) + w * ((1 - v) * e01 + v * e11)));
        scale *= 1.99;
        weight *= 0.6;
      }
      image[row * width + col] = sum * 0.5;
    }
  }
}

export function create({ width = 192, height = 192 } = {}) {
  const image = new Float32Array(width * height);
  return { step: () => render(image, width, height), state: () => image };
}
