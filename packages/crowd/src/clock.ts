// Moves characters on in time, and writes their cues. It is a few operations a character, so both back ends share it.
import { Cue } from '../../../assembly/crowd/codes.ts';
import type { Baked } from './bake/bake.ts';
import { LoopCode, type State } from './characters.ts';
import type { Stage } from './stage.ts';

/** The seconds to move on by. As an argument, engines would box it. */
export const elapsed: Float64Array = /* @__PURE__ */ new Float64Array(1);

/** So that a fade of 0.25 s ends after 15 steps of 1/60, however they were rounded. */
const FADE_SLACK = 1e-9;

/** The columns that users write, and so may have spoiled. */
export const STEERED = ['time', 'fromTime', 'speed', 'weight'] as const;

/** The first row in which a number is not finite, or would not be after this step, or −1. */
export function findSpoiled({ time, fromTime, speed, weight }: State): number {
  const dt = elapsed[0];
  for (let row = 0; row < time.length; row++) {
    if (!Number.isFinite(Math.abs(time[row]) + Math.abs(fromTime[row]) + Math.abs(dt * speed[row]) + weight[row])) {
      return row;
    }
  }
  return -1;
}

/** Moves one of the two clips on. Its part of the cue is written `field` bytes into it. */
function runClips(state: State, baked: Baked, stage: Stage, start: number, field: Cue.Clip | Cue.FromClip): void {
  const isFrom = field === Cue.FromClip;
  const clips = isFrom ? state.fromClip : state.clip;
  const times = isFrom ? state.fromTime : state.time;
  const loops = isFrom ? state.fromLoop : state.loop;
  const { speed } = state;
  const { durations, clips: offsets } = baked;
  const { u32, f32 } = stage.arena;
  const dt = elapsed[0];
  let at = stage.cues + ((start * Cue.Bytes + field) >>> 2);
  for (let row = start; row < clips.length; row++, at += Cue.Bytes / 4) {
    const duration = durations[clips[row]];
    const period = loops[row] === LoopCode.Mirror ? 2 * duration : duration;
    let time = times[row] + dt * speed[row];
    if (time < 0 || time >= period) {
      if (loops[row] === LoopCode.Once || period === 0) time = time < 0 ? 0 : period;
      else time = time < 0 ? ((time % period) + period) % period : time % period;
    }
    times[row] = time;
    u32[at] = offsets[clips[row]];
    f32[at + (Cue.Time - Cue.Clip) / 4] = time > duration ? period - time : time;
  }
}

function runFades(state: State, stage: Stage, start: number): void {
  const { weight, fadeLeft, fromClip, fromTime } = state;
  const { u32, f32 } = stage.arena;
  const dt = Math.abs(elapsed[0]);
  let cue = stage.cues + start * (Cue.Bytes / 4);
  for (let row = start; row < weight.length; row++, cue += Cue.Bytes / 4) {
    const left = fadeLeft[row];
    if (left > dt + FADE_SLACK) {
      weight[row] += ((1 - weight[row]) * dt) / left;
      fadeLeft[row] = left - dt;
    } else if (left > 0) {
      weight[row] = 1;
      fadeLeft[row] = fromTime[row] = fromClip[row] = 0;
    }
    const isHidden = weight[row] <= 0;
    f32[cue + Cue.Weight / 4] = isHidden ? 1 : weight[row];
    if (isHidden) {
      u32[cue + Cue.Clip / 4] = u32[cue + Cue.FromClip / 4];
      f32[cue + Cue.Time / 4] = f32[cue + Cue.FromTime / 4];
    }
  }
}

/** Moves the characters from `start` on by `elapsed`, and writes their cues. */
export function advance(state: State, baked: Baked, stage: Stage, start: number): void {
  runClips(state, baked, stage, start, Cue.Clip);
  runClips(state, baked, stage, start, Cue.FromClip);
  runFades(state, stage, start);
}
