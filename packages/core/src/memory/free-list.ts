/** Holes looked at in the request's own bin, where some are too small, before a larger hole is cut up instead. */
const PROBES = 8;

/**
 * Hands out ranges of one arena. Its books are kept outside the arena, where no stray write can reach them, and only
 * for holes: a range in use costs nothing here.
 */
export class FreeList {
  /** Everything from here to `#end` is one free run. */
  #top: number;
  readonly #end: number;
  readonly #sizeAt = new Map<number, number>();
  readonly #startBefore = new Map<number, number>();
  /** The starts of holes, by `Math.clz32` of their size. */
  readonly #bins: (Set<number> | undefined)[] = [];

  constructor(start: number, end: number) {
    this.#top = start;
    this.#end = end;
  }

  /** The start of a free range of `size` bytes, or -1. Holes go first, so that fresh pages stay untouched. */
  take(size: number): number {
    if (this.#sizeAt.size > 0) {
      for (let bin = Math.clz32(size); bin >= 0; bin--) {
        const starts = this.#bins[bin];
        if (!starts) continue;
        let probes = PROBES;
        for (const start of starts) {
          const found = this.#sizeAt.get(start) as number;
          if (found >= size) {
            this.#forget(start, found);
            if (found > size) this.#remember(start + size, found - size);
            return start;
          }
          if (--probes === 0) break;
        }
      }
    }
    const start = this.#top;
    if (start + size > this.#end) return -1;
    this.#top = start + size;
    return start;
  }

  give(start: number, size: number): void {
    let end = start + size;
    const before = this.#startBefore.get(start);
    if (before !== undefined) {
      this.#forget(before, start - before);
      start = before;
    }
    const after = this.#sizeAt.get(end);
    if (after !== undefined) {
      this.#forget(end, after);
      end += after;
    }
    if (end === this.#top) this.#top = start;
    else this.#remember(start, end - start);
  }

  #remember(start: number, size: number): void {
    this.#sizeAt.set(start, size);
    this.#startBefore.set(start + size, start);
    const bin = Math.clz32(size);
    this.#bins[bin] ??= new Set();
    this.#bins[bin].add(start);
  }

  #forget(start: number, size: number): void {
    this.#sizeAt.delete(start);
    this.#startBefore.delete(start + size);
    this.#bins[Math.clz32(size)]?.delete(start);
  }
}
