// Reading and writing the parts of objects and arrays.
import { ARRAYS, Type } from '../../../core/src/internal.ts';
import { equal } from '../numbers/comparison.ts';
import { elementOf, numberIn } from '../numbers/elements.ts';
import { not } from '../numbers/logic.ts';
import { constant, type Num } from '../numbers/number.ts';
import { integers, liesIn } from '../numbers/range.ts';
import { MAX_CHOICES, MAX_ELEMENTS } from '../source/limits.ts';
import { isNative } from '../source/parse.ts';
import { refuse, refusing } from '../source/refusal.ts';
import { chooseValue, mapOptions, optionsOf, whereIs } from '../values/choice.ts';
import { coerce } from '../values/conversion.ts';
import {
  HOLE,
  isNothing,
  isThing,
  type Method,
  type Option,
  type Outer,
  type Single,
  type Thing,
  UNDEFINED,
  type Value,
} from '../values/value.ts';
import type { Context } from './context.ts';
import { checkIndex, lookUpOuter, lookUpRow } from './lookups.ts';

/** A name, or an index that is known only at run time. */
export type Key = string | Num;

/** An outer array this short is quicker to choose from than to look up. */
const FEW = 4;

/** The methods that make an array of the kind that they belong to, whatever they are called on. */
export const COPIES: RegExp = /^(concat|map|slice)$/;

const refuseIndex = refusing('indexes what is no array by a number that is known only at run time', 'use an array');

const methods = /* @__PURE__ */ new Map<string, Method>();

function method(name: string): Method {
  if (!methods.has(name)) methods.set(name, { is: 'method', name });
  return methods.get(name) as Method;
}

export function toIndex(cx: Context, value: Value): Num {
  const options = optionsOf(cx.g, value);
  if (value.is === 'nothing' || options.some(({ value: { is } }) => is !== 'number' && is !== 'nothing')) {
    refuse('is no number', 'index arrays by numbers, and write the names of properties out');
  }
  // Like `undefined`, NaN is no index.
  return mapOptions(cx.g, options, (single) => (single.is === 'number' ? single : constant(Number.NaN))) as Num;
}

export function keyOf(cx: Context, value: Value): Key {
  const index = toIndex(cx, value);
  return index.constant === undefined ? index : String(index.constant);
}

export function isList(value: Value): value is Thing | Outer {
  if (value.is !== 'outer') return value.is === 'array';
  const list = value.value as Partial<Iterable<unknown>>;
  // A subclass may have a way of its own to be looped over.
  const iterator = (Array.isArray(list) || ArrayBuffer.isView(list)) && list[Symbol.iterator];
  return typeof iterator === 'function' && isNative(iterator);
}

/** Most methods of an array skip its holes. */
export function hasHoles(cx: Context, list: Single): boolean {
  if (list.is === 'outer' && Array.isArray(list.value))
    return cx.outside.assume(list, 'holes', (now: unknown[]) => now.findIndex((_, k) => !(k in now)) >= 0);
  const slots = list.is === 'array' ? [...cx.state.slotsOf(list).values()] : [];
  return slots.some(mayBeHole);
}

function mayBeHole(slot: Value): boolean {
  return slot === HOLE || (slot.is === 'either' && slot.options.some(({ value }) => value === HOLE));
}

export function lengthOf(cx: Context, list: Value): number {
  const { g } = cx;
  if (!optionsOf(g, list).every(({ value }) => isList(value))) refuse('needs an array', 'pass one of a fixed length');
  const length = get(cx, list, 'length');
  if (length.is === 'number' && length.constant !== undefined) return length.constant;
  return refuse(
    'needs an array whose length is fixed',
    'make the array at its full length, and count its items yourself',
  );
}

export function elementsOf(cx: Context, list: Value): Value[] {
  const length = lengthOf(cx, list);
  if (length > MAX_ELEMENTS) refuse(`copies more than ${MAX_ELEMENTS} elements`, 'loop over them instead');
  return Array.from({ length }, (_, k) => get(cx, list, String(k)));
}

