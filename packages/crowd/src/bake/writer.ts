/** The most bytes in a baked rig. */
const MAX_BYTES = 2 ** 30;

/** Bytes that are handed out in order. `u32` and `f32` are replaced as they grow. */
export class Writer {
  u32: Uint32Array<ArrayBuffer> = new Uint32Array(1024);
  f32: Float32Array = new Float32Array(this.u32.buffer);
  #size = 0;
  readonly #what: string;

  constructor(what: string) {
    this.#what = what;
  }

  /** The offset of that many zeros, which is a multiple of 16. */
  take(bytes: number): number {
    const offset = this.#size;
    this.#size += 16 * Math.ceil(bytes / 16);
    if (this.#size > MAX_BYTES) throw new RangeError(`${this.#what}: the keys would take over ${MAX_BYTES} bytes`);
    if (this.#size > this.u32.byteLength) {
      const grown = new Uint32Array(Math.min(2 * this.#size, MAX_BYTES) / 4);
      grown.set(this.u32);
      this.u32 = grown;
      this.f32 = new Float32Array(grown.buffer);
    }
    return offset;
  }

  /** Writes whole numbers at their offsets from `record`. */
  fill(record: number, fields: Readonly<Record<number, number>>): void {
    for (const [offset, value] of Object.entries(fields)) this.u32[(record + Number(offset)) / 4] = value;
  }

  /** Adds a list, and gives its offset. */
  add(type: 'u32' | 'f32', values: ArrayLike<number>): number {
    const offset = this.take(4 * values.length);
    this[type].set(values, offset / 4);
    return offset;
  }

  finish(): Uint32Array {
    return this.u32.slice(0, this.#size / 4);
  }
}
