// Moves the rows of one column of a vector, in its arena's module or in JS.
import type { Arena, Owner } from '../memory/arena.ts';
import { MAX_BLOCK } from '../memory/pool.ts';
import { Span } from '../memory/span.ts';
import { Scratch, SIZES, Type } from '../schema/elements.ts';
import { hasBit } from './bit-mask.ts';
import { copyBytes, copySpan, PIECE, READ, stream, WIDEST_STAGED_ROW, WRITE } from './stream.ts';

const MODES = [WRITE, READ];

/** Lends `use` a temporary block. It may lie in any arena of the heap. */
export function withWorkArea<T>(owner: Owner, bytes: number, use: (area: Span) => T): T {
  if (bytes > MAX_BLOCK) return use(new Span(undefined, new ArrayBuffer(bytes), 0, bytes, Type.U8));
  const block = owner.allocate(bytes, false);
  try {
    return use(new Span(block.arena, block.arena.buffer, block.address, bytes, Type.U8));
  } finally {
    block.arena.free(block);
  }
}

/** Copies a column to the start of a work area. */
export function copyInto(area: Span, column: Span): Span {
  const copy = new Span(area.arena, area.buffer, area.address, column.length, column.type, column.size);
  copySpan(copy, column);
  return copy;
}

/** Runs `move` with a function that copies one row. Words are copied, not floats, so that NaNs keep their bits. */
function plainMove(to: Span, from: Span, move: (copyRow: (to: number, from: number) => void) => void): void {
  const wide = to.size % 4 === 0 && SIZES[to.type] >= 4;
  const width = wide ? to.size / 4 : to.size;
  const [target, source] = [to, from].map((span) =>
    wide ? new Int32Array(span.buffer, span.address, span.length * width) : span.bytes(),
  );
  move((a, b) => {
    for (let k = 0; k < width; k++) target[a * width + k] = source[b * width + k];
  });
}

/** Moves the rows whose bit is set to the front of each column, in order. What is left behind them is undefined. */
export function compactRows(columns: readonly Span[], bits: Uint8Array): void {
  for (let k = 0; k < columns.length; k++) {
    const column = columns[k];
    const { arena, address, size, length } = column;
    if (!arena?.kernels) {
      plainMove(column, column, (copyRow) => {
        for (let from = 0, to = 0; from < length; from++) if (hasBit(bits, from)) copyRow(to++, from);
      });
      continue;
    }
    const gap = gapOfFour(columns, k);
    if (gap) k += 3;
    for (let first = 0, to = address; first < length; first += PIECE) {
      const rows = Math.min(PIECE, length - first);
      copyBytes(arena.u8, Scratch.Stage, bits, first / 8, Math.ceil(rows / 8));
      to = arena.kernels.compact(size, to, address + first * size, gap, Scratch.Stage, rows);
    }
  }
}

/** The distance between the next four columns if they are of words and evenly spaced, and otherwise 0. */
function gapOfFour(columns: readonly Span[], first: number): number {
  if (first + 4 > columns.length) return 0;
  const { address } = columns[first];
  const gap = columns[first + 1].address - address;
  for (let k = 0; k < 4; k++)
    if (columns[first + k].size !== 4 || columns[first + k].address !== address + k * gap) return 0;
  return gap;
}

/** `column[i] = source[order[i]]`, where `source` is a copy of the column. */
export function gatherRows(column: Span, source: Span, order: Uint32Array): void {
  const kernels = source.arena?.kernels;
  if (!kernels || column.size > WIDEST_STAGED_ROW) {
    plainMove(column, source, (copyRow) => {
      for (let i = 0; i < order.length; i++) copyRow(i, order[i]);
    });
    return;
  }
  const indices = new Span(undefined, order.buffer, order.byteOffset, order.length, Type.U32);
  stream(source.arena as Arena, [column, indices], MODES, order.length, (at, rows) =>
    kernels.gather(column.size, at[0], source.address, at[1], rows),
  );
}

export function reverseRows(column: Span): void {
  const { arena, size, length } = column;
  if (arena?.kernels) {
    arena.kernels.reverse(size, column.address, length);
    return;
  }
  plainMove(column, column.copy(), (copyRow) => {
    for (let i = 0; i < length; i++) copyRow(i, length - 1 - i);
  });
}
