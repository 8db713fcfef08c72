// A character's state, and how `add`, `set` and `play` change it. Each checks all that it is given before it writes.
import { array, type Columns, f32, f64, type Row, u8, u32 } from '../../core/src/index.ts';
import { checkOptions, show } from '../../core/src/internal.ts';
import { checkFinite, checkNotNegative, checkNumbers, type Directory, IDENTITY } from './checks.ts';
import type { CharacterInput, Loop, PlayOptions } from './types.ts';

export const enum LoopCode {
  Repeat,
  Once,
  Mirror,
}

export const LOOPS: readonly Loop[] = ['repeat', 'once', 'mirror'];

/** A clip is one more than its index in the rig, and 0 is the rest pose. Times are f64, so that they do not drift. */
export const SCHEMA = {
  clip: u32,
  time: f64,
  loop: u8,
  fromClip: u32,
  fromTime: f64,
  fromLoop: u8,
  speed: f32,
  weight: f32,
  /** The seconds until the weight is 1, or 0 where the user steers it. */
  fadeLeft: f64,
  placement: /* @__PURE__ */ array(f32, 16),
};

export type State = Columns<typeof SCHEMA>;

export const AT_REST: Row<typeof SCHEMA> = {
  clip: 0,
  time: 0,
  loop: LoopCode.Repeat,
  fromClip: 0,
  fromTime: 0,
  fromLoop: LoopCode.Repeat,
  speed: 1,
  weight: 1,
  fadeLeft: 0,
  placement: IDENTITY as never,
};

const CHARACTER_KEYS = ['clip', 'time', 'speed', 'loop', 'fromClip', 'fromTime', 'weight', 'placement'];
const PLAY_KEYS = ['fade', 'time', 'speed', 'loop'];

/** A checked `CharacterInput`, with codes for names. */
export interface Changes extends Omit<CharacterInput, 'clip' | 'fromClip' | 'loop'> {
  readonly clip?: number;
  readonly fromClip?: number;
  readonly loop?: number;
}

function codeOfClip(what: string, clips: Directory, clip: unknown): number {
  return clip === null ? 0 : clips.find(what, clip) + 1;
}

function codeOfLoop(what: string, loop: Loop): number {
  if (LOOPS.includes(loop)) return LOOPS.indexOf(loop);
  throw new TypeError(`${what}: loop must be "repeat", "once" or "mirror", got ${show(loop)}`);
}

export function readChanges(what: string, clips: Directory, input: CharacterInput): Changes {
  checkOptions(what, input, CHARACTER_KEYS);
  const { clip, time, speed, loop, fromClip, fromTime, weight, placement } = input;
  if (time !== undefined) checkFinite(what, 'time', time);
  if (fromTime !== undefined) checkFinite(what, 'fromTime', fromTime);
  if (speed !== undefined) checkFinite(what, 'speed', speed);
  if (placement !== undefined) checkNumbers(what, 'placement', placement, 16);
  if (weight !== undefined) {
    checkFinite(what, 'weight', weight);
    if (weight < 0 || weight > 1) throw new RangeError(`${what}: weight must be from 0 to 1, got ${weight}`);
  }
  return {
    clip: clip === undefined ? clip : codeOfClip(what, clips, clip),
    fromClip: fromClip === undefined ? fromClip : codeOfClip(what, clips, fromClip),
    loop: loop === undefined ? loop : codeOfLoop(what, loop),
    time,
    fromTime,
    speed,
    weight,
    placement,
  };
}

export function applyChanges(state: State, row: number, changes: Changes): void {
  const { clip, time, speed, loop, fromClip, fromTime, weight, placement } = changes;
  if (clip !== undefined) state.clip[row] = clip;
  if (time !== undefined) state.time[row] = time;
  if (speed !== undefined) state.speed[row] = speed;
  if (loop !== undefined) state.loop[row] = loop;
  if (fromClip !== undefined) state.fromClip[row] = fromClip;
  if (fromTime !== undefined) state.fromTime[row] = fromTime;
  if (placement !== undefined) state.placement.set(placement, 16 * row);
  if (weight !== undefined) {
    state.weight[row] = weight;
    state.fadeLeft[row] = 0;
  }
  if (fromClip !== undefined || (loop !== undefined && state.fadeLeft[row] === 0))
    state.fromLoop[row] = state.loop[row];
}

export function startClip(state: State, row: number, clips: Directory, clip: unknown, options: PlayOptions): void {
  checkOptions('play', options, PLAY_KEYS);
  const { fade = 0, time = 0, speed, loop = 'repeat' } = options;
  const clipCode = codeOfClip('play', clips, clip);
  const loopCode = codeOfLoop('play', loop);
  checkNotNegative('play', 'fade', fade);
  checkFinite('play', 'time', time);
  if (speed !== undefined) checkFinite('play', 'speed', speed);

  if (fade === 0) state.fromClip[row] = state.fromTime[row] = 0;
  // There is room for two clips, so of a blend the one that shows more is kept.
  else if (state.weight[row] >= 0.5) {
    state.fromClip[row] = state.clip[row];
    state.fromTime[row] = state.time[row];
    state.fromLoop[row] = state.loop[row];
  }
  state.clip[row] = clipCode;
  state.time[row] = time;
  state.loop[row] = loopCode;
  state.weight[row] = fade === 0 ? 1 : 0;
  state.fadeLeft[row] = fade;
  if (speed !== undefined) state.speed[row] = speed;
}
