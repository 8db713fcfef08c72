// Measures the compressed blocks of a ZSTD frame without decoding them (RFC 8878, section 3.1.1.3).
import { Cursor } from './cursor.ts';
import { bitsAt, readStates, type States, statesOf } from './fse.ts';

const times = (count: number, value: number): number[] => Array(count).fill(value);

/** A length is its code's base, plus a number of the code's bits. */
function lengthCodes(first: number, bits: number[]): { bits: number[]; base: number[] } {
  return { bits, base: bits.map((_, code) => bits.slice(0, code).reduce((sum, width) => sum + (1 << width), first)) };
}

const LITERALS = lengthCodes(0, [...times(16, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
const MATCHES = lengthCodes(3, [...times(32, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);

/** For literal lengths, offsets and match lengths, in the order in which a block describes them. */
const TABLES = [
  {
    maxLog: 9,
    symbols: 36,
    preset: statesOf(6, [4, 3, ...times(11, 2), 1, 1, 1, ...times(9, 2), 3, 2, ...times(5, 1), ...times(4, -1)]),
  },
  { maxLog: 8, symbols: 32, preset: statesOf(5, [...times(6, 1), 2, 2, 2, ...times(15, 1), ...times(5, -1)]) },
  { maxLog: 9, symbols: 53, preset: statesOf(6, [1, 4, 3, ...times(6, 2), ...times(37, 1), ...times(7, -1)]) },
];

/** fzstd misreads an offset of more bits. */
const MAX_OFFSET_BITS = 25;

/** What a frame's blocks hand on to the next. */
export class Frame {
  /** The bytes that it has decoded to so far. */
  length: number = 0;
  tables: States[] = [];
  readonly recentOffsets: number[] = [1, 4, 8];
}

/** Passes a block's literals, and returns how many there are. */
function skipLiterals(block: Cursor): number {
  const first = block.bytes[0];
  const [kind, format] = [first & 3, (first >> 2) & 3];
  if (kind < 2) {
    const count = format & 1 ? block.uint(format === 1 ? 2 : 3) >> 4 : block.uint(1) >> 3;
    block.skip(kind === 0 ? count : 1);
    return count;
  }
  const sizes = Math.floor(block.uint([3, 3, 4, 5][format]) / 16);
  const range = 1 << [10, 10, 14, 18][format];
  const coded = new Cursor(block.take(Math.floor(sizes / range)));
  // Huffman weights are read until their bits run out, which is never if no state takes a bit.
  if (kind === 2 && coded.uint(1) < 128 && readStates(coded, 6, 256).bits.every((bits) => bits === 0)) {
    throw new Error('a Huffman table has no end');
  }
  return sizes % range;
}

function readTables(block: Cursor, previous: readonly States[]): States[] {
  const modes = block.uint(1);
  return TABLES.map(({ maxLog, symbols, preset }, i) => {
    const mode = (modes >> (6 - 2 * i)) & 3;
    if (mode === 0) return preset;
    if (mode === 2) return readStates(block, maxLog, symbols);
    const states = mode === 1 ? statesOf(0, [...times(block.uint(1), 0), 1]) : previous[i];
    if (!(states?.symbol[0] < symbols)) throw new Error('an entropy table is missing');
    return states;
  });
}

/** Values up to 3 pick a recent offset. The one that is used becomes the most recent. */
function useOffset(recent: number[], value: number, literals: number): number {
  const pick = value > 3 ? 3 : literals > 0 ? value - 1 : value;
  const offset = value > 3 ? value - 3 : pick === 3 ? recent[0] - 1 : recent[pick];
  if (pick > 1) recent[2] = recent[1];
  if (pick > 0) recent[1] = recent[0];
  recent[0] = offset;
  return offset;
}

/** Adds `count` runs of literals, each with its match, to the frame's length. Returns the literals that they took. */
function measureSequences(stream: Uint8Array, count: number, frame: Frame): number {
  // The stream is read backwards, from below its last set bit.
  let bit = 8 * (stream.length - 1) + 31 - Math.clz32(stream[stream.length - 1]);
  const read = (bits: number): number => {
    bit -= bits;
    if (bit < 0) throw new Error('it ends too soon');
    return bits && bitsAt(stream, bit, bits);
  };
  const [literalStates, offsetStates, matchStates] = frame.tables;
  let [literal, offset, match] = frame.tables.map(({ log }) => read(log));
  let taken = 0;
  for (let left = count; left > 0; left--) {
    const offsetBits = offsetStates.symbol[offset];
    const matchCode = matchStates.symbol[match];
    const literalCode = literalStates.symbol[literal];
    if (offsetBits > MAX_OFFSET_BITS) throw new Error('a match lies over 64 MiB back, which is not supported');
    const offsetValue = (1 << offsetBits) + read(offsetBits);
    const matched = MATCHES.base[matchCode] + read(MATCHES.bits[matchCode]);
    const literals = LITERALS.base[literalCode] + read(LITERALS.bits[literalCode]);
    const distance = useOffset(frame.recentOffsets, offsetValue, literals);
    if (distance < 1 || distance > frame.length + literals) throw new Error('a match lies outside the data');
    frame.length += literals + matched;
    taken += literals;
    if (left === 1) break;
    literal = literalStates.base[literal] + read(literalStates.bits[literal]);
    match = matchStates.base[match] + read(matchStates.bits[match]);
    offset = offsetStates.base[offset] + read(offsetStates.bits[offset]);
  }
  if (bit !== 0) throw new Error('a block has bits to spare');
  return taken;
}

/** Adds a compressed block to the frame's length. */
export function measureBlock(block: Cursor, frame: Frame): void {
  let literals = skipLiterals(block);
  let count = block.uint(1);
  if (count === 255) count = block.uint(2) + 0x7f00;
  else if (count >= 128) count = (count - 128) * 256 + block.uint(1);
  if (count > 0) {
    frame.tables = readTables(block, frame.tables);
    literals -= measureSequences(block.take(block.left), count, frame);
  }
  if (literals < 0) throw new Error('a block uses more literals than it has');
  frame.length += literals;
}
