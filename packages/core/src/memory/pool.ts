// Decides which arena a block comes from, and which arenas stay alive.
import { Arena, type Block, type Ledger, OVERHEAD, type Owner } from './arena.ts';
import { finalizers } from './finalizers.ts';
import type { ModuleFor } from './module.ts';
import type { Team } from './team.ts';

const MiB = 1048576;
const FIRST_ROOM = MiB;
const LARGEST_ROOM = 64 * MiB;
/** A larger block gets an arena to itself, unless the heap was asked for an arena that holds it. */
const LARGE_BLOCK = 32 * MiB;

/** How many arenas that have just refused a request stay on offer for smaller ones. */
const KEPT_WHEN_FULL = 2;

/** The most bytes in one block. */
export const MAX_BLOCK: number = 2 ** 32 - OVERHEAD;

export class Pool implements Owner {
  team: Team | undefined;
  readonly #module: ModuleFor;
  /** The `arenaBytes` option, or 0. */
  readonly #askedRoom: number;
  /**
   * The arenas on offer, and the only ones held here. Any other lives by its blocks alone, and comes back when one is
   * freed. A `WeakRef` would not do: it holds its target until the current job ends.
   */
  #open: Arena[] = [];
  #nextRoom: number;
  readonly #ledgers = new Set<Ledger>();
  readonly #registry = finalizers<Ledger>((ledger) => this.#ledgers.delete(ledger));

  constructor(module: ModuleFor, askedRoom: number) {
    this.#module = module;
    this.#askedRoom = askedRoom;
    this.#nextRoom = askedRoom || FIRST_ROOM;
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
    const open = size > LARGE_BLOCK && size > this.#askedRoom ? [] : this.#open;
    // Newest first: vectors made together then lie together, and operations across them need no staging.
    for (let i = open.length - 1; i >= 0; i--) {
      const block = open[i].allocate(size, zeroed);
      if (block) return block;
    }
    const arena = size > LARGE_BLOCK && !this.#fitsAsked(size) ? this.#newArena(size, true) : this.#openArena(size);
    return arena.allocate(size, zeroed) as Block;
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

  /** Whether the arena that was asked for is still to be made, and would hold such a block. */
  #fitsAsked(size: number): boolean {
    return this.#open.length === 0 && size <= this.#askedRoom;
  }

  #openArena(size: number): Arena {
    let room = this.#nextRoom;
    // Room for a few such blocks, since their vectors are likely to meet in one operation.
    if (!this.#fitsAsked(size)) while (room < Math.min(4 * size, LARGEST_ROOM)) room = Math.min(2 * room, LARGEST_ROOM);
    const arena = this.#newArena(room, false);
    this.#nextRoom = Math.min(Math.max(2 * room, FIRST_ROOM), LARGEST_ROOM);
    const kept = this.#open.sort((a, b) => a.freeBytes - b.freeBytes).slice(-KEPT_WHEN_FULL);
    this.#open = [...kept, arena];
    return arena;
  }

  #newArena(room: number, dedicated: boolean): Arena {
    const shared = (this.team?.threads ?? 1) > 1;
    const arena = new Arena(this, room, dedicated, this.#module({ shared }), shared);
    this.#ledgers.add(arena.ledger);
    this.#registry?.register(arena, arena.ledger);
    return arena;
  }
}
