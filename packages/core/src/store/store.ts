// The rows of one vector: its block, its length and its boxed values.

import { copyBytes } from '../bulk/stream.ts';
import type { Block, Owner, Ticket } from '../memory/arena.ts';
import { Span } from '../memory/span.ts';
import { Ids } from './ids.ts';
import type { Place, Plan } from './layout.ts';

/** A run of one vector's rows. */
export interface Part {
  readonly store: Store;
  readonly start: number;
  /** `WHOLE` for all the rows that the vector has at the time. */
  readonly count: number;
}

export const WHOLE = -1;

/** The time on marks. One clock for all vectors lets a zip take one `since`. */
export const clock = { now: 1 };

/** The stores whose rows must stay where they are, because a callback is looking at them. */
export const locked: Store[] = [];

/** Enough for every doubling within shared arenas. Older blocks are left to the collector. */
const MAX_TICKETS = 24;

const NO_BOXES: readonly unknown[][] = [];

/** Where a store's columns are, ready for row handles. */
export interface Cursor {
  /** Called once the store's block has moved, or is gone. */
  follow(): void;
}

/** What few vectors need. It is kept apart so that the many small ones stay small. */
class Extras {
  boxes = NO_BOXES as unknown[][];
  /** Set once views of the block have been handed out; `columns.ts` keeps the latest ones here. */
  views: object | undefined;
  cursor: Cursor | undefined;
  ids: Ids | undefined;
  maxCapacity: number | undefined;
  /** Blocks left behind while they had views, for `dispose` to free. */
  tickets: readonly Ticket[] | undefined;
  /** Changes when rows are removed or moved. */
  epoch: number = 0;
  /** Rises when the block moves. Nobody can have read it before the extras were made. */
  generation: number = 0;
}

export class Store {
  declare readonly layout: Plan;
  /** Unset once disposed. */
  declare block: Block;
  declare stride: number;
  declare capacity: number;
  length: number = 0;
  extras: Extras | undefined;

  constructor(layout: Plan, owner: Owner, capacity: number, maxCapacity?: number) {
    this.layout = layout;
    this.capacity = capacity;
    this.stride = layout.strideFor(capacity);
    this.block = owner.allocate(this.stride * layout.rowBytes, true);
    if (layout.boxCount > 0) this.more.boxes = Array.from({ length: layout.boxCount }, () => []);
    if (maxCapacity !== undefined) this.more.maxCapacity = maxCapacity;
    if (layout.ids) this.more.ids = new Ids(this.idColumn());
  }

  // A store is the frame of its own vector.

  get source(): Store {
    return this;
  }

  get start(): number {
    return 0;
  }

  get parts(): readonly Part[] {
    return [{ store: this, start: 0, count: WHOLE }];
  }

  size(): number {
    if (this.block === undefined) throw new Error('The vector has been disposed');
    return this.length;
  }

  get more(): Extras {
    this.extras ??= new Extras();
    return this.extras;
  }

  get boxes(): readonly unknown[][] {
    return this.extras?.boxes ?? NO_BOXES;
  }

  addressOf(place: Place, row: number): number {
    return this.block.address + this.stride * place.offset + row * place.size;
  }

  span(place: Place, start: number, count: number): Span {
    const { arena } = this.block;
    return new Span(arena, arena.buffer, this.addressOf(place, start), count, place.type, place.size);
  }

  private idColumn(): Float64Array {
    return this.span(this.layout.ids as Place, 0, this.capacity).elements() as unknown as Float64Array;
  }

  checkUnlocked(what: string): void {
    this.size();
    if (locked.length > 0 && locked.includes(this)) {
      throw new Error(
        `${what}: rows cannot be added, removed or moved inside a callback that is comparing or testing them`,
      );
    }
  }

  /** Call before rows are removed or moved. Afterwards, rows that have moved lie only from `start` up to `end`. */
  willMove(what: string, start: number = 0, end: number = this.length): void {
    if (this.block === undefined || locked.length > 0) this.checkUnlocked(what);
    const { more } = this;
    more.epoch++;
    more.ids?.willMove(start, end);
  }

