// Conversions between element types, by Rust's `as`: integers wrap, and floats truncate and saturate.
import { Scratch } from '../shared/codes';
import { byType, copyShort, highHalf, loadFour, lowHalves, lowWords, shiftOf, storeFour } from '../shared/lanes';

function isLong<T>(): bool {
  return isInteger<T>() && sizeof<T>() == 8;
}

/** Limits 32-bit lanes to the range of a narrower integer. */
function saturate<To>(v: v128): v128 {
  if (sizeof<To>() >= 4) return v;
  const bits = 8 * <i32>sizeof<To>();
  const low = isSigned<To>() ? -(1 << (bits - 1)) : 0;
  return i32x4.min_s(i32x4.max_s(v, i32x4.splat(low)), i32x4.splat(low + (1 << bits) - 1));
}

/** Four lanes of up to 32 bits to four more. */
function wordsToWords<From, To>(v: v128): v128 {
  if (isFloat<From>() == isFloat<To>()) return v;
  if (isFloat<To>())
    return sizeof<From>() == 4 && !isSigned<From>() ? f32x4.convert_i32x4_u(v) : f32x4.convert_i32x4_s(v);
  return sizeof<To>() == 4 && !isSigned<To>() ? i32x4.trunc_sat_f32x4_u(v) : saturate<To>(i32x4.trunc_sat_f32x4_s(v));
}

// No instruction converts between 64-bit integer lanes and floats: those go lane by lane.

function doublesToLongs<To>(v: v128): v128 {
  const first = f64x2.extract_lane(v, 0);
  const second = f64x2.extract_lane(v, 1);
  return isSigned<To>() ? i64x2(<i64>first, <i64>second) : i64x2(<u64>first, <u64>second);
}

function longsToDoubles<From>(v: v128): v128 {
  const first = i64x2.extract_lane(v, 0);
  const second = i64x2.extract_lane(v, 1);
  return isSigned<From>() ? f64x2(<f64>first, <f64>second) : f64x2(<f64>(<u64>first), <f64>(<u64>second));
}

/** The two low lanes of up to 32 bits to two of 64. */
function wordsToWide<From, To>(v: v128): v128 {
  const unsigned = sizeof<From>() == 4 && !isSigned<From>();
  if (isFloat<From>())
    return isFloat<To>() ? f64x2.promote_low_f32x4(v) : doublesToLongs<To>(f64x2.promote_low_f32x4(v));
  if (isFloat<To>()) return unsigned ? f64x2.convert_low_i32x4_u(v) : f64x2.convert_low_i32x4_s(v);
  return unsigned ? i64x2.extend_low_i32x4_u(v) : i64x2.extend_low_i32x4_s(v);
}

function wideToWide<From, To>(v: v128): v128 {
  if (isFloat<From>() == isFloat<To>()) return v;
  return isFloat<To>() ? longsToDoubles<From>(v) : doublesToLongs<To>(v);
}

/** Two 64-bit lanes to the two low 32-bit lanes. A 64-bit integer becomes an f32 by way of f64, as it does in JS. */
function wideToWords<From, To>(v: v128): v128 {
  if (isFloat<To>()) return f32x4.demote_f64x2_zero(wideToWide<From, f64>(v));
  if (isLong<From>()) return lowWords(v, v);
  if (sizeof<To>() == 4 && !isSigned<To>()) return i32x4.trunc_sat_f64x2_u_zero(v);
  return saturate<To>(i32x4.trunc_sat_f64x2_s_zero(v));
}

function convertFour<From, To>(out: usize, a: usize): void {
  if (sizeof<From>() < 8) {
    const v = loadFour<From>(a);
    if (sizeof<To>() < 8) return storeFour<To>(out, wordsToWords<From, To>(v));
    v128.store(out, wordsToWide<From, To>(v));
    v128.store(out, wordsToWide<From, To>(highHalf(v)), 16);
  } else if (sizeof<To>() < 8) {
    storeFour<To>(out, lowHalves(wideToWords<From, To>(v128.load(a)), wideToWords<From, To>(v128.load(a, 16))));
  } else {
    v128.store(out, wideToWide<From, To>(v128.load(a)));
    v128.store(out, wideToWide<From, To>(v128.load(a, 16)), 16);
  }
}

class Into<From> {
  run<To>(out: usize, a: usize, rows: usize, _d: usize, _e: usize, _f: usize): f64 {
    for (const end = a + rows * sizeof<From>(); a != end; a += 4 * sizeof<From>(), out += 4 * sizeof<To>()) {
      convertFour<From, To>(out, a);
    }
    return 0;
  }
}

class Convert {
  run<From>(out: usize, a: usize, rows: usize, to: usize, _e: usize, _f: usize): f64 {
    return byType<Into<From>>(<i32>to, out, a, rows, 0, 0, 0);
  }
}

export function convert(to: i32, from: i32, out: usize, a: usize, rows: usize): void {
  const whole = rows & ~3;
  byType<Convert>(from, out, a, whole, to, 0, 0);
  if (whole == rows) return;
  byType<Convert>(from, Scratch.Tail, a + (whole << shiftOf(from)), 4, to, 0, 0);
  copyShort(out + (whole << shiftOf(to)), Scratch.Tail, (rows - whole) << shiftOf(to));
}
