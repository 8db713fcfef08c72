// Moving the rows of one column in place. `size` is the bytes in a row.
import { Scratch } from './codes';
import { copyShort } from './lanes';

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
function compactGroup<T>(to: usize, from: usize, mask: usize): usize {
  const order = v128.load(Scratch.CompactTables + alignof<T>() * 256 + mask * 16);
  const kept = v128.swizzle(v128.load(from), order);
  if (sizeof<T>() == 1) v128.store32_lane(to, kept, 0);
  else if (sizeof<T>() == 2) v128.store64_lane(to, kept, 0);
  else v128.store(to, kept);
  return to + popcnt(mask) * sizeof<T>();
}

function compactFour<T>(to: usize, from: usize, mask: usize): usize {
  if (sizeof<T>() < 8) return compactGroup<T>(to, from, mask);
  return compactGroup<T>(compactGroup<T>(to, from, mask & 3), from + 16, mask >> 2);
}

function compactElements<T>(to: usize, from: usize, bits: usize, bytes: usize): usize {
  for (const end = bits + bytes; bits != end; bits++, from += 8 * sizeof<T>()) {
    const mask = <usize>load<u8>(bits);
    to = compactFour<T>(compactFour<T>(to, from, mask & 15), from + 4 * sizeof<T>(), mask >> 4);
  }
  return to;
}

/** Moves the rows at `from` whose bit is set down to `to`, in order, and returns the address after the last. */
export function compact(size: usize, to: usize, from: usize, bits: usize, rows: usize): usize {
  if (!tablesBuilt) buildTables();
  let row = rows & ~7;
  if (size == 4) to = compactElements<u32>(to, from, bits, rows >> 3);
  else if (size == 8) to = compactElements<u64>(to, from, bits, rows >> 3);
  else if (size == 2) to = compactElements<u16>(to, from, bits, rows >> 3);
  else if (size == 1) to = compactElements<u8>(to, from, bits, rows >> 3);
  else row = 0;
  for (; row < rows; row += 8) {
    for (let mask = <usize>load<u8>(bits + (row >> 3)); mask; mask &= mask - 1, to += size) {
      copyShort(to, from + (row + ctz(mask)) * size, size);
    }
  }
  return to;
}

function swapBytes(a: usize, b: usize, bytes: usize): void {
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