  /** `willMove` for removing rows from the end, which moves no others. */
  willCut(what: string): void {
    this.willMove(what, 0, 0);
  }

  /** Throws unless `additional` more rows are allowed, and returns the most rows that are. */
  checkRoom(what: string, additional: number): number {
    const maxCapacity = this.extras?.maxCapacity;
    const limit = maxCapacity ?? this.layout.maxRows;
    if (this.length + additional <= limit) return limit;
    const bound = maxCapacity === undefined ? `this schema's limit of ${limit} rows` : `maxCapacity ${limit}`;
    throw new RangeError(`${what}: ${additional} more at length ${this.length} would pass ${bound}`);
  }

  /** Makes room for `additional` rows, at least doubling, or throws with nothing changed. */
  reserve(what: string, additional: number): void {
    this.checkUnlocked(what);
    const needed = this.length + additional;
    if (needed <= this.capacity) return;
    this.reallocate(Math.min(this.checkRoom(what, additional), Math.max(needed, 2 * this.capacity, 4)));
  }

  /** Moves the rows to a new block. */
  reallocate(capacity: number): void {
    const { layout, block: old } = this;
    const stride = layout.strideFor(capacity);
    const block = old.arena.owner.allocate(stride * layout.rowBytes, true);
    for (const place of layout.stored) {
      const to = block.address + stride * place.offset;
      copyBytes(block.arena.u8, to, old.arena.u8, this.addressOf(place, 0), this.length * place.size);
    }
    this.block = block;
    this.stride = stride;
    this.capacity = capacity;
    const { extras } = this;
    const ticket = old.arena.retire(old, extras?.views !== undefined);
    if (!extras) return;
    extras.generation++;
    extras.views = undefined;
    extras.cursor?.follow();
    extras.ids?.follow(this.idColumn());
    if (ticket) extras.tickets = [...(extras.tickets ?? []).filter(({ arena }) => arena), ticket].slice(-MAX_TICKETS);
  }

  /** Adds rows for the caller to fill in, and returns the first. Their boxed values are `undefined`. */
  addRows(what: string, count: number): number {
    this.reserve(what, count);
    const first = this.length;
    this.length += count;
    if (this.layout.boxCount > 0)
      for (const box of this.boxes) for (let i = first; i < this.length; i++) box[i] = undefined;
    this.markInserted(first, count);
    this.extras?.ids?.give(first, count);
    return first;
  }

  /** Zeroes the leaves of the rows from `start` on. */
  zeroFrom(start: number): void {
    // Blocks come zeroed, and whatever could leave data past the length makes the extras. Untouched pages cost nothing.
    if (!this.extras) return;
    const { layout, length } = this;
    const { u8 } = this.block.arena;
    for (const place of layout.places)
      if (!place.boxed) u8.fill(0, this.addressOf(place, start), this.addressOf(place, length));
  }

  cutTo(length: number): void {
    this.length = length;
    if (this.layout.boxCount > 0) for (const box of this.boxes) box.length = length;
  }

  markInserted(start: number, count: number): void {
    this.stamp(this.layout.inserted, start, count, clock.now);
    this.stamp(this.layout.modified, start, count, 0);
  }

  markModified(start: number, count: number): void {
    this.stamp(this.layout.modified, start, count, clock.now);
  }

  private stamp(marks: Place | undefined, start: number, count: number, time: number): void {
    if (!marks) return;
    const first = this.addressOf(marks, start) / 8;
    if (count === 1) this.block.arena.f64[first] = time;
    else this.block.arena.f64.fill(time, first, first + count);
  }

  dispose(): void {
    if (this.block === undefined) return;
    this.willCut('dispose');
    this.cutTo(0);
    this.capacity = 0;
    for (const { arena, slot } of this.extras?.tickets ?? []) arena?.release(slot);
    this.block.arena.free(this.block);
    // A disposed vector that is still referred to must not keep its arena, or the block's next user, alive.
    this.block = undefined as never;
    this.extras?.cursor?.follow();
    this.extras = undefined;
  }
}
