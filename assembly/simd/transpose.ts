// Interleaving four columns or more, and its inverse. Columns are taken four at a time: a vector of each, transposed,
// gives four neighbouring elements of each of their rows.
import { Scratch } from '../shared/codes';

/** The elements of the low halves of `a` and `b`, in turn. */
function zipLow<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 1) return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  else if (sizeof<T>() == 2) return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  else if (sizeof<T>() == 4) return i32x4.shuffle(a, b, 0, 4, 1, 5);
  else return i64x2.shuffle(a, b, 0, 2);
}

function zipHigh<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 1) return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  else if (sizeof<T>() == 2) return i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
  else if (sizeof<T>() == 4) return i32x4.shuffle(a, b, 2, 6, 3, 7);
  else return i64x2.shuffle(a, b, 1, 3);
}

/** The elements of `a` and then `b` that are at even places; with `unzipOdd`, the inverse of zipping. */
function unzipEven<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 1) return i8x16.shuffle(a, b, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
  else if (sizeof<T>() == 2) return i16x8.shuffle(a, b, 0, 2, 4, 6, 8, 10, 12, 14);
  else if (sizeof<T>() == 4) return i32x4.shuffle(a, b, 0, 2, 4, 6);
  else return i64x2.shuffle(a, b, 0, 2);
}

function unzipOdd<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 1) return i8x16.shuffle(a, b, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
  else if (sizeof<T>() == 2) return i16x8.shuffle(a, b, 1, 3, 5, 7, 9, 11, 13, 15);
  else if (sizeof<T>() == 4) return i32x4.shuffle(a, b, 1, 3, 5, 7);
  else return i64x2.shuffle(a, b, 1, 3);
}

// A quarter is one vector of the transpose: four rows of bytes, two of 16 bits, one of words, or half a row of 64 bits.
// Packed rows are `pitch` apart.

/** How far the next quarter starts after an even one, or after an `odd` one. */
function stepAfter<T>(odd: bool, pitch: usize): usize {
  if (sizeof<T>() == 8) return odd ? pitch - 16 : 16;
  return pitch * (4 / sizeof<T>());
}

function storeQuarter<T>(at: usize, pitch: usize, v: v128): void {
  if (sizeof<T>() >= 4) {
    v128.store(at, v);
  } else if (sizeof<T>() == 2) {
    v128.store64_lane(at, v, 0);
    v128.store64_lane(at + pitch, v, 1);
  } else {
    v128.store32_lane(at, v, 0);
    v128.store32_lane(at + pitch, v, 1);
    v128.store32_lane(at + 2 * pitch, v, 2);
    v128.store32_lane(at + 3 * pitch, v, 3);
  }
}

function loadWords(at: usize, pitch: usize): v128 {
  const two = v128.load32_lane(at + pitch, v128.load32_zero(at), 1);
  return v128.load32_lane(at + pitch + pitch + pitch, v128.load32_lane(at + pitch + pitch, two, 2), 3);
}

function loadQuarter<T>(at: usize, pitch: usize): v128 {
  if (sizeof<T>() >= 4) return v128.load(at);
  if (sizeof<T>() == 2) return v128.load64_lane(at + pitch, v128.load64_zero(at), 1);
  return loadWords(at, pitch);
}

// Each of these moves the vector that lies `at` bytes into each column whose address is listed at `list`.

function packFour<T>(to: usize, pitch: usize, list: usize, at: usize): void {
  const x = v128.load(load<usize>(list) + at);
  const y = v128.load(load<usize>(list, 4) + at);
  const z = v128.load(load<usize>(list, 8) + at);
  const w = v128.load(load<usize>(list, 12) + at);
  const second = to + stepAfter<T>(false, pitch);
  const third = second + stepAfter<T>(true, pitch);
  storeQuarter<T>(to, pitch, zipLow<T>(zipLow<T>(x, z), zipLow<T>(y, w)));
  storeQuarter<T>(second, pitch, zipHigh<T>(zipLow<T>(x, z), zipLow<T>(y, w)));
  storeQuarter<T>(third, pitch, zipLow<T>(zipHigh<T>(x, z), zipHigh<T>(y, w)));
  storeQuarter<T>(third + stepAfter<T>(false, pitch), pitch, zipHigh<T>(zipHigh<T>(x, z), zipHigh<T>(y, w)));
}

