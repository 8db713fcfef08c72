// Reading a property or an element.

import { ROW_METHODS } from '../builtins/prelude.ts';
import type { ElementTable } from '../captures/elements.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_CHOICES } from '../limits.ts';
import { equal } from '../numbers/comparison.ts';
import { constant, type Num } from '../numbers/number.ts';
import { integers, liesIn } from '../numbers/range.ts';
import { refuse, refusing } from '../refusal.ts';
import { EVERY_KEY } from '../scratch/log.ts';
import { findInCapture } from '../scratch/properties.ts';
import { readSlot } from '../scratch/slots.ts';
import { lookUpCapture, lookUpRow, methodsOf, refuseTableMethod } from '../tables/lookups.ts';
import { chooseValue, mapOptions, optionsOf, whereIs } from '../values/choice.ts';
import { fromPrimitive } from '../values/strings.ts';
import {
  HOLE,
  isLocal,
  isNothing,
  isScalar,
  type LocalObject,
  type Method,
  NULL,
  type Option,
  type PrivateName,
  type Single,
  type Str,
  string,
  UNDEFINED,
  unusable,
  type Value,
} from '../values/value.ts';
import { isList, mayBeHole } from './arrays.ts';
import { lookUpElement, propertyOfElement } from './elements.ts';
import { isIndex, type Key, type Keys, keyOfOption, refuseIndex } from './keys.ts';
import { moveIfLong } from './long-arrays.ts';
import { ownKeysOf, prototypeOf } from './prototypes.ts';

/** An outer array this short is quicker to choose from than to look up. */
const FEW = 4;

/** The methods whose result is a plain or a typed array according to which kind they were taken from. */
export const COPIES: RegExp = /^(concat|filter|map|slice|toReversed|toSorted)$/;

const methods = /* @__PURE__ */ new Map<string, Method>();

function method(name: string): Method {
  if (!methods.has(name)) methods.set(name, { is: 'method', name });
  return methods.get(name) as Method;
}

/** A method of a column, a table or the result of `within`, which `what` names. */
export function rowMethod(what: string, key: Keys): Method {
  if (typeof key === 'string' && Object.hasOwn(ROW_METHODS, key)) return method(key);
  return refuse(
    `is no method that ${what} has in compiled code`,
    `use for…of, or ${Object.keys(ROW_METHODS).join(', ')}`,
  );
}

export const refuseGrowth: () => never = refusing(
  'needs an array whose length is fixed',
  'make the array at its full length, and count its items yourself',
);

export function lengthOf(cx: Context, list: Value): number {
  const { g } = cx;
  if (!optionsOf(g, list).every(({ value }) => isList(value))) refuse('needs an array', 'pass one of a fixed length');
  const length = get(cx, list, 'length');
  return length.is === 'number' && length.constant !== undefined ? length.constant : refuseGrowth();
}

/** The most elements that an array has in any lane. Only a short local array may differ in length between lanes. */
export function capacityOf(cx: Context, list: Value): number {
  const length = list.is === 'array' && cx.state.get(list, 'length');
  return length && length.is === 'number' && length.range.high <= MAX_CHOICES ? length.range.high : lengthOf(cx, list);
}

/** The options of `value` that are not undefined or null. A row that holds one of those makes the call throw. */
export function objectsAmong(cx: Context, value: Value): readonly Option[] {
  const options = optionsOf(cx.g, value).filter((option) => option.value.is !== 'nothing');
  if (options.length === 0)
    refuse(
      'uses a property of undefined or null',
      'check the names, and declare each field and uniform that the body reads',
    );
  if (value.is !== 'union') return options;
  const { array, index } = value.element ?? {};
  const makeError = (row: number, at: number): Error =>
    new TypeError(
      `vectorize: row ${row} uses a property of ${array ? `${array}[${at}], which is ` : ''}undefined or null`,
    );
  cx.faults.raise(cx.state, whereIs(cx.g, value, isNothing), makeError, index);
  return options;
}

/** The indices of an array that `index` can be. */
export function candidates(cx: Context, list: Value, { range }: Num): number[] {
  const [low, high] = [Math.max(0, Math.ceil(range.low)), Math.min(capacityOf(cx, list) - 1, Math.floor(range.high))];
  moveIfLong(cx, list, high - low + 1, MAX_CHOICES);
  if (high - low >= MAX_CHOICES) {
    refuse(
      `picks from more than ${MAX_CHOICES} elements by an index that is known only at run time`,
      'pass them as a column or a table',
    );
  }
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, k) => low + k);
}

/** Picks by a number among an object's properties, as in `SPEEDS[p.kind]` where the keys come from an enum. */
function getNumbered(cx: Context, object: Single, index: Num): Value {
  if (object.is !== 'object' && (object.is !== 'capture' || Symbol.iterator in object.value)) return refuseIndex();
  const keys = ownKeysOf(cx, object).filter((key) => String(Number(key)) === key);
  // As in `Array.from({ length: 100 }, …)`.
  if (keys.length === 0 && object.is === 'object' && !object.prototype && cx.state.get(object, 'length'))
    return UNDEFINED;
  if (keys.length === 0 || keys.length > MAX_CHOICES || keys.includes('NaN')) return refuseIndex();
  const pick = ([key, ...rest]: readonly string[]): Value =>
    key === undefined
      ? UNDEFINED
      : cx.choose(
          equal(cx.g, index, constant(Number(key))),
          () => get(cx, object, key),
          () => pick(rest),
        );
  return pick(keys);
}

