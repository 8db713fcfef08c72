// Sums, dot products and counts. A call covers at most 65,536 rows, which keeps the integer lanes from overflowing.
import { Scratch } from '../shared/codes';
import { highHalf, highWords, the, zero } from '../shared/lanes';

const TWO_32: f64 = 4294967296;

function addLongs(v: v128): i64 {
  return i64x2.extract_lane(v, 0) + i64x2.extract_lane(v, 1);
}

function widenWords<T>(v: v128): v128 {
  if (isSigned<T>()) return i64x2.add(i64x2.extend_low_i32x4_s(v), i64x2.extend_high_i32x4_s(v));
  return i64x2.add(i64x2.extend_low_i32x4_u(v), i64x2.extend_high_i32x4_u(v));
}

function addWords<T>(v: v128): i64 {
  return addLongs(widenWords<T>(v));
}

/** Adds the 8- or 16-bit elements within each 32-bit lane. */
function addWithinWords<T>(v: v128): v128 {
  if (sizeof<T>() == 1) return i32x4.extadd_pairwise_i16x8_s(v128.extadd_pairwise<T>(v));
  else return v128.extadd_pairwise<T>(v);
}

class Values {
  at<T>(a: usize, _b: usize, offset: usize): v128 {
    return v128.load(a + offset);
  }
  one<T>(a: usize, _b: usize): f64 {
    return <f64>load<T>(a);
  }
}

class Products {
  at<T>(a: usize, b: usize, offset: usize): v128 {
    return v128.mul<T>(v128.load(a + offset), v128.load(b + offset));
  }
  one<T>(a: usize, b: usize): f64 {
    return <f64>load<T>(a) * <f64>load<T>(b);
  }
}

function addFour<Terms, T>(a: usize, b: usize, offset: usize): v128 {
  const terms = the<Terms>();
  return v128.add<T>(
    v128.add<T>(terms.at<T>(a, b, offset), terms.at<T>(a, b, offset + 16)),
    v128.add<T>(terms.at<T>(a, b, offset + 32), terms.at<T>(a, b, offset + 48)),
  );
}

function widen<T>(v: v128): v128 {
  if (sizeof<T>() == 8) return v;
  return f64x2.add(f64x2.promote_low_f32x4(v), f64x2.promote_low_f32x4(highHalf(v)));
}

function addRest<Terms, T>(a: usize, b: usize, end: usize): f64 {
  let total: f64 = 0;
  for (; a != end; a += sizeof<T>(), b += sizeof<T>()) total += the<Terms>().one<T>(a, b);
  return total;
}

/** Sixteen vectors are added as a tree, four roundings deep, and only then join the f64 total. */
function addFloats<Terms, T>(a: usize, b: usize, rows: usize): f64 {
  const end = a + rows * sizeof<T>();
  let total = zero();
  for (; end - a >= 256; a += 256, b += 256) {
    const first = v128.add<T>(addFour<Terms, T>(a, b, 0), addFour<Terms, T>(a, b, 64));
    const second = v128.add<T>(addFour<Terms, T>(a, b, 128), addFour<Terms, T>(a, b, 192));
    total = f64x2.add(total, widen<T>(v128.add<T>(first, second)));
  }
  for (; end - a >= 16; a += 16, b += 16) total = f64x2.add(total, widen<T>(the<Terms>().at<T>(a, b, 0)));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1) + addRest<Terms, T>(a, b, end);
}

// Wide integers keep two totals: one that wraps, and one of the elements' high halves. Their difference is the exact
// total of the low halves.

function addWordColumn<T>(a: usize, rows: usize): f64 {
  const end = a + rows * 4;
  let wrapped = zero();
  let high = zero();
  for (; end - a >= 32; a += 32) {
    const first = v128.load(a);
    const second = v128.load(a, 16);
    wrapped = i32x4.add(wrapped, i32x4.add(first, second));
    high = i32x4.add(high, i32x4.add(v128.shr<T>(first, 16), v128.shr<T>(second, 16)));
  }
  const low = i32x4.sub(wrapped, i32x4.shl(high, 16));
  return <f64>((addWords<T>(high) << 16) + addWords<u32>(low)) + addRest<Values, T>(a, a, end);
}

