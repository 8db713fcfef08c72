// Multiplication and division, which have no single instruction for some types.
import { Scratch } from '../shared/codes';
import { highHalf, lowWords, splat } from '../shared/lanes';

export function multiply<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 1) {
    // There is no byte multiply: even and odd bytes go through 16-bit lanes.
    const low = i16x8.splat(0xff);
    const odd = i16x8.mul(i16x8.shr_u(a, 8), v128.andnot(b, low));
    return v128.or(v128.and(i16x8.mul(a, b), low), odd);
  } else {
    return v128.mul<T>(a, b);
  }
}

// Integers divide as floats, which is exact at these widths. Adding 1.5 * 2^mantissa leaves the wrapped integer in the
// low bits.

/** The quotient of the 8- or 16-bit elements that start `bit` bits into each 32-bit lane, in place. */
function dividePart<T>(a: v128, b: v128, bit: i32): v128 {
  const spare = 32 - 8 * <i32>sizeof<T>();
  const x = i32x4.shl(a, spare - bit);
  const y = i32x4.shl(b, spare - bit);
  const quotient = f32x4.div(
    f32x4.convert_i32x4_s(isSigned<T>() ? i32x4.shr_s(x, spare) : i32x4.shr_u(x, spare)),
    f32x4.convert_i32x4_s(isSigned<T>() ? i32x4.shr_s(y, spare) : i32x4.shr_u(y, spare)),
  );
  const bits = f32x4.add(f32x4.trunc(quotient), f32x4.splat(12582912));
  return i32x4.shr_u(i32x4.shl(bits, spare), spare - bit);
}

function divideLowWords<T>(a: v128, b: v128): v128 {
  const quotient = f64x2.div(v128.convert_low<T>(a), v128.convert_low<T>(b));
  return f64x2.add(f64x2.trunc(quotient), f64x2.splat(6755399441055744));
}

/** No instruction divides 64-bit lanes. Lanes past the end of a column may hold zero, and must not trap. */
function divideLong<T>(a: T, b: T): T {
  if (isSigned<T>() && b == <T>-1) return <T>0 - a;
  return b == 0 ? a : a / b;
}

export function divide<T>(a: v128, b: v128): v128 {
  if (isFloat<T>()) {
    return v128.div<T>(a, b);
  } else if (sizeof<T>() == 1) {
    const even = v128.or(dividePart<T>(a, b, 0), dividePart<T>(a, b, 16));
    return v128.or(even, v128.or(dividePart<T>(a, b, 8), dividePart<T>(a, b, 24)));
  } else if (sizeof<T>() == 2) {
    return v128.or(dividePart<T>(a, b, 0), dividePart<T>(a, b, 16));
  } else if (sizeof<T>() == 4) {
    // One f32 division takes a third of the time of two in f64, and is exact below 2^22.
    if (!v128.any_true(i32x4.shr_u(v128.or(v128.abs<T>(a), v128.abs<T>(b)), 22))) {
      const quotient = f32x4.div(f32x4.convert_i32x4_s(a), f32x4.convert_i32x4_s(b));
      return i32x4.trunc_sat_f32x4_s(quotient);
    }
    // The store keeps this a branch: the optimizer would otherwise work out both ways, and then choose.
    v128.store(Scratch.Values, lowWords(divideLowWords<T>(a, b), divideLowWords<T>(highHalf(a), highHalf(b))));
    return v128.load(Scratch.Values);
  } else {
    const first = divideLong<T>(v128.extract_lane<T>(a, 0), v128.extract_lane<T>(b, 0));
    const second = divideLong<T>(v128.extract_lane<T>(a, 1), v128.extract_lane<T>(b, 1));
    return v128.replace_lane<T>(splat<T>(first), 1, second);
  }
}
