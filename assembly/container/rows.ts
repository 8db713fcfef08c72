// Moving the rows of one column in place. `size` is the bytes in a row.
import { Scratch } from '../shared/codes';
import { copyShort } from '../shared/lanes';

/** Type arguments stand in for constants. */
type FourColumns = i32;
type OneColumn = u32;

let tablesBuilt = false;

/** For each element size and each 4-bit mask, the swizzle that moves the kept elements to the front. */
function buildTables(): void {
  tablesBuilt = true;
  for (let shift: usize = 0; shift < 4; shift++) {
    for (let mask: usize = 0; mask < 16; mask++) {
      let to: usize = Scratch.CompactTables + shift * 256 + mask * 16;
      for (let byte: usize = 0; byte < 16; byte++) {
        if ((mask >> (byte >> shift)) & 1) store<u8>(to++, byte);
      }
    }
  }
}

/** Packs one group of four rows, or two of 8 bytes. It writes a whole group, but only over rows already read. */
function compactGroup<T>(to: usize, from: usize, order: v128): void {
  const kept = v128.swizzle(v128.load(from), order);
  if (sizeof<T>() == 1) v128.store32_lane(to, kept, 0);
  else if (sizeof<T>() == 2) v128.store64_lane(to, kept, 0);
  else v128.store(to, kept);
}

/** One group of one column or, with `FourColumns`, of four that lie `gap` apart and share the work on the mask. */
function compactAcross<Many, T>(to: usize, from: usize, gap: usize, mask: usize): usize {
  const order = v128.load(Scratch.CompactTables + alignof<T>() * 256 + mask * 16);
  compactGroup<T>(to, from, order);
  if (isSigned<Many>()) {
    compactGroup<T>(to + gap, from + gap, order);
    compactGroup<T>(to + 2 * gap, from + 2 * gap, order);
    compactGroup<T>(to + 3 * gap, from + 3 * gap, order);
  }
  return to + popcnt(mask) * sizeof<T>();
}

function compactFour<Many, T>(to: usize, from: usize, gap: usize, mask: usize): usize {
  if (sizeof<T>() < 8) return compactAcross<Many, T>(to, from, gap, mask);
  return compactAcross<Many, T>(compactAcross<Many, T>(to, from, gap, mask & 3), from + 16, gap, mask >> 2);
}

function compactElements<Many, T>(to: usize, from: usize, gap: usize, bits: usize, bytes: usize): usize {
  for (const end = bits + bytes; bits != end; bits++, from += 8 * sizeof<T>()) {
    const mask = <usize>load<u8>(bits);
    to = compactFour<Many, T>(compactFour<Many, T>(to, from, gap, mask & 15), from + 4 * sizeof<T>(), gap, mask >> 4);
  }
  return to;
}

function compactRest(size: usize, to: usize, from: usize, bits: usize, row: usize, rows: usize): usize {
  for (; row < rows; row += 8) {
    for (let mask = <usize>load<u8>(bits + (row >> 3)); mask; mask &= mask - 1, to += size) {
      copyShort(to, from + (row + ctz(mask)) * size, size);
    }
  }
  return to;
}

/**
 * Moves the rows at `from` whose bit is set down to `to`, in order, and returns the address after the last. If `gap` is
 * not zero, `size` is 4, and the same is done to three more columns, each that far after the one before.
 */
export function compact(size: usize, to: usize, from: usize, gap: usize, bits: usize, rows: usize): usize {
  if (!tablesBuilt) buildTables();
  let row = rows & ~7;
  if (gap) to = compactElements<FourColumns, u32>(to, from, gap, bits, rows >> 3);
  else if (size == 4) to = compactElements<OneColumn, u32>(to, from, 0, bits, rows >> 3);
  else if (size == 8) to = compactElements<OneColumn, u64>(to, from, 0, bits, rows >> 3);
  else if (size == 2) to = compactElements<OneColumn, u16>(to, from, 0, bits, rows >> 3);
  else if (size == 1) to = compactElements<OneColumn, u8>(to, from, 0, bits, rows >> 3);
  else row = 0;
  for (let k: usize = gap ? 3 : 0; k; k--) compactRest(size, to + k * gap, from + k * gap, bits, row, rows);
  return compactRest(size, to, from, bits, row, rows);
}

export function swapBytes(a: usize, b: usize, bytes: usize): void {
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) {
    const held = v128.load(a + i);
    v128.store(a + i, v128.load(b + i));
    v128.store(b + i, held);
  }
  copyShort(Scratch.Tail, a + i, bytes - i);
  copyShort(a + i, b + i, bytes - i);
  copyShort(b + i, Scratch.Tail, bytes - i);
}

export function reverse(size: usize, front: usize, rows: usize): void {
  let back = front + rows * size;
  if (16 % size == 0) {
    const order = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>(16 - size)));
    for (; back - front >= 32; front += 16) {
      back -= 16;
      const held = v128.load(front);
      v128.store(front, v128.swizzle(v128.load(back), order));
      v128.store(back, v128.swizzle(held, order));
    }
  }
  for (; back - front > size; front += size) {
    back -= size;
    swapBytes(front, back, size);
  }
}
