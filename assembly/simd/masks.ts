// Comparisons into bool columns, and selection by them, 16 rows a turn.
import { less, lowWords, moves, the, zero } from '../shared/lanes';

export class Lt {
  test<T>(a: v128, b: v128): v128 {
    return less<T>(a, b);
  }
}

export class Le {
  test<T>(a: v128, b: v128): v128 {
    if (isFloat<T>()) return v128.le<T>(a, b);
    else return v128.not(less<T>(b, a));
  }
}

export class Eq {
  test<T>(a: v128, b: v128): v128 {
    return v128.eq<T>(a, b);
  }
}

export class Ne {
  test<T>(a: v128, b: v128): v128 {
    return v128.ne<T>(a, b);
  }
}

// Each of these tests the rows that fill one vector at its lane width, starting `at` bytes in.

function testWords<Test, T>(a: usize, b: usize, at: usize): v128 {
  const first = the<Test>().test<T>(v128.load(a + at), v128.load(b + at));
  if (sizeof<T>() <= 4) return first;
  return lowWords(first, the<Test>().test<T>(v128.load(a + at, 16), v128.load(b + at, 16)));
}

function testHalves<Test, T>(a: usize, b: usize, at: usize): v128 {
  const first = testWords<Test, T>(a, b, at);
  if (sizeof<T>() <= 2) return first;
  return i16x8.narrow_i32x4_s(first, testWords<Test, T>(a, b, at + 4 * sizeof<T>()));
}

function testBytes<Test, T>(a: usize, b: usize): v128 {
  const first = testHalves<Test, T>(a, b, 0);
  if (sizeof<T>() == 1) return first;
  return i8x16.narrow_i16x8_s(first, testHalves<Test, T>(a, b, 8 * sizeof<T>()));
}

export class Compare<Test> {
  run<T>(out: usize, a: usize, b: usize, _c: usize, bytes: usize, _f: usize): f64 {
    const stepA = (16 * sizeof<T>()) & moves(a);
    const stepB = (16 * sizeof<T>()) & moves(b);
    for (const end = out + bytes / sizeof<T>(); out != end; out += 16) {
      v128.store(out, i8x16.abs(testBytes<Test, T>(a, b)));
      a += stepA;
      b += stepB;
    }
    return 0;
  }
}

// Each of these widens a mask of lanes that take `b` until it matches the elements.

function blend(out: usize, a: usize, b: usize, at: usize, takeB: v128): void {
  v128.store(out + at, v128.bitselect(v128.load(b + at), v128.load(a + at), takeB));
}

function blendWords<T>(out: usize, a: usize, b: usize, at: usize, takeB: v128): void {
  if (sizeof<T>() == 4) return blend(out, a, b, at, takeB);
  blend(out, a, b, at, i64x2.extend_low_i32x4_s(takeB));
  blend(out, a, b, at + 16, i64x2.extend_high_i32x4_s(takeB));
}

function blendHalves<T>(out: usize, a: usize, b: usize, at: usize, takeB: v128): void {
  if (sizeof<T>() == 2) return blend(out, a, b, at, takeB);
  blendWords<T>(out, a, b, at, i32x4.extend_low_i16x8_s(takeB));
  blendWords<T>(out, a, b, at + 4 * sizeof<T>(), i32x4.extend_high_i16x8_s(takeB));
}

export class Select {
  run<T>(out: usize, mask: usize, a: usize, b: usize, bytes: usize, _f: usize): f64 {
    const stepA = (16 * sizeof<T>()) & moves(a);
    const stepB = (16 * sizeof<T>()) & moves(b);
    for (const end = out + bytes; out != end; mask += 16) {
      const takeB = i8x16.eq(v128.load(mask), zero());
      if (sizeof<T>() == 1) {
        blend(out, a, b, 0, takeB);
      } else {
        blendHalves<T>(out, a, b, 0, i16x8.extend_low_i8x16_s(takeB));
        blendHalves<T>(out, a, b, 8 * sizeof<T>(), i16x8.extend_high_i8x16_s(takeB));
      }
      out += 16 * sizeof<T>();
      a += stepA;
      b += stepB;
    }
    return 0;
  }
}
