// The FlatBuffers in which Arrow writes its headers. Every read is checked against the header's own bytes.

/** Writers may store a string once for many fields, so a header can be read for more than its length. */
const MAX_REUSE = 16;

const text = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** The bytes of one message's header, or of a file's footer. */
export class Header {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  /** Bounds the work even if offsets form a loop. */
  #bytesLeft: number;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#bytesLeft = MAX_REUSE * bytes.length;
  }

  /** A signed integer of 1, 2, 4 or 8 bytes. */
  int(at: number, size: number): number {
    this.#check(at, size);
    if (size === 8) return Number(this.#view.getBigInt64(at, true));
    if (size === 4) return this.#view.getInt32(at, true);
    return size === 2 ? this.#view.getInt16(at, true) : this.#view.getInt8(at);
  }

  /** What the offset at `at` points to. */
  follow(at: number): number {
    return at + this.int(at, 4);
  }

  /** The items, of `size` bytes each, of the vector at `at`. */
  vector(at: number, size: number): Uint8Array {
    const length = size * this.int(at, 4);
    this.#check(at + 4, length);
    this.#bytesLeft -= length;
    if (this.#bytesLeft < 0) throw new Error('a header is damaged: its parts refer to each other too often');
    return this.#bytes.subarray(at + 4, at + 4 + length);
  }

  #check(at: number, length: number): void {
    if (at < 0 || length < 0 || at + length > this.#bytes.length) {
      throw new Error(`a header of ${this.#bytes.length} bytes is damaged: it refers to ${length} bytes at ${at}`);
    }
  }
}

/** A FlatBuffers table. Its fields are numbered in the order of Arrow's Message.fbs, Schema.fbs and File.fbs. */
export class Slots {
  /** A table whose fields all have their defaults. */
  static readonly EMPTY: Slots = new Slots(new Header(Uint8Array.of(8, 0, 0, 0, 4, 0, 4, 0, 4, 0, 0, 0)));

  readonly #header: Header;
  readonly #start: number;

  /** The table that the offset at `at` points to; by default the header's root. */
  constructor(header: Header, at: number = 0) {
    this.#header = header;
    this.#start = header.follow(at);
  }

  int(field: number, size: number, fallback: number = 0): number {
    const at = this.#find(field);
    return at ? this.#header.int(at, size) : fallback;
  }

  bool(field: number): boolean {
    return this.int(field, 1) !== 0;
  }

  string(field: number): string | undefined {
    const at = this.#find(field);
    return at ? text.decode(this.#header.vector(this.#header.follow(at), 1)) : undefined;
  }

  table(field: number): Slots | undefined {
    const at = this.#find(field);
    return at ? new Slots(this.#header, at) : undefined;
  }

  /** A table that has to be there. */
  required(field: number, name: string): Slots {
    const table = this.table(field);
    if (!table) throw new Error(`a header is damaged: it lacks its ${name}`);
    return table;
  }

  tables(field: number): Slots[] {
    return this.structs(field, 4, (header, at) => new Slots(header, at));
  }

  /** Reads each item, of `size` bytes, of a vector. */
  structs<T>(field: number, size: number, read: (header: Header, at: number) => T): T[] {
    const at = this.#find(field);
    if (!at) return [];
    const vector = this.#header.follow(at);
    const length = this.#header.vector(vector, size).length / size;
    return Array.from({ length }, (_, i) => read(this.#header, vector + 4 + i * size));
  }

  /** Where a field lies, or 0 if the table has none. */
  #find(field: number): number {
    const header = this.#header;
    const offsets = this.#start - header.int(this.#start, 4);
    const entry = 4 + 2 * field;
    const offset = entry < header.int(offsets, 2) ? header.int(offsets + entry, 2) : 0;
    return offset && this.#start + offset;
  }
}
