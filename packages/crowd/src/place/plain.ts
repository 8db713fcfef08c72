// The JS back end of assembly/crowd/place.ts, on the same bytes. Addresses count words.
import { Input, Job, Pose, Source } from '../../../../assembly/crowd/codes.ts';
import type { Arena } from '../../../core/src/internal.ts';
import { compose } from '../plain.ts';

function areFinite(f32: Float32Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (!Number.isFinite(f32[at])) return false;
  return true;
}

/** Where one input of one entry is. */
function inputAt(u32: Uint32Array, job: number, input: number, entry: number): number {
  const source = job + (Job.Sources + input * Source.Bytes) / 4;
  return (u32[source + Source.Address / 4] + entry * u32[source + Source.Stride / 4]) >>> 2;
}

export function checkPlain({ u32, f32 }: Arena, address: number): void {
  const job = address >>> 2;
  const count = u32[job + Job.End / 4];
  const placements = u32[job + Job.Placements / 4] >>> 2;
  const colors = u32[job + Job.Colors / 4] >>> 2;
  const isSound = areFinite(f32, placements, placements + 16 * count) && areFinite(f32, colors, colors + 3 * count);
  u32[job + Job.Spoiled / 4] = isSound ? 0 : 1;
}

export function placePlain({ u32, f32, f64 }: Arena, address: number): void {
  const job = address >>> 2;
  const count = u32[job + Job.End / 4];
  const yaws = u32[job + Job.Yaws / 4] >>> 3;
  for (let entry = 0; yaws > 0 && entry < count; entry++) {
    const half = f64[yaws + entry] / 2 + 0 * Math.fround(f64[yaws + entry]);
    f32[inputAt(u32, job, Input.Rotation + 1, entry)] = Math.sin(half);
    f32[inputAt(u32, job, Input.Rotation + 3, entry)] = Math.cos(half);
  }
  const isSound = areFinite(f32, u32[job + Job.Inputs / 4] >>> 2, u32[job + Job.InputsEnd / 4] >>> 2);
  u32[job + Job.Spoiled / 4] = isSound ? 0 : 1;
  if (!isSound) return;

  const list = u32[job + Job.List / 4] >>> 2;
  const pose = u32[job + Job.Spaces / 4] >>> 2;
  const local = pose + Pose.Bytes / 4;
  const hasColors = inputAt(u32, job, Input.Color, 0) > 0;
  for (let entry = 0; entry < count; entry++) {
    for (let input = 0; input < Input.Color; input++) f32[pose + 4 * input] = f32[inputAt(u32, job, input, entry)];
    compose(f32, local, pose);
    const placement = (u32[job + Job.Placements / 4] >>> 2) + 16 * u32[list + entry];
    for (let i = 0; i < 16; i++) f32[placement + i] = (i & 3) < 3 ? f32[local + 4 * (i - (i >> 2))] : i === 15 ? 1 : 0;
    const color = (u32[job + Job.Colors / 4] >>> 2) + 3 * u32[list + entry];
    for (let i = 0; hasColors && i < 3; i++) f32[color + i] = f32[inputAt(u32, job, Input.Color + i, entry)];
  }
}
