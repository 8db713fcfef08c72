// One curve at many times, four times in each v128.
import {
  bend,
  Cubic,
  CubicRotation,
  fromWeight,
  hasTangents,
  inWeight,
  is,
  isPositive,
  Linear,
  mix,
  normalized,
  Slerp,
  Step,
  toWeight,
} from './blend';
import { Mode } from './codes';

/** Up to here, comparing with every key beats a binary search. */
const FEW_KEYS: u32 = 24;

/** The f32 at `offset` from each of four addresses. */
function gather(addresses: v128, offset: usize): v128 {
  let v = v128.load32_zero(<usize>i32x4.extract_lane(addresses, 0) + offset);
  v = v128.load32_lane(<usize>i32x4.extract_lane(addresses, 1) + offset, v, 1);
  v = v128.load32_lane(<usize>i32x4.extract_lane(addresses, 2) + offset, v, 2);
  return v128.load32_lane(<usize>i32x4.extract_lane(addresses, 3) + offset, v, 3);
}

/** Stores the first `rows` lanes, `step` bytes apart. */
function put(at: usize, step: usize, rows: u32, v: v128): void {
  if (step == 4 && rows >= 4) {
    v128.store(at, v);
    return;
  }
  v128.store32_lane(at, v, 0);
  if (rows > 1) v128.store32_lane(at + step, v, 1);
  if (rows > 2) v128.store32_lane(at + 2 * step, v, 2);
  if (rows > 3) v128.store32_lane(at + 3 * step, v, 3);
}

/** The component at `offset`, between the keys at `from` and `to`. `first` is its value at `from`. */
function between<M>(
  first: v128,
  from: v128,
  to: v128,
  offset: usize,
  bytes: usize,
  wFrom: v128,
  wTo: v128,
  wIn: v128,
): v128 {
  const value = mix<M>(first, gather(to, offset), wFrom, wTo);
  if (!hasTangents<M>()) return value;
  return bend(value, gather(from, offset + 2 * bytes), gather(to, offset + bytes), wFrom, wIn);
}

function square(v: v128): v128 {
  return f32x4.mul(v, v);
}

function run<M>(
  bytes: usize,
  stride: usize,
  keys: usize,
  count: u32,
  times: usize,
  rows: u32,
  outs: usize,
  step: usize,
): void {
  const last = keys + (count - 1) * stride;
  const lastKey = i32x4.splat(<i32>last);
  const oneKey = i32x4.splat(<i32>stride);
  for (let row: u32 = 0; row < rows; row += 4) {
    const now = v128.load(times + 4 * row);

    // The last key at or before each time, or else the first. Whatever lies past the last row still finds a key.
    let from = i32x4.splat(<i32>keys);
    if (count <= FEW_KEYS) {
      for (let key = keys + stride; key <= last; key += stride) {
        from = i32x4.add(from, v128.and(oneKey, f32x4.le(v128.load32_splat(key), now)));
      }
    } else {
      for (let left = count; left > 1; left -= left >> 1) {
        const half = (left >> 1) * stride;
        from = i32x4.add(from, v128.and(i32x4.splat(<i32>half), f32x4.le(gather(from, half), now)));
      }
    }
    const to = i32x4.min_u(i32x4.add(from, oneKey), lastKey);

    const start = is<M>(Mode.Step) ? now : gather(from, 0);
    const span = is<M>(Mode.Step) ? now : f32x4.sub(gather(to, 0), start);
    const u = f32x4.div(f32x4.sub(now, start), span);
    const moving = v128.and(isPositive(u), isPositive(span));
    const notANumber = f32x4.ne(now, now);
    const arc = is<M>(Mode.Slerp) ? gather(from, 20) : u;
    const wFrom = fromWeight<M>(u, span, arc);
    const wTo = toWeight<M>(u, arc);
    const wIn = inWeight(u, span);

    let squaredLength = u;
    if (is<M>(Mode.CubicRotation)) {
      const x = square(between<M>(gather(from, 4), from, to, 4, 16, wFrom, wTo, wIn));
      const y = square(between<M>(gather(from, 8), from, to, 8, 16, wFrom, wTo, wIn));
      const z = square(between<M>(gather(from, 12), from, to, 12, 16, wFrom, wTo, wIn));
      const w = square(between<M>(gather(from, 16), from, to, 16, 16, wFrom, wTo, wIn));
      squaredLength = f32x4.add(f32x4.add(x, y), f32x4.add(z, w));
    }

    for (let at: usize = 0; at < bytes; at += 4) {
      const first = gather(from, at + 4);
      let value = first;
      if (!is<M>(Mode.Step)) {
        value = between<M>(first, from, to, at + 4, bytes, wFrom, wTo, wIn);
        if (is<M>(Mode.CubicRotation)) value = normalized(value, squaredLength, first);
        value = v128.bitselect(value, first, moving);
      }
      put(<usize>load<u32>(outs + at) + row * step, step, rows - row, v128.or(value, notANumber));
    }
  }
}

/** `outs` holds an address for each component, where its results go `step` bytes apart. `stride` is the bytes of a key. */
export function evaluate(
  mode: i32,
  size: u32,
  stride: usize,
  keys: usize,
  count: u32,
  times: usize,
  rows: u32,
  outs: usize,
  step: usize,
): void {
  const bytes = 4 * size;
  if (mode == Mode.Linear) run<Linear>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Slerp) run<Slerp>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Step) run<Step>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Cubic) run<Cubic>(bytes, stride, keys, count, times, rows, outs, step);
  else run<CubicRotation>(bytes, stride, keys, count, times, rows, outs, step);
}
