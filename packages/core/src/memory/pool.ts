// Decides which arena a block comes from, and which arenas stay alive.
import { Arena, type Block, type Ledger, OVERHEAD, type Owner } from './arena.ts';

const MiB = 1048576;
const FIRST_ROOM = MiB;
const LARGEST_ROOM = 64 * MiB;
const LARGEST_SHARED_BLOCK = 32 * MiB;

/** How many arenas that have just refused a request stay on offer for smaller ones. */
const KEPT_WHEN_FULL = 2;

/** The most bytes in one block. */
export const MAX_BLOCK: number = 2 ** 32 - OVERHEAD;

export class Pool implements Owner {
  readonly #module: () => object | null;
  /**
   * The arenas on offer, and the only ones held here. Any other lives by its blocks alone, and comes back when one is
   * freed. A `WeakRef` would not do: it holds its target until the current job ends.
   */
  #open: Arena[] = [];
  #nextRoom = FIRST_ROOM;
  readonly #ledgers = new Set<Ledger>();
  readonly #registry = new FinalizationRegistry<Ledger>((ledger) => this.#ledgers.delete(ledger));

  constructor(module: () => object | null) {
    this.#module = module;
  }

  get ledgers(): Iterable<Ledger> {
    return this.#ledgers;
  }

  /** An arena whose scratch area can stage arrays from elsewhere. */
  get host(): Arena {
    return this.#open[0] ?? this.#openArena(0);
  }

  allocate(bytes: number, zeroed: boolean): Block {
    const size = Math.max(16, Math.ceil(bytes / 16) * 16);
    if (size > LARGEST_SHARED_BLOCK) return this.#newArena(size, true).allocate(size, zeroed) as Block;
    const open = this.#open;
    // Newest first: vectors made together then lie together, and operations across them need no staging.
    for (let i = open.length - 1; i >= 0; i--) {
      const block = open[i].allocate(size, zeroed);
      if (block) return block;
    }
    return this.#openArena(size).allocate(size, zeroed) as Block;
  }

  freed(arena: Arena): void {
    if (arena.dedicated) {
      this.#ledgers.delete(arena.ledger);
      return;
    }
    if (!this.#open.includes(arena)) this.#open.unshift(arena);
    if (arena.ledger.usedBytes > 0) return;
    // One empty arena, the largest, is kept, so that making and freeing a vector does not make and drop a memory.
    const spare = this.#open.find((other) => other !== arena && other.ledger.usedBytes === 0);
    if (!spare) return;
    const dropped = spare.freeBytes < arena.freeBytes ? spare : arena;
    this.#open.splice(this.#open.indexOf(dropped), 1);
    this.#ledgers.delete(dropped.ledger);
  }

  #openArena(size: number): Arena {
    // Room for a few such blocks, since their vectors are likely to meet in one operation.
    while (this.#nextRoom < Math.min(4 * size, LARGEST_ROOM)) this.#nextRoom *= 2;
    const arena = this.#newArena(this.#nextRoom, false);
    this.#nextRoom = Math.min(2 * this.#nextRoom, LARGEST_ROOM);
    const kept = this.#open.sort((a, b) => a.freeBytes - b.freeBytes).slice(-KEPT_WHEN_FULL);
    this.#open = [...kept, arena];
    return arena;
  }

  #newArena(room: number, dedicated: boolean): Arena {
    const arena = new Arena(this, room, dedicated, this.#module());
    this.#ledgers.add(arena.ledger);
    this.#registry.register(arena, arena.ledger);
    return arena;
  }
}
