// Moving whole rows within one store: every stored column, and the boxed values in step.

import { combineBits, countBits, hasBit, indicesOfBits, wordsOf } from '../bulk/bit-mask.ts';
import { briefOrder } from '../bulk/order.ts';
import { compactRows, copyInto, gatherRows, reverseRows, withWorkArea } from '../bulk/rows.ts';
import { copyBytes, copySpan } from '../bulk/stream.ts';
import type { Arena } from '../memory/arena.ts';
import { type Span, spanOf } from '../memory/span.ts';
import { Op } from '../schema/elements.ts';
import type { Ids } from '../store/ids.ts';
import { Store } from '../store/store.ts';

/** Calls `move` with each column of the range and a copy of it. One column's worth of work area serves them all. */
function withCopies(store: Store, start: number, count: number, move: (column: Span, copy: Span) => void): void {
  const { stored } = store.layout;
  const widest = stored.reduce((size, place) => Math.max(size, place.size), 0);
  withWorkArea(store.block.arena.owner, widest * count, (area) => {
    for (const place of stored) {
      const column = store.span(place, start, count);
      move(column, copyInto(area, column));
    }
  });
}

/** Row `start + i` becomes what row `start + order[i]` was. */
export function permuteRows(what: string, store: Store, start: number, order: Uint32Array): void {
  store.willMove(what, start, start + order.length);
  // The order is brought into the arena once, and not staged again for each column.
  withWorkArea(store.block.arena.owner, order.byteLength, (area) => {
    const indices = copyInto(area, spanOf(what, order));
    withCopies(store, start, order.length, (column, copy) => gatherRows(column, copy, indices));
  });
  for (const box of store.boxes) {
    const old = box.slice(start, start + order.length);
    for (let i = 0; i < order.length; i++) box[start + i] = old[order[i]];
  }
}

/** Keeps the rows whose bit is set, and returns how many were removed. */
export function retainRows(what: string, store: Store, bits: Uint8Array): number {
  const { length } = store;
  const kept = countBits(store.block.arena, bits);
  if (kept === length) return 0;
  store.willMove(what);
  compactRows(
    store.layout.stored.map((place) => store.span(place, 0, length)),
    bits,
    kept,
  );
  for (const box of store.boxes) {
    for (let from = 0, to = 0; from < length; from++) if (hasBit(bits, from)) box[to++] = box[from];
  }
  store.cutTo(kept);
  return length - kept;
}

/** Moves the rows whose bit is set to a new store, with their marks and ids. */
export function extractRows(store: Store, bits: Uint8Array): Store {
  const what = 'extractIf';
  store.checkUnlocked(what);
  const { layout, length } = store;
  const { arena } = store.block;
  const rows = indicesOfBits(bits, countBits(arena, bits));
  const taken = new Store(layout, arena.owner, rows.length);
  taken.addRows(what, rows.length);
  for (const place of layout.stored)
    gatherRows(taken.span(place, 0, rows.length), store.span(place, 0, length), spanOf(what, rows));
  taken.boxes.forEach((box, k) => {
    for (let i = 0; i < rows.length; i++) box[i] = store.boxes[k][rows[i]];
  });
  if (taken.extras?.ids) taken.extras.ids.next = (store.more.ids as Ids).next;
  retainRows(what, store, combineBits(arena, Op.Not, bits, bits, length));
  return taken;
}

/** Copies rows of `size` bytes within the column at `address`. `moves` has pairs of a target and a source. */
function moveRows({ u8, i32 }: Arena, address: number, size: number, moves: Uint32Array): void {
  if (size > 16) {
    for (let k = 0; k < moves.length; k += 2)
      copyBytes(u8, address + moves[k] * size, u8, address + moves[k + 1] * size, size);
    return;
  }
  const shift = size & 3 ? 0 : 2;
  const units = shift ? i32 : u8;
  const width = size >> shift;
  for (let first = address >>> shift, end = first + width; first < end; first++)
    for (let k = 0; k < moves.length; k += 2) units[first + moves[k] * width] = units[first + moves[k + 1] * width];
}

