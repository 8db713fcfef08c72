// Masks of a bit a row. Those made here run on to a whole byte or two; the caller clears the bits past the last row.
import { Op } from '../shared/codes';
import { lowWords, zero } from '../shared/lanes';

/** Turns a bool column into a bit a row. */
export function packBits(out: usize, bools: usize, rows: usize): void {
  for (let i: usize = 0; i < rows; i += 16) {
    store<u16>(out + (i >> 3), ~i8x16.bitmask(i8x16.eq(v128.load(bools + i), zero())));
  }
}

/** The set bits in `bytes`, a multiple of 16. */
export function countBits(bits: usize, bytes: usize): i32 {
  let total = zero();
  for (const end = bits + bytes; bits != end; bits += 16) {
    const halves = i16x8.extadd_pairwise_i8x16_u(i8x16.popcnt(v128.load(bits)));
    total = i32x4.add(total, i32x4.extadd_pairwise_i16x8_u(halves));
  }
  total = i32x4.add(total, i32x4.shuffle(total, total, 2, 3, 0, 1));
  return i32x4.extract_lane(total, 0) + i32x4.extract_lane(total, 1);
}

function laterFour(marks: usize, since: v128): v128 {
  return lowWords(f64x2.gt(v128.load(marks), since), f64x2.gt(v128.load(marks, 16), since));
}

/** A bit for each f64 mark that is later than `time`. */
export function packLater(out: usize, marks: usize, rows: usize, time: f64): void {
  const since = f64x2.splat(time);
  for (let i: usize = 0; i < rows; i += 8, marks += 64) {
    store<u8>(
      out + (i >> 3),
      i16x8.bitmask(i16x8.narrow_i32x4_s(laterFour(marks, since), laterFour(marks + 32, since))),
    );
  }
}

/** `a & b`, `a | b` or `~a`, over a multiple of 16 bytes. */
export function combineBits(op: i32, out: usize, a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at != bytes; at += 16) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    v128.store(out + at, op == Op.And ? v128.and(x, y) : op == Op.Or ? v128.or(x, y) : v128.not(x));
  }
}
