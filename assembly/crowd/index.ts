// The module of `parallel-vec/crowd`. packages/crowd/src/plain.ts is its twin.
import { blend } from './blend';
import { Cue, Head, Job, Pose, Size, Space } from './codes';
import { applyLayers } from './layers';
import { compose, skin, storeIdentity } from './matrices';
import { prepare, sample } from './sample';

export { check, place } from './place';

/** Poses one piece of a job. A character's matrices depend on its cues alone, so any thread may take any piece. */
export function animate(job: usize, piece: u32, thread: u32): void {
  const rig: usize = load<u32>(job, Job.Rig);
  const groups = load<u32>(rig, Head.Groups);
  const poseBytes: usize = groups * Pose.Bytes;
  const to: usize = load<u32>(job, Job.Spaces) + thread * load<u32>(job, Job.SpaceBytes);
  const from = to + Space.From * poseBytes;
  const blended = to + Space.Blended * poseBytes;
  const locals = to + Space.Poses * poseBytes;
  const worlds = locals + groups * Size.Locals;
  storeIdentity(worlds);

  const start = load<u32>(job, Job.Start) + piece * load<u32>(job, Job.Piece);
  const end = min(start + load<u32>(job, Job.Piece), load<u32>(job, Job.End));
  const list: usize = load<u32>(job, Job.List);
  const layers = load<u32>(job, Job.LayerCount);
  // The clips whose still rows are in place. Neighbours often play the same ones.
  let clip: u32 = 0;
  let fromClip: u32 = 0;
  for (let entry = start; entry < end; entry++) {
    const character = list ? load<u32>(list + 4 * entry) : entry;
    const cue: usize = load<u32>(job, Job.Cues) + character * (1 + layers) * Cue.Bytes;
    if (clip != load<u32>(cue, Cue.Clip)) {
      clip = load<u32>(cue, Cue.Clip);
      prepare(rig, clip, to, poseBytes);
    }
    sample(rig, clip, load<f32>(cue, Cue.Time), to);

    const weight = load<f32>(cue, Cue.Weight);
    if (weight < 1) {
      if (fromClip != load<u32>(cue, Cue.FromClip)) {
        fromClip = load<u32>(cue, Cue.FromClip);
        prepare(rig, fromClip, from, poseBytes);
      }
      sample(rig, fromClip, load<f32>(cue, Cue.FromTime), from);
      blend(blended, from, to, poseBytes, weight);
    }

    const base = weight < 1 ? blended : to;
    compose(locals, layers ? applyLayers(job, cue, to, base) : base, poseBytes);
    const out: usize = load<u32>(job, Job.Matrices) + character * load<u32>(rig, Head.Joints) * Size.Matrix;
    skin(out, worlds, locals, rig + load<u32>(rig, Head.Links), rig + load<u32>(rig, Head.LinksEnd));
  }
}
