// Many curves of one mode, wrap and size, at one time.
import { Scratch } from '../shared/codes';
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
import { Clock, Lane, Mode, Wrap } from './codes';
import { seek } from './seek';
import { groupBytes, isWrapped, residuesOf, Shared, timesOf, Wrapped } from './timing';
import { setClocks } from './wrap';

/** Four curves in each v128. */
function blendScalars<M, T>(lanes: usize, curves: u32, out: usize, time: f32, residue: f32): void {
  const times = f32x4.splat(time);
  const residues = f32x4.splat(residue);
  const step = groupBytes<M, T>(true);
  for (const end = out + 4 * curves; out < end; out += 16, lanes += step) {
    const from = v128.load(lanes, Lane.From);
    if (is<M>(Mode.Step)) {
      v128.store(out, from);
      continue;
    }
    const now = timesOf<T>(lanes, step, times);
    const extra = residuesOf<T>(lanes, step, residues);
    const start = v128.load(lanes, Lane.Start);
    const span = f32x4.sub(v128.load(lanes, Lane.End), start);
    const u = f32x4.div(f32x4.add(f32x4.sub(now, start), extra), span);
    const to = v128.load(lanes, Lane.To);
    let value = mix<M>(from, to, u, toWeight<M>(u, u));
    if (hasTangents<M>()) {
      const outTangent = v128.load(lanes, Lane.OutTangent);
      const inTangent = v128.load(lanes, Lane.InTangent);
      value = isBezier<M>()
        ? bezier(
            from,
            to,
            outTangent,
            inTangent,
            v128.load(lanes, Lane.OutTime),
            v128.load(lanes, Lane.InTime),
            u,
            span,
          )
        : bend(value, outTangent, inTangent, fromWeight<M>(u, span, u), inWeight(u, span));
    }
    // Outside the keys `u` is 0 or NaN.
    v128.store(out, v128.bitselect(value, from, v128.and(f32x4.lt(start, now), isPositive(u))));
  }
}

/** Four components of one curve. `key` points at them in the segment's first key, and `weights` at the curve's lane. */
function blendFour<M>(key: usize, stride: usize, bytes: usize, weights: usize): v128 {
  const from = v128.load(key);
  const wTo = v128.load32_splat(weights);
  const wFrom = is<M>(Mode.Linear) ? wTo : v128.load32_splat(weights, 16);
  const next = key + stride;
  const to = v128.load(next);
  let value = mix<M>(from, to, wFrom, wTo);
  if (hasTangents<M>()) {
    const outTangent = v128.load(key + 2 * bytes);
    const inTangent = v128.load(next + bytes);
    value = isBezier<M>()
      ? bezier(from, to, outTangent, inTangent, v128.load(key + 4 * bytes), v128.load(next + 3 * bytes), wTo, wFrom)
      : bend(value, outTangent, inTangent, wFrom, v128.load32_splat(weights, 32));
  }
  if (!isNormalized<M>()) return value;
  const squares = f32x4.mul(value, value);
  const pairs = f32x4.add(squares, f32x4.shuffle(squares, squares, 1, 0, 3, 2));
  return normalized(value, f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 2, 3, 0, 1)), from);
}

/** Weighs four curves at once, into the scratch area. Returns a bit for each that lies strictly between two keys. */
function weigh<M>(group: usize, now: v128, extra: v128): i32 {
  if (is<M>(Mode.Step)) return 0;
  const start = v128.load(group, Lane.Start);
  const span = f32x4.sub(v128.load(group, Lane.End), start);
  const u = f32x4.div(f32x4.add(f32x4.sub(now, start), extra), span);
  const arc = is<M>(Mode.Slerp) ? v128.load(group, Lane.Arc) : u;
  v128.store(Scratch.Operands, toWeight<M>(u, arc));
  if (!is<M>(Mode.Linear)) v128.store(Scratch.Operands, fromWeight<M>(u, span, arc), 16);
  if (hasTangents<M>()) v128.store(Scratch.Operands, inWeight(u, span), 32);
  return i32x4.bitmask(v128.and(f32x4.lt(start, now), isPositive(u)));
}

