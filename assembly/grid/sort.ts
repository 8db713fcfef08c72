// A stable counting sort of rows by bucket, in three steps: keys, counts, order.
import { lowWords, zero } from '../shared/lanes';
import { areFinite, areNear, loadTwo, rounded, scaled, widened } from './cells';
import { Index } from './codes';

function addAxis<T>(index: usize, axis: usize, column: usize, keys: usize, rows: usize): void {
  const stride = v128.load32_splat(index + 4 * axis, Index.Strides);
  const buckets = v128.load32_splat(index, Index.Buckets);
  const mask = i32x4.sub(buckets, i32x4.splat(1));
  const kept = i32x4.splat(axis == 0 ? 0 : -1);
  for (const end = keys + 4 * rows; keys < end; keys += 16, column += 4 * sizeof<T>()) {
    const a = loadTwo<T>(column);
    const b = loadTwo<T>(column + 2 * sizeof<T>());
    let cellsA = inline.always(scaled(index, axis, a));
    let cellsB = inline.always(scaled(index, axis, b));
    const before = v128.and(v128.load(keys), kept);
    let lost = before;
    if (!i64x2.all_true(v128.and(areNear(index, axis, cellsA), areNear(index, axis, cellsB)))) {
      cellsA = inline.always(widened(index, axis, cellsA, 0));
      cellsB = inline.always(widened(index, axis, cellsB, 0));
      lost = v128.or(lost, v128.not(lowWords(areFinite(a), areFinite(b))));
    }
    const sum = v128.and(i32x4.add(before, i32x4.mul(lowWords(rounded(cellsA), rounded(cellsB)), stride)), mask);
    // NaN or an infinity along any axis puts the row in the bucket after the last.
    const nowhere = v128.and(lost, buckets);
    v128.store(keys, i32x4.min_u(v128.or(sum, nowhere), buckets));
  }
}

/** Adds an axis to each row's key; axis 0 starts them. `keys` has room for `rows` rounded up to four. */
export function gridKeys(index: usize, axis: usize, size: usize, column: usize, keys: usize, rows: usize): void {
  if (size == 4) addAxis<f32>(index, axis, column, keys, rows);
  else addAxis<f64>(index, axis, column, keys, rows);
}

/** Counts each bucket's rows into `Ends`, and returns how many pairs of rows share a bucket. */
export function gridCount(index: usize, keys: usize, rows: usize): f64 {
  const buckets = load<u32>(index, Index.Buckets);
  memory.fill(index + Index.Starts, 0, 4 * (buckets + 5));
  let pairs: i64 = 0;
  for (const end = keys + 4 * rows; keys != end; keys += 4) {
    const at = index + 4 * load<u32>(keys);
    const count = load<u32>(at, Index.Ends);
    store<u32>(at, count + 1, Index.Ends);
    pairs += count;
  }
  const nowhere = <i64>load<u32>(index + 4 * buckets, Index.Ends);
  return <f64>(pairs - (nowhere * (nowhere - 1)) / 2);
}

/** Writes the row numbers in sorted order, and turns the counts into the buckets' ends. */
export function gridOrder(index: usize, keys: usize, order: usize, rows: usize): void {
  let total = zero();
  for (let at = index, last = index + 4 * load<u32>(index, Index.Buckets); at <= last; at += 16) {
    const counts = v128.load(at, Index.Ends);
    const twos = i32x4.add(counts, i64x2.shl(counts, 32));
    const sums = i32x4.add(twos, i32x4.shuffle(twos, zero(), 4, 4, 1, 1));
    v128.store(at, i32x4.add(total, i32x4.sub(sums, counts)), Index.Ends);
    total = i32x4.add(total, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
  }
  for (let row: usize = 0; row != rows; row++) {
    const at = index + 4 * load<u32>(keys + 4 * row);
    const place = load<u32>(at, Index.Ends);
    store<u32>(at, place + 1, Index.Ends);
    store<u32>(order + 4 * place, row);
  }
}