/** `retainRows`, with the first gap taking the last kept row, and so on. */
export function swapRetainRows(store: Store, bits: Uint8Array): number {
  const { length } = store;
  const { arena } = store.block;
  const kept = countBits(arena, bits);
  if (kept === length) return 0;
  store.willCut('swapRetain');
  const ids = store.extras?.ids;
  const words = wordsOf(bits);
  // Pairs of a gap and the row that fills it.
  const pairs = briefOrder(2 * Math.min(kept, length - kept));
  let filled = 0;
  for (let at = 0, back = words.length, fillers = 0; 32 * at < kept; at++) {
    for (let gaps = ~words[at]; gaps !== 0; gaps &= gaps - 1) {
      const gap = 32 * at + 31 - Math.clz32(gaps & -gaps);
      if (gap >= kept) break;
      while (fillers === 0) fillers = words[--back];
      const last = 31 - Math.clz32(fillers);
      fillers ^= 1 << last;
      pairs[filled++] = gap;
      pairs[filled++] = 32 * back + last;
      ids?.willMove(gap, gap + 1);
    }
  }
  const moves = pairs.subarray(0, filled);
  for (const place of store.layout.stored) moveRows(arena, store.addressOf(place, 0), place.size, moves);
  for (const box of store.boxes) for (let k = 0; k < moves.length; k += 2) box[moves[k]] = box[moves[k + 1]];
  store.cutTo(kept);
  return length - kept;
}

/** Moves the rows whose bit is set to the front, keeping the order on both sides, and returns how many they are. */
export function partitionRows(store: Store, start: number, count: number, bits: Uint8Array): number {
  store.willMove('partition', start, start + count);
  const { arena } = store.block;
  const passed = countBits(arena, bits);
  const others = combineBits(arena, Op.Not, bits, bits, count);
  withCopies(store, start, count, (column, copy) => {
    compactRows([column], bits, passed);
    compactRows([copy], others, count - passed);
    copySpan(column.slice(passed, count), copy.slice(0, count - passed));
  });
  for (const box of store.boxes) {
    const old = box.slice(start, start + count);
    for (let i = 0, front = start, back = start + passed; i < count; i++)
      box[hasBit(bits, i) ? front++ : back++] = old[i];
  }
  return passed;
}

export function reverseRange(store: Store, start: number, count: number): void {
  store.willMove('reverse', start, start + count);
  for (const place of store.layout.stored) reverseRows(store.span(place, start, count));
  for (const box of store.boxes) {
    for (let a = start, b = start + count - 1; a < b; a++, b--) [box[a], box[b]] = [box[b], box[a]];
  }
}

export function swapRows(store: Store, a: number, b: number): void {
  const { u8, i32 } = store.block.arena;
  for (const place of store.layout.stored) {
    const shift = place.size & 3 ? 0 : 2;
    const units = shift ? i32 : u8;
    let p = store.addressOf(place, a) >>> shift;
    let q = store.addressOf(place, b) >>> shift;
    for (const end = p + (place.size >> shift); p < end; p++, q++) {
      const held = units[p];
      units[p] = units[q];
      units[q] = held;
    }
  }
  if (!store.extras) return;
  for (const box of store.extras.boxes) [box[a], box[b]] = [box[b], box[a]];
}

/** Moves the last row to `index`, and the rows from there on up by one. */
export function rotateLastTo(store: Store, index: number): void {
  const { u8 } = store.block.arena;
  const last = store.length - 1;
  for (const place of store.layout.stored) {
    const at = store.addressOf(place, index);
    const end = store.addressOf(place, last);
    const held = u8.slice(end, end + place.size);
    u8.copyWithin(at + place.size, at, end);
    u8.set(held, at);
  }
  for (const box of store.boxes) box.splice(index, 0, box.pop());
}

/** Removes the rows from `start` to `end`, and closes the gap. */
export function removeRows(what: string, store: Store, start: number, end: number): void {
  store.checkUnlocked(what);
  if (start === end) return;
  store.willMove(what, start, store.length - (end - start));
  const { u8 } = store.block.arena;
  for (const place of store.layout.stored) {
    u8.copyWithin(store.addressOf(place, start), store.addressOf(place, end), store.addressOf(place, store.length));
  }
  for (const box of store.boxes) box.splice(start, end - start);
  store.cutTo(store.length - (end - start));
}
