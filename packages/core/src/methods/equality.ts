// Equality and hashing of rows. Values are equal as in `Array.prototype.includes`: NaN equals NaN, and 0 equals -0.
import { bitSpan, briefBits, newBits, setBit, trimBits } from '../bulk/bit-mask.ts';
import { READ, stream, WRITE } from '../bulk/stream.ts';
import type { Arena } from '../memory/arena.ts';
import type { Span } from '../memory/span.ts';
import { handlesOf } from '../rows/index.ts';
import { warnOnce } from '../schema/messages.ts';
import { type Frame, leafSpan, leafValues, whileLocked } from '../store/frame.ts';

export type SameBoxed = (a: never, b: never) => boolean;

function same(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** Any byte but 0 is true, and raw columns can hold any. */
function sameTruth(a: unknown, b: unknown): boolean {
  return !a === !b;
}

const MODES = [READ, READ, READ | WRITE];

/** Whether two runs of elements differ or, given `bits`, sets those of the ones that do. `a` is in an arena with SIMD. */
function markUnequal(a: Span, b: Span, isBool: boolean, bits?: Uint8Array): boolean {
  const host = a.arena as Arena;
  let found = 0;
  stream(host, bits ? [a, b, bitSpan(bits, a.length)] : [a, b], MODES, a.length, (at, count) => {
    found ||= host.kernels?.markUnequal(a.type, +isBool, at[2] ?? 0, at[0], at[1], count) as number;
  });
  return found > 0;
}

export function framesEqual(a: Frame, b: Frame, sameBoxed: SameBoxed = same): boolean {
  const count = a.size();
  if (b.size() !== count || a.layout.signature !== b.layout.signature) return false;
  return a.layout.sorted.every((leaf, k) => {
    const { kind } = a.layout.leaves[leaf].leaf;
    if (kind !== 'boxed') {
      const [left, right] = [leafSpan(a, leaf, count), leafSpan(b, b.layout.sorted[k], count)];
      if (left.arena?.kernels) return !markUnequal(left.asElements(), right.asElements(), kind === 'bool');
    }
    const equal = kind === 'boxed' ? sameBoxed : kind === 'bool' ? sameTruth : same;
    const left = leafValues(a, leaf, count);
    const right = leafValues(b, b.layout.sorted[k], count);
    for (let i = 0; i < left.length; i++) if (!equal(left[i] as never, right[i] as never)) return false;
    return true;
  });
}

/** The rows that differ from the one before. It lasts until the next test. */
export function bitsOfChanges(frame: Frame): Uint8Array {
  const count = frame.size();
  const bits = briefBits(count);
  if (count > 0) setBit(bits, 0);
  for (const { leaf, first } of frame.layout.leaves) {
    const column = leaf.kind === 'boxed' || leaf.count ? undefined : leafSpan(frame, first, count);
    if (column?.arena?.kernels) {
      // What lies before the first row is compared too, but that row's bit is set already.
      markUnequal(column, column.slice(-1, count - 1), leaf.kind === 'bool', bits);
      continue;
    }
    const values = leafValues(frame, first, count);
    const width = leaf.count || 1;
    const equal = leaf.kind === 'bool' ? sameTruth : same;
    for (let i = width; i < values.length; i++)
      if (!equal(values[i], values[i - width])) setBit(bits, Math.floor(i / width));
  }
  return trimBits(bits, count);
}

/** The rows that differ, by the user's function, from the last one that does. */
export function bitsOfChangesBy(frame: Frame, isSame: (kept: never, row: never) => unknown): Uint8Array {
  if (isSame.length === 1) warnOnce('dedup needs a function that compares two rows, and this takes one');
  const { layout, source, start } = frame;
  const count = frame.size();
  const bits = newBits(count);
  const { peek } = handlesOf(layout);
  whileLocked(frame, () => {
    for (let i = 0, kept = 0; i < count; i++) {
      if (i > 0 && isSame(peek(source, start + kept) as never, peek(source, start + i) as never)) continue;
      setBit(bits, i);
      kept = i;
    }
  });
  return bits;
}

function stir(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

function stirText(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) hash = stir(hash, text.charCodeAt(i));
  return stir(hash, text.length);
}

export function hashFrame(frame: Frame): number {
  const count = frame.size();
  const double = new Float64Array(1);
  const long = new BigInt64Array(double.buffer);
  const words = new Int32Array(double.buffer);
  let hash = stir(stirText(1, frame.layout.signature), count);
  for (const leaf of frame.layout.sorted) {
    const isBool = frame.layout.leaves[leaf].leaf.kind === 'bool';
    const values = leafValues(frame, leaf, count);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      // Objects add nothing of their own: what makes them equal is up to the caller of `equals`.
      if (typeof value === 'string') hash = stirText(hash, value);
      else if (typeof value === 'bigint') long[0] = value;
      else if (isBool || typeof value === 'boolean') double[0] = value ? 1 : 0;
      else if (typeof value === 'number' && !Number.isNaN(value)) double[0] = value + 0;
      else words.fill(-1);
      if (typeof value !== 'string') hash = stir(stir(hash, words[0]), words[1]);
    }
  }
  return hash >>> 0;
}
