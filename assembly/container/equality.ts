// Comparing two runs of elements as `Array.prototype.includes` does: NaN equals NaN, and 0 equals -0.
import { Type } from '../shared/codes';
import { shiftOf, zero } from '../shared/lanes';

/** A bit for each element of one vector that differs. Bytes count only up to `ceiling`, which is 1 for bools. */
function unequal(type: i32, ceiling: v128, a: v128, b: v128): i32 {
  if (type == Type.F32) return i32x4.bitmask(v128.and(f32x4.ne(a, b), v128.or(f32x4.eq(a, a), f32x4.eq(b, b))));
  if (type == Type.F64) return i64x2.bitmask(v128.and(f64x2.ne(a, b), v128.or(f64x2.eq(a, a), f64x2.eq(b, b))));
  if (type > Type.F64) return i64x2.bitmask(i64x2.ne(a, b));
  if (type >= Type.I32) return i32x4.bitmask(i32x4.ne(a, b));
  if (type >= Type.I16) return i16x8.bitmask(i16x8.ne(a, b));
  return i8x16.bitmask(i8x16.ne(i8x16.min_u(a, ceiling), i8x16.min_u(b, ceiling)));
}

/**
 * Sets the bit of each element that differs, running on to a whole two bytes, and returns 0. If `bits` is 0, it returns 1
 * at the first difference instead.
 */
export function markUnequal(type: i32, isBool: i32, bits: usize, a: usize, b: usize, count: usize): i32 {
  const ceiling = i8x16.splat(isBool ? 1 : -1);
  const shift = shiftOf(type);
  for (let first: usize = 0; first < count; first += 16) {
    let found = bits ? <i32>load<u16>(bits + (first >> 3)) : 0;
    // Rows that an earlier column has marked need no look.
    if (found == 0xffff) continue;
    // Nor do those with the same bits, which are quicker to tell.
    let flipped = zero();
    for (let at = first << shift, end = at + (16 << shift); at != end; at += 16)
      flipped = v128.or(flipped, v128.xor(v128.load(a + at), v128.load(b + at)));
    if (!v128.any_true(flipped)) continue;
    for (let k: usize = 0, at = first << shift; k < 16; k += 16 >> shift, at += 16)
      found |= unequal(type, ceiling, v128.load(a + at), v128.load(b + at)) << (<i32>k);
    if (bits) store<u16>(bits + (first >> 3), found);
    else if (found && first + ctz(found) < count) return 1;
  }
  return 0;
}
