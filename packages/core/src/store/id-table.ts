// A hash table from id to row, with a chain for each bucket. Entries are never removed: the table is filled anew instead.

export class IdTable {
  /** The most entries. */
  readonly capacity: number;
  /** The entries in use. */
  size: number = 0;
  /** For each bucket, and for each entry, the next entry of the chain, or -1. */
  readonly #heads: Int32Array;
  readonly #links: Int32Array;
  readonly #ids: Float64Array;
  readonly #rows: Int32Array;
  readonly #shift: number;
  readonly #perLap: number;
  /** A multiplier that nobody can know beforehand keeps the chains short whatever the ids are. */
  readonly #factor = (Math.random() * 2 ** 32) | 1;

  /** `capacity` is at least 2. */
  constructor(capacity: number) {
    this.capacity = capacity;
    this.#shift = Math.clz32(capacity - 1);
    this.#heads = new Int32Array(2 ** (32 - this.#shift));
    this.#perLap = 1 / this.#heads.length;
    this.#links = new Int32Array(capacity);
    this.#ids = new Float64Array(capacity);
    this.#rows = new Int32Array(capacity);
  }

  /** Consecutive ids get consecutive buckets, which is kind to the cache. Each lap of the buckets starts elsewhere. */
  #bucketOf(id: number): number {
    const lapStart = Math.imul(id * this.#perLap, this.#factor) >>> this.#shift;
    return ((id | 0) + lapStart) & (this.#heads.length - 1);
  }

  #entryOf(id: number): number {
    let entry = this.#heads[this.#bucketOf(id)];
    while (entry >= 0 && this.#ids[entry] !== id) entry = this.#links[entry];
    return entry;
  }

  #link(entry: number, id: number): void {
    const bucket = this.#bucketOf(id);
    this.#links[entry] = this.#heads[bucket];
    this.#heads[bucket] = entry;
  }

  /** Replaces all entries by one for each of the first `length` rows of `column`. */
  fill(column: Float64Array, length: number): void {
    this.#heads.fill(-1);
    this.#ids.set(column.subarray(0, length));
    this.size = length;
    for (let row = 0; row < length; row++) {
      this.#link(row, column[row]);
      this.#rows[row] = row;
    }
  }

  /** The row that was last set for `id`, or -1. */
  get(id: number): number {
    const entry = this.#entryOf(id);
    return entry < 0 ? -1 : this.#rows[entry];
  }

  /** There must be room for one more entry. */
  set(id: number, row: number): void {
    let entry = this.#entryOf(id);
    if (entry < 0) {
      entry = this.size++;
      this.#ids[entry] = id;
      this.#link(entry, id);
    }
    this.#rows[entry] = row;
  }
}
