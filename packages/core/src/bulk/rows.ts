// Moves the rows of one column of a vector, in its arena's module or in JS.
import type { Arena, Owner } from '../memory/arena.ts';
import { MAX_BLOCK } from '../memory/pool.ts';
import { Span } from '../memory/span.ts';
import { Scratch, SIZES, Type } from '../schema/elements.ts';
import { hasBit } from './bit-mask.ts';
import { copyBytes, copySpan, PIECE, READ, stream, WIDEST_STAGED_ROW, WRITE } from './stream.ts';

const MODES = [WRITE, READ];
const BOTH_WAYS = [READ | WRITE, READ | WRITE];

/** `thin` builds a table and then pays for each kept row, while `compact` pays for every row. */
const FEWEST_THINNED = 8192;
const MOST_KEPT_IN_THINNING = 9 / 16;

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

/** Moves the `kept` rows whose bit is set to the front of each column, in order. What is left behind is undefined. */
export function compactRows(columns: readonly Span[], bits: Uint8Array, kept: number): void {
  for (let k = 0; k < columns.length; k++) {
    const column = columns[k];
    const { arena, address, size, length } = column;
    if (!arena?.kernels) {
      plainMove(column, column, (copyRow) => {
        for (let from = 0, to = 0; from < length; from++) if (hasBit(bits, from)) copyRow(to++, from);
      });
      continue;
    }
    const gap = gapOf(columns, k, 4);
    const thins = gap > 0 && length >= FEWEST_THINNED && kept <= length * MOST_KEPT_IN_THINNING;
    const together = thins && gapOf(columns, k, 8) ? 8 : 4;
    if (gap) k += together - 1;
    for (let first = 0, to = address; first < length; first += PIECE) {
      const rows = Math.min(PIECE, length - first);
      copyBytes(arena.u8, Scratch.Stage, bits, first / 8, Math.ceil(rows / 8));
      const from = address + first * size;
      to = thins
        ? arena.kernels.thin(together, to, from, gap, Scratch.Stage, rows, Scratch.Stage + PIECE / 8)
        : arena.kernels.compact(size, to, from, gap, Scratch.Stage, rows);
    }
  }
}

/** The distance between the next `count` columns if they are of words and evenly spaced, and otherwise 0. */
function gapOf(columns: readonly Span[], first: number, count: number): number {
  if (first + count > columns.length) return 0;
  const { address } = columns[first];
  const gap = columns[first + 1].address - address;
  for (let k = 0; k < count; k++)
    if (columns[first + k].size !== 4 || columns[first + k].address !== address + k * gap) return 0;
  return gap;
}

/** `column[i] = source[indices[i]]`, where `source` lies apart from the column. */
export function gatherRows(column: Span, source: Span, indices: Span): void {
  const kernels = source.arena?.kernels;
  if (!kernels || column.size > WIDEST_STAGED_ROW) {
    const order = indices.elements() as unknown as Uint32Array;
    plainMove(column, source, (copyRow) => {
      for (let i = 0; i < order.length; i++) copyRow(i, order[i]);
    });
    return;
  }
  stream(source.arena as Arena, [column, indices], MODES, indices.length, (at, rows) =>
    kernels.gather(column.size, at[0], source.address, at[1], rows),
  );
}

/** Exchanges the bytes of two spans that lie apart. */
export function swapSpans(a: Span, b: Span): void {
  const kernels = a.arena?.kernels;
  if (kernels) {
    const bytes = [a.asElements(Type.U8), b.asElements(Type.U8)];
    stream(a.arena, bytes, BOTH_WAYS, bytes[0].length, (at, count) => kernels.swapBytes(at[0], at[1], count));
    return;
  }
  const held = a.copy();
  copySpan(a, b);
  copySpan(b, held);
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
