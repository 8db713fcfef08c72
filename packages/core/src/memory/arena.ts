// An arena is a memory of fixed size. It never grows, so no view of it is ever detached.
import { ARRAYS, type Elements, Scratch } from '../schema/elements.ts';
import { finalizers } from './finalizers.ts';
import { FreeList } from './free-list.ts';
import { instantiate, type Kernels, type WasmMemory } from './module.ts';
import type { Team } from './team.ts';

const PAGE = 65536;
const MAX_BALLAST = 2 ** 28;

/** The scratch area before the blocks and the padding after them. */
export const OVERHEAD: number = Scratch.End + Scratch.Slack;

/** Which code runs bulk operations: the v128 module or plain JS. */
export type Backend = 'simd' | 'js';

/** An arena's share of `heap.stats()`. It does not refer to the arena, so it can outlive it. */
export interface Ledger {
  usedBytes: number;
  readonly reservedBytes: number;
}

/** What an arena needs from its heap. */
export interface Owner {
  readonly team?: Team;
  allocate(size: number, zeroed: boolean): Block;
  freed(arena: Arena): void;
}

/** The right to free a retired block before its views are collected. `arena` is cleared once the block is free. */
export interface Ticket {
  arena: Arena | undefined;
  readonly slot: number;
}

/** A range of an arena. Its vector and its column views refer to it; when none does, the range is freed. */
export class Block {
  declare readonly arena: Arena;
  declare readonly slot: number;
  address: number = 0;

  constructor(arena: Arena, slot: number) {
    this.arena = arena;
    this.slot = slot;
  }
}

const arenaByBuffer = /* @__PURE__ */ new WeakMap<object, Arena>();

export function arenaOf(buffer: ArrayBufferLike): Arena | undefined {
  return arenaByBuffer.get(buffer);
}

/**
 * V8 moves and fills a shared array up to 30 times more slowly than a plain one, so an arena's `u8` leaves both to wasm.
 * Its callers give addresses that are in range.
 */
function moveInWasm(u8: Uint8Array, kernels: Kernels): void {
  u8.copyWithin = (to, start, end = u8.length) => {
    if (end > start) kernels.moveBytes(to, start, end - start);
    return u8;
  };
  u8.fill = (value, start = 0, end = u8.length) => {
    if (end > start) kernels.fillBytes(start, value, end - start);
    return u8;
  };
}

export class Arena {
  declare readonly owner: Owner;
  declare readonly ledger: Ledger;
  /** Made for one large block, and dropped with it. */
  declare readonly dedicated: boolean;
  readonly memory: WasmMemory | undefined;
  /** Whether workers can reach the memory. Only a module made by `forSharedMemory` links to such a one. */
  readonly shared: boolean = false;
  readonly kernels: Kernels | undefined;
  /** Never touched. Engines leave shared memory out when they decide to collect, and would let dead arenas pile up. */
  readonly ballast: ArrayBuffer | undefined;
  /** The whole module's instance, once `simd` has asked for it. */
  bulk: object | undefined;
  /** Really a SharedArrayBuffer, if the arena is shared. */
  declare readonly buffer: ArrayBuffer;
  /** Views of the whole arena, by element type. Generated code reads them by name, as `arena.f32`. */
  declare readonly views: readonly Elements[];
  declare readonly i8: Elements;
  declare readonly u8: Uint8Array;
  declare readonly i16: Elements;
  declare readonly u16: Elements;
  declare readonly i32: Elements;
  declare readonly u32: Uint32Array;
  declare readonly f32: Float32Array;
  declare readonly f64: Float64Array;
  declare readonly i64: Elements;
  declare readonly u64: Elements;

