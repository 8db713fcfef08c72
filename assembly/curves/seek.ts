// Moves the cursors of the curves whose segment does not hold the time.
import { Scratch } from '../shared/codes';
import { hasTangents, is, isBezier } from './blend';
import { Lane, Mode } from './codes';
import { groupBytes, timeOf, timesOf } from './timing';

/**
 * Leaves in each listed lane's cursor the last key at or before `time`, or else 0. The binary searches take their steps
 * in turn, so that their cache misses overlap. `End` holds how many keys are still in question.
 */
function search<T>(end: usize, keys: usize, stride: usize, step: usize, time: f32): void {
  let most: u32 = 0;
  for (let at: usize = Scratch.Stage; at < end; at += 4) {
    const lane = load<usize>(at);
    const count = load<u32>(lane, Lane.Count);
    store<u32>(lane, 0, Lane.Cursor);
    store<u32>(lane, count, Lane.End);
    most = max(most, count);
  }
  for (; most > 1; most -= most >> 1) {
    for (let at: usize = Scratch.Stage; at < end; at += 4) {
      const lane = load<usize>(at);
      const left = load<u32>(lane, Lane.End);
      const base = load<u32>(lane, Lane.Cursor);
      const half = left >> 1;
      const key = keys + load<u32>(lane, Lane.First) + (base + half) * stride;
      const passed = load<f32>(key) <= timeOf<T>(lane, step, time);
      store<u32>(lane, base + (half & -(<u32>passed)), Lane.Cursor);
      store<u32>(lane, left - half, Lane.End);
    }
  }
}

function enter<M>(lane: usize, keys: usize, from: usize, to: usize, scalar: bool): void {
  if (scalar) {
    store<f32>(lane, load<f32>(from, 4), Lane.From);
    if (!is<M>(Mode.Step)) store<f32>(lane, load<f32>(to, 4), Lane.To);
    if (hasTangents<M>()) {
      store<f32>(lane, load<f32>(from, 12), Lane.OutTangent);
      store<f32>(lane, load<f32>(to, 8), Lane.InTangent);
    }
    if (isBezier<M>()) {
      store<f32>(lane, load<f32>(from, 20), Lane.OutTime);
      store<f32>(lane, load<f32>(to, 16), Lane.InTime);
    }
  } else {
    store<u32>(lane, <u32>(from - keys), Lane.Key);
    if (is<M>(Mode.Slerp)) store<f32>(lane, load<f32>(from, 20), Lane.Arc);
  }
}

function jump<M>(lane: usize, keys: usize, stride: usize, scalar: bool, time: f32): void {
  const first = keys + load<u32>(lane, Lane.First);
  const count = load<u32>(lane, Lane.Count);
  const found = load<u32>(lane, Lane.Cursor);
  const cursor = found + <u32>(load<f32>(first + found * stride) <= time);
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

/** A bit for each of four curves whose segment holds the time. */
function holding<T>(group: usize, step: usize, shared: v128): i32 {
  const now = timesOf<T>(group, step, shared);
  return i32x4.bitmask(
    v128.and(f32x4.le(v128.load(group, Lane.Start), now), f32x4.lt(now, v128.load(group, Lane.End))),
  );
}

/** Lists the lanes whose segment does not hold the time, and returns where the list ends. */
function listExpired<T>(lanes: usize, curves: u32, step: usize, time: f32): usize {
  const now = f32x4.splat(time);
  let end: usize = Scratch.Stage;
  // One mask for 64 curves: a branch for each group of four would be mispredicted far more often.
  for (let done: u32 = 0; done < curves; done += 64, lanes += 16 * step) {
    const count = min<u32>(64, curves - done);
    let valid: u64 = 0;
    for (let i: u32 = 0, group = lanes; i < count; i += 8, group += 2 * step) {
      valid |= (<u64>(holding<T>(group, step, now) | (holding<T>(group + step, step, now) << 4))) << i;
    }
    for (let expired = ~valid & (u64.MAX_VALUE >> (64 - count)); expired != 0; expired &= expired - 1, end += 4) {
      const i = <usize>ctz(expired);
      store<usize>(end, lanes + (i >> 2) * step + ((i & 3) << 2));
    }
  }
  return end;
}

/** Each step runs over a list, since keys are seldom in cache, and a short loop waits for many of them at once. */
export function seek<M, T>(lanes: usize, curves: u32, keys: usize, stride: usize, scalar: bool, time: f32): void {
  const step = groupBytes<M, T>(scalar);
  const expired = listExpired<T>(lanes, curves, step, time);
  let lost: usize = Scratch.Stage;
  for (let at: usize = Scratch.Stage; at < expired; at += 4) {
    const lane = load<usize>(at);
    if (advance<M>(lane, keys, stride, scalar, timeOf<T>(lane, step, time))) continue;
    store<usize>(lost, lane);
    lost += 4;
  }
  if (lost == Scratch.Stage) return;
  search<T>(lost, keys, stride, step, time);
  for (let at: usize = Scratch.Stage; at < lost; at += 4) {
    const lane = load<usize>(at);
    jump<M>(lane, keys, stride, scalar, timeOf<T>(lane, step, time));
  }
}
