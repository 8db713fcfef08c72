// Holds the rows that a call pushes to one vector, until the call ends.
import { ARRAYS, type Elements, type Place, SIZES, type Store } from '../../../core/src/internal.ts';

type Values = { [index: number]: unknown };

/** One column of the pushed rows. */
interface Pending {
  /** Elements a row. */
  readonly width: number;
  /** A typed array of the column's own type, so that values wrap as they go in. A boxed column has a plain array. */
  values: Values;
}

export class PushedRows {
  readonly #what: string;
  readonly #store: Store;
  readonly #columns = new Map<Place, Pending>();
  #count = 0;
  #capacity = 0;

  constructor(what: string, store: Store) {
    this.#what = what;
    this.#store = store;
    for (const place of store.layout.places) {
      const { boxed, size, type } = place;
      this.#columns.set(place, { width: boxed ? 1 : size / SIZES[type], values: [] });
    }
  }

  /** Adds one row. `values` is what `storedLeaves` gave, and `places` says which column each value belongs to. */
  add(places: readonly Place[], values: readonly unknown[]): void {
    const row = this.#grow(1);
    for (let k = 0; k < places.length; k++) {
      const { width, values: column } = this.#columns.get(places[k]) as Pending;
      const value = values[k];
      if (places[k].boxed || !Array.isArray(value)) column[row] = value;
      else for (let element = 0; element < width; element++) column[row * width + element] = value[element];
    }
  }

  /** Adds `count` rows. A record holds every element of each of `places` in turn, with a bool as 0 or 1. */
  addRecords(places: readonly Place[], records: Float64Array, count: number): void {
    const first = this.#grow(count);
    const columns = places.map((place) => this.#columns.get(place) as Pending);
    const recordLength = columns.reduce((sum, { width }) => sum + width, 0);
    let offset = 0;
    for (const { width, values } of columns) {
      for (let row = 0; row < count; row++) {
        for (let k = 0; k < width; k++) values[(first + row) * width + k] = records[row * recordLength + offset + k];
      }
      offset += width;
    }
  }

  /** Makes room in the vector, so that `append` cannot fail. */
  reserve(): void {
    if (this.#count > 0) this.#store.reserve(this.#what, this.#count);
  }

  /** Appends the rows to the vector, which gives them ids and marks them as inserted. */
  append(): void {
    const [store, count] = [this.#store, this.#count];
    if (count === 0) return;
    const first = store.addRows(this.#what, count);
    for (const [place, { width, values }] of this.#columns) {
      if (place.boxed) for (let k = 0; k < count; k++) store.boxes[place.offset][first + k] = values[k];
      else
        store
          .span(place, first, count)
          .elements()
          .set((values as Elements).subarray(0, count * width));
    }
  }

  /** Returns the first of `added` new rows. It throws as soon as the vector could not take them all. */
  #grow(added: number): number {
    const first = this.#count;
    this.#store.checkRoom(this.#what, first + added);
    if (first + added > this.#capacity) {
      this.#capacity = Math.max(first + added, 2 * this.#capacity, 16);
      for (const [place, column] of this.#columns) {
        if (place.boxed) continue;
        const larger = new ARRAYS[place.type](this.#capacity * column.width);
        larger.set(column.values as Elements);
        column.values = larger;
      }
    }
    this.#count += added;
    return first;
  }
}
