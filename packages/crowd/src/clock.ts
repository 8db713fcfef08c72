// Moves characters on in time, and writes their cues. It is a few operations a character, so both back ends share it.
import { Cue } from '../../../assembly/crowd/codes.ts';
import { clearLayer, LoopCode, type Track } from './characters.ts';
import type { Stage } from './stage.ts';

/** The seconds to move on by. As an argument, engines would box it. */
export const elapsed: Float64Array = /* @__PURE__ */ new Float64Array(1);

/** So that a fade of 0.25 s ends after 15 steps of 1/60, however they were rounded. */
const FADE_SLACK = 1e-9;

/** The columns that users write, and so may have spoiled. */
export const STEERED = ['time', 'fromTime', 'speed', 'weight'] as const;

/** The first row in which a number is not finite, or would not be after this step, or −1. */
export function findSpoiled({ time, fromTime, speed, weight }: Track): number {
  const dt = elapsed[0];
  for (let row = 0; row < time.length; row++) {
    if (!Number.isFinite(Math.abs(time[row]) + Math.abs(fromTime[row]) + Math.abs(dt * speed[row]) + weight[row])) {
      return row;
    }
  }
  return -1;
}

/** Hears of each clip that is played once and has just reached its end. */
export type OnEnd = (row: number, track: number) => void;

/** Whether a clip that is played once has reached its end in this step. Its time is still the one before the step. */
function hasJustEnded({ time, speed, hasEnded }: Track, row: number, durations: Float64Array, clip: number): boolean {
  const step = elapsed[0] * speed[row];
  if (step === 0) return false;
  const left = step > 0 ? durations[clip] - time[row] : time[row];
  const isAtEnd = step > 0 ? time[row] + step >= durations[clip] : time[row] + step <= 0;
  const isNews = isAtEnd && (left > 0 || hasEnded[row] === 0);
  hasEnded[row] = isAtEnd ? 1 : 0;
  return isNews;
}

/** Moves one of a track's two clips on: `clip` if there is an `onEnd`, and otherwise `fromClip`. */
function runClips(track: Track, index: number, stage: Stage, start: number, onEnd?: OnEnd): void {
  const clips = onEnd ? track.clip : track.fromClip;
  const times = onEnd ? track.time : track.fromTime;
  const loops = onEnd ? track.loop : track.fromLoop;
  const { speed, isStopping } = track;
  const { durations, clips: offsets } = stage.setup.baked;
  const { cueWords } = stage;
  const { u32, f32 } = stage.arena;
  const dt = elapsed[0];
  let at = stage.cues + start * cueWords + ((index * Cue.Bytes + (onEnd ? Cue.Clip : Cue.FromClip)) >>> 2);
  for (let row = start; row < clips.length; row++, at += cueWords) {
    const clip = clips[row];
    u32[at] = offsets[clip];
    if (clip === 0) {
      times[row] = 0;
      continue;
    }
    const loop = loops[row];
    if (loop === LoopCode.Once && onEnd && hasJustEnded(track, row, durations, clip) && !isStopping[row])
      onEnd(row, index);
    const duration = durations[clip];
    const period = loop === LoopCode.Mirror ? 2 * duration : duration;
    let time = times[row] + dt * speed[row];
    if (time < 0 || time >= period) {
      if (loop === LoopCode.Once || period === 0) time = time < 0 ? 0 : period;
      else time = time < 0 ? ((time % period) + period) % period : time % period;
    }
    times[row] = time;
    f32[at + (Cue.Time - Cue.Clip) / 4] = time > duration ? period - time : time;
  }
}

function runFade(track: Track, row: number): void {
  const { weight, fromWeight, fadeLeft, isStopping } = track;
  const dt = Math.abs(elapsed[0]);
  const left = fadeLeft[row];
  if (left > dt + FADE_SLACK) {
    weight[row] += (((isStopping[row] ? 0 : 1) - weight[row]) * dt) / left;
    if (isStopping[row]) fromWeight[row] -= (fromWeight[row] * dt) / left;
    fadeLeft[row] = left - dt;
  } else if (isStopping[row]) clearLayer(track, row);
  else {
    weight[row] = 1;
    fadeLeft[row] = track.fromTime[row] = track.fromClip[row] = 0;
  }
}

function weighBase(track: Track, stage: Stage, start: number): void {
  const { weight, fadeLeft } = track;
  const { cueWords } = stage;
  const { u32, f32 } = stage.arena;
  for (let row = start, cue = stage.cues + start * cueWords; row < weight.length; row++, cue += cueWords) {
    if (fadeLeft[row] > 0) runFade(track, row);
    const isHidden = weight[row] <= 0;
    f32[cue + Cue.Weight / 4] = isHidden ? 1 : weight[row];
    if (isHidden) {
      u32[cue + Cue.Clip / 4] = u32[cue + Cue.FromClip / 4];
      f32[cue + Cue.Time / 4] = f32[cue + Cue.FromTime / 4];
    }
  }
}

/** Both weights of a layer that plays nothing are 0, so posing passes over it. */
function weighLayer(track: Track, index: number, stage: Stage, start: number): void {
  const { clip, fromClip, weight, fromWeight, fadeLeft } = track;
  const { cueWords } = stage;
  const { f32 } = stage.arena;
  let cue = stage.cues + start * cueWords + index * (Cue.Bytes / 4);
  for (let row = start; row < weight.length; row++, cue += cueWords) {
    if (fadeLeft[row] > 0) runFade(track, row);
    const hasFrom = fromClip[row] !== 0 && weight[row] < 1;
    f32[cue + Cue.Weight / 4] = hasFrom || clip[row] !== 0 ? weight[row] : 0;
    f32[cue + Cue.FromWeight / 4] = hasFrom ? fromWeight[row] : 0;
  }
}

/** Moves the characters from `start` on by `elapsed`, and writes their cues. The base is the first track. */
export function runClocks(tracks: readonly Track[], stage: Stage, start: number, onEnd: OnEnd): void {
  for (let index = 0; index < tracks.length; index++) {
    runClips(tracks[index], index, stage, start, onEnd);
    runClips(tracks[index], index, stage, start);
    if (index === 0) weighBase(tracks[0], stage, start);
    else weighLayer(tracks[index], index, stage, start);
  }
}
