// What counts as an array, and what its elements can hold.

import type { Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { storedAs } from '../numbers/elements.ts';
import { isNative } from '../parse/parse.ts';
import { coerce } from '../values/conversion.ts';
import { type Capture, HOLE, type LocalObject, type Single, type Value } from '../values/value.ts';

export function isList(value: Value): value is LocalObject | Capture {
  if (value.is === 'array' && value.prototype?.is === 'capture')
    return isNative(Reflect.get(value.prototype.value, Symbol.iterator));
  if (value.is !== 'capture') return value.is === 'array';
  const list = value.value as Partial<Iterable<unknown>>;
  // A subclass may have a way of its own to be looped over.
  const iterator = (Array.isArray(list) || ArrayBuffer.isView(list)) && list[Symbol.iterator];
  return typeof iterator === 'function' && isNative(iterator);
}

/** Most methods of an array skip its holes. */
export function hasHoles(cx: Context, list: Single): boolean {
  if (list.is === 'capture' && Array.isArray(list.value))
    return cx.captures.assume(list, 'holes', (now: unknown[]) => now.findIndex((_, k) => !(k in now)) >= 0);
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
