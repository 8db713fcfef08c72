// Extremes and searches, and the entry point of every reduction.
import { Fold, Scratch, Type } from '../shared/codes';
import { byType, greatest, highHalf, least, the } from '../shared/lanes';
import { spread } from './elementwise';
import { countTrue, Dot, Sum } from './sums';

class Least {
  pick<T>(a: v128, b: v128): v128 {
    return least<T>(a, b);
  }
}

class Greatest {
  pick<T>(a: v128, b: v128): v128 {
    return greatest<T>(a, b);
  }
}

function pickOfLanes<Order, T>(v: v128): T {
  const order = the<Order>();
  v = order.pick<T>(v, highHalf(v));
  if (sizeof<T>() <= 4) v = order.pick<T>(v, i64x2.shr_u(v, 32));
  if (sizeof<T>() <= 2) v = order.pick<T>(v, i32x4.shr_u(v, 16));
  if (sizeof<T>() == 1) v = order.pick<T>(v, i16x8.shr_u(v, 8));
  return v128.extract_lane<T>(v, 0);
}

/** Needs at least one row. The result is also left in `Scratch.Values`, where a 64-bit integer keeps all its bits. */
class Extreme<Order> {
  run<T>(a: usize, _b: usize, rows: usize, _d: usize, _e: usize, _f: usize): f64 {
    const order = the<Order>();
    const end = a + rows * sizeof<T>();
    let best = v128.load_splat<T>(a);
    for (; end - a >= 64; a += 64) {
      const first = order.pick<T>(v128.load(a), v128.load(a, 16));
      const second = order.pick<T>(v128.load(a, 32), v128.load(a, 48));
      best = order.pick<T>(best, order.pick<T>(first, second));
    }
    for (; a != end; a += sizeof<T>()) best = order.pick<T>(best, v128.load_splat<T>(a));
    const result = pickOfLanes<Order, T>(best);
    store<T>(Scratch.Values, result);
    return <f64>result;
  }
}

/**
 * Three integer extremes of the raw bits tell both float extremes and whether there is a NaN, and none waits for
 * another.
 */
function extremeFloat(a: usize, rows: usize, wantLeast: bool): f64 {
  const end = a + rows * 4;
  let low = v128.load32_splat(a);
  let high = low;
  let highUnsigned = low;
  for (; end - a >= 64; a += 64) {
    const p = v128.load(a);
    const q = v128.load(a, 16);
    const r = v128.load(a, 32);
    const s = v128.load(a, 48);
    low = i32x4.min_s(low, i32x4.min_s(i32x4.min_s(p, q), i32x4.min_s(r, s)));
    high = i32x4.max_s(high, i32x4.max_s(i32x4.max_s(p, q), i32x4.max_s(r, s)));
    highUnsigned = i32x4.max_u(highUnsigned, i32x4.max_u(i32x4.max_u(p, q), i32x4.max_u(r, s)));
  }
  for (; a != end; a += 4) {
    const v = v128.load32_splat(a);
    low = i32x4.min_s(low, v);
    high = i32x4.max_s(high, v);
    highUnsigned = i32x4.max_u(highUnsigned, v);
  }
  const mostPositive = pickOfLanes<Greatest, i32>(high);
  const mostNegative = pickOfLanes<Greatest, u32>(highUnsigned);
  if (mostPositive > 0x7f800000 || mostNegative > 0xff800000) return NaN;
  if (wantLeast && <i32>mostNegative < 0) return reinterpret<f32>(mostNegative);
  if (!wantLeast && mostPositive >= 0) return reinterpret<f32>(mostPositive);
  return reinterpret<f32>(pickOfLanes<Least, i32>(low));
}

export function reduce(fold: i32, type: i32, a: usize, b: usize, rows: usize): f64 {
  if (fold == Fold.Sum) return inline.always(byType<Sum>(type, a, b, rows, 0, 0, 0));
  if (fold == Fold.Dot) return inline.always(byType<Dot>(type, a, b, rows, 0, 0, 0));
  if (fold == Fold.Count) return countTrue(a, rows);
  if (type == Type.F32) return extremeFloat(a, rows, fold == Fold.Min);
  if (fold == Fold.Min) return inline.always(byType<Extreme<Least>>(type, a, b, rows, 0, 0, 0));
  return inline.always(byType<Extreme<Greatest>>(type, a, b, rows, 0, 0, 0));
}

/** Floats come here only in a search for NaN. */
function matches<T>(v: v128, wanted: v128): v128 {
  return isFloat<T>() ? v128.ne<T>(v, v) : v128.eq<T>(v, wanted);
}

function matchesFour<T>(at: usize, wanted: v128): v128 {
  const first = v128.or(matches<T>(v128.load(at), wanted), matches<T>(v128.load(at, 16), wanted));
  return v128.or(first, v128.or(matches<T>(v128.load(at, 32), wanted), matches<T>(v128.load(at, 48), wanted)));
}

class Find {
  run<T>(a: usize, slot: usize, rows: usize, _d: usize, _e: usize, _f: usize): f64 {
    const wanted = v128.load_splat<T>(slot);
    const bytes = rows * sizeof<T>();
    let at: usize = 0;
    for (; at + 128 <= bytes; at += 128) {
      if (v128.any_true(v128.or(matchesFour<T>(a + at, wanted), matchesFour<T>(a + at + 64, wanted)))) break;
    }
    for (; at < bytes; at += 32) {
      const first = i8x16.bitmask(matches<T>(v128.load(a + at), wanted));
      const hits = first | (i8x16.bitmask(matches<T>(v128.load(a + at, 16), wanted)) << 16);
      if (hits && at + ctz(hits) < bytes) return <f64>((at + ctz(hits)) / sizeof<T>());
    }
    return -1;
  }
}

function findStored(type: i32, a: usize, slot: usize, rows: usize, isNumber: bool): i32 {
  // Unless it is NaN, a float is found by its bits, so that the two zeros differ.
  const searched = !isNumber ? type : type == Type.F32 ? Type.I32 : type == Type.F64 ? Type.I64 : type;
  return <i32>inline.always(byType<Find>(searched, a, slot, rows, 0, 0, 0));
}

/** The first row that holds `value`, or -1. */
export function find(type: i32, a: usize, value: f64, rows: usize): i32 {
  return findStored(type, a, spread(type, Scratch.Operands, value), rows, !isNaN(value));
}

/** `reduce` to an extreme and `find` it, in one call. */
export function findExtreme(fold: i32, type: i32, a: usize, rows: usize): i32 {
  const extreme = inline.always(reduce(fold, type, a, a, rows));
  if (type == Type.F32) store<f32>(Scratch.Values, <f32>extreme);
  return findStored(type, a, Scratch.Values, rows, !isNaN(extreme));
}