/** Four components in each v128. What spills past one curve's value is overwritten by the next. */
function blendVectors<M, T>(
  lanes: usize,
  curves: u32,
  out: usize,
  keys: usize,
  stride: usize,
  bytes: usize,
  time: f32,
  residue: f32,
): void {
  const now = f32x4.splat(time);
  const extra = f32x4.splat(residue);
  const step = groupBytes<M, T>(false);
  for (let left = <i32>curves; left > 0; left -= 4, lanes += step) {
    let moving = weigh<M>(lanes, timesOf<T>(lanes, step, now), residuesOf<T>(lanes, step, extra));
    for (let lane: usize = 0, end = (<usize>min(left, 4)) << 2; lane < end; lane += 4, moving >>= 1, out += bytes) {
      const key = keys + load<u32>(lanes + lane, Lane.Key) + 4;
      let at: usize = 0;
      do {
        const value = moving & 1 ? blendFour<M>(key + at, stride, bytes, Scratch.Operands + lane) : v128.load(key + at);
        v128.store(out + at, value);
        at += 16;
      } while (at < bytes);
    }
  }
}

function run<M, T>(wrap: i32, size: u32, stride: usize, keys: usize, lanes: usize, curves: u32, out: usize): void {
  // Segments are chosen by the time as an f32, as keys hold it. What rounding took off is added back within a segment.
  const exact = load<f64>(Scratch.Values);
  const time = <f32>exact;
  const residue = <f32>(exact - <f64>time);
  const scalar = !is<M>(Mode.Slerp) && !isNormalized<M>() && size == 1;
  if (isWrapped<T>()) {
    const step = groupBytes<M, T>(scalar);
    setClocks(wrap, lanes + step - Clock.Bytes, step, curves, exact, time, residue);
  }
  seek<M, T>(lanes, curves, keys, stride, scalar, time);
  if (scalar) blendScalars<M, T>(lanes, curves, out, time, residue);
  else blendVectors<M, T>(lanes, curves, out, keys, stride, 4 * size, time, residue);
}

function byMode<T>(
  mode: i32,
  wrap: i32,
  size: u32,
  stride: usize,
  keys: usize,
  lanes: usize,
  curves: u32,
  out: usize,
): void {
  if (mode == Mode.Linear) run<Linear, T>(wrap, size, stride, keys, lanes, curves, out);
  else if (mode == Mode.Slerp) run<Slerp, T>(wrap, size, stride, keys, lanes, curves, out);
  else if (mode == Mode.Step) run<Step, T>(wrap, size, stride, keys, lanes, curves, out);
  else if (mode == Mode.Cubic) run<Cubic, T>(wrap, size, stride, keys, lanes, curves, out);
  else if (mode == Mode.Bezier) run<Bezier, T>(wrap, size, stride, keys, lanes, curves, out);
  else if (mode == Mode.CubicRotation) run<CubicRotation, T>(wrap, size, stride, keys, lanes, curves, out);
  else run<BezierRotation, T>(wrap, size, stride, keys, lanes, curves, out);
}

/**
 * Writes `size` numbers for each curve, and up to 12 bytes more. `stride` is the bytes of a key. The time is the f64 at
 * `Scratch.Values`, within the range of f32: as an argument, the caller might have to box it.
 */
export function sample(
  mode: i32,
  wrap: i32,
  size: u32,
  stride: usize,
  keys: usize,
  lanes: usize,
  curves: u32,
  out: usize,
): void {
  if (wrap == Wrap.Clamp) byMode<Shared>(mode, wrap, size, stride, keys, lanes, curves, out);
  else byMode<Wrapped>(mode, wrap, size, stride, keys, lanes, curves, out);
}
