// The properties of objects from outside the body. A write goes to the row's private copy.

import { isBigInt, isGrid, isRows, typeOfArray } from '../../../core/src/internal.ts';
import { describe } from '../captures/descriptors.ts';
import type { Context } from '../evaluate/context.ts';
import { constant, exact, type Num } from '../numbers/number.ts';
import { ANY } from '../numbers/range.ts';
import { stored } from '../objects/arrays.ts';
import { isIndex, isPrivateKey } from '../objects/keys.ts';
import { refuse } from '../refusal.ts';
import { type Capture, UNDEFINED, unusable, type Value } from '../values/value.ts';
import { EVERY_KEY, KEY_LIST, type ScratchSlot } from './log.ts';
import { sharedState } from './refusals.ts';
import { blameOf, isWritten, readSlot, writeSlot } from './slots.ts';

const DEPENDS_ON_ROWS = /* @__PURE__ */ unusable(
  'depends on what earlier rows added to an array outside the body',
  'declare the array inside the body',
);

/** A vector from outside the body is to be passed as a uniform. Its methods are no code to inline. */
function checkNoContainer(object: object, key: string): void {
  if (isGrid(object)) refuse('uses a Grid from outside the body', 'pass it as a nearby(…) uniform');
  if (!isRows(object)) return;
  if (/^(push|set|row|pop|swapRemove|remove|insert)$/.test(key))
    refuse('changes a vector from outside the body', 'pass it as a writable(table(…)) uniform, which has push and row');
  if (key !== 'length') refuse('reads a vector from outside the body', 'pass it as a table(…) uniform');
}

/** What a property holds, which may be an accessor. */
export function findInCapture(cx: Context, object: Capture, key: string): Value {
  const { captures, scratch } = cx;
  checkNoContainer(object.value, key);
  if (key === 'buffer' && ArrayBuffer.isView(object.value))
    refuse('looks at the bytes of an array', 'work the value out with arithmetic');
  if (isRows(object.value)) return captures.read(object, key, (now: ArrayLike<unknown>) => now.length);
  const accessor = captures.accessor(object, key);
  if (accessor) return accessor;
  const slot = scratch.property(object.value, key);
  return readSlot(cx, slot, () => {
    const value = captures.property(object, key);
    const found = describe(object.value, key);
    // The row's write to a prototype, or to the variable behind a module's export, would not show here.
    readPastPrototypes(cx, object.value, key);
    if (found?.descriptor.get || isNamespace(object.value))
      scratch.indirectReads.push({ key, real: captures.realOf(value) });
    slot.name = captures.nameOf(object, key);
    if (value.is !== 'number' || !cx.strategy.leftovers.has(slot.name)) return value;
    slot.leftover ??= exact(cx.g, ANY, { double: cx.inputs.number(() => Number.NaN) });
    return slot.leftover;
  });
}

/** Notes that a read of the real `object` also looks at each prototype, up to the one that has the key. */
export function readPastPrototypes(cx: Context, object: object, key: string): void {
  const prototype: object | null = Object.hasOwn(object, key) ? null : Object.getPrototypeOf(object);
  if (!prototype) return;
  cx.scratch.readPast(prototype, key);
  readPastPrototypes(cx, prototype, key);
}

function isNamespace(object: object): boolean {
  return object === globalThis || describe(object, Symbol.toStringTag)?.descriptor.value === 'Module';
}

function isAssignable(object: object, key: string): boolean {
  const found = describe(object, key);
  return (found?.descriptor.writable ?? !found) && (found?.holder === object || Object.isExtensible(object));
}

/** Keeps `length` true when an element is stored in a plain array. */
function noteElement(cx: Context, array: Capture, index: number): void {
  const slot = cx.scratch.property(array.value, 'length');
  if (isWritten(cx, slot)) {
    const length = cx.refine(readSlot(cx, slot, () => UNDEFINED));
    const known = length.is === 'number' ? length.constant : undefined;
    if (known === undefined || index >= known)
      writeSlot(cx, slot, known === undefined ? DEPENDS_ON_ROWS : constant(index + 1));
  } else if (cx.captures.assume(array, `lacks ${index}`, (now: unknown[]) => index >= now.length)) {
    writeSlot(cx, slot, DEPENDS_ON_ROWS);
  }
}

function setInTypedArray(cx: Context, array: Capture, key: string, value: Value): void {
  const type = typeOfArray(array.value);
  if (type === -1 || isBigInt(type) || !isIndex(key))
    refuse(
      'writes to an outer view whose stores cannot be compiled',
      'write to an element of a Float32Array or the like',
    );
  const isInside = cx.captures.assume(array, `has ${key}`, (now: Uint8Array) => Number(key) < now.length);
  if (isInside) writeSlot(cx, cx.scratch.property(array.value, key), stored(cx, type, value));
}

export function setInCapture(cx: Context, object: Capture, key: string, value: Value): void {
  const { captures, scratch } = cx;
  const real = object.value;
  scratch.written.add(object);
  if (ArrayBuffer.isView(real)) {
    setInTypedArray(cx, object, key, value);
    return;
  }
  const canAssign =
    isPrivateKey(key) || captures.assumeOfShape(object, `takes ${key}`, (now) => isAssignable(now, key));
  if (!canAssign || key === '__proto__') refuse('writes to what is read-only', 'copy it first');
  if (Array.isArray(real) && isIndex(key)) noteElement(cx, object, Number(key));
  if (Array.isArray(real) && key === 'length') {
    if (value.is !== 'number' || value.constant !== 0 || scratch.slotsOf(real).get(EVERY_KEY)?.writes.length)
      refuse('resizes an array from outside the body', 'declare the array inside the body, where it costs nothing');
    for (const slot of scratch.slotsOf(real).values())
      if (slot.writes.length > 0 && isIndex(slot.key)) writeSlot(cx, slot, UNDEFINED);
    writeSlot(cx, scratch.property(real, EVERY_KEY), value);
  }
  writeSlot(cx, scratch.property(real, key), value);
}

/** Refuses to store at a run-time index of an outer array, unless the row has already filled that array. */
export function checkFilled(cx: Context, array: Capture, { range }: Num): void {
  const slots = cx.scratch.slotsOf(array.value);
  const last = Math.min((array.value as unknown[]).length - 1, range.high);
  let isFilled = slots.size > 0;
  for (let k = Math.max(0, Math.ceil(range.low)); isFilled && k <= last; k++)
    isFilled = slots.has(String(k)) && isWritten(cx, slots.get(String(k)) as ScratchSlot);
  if (!isFilled) throw blameOf(cx)(sharedState('an element of an array', 'element'));
}

/** The own enumerable keys of the real object. */
export function keysOfCapture(cx: Context, object: Capture): string[] {
  cx.scratch.readPast(object.value, KEY_LIST);
  return JSON.parse(cx.captures.assume(object, 'keys', (now: object) => JSON.stringify(Object.keys(now))));
}
