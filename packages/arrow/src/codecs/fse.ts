// The finite-state entropy tables of ZSTD (RFC 8878, section 4.1).
import type { Cursor } from './cursor.ts';

/** A state gives its `symbol`. The next state is its `base`, plus a number of `bits` bits from the stream. */
export interface States {
  readonly log: number;
  readonly symbol: Uint8Array;
  readonly bits: Uint8Array;
  readonly base: Uint16Array;
}

/** Up to 25 bits, from bit `start` on. Outside the bytes there are zeros. */
export function bitsAt(bytes: Uint8Array, start: number, count: number): number {
  const at = start >> 3;
  const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  return (word >>> (start & 7)) & ((1 << count) - 1);
}

/** `counts` shares 2 ** `log` states among the symbols. A count of -1 takes one state, from the end. */
export function statesOf(log: number, counts: readonly number[]): States {
  const size = 1 << log;
  const states = { log, symbol: new Uint8Array(size), bits: new Uint8Array(size), base: new Uint16Array(size) };
  let end = size;
  counts.forEach((count, symbol) => {
    if (count < 0) states.symbol[--end] = symbol;
  });
  let at = 0;
  counts.forEach((count, symbol) => {
    for (let i = 0; i < count; i++) {
      states.symbol[at] = symbol;
      do at = (at + (size >> 1) + (size >> 3) + 3) % size;
      while (at >= end);
    }
  });
  const ranks = counts.map(Math.abs);
  for (let state = 0; state < size; state++) {
    const rank = ranks[states.symbol[state]]++;
    states.bits[state] = log - (31 - Math.clz32(rank));
    states.base[state] = (rank << states.bits[state]) - size;
  }
  return states;
}

/** Reads the description of a table. */
export function readStates(input: Cursor, maxLog: number, symbols: number): States {
  let bit = 8 * input.at;
  const read = (count: number): number => {
    bit += count;
    return bitsAt(input.bytes, bit - count, count);
  };
  const log = read(4) + 5;
  const counts: number[] = [];
  for (let left = 1 << log; left > 0 && counts.length <= symbols; ) {
    // Values run from 0 to left + 1. Where that leaves codes to spare, the smallest values take a bit less.
    const width = 31 - Math.clz32(left + 1);
    const spare = (2 << width) - (left + 2);
    let value = read(width);
    if (value >= spare && read(1)) value += (1 << width) - spare;
    counts.push(value - 1);
    left -= Math.abs(value - 1);
    for (let zeros = value === 1 ? 3 : 0; zeros === 3; ) {
      zeros = read(2);
      for (let i = 0; i < zeros; i++) counts.push(0);
    }
  }
  if (log > maxLog || counts.length > symbols) throw new Error('an entropy table is too large');
  input.skip(Math.ceil(bit / 8) - input.at);
  return statesOf(log, counts);
}
