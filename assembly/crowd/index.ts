// The module of `parallel-vec/crowd`. packages/crowd/src/plain.ts is its twin.
import { blend } from './blend';
import { Cue, Head, Job, Pose, Size } from './codes';
import { compose, skin, storeIdentity } from './matrices';
import { prepare, sample } from './sample';

/** Poses one piece of a job. A character's matrices depend on its cue alone, so any thread may take any piece. */
export function animate(job: usize, piece: u32, thread: u32): void {
  const rig: usize = load<u32>(job, Job.Rig);
  const groups = load<u32>(rig, Head.Groups);
  const poseBytes: usize = groups * Pose.Bytes;
  const to: usize = load<u32>(job, Job.Spaces) + thread * load<u32>(job, Job.SpaceBytes);
  const from = to + poseBytes;
  const blended = from + poseBytes;
  const locals = blended + poseBytes;
  const worlds = locals + groups * Size.Locals;
  storeIdentity(worlds);

  const start = load<u32>(job, Job.Start) + piece * load<u32>(job, Job.Piece);
  const end = min(start + load<u32>(job, Job.Piece), load<u32>(job, Job.End));
  // The clips whose still rows are in place. Neighbours often play the same ones.
  let clip: u32 = 0;
  let fromClip: u32 = 0;
  for (let character = start; character < end; character++) {
    const cue: usize = load<u32>(job, Job.Cues) + character * Cue.Bytes;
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

    compose(locals, weight < 1 ? blended : to, poseBytes);
    const out: usize = load<u32>(job, Job.Matrices) + character * load<u32>(rig, Head.Joints) * Size.Matrix;
    skin(out, worlds, locals, rig + load<u32>(rig, Head.Links), rig + load<u32>(rig, Head.LinksEnd));
  }
}
