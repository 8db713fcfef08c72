// The choices that one attempt to translate a body makes. The first attempt keeps the code small: large loops stay loops.
// If that ends in a refusal, the next unrolls all it can, since more is then known when compiling.

/** The nodes that an unrolled loop may make, where it could as well stay a loop, and where it could not. */
export const FEW_NODES = 1_000;
export const MAX_UNROLLED_NODES = 10_000;

export class Strategy {
  #isCompact = true;
  /** Whether keeping the code small has made any difference. */
  #hasCompacted = false;

  /** Whether a loop that has made this many nodes may be unrolled further. */
  mayUnroll(nodes: number): boolean {
    if (nodes < FEW_NODES || !this.#isCompact) return nodes < MAX_UNROLLED_NODES;
    this.#hasCompacted = true;
    return false;
  }

  /** Call after each attempt. Returns true if there is to be another. */
  retries(wasRefused: boolean): boolean {
    if (!wasRefused || !this.#isCompact || !this.#hasCompacted) return false;
    this.#isCompact = false;
    return true;
  }
}
