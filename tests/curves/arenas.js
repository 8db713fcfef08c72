import { ParallelVec, u8 } from 'parallel-vec';

/** Fills the only arena of a fresh heap, so that the next block has to lie in another. Keep the result alive. */
export function fillArena(heap) {
  const fillers = [];
  while (heap.stats().arenas === 1) {
    // Large blocks first, then the smallest, until one no longer fits.
    const { usedBytes, reservedBytes } = heap.stats();
    fillers.push(
      new ParallelVec([u8], { heap, capacity: reservedBytes - usedBytes > 2 ** 18 + 2 ** 14 ? 2 ** 13 : 16 }),
    );
  }
  return fillers;
}
