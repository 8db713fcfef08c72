// Simplex noise. Space is cut into triangles or tetrahedra, and each corner adds a slope of its own that fades with
// distance. A hash picks the slope, because a table would need a gather. The fade reaches 0 at a distance of
// √½, which is as far as a corner's cells go, so nothing jumps where they end.
// A corner's key is the sum of its coordinates, each times an odd number, so its neighbours' keys are an addition away.
import { uses } from '../../vectorize/src/internal.ts';
import { scramble } from './random.ts';

/** Anything with three numbers: a tuple, an `array` field, a typed array. */
interface Vector3 {
  [axis: number]: number;
}

/** `max(1 - 2 · squared, 0)`, with no branch for plain JS to guess wrong. */
function fadeOf(squared: number): number {
  return 0.5 - squared + Math.abs(0.5 - squared);
}

/** Half of `scramble`, which is enough for the upper bits. */
function hashOf(key: number): number {
  return Math.imul(key ^ (key >>> 15), 0x735a2d97);
}

/** 1 or -1, by one bit of a hash. */
function signOf(hash: number, bit: number): number {
  return ((hash << (31 - bit)) >> 31) | 1;
}

/** The slope points in one of eight directions, which lie halfway between the axes and the diagonals. */
const corner2 = /* @__PURE__ */ uses(
  (key: number, x: number, y: number): number => {
    const hash = hashOf(key);
    const fade = fadeOf(x * x + y * y);
    const slope = (hash < 0 ? x : y) * signOf(hash, 30) + (hash < 0 ? y : x) * 0.41421356 * signOf(hash, 29);
    return fade * fade * (fade * fade) * slope;
  },
  () => [fadeOf, hashOf, signOf],
);

/** Smooth noise from -1 to 1, with hills about 1 apart. */
export const noise2: (x: number, y: number) => number = /* @__PURE__ */ uses(
  (x, y) => {
    const keyX = 0x376966dd;
    const keyY = 0x35a0e2dd;
    const unskew = 0.21132486540518713;
    const skew = (x + y) * 0.3660254037844386;
    const i = Math.floor(x + skew);
    const j = Math.floor(y + skew);
    const back = (i + j) * unskew;
    const x0 = x - i + back;
    const y0 = y - j + back;
    const key = (Math.imul(i | 0, keyX) + Math.imul(j | 0, keyY)) | 0;
    const lower = x0 >= y0;
    const sum =
      corner2(key, x0, y0) +
      corner2(
        (key + (lower ? keyX : keyY)) | 0,
        x0 + (lower ? unskew - 1 : unskew),
        y0 + (lower ? unskew : unskew - 1),
      ) +
      corner2((key + (keyX + keyY)) | 0, x0 + (2 * unskew - 1), y0 + (2 * unskew - 1));
    // The sum is at most 1 / 5.7765.
    return sum * 5.776;
  },
  () => [corner2],
);

/** An odd number from -7 to 7, by the `n`th three bits of a hash. */
function slopeOf(hash: number, n: number): number {
  return ((hash << (3 * n)) >> 28) | 1;
}

/** Adds the curl of `fade⁴ · (a, b, c)` to `out`, where each of a, b and c has a slope of its own. */
const addCurl = /* @__PURE__ */ uses(
  (out: Vector3, key: number, x: number, y: number, z: number, fade: number): void => {
    const hash = scramble(key);
    const a = x * slopeOf(hash, 0) + y * slopeOf(hash, 1) + z * slopeOf(hash, 2);
    const b = x * slopeOf(hash, 3) + y * slopeOf(hash, 4) + z * slopeOf(hash, 5);
    const c = x * slopeOf(hash, 6) + y * slopeOf(hash, 7) + z * slopeOf(hash, 8);
    // The factor brings the mean square of the speed to 1.
    const weight = fade * fade * fade * 0.199;
    out[0] += weight * (fade * (slopeOf(hash, 7) - slopeOf(hash, 5)) - 16 * (y * c - z * b));
    out[1] += weight * (fade * (slopeOf(hash, 2) - slopeOf(hash, 6)) - 16 * (z * a - x * c));
    out[2] += weight * (fade * (slopeOf(hash, 3) - slopeOf(hash, 1)) - 16 * (x * b - y * a));
  },
  () => [scramble, slopeOf],
);

