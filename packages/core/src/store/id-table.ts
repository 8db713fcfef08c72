// From id to row. Ids count up, so most have a slot to themselves, found from their low bits. A slot holds only a row, and
// is believed only if that row has the id: it is free again, with no note, once its row has gone or moved.

/** A hash table with a chain for each bucket, for ids whose slot is taken. Entries go only when it is cleared. */
class Overflow {
  size: number = 0;
  /** For each bucket, and for each entry, the next entry of the chain. Entries count from 1, and 0 ends a chain. */
  readonly #heads: Int32Array;
  readonly #links: Int32Array;
  readonly #ids: Float64Array;
  readonly #rows: Int32Array;
  readonly #shift: number;
  /** A multiplier that nobody can know beforehand keeps the chains short whatever the ids are. */
  readonly #factor = (Math.random() * 2 ** 32) | 1;

  constructor(capacity: number) {
    this.#shift = Math.clz32(capacity - 1);
    this.#heads = new Int32Array(2 ** (32 - this.#shift));
    this.#links = new Int32Array(capacity + 1);
    this.#ids = new Float64Array(capacity + 1);
    this.#rows = new Int32Array(capacity + 1);
  }

  /** Consecutive ids get consecutive buckets, which is kind to the cache. Each lap of the buckets starts elsewhere. */
  #bucketOf(id: number): number {
    const buckets = this.#heads.length;
    const lapStart = Math.imul(id / buckets, this.#factor) >>> this.#shift;
    return ((id | 0) + lapStart) & (buckets - 1);
  }

  #entryOf(id: number): number {
    let entry = this.#heads[this.#bucketOf(id)];
    while (entry > 0 && this.#ids[entry] !== id) entry = this.#links[entry];
    return entry;
  }

  /** The row that was last set for `id`, or 0. */
  get(id: number): number {
    return this.#rows[this.#entryOf(id)];
  }

  set(id: number, row: number): void {
    let entry = this.#entryOf(id);
    if (entry === 0) {
      const bucket = this.#bucketOf(id);
      entry = ++this.size;
      this.#ids[entry] = id;
      this.#links[entry] = this.#heads[bucket];
      this.#heads[bucket] = entry;
    }
    this.#rows[entry] = row;
  }

  clear(): void {
    this.#heads.fill(0);
    this.size = 0;
  }
}

/** Each method takes the vector's length, which is at least 1. */
export class IdTable {
  declare readonly capacity: number;
  readonly #column: Float64Array;
  readonly #slots: Int32Array;
  readonly #mask: number;
  #overflow: Overflow | undefined;

  /** `capacity` is at least 2. */
  constructor(column: Float64Array, capacity: number) {
    this.capacity = capacity;
    this.#column = column;
    this.#mask = -1 >>> Math.clz32(capacity - 1);
    this.#slots = new Int32Array(this.#mask + 1);
  }

  /** How many more rows are sure to fit. */
  get room(): number {
    return this.capacity - (this.#overflow?.size ?? 0);
  }

  /** The row that has `id`, or -1. */
  find(id: number, length: number): number {
    const row = this.#slots[id & this.#mask];
    if (row < length && this.#column[row] === id) return row;
    if (this.#overflow === undefined) return -1;
    const other = this.#overflow.get(id);
    return other < length && this.#column[other] === id ? other : -1;
  }

  /** Notes where the id that is now in `row` lies. */
  add(row: number, length: number): void {
    const id = this.#column[row];
    const slot = id & this.#mask;
    const holder = this.#slots[slot];
    if (holder === row || holder >= length || (this.#column[holder] & this.#mask) !== slot) this.#slots[slot] = row;
    else {
      this.#overflow ??= new Overflow(this.capacity);
      this.#overflow.set(id, row);
    }
  }

  /** Makes room for `capacity` rows again. All must then be added anew. */
  clear(): void {
    this.#overflow?.clear();
  }
}
