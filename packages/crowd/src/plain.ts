// The JS back end: the steps of assembly/crowd on the same bytes, a lane at a time and in f64. Addresses count words.
import { Clip, Cue, Head, Job, Layer, Link, Pose, Run, Size, Space } from '../../../assembly/crowd/codes.ts';
import type { Arena } from '../../core/src/internal.ts';
import { IDENTITY } from './checks.ts';

// Fractions cross calls by their address here: as arguments, engines would box them.

function sampleRun({ u32, f32 }: Arena, rig: number, run: number, timeAt: number, pose: number): void {
  const time = f32[timeAt];
  const times = rig + u32[run + Run.Times / 4] / 4;
  let segment = 0;
  for (let left = u32[run + Run.Segments / 4]; left > 1; left -= left >> 1) {
    if (f32[times + segment + (left >> 1)] <= time) segment += left >> 1;
  }
  const start = f32[times + segment];
  const u = (time - start) / (f32[times + segment + 1] - start);
  const v = 1 - u;
  const degree = u32[run + Run.Degree / 4];
  const stride = 4 * u32[run + Run.Rows / 4];
  const targets = rig + (u32[run + Run.Targets / 4] >>> 2);
  const first = rig + (u32[run + Run.Points / 4] >>> 2) + segment * degree * stride;
  for (let i = 0, at = first; i < stride; i++, at++) {
    const early = f32[at] * v + f32[at + stride] * u * degree;
    f32[pose + (u32[targets + (i >> 2)] >>> 2) + (i & 3)] =
      degree === 1 ? early : early * v * v + (3 * f32[at + 2 * stride] * v + f32[at + 3 * stride] * u) * u * u;
  }
}

function sample(arena: Arena, rig: number, clipAt: number, timeAt: number, pose: number, words: number): void {
  const { u32 } = arena;
  const clip = rig + (u32[clipAt] >>> 2);
  const still = rig + (u32[clip + Clip.Still / 4] >>> 2);
  u32.copyWithin(pose, still, still + words);
  const end = rig + (u32[clip + Clip.RunsEnd / 4] >>> 2);
  for (let run = rig + (u32[clip + Clip.Runs / 4] >>> 2); run < end; run += Run.Bytes / 4) {
    sampleRun(arena, rig, run, timeAt, pose);
  }
}

/** Blends one node of `from` into `to`. assembly/crowd/blend.ts explains the fraction. */
function blend(f32: Float32Array, from: number, to: number, weightAt: number): void {
  const weight = f32[weightAt];
  let aa = 1e-15;
  let bb = 1e-15;
  let ab = 0;
  for (let i = Pose.Rotation / 4; i < Pose.Scale / 4; i += 4) {
    aa += f32[from + i] * f32[from + i];
    bb += f32[to + i] * f32[to + i];
    ab += f32[from + i] * f32[to + i];
  }
  const lengths = Math.sqrt(aa * bb);
  const z = (lengths - Math.abs(ab)) / (lengths + Math.abs(ab));
  const s = 2 * weight - 1;
  let fraction = 1;
  for (let k = 6; k > 0; k--) fraction = 1 + ((k * k - s * s) * z) / ((4 * k * k - 1) * fraction);
  const wTo = ((fraction + s) * (ab < 0 ? -aa : aa)) / lengths;
  for (let i = 0; i < Pose.Bytes / 4; i += 4) {
    const isRotation = i >= Pose.Rotation / 4 && i < Pose.Scale / 4;
    f32[to + i] = f32[from + i] * (isRotation ? fraction - s : 1 - weight) + f32[to + i] * (isRotation ? wTo : weight);
  }
}

/** Turns one node of `target` into `below` plus the target's difference from `first`. */
function addDifference(f32: Float32Array, target: number, below: number, first: number): void {
  for (let i = 0; i < Pose.Bytes / 4; i += 4) {
    if (i < Pose.Rotation / 4 || i >= Pose.Scale / 4) f32[target + i] += f32[below + i] - f32[first + i];
  }
  turn(f32, target + Pose.Rotation / 4, first + Pose.Rotation / 4, -1);
  turn(f32, target + Pose.Rotation / 4, below + Pose.Rotation / 4, 1);
}

