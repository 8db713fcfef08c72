import { uses } from '../../vectorize/src/internal.ts';

/** Each bit of the result depends on each of the 32 given. */
export function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/**
 * A multiple of 2⁻²⁴ from 0 up to 1 that depends on two whole numbers alone, of which the low 32 bits count. It is
 * what `simd.random` puts in row `id` for the seed `stream`.
 */
export const random: (id: number, stream?: number) => number = /* @__PURE__ */ uses(
  (id, stream = 0) => {
    const key = scramble(((stream | 0) + 0x9e3779b9) | 0);
    return (scramble((scramble(id | 0) + key) | 0) >>> 8) * 2 ** -24;
  },
  () => [scramble],
);