/** The properties that spreading an object copies. */
export function entriesOf(cx: Context, object: Value): [string, Value][] {
  const keysOf = ({ value }: Option): string[] => {
    if (value.is === 'object') return [...cx.state.slotsOf(value).keys()];
    if (value.is === 'outer')
      return JSON.parse(cx.outside.assume(value, 'keys', (now: object) => JSON.stringify(Object.keys(now))));
    return value.is === 'nothing' ? [] : refuse('spreads what is no plain object', 'name its parts one by one');
  };
  const [keys, ...others] = optionsOf(cx.g, object).map(keysOf);
  if (others.some((other) => String(other) !== String(keys)))
    refuse('spreads objects of different shapes', 'give them the same properties');
  return keys.map((key) => [key, get(cx, object, key)]);
}

/** The options that have properties. In a lane that has another, the call throws. */
function objectsAmong(cx: Context, value: Value): readonly Option[] {
  const options = optionsOf(cx.g, value).filter((option) => option.value.is !== 'nothing');
  if (options.length === 0)
    refuse(
      'uses a property of undefined or null',
      'check the names, and declare each field and uniform that the body reads',
    );
  const complaint = (row: number): Error => new TypeError(`vectorize: row ${row} uses a property of undefined or null`);
  if (value.is === 'either') cx.faults.raise(cx.state, whereIs(cx.g, value, isNothing), complaint);
  return options;
}

/** The indices of an array that `index` can be. */
function candidates(cx: Context, list: Value, { range }: Num): number[] {
  const [low, high] = [Math.max(0, Math.ceil(range.low)), Math.min(lengthOf(cx, list) - 1, Math.floor(range.high))];
  if (high - low >= MAX_CHOICES) {
    refuse(
      `picks from more than ${MAX_CHOICES} elements by an index that is known only at run time`,
      'pass them as a column or a table',
    );
  }
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, k) => low + k);
}

function getAt(cx: Context, list: Single, index: Num): Value {
  if (!isList(list)) return refuseIndex();
  const length = get(cx, list, 'length') as Num;
  const found = list.is === 'outer' && !((length.constant as number) <= FEW) && cx.outside.columnOf(list);
  if (found) return lookUpOuter(cx, found.column, found.type, index, length);
  const indices = candidates(cx, list, index);
  const isInside = liesIn(index.range, integers(0, lengthOf(cx, list) - 1));
  const last = isInside ? get(cx, list, String(indices.pop())) : UNDEFINED;
  return indices.reduceRight<Value>(
    (rest, k) => chooseValue(cx.g, equal(cx.g, index, constant(k)).node, get(cx, list, String(k)), rest),
    last,
  );
}

function getOfThing(cx: Context, thing: Thing, key: string): Value {
  const value = cx.state.get(thing, key);
  if (value && mayBeHole(value))
    return mapOptions(cx.g, optionsOf(cx.g, value), (single) => (single === HOLE ? UNDEFINED : single));
  if (value) return value;
  const prototype =
    thing.is === 'object' ? Object.prototype : thing.type === undefined ? Array.prototype : Uint8Array.prototype;
  if (!(key in prototype)) return UNDEFINED;
  const isMethod = thing.is === 'array' && !/^(constructor|buffer|byte|BYTES|__)/.test(key);
  return isMethod ? method(key) : refuse('is inherited', 'use only the properties that the object was made with');
}

