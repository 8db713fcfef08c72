// One curve at many times, four times in each v128.
import { the } from '../shared/lanes';
import { bezier } from './bezier';
import {
  Bezier,
  BezierRotation,
  bend,
  Cubic,
  CubicRotation,
  fromWeight,
  hasTangents,
  inWeight,
  is,
  isBezier,
  isNormalized,
  isPositive,
  Linear,
  mix,
  normalized,
  Slerp,
  Step,
  toWeight,
} from './blend';
import { Mode } from './codes';
import { Gather, Swizzle, tabulate, WIDEST_TABULATED } from './lookup';

/** Up to here, comparing with every key beats a binary search. */
const FEW_KEYS: u32 = 48;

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
function between<M, L>(
  first: v128,
  from: v128,
  to: v128,
  offset: usize,
  bytes: usize,
  wFrom: v128,
  wTo: v128,
  wIn: v128,
): v128 {
  const second = the<L>().read(to, offset);
  if (!hasTangents<M>()) return mix<M>(first, second, wFrom, wTo);
  const outTangent = the<L>().read(from, offset + 2 * bytes);
  const inTangent = the<L>().read(to, offset + bytes);
  if (!isBezier<M>()) return bend(mix<M>(first, second, wFrom, wTo), outTangent, inTangent, wFrom, wIn);
  const outTime = the<L>().read(from, offset + 4 * bytes);
  return bezier(first, second, outTangent, inTangent, outTime, the<L>().read(to, offset + 3 * bytes), wTo, wFrom);
}

function square(v: v128): v128 {
  return f32x4.mul(v, v);
}

function run<M, L>(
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
  const firstKey = i32x4.splat(the<L>().first(keys));
  const oneKey = i32x4.splat(the<L>().step(stride));
  const lastKey = i32x4.add(firstKey, i32x4.mul(oneKey, i32x4.splat(count - 1)));
  for (let row: u32 = 0; row < rows; row += 4) {
    const now = v128.load(times + 4 * row);

    // The last key at or before each time, or else the first. Whatever lies past the last row still finds a key.
    let from = firstKey;
    if (!(the<L>() instanceof Gather) || count <= FEW_KEYS) {
      for (let key = keys + stride; key <= last; key += stride) {
        from = i32x4.add(from, v128.and(oneKey, f32x4.le(v128.load32_splat(key), now)));
      }
    } else {
      for (let left = count; left > 1; left -= left >> 1) {
        const half = (left >> 1) * stride;
        from = i32x4.add(from, v128.and(i32x4.splat(<i32>half), f32x4.le(the<L>().read(from, half), now)));
      }
    }
    const to = i32x4.min_u(i32x4.add(from, oneKey), lastKey);

    const start = is<M>(Mode.Step) ? now : the<L>().read(from, 0);
    const span = is<M>(Mode.Step) ? now : f32x4.sub(the<L>().read(to, 0), start);
    const u = f32x4.div(f32x4.sub(now, start), span);
    const moving = v128.and(isPositive(u), isPositive(span));
    const notANumber = f32x4.ne(now, now);
    const arc = is<M>(Mode.Slerp) ? the<L>().read(from, 20) : u;
    const wFrom = fromWeight<M>(u, span, arc);
    const wTo = toWeight<M>(u, arc);
    const wIn = inWeight(u, span);

    let squaredLength = u;
    if (isNormalized<M>()) {
      const x = square(between<M, L>(the<L>().read(from, 4), from, to, 4, 16, wFrom, wTo, wIn));
      const y = square(between<M, L>(the<L>().read(from, 8), from, to, 8, 16, wFrom, wTo, wIn));
      const z = square(between<M, L>(the<L>().read(from, 12), from, to, 12, 16, wFrom, wTo, wIn));
      const w = square(between<M, L>(the<L>().read(from, 16), from, to, 16, 16, wFrom, wTo, wIn));
      squaredLength = f32x4.add(f32x4.add(x, y), f32x4.add(z, w));
    }

    for (let at: usize = 0; at < bytes; at += 4) {
      const first = the<L>().read(from, at + 4);
      let value = first;
      if (!is<M>(Mode.Step)) {
        value = between<M, L>(first, from, to, at + 4, bytes, wFrom, wTo, wIn);
        if (isNormalized<M>()) value = normalized(value, squaredLength, first);
        value = v128.bitselect(value, first, moving);
      }
      put(<usize>load<u32>(outs + at) + row * step, step, rows - row, v128.or(value, notANumber));
    }
  }
}

/** Most curves over a particle's life have at most four keys, so a lookup takes one instruction. */
function byLength<M>(
  bytes: usize,
  stride: usize,
  keys: usize,
  count: u32,
  times: usize,
  rows: u32,
  outs: usize,
  step: usize,
): void {
  if (count > 4 || stride > WIDEST_TABULATED) {
    run<M, Gather>(bytes, stride, keys, count, times, rows, outs, step);
    return;
  }
  tabulate(keys, count, stride);
  run<M, Swizzle>(bytes, stride, keys, count, times, rows, outs, step);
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
  if (mode == Mode.Linear) byLength<Linear>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Slerp) run<Slerp, Gather>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Step) byLength<Step>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Cubic) byLength<Cubic>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.Bezier) byLength<Bezier>(bytes, stride, keys, count, times, rows, outs, step);
  else if (mode == Mode.CubicRotation) run<CubicRotation, Gather>(bytes, stride, keys, count, times, rows, outs, step);
  else run<BezierRotation, Gather>(bytes, stride, keys, count, times, rows, outs, step);
}
