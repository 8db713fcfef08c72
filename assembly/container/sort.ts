// A stable radix sort. It orders pairs of 32-bit words, a row number and a key, by the key.
import { Scratch } from '../shared/codes';
import { byType, highWords, loadFour, lowWords, shiftOf, zero } from '../shared/lanes';

const COUNTS: usize = Scratch.Stage;

// Keys are mapped to unsigned integers in the wanted order. `flip` is all ones for a descending sort. The two zeros
// become one key, and NaN the last in either direction.

function narrowKeys<T>(v: v128, flip: v128): v128 {
  const top = i32x4.splat(i32.MIN_VALUE);
  if (!isFloat<T>()) return v128.xor(isSigned<T>() ? v128.xor(v, top) : v, flip);
  const x = f32x4.add(v, zero());
  return v128.or(v128.xor(v128.xor(x, v128.or(i32x4.shr_s(x, 31), top)), flip), f32x4.ne(v, v));
}

function wideKeys<T>(v: v128, flip: v128): v128 {
  const top = i64x2.splat(i64.MIN_VALUE);
  if (!isFloat<T>()) return v128.xor(isSigned<T>() ? v128.xor(v, top) : v, flip);
  const x = f64x2.add(v, zero());
  return v128.or(v128.xor(v128.xor(x, v128.or(i64x2.shr_s(x, 63), top)), flip), f64x2.ne(v, v));
}

/** Writes a pair for each row, four at a time. A 64-bit key's high word waits in `highs`, which may be `keys`. */
class MakePairs {
  run<T>(pairs: usize, keys: usize, rows: usize, descending: usize, highs: usize, _f: usize): f64 {
    const flip = i32x4.splat(-(<i32>descending));
    let index = i32x4(0, 1, 2, 3);
    for (let row: usize = 0; row < rows; row += 4, pairs += 32, keys += 4 * sizeof<T>()) {
      let words: v128;
      if (sizeof<T>() == 8) {
        const first = wideKeys<T>(v128.load(keys), flip);
        const second = wideKeys<T>(v128.load(keys, 16), flip);
        words = lowWords(first, second);
        v128.store(highs + 4 * row, highWords(first, second));
      } else {
        words = narrowKeys<T>(loadFour<T>(keys), flip);
      }
      v128.store(pairs, i32x4.shuffle(index, words, 0, 4, 1, 5));
      v128.store(pairs, i32x4.shuffle(index, words, 2, 6, 3, 7), 16);
      index = i32x4.add(index, i32x4.splat(4));
    }
    return 0;
  }
}

/** One counting pass over a digit. Returns false, with nothing moved, when all rows share that digit. */
function pass(to: usize, from: usize, rows: usize, shift: u32, mask: u32): bool {
  const end = from + 8 * rows;
  memory.fill(COUNTS, 0, 4 * (mask + 1));
  for (let at = from; at != end; at += 8) {
    const count = COUNTS + 4 * ((load<u32>(at, 4) >> shift) & mask);
    store<u32>(count, load<u32>(count) + 1);
  }
  if (load<usize>(COUNTS + 4 * ((load<u32>(from, 4) >> shift) & mask)) == rows) return false;
  for (let at = COUNTS; at <= COUNTS + 4 * mask; at += 4) {
    const count = load<u32>(at);
    store<u32>(at, to);
    to += 8 * count;
  }
  for (let at = from; at != end; at += 8) {
    const pair = load<u64>(at);
    const next = COUNTS + 4 * (<u32>(pair >> (32 + shift)) & mask);
    const place = load<usize>(next);
    store<u64>(place, pair);
    store<usize>(next, place + 8);
  }
  return true;
}

/** Returns the one of `pairs` and `spare` that holds the result. */
function sortPairs(pairs: usize, spare: usize, rows: usize): usize {
  // Wider digits mean fewer passes, but more counters to clear and add up.
  const width: u32 = rows < 4096 ? 8 : 11;
  for (let shift: u32 = 0; shift < 32; shift += width) {
    if (!pass(spare, pairs, rows, shift, (1 << width) - 1)) continue;
    const held = pairs;
    pairs = spare;
    spare = held;
  }
  return pairs;
}

/**
 * Replaces the keys at `keys` by the 32-bit row numbers in sorted order. With `rows` rounded up to four, `keys` has
 * room for at least 4 bytes a row, and `work` for 16.
 */
export function sort(type: i32, keys: usize, work: usize, rows: usize, descending: usize): void {
  const other = work + 8 * ((rows + 3) & ~3);
  byType<MakePairs>(type, work, keys, rows, descending, keys, 0);
  let sorted = sortPairs(work, other, rows);
  if (shiftOf(type) == 3) {
    for (let at = sorted; at != sorted + 8 * rows; at += 8) store<u32>(at, load<u32>(keys + 4 * load<u32>(at)), 4);
    sorted = sortPairs(sorted, sorted == work ? other : work, rows);
  }
  for (let row: usize = 0; row < rows; row += 4, sorted += 32) {
    v128.store(keys + 4 * row, lowWords(v128.load(sorted), v128.load(sorted, 16)));
  }
}
