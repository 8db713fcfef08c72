// A stable radix sort. Vectors turn each key into a code, an unsigned word that rises in the wanted order, and cut the
// codes into up to three digits. The passes, which have to go row by row, then only load and store.
import { Scratch, Type } from '../shared/codes';
import { highWords, loadFour, lowWords, shiftOf, zero } from '../shared/lanes';
import { gather } from './indexed';

/** A digit is kept in 16 bits, as the offset of its counter in the scratch area. */
const WIDEST_DIGIT: u32 = 14;

/** A row number, the digit before the last, and the last. */
const RECORD: usize = 8;

// A float's bits, with the sign flipped, rise as it does once those of a negative one are inverted. The two zeros become
// one code, and NaN the last in either direction.

function floatCodes(v: v128, flip: v128): v128 {
  const x = f32x4.add(v, zero());
  return v128.or(v128.xor(v128.xor(x, i32x4.shr_u(i32x4.shr_s(x, 31), 1)), flip), f32x4.ne(v, v));
}

function wideCodes(type: i32, v: v128, flip: v128): v128 {
  if (type != Type.F64) return v128.xor(v, flip);
  const x = f64x2.add(v, zero());
  return v128.or(v128.xor(v128.xor(x, i64x2.shr_u(i64x2.shr_s(x, 63), 1)), flip), f64x2.ne(v, v));
}

/** A 64-bit key gives two codes: its high word goes to `highs`. */
function makeCodes(type: i32, codes: usize, highs: usize, keys: usize, rows: usize, descending: i32): void {
  const shift = shiftOf(type);
  const sign = (<i64>(type == Type.F64 || !(type & 1))) << ((8 << shift) - 1);
  const flip = v128.xor(shift == 3 ? i64x2.splat(sign) : i32x4.splat(<i32>sign), i32x4.splat(-descending));
  for (let at: usize = 0; at < 4 * rows; at += 16, keys += 4 << shift) {
    let words = v128.load(keys);
    if (shift == 3) {
      const first = wideCodes(type, words, flip);
      const second = wideCodes(type, v128.load(keys, 16), flip);
      words = lowWords(first, second);
      v128.store(highs + at, highWords(first, second));
    } else if (type == Type.F32) words = floatCodes(words, flip);
    else words = v128.xor(shift == 2 ? words : shift == 1 ? loadFour<u16>(keys) : loadFour<u8>(keys), flip);
    v128.store(codes + at, words);
  }
}

/** Adds to the counter of the digit at `digit`, and returns what it held. */
function advance(digit: usize, step: usize): usize {
  const counter = <usize>load<u16>(digit);
  const held = load<usize>(counter, Scratch.Stage);
  store<usize>(counter, held + step, Scratch.Stage);
  return held;
}

