// Prototype chains, and the operators that walk them.

import { and, type Node, truth } from '../../../compiler/src/index.ts';
import { ARRAYS } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { less } from '../numbers/comparison.ts';
import { constant, type Num } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { keysOfCapture, readPastPrototypes } from '../scratch/properties.ts';
import { SOMETIMES_THERE, whereIs } from '../values/choice.ts';
import { type Capture, HOLE, isLocal, type LocalObject, NULL, type Single, usable } from '../values/value.ts';
import { isIndex, isPrivateKey } from './keys.ts';

/** The object that holds a value's properties. A function keeps them in an object of its own. */
export function propertiesOf(value: Single): Single {
  return (value.is === 'closure' && value.properties) || value;
}

export function prototypeOf(cx: Context, object: Single): Single {
  if (object.is === 'capture') return cx.captures.read(object, '[[Prototype]]', Object.getPrototypeOf) as Single;
  if (!isLocal(object)) return refuse('asks for the prototype of what has none in compiled code', 'pass an object');
  if (object.prototype) return object.prototype;
  const type = object.is === 'object' ? Object : object.type === undefined ? Array : ARRAYS[object.type];
  return cx.captures.fixed(type.prototype);
}

/** Whether `prototype` is in the prototype chain of `object`. */
export function inherits(cx: Context, object: Single, prototype: Single): boolean {
  for (let at = object; isLocal(at) || at.is === 'capture'; ) {
    at = prototypeOf(cx, at);
    if (at === prototype) return true;
  }
  return false;
}

export function checkShapeKnown(value: Single): void {
  if (value.is === 'object' && value.table)
    refuse('needs the shape of an element of a long or changing outer array', 'name its properties one by one');
}

/** Whether an object has a property, of its own if `own` is set. */
export function hasProperty(cx: Context, value: Single, key: string, own: boolean): Node {
  const { g } = cx;
  const object = propertiesOf(value);
  if (object.is === 'capture') {
    if (isPrivateKey(key)) refuse('asks an outer object for a private member', 'use instanceof');
    if (!(key in object.value) || (own && !Object.hasOwn(object.value, key))) cx.scratch.readPast(object.value, key);
    if (!own) readPastPrototypes(cx, object.value, key);
    const test = (now: object): boolean => (own ? Object.hasOwn(now, key) : key in now);
    return truth(g, cx.captures.assume(object, `${own ? 'owns' : 'has'} ${key}`, test));
  }
  if (!isLocal(object)) return refuse('asks for a property of what is no object', 'test its type first, with typeof');
  checkShapeKnown(object);
  if (object.storage?.keys?.includes(key)) return truth(g, true);
  if (object.storage?.isPrivate && isIndex(key))
    refuse('asks whether a long array has an element', 'compare the element with undefined');
  const slot = cx.state.get(object, key);
  const length = object.is === 'array' && isIndex(key) && (cx.state.get(object, 'length') as Num);
  if (slot && length)
    return and(
      g,
      less(g, constant(Number(key)), length, true).node,
      whereIs(g, slot, (single) => single !== HOLE),
    );
  if (slot) return whereIs(g, slot, (single) => single !== HOLE);
  const prototype = own || isPrivateKey(key) ? NULL : prototypeOf(cx, object);
  return prototype.is === 'nothing' ? truth(g, false) : hasProperty(cx, prototype, key, false);
}

/** The own enumerable keys of an object, in JavaScript's order. */
export function ownKeysOf(cx: Context, object: LocalObject | Capture): string[] {
  if (object.is === 'capture') return keysOfCapture(cx, object);
  if (object.storage?.keys) return [...object.storage.keys];
  checkShapeKnown(object);
  const slots = [...cx.state.slotsOf(object)];
  if (slots.some(([, value]) => value === SOMETIMES_THERE)) usable(SOMETIMES_THERE);
  return Object.keys(Object.fromEntries(slots)).filter((key) => !object.hidden?.has(key) && !isPrivateKey(key));
}
