// LZ4 frames. Of the packages in plain JS, lz4js misreads block checksums and checks no offset, and
// hyparquet-compressors reads no frames. lz4 is a native add-on, and a wasm decoder would not run on every host.
import { Cursor, refuseLength } from './cursor.ts';
import { xxhash32 } from './xxhash.ts';

const MAGIC = 0x184d2204;

// The flags of a frame.
const DICTIONARY = 0x01;
const CONTENT_CHECKSUM = 0x04;
const CONTENT_SIZE = 0x08;
const BLOCK_CHECKSUM = 0x10;

/** Marks the size of a block that is not compressed. */
const STORED = 2 ** 31;

/** No byte of a block stands for more. */
const MAX_RATIO = 255;

/** Up to here a loop copies faster than a call. */
const SHORT = 32;

/** A length of 15 goes on in further bytes. */
function lengthFrom(nibble: number, block: Cursor): number {
  let length = nibble;
  for (let byte = nibble === 15 ? 255 : 0; byte === 255; length += byte) byte = block.uint(1);
  return length;
}

function copyLiterals(block: Cursor, count: number, out: Uint8Array, at: number): number {
  if (at + count > out.length) refuseLength(at + count, out.length);
  if (count > SHORT) out.set(block.take(count), at);
  else for (let i = 0, from = block.skip(count); i < count; i++) out[at + i] = block.bytes[from + i];
  return at + count;
}

/** Decodes to `out` from `start` on, and returns where it stopped. */
function decodeBlock(block: Cursor, out: Uint8Array, start: number): number {
  let at = start;
  while (block.left > 0) {
    const token = block.uint(1);
    at = copyLiterals(block, lengthFrom(token >> 4, block), out, at);
    if (block.left === 0) break;

    let from = at - block.uint(2);
    const end = at + lengthFrom(token & 15, block) + 4;
    if (from < 0 || from === at) throw new Error('a match lies outside the data');
    if (end > out.length) refuseLength(end, out.length);
    // A match may overlap itself, so each copy takes only what is there already, which doubles.
    for (let count = 0; end - at > SHORT; at += count) {
      count = Math.min(at - from, end - at);
      out.copyWithin(at, from, from + count);
    }
    while (at < end) out[at++] = out[from++];
  }
  return at;
}

function verify(found: number, declared: number): void {
  if (found !== declared) throw new Error('a checksum does not match');
}

function decodeFrame(input: Cursor, out: Uint8Array, start: number): number {
  const header = input.at;
  const flags = input.uint(1);
  if (flags >> 6 !== 1 || flags & DICTIONARY)
    throw new Error('a frame needs a dictionary, or is of an unknown version');
  input.skip(flags & CONTENT_SIZE ? 9 : 1);
  verify((xxhash32(input.bytes.subarray(header, input.at)) >> 8) & 255, input.uint(1));

  let at = start;
  for (let size = input.uint(4); size !== 0; size = input.uint(4)) {
    const block = new Cursor(input.take(size % STORED));
    if (flags & BLOCK_CHECKSUM) verify(xxhash32(block.bytes), input.uint(4));
    at = size >= STORED ? copyLiterals(block, block.left, out, at) : decodeBlock(block, out, at);
  }
  if (flags & CONTENT_CHECKSUM) verify(xxhash32(out.subarray(start, at)), input.uint(4));
  return at;
}

export function decodeLz4(bytes: Uint8Array, length: number): Uint8Array {
  if (length > MAX_RATIO * bytes.length) throw new Error(`${bytes.length} bytes cannot give the ${length} declared`);
  const out = new Uint8Array(length);
  let at = 0;
  for (const input = new Cursor(bytes); input.nextFrame(MAGIC); ) at = decodeFrame(input, out, at);
  if (at !== length) refuseLength(at, length);
  return out;
}
