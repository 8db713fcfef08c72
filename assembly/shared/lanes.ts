import { Scratch, Type } from './codes';

/** An operation is a class without state, passed as a type, so that each loop is compiled with its body in place. */
export function the<Operation>(): Operation {
  return changetype<Operation>(0);
}

/** Calls `Job.run<T>` for the element type with this code. */
export function byType<Job>(type: i32, a: usize, b: usize, c: usize, d: usize, e: usize, f: usize): f64 {
  switch (type) {
    case Type.I8:
      return the<Job>().run<i8>(a, b, c, d, e, f);
    case Type.U8:
      return the<Job>().run<u8>(a, b, c, d, e, f);
    case Type.I16:
      return the<Job>().run<i16>(a, b, c, d, e, f);
    case Type.U16:
      return the<Job>().run<u16>(a, b, c, d, e, f);
    case Type.I32:
      return the<Job>().run<i32>(a, b, c, d, e, f);
    case Type.U32:
      return the<Job>().run<u32>(a, b, c, d, e, f);
    case Type.F32:
      return the<Job>().run<f32>(a, b, c, d, e, f);
    case Type.F64:
      return the<Job>().run<f64>(a, b, c, d, e, f);
    case Type.I64:
      return the<Job>().run<i64>(a, b, c, d, e, f);
    default:
      return the<Job>().run<u64>(a, b, c, d, e, f);
  }
}

/** log2 of the bytes in an element. */
export function shiftOf(type: i32): usize {
  return <usize>min(type >> 1, 2) + <usize>(type >= Type.F64);
}

/** All ones for the address of a column, and zero for that of a number, which lies in a slot of the scratch area. */
export function moves(operand: usize): usize {
  return <usize>((<i64>Scratch.Tail - <i64>operand) >> 32);
}

export function splat<T>(value: T): v128 {
  return v128.splat<T>(value);
}

export function zero(): v128 {
  return i32x4.splat(0);
}

/** All ones in the lanes where `a < b`. There is no unsigned 64-bit comparison, so that one flips the top bits. */
export function less<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 8 && !isSigned<T>() && !isFloat<T>()) {
    const top = i64x2.splat(i64.MIN_VALUE);
    return i64x2.lt_s(v128.xor(a, top), v128.xor(b, top));
  } else {
    return v128.lt<T>(a, b);
  }
}

// The float `min` and `max` take eight machine instructions on x64, and `pmin` and `pmax` one. Both orders of those
// differ only at NaN and between the two zeros.

export function least<T>(a: v128, b: v128): v128 {
  if (isFloat<T>()) return v128.or(v128.pmin<T>(a, b), v128.pmin<T>(b, a));
  else if (sizeof<T>() == 8) return v128.bitselect(a, b, less<T>(a, b));
  else return v128.min<T>(a, b);
}

export function greatest<T>(a: v128, b: v128): v128 {
  if (isFloat<T>()) {
    const one = v128.pmax<T>(a, b);
    const other = v128.pmax<T>(b, a);
    return v128.or(v128.and(one, other), v128.ne<T>(one, other));
  } else if (sizeof<T>() == 8) return v128.bitselect(b, a, less<T>(a, b));
  else return v128.max<T>(a, b);
}

export function highHalf(v: v128): v128 {
  return i64x2.shuffle(v, v, 1, 1);
}

export function lowHalves(a: v128, b: v128): v128 {
  return i64x2.shuffle(a, b, 0, 2);
}

/** The low 32 bits of each 64-bit lane of `a`, then of `b`. */
export function lowWords(a: v128, b: v128): v128 {
  return i32x4.shuffle(a, b, 0, 2, 4, 6);
}

export function highWords(a: v128, b: v128): v128 {
  return i32x4.shuffle(a, b, 1, 3, 5, 7);
}

/** Four elements of up to 32 bits, one a 32-bit lane. */
export function loadFour<T>(at: usize): v128 {
  if (sizeof<T>() == 1) return v128.extend_low<i16>(v128.extend_low<T>(v128.load32_zero(at)));
  else if (sizeof<T>() == 2) return v128.load_ext<T>(at);
  else return v128.load(at);
}

/** Stores the low bits of four 32-bit lanes. */
export function storeFour<T>(at: usize, v: v128): void {
  if (sizeof<T>() == 1) {
    v128.store32_lane(at, i8x16.shuffle(v, v, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
  } else if (sizeof<T>() == 2) {
    v128.store64_lane(at, i16x8.shuffle(v, v, 0, 2, 4, 6, 0, 0, 0, 0), 0);
  } else {
    v128.store(at, v);
  }
}

/** A short forward copy; `memory.copy` leaves wasm, which costs more than this. */
export function copyShort(to: usize, from: usize, bytes: usize): void {
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) v128.store(to + i, v128.load(from + i));
  for (; i + 4 <= bytes; i += 4) store<u32>(to + i, load<u32>(from + i));
  for (; i < bytes; i++) store<u8>(to + i, load<u8>(from + i));
}
