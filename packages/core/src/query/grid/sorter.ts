// What lies behind a `Grid`: it sorts a vector's rows, and knows whether they are still as it left them.
import { copyBytes } from '../../bulk/stream.ts';
import type { Span } from '../../memory/span.ts';
import { permuteRows } from '../../methods/moving.ts';
import type { Path } from '../../schema/messages.ts';
import type { LeafShape } from '../../schema/shape.ts';
import type { Schema } from '../../schema/types.ts';
import type { Place } from '../../store/layout.ts';
import type { Store } from '../../store/store.ts';
import { frameOf } from '../../vec/table.ts';
import type { ParallelVec } from '../../vec/vec.ts';
import { Cloud } from './plan.ts';
import { type Room, roomFor } from './room.ts';
import { countRows, orderRows } from './sort.ts';

/** Evenly spread rows make at most half a pair each in a bucket. Many more mean that the cells are too large. */
const MOST_PAIRS_A_ROW = 3;

/** The sorter of each `Grid`. */
export const sorters = /* @__PURE__ */ new WeakMap<object, Sorter>();

export class Sorter {
  readonly vec: ParallelVec<Schema>;
  readonly store: Store;
  readonly dimensions: 2 | 3;
  readonly paths: readonly Path[];
  readonly places: readonly Place[];
  readonly #cloud: Cloud;
  #room: Room | undefined = undefined;
  /** The store's epoch after the last update that ran to its end. */
  #epoch = -1;
  #disposed = false;

  constructor(vec: ParallelVec<Schema>, fields: readonly LeafShape[], cellSize: number) {
    this.vec = vec;
    this.store = frameOf(vec) as Store;
    this.dimensions = fields.length as 2 | 3;
    this.paths = fields.map(({ path }) => path);
    this.places = fields.map(({ first }) => this.store.layout.places[first]);
    this.#cloud = new Cloud(this.dimensions, cellSize);
  }

  get index(): Span {
    return (this.#room as Room).cells.span;
  }

  get copies(): readonly Span[] {
    return (this.#room as Room).copies;
  }

  /** The index and the copies, or an error if they do not describe the vector's rows. */
  current(what: string): Room {
    const room = this.#room;
    const { store } = this;
    if (store.size() === room?.rows && store.more.epoch === this.#epoch) return room;
    this.#checkLive(what);
    if (!room) throw new Error(`${what}: the grid has not been updated yet; call its update() first`);
    throw new Error(`${what}: the grid is stale: rows were added, removed or moved after its update(); call it again`);
  }

  update(): void {
    const { store } = this;
    this.#checkLive('update');
    store.checkUnlocked('update');
    this.#epoch = -1;
    const room = roomFor(this.#room, store.block.arena, this.places, store.length);
    this.#room = room;
    // The sort reads the copies, since the vector may lie in another arena.
    this.#copyPositions(room);
    for (let axis = 0; axis < this.dimensions; axis++) this.#cloud.measure(axis, room.coordinates[axis], room.rows);
    const enlarged = this.#cloud.fit(room.cells);
    const pairs = countRows(room);
    if (enlarged && pairs > MOST_PAIRS_A_ROW * room.rows) {
      this.#cloud.wrap(room.cells);
      countRows(room);
    }
    orderRows(room);
    permuteRows('update', store, 0, room.order);
    this.#copyPositions(room);
    this.#epoch = store.more.epoch;
  }

  dispose(): void {
    this.#room?.free();
    this.#room = undefined;
    this.#disposed = true;
  }

  #checkLive(what: string): void {
    if (this.#disposed) throw new Error(`${what}: the grid has been disposed`);
  }

  #copyPositions({ block, copies, rows }: Room): void {
    const { store, places } = this;
    for (let axis = 0; axis < places.length; axis++) {
      const { address, size } = copies[axis];
      copyBytes(block.arena.u8, address, store.block.arena.u8, store.addressOf(places[axis], 0), rows * size);
    }
  }
}