  readonly #free: FreeList;
  /** Nothing from here on has been handed out, so it is still zero. */
  #untouched: number = Scratch.End;
  /** Each slot's address and size. A size of 0 means that it holds no range. */
  #ranges = new Uint32Array(32);
  #slotCount = 0;
  readonly #freeSlots: number[] = [];
  /** Freed blocks keep their registration for the next user: cancelling one costs more than the rest of a free. */
  readonly #spareBlocks: Block[] = [];
  readonly #tickets = new Map<number, Ticket>();
  /** The arena's own, so that an arena with no live block is collected whole even if no finalizer gets to run. */
  readonly #registry = finalizers<number>((slot) => {
    this.release(slot);
    this.#freeSlots.push(slot);
  });

  constructor(owner: Owner, room: number, dedicated: boolean, module: object | null, shared: boolean) {
    const pages = Math.ceil((room + OVERHEAD) / PAGE);
    if (module) {
      try {
        const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
        if (shared) this.ballast = new ArrayBuffer(Math.min(room, MAX_BALLAST));
        this.kernels = instantiate<Kernels>(module, memory);
        this.memory = memory;
        this.shared = shared;
      } catch {
        // Engines limit the number of live memories. Plain JS takes over, and `backend` says so.
      }
    }
    this.buffer = this.memory?.buffer ?? new ArrayBuffer(pages * PAGE);
    this.views = ARRAYS.map((array) => new array(this.buffer));
    [this.i8, this.u8, this.i16, this.u16, this.i32, this.u32, this.f32, this.f64, this.i64, this.u64] = this
      .views as never[];
    if (this.shared) moveInWasm(this.u8, this.kernels as Kernels);
    this.owner = owner;
    this.dedicated = dedicated;
    this.ledger = { usedBytes: 0, reservedBytes: pages * PAGE };
    this.#free = new FreeList(Scratch.End, pages * PAGE - Scratch.Slack);
    arenaByBuffer.set(this.buffer, this);
  }

  get backend(): Backend {
    return this.kernels ? 'simd' : 'js';
  }

  get freeBytes(): number {
    return this.ledger.reservedBytes - OVERHEAD - this.ledger.usedBytes;
  }

  /** `size` is a positive multiple of 16. */
  allocate(size: number, zeroed: boolean): Block | undefined {
    const address = this.#free.take(size);
    if (address < 0) return undefined;
    if (zeroed && address < this.#untouched) this.#zero(address, Math.min(address + size, this.#untouched));
    this.#untouched = Math.max(this.#untouched, address + size);
    const block = this.#spareBlocks.pop() ?? this.#newBlock();
    block.address = address;
    this.#ranges[2 * block.slot] = address;
    this.#ranges[2 * block.slot + 1] = size;
    this.ledger.usedBytes += size;
    return block;
  }

  #zero(start: number, end: number): void {
    const { f64 } = this;
    // Calling `fill` costs as much as a short loop.
    if (end - start > 1024) this.u8.fill(0, start, end);
    else for (let i = start >>> 3, stop = end >>> 3; i < stop; i++) f64[i] = 0;
  }

  #newBlock(): Block {
    const slot = this.#freeSlots.pop() ?? this.#slotCount++;
    if (2 * slot === this.#ranges.length) {
      const ranges = new Uint32Array(4 * slot);
      ranges.set(this.#ranges);
      this.#ranges = ranges;
    }
    const block = new Block(this, slot);
    this.#registry?.register(block, slot);
    return block;
  }

  /** Frees a block at once, whatever views of it exist. */
  free(block: Block): void {
    this.#spareBlocks.push(block);
    this.release(block.slot);
  }

  /** Gives up a block that its vector has left. One with views stays reserved until they are collected. */
  retire(block: Block, hasViews: boolean): Ticket | undefined {
    if (!hasViews || this.dedicated) {
      // A dedicated arena is never used again, so its views are safe as they are.
      this.free(block);
      return undefined;
    }
    const ticket: Ticket = { arena: this, slot: block.slot };
    this.#tickets.set(block.slot, ticket);
    return ticket;
  }

  /** Frees a slot's range, if it still holds one. */
  release(slot: number): void {
    const size = this.#ranges[2 * slot + 1];
    if (size === 0) return;
    const ticket = this.#tickets.get(slot);
    if (ticket) {
      ticket.arena = undefined;
      this.#tickets.delete(slot);
    }
    this.#ranges[2 * slot + 1] = 0;
    this.#free.give(this.#ranges[2 * slot], size);
    this.ledger.usedBytes -= size;
    this.owner.freed(this);
  }
}
