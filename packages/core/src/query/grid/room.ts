// A grid's memory: one block with the index, a copy of each position column, and the sort's keys and order.
import type { Arena, Block } from '../../memory/arena.ts';
import { MAX_BLOCK } from '../../memory/pool.ts';
import { Span } from '../../memory/span.ts';
import { Type } from '../../schema/elements.ts';
import type { Place } from '../../store/layout.ts';
import { bucketsFor, Cells, indexBytes } from './cells.ts';
import type { Coordinates } from './plan.ts';

/** Columns are whole groups of four rows. */
function padded(rows: number): number {
  return Math.ceil(rows / 4) * 4;
}

function bytesFor(places: readonly Place[], rows: number): number {
  return indexBytes(bucketsFor(rows)) + padded(rows) * places.reduce((bytes, { size }) => bytes + size, 8);
}

/** The parts of a block, for one number of rows. */
export class Room {
  readonly block: Block;
  /** The size of the block. */
  readonly bytes: number;
  readonly rows: number;
  readonly cells: Cells;
  readonly copies: readonly Span[];
  /** The elements of `copies`. */
  readonly coordinates: readonly Coordinates[];
  readonly keys: Uint32Array;
  readonly order: Uint32Array;
  /** The rows that the last search found. They share the memory of `keys`, which is idle between updates. */
  readonly found: Uint32Array;

  constructor(block: Block, bytes: number, places: readonly Place[], rows: number) {
    const { arena, address } = block;
    this.block = block;
    this.bytes = bytes;
    this.rows = rows;
    this.cells = new Cells(new Span(arena, arena.buffer, address, bytes, Type.U8), bucketsFor(rows), places);
    let next = this.cells.span.end;
    const take = (type: Type): Span => {
      const span = new Span(arena, arena.buffer, next, rows, type);
      next += padded(rows) * span.size;
      return span;
    };
    this.copies = places.map(({ type }) => take(type));
    this.coordinates = this.copies.map((span) => span.elements() as unknown as Coordinates);
    this.keys = take(Type.U32).elements() as unknown as Uint32Array;
    this.found = this.keys;
    this.order = take(Type.U32).elements() as unknown as Uint32Array;
  }

  free(): void {
    this.block.arena.free(this.block);
  }
}

/** A block in the vector's own arena, where compiled loops can read it in place. */
function blockBeside(home: Arena, bytes: number): Block | undefined {
  return home.dedicated ? undefined : home.allocate(bytes, false);
}

/** Room for `rows` rows of a vector in `home`. It is `old` if that still serves; otherwise `old` may not be used again. */
export function roomFor(old: Room | undefined, home: Arena, places: readonly Place[], rows: number): Room {
  if (old?.rows === rows && old.block.arena === home) return old;
  const needed = bytesFor(places, rows);
  if (needed > MAX_BLOCK)
    throw new RangeError(`update: a grid of ${rows} rows would need more than ${MAX_BLOCK} bytes`);
  const fits = old !== undefined && needed <= old.bytes && old.bytes <= 4 * needed;
  // A length that has changed will change again.
  const bytes = fits ? old.bytes : old ? Math.min(Math.ceil((needed * 1.25) / 16) * 16, MAX_BLOCK) : needed;
  const beside = fits && old.block.arena === home ? undefined : blockBeside(home, bytes);
  if (fits && !beside) return old.rows === rows ? old : new Room(old.block, bytes, places, rows);
  const block = beside ?? home.owner.allocate(bytes, false);
  old?.free();
  return new Room(block, bytes, places, rows);
}