/** Multiplies the rotation at `b` from the left by the one at `a`, or by its conjugate if `sign` is −1. */
function turn(f32: Float32Array, b: number, a: number, sign: number): void {
  const ax = sign * f32[a];
  const ay = sign * f32[a + 4];
  const az = sign * f32[a + 8];
  const aw = f32[a + 12];
  const bx = f32[b];
  const by = f32[b + 4];
  const bz = f32[b + 8];
  const bw = f32[b + 12];
  f32[b] = aw * bx + ax * bw + ay * bz - az * by;
  f32[b + 4] = aw * by + ay * bw + az * bx - ax * bz;
  f32[b + 8] = aw * bz + az * bw + ax * by - ay * bx;
  f32[b + 12] = aw * bw - ax * bx - ay * by - az * bz;
}

/** Copies one path of one node, by its index in a clip's masks. A rotation gets length 1. */
function copyPath(f32: Float32Array, to: number, from: number, path: number): void {
  const start = (path === 0 ? Pose.Translation : path === 1 ? Pose.Rotation : Pose.Scale) / 4;
  const end = start + (path === 1 ? 16 : 12);
  let squares = 1e-30;
  for (let i = start; i < end; i += 4) squares += f32[from + i] * f32[from + i];
  for (let i = start; i < end; i += 4) f32[to + i] = path === 1 ? f32[from + i] / Math.sqrt(squares) : f32[from + i];
}

/** Applies one of a layer's two clips to the first pose of the work space. assembly/crowd/layers.ts has the rules. */
function applyClip(arena: Arena, rig: number, layer: number, cue: number, isFrom: boolean, pose: number): void {
  const { u32, f32 } = arena;
  const groups = u32[rig + Head.Groups / 4];
  const words = groups * (Pose.Bytes / 4);
  const target = pose + Space.Layer * words;
  const spare = pose + Space.Spare * words;
  const weightAt = pose + Space.Blended * words;
  const clipAt = cue + (isFrom ? Cue.FromClip : Cue.Clip) / 4;
  const clip = rig + (u32[clipAt] >>> 2);
  const first = rig + (u32[clip + Clip.Still / 4] >>> 2);
  const masks = rig + (u32[clip + Clip.Masks / 4] >>> 2);
  const toMasks = rig + (u32[rig + (u32[cue + Cue.Clip / 4] >>> 2) + Clip.Masks / 4] >>> 2);
  const isAdditive = u32[layer + Layer.IsAdditive / 4] !== 0;
  const weight = f32[cue + Cue.Weight / 4];
  sample(arena, rig, clipAt, cue + (isFrom ? Cue.FromTime : Cue.Time) / 4, target, words);
  for (let slot = 0; slot < 4 * groups; slot++) {
    if (u32[layer + Layer.Mask / 4 + slot] === 0) continue;
    const node = (slot >> 2) * (Pose.Bytes / 4) + (slot & 3);
    if (isAdditive) addDifference(f32, target + node, pose + node, first + node);
    for (let path = 0, at = (slot >> 2) * (Size.Masks / 4) + (slot & 3); path < 3; path++, at += 4) {
      if (u32[masks + at] === 0) continue;
      const isCovered = !isAdditive && u32[toMasks + at] !== 0;
      f32[weightAt] = isFrom ? f32[cue + Cue.FromWeight / 4] * (isCovered ? 1 : 1 - weight) : weight;
      for (let i = node; i < node + Pose.Bytes / 4; i += 4) f32[spare + i] = f32[target + i];
      if (f32[weightAt] < 1) blend(f32, pose + node, spare + node, weightAt);
      copyPath(f32, pose + node, spare + node, path);
    }
  }
}

/** One node's local matrix, a number every four words. */
export function compose(f32: Float32Array, local: number, node: number): void {
  const x = f32[node + Pose.Rotation / 4];
  const y = f32[node + Pose.Rotation / 4 + 4];
  const z = f32[node + Pose.Rotation / 4 + 8];
  const w = f32[node + Pose.Rotation / 4 + 12];
  const k = 2 / Math.max(x * x + y * y + z * z + w * w, 1e-30);
  const sx = f32[node + Pose.Scale / 4];
  const sy = f32[node + Pose.Scale / 4 + 4];
  const sz = f32[node + Pose.Scale / 4 + 8];
  f32[local] = (1 - k * (y * y + z * z)) * sx;
  f32[local + 4] = k * (x * y + w * z) * sx;
  f32[local + 8] = k * (x * z - w * y) * sx;
  f32[local + 12] = k * (x * y - w * z) * sy;
  f32[local + 16] = (1 - k * (x * x + z * z)) * sy;
  f32[local + 20] = k * (y * z + w * x) * sy;
  f32[local + 24] = k * (x * z + w * y) * sz;
  f32[local + 28] = k * (y * z - w * x) * sz;
  f32[local + 32] = (1 - k * (x * x + y * y)) * sz;
  for (let i = 0; i < 12; i += 4) f32[local + 36 + i] = f32[node + i];
}

