import { tableFromArrays } from '@uwdata/flechette';
import { boxed, f64, i64, u8 } from 'parallel-vec';
import { fromArrowIPC } from 'parallel-vec/arrow';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../support/backends.ts';
import { compressed, concat, ENCODERS, fileOf, load, lz4WithChecksums, patched, word, zstdAt } from './writers.ts';

/** Bytes with runs, near and far repeats, and skewed noise, which between them use every kind of block. */
function mixture(length, seed) {
  const random = randomSource(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    const [kind, back] = [random(), 1 + Math.floor(random() ** 4 * at)];
    for (const end = Math.min(length, at + 1 + 300 * random() ** 6); at < end; at++) {
      bytes[at] = kind < 0.6 && at > 0 ? bytes[at - back] : 256 * random() ** 3;
    }
  }
  return bytes;
}

const fileWith = (c, name, encode) => compressed(tableFromArrays({ c }), name, encode);
const inHalves = (encode) => (bytes) => {
  const skippable = concat(word(0x184d2a53), word(2), [1, 2]);
  return concat(encode(bytes.subarray(0, bytes.length >> 1)), skippable, encode(bytes.subarray(bytes.length >> 1)));
};

test.each(['lz4.feather', 'zstd.feather'])("pyarrow's %s loads with no set-up", (name) => {
  const rows = Array.from({ length: 300 }, (_, i) => ({ id: BigInt(i), mass: i / 10, name: `star ${i % 7}` }));
  expect(fromArrowIPC({ id: i64, mass: f64, name: boxed() }, fileOf(name)).toArray()).toEqual(rows);
});

test.each([
  ['LZ4_FRAME', 'plain', ENCODERS.LZ4_FRAME],
  ['LZ4_FRAME', 'with checksums', lz4WithChecksums],
  ['LZ4_FRAME', 'in two frames', inHalves(ENCODERS.LZ4_FRAME)],
  ['ZSTD', 'in two frames', inHalves(ENCODERS.ZSTD)],
  ...[-5, 1, 3, 13].map((level) => ['ZSTD', `at level ${level}`, zstdAt(level)]),
])('%s, %s, gives back the bytes', (name, _, encode) => {
  const inputs = [1, 40, 300, 5000, 300_000].map((length) => mixture(length, length));
  for (const c of [...inputs, new Uint8Array(300_000).fill(7)]) {
    const bytes = fileWith(c, name, encode);
    if (c.length > 5000) expect(bytes.length).toBeLessThan(0.9 * c.length);
    expect(Buffer.compare(Uint8Array.from(fromArrowIPC({ c: u8 }, bytes).columns.c), c)).toBe(0);
  }
});

describe.each(['LZ4_FRAME', 'ZSTD'])('a buffer in %s', (name) => {
  const c = mixture(1000, 1).fill(0, 500);

  test.each([
    ['shorter', c.subarray(1), 'it decodes to 999 bytes, not the 1000 declared'],
    ['longer', concat(c, [0]), 'it decodes to more than the 1000 declared'],
  ])('is refused if it is %s than it declares', (_, content, message) => {
    const bytes = fileWith(c, name, () => ENCODERS[name](content));
    expect(() => load(u8, bytes)).toThrow(new RegExp(`column "c": a buffer in \\w+ is damaged: ${message}`));
  });

  test('is refused if it declares more than its bytes can give, whatever the limit', () => {
    const bytes = fileWith(c, name, () => ENCODERS[name](c));
    const magic = name === 'ZSTD' ? 0xfd2fb528 : 0x184d2204;
    const huge = patched(bytes, Uint32Array.of(1000, 0, magic), Uint32Array.of(0, 256));
    expect(() => load(u8, huge)).toThrow('would expand to more than the limit');
    expect(() => load(u8, huge, { maxBytes: Infinity })).toThrow(`the ${2 ** 40} declared`);
  });

  test('is not decoded unless the schema names its column', () => {
    const table = tableFromArrays({ c, other: new Float64Array(1000) });
    const bytes = compressed(table, name, (data) => (data.length > 1000 ? word(1) : ENCODERS[name](data)));
    expect(load(u8, bytes)).toEqual([...c]);
    expect(() => fromArrowIPC({ other: f64 }, bytes)).toThrow('column "other": a buffer in');
  });
});

test('LZ4 with checksums is refused whichever of its bytes is changed', () => {
  const c = mixture(200, 2).fill(0, 60);
  const frame = lz4WithChecksums(c);
  for (let at = 0; at < frame.length; at++) {
    const bytes = fileWith(c, 'LZ4_FRAME', () => frame.with(at, frame[at] ^ 4));
    expect(() => load(u8, bytes)).toThrow('a buffer in LZ4 is damaged');
  }
});

const lz4Block = (...block) => concat(word(0x184d2204), [0x60, 0x40, 0x82], word(block.length), block, word(0));
const zstdBlock = (...block) => concat(word(0xfd2fb528), [0, 0x38, 8 * block.length + 5, 0, 0], block);

test.each([
  ['a match lies outside the data', 'LZ4_FRAME', lz4Block(0x10, 7, 2, 0, 0)],
  ['it ends too soon', 'LZ4_FRAME', lz4Block(0x50, 7, 7)],
  ['a match lies outside the data', 'ZSTD', zstdBlock(0x08, 7, 1, 0x54, 1, 3, 0, 0x08)],
  // 98,047 matches of 65,539 bytes each, with no bits to read them from.
  ['it ends too soon', 'ZSTD', zstdBlock(0x08, 7, 255, 255, 255, 0x54, 1, 0, 52, 0x01)],
  // One weight that has all 32 states.
  ['a Huffman table has no end', 'ZSTD', zstdBlock(0x42, 0x80, 0x01, 4, 0xf0, 0x03, 0xff, 0xff, 1, 0)],
])('a block is refused: %s (%s)', (message, name, frame) => {
  const bytes = fileWith(new Uint8Array(100), name, () => frame);
  expect(() => load(u8, bytes)).toThrow(message);
});
