/** Numbers from 0 up to 1, the same in every run. */
export function randomSource(seed = 1): () => number {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 32;
  };
}