function getAt(cx: Context, list: Single, index: Num): Value {
  if (list.is === 'string') return getAt(cx, cx.makeArray(list.value.split('').map(string)), index);
  if (!isList(list)) return getNumbered(cx, list, index);
  const length = get(cx, list, 'length') as Num;
  const isTable = list.is === 'capture' && !((length.constant as number) <= FEW) && !cx.scratch.written.has(list);
  const found = isTable && cx.capturedColumns.of(list);
  if (found) {
    cx.scratch.readPast(list.value, EVERY_KEY);
    return lookUpCapture(cx, found, index, length);
  }
  const element = isTable && !((length.constant as number) <= MAX_CHOICES) && lookUpElement(cx, list, index, length);
  if (element) return element;
  const indices = candidates(cx, list, index);
  const isInside = liesIn(index.range, integers(0, capacityOf(cx, list) - 1));
  const last = isInside ? get(cx, list, String(indices.pop())) : UNDEFINED;
  return indices.reduceRight<Value>(
    (rest, k) => chooseValue(cx.g, equal(cx.g, index, constant(k)).node, get(cx, list, String(k)), rest),
    last,
  );
}

function getOfLocal(cx: Context, local: LocalObject, key: string): Value {
  const value = local.table ? propertyOfElement(cx, local, local.table as ElementTable, key) : cx.state.get(local, key);
  if (value && mayBeHole(value))
    return mapOptions(cx.g, optionsOf(cx.g, value), (single) => (single === HOLE ? UNDEFINED : single));
  if (value) return value;
  if (key === '__proto__') return prototypeOf(cx, local);
  if (local.is === 'array' && isIndex(key)) return UNDEFINED;
  if (local.type !== undefined && /^(buffer|byte)/.test(key))
    refuse('looks at the bytes of a local array', 'work the value out with arithmetic');
  if (local.prototype) return local.prototype === NULL ? UNDEFINED : find(cx, local.prototype, key);
  const usual =
    local.is === 'object' ? Object.prototype : local.type === undefined ? Array.prototype : Uint8Array.prototype;
  if (!(key in usual)) return UNDEFINED;
  return local.is === 'array' && !/^(constructor|BYTES)/.test(key)
    ? method(key)
    : find(cx, prototypeOf(cx, local), key);
}

function findPrivate(cx: Context, object: Single, key: string, { shared, readReal }: PrivateName): Value {
  if (shared) return shared;
  if (object.is === 'capture') return readSlot(cx, cx.scratch.property(object.value, key), () => readReal(object));
  const value = isLocal(object) && cx.state.get(object, key);
  return value || refuse('is a private field that this object lacks', 'pass an instance of the class');
}

function findInString(cx: Context, { value }: Str, key: string): Value {
  const found: unknown = Reflect.get(Object(value), key);
  return typeof found === 'function' ? method(key) : fromPrimitive(cx.g, found);
}

/** Finds a property. The result may be an accessor, whose getter `get` then runs. */
function find(cx: Context, object: Single, key: Key): Value {
  const { is } = object;
  if (is === 'column' && (typeof key !== 'string' || String(Number(key)) === key)) {
    return lookUpRow(cx, object, typeof key === 'string' ? constant(Number(key)) : key);
  }
  const kept = isLocal(object) && object.storage?.get(object, key);
  if (kept) return kept;
  if (typeof key !== 'string') return getAt(cx, object, key);
  const privateName = cx.privateNames.get(key);
  if (privateName) return findPrivate(cx, object, key, privateName);
  if (isLocal(object)) return getOfLocal(cx, object, key);
  if (is === 'capture') return findInCapture(cx, object, key);
  if (is === 'string') return findInString(cx, object, key);
  if ((is === 'column' || is === 'table') && key === 'length') return object.length;
  if ((is === 'table' || is === 'nearby') && methodsOf(object).includes(key))
    return method(key === 'push' ? 'pushRow' : key);
  if (is === 'nearby' || (is === 'table' && !Object.hasOwn(ROW_METHODS, key))) refuseTableMethod(object);
  if (is === 'column' || is === 'table') return rowMethod(`a ${is}`, key);
  // Code asks a number for such things as `isVector3` or `length`, to learn what it was given.
  if (isScalar(object) && !(key in Number.prototype)) return UNDEFINED;
  if (isScalar(object)) return unusable('is a method of a number', 'use arithmetic and the functions of Math');
  if (is === 'closure' && !(key in Function.prototype))
    return object.properties ? find(cx, object.properties, key) : UNDEFINED;
  const isCallable = is === 'closure' || (is === 'method' && !COPIES.test(object.name));
  if (is === 'method' && !isCallable)
    refuse('calls a method of one kind of array on another', 'spread it, as in [...list]');
  if (isCallable && /^(call|apply|bind)$/.test(key)) return method(key);
  return refuse(
    `is no property that a ${isCallable ? 'function' : is} has in compiled code`,
    'pass the value as an argument',
  );
}

/** `receiver` is the `this` of a getter, if that is not the object. */
export function get(cx: Context, object: Value, key: Keys, receiver?: Value): Value {
  if (typeof key !== 'string' && key.is === 'union')
    return cx.dispatch(key.options, (option) => get(cx, object, keyOfOption(cx, option), receiver));
  const options = objectsAmong(cx, object);
  // Whether a scratch slot has been written depends on which lanes read it.
  if (options.length > 1 && options.some(({ value }) => value.is === 'capture' && cx.scratch.written.has(value)))
    return cx.dispatch(options, (single) => get(cx, single, key, receiver));
  const found = options.map(({ value }) => find(cx, value, key));
  if (!found.some(({ is }) => is === 'accessor')) return cx.refine(mapOptions(cx.g, options, (_, k) => found[k]));
  return cx.dispatch(options, (single) => {
    const value = found[options.findIndex((option) => option.value === single)];
    if (value.is !== 'accessor') return value;
    return value.get ? cx.call(value.get, receiver ?? single, [], String(key).split(' ')[0]) : UNDEFINED;
  });
}