/** Returns the total of the low halves, and leaves that of the high halves in `Scratch.Values`. */
function addLongColumn<T>(a: usize, rows: usize): f64 {
  let wrapped = zero();
  let high = zero();
  for (let i: usize = 0; i < rows; i += 2, a += 16) {
    const v = i + 1 < rows ? v128.load(a) : v128.load64_zero(a);
    wrapped = i64x2.add(wrapped, v);
    high = i64x2.add(high, v128.shr<T>(v, 32));
  }
  store<f64>(Scratch.Values, <f64>addLongs(high));
  return <f64>(addLongs(wrapped) - (addLongs(high) << 32));
}

export class Sum {
  run<T>(a: usize, _b: usize, rows: usize, _d: usize, _e: usize, _f: usize): f64 {
    if (isFloat<T>()) {
      return addFloats<Values, T>(a, a, rows);
    } else if (sizeof<T>() == 8) {
      return addLongColumn<T>(a, rows);
    } else if (sizeof<T>() == 4) {
      return addWordColumn<T>(a, rows);
    } else {
      const end = a + rows * sizeof<T>();
      let total = zero();
      for (; end - a >= 16; a += 16) total = i32x4.add(total, addWithinWords<T>(v128.load(a)));
      return <f64>addWords<T>(total) + addRest<Values, T>(a, a, end);
    }
  }
}

function dotBytes<T>(a: v128, b: v128): v128 {
  const low = i32x4.dot_i16x8_s(v128.extend_low<T>(a), v128.extend_low<T>(b));
  return i32x4.add(low, i32x4.dot_i16x8_s(v128.extend_high<T>(a), v128.extend_high<T>(b)));
}

function dotWords<T>(a: usize, b: usize, rows: usize): f64 {
  const end = a + rows * 4;
  let wrapped = zero();
  // The products' top 16 bits: enough to tell how often `wrapped` wrapped.
  let top = zero();
  for (; end - a >= 16; a += 16, b += 16) {
    const x = v128.load(a);
    const y = v128.load(b);
    const first = v128.extmul_low<T>(x, y);
    const second = v128.extmul_high<T>(x, y);
    wrapped = i64x2.add(wrapped, i64x2.add(first, second));
    top = i32x4.add(top, v128.shr<T>(highWords(first, second), 16));
  }
  let total = addLongs(wrapped);
  let tops = addWords<T>(top);
  for (; a != end; a += 4, b += 4) {
    const product = <i64>load<T>(a) * <i64>load<T>(b);
    total += product;
    tops += isSigned<T>() ? product >> 48 : product >>> 48;
  }
  const rest = <u64>(total - (tops << 48));
  return <f64>((tops << 16) + <i64>(rest >> 32)) * TWO_32 + <f64>(<u32>rest);
}

export class Dot {
  run<T>(a: usize, b: usize, rows: usize, _d: usize, _e: usize, _f: usize): f64 {
    if (isFloat<T>()) {
      return addFloats<Products, T>(a, b, rows);
    } else if (sizeof<T>() == 8) {
      return unreachable();
    } else if (sizeof<T>() == 4) {
      return dotWords<T>(a, b, rows);
    } else {
      const end = a + rows * sizeof<T>();
      let total = zero();
      for (; end - a >= 16; a += 16, b += 16) {
        const x = v128.load(a);
        const y = v128.load(b);
        if (sizeof<T>() == 1) {
          total = i32x4.add(total, dotBytes<T>(x, y));
        } else {
          total = i64x2.add(total, widenWords<T>(v128.extmul_low<T>(x, y)));
          total = i64x2.add(total, widenWords<T>(v128.extmul_high<T>(x, y)));
        }
      }
      return <f64>(sizeof<T>() == 1 ? addWords<T>(total) : addLongs(total)) + addRest<Products, T>(a, b, end);
    }
  }
}

/** The bytes that are not zero. */
export function countTrue(a: usize, rows: usize): f64 {
  const end = a + rows;
  let count = <i32>rows;
  for (; end - a >= 16; a += 16) count -= popcnt(i8x16.bitmask(i8x16.eq(v128.load(a), zero())));
  for (; a != end; a++) count -= <i32>(load<u8>(a) == 0);
  return <f64>count;
}