/** Leaves in each counter the address at which the rows with its digit start, as items of `size` bytes from `to` on. */
function placeDigits(to: usize, size: usize, digits: usize, pitch: usize, rows: usize, width: u32): void {
  const bytes: usize = 4 << width;
  memory.fill(Scratch.Stage, 0, bytes);
  for (const end = digits + rows * pitch; digits != end; digits += 4 * pitch) {
    advance(digits, size);
    advance(digits + pitch, size);
    advance(digits + 2 * pitch, size);
    advance(digits + 3 * pitch, size);
  }
  let start = i32x4.splat(<i32>to);
  for (let at: usize = 0; at < bytes; at += 16) {
    const counts = v128.load(at, Scratch.Stage);
    let sums = i32x4.add(counts, i32x4.shuffle(zero(), counts, 3, 4, 5, 6));
    sums = i32x4.add(sums, i32x4.shuffle(zero(), sums, 2, 3, 4, 5));
    v128.store(at, i32x4.add(start, i32x4.sub(sums, counts)), Scratch.Stage);
    start = i32x4.add(start, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
  }
}

/** Moves whole records, as u64, or their row numbers, as u32, into the order of digits that lie `pitch` apart. */
function pass<Item>(to: usize, records: usize, digits: usize, pitch: usize, rows: usize, width: u32): void {
  placeDigits(to, sizeof<Item>(), digits, pitch, rows, width);
  for (const end = records + rows * RECORD; records != end; records += 4 * RECORD, digits += 4 * pitch) {
    const a = advance(digits, sizeof<Item>());
    const b = advance(digits + pitch, sizeof<Item>());
    const c = advance(digits + 2 * pitch, sizeof<Item>());
    const d = advance(digits + 3 * pitch, sizeof<Item>());
    store<Item>(a, load<Item>(records));
    store<Item>(b, load<Item>(records, RECORD));
    store<Item>(c, load<Item>(records, 2 * RECORD));
    store<Item>(d, load<Item>(records, 3 * RECORD));
  }
}

/**
 * Orders rows by the `codes`, whose area then serves as a second one for records. The rows are those in `order` if it is
 * `filled`, and otherwise 0, 1, 2 and so on.
 */
function sortCodes(order: usize, filled: bool, codes: usize, records: usize, rows: usize): void {
  // Only the bits in which codes differ need a pass. Those past the last row must not count.
  const first = v128.load32_splat(codes);
  v128.store(codes + 4 * rows, first);
  let low = first;
  let high = first;
  let varying = zero();
  for (let at: usize = 0; at < 4 * rows; at += 16) {
    const four = v128.load(codes + at);
    low = i32x4.min_u(low, four);
    high = i32x4.max_u(high, four);
    varying = v128.or(varying, v128.xor(first, four));
  }
  // Three turns of the lanes bring each one's result to all.
  for (let turn = 0; turn < 3; turn++) {
    low = i32x4.min_u(low, i32x4.shuffle(low, low, 1, 2, 3, 0));
    high = i32x4.max_u(high, i32x4.shuffle(high, high, 1, 2, 3, 0));
    varying = v128.or(varying, i32x4.shuffle(varying, varying, 1, 2, 3, 0));
  }
  // The passes take four rows a turn. With the highest code, those past the last stay there.
  v128.store(codes + 4 * rows, high);
  rows = (rows + 3) & ~3;
  const unused = ctz<u32>(i32x4.extract_lane(varying, 0));
  const bits = 32 - clz<u32>((<u32>i32x4.extract_lane(i32x4.sub(high, low), 0) >> unused) | 1);
  // Wider digits mean fewer passes, but more counters to clear and add up.
  const widest = min(32 - clz<u32>(<u32>rows | 32), WIDEST_DIGIT);
  const passes: u32 = bits <= widest ? 1 : bits <= 2 * widest ? 2 : 3;
  const width = (bits + passes - 1) / passes;

  const mask = i32x4.splat((1 << width) - 1);
  let index = i32x4(0, 1, 2, 3);
  for (let row: usize = 0; row < rows; row += 4, index = i32x4.add(index, i32x4.splat(4))) {
    if (filled) index = v128.load(order + 4 * row);
    let rest = i32x4.shr_u(i32x4.sub(v128.load(codes + 4 * row), low), unused);
    if (passes == 3) {
      // The first of three digits has no room in the record, and waits in `order`.
      const digit = i32x4.shl(v128.and(rest, mask), 2);
      v128.store64_lane(order + 2 * row, i16x8.narrow_i32x4_u(digit, digit), 0);
      rest = i32x4.shr_u(rest, width);
    }
    const last = passes == 1 ? rest : i32x4.shr_u(rest, width);
    const digits = v128.or(i32x4.shl(v128.and(rest, mask), 2), i32x4.shl(last, 18));
    v128.store(records + RECORD * row, i32x4.shuffle(index, digits, 0, 4, 1, 5));
    v128.store(records + RECORD * row, i32x4.shuffle(index, digits, 2, 6, 3, 7), 16);
  }

  for (let left = passes, spare = codes; left > 1; left--) {
    pass<u64>(spare, records, left == 3 ? order : records + 4, left == 3 ? 2 : RECORD, rows, width);
    const emptied = records;
    records = spare;
    spare = emptied;
  }
  pass<u32>(order, records, records + 6, RECORD, rows, width);
}

/**
 * Returns the address of the 32-bit row numbers in sorted order. With `rows` rounded up to four, `work` has 20 bytes a
 * row, or 24 for 64-bit keys. The keys may lie at its start.
 */
export function sort(type: i32, keys: usize, work: usize, rows: usize, descending: i32): usize {
  const padded = (rows + 3) & ~3;
  const codes = work + RECORD * padded;
  const order = codes + RECORD * padded;
  const highs = order + 4 * padded;
  makeCodes(type, codes, highs, keys, rows, descending);
  sortCodes(order, false, codes, work, rows);
  if (shiftOf(type) == 3) {
    gather(4, codes, highs, order, rows);
    sortCodes(order, true, codes, work, rows);
  }
  return order;
}
