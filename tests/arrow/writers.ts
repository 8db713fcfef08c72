// Files for the tests to read: pyarrow's, the samples beside the checkout, and ones with any bytes as a compressed buffer.
import { existsSync, readFileSync } from 'node:fs';
import * as zstd from '@bokuweb/zstd-wasm';
import * as flechette from '@uwdata/flechette';
import lz4 from 'lz4js';
import xxh32 from 'lz4js/xxh32.js';
import { fromArrowIPC } from 'parallel-vec/arrow';

await zstd.init();

export const fileOf = (name) => new Uint8Array(readFileSync(new URL(`files/${name}`, import.meta.url)));

export function sampleOf(name, context) {
  const url = new URL(`../../../shared/arrow/${name}`, import.meta.url);
  if (!existsSync(url)) context.skip('the Arrow sample files are not in ../shared/arrow');
  return new Uint8Array(readFileSync(url));
}

/** The values of the column called c. */
export const load = (field, bytes, options) =>
  fromArrowIPC({ c: field }, bytes, options)
    .toArray()
    .map(({ c }) => c);

export const concat = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Uint8Array.from(part))));
export const word = (value) => new Uint8Array(Uint32Array.of(value).buffer);

export const ENCODERS = { LZ4_FRAME: (bytes) => lz4.compress(bytes), ZSTD: (bytes) => zstd.compress(bytes, 3) };
export const zstdAt = (level) => (bytes) => zstd.compress(bytes, level);

/** An LZ4 frame with its content's size, and a checksum of each block and of the whole. */
export function lz4WithChecksums(bytes) {
  const hash = (data) => xxh32.hash(0, data, 0, data.length);
  const plain = lz4.compress(bytes);
  const block = plain.subarray(11, -4);
  const header = concat([0x5c, 0x70], word(bytes.length), word(0));
  const start = concat(plain.subarray(0, 4), header, [hash(header) >> 8], plain.subarray(7, 11));
  return concat(start, block, word(hash(block)), word(0), word(hash(bytes)));
}

/** flechette's bytes for a table. It keeps what `encode` gives for a buffer if that is shorter. */
export function compressed(table, name, encode = ENCODERS[name], format = 'stream') {
  const codec = flechette.CompressionType[name];
  flechette.setCompressionCodec(codec, { encode: (bytes) => (bytes.length > 0 ? encode(bytes) : bytes) });
  try {
    return flechette.tableToIPC(table, { codec, format });
  } finally {
    flechette.setCompressionCodec(codec, null);
  }
}

/** A copy of `bytes` in which each run of numbers that equals `from` starts with `to`. Both are typed arrays. */
export function patched(bytes, from, to) {
  const [copy, wanted] = [Buffer.from(bytes), Buffer.from(from.buffer)];
  if (!copy.includes(wanted)) throw new Error(`The bytes do not have ${from}`);
  for (let at = copy.indexOf(wanted); at >= 0; at = copy.indexOf(wanted, at + 1))
    copy.set(new Uint8Array(to.buffer), at);
  return copy;
}
