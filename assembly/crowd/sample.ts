// From a clip and a time to a pose. Baking has made every kind of curve a line or a cubic, so a row is a weighted sum.
import { Clip, Run, Size } from './codes';
import { add, sumOfProducts } from './rows';

/** The last segment that starts at or before `time`. */
function seek(times: usize, segments: u32, time: f32): u32 {
  let low: u32 = 0;
  for (let left = segments; left > 1; left -= left >> 1) {
    const middle = low + (left >> 1);
    low = select<u32>(middle, low, load<f32>(times + (middle << 2)) <= time);
  }
  return low;
}

function sampleLines(pose: usize, targets: usize, point: usize, stride: usize, u: f32): void {
  const w0 = f32x4.splat(1 - u);
  const w1 = f32x4.splat(u);
  for (const end = point + stride; point < end; point += Size.Row, targets += 4) {
    v128.store(pose + load<u32>(targets), sumOfProducts(v128.load(point), w0, v128.load(point + stride), w1));
  }
}

function sampleCubics(pose: usize, targets: usize, point: usize, stride: usize, u: f32): void {
  const v: f32 = 1 - u;
  const w0 = f32x4.splat(v * v * v);
  const w1 = f32x4.splat(3 * u * v * v);
  const w2 = f32x4.splat(3 * u * u * v);
  const w3 = f32x4.splat(u * u * u);
  for (const end = point + stride; point < end; point += Size.Row, targets += 4) {
    const early = sumOfProducts(v128.load(point), w0, v128.load(point + stride), w1);
    const late = sumOfProducts(v128.load(point + 2 * stride), w2, v128.load(point + 3 * stride), w3);
    v128.store(pose + load<u32>(targets), add(early, late));
  }
}

/** Writes the rows that stay the same during a clip. */
export function prepare(rig: usize, clip: usize, pose: usize, bytes: usize): void {
  const still = rig + load<u32>(rig + clip, Clip.Still);
  for (let at: usize = 0; at < bytes; at += Size.Row) v128.store(pose + at, v128.load(still + at));
}

/** Writes the rows that move. Rotations come out with the right direction, and a length near 1. */
export function sample(rig: usize, clip: usize, time: f32, pose: usize): void {
  const end = rig + load<u32>(rig + clip, Clip.RunsEnd);
  let times: usize = 0;
  let segment: u32 = 0;
  let u: f32 = 0;
  for (let run = rig + load<u32>(rig + clip, Clip.Runs); run < end; run += Run.Bytes) {
    const ownTimes = rig + load<u32>(run, Run.Times);
    if (ownTimes != times) {
      times = ownTimes;
      segment = seek(times, load<u32>(run, Run.Segments), time);
      const start = load<f32>(times + (segment << 2));
      u = (time - start) / (load<f32>(times + (segment << 2), 4) - start);
    }
    const degree = load<u32>(run, Run.Degree);
    const stride: usize = load<u32>(run, Run.Rows) * Size.Row;
    const point = rig + load<u32>(run, Run.Points) + segment * degree * stride;
    const targets = rig + load<u32>(run, Run.Targets);
    if (degree == 1) sampleLines(pose, targets, point, stride, u);
    else sampleCubics(pose, targets, point, stride, u);
  }
}
