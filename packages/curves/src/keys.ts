// A curve's keys as they are stored: runs of f32, laid out as `Mode` describes.
import { Mode, Wrap } from '../../../assembly/curves/codes.ts';
import type { Curve, Key } from './types.ts';

export { Clock, Group, Lane, Limit, Mode, Wrap } from '../../../assembly/curves/codes.ts';

export const MAX_F32 = 3.4028234663852886e38;

/** The name of each `Wrap`. */
export const WRAPS = ['clamp', 'repeat', 'mirror'] as const;

/** Which of a key's two handles. */
export const enum Side {
  In,
  Out,
}

/** What stays the same for a curve's life. */
export interface Form {
  readonly mode: Mode;
  readonly wrap: Wrap;
  readonly size: number;
  readonly rotation: boolean;
}

export function hasTangents(mode: Mode): boolean {
  return mode >= Mode.Cubic;
}

export function isBezier(mode: Mode): boolean {
  return mode >= Mode.Bezier;
}

export function isCubic(mode: Mode): boolean {
  return hasTangents(mode) && !isBezier(mode);
}

/** The numbers in one stored key. */
export function strideOf(mode: Mode, size: number): number {
  if (isBezier(mode)) return 1 + 5 * size;
  return 1 + (hasTangents(mode) ? 3 * size : mode === Mode.Slerp ? size + 1 : size);
}

/** How many keys lie at or before `time`. */
export function keysUpTo(keys: Float32Array, stride: number, time: number): number {
  let low = 0;
  for (let high = keys.length / stride; low < high; ) {
    const middle = (low + high) >>> 1;
    if (keys[middle * stride] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Brings the arcs of the keys from `start` up to `end` up to date. It is done here, in f64, because for keys half a turn
 * apart an f32 product can have the wrong sign, and the rotation would go the other way round.
 */
export function measureArcs({ mode, size }: Form, keys: Float32Array, start: number, end: number): void {
  if (mode !== Mode.Slerp) return;
  const stride = strideOf(mode, size);
  const stop = Math.min(end * stride, keys.length - stride);
  for (let key = Math.max(start, 0) * stride; key < stop; key += stride) {
    let dot = 0;
    for (let at = key + 1; at <= key + size; at++) dot += keys[at] * keys[at + stride];
    const squared = Math.acos(Math.min(Math.abs(dot), 1)) ** 2;
    keys[key + size + 1] = dot < 0 ? -squared : squared;
  }
}

/** Whether the curve has the same value at all times. */
export function isConstant({ mode, size }: Form, keys: Float32Array): boolean {
  const stride = strideOf(mode, size);
  if (hasTangents(mode)) return keys.length === stride;
  for (let key = stride; key < keys.length; key += stride) {
    for (let at = 1; at <= size; at++) if (!Object.is(keys[key + at], keys[at])) return false;
  }
  return true;
}

export function unpackKey({ mode, size }: Form, key: Float32Array): Key {
  const part = (index: number): number[] => Array.from(key.subarray(1 + index * size, 1 + (index + 1) * size));
  const handle = (side: Side): number[] => Array.from({ length: 2 * size }, (_, i) => key[handleAt(side, size, i)]);
  const plain = { time: key[0], value: part(0) };
  if (isBezier(mode)) return { ...plain, inHandle: handle(Side.In), outHandle: handle(Side.Out) };
  return isCubic(mode) ? { ...plain, inTangent: part(1), outTangent: part(2) } : plain;
}

/** Where in a stored key the number lies that glTF has at `index` of that key's values. */
export function storedAt(mode: Mode, size: number, index: number): number {
  if (!isCubic(mode) || index >= 2 * size) return 1 + index;
  return 1 + (index < size ? index + size : index - size);
}

/** Where in a stored key the number lies that is at `index` among the times and values of one side's handles. */
export function handleAt(side: Side, size: number, index: number): number {
  return 1 + (side + (index % 2 === 0 ? 3 : 1)) * size + (index >> 1);
}

export function unpackCurve({ mode, wrap, size, rotation }: Form, keys: Float32Array): Curve {
  const stride = strideOf(mode, size);
  const gather = (width: number, place: (index: number) => number): Float32Array => {
    const numbers = new Float32Array((keys.length / stride) * width);
    for (let key = 0, at = 0; key < keys.length; key += stride) {
      for (let i = 0; i < width; i++) numbers[at++] = keys[key + place(i)];
    }
    return numbers;
  };
  const times = gather(1, () => 0);
  const values = gather(isCubic(mode) ? 3 * size : size, (i) => storedAt(mode, size, i));
  const interpolation = isBezier(mode) ? 'bezier' : isCubic(mode) ? 'cubic' : mode === Mode.Step ? 'step' : 'linear';
  const curve: Curve = { times, values, size, interpolation, rotation };
  if (wrap !== Wrap.Clamp) curve.wrap = WRAPS[wrap];
  if (isBezier(mode)) {
    curve.inHandles = gather(2 * size, (i) => handleAt(Side.In, size, i));
    curve.outHandles = gather(2 * size, (i) => handleAt(Side.Out, size, i));
  }
  return curve;
}
