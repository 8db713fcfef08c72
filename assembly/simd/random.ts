// Random numbers as a hash of the row's index, so that any lane, piece or back end gives the same ones.
// `Scratch.Values` holds three 8-byte values: the lowest result, the size of the range, and the highest result.
import { Scratch } from '../shared/codes';
import { byType, copyShort, highWords, shiftOf, splat, storeFour } from '../shared/lanes';

function mix(x: v128): v128 {
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 16)), i32x4.splat(0x21f0aaad));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(0x735a2d97));
  return v128.xor(x, i32x4.shr_u(x, 15));
}

function scaleFloats<T>(unit: v128): v128 {
  const low = splat<T>(<T>load<f64>(Scratch.Values));
  const size = splat<T>(<T>load<f64>(Scratch.Values, 8));
  return v128.pmin<T>(v128.add<T>(v128.mul<T>(unit, size), low), splat<T>(<T>load<f64>(Scratch.Values, 16)));
}

/** The high half of a 128-bit product, lane by lane from 32-bit pieces. */
function multiplyHigh(a: v128, b: v128): v128 {
  const low = i64x2.splat(0xffffffff);
  const a0 = v128.and(a, low);
  const a1 = i64x2.shr_u(a, 32);
  const b0 = v128.and(b, low);
  const b1 = i64x2.shr_u(b, 32);
  const middle = i64x2.add(i64x2.mul(a1, b0), i64x2.shr_u(i64x2.mul(a0, b0), 32));
  const carry = i64x2.shr_u(i64x2.add(i64x2.mul(a0, b1), v128.and(middle, low)), 32);
  return i64x2.add(i64x2.add(i64x2.mul(a1, b1), i64x2.shr_u(middle, 32)), carry);
}

/** A range of every integer of the width has a size that wraps to zero. */
function scaleWide<T>(bits: v128): v128 {
  if (isFloat<T>()) {
    const oneToTwo = v128.or(i64x2.shr_u(bits, 12), f64x2.splat(1));
    return scaleFloats<T>(f64x2.sub(oneToTwo, f64x2.splat(1)));
  } else {
    const size = load<i64>(Scratch.Values, 8);
    return i64x2.add(v128.load64_splat(Scratch.Values), size ? multiplyHigh(bits, i64x2.splat(size)) : bits);
  }
}

function scaleWords(bits: v128): v128 {
  const size = v128.load32_splat(Scratch.Values, 8);
  const scaled = highWords(i64x2.extmul_low_i32x4_u(bits, size), i64x2.extmul_high_i32x4_u(bits, size));
  return i32x4.add(v128.load32_splat(Scratch.Values), load<u32>(Scratch.Values, 8) ? scaled : bits);
}

class Random {
  run<T>(out: usize, rows: usize, first: usize, key: usize, secondKey: usize, _f: usize): f64 {
    let index = i32x4.add(i32x4.splat(<i32>first), i32x4(0, 1, 2, 3));
    for (const end = out + rows * sizeof<T>(); out != end; out += 4 * sizeof<T>()) {
      const row = mix(index);
      const bits = mix(i32x4.add(row, i32x4.splat(<i32>key)));
      if (sizeof<T>() == 8) {
        const low = mix(i32x4.add(row, i32x4.splat(<i32>secondKey)));
        v128.store(out, scaleWide<T>(i32x4.shuffle(low, bits, 0, 4, 1, 5)));
        v128.store(out, scaleWide<T>(i32x4.shuffle(low, bits, 2, 6, 3, 7)), 16);
      } else if (isFloat<T>()) {
        const unit = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 8)), f32x4.splat(1.0 / 16777216));
        v128.store(out, scaleFloats<T>(unit));
      } else {
        storeFour<T>(out, scaleWords(bits));
      }
      index = i32x4.add(index, i32x4.splat(4));
    }
    return 0;
  }
}

export function random(type: i32, out: usize, rows: usize, first: usize, key: usize, secondKey: usize): void {
  const whole = rows & ~3;
  byType<Random>(type, out, whole, first, key, secondKey, 0);
  if (whole == rows) return;
  byType<Random>(type, Scratch.Tail, 4, first + whole, key, secondKey, 0);
  copyShort(out + (whole << shiftOf(type)), Scratch.Tail, (rows - whole) << shiftOf(type));
}
