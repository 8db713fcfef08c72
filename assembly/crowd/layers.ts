// Layers: each moves the pose towards a target, in the lanes that both the layer and its clip cover.
//
// An ordinary layer's target is its clip. An additive layer's is the pose plus the clip's difference from its first
// frame: blending towards that adds the same share of the difference, for rotations too.
import { blend, dot } from './blend';
import { Clip, Cue, Head, Job, Layer, Pose, Size, Space } from './codes';
import { add, mul, sub, sumOfProducts } from './rows';
import { prepare, sample } from './sample';

/** Multiplies the rotations at `b` from the left by those at `a`, whose x, y and z are first multiplied by `sign`. */
function turn(b: usize, a: usize, sign: v128): void {
  const ax = mul(v128.load(a), sign);
  const ay = mul(v128.load(a, 16), sign);
  const az = mul(v128.load(a, 32), sign);
  const aw = v128.load(a, 48);
  const bx = v128.load(b);
  const by = v128.load(b, 16);
  const bz = v128.load(b, 32);
  const bw = v128.load(b, 48);
  v128.store(b, add(sumOfProducts(aw, bx, ax, bw), sub(mul(ay, bz), mul(az, by))));
  v128.store(b, add(sumOfProducts(aw, by, ay, bw), sub(mul(az, bx), mul(ax, bz))), 16);
  v128.store(b, add(sumOfProducts(aw, bz, az, bw), sub(mul(ax, by), mul(ay, bx))), 32);
  v128.store(b, sub(sub(mul(aw, bw), mul(ax, bx)), sumOfProducts(ay, by, az, bz)), 48);
}

function addRow(target: usize, below: usize, first: usize, at: usize): void {
  v128.store(target + at, add(v128.load(below + at), sub(v128.load(target + at), v128.load(first + at))));
}

/** Turns `target` into `below` plus the target's difference from `first`. */
function addDifference(target: usize, below: usize, first: usize, bytes: usize): void {
  for (const end = target + bytes; target < end; target += Pose.Bytes, below += Pose.Bytes, first += Pose.Bytes) {
    for (let row: usize = 0; row < 3 * Size.Row; row += Size.Row) {
      addRow(target, below, first, Pose.Translation + row);
      addRow(target, below, first, Pose.Scale + row);
    }
    turn(target + Pose.Rotation, first + Pose.Rotation, f32x4.splat(-1));
    turn(target + Pose.Rotation, below + Pose.Rotation, f32x4.splat(1));
  }
}

function pickRow(out: usize, below: usize, above: usize, at: usize, mask: v128, factor: v128): void {
  v128.store(out + at, v128.bitselect(mul(v128.load(above + at), factor), v128.load(below + at), mask));
}

function pickThreeRows(out: usize, below: usize, above: usize, at: usize, mask: v128, factor: v128): void {
  pickRow(out, below, above, at, mask, factor);
  pickRow(out, below, above, at + Size.Row, mask, factor);
  pickRow(out, below, above, at + 2 * Size.Row, mask, factor);
}

function maskAt(at: usize, masks: usize, others: usize, flip: v128, covered: v128): v128 {
  return v128.and(v128.and(v128.load(masks + at), covered), v128.xor(v128.load(others + at), flip));
}

/**
 * Moves `below` towards the layer's target by `weight`, and gives the address of the result. It takes the lanes that
 * are in `masks`, and also in `others`; or, if `flip` is −1, not in `others`.
 */
function moveTowards(
  space: usize,
  bytes: usize,
  layer: usize,
  below: usize,
  weight: f32,
  masks: usize,
  others: usize,
  flip: i32,
): usize {
  const result = space + Space.Blended * bytes;
  let above = space + Space.Layer * bytes;
  if (weight < 1) {
    blend(space + Space.Spare * bytes, below, above, bytes, weight);
    above = space + Space.Spare * bytes;
  }
  const one = f32x4.splat(1);
  const flips = i32x4.splat(flip);
  for (let out = result, at: usize = 0; out < result + bytes; out += Pose.Bytes, at += Size.Masks) {
    const covered = v128.load(layer, Layer.Mask);
    const turned = maskAt(at + Size.Row, masks, others, flips, covered);
    // Each blend lengthens a rotation, so a stack of layers would overflow without this.
    const squares = add(dot(above + Pose.Rotation, above + Pose.Rotation), f32x4.splat(1e-30));
    const toUnit = f32x4.div(one, f32x4.sqrt(squares));
    pickThreeRows(out, below, above, Pose.Translation, maskAt(at, masks, others, flips, covered), one);
    pickThreeRows(out, below, above, Pose.Scale, maskAt(at + 2 * Size.Row, masks, others, flips, covered), one);
    pickThreeRows(out, below, above, Pose.Rotation, turned, toUnit);
    pickRow(out, below, above, Pose.Rotation + 3 * Size.Row, turned, toUnit);
    below += Pose.Bytes;
    above += Pose.Bytes;
    layer += Size.Row;
  }
  return result;
}

function makeTarget(rig: usize, space: usize, bytes: usize, layer: usize, below: usize, clip: u32, time: f32): void {
  const target = space + Space.Layer * bytes;
  prepare(rig, clip, target, bytes);
  sample(rig, clip, time, target);
  if (load<u32>(layer, Layer.IsAdditive)) addDifference(target, below, rig + load<u32>(rig + clip, Clip.Still), bytes);
}

/** Applies the layers of the character whose base cue is at `cue` to `pose`, and gives the address of the result. */
export function applyLayers(job: usize, cue: usize, space: usize, pose: usize): usize {
  const rig: usize = load<u32>(job, Job.Rig);
  const groups = load<u32>(rig, Head.Groups);
  const bytes: usize = groups * Pose.Bytes;
  let layer: usize = load<u32>(job, Job.Layers);
  for (let left = load<u32>(job, Job.LayerCount); left > 0; left--, layer += Layer.Mask + groups * Size.Row) {
    cue += Cue.Bytes;
    const weight = load<f32>(cue, Cue.Weight);
    const fromWeight = load<f32>(cue, Cue.FromWeight);
    const masks = rig + load<u32>(rig + load<u32>(cue, Cue.Clip), Clip.Masks);
    if (fromWeight > 0) {
      const fromClip = load<u32>(cue, Cue.FromClip);
      const fromMasks = rig + load<u32>(rig + fromClip, Clip.Masks);
      const fading = fromWeight * (1 - weight);
      makeTarget(rig, space, bytes, layer, pose, fromClip, load<f32>(cue, Cue.FromTime));
      if (load<u32>(layer, Layer.IsAdditive)) {
        pose = moveTowards(space, bytes, layer, pose, fading, fromMasks, fromMasks, 0);
      } else {
        // Where the new clip has a channel too, blending towards it fades the old one out.
        pose = moveTowards(space, bytes, layer, pose, fromWeight, fromMasks, masks, 0);
        pose = moveTowards(space, bytes, layer, pose, fading, fromMasks, masks, -1);
      }
    }
    if (weight > 0) {
      makeTarget(rig, space, bytes, layer, pose, load<u32>(cue, Cue.Clip), load<f32>(cue, Cue.Time));
      pose = moveTowards(space, bytes, layer, pose, weight, masks, masks, 0);
    }
  }
  return pose;
}
