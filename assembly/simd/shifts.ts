import { highWords, lowWords, splat } from '../shared/lanes';

// The shift instructions take one count for all lanes. A count a lane is applied one binary digit at a time, or, for
// 32-bit lanes, as a multiplication.

function shift<T>(a: v128, count: i32, left: bool): v128 {
  if (isFloat<T>()) return unreachable();
  else return left ? v128.shl<T>(a, count) : v128.shr<T>(a, count);
}

function shiftByDigit<T>(a: v128, counts: v128, digit: i32, left: bool): v128 {
  const bit = splat<T>(<T>digit);
  return v128.bitselect(shift<T>(a, digit, left), a, v128.eq<T>(v128.and(counts, bit), bit));
}

/** 2^count in each 32-bit lane: each byte looks up its own share. */
function powerOfTwo(counts: v128): v128 {
  const low = v128.and(counts, i32x4.splat(31));
  const spread = i8x16.shuffle(low, low, 0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12);
  return i8x16.swizzle(i64x2(0x8040201008040201, 0), i8x16.sub(spread, i32x4.splat(0x18100800)));
}

function shiftWordsRight<T>(a: v128, counts: v128): v128 {
  // A negative number shifts as its complement does.
  const sign = isSigned<T>() ? i32x4.shr_s(a, 31) : i32x4.splat(0);
  const magnitude = v128.xor(a, sign);
  const factor = powerOfTwo(v128.not(counts));
  const first = i64x2.extmul_low_i32x4_u(magnitude, factor);
  const second = i64x2.extmul_high_i32x4_u(magnitude, factor);
  return v128.xor(v128.or(i32x4.shl(highWords(first, second), 1), i32x4.shr_u(lowWords(first, second), 31)), sign);
}

export class ShiftLanes<Left> {
  apply<T>(a: v128, counts: v128, _c: v128): v128 {
    const left = isSigned<Left>();
    if (isFloat<T>()) return unreachable();
    if (sizeof<T>() == 4) return left ? i32x4.mul(a, powerOfTwo(counts)) : shiftWordsRight<T>(a, counts);
    let v = shiftByDigit<T>(shiftByDigit<T>(shiftByDigit<T>(a, counts, 1, left), counts, 2, left), counts, 4, left);
    if (sizeof<T>() > 1) v = shiftByDigit<T>(v, counts, 8, left);
    if (sizeof<T>() == 8) v = shiftByDigit<T>(shiftByDigit<T>(v, counts, 16, left), counts, 32, left);
    return v;
  }
}

/** The count is a number, so every lane holds the same one. */
export class ShiftAll<Left> {
  apply<T>(a: v128, counts: v128, _c: v128): v128 {
    return shift<T>(a, i32x4.extract_lane(counts, 0), isSigned<Left>());
  }
}

/** Type arguments stand in for constants: a signed type means "left". */
export type Leftward = i32;
export type Rightward = u32;