function getOfSingle(cx: Context, object: Single, key: Key): Value {
  const { is } = object;
  if (is === 'column' && (typeof key !== 'string' || String(Number(key)) === key)) {
    return lookUpRow(cx, object, typeof key === 'string' ? constant(Number(key)) : key);
  }
  if (typeof key !== 'string') return getAt(cx, object, key);
  if (isThing(object)) return getOfThing(cx, object, key);
  if (is === 'outer') return cx.outside.property(object, key);
  if ((is === 'column' || is === 'table') && key === 'length') return object.length;
  if (key === (is === 'table' ? 'get' : is === 'nearby' ? 'within' : undefined)) return method(key);
  const isCallable = is === 'closure' || (is === 'method' && !COPIES.test(object.name));
  if (isCallable && (key === 'call' || key === 'apply')) return method(key);
  return refuse(
    `is no property that a ${is === 'closure' ? 'function' : is} has in compiled code`,
    'see docs/vectorize.md for those that it has',
  );
}

export function get(cx: Context, object: Value, key: Key): Value {
  return cx.refine(mapOptions(cx.g, objectsAmong(cx, object), (single) => getOfSingle(cx, single, key)));
}

/** What an element of a typed array holds once `value` has been stored in it. */
export function stored(cx: Context, type: Type | undefined, value: Value): Value {
  if (type === undefined) return value;
  const number = coerce(cx.g, value);
  if (number.constant === undefined) return type === Type.F64 ? number : numberIn(cx.g, elementOf(cx.g, number, type));
  const element = new ARRAYS[type](1);
  element[0] = number.constant;
  return constant(element[0]);
}

function setAt(cx: Context, array: Thing, index: Num, value: Value): void {
  const { g } = cx;
  if (array.is !== 'array') refuseIndex();
  const length = constant(lengthOf(cx, array));
  const remedy = 'make the array at its full length';
  if (length.constant === 0) refuse('fills an empty array by an index that is known only at run time', remedy);
  const complaint = (row: number, bad: number): Error =>
    new RangeError(`vectorize: row ${row} writes at index ${bad} of an array of ${length.constant}; ${remedy}`);
  if (array.type === undefined)
    cx.faults.raise(cx.state, not(g, checkIndex(cx, index, length).isGood), complaint, index);
  for (const k of candidates(cx, array, index)) {
    const old = cx.state.get(array, String(k)) as Value;
    cx.state.set(
      array,
      String(k),
      chooseValue(g, equal(g, index, constant(k)).node, stored(cx, array.type, value), old),
    );
  }
}

function setOfThing(cx: Context, thing: Thing, key: string, value: Value): void {
  const isThere = cx.state.get(thing, key) !== undefined;
  if (thing.sealed && !isThere) refuse('writes a field that was not declared', 'add it to the fields');
  if (key === '__proto__' || (thing.is === 'array' && !/^(0|[1-9]\d*)$/.test(key)))
    refuse('changes what kind of thing an array or object is', 'set only its elements');
  if (thing.is === 'array' && (!isThere || (cx.state.get(thing, 'length') as Num).constant === undefined)) {
    if (thing.type !== undefined) return;
    if (Number(key) >= MAX_ELEMENTS)
      refuse(`makes an array of more than ${MAX_ELEMENTS} elements`, 'keep to short arrays');
    for (let k = lengthOf(cx, thing); k <= Number(key); k++) {
      cx.state.set(thing, String(k), HOLE);
      cx.state.set(thing, 'length', constant(k + 1));
    }
  }
  cx.state.set(thing, key, stored(cx, thing.type, value));
}

function setOfSingle(cx: Context, object: Single, key: Key, value: Value): void {
  if (object.is === 'outer')
    refuse('writes to an object from outside the body', 'declare it inside the body, where it costs nothing');
  if (!isThing(object) || object.frozen === 'read-only') refuse('writes to what is read-only', 'copy it first');
  if (object.frozen) refuse('writes to an object that two names carry from turn to turn of a loop', 'copy it first');
  if (typeof key === 'string') setOfThing(cx, object, key, value);
  else setAt(cx, object, key, value);
}

export function set(cx: Context, object: Value, key: Key, value: Value): void {
  cx.dispatch(objectsAmong(cx, object), (single) => {
    setOfSingle(cx, single, key, value);
    return UNDEFINED;
  });
}
