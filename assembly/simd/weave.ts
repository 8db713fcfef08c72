// Interleaving and its inverse. For two or three columns, both turn k vectors into k vectors, so a table of swizzles
// describes either, for any element size: entry (o, i) picks the bytes of output o that come from input i.
import { Scratch } from '../shared/codes';
import { copyShort, the } from '../shared/lanes';
import { transposeColumns } from './transpose';

/** What the table in the scratch area was built for. */
let tableKey: usize = 0;

function buildTable(size: usize, k: usize, packing: bool): void {
  const key = (size << 4) | (k << 1) | <usize>packing;
  if (key == tableKey) return;
  tableKey = key;
  memory.fill(Scratch.WeaveTable, 0x80, 256);
  for (let packed: usize = 0; packed < 16 * k; packed++) {
    const element = packed / size;
    const apart = (element % k) * 16 + (element / k) * size + (packed % size);
    const to = packing ? packed : apart;
    const from = packing ? apart : packed;
    store<u8>(Scratch.WeaveTable + (to >> 4) * 64 + (from >> 4) * 16 + (to & 15), from & 15);
  }
}

class Two {
  count(): usize {
    return 2;
  }
}

class Three {
  count(): usize {
    return 3;
  }
}

function pick<K>(output: usize, a: v128, b: v128, c: v128): v128 {
  const row: usize = Scratch.WeaveTable + output * 64;
  let v = v128.or(v128.swizzle(a, v128.load(row)), v128.swizzle(b, v128.load(row, 16)));
  if (the<K>().count() > 2) v = v128.or(v, v128.swizzle(c, v128.load(row, 32)));
  return v;
}

function pack<K>(packed: usize, a: usize, b: usize, c: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16, packed += 16 * the<K>().count()) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    const z = the<K>().count() > 2 ? v128.load(c + at) : x;
    v128.store(packed, pick<K>(0, x, y, z));
    v128.store(packed, pick<K>(1, x, y, z), 16);
    if (the<K>().count() > 2) v128.store(packed, pick<K>(2, x, y, z), 32);
  }
}

function unpack<K>(packed: usize, a: usize, b: usize, c: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16, packed += 16 * the<K>().count()) {
    const x = v128.load(packed);
    const y = v128.load(packed, 16);
    const z = v128.load(packed, 32);
    v128.store(a + at, pick<K>(0, x, y, z));
    v128.store(b + at, pick<K>(1, x, y, z));
    if (the<K>().count() > 2) v128.store(c + at, pick<K>(2, x, y, z));
  }
}

// Three columns of words, which points are, get fixed shuffles, which are faster than the table.

function packPoints(packed: usize, a: usize, b: usize, c: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16, packed += 48) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    const z = v128.load(c + at);
    const xy = f32x4.shuffle(x, y, 0, 2, 4, 6);
    const yz = f32x4.shuffle(y, z, 1, 3, 5, 7);
    const zx = f32x4.shuffle(z, x, 0, 2, 5, 7);
    v128.store(packed, f32x4.shuffle(xy, zx, 0, 2, 4, 6));
    v128.store(packed, f32x4.shuffle(yz, xy, 0, 2, 5, 7), 16);
    v128.store(packed, f32x4.shuffle(zx, yz, 1, 3, 5, 7), 32);
  }
}

function unpackPoints(packed: usize, a: usize, b: usize, c: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16, packed += 48) {
    const first = v128.load(packed);
    const second = v128.load(packed, 16);
    const third = v128.load(packed, 32);
    const xy = f32x4.shuffle(second, third, 2, 3, 5, 6);
    const yz = f32x4.shuffle(first, second, 1, 2, 4, 5);
    v128.store(a + at, f32x4.shuffle(first, xy, 0, 3, 4, 6));
    v128.store(b + at, f32x4.shuffle(yz, xy, 0, 2, 5, 7));
    v128.store(c + at, f32x4.shuffle(yz, third, 1, 3, 4, 7));
  }
}

// So do two or three columns of 64 bits, where the table would spend several swizzles on moving two elements.

function packLongs<K>(packed: usize, a: usize, b: usize, c: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16, packed += 16 * the<K>().count()) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    const z = the<K>().count() > 2 ? v128.load(c + at) : y;
    v128.store(packed, i64x2.shuffle(x, y, 0, 2));
    if (the<K>().count() > 2) {
      v128.store(packed, i64x2.shuffle(z, x, 0, 3), 16);
      v128.store(packed, i64x2.shuffle(y, z, 1, 3), 32);
    } else v128.store(packed, i64x2.shuffle(x, y, 1, 3), 16);
  }
}

function unpackLongs<K>(packed: usize, a: usize, b: usize, c: usize, bytes: usize): void {
  const pitch = 8 * the<K>().count();
  for (let at: usize = 0; at < bytes; at += 16, packed += 2 * pitch) {
    const first = v128.load(packed);
    const second = v128.load(packed + pitch);
    v128.store(a + at, i64x2.shuffle(first, second, 0, 2));
    v128.store(b + at, i64x2.shuffle(first, second, 1, 3));
    if (the<K>().count() > 2) v128.store(c + at, i64x2.shuffle(v128.load(packed, 16), v128.load(packed, 32), 0, 3));
  }
}

/** Moves `rows` between `packed` and the `k` columns whose addresses are listed in `Scratch.Values`. */
export function weave(packing: i32, size: usize, k: usize, packed: usize, rows: usize): void {
  const bytes = rows * size;
  const whole = bytes & ~15;
  const a = load<usize>(Scratch.Values);
  const b = load<usize>(Scratch.Values, 4);
  const c = load<usize>(Scratch.Values, 8);
  if (k == 1) {
    memory.copy(packing ? packed : a, packing ? a : packed, whole);
  } else if (k >= 4) {
    transposeColumns(packing != 0, size, k, packed, whole);
  } else if (k == 3 && size == 4) {
    if (packing) packPoints(packed, a, b, c, whole);
    else unpackPoints(packed, a, b, c, whole);
  } else if (size == 8) {
    if (k == 2 && packing) packLongs<Two>(packed, a, b, c, whole);
    else if (k == 2) unpackLongs<Two>(packed, a, b, c, whole);
    else if (packing) packLongs<Three>(packed, a, b, c, whole);
    else unpackLongs<Three>(packed, a, b, c, whole);
  } else if (whole) {
    buildTable(size, k, packing != 0);
    if (k == 2 && packing) pack<Two>(packed, a, b, c, whole);
    else if (k == 2) unpack<Two>(packed, a, b, c, whole);
    else if (packing) pack<Three>(packed, a, b, c, whole);
    else unpack<Three>(packed, a, b, c, whole);
  }
  for (let j: usize = 0; j < k && whole != bytes; j++) {
    const column = load<usize>(Scratch.Values + 4 * j);
    for (let at = whole; at < bytes; at += size) {
      if (packing) copyShort(packed + at * k + j * size, column + at, size);
      else copyShort(column + at, packed + at * k + j * size, size);
    }
  }
}
