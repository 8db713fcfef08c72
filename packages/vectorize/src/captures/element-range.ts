// The range of the values in a short outer array of integers, so that `T[T[k] + 1]` is known to stay in i32 and inside T.

import { Type } from '../../../core/src/internal.ts';
import { integers, type Range } from '../numbers/range.ts';

/** Each call scans the array to check its range, so a longer one is taken to hold any value of its type. */
const MAX_SCANNED = 2048;

/**
 * The least power of two that every element lies below, negated if some element is negative. None of those is then
 * below the result. It is `Infinity` for an array that is not scanned.
 */
export function boundOf(array: ArrayLike<number>, type: Type): number {
  if ((type !== Type.I32 && type !== Type.U32) || array.length > MAX_SCANNED) return Infinity;
  let [signs, magnitudes] = [0, 0];
  for (let k = 0; k < array.length; k++) {
    const element = array[k];
    signs |= element;
    magnitudes |= element ^ (element >> 31);
  }
  const bound = 2 ** (32 - Math.clz32(magnitudes));
  return signs >= 0 ? bound : type === Type.I32 ? -bound : Infinity;
}

export function rangeWithin(bound: number): Range {
  return integers(Math.min(bound, 0), Math.abs(bound) - 1);
}