/** The slope points at one of a cube's twelve edges: a third of the hashes each leave out x, y and z. */
const corner3 = /* @__PURE__ */ uses(
  (key: number, x: number, y: number, z: number, curl?: Vector3): number => {
    const fade = fadeOf(x * x + y * y + z * z);
    if (curl) {
      addCurl(curl, key, x, y, z, fade);
      return 0;
    }
    const hash = hashOf(key);
    const slope = (hash > 0x2aaaaaaa ? y : x) * signOf(hash, 21) + (hash < -0x2aaaaaaa ? y : z) * signOf(hash, 20);
    return fade * fade * (fade * fade) * slope;
  },
  () => [addCurl, fadeOf, hashOf, signOf],
);

/** Sums what the corners around a point add to the noise or, if there is a `curl`, has them add to that. */
const sumOfCorners = /* @__PURE__ */ uses(
  (x: number, y: number, z: number, curl?: Vector3): number => {
    const keyX = 0x27ada4a1;
    const keyY = 0x1176f7cf;
    const keyZ = 0x187236dd;
    const skew = (x + y + z) * (1 / 3);
    const i = Math.floor(x + skew);
    const j = Math.floor(y + skew);
    const k = Math.floor(z + skew);
    const back = (i + j + k) * (1 / 6);
    const x0 = x - i + back;
    const y0 = y - j + back;
    const z0 = z - k + back;
    const first = (Math.imul(i | 0, keyX) + Math.imul(j | 0, keyY) + Math.imul(k | 0, keyZ)) | 0;
    const last = (first + (keyX + keyY + keyZ)) | 0;
    // From the first corner to the last, the steps go along the axes in the order of the offsets, the greatest first.
    const xy = x0 >= y0;
    const xz = x0 >= z0;
    const yz = y0 >= z0;
    const xFirst = xy && xz;
    const yFirst = !xy && yz;
    const zLast = xz && yz;
    const yLast = xy && !yz;
    return (
      corner3(first, x0, y0, z0, curl) +
      corner3(
        (first + (xFirst ? keyX : yFirst ? keyY : keyZ)) | 0,
        x0 + (xFirst ? -5 / 6 : 1 / 6),
        y0 + (yFirst ? -5 / 6 : 1 / 6),
        z0 + (xz || yz ? 1 / 6 : -5 / 6),
        curl,
      ) +
      corner3(
        (last - (zLast ? keyZ : yLast ? keyY : keyX)) | 0,
        x0 + (xy || xz ? -2 / 3 : 1 / 3),
        y0 + (yLast ? 1 / 3 : -2 / 3),
        z0 + (zLast ? 1 / 3 : -2 / 3),
        curl,
      ) +
      corner3(last, x0 - 0.5, y0 - 0.5, z0 - 0.5, curl)
    );
  },
  () => [corner3],
);

/** Smooth noise from -1 to 1, with hills about 1 apart. */
export const noise3: (x: number, y: number, z: number) => number = /* @__PURE__ */ uses(
  // The sum is at most 1 / 4.80504.
  (x, y, z) => sumOfCorners(x, y, z) * 4.805,
  () => [sumOfCorners],
);

/**
 * Writes a swirling velocity to `out`, and returns that. It has no divergence, so what it carries neither bunches up nor
 * thins out. Speeds are about 1.
 */
export const curlNoise3: <Out extends Vector3>(out: Out, x: number, y: number, z: number) => Out = /* @__PURE__ */ uses(
  <Out extends Vector3>(out: Out, x: number, y: number, z: number): Out => {
    out[0] = 0;
    out[1] = 0;
    out[2] = 0;
    sumOfCorners(x, y, z, out);
    return out;
  },
  () => [sumOfCorners],
);
