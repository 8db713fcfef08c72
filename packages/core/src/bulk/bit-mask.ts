// Masks of a bit a row, lowest bit first. They are small, so they live outside the arenas and are staged when used.
// The bits past the last row are always zero.
import type { Arena } from '../memory/arena.ts';
import { Span } from '../memory/span.ts';
import { Op, Type } from '../schema/elements.ts';
import { READ, stream, WRITE } from './stream.ts';

const MODES = [WRITE, READ, READ];

/** Masks are padded to whole vectors. */
function maskBytes(rows: number): number {
  return Math.ceil(rows / 128) * 16;
}

/** An all-false mask. */
export function newBits(rows: number): Uint8Array {
  return new Uint8Array(maskBytes(rows));
}

/** Enough for 8 million rows. Larger masks are not kept. */
const MOST_KEPT_BYTES = 2 ** 20;
let kept: Uint8Array | undefined;

/** `newBits` for a mask that is done with before this is next called. A fresh buffer can cost more than filling it. */
export function briefBits(rows: number): Uint8Array {
  const bytes = maskBytes(rows);
  if (bytes > MOST_KEPT_BYTES) return newBits(rows);
  if (!kept || kept.length < bytes) kept = new Uint8Array(Math.min(2 * bytes, MOST_KEPT_BYTES));
  return kept.subarray(0, bytes).fill(0);
}

export function bitSpan(bits: Uint8Array, rows: number): Span {
  return new Span(undefined, bits.buffer, 0, rows, Type.U8, 1 / 8);
}

function byteSpan(bits: Uint8Array): Span {
  return new Span(undefined, bits.buffer, 0, bits.length, Type.U8);
}

export function hasBit(bits: Uint8Array, row: number): boolean {
  return ((bits[row >>> 3] >> (row & 7)) & 1) === 1;
}

export function setBit(bits: Uint8Array, row: number): void {
  bits[row >>> 3] |= 1 << (row & 7);
}

/** Clears what a loop over whole vectors left past the last row. */
export function trimBits(bits: Uint8Array, rows: number): Uint8Array {
  const last = rows >>> 3;
  if (last < bits.length) bits[last] &= (1 << (rows & 7)) - 1;
  for (let i = last + 1; i < bits.length; i++) bits[i] = 0;
  return bits;
}

/** `a & b`, `a | b` or `~a`. */
export function combineBits(
  host: Arena,
  op: Op,
  a: Uint8Array,
  b: Uint8Array,
  rows: number,
  out: Uint8Array = newBits(rows),
): Uint8Array {
  const { kernels } = host;
  if (kernels) {
    stream(host, [out, a, b].map(byteSpan), MODES, out.length, (at, bytes) =>
      kernels.combineBits(op, at[0], at[1], at[2], bytes),
    );
  } else {
    for (let i = 0; i < out.length; i++) out[i] = op === Op.And ? a[i] & b[i] : op === Op.Or ? a[i] | b[i] : ~a[i];
  }
  return trimBits(out, rows);
}

export function countBits(host: Arena, bits: Uint8Array): number {
  const { kernels } = host;
  let count = 0;
  if (kernels) {
    stream(host, [byteSpan(bits)], [READ], bits.length, (at, bytes) => {
      count += kernels.countBits(at[0], bytes);
    });
  } else {
    for (let byte of bits) for (; byte; byte &= byte - 1) count++;
  }
  return count;
}

/** The rows of a bool column that are true or, given `since`, those of a column of marks that are later than that. */
export function bitsOfColumn(host: Arena, column: Span, since?: number): Uint8Array {
  const rows = column.length;
  const bits = newBits(rows);
  const { kernels } = host;
  if (kernels) {
    stream(host, [bitSpan(bits, rows), column], MODES, rows, (at, count) =>
      since === undefined ? kernels.packBits(at[0], at[1], count) : kernels.packLater(at[0], at[1], count, since),
    );
  } else {
    const values = column.elements();
    for (let i = 0; i < rows; i++) if (values[i] > (since ?? 0)) setBit(bits, i);
  }
  return trimBits(bits, rows);
}

export function wordsOf(bits: Uint8Array): Int32Array {
  return new Int32Array(bits.buffer, bits.byteOffset, bits.length / 4);
}

/** The first row whose bit is set, or -1. */
export function firstBit(bits: Uint8Array): number {
  const words = wordsOf(bits);
  for (let at = 0; at < words.length; at++) if (words[at]) return 32 * at + 31 - Math.clz32(words[at] & -words[at]);
  return -1;
}

/** The rows whose bit is set, in order. */
export function indicesOfBits(bits: Uint8Array, count: number): Uint32Array {
  const indices = new Uint32Array(count);
  const words = wordsOf(bits);
  for (let at = 0, next = 0; next < count; at++) {
    for (let word = words[at]; word; word ^= word & -word) indices[next++] = 32 * at + 31 - Math.clz32(word & -word);
  }
  return indices;
}
