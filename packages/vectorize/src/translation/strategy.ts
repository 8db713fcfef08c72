// The choices that the attempts to translate a body make, and what one attempt learns for the next.
//
// At first the code is kept small: large loops stay loops, and long arrays that are indexed at run time live in memory.
// Which arrays those are, and what they hold, shows only as the body is evaluated, so that takes a few attempts. If it
// ends in a refusal, a last attempt unrolls all it can, since more is then known when compiling.

import { refuse } from '../refusal.ts';
import { Leftovers } from '../scratch/leftovers.ts';

/** The nodes that an unrolled loop may make, where it could as well stay a loop, and where it could not. */
export const FEW_NODES = 1_000;
export const MAX_UNROLLED_NODES = 10_000;

const MAX_ATTEMPTS = 64;

export class Strategy {
  readonly leftovers: Leftovers = new Leftovers();
  #isCompact = true;
  /** Whether keeping the code small has made any difference. */
  #hasCompacted = false;
  /** Whether this attempt has learnt something that it should have known from its start. */
  #isStale = false;
  #attempts = 0;
  /** By site: what the elements of each array in memory can be. */
  readonly #elements = new Map<string, unknown>();

  /** Whether to keep the code small here. */
  compacts(): boolean {
    this.#hasCompacted ||= this.#isCompact;
    return this.#isCompact;
  }

  /** Whether a loop that has made this many nodes may be unrolled further. */
  mayUnroll(nodes: number): boolean {
    return nodes < FEW_NODES || (!this.compacts() && nodes < MAX_UNROLLED_NODES);
  }

  isInMemory(site: string): boolean {
    return this.#elements.has(site);
  }

  /** What is known of the elements of the arrays that are made at `site`, which live in memory from now on. */
  elementsAt<T>(site: string, create: () => T): T {
    const known = (this.#elements.get(site) as T | undefined) ?? create();
    this.#elements.set(site, known);
    return known;
  }

  /** Ends this attempt, so that the next puts the arrays that are made at `site` in memory. */
  restartInMemory(site: string): never {
    this.#elements.set(site, undefined);
    this.#isStale = true;
    return refuse('has too many long arrays', 'split it into several kernels');
  }

  /** This attempt goes on, to learn more, but its result is not used. */
  noteStale(): void {
    this.#isStale = true;
  }

  /** Call after each attempt. Says whether there is to be another, or whether they have been too many. */
  next(wasRefused: boolean): 'retry' | 'done' | 'give up' {
    const isStale = this.#isStale;
    this.#isStale = false;
    if (isStale && ++this.#attempts < MAX_ATTEMPTS) return 'retry';
    if (!(wasRefused || isStale) || !this.#isCompact || !this.#hasCompacted) return isStale ? 'give up' : 'done';
    this.#isCompact = false;
    this.#attempts = 0;
    this.#elements.clear();
    return 'retry';
  }
}
