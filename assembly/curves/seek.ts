// Moves the cursors of the curves whose segment does not hold the time.
import { hasTangents, is } from './blend';
import { Group, Lane, Mode } from './codes';

/** How many keys lie at or before `time`. */
function search(first: usize, count: u32, stride: usize, time: f32): u32 {
  let base: u32 = 0;
  for (let left = count; left > 1; ) {
    const half = left >> 1;
    base += half & -(<u32>(load<f32>(first + (base + half) * stride) <= time));
    left -= half;
  }
  return base + <u32>(load<f32>(first + base * stride) <= time);
}

function enter<M>(lane: usize, keys: usize, from: usize, to: usize, scalar: bool): void {
  if (scalar) {
    store<f32>(lane, load<f32>(from, 4), Lane.From);
    if (!is<M>(Mode.Step)) store<f32>(lane, load<f32>(to, 4), Lane.To);
    if (hasTangents<M>()) {
      store<f32>(lane, load<f32>(from, 12), Lane.OutTangent);
      store<f32>(lane, load<f32>(to, 8), Lane.InTangent);
    }
  } else {
    store<u32>(lane, <u32>(from - keys), Lane.Key);
    if (is<M>(Mode.Slerp)) store<f32>(lane, load<f32>(from, 20), Lane.Arc);
  }
}

function jump<M>(lane: usize, keys: usize, stride: usize, scalar: bool, time: f32): void {
  const first = keys + load<u32>(lane, Lane.First);
  const count = load<u32>(lane, Lane.Count);
  const cursor = search(first, count, stride, time);
  const from = first + (cursor - <u32>(cursor > 0)) * stride;
  const to = first + (cursor - <u32>(cursor == count)) * stride;
  store<u32>(lane, cursor, Lane.Cursor);
  store<f32>(lane, cursor > 0 ? load<f32>(from) : -Infinity, Lane.Start);
  store<f32>(lane, cursor < count ? load<f32>(to) : Infinity, Lane.End);
  enter<M>(lane, keys, from, to, scalar);
}

/** Tries the next segment in the direction of play, and says whether it holds the time. */
function advance<M>(lane: usize, keys: usize, stride: usize, scalar: bool, time: f32): bool {
  const cursor = load<u32>(lane, Lane.Cursor) + ((<u32>(time >= load<f32>(lane, Lane.End))) << 1) - 1;
  if (cursor - 1 >= load<u32>(lane, Lane.Count) - 1) return false;
  const to = keys + load<u32>(lane, Lane.First) + cursor * stride;
  const from = to - stride;
  const start = load<f32>(from);
  const end = load<f32>(to);
  if (time < start || time >= end) return false;
  store<u32>(lane, cursor, Lane.Cursor);
  store<f32>(lane, start, Lane.Start);
  store<f32>(lane, end, Lane.End);
  enter<M>(lane, keys, from, to, scalar);
  return true;
}

export function groupBytes<M>(scalar: bool): usize {
  return hasTangents<M>() && scalar ? Group.WithTangents : Group.Short;
}

export function seek<M>(lanes: usize, curves: u32, keys: usize, stride: usize, scalar: bool, time: f32): void {
  const now = f32x4.splat(time);
  const step = groupBytes<M>(scalar);
  // One mask for 64 curves: a branch for each group of four would be mispredicted far more often.
  for (let done: u32 = 0; done < curves; done += 64, lanes += 16 * step) {
    const count = min<u32>(64, curves - done);
    let valid: u64 = 0;
    for (let i: u32 = 0, group = lanes; i < count; i += 4, group += step) {
      const holds = v128.and(f32x4.le(v128.load(group, Lane.Start), now), f32x4.lt(now, v128.load(group, Lane.End)));
      valid |= (<u64>i32x4.bitmask(holds)) << i;
    }
    for (let expired = ~valid & (u64.MAX_VALUE >> (64 - count)); expired != 0; expired &= expired - 1) {
      const i = <usize>ctz(expired);
      const lane = lanes + (i >> 2) * step + ((i & 3) << 2);
      if (!advance<M>(lane, keys, stride, scalar, time)) jump<M>(lane, keys, stride, scalar, time);
    }
  }
}
