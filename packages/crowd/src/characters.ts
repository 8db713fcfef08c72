// A character's clips, and how `add`, `set`, `play` and `stop` change them. Each checks all it is given before it writes.
import { type Columns, f32, f64, type Row, u8, u32 } from '../../core/src/index.ts';
import { checkOptions, show } from '../../core/src/internal.ts';
import { checkFinite, checkNotNegative, checkNumbers, type Directory } from './checks.ts';
import type { CharacterInput, Loop, PlayOptions } from './types.ts';

export const enum LoopCode {
  Repeat,
  Once,
  Mirror,
}

export const LOOPS: readonly Loop[] = ['repeat', 'once', 'mirror'];

/**
 * What a character plays on the base, or on one layer. A clip is one more than its index in the rig, and 0 is none.
 * Times are f64, so that they do not drift.
 */
export const TRACK = {
  clip: u32,
  time: f64,
  loop: u8,
  /** 1 once `finished` has listed the clip, for as long as it stays at its end. */
  hasEnded: u8,
  fromClip: u32,
  fromTime: f64,
  fromLoop: u8,
  speed: f32,
  weight: f32,
  /** The seconds until the fade ends, or 0 where the user steers the weight. */
  fadeLeft: f64,
  /** On a layer, how strongly `fromClip` showed when the fade began. */
  fromWeight: f32,
  /** On a layer, 1 while both weights fade to 0. */
  isStopping: u8,
};

export type Track = Columns<typeof TRACK>;

export const AT_REST: Row<typeof TRACK> = {
  clip: 0,
  time: 0,
  loop: LoopCode.Repeat,
  hasEnded: 0,
  fromClip: 0,
  fromTime: 0,
  fromLoop: LoopCode.Repeat,
  speed: 1,
  weight: 1,
  fadeLeft: 0,
  fromWeight: 1,
  isStopping: 0,
};

const CHARACTER_KEYS = [
  'clip',
  'time',
  'speed',
  'loop',
  'fromClip',
  'fromTime',
  'weight',
  'placement',
  'color',
  'layer',
];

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
  const { clip, time, speed, loop, fromClip, fromTime, weight, placement, color, layer } = input;
  if (time !== undefined) checkFinite(what, 'time', time);
  if (fromTime !== undefined) checkFinite(what, 'fromTime', fromTime);
  if (speed !== undefined) checkFinite(what, 'speed', speed);
  if (placement !== undefined) checkNumbers(what, 'placement', placement, 16);
  if (color !== undefined) checkNumbers(what, 'color', color, 3);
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
    color,
    layer,
  };
}

export function applyChanges(track: Track, row: number, changes: Changes): void {
  const { clip, time, speed, loop, fromClip, fromTime, weight } = changes;
  if (clip !== undefined && clip !== track.clip[row]) {
    track.clip[row] = clip;
    track.hasEnded[row] = 0;
  }
  if (time !== undefined) track.time[row] = time;
  if (speed !== undefined) track.speed[row] = speed;
  if (loop !== undefined) track.loop[row] = loop;
  if (fromTime !== undefined) track.fromTime[row] = fromTime;
  if (fromClip !== undefined) {
    track.fromClip[row] = fromClip;
    track.fromWeight[row] = 1;
  }
  if (weight !== undefined) {
    track.weight[row] = weight;
    track.fadeLeft[row] = track.isStopping[row] = 0;
  }
  if (fromClip !== undefined || (loop !== undefined && track.fadeLeft[row] === 0))
    track.fromLoop[row] = track.loop[row];
}

/** There is room for two clips, so of a blend the one that shows more is kept, to fade from. */
function keepStronger(track: Track, row: number, isLayer: boolean): void {
  const weight = track.weight[row];
  const share = isLayer && track.clip[row] === 0 ? 0 : weight;
  const fromShare = isLayer && track.fromClip[row] === 0 ? 0 : (1 - weight) * track.fromWeight[row];
  if (isLayer) track.fromWeight[row] = share + fromShare;
  if (share < fromShare) return;
  track.fromClip[row] = track.clip[row];
  track.fromTime[row] = track.time[row];
  track.fromLoop[row] = track.loop[row];
}

export function clearLayer(track: Track, row: number): void {
  track.clip[row] = track.time[row] = track.fromClip[row] = track.fromTime[row] = 0;
  track.fadeLeft[row] = track.isStopping[row] = 0;
  track.loop[row] = LoopCode.Repeat;
  track.weight[row] = 1;
}

/** The caller has checked the keys of `options`. `stop` starts the clip `null`. */
export function startClip(
  what: string,
  track: Track,
  row: number,
  clips: Directory,
  clip: unknown,
  options: PlayOptions,
): void {
  const { fade = 0, time = 0, speed, loop = 'repeat', layer } = options;
  const clipCode = codeOfClip(what, clips, clip);
  const loopCode = codeOfLoop(what, loop);
  checkNotNegative(what, 'fade', fade);
  checkFinite(what, 'time', time);
  if (speed !== undefined) checkFinite(what, 'speed', speed);

  if (speed !== undefined) track.speed[row] = speed;
  track.fadeLeft[row] = fade;
  const isLayer = typeof layer === 'string';
  if (isLayer && clipCode === 0) {
    if (fade === 0 || (track.clip[row] === 0 && track.fromClip[row] === 0)) clearLayer(track, row);
    else track.isStopping[row] = 1;
    return;
  }
  if (fade === 0) track.fromClip[row] = track.fromTime[row] = 0;
  else keepStronger(track, row, isLayer);
  track.clip[row] = clipCode;
  track.time[row] = time;
  track.loop[row] = loopCode;
  track.weight[row] = fade === 0 ? 1 : 0;
  track.hasEnded[row] = track.isStopping[row] = 0;
}
