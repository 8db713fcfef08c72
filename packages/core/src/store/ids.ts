// The ids of one vector. They are a column in its block, so they move with their rows. The way back, from id to row,
// is a table that catches up only when it is asked.
import { IdTable } from './id-table.ts';

/** The first id. No row has 0, so zeroed memory refers to none. */
export const FIRST_ID = 1;

export class Ids {
  next: number = FIRST_ID;
  /** As long as the vector's capacity. */
  declare column: Float64Array;
  #table: IdTable | undefined;
  /** The table knows every row below this, but for those in `#moved`. */
  #known = 0;
  readonly #moved: number[] = [];

  constructor(column: Float64Array) {
    this.column = column;
  }

  /** Called with the column's new place. The table goes, so that shrinking a vector frees it too. */
  follow(column: Float64Array): void {
    this.column = column;
    this.#table = undefined;
    this.#forget();
  }

  /** Gives new ids to `count` rows that have just been added. */
  give(start: number, count: number): void {
    if (start < this.#known) this.#known = start;
    for (let row = start; row < start + count; row++) this.column[row] = this.next++;
  }

  /** Notes that other rows will come to lie from `start` up to `end`. */
  willMove(start: number, end: number): void {
    const last = Math.min(end, this.#known);
    // Past half of the rows, going over all of them is less work than keeping a list.
    if (this.#moved.length + last - start > this.#known / 2) this.#forget();
    else for (let row = start; row < last; row++) this.#moved.push(row);
  }

  /** The row that has `id`, or -1, in a vector of `length` rows. */
  rowOf(id: number, length: number): number {
    if (length === 0) return -1;
    if (this.#known < length || this.#moved.length > 0) this.#catchUp(length);
    return (this.#table as IdTable).find(id, length);
  }

  #forget(): void {
    this.#known = 0;
    this.#moved.length = 0;
  }

  #catchUp(length: number): void {
    // The spare room pays for starting again: that comes only after as many rows were added, moved or removed.
    const wanted = Math.ceil(1.5 * length) + 16;
    let table = this.#table;
    if (!table || table.capacity < 1.25 * length || table.capacity > 2 * wanted) {
      table = this.#table = new IdTable(this.column, wanted);
      this.#forget();
    } else if (this.#known === 0 || this.#moved.length + Math.max(0, length - this.#known) > table.room) {
      table.clear();
      this.#forget();
    }
    const moved = this.#moved;
    while (moved.length > 0) {
      const row = moved.pop() as number;
      if (row < length) table.add(row, length);
    }
    for (let row = this.#known; row < length; row++) table.add(row, length);
    this.#known = length;
  }
}
