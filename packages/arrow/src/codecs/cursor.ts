/** Reads compressed bytes in order, and never past their end. */
export class Cursor {
  readonly bytes: Uint8Array;
  at: number = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Passes `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (count > this.left) throw new Error('it ends too soon');
    this.at += count;
    return this.at - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  /** A little-endian number of `count` bytes. */
  uint(count: number): number {
    const start = this.skip(count);
    let value = 0;
    for (let at = this.at - 1; at >= start; at--) value = value * 256 + this.bytes[at];
    return value;
  }

  /** Moves past the next frame's magic number, or returns false at the end. LZ4 and ZSTD share their skippable frames. */
  nextFrame(magic: number): boolean {
    while (this.left > 0) {
      const found = this.uint(4);
      if (found === magic) return true;
      if (found >>> 4 !== 0x184d2a5) throw new Error('a frame lacks its magic number');
      this.skip(this.uint(4));
    }
    return false;
  }
}

/** `decoded` need not be the whole length, once it is past `declared`. */
export function refuseLength(decoded: number, declared: number): never {
  throw new Error(
    `it decodes to ${decoded > declared ? 'more than' : `${decoded} bytes, not`} the ${declared} declared`,
  );
}
