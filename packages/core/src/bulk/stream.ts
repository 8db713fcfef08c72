// Feeds spans to wasm in pieces, staging those that lie outside the arena that does the work.
import type { Arena } from '../memory/arena.ts';
import { poolOf } from '../memory/heap.ts';
import { type Span, straddles } from '../memory/span.ts';
import { Scratch } from '../schema/elements.ts';

/** The most rows in one call. Engines switch to optimized code only between calls. */
export const PIECE = 65536;

export const READ = 1;
export const WRITE = 2;

/** The widest row that can be staged beside another, 16 rows at a time. */
export const WIDEST_STAGED_ROW = 4096;

/** Runs one piece: `at` holds an address for each span, and `first` is the piece's first row. */
export type RunPiece = (at: readonly number[], rows: number, first: number) => void;

/** The arena of the first span that has one; for arrays from elsewhere, an arena of the default heap. */
export function hostOf(spans: readonly Span[]): Arena {
  for (const span of spans) if (span.arena) return span.arena;
  return poolOf().host;
}

/** `input`, or a copy of it if writing `outputs` could change rows of it that are still to be read. */
export function detach(input: Span, outputs: readonly Span[]): Span {
  for (const output of outputs) if (straddles(input, output)) return input.copy();
  return input;
}

function bytesOf(span: Span): Uint8Array {
  return span.arena ? span.arena.u8 : new Uint8Array(span.buffer);
}

export function copyBytes(to: Uint8Array, at: number, from: Uint8Array, start: number, count: number): void {
  if (count <= 32 && (to !== from || at < start)) for (let i = 0; i < count; i++) to[at + i] = from[start + i];
  else if (to === from) to.copyWithin(at, start, start + count);
  else to.set(from.subarray(start, start + count), at);
}

/** Copies a span's bytes to another of the same size. They may overlap. */
export function copySpan(to: Span, from: Span): void {
  if (to.arena && from.arena) copyBytes(to.arena.u8, to.address, from.arena.u8, from.address, from.end - from.address);
  else to.bytes().set(from.bytes());
}

/** Calls `call` for every piece of `rows` rows. `modes` says for each span whether it is read, written or both. */
export function stream(
  host: Arena,
  spans: readonly Span[],
  modes: readonly number[],
  rows: number,
  call: RunPiece,
): void {
  const at = new Array<number>(spans.length);
  let resident = rows <= PIECE;
  for (let i = 0; i < spans.length; i++) {
    at[i] = spans[i].address;
    resident &&= spans[i].arena === host;
  }
  if (!resident) streamStaged(host, spans, modes, rows, Scratch.Stage, call);
  else if (rows > 0) call(at, rows, 0);
}

/** `stream`, using the scratch area from `stage` on. Every piece but the last has a multiple of 16 rows. */
export function streamStaged(
  host: Arena,
  spans: readonly Span[],
  modes: readonly number[],
  total: number,
  stage: number,
  call: RunPiece,
): void {
  const at = new Array<number>(spans.length);
  const staged = new Array<Uint8Array | undefined>(spans.length);
  let stagedSize = 0;
  for (let i = 0; i < spans.length; i++) {
    if (spans[i].arena === host) continue;
    staged[i] = bytesOf(spans[i]);
    stagedSize += Math.max(1, spans[i].size);
  }
  const piece = Math.min(PIECE, (Scratch.End - stage) / stagedSize, total + 15) & ~15;

  for (let first = 0; first < total; first += piece) {
    const rows = Math.min(piece, total - first);
    let free = stage;
    for (let i = 0; i < spans.length; i++) {
      const { address, size } = spans[i];
      const home = staged[i];
      at[i] = home ? free : address + first * size;
      if (!home) continue;
      free += piece * Math.max(1, size);
      if (modes[i] & READ) copyBytes(host.u8, at[i], home, address + first * size, Math.ceil(rows * size));
    }
    call(at, rows, first);
    for (let i = 0; i < spans.length; i++) {
      const { address, size } = spans[i];
      const home = staged[i];
      if (home && modes[i] & WRITE) copyBytes(home, address + first * size, host.u8, at[i], Math.ceil(rows * size));
    }
  }
}
