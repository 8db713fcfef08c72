// What counts as an array, and what its elements can hold.

import { not } from '../../../compiler/src/index.ts';
import type { Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { storedAs } from '../numbers/elements.ts';
import type { Num } from '../numbers/number.ts';
import { isNative } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { checkIndex } from '../tables/lookups.ts';
import { coerce } from '../values/conversion.ts';
import { type Capture, HOLE, type LocalObject, type Single, type Value } from '../values/value.ts';

export function isList(value: Value): value is LocalObject | Capture {
  if (value.is === 'array' && value.prototype?.is === 'capture')
    return isNative(Reflect.get(value.prototype.value, Symbol.iterator));
  if (value.is !== 'capture') return value.is === 'array';
  const list = value.value as Partial<Iterable<unknown>>;
  // A subclass may have its own iterator.
  const iterator = (Array.isArray(list) || ArrayBuffer.isView(list)) && list[Symbol.iterator];
  return typeof iterator === 'function' && isNative(iterator);
}

/** Whether an array's class is not one of JavaScript's own, so that its copies would run its constructor. */
export function isOfSubclass(list: Value): boolean {
  if (list.is !== 'capture') return list.is === 'array' && list.prototype !== undefined;
  return isList(list) && !isNative(Object.getPrototypeOf(list.value).constructor);
}

/** Whether an array may have holes, which most of its methods would skip. */
export function hasHoles(cx: Context, list: Single): boolean {
  if (list.is === 'capture' && Array.isArray(list.value))
    return cx.captures.assume(list, 'holes', (now: unknown[]) => now.findIndex((_, k) => !(k in now)) >= 0);
  if (list.is === 'array' && list.storage) return list.storage.mayHaveHoles === true;
  const slots = list.is === 'array' ? [...cx.state.slotsOf(list).values()] : [];
  return slots.some(mayBeHole);
}

export function mayBeHole(slot: Value): boolean {
  return slot === HOLE || (slot.is === 'union' && slot.options.some(({ value }) => value === HOLE));
}

/** What an element of a typed array holds once `value` has been stored in it. */
export function stored(cx: Context, type: Type | undefined, value: Value): Value {
  if (type === undefined) return value;
  return storedAs(cx.g, coerce(cx.g, value), type);
}

/** A store outside a plain array is a fault, since compiled code cannot grow one by a computed index. */
export function checkStore(cx: Context, index: Num, length: Num): void {
  const remedy = 'make the array at its full length';
  if (length.constant === 0) refuse('fills an empty array by an index that is known only at run time', remedy);
  const makeError = (row: number, bad: number, count: number): Error =>
    new RangeError(`vectorize: row ${row} writes at index ${bad} of an array of ${count}; ${remedy}`);
  cx.faults.raise(cx.state, not(cx.g, checkIndex(cx, index, length).isGood), makeError, index, length);
}