/** A whole matrix times one of four columns of three numbers, which lie `step` apart. */
function multiply(f32: Float32Array, out: number, left: number, right: number, step: number): void {
  for (let column = 0; column < 16; column += 4, right += 3 * step) {
    const x = f32[right];
    const y = f32[right + step];
    const z = f32[right + 2 * step];
    for (let row = 0, at = left; row < 4; row++, at++) {
      f32[out + column + row] = f32[at] * x + f32[at + 4] * y + f32[at + 8] * z + (column === 12 ? f32[at + 12] : 0);
    }
  }
}

/** Poses all the characters of the job at this byte address. */
export function animatePlain(arena: Arena, address: number): void {
  const { u32, f32 } = arena;
  const job = address >>> 2;
  const rig = u32[job + Job.Rig / 4] >>> 2;
  const groups = u32[rig + Head.Groups / 4];
  const words = groups * (Pose.Bytes / 4);
  const to = u32[job + Job.Spaces / 4] >>> 2;
  const from = to + words;
  const locals = to + Space.Poses * words;
  const worlds = locals + groups * (Size.Locals / 4);
  const links = rig + (u32[rig + Head.Links / 4] >>> 2);
  const linksEnd = rig + (u32[rig + Head.LinksEnd / 4] >>> 2);
  for (let i = 0; i < 16; i++) f32[worlds + i] = IDENTITY[i];

  const list = u32[job + Job.List / 4] >>> 2;
  const layers = u32[job + Job.LayerCount / 4];
  for (let entry = u32[job + Job.Start / 4]; entry < u32[job + Job.End / 4]; entry++) {
    const character = list ? u32[list + entry] : entry;
    const cue = (u32[job + Job.Cues / 4] >>> 2) + character * (1 + layers) * (Cue.Bytes / 4);
    const isBlended = f32[cue + Cue.Weight / 4] < 1;
    sample(arena, rig, cue + Cue.Clip / 4, cue + Cue.Time / 4, to, words);
    if (isBlended) sample(arena, rig, cue + Cue.FromClip / 4, cue + Cue.FromTime / 4, from, words);
    for (let slot = 0; isBlended && slot < 4 * groups; slot++) {
      const node = (slot >> 2) * (Pose.Bytes / 4) + (slot & 3);
      blend(f32, from + node, to + node, cue + Cue.Weight / 4);
    }
    for (let index = 0; index < layers; index++) {
      const layer = (u32[job + Job.Layers / 4] + index * (Layer.Mask + groups * Size.Row)) >>> 2;
      const own = cue + (1 + index) * (Cue.Bytes / 4);
      if (f32[own + Cue.FromWeight / 4] > 0) applyClip(arena, rig, layer, own, true, to);
      if (f32[own + Cue.Weight / 4] > 0) applyClip(arena, rig, layer, own, false, to);
    }
    for (let slot = 0; slot < 4 * groups; slot++) {
      const node = (slot >> 2) * (Pose.Bytes / 4) + (slot & 3);
      compose(f32, locals + (slot >> 2) * (Size.Locals / 4) + (slot & 3), to + node);
    }

    const out = (u32[job + Job.Matrices / 4] >>> 2) + 16 * character * u32[rig + Head.Joints / 4];
    for (let link = links, world = worlds + 16; link < linksEnd; link += Link.Bytes / 4, world += 16) {
      const parent = worlds + (u32[link + Link.Parent / 4] >>> 2);
      multiply(f32, world, parent, locals + (u32[link + Link.Local / 4] >>> 2), 4);
      const output = u32[link + Link.Output / 4] >> 2;
      if (output >= 0) multiply(f32, out + output, world, link + Link.InverseBind / 4, 1);
    }
  }
}