function unpackFour<T>(from: usize, pitch: usize, list: usize, at: usize): void {
  const second = from + stepAfter<T>(false, pitch);
  const third = second + stepAfter<T>(true, pitch);
  const p = loadQuarter<T>(from, pitch);
  const q = loadQuarter<T>(second, pitch);
  const r = loadQuarter<T>(third, pitch);
  const s = loadQuarter<T>(third + stepAfter<T>(false, pitch), pitch);
  v128.store(load<usize>(list) + at, unzipEven<T>(unzipEven<T>(p, q), unzipEven<T>(r, s)));
  v128.store(load<usize>(list, 4) + at, unzipEven<T>(unzipOdd<T>(p, q), unzipOdd<T>(r, s)));
  v128.store(load<usize>(list, 8) + at, unzipOdd<T>(unzipEven<T>(p, q), unzipEven<T>(r, s)));
  v128.store(load<usize>(list, 12) + at, unzipOdd<T>(unzipOdd<T>(p, q), unzipOdd<T>(r, s)));
}

// One column alone, of 32 or 64 bits.

function packOne<T>(to: usize, pitch: usize, list: usize, at: usize): void {
  const from = load<usize>(list) + at;
  store<T>(to, load<T>(from));
  store<T>(to + pitch, load<T>(from, sizeof<T>()));
  if (sizeof<T>() == 8) return;
  store<u32>(to + pitch + pitch, load<u32>(from, 8));
  store<u32>(to + pitch + pitch + pitch, load<u32>(from, 12));
}

function unpackOne<T>(from: usize, pitch: usize, list: usize, at: usize): void {
  const v = sizeof<T>() == 8 ? v128.load64_lane(from + pitch, v128.load64_zero(from), 1) : loadWords(from, pitch);
  v128.store(load<usize>(list) + at, v);
}

/** Type arguments stand in for constants: which way elements go, and how many columns the last step takes. */
type Packing = i32;
type Unpacking = u32;
type One = i32;
type Four = u32;

/** `entry` is the first column's offset in the list. */
function moveColumns<T, Way, Many>(packed: usize, pitch: usize, entry: usize, at: usize): void {
  const corner = packed + (sizeof<T>() == 4 ? entry : (entry / 4) * sizeof<T>());
  const list = Scratch.Values + entry;
  if (isSigned<Many>() && isSigned<Way>()) packOne<T>(corner, pitch, list, at);
  else if (isSigned<Many>()) unpackOne<T>(corner, pitch, list, at);
  else if (isSigned<Way>()) inline.always(packFour<T>(corner, pitch, list, at));
  else inline.always(unpackFour<T>(corner, pitch, list, at));
}

/** Finishes some rows before it begins the next. A last step of four may repeat columns of the step before. */
function moveRows<T, Way, Last>(k: usize, packed: usize, bytes: usize): void {
  const pitch = k * sizeof<T>();
  const last = k * 4 - (isSigned<Last>() ? 4 : 16);
  for (let at: usize = 0; at != bytes; at += 16, packed += k * 16) {
    for (let entry: usize = 0; entry < last; entry += 16)
      inline.always(moveColumns<T, Way, Four>(packed, pitch, entry, at));
    inline.always(moveColumns<T, Way, Last>(packed, pitch, last, at));
  }
}

function moveEitherWay<T, Last = Four>(packing: bool, k: usize, packed: usize, bytes: usize): void {
  if (packing) moveRows<T, Packing, Last>(k, packed, bytes);
  else moveRows<T, Unpacking, Last>(k, packed, bytes);
}

/** Moves `bytes`, a multiple of 16, between `packed` and each of the `k` columns listed in `Scratch.Values`. */
export function transposeColumns(packing: bool, size: usize, k: usize, packed: usize, bytes: usize): void {
  if (size == 4 && k % 4 == 1) moveEitherWay<u32, One>(packing, k, packed, bytes);
  else if (size == 4) moveEitherWay<u32>(packing, k, packed, bytes);
  else if (size == 8 && k % 4 == 1) moveEitherWay<u64, One>(packing, k, packed, bytes);
  else if (size == 8) moveEitherWay<u64>(packing, k, packed, bytes);
  else if (size == 2) moveEitherWay<u16>(packing, k, packed, bytes);
  else moveEitherWay<u8>(packing, k, packed, bytes);
}
