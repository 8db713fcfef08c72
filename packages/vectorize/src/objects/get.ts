// Reading a property or an element.

import type { Context } from '../evaluate/context.ts';
import { MAX_CHOICES } from '../limits.ts';
import { equal } from '../numbers/comparison.ts';
import { constant, type Num } from '../numbers/number.ts';
import { integers, liesIn } from '../numbers/range.ts';
import { refuse } from '../refusal.ts';
import { lookUpCapture, lookUpRow } from '../tables/lookups.ts';
import { chooseValue, mapOptions, optionsOf, whereIs } from '../values/choice.ts';
import {
  HOLE,
  isLocal,
  isNothing,
  type LocalObject,
  type Method,
  type Option,
  type Single,
  UNDEFINED,
  type Value,
} from '../values/value.ts';
import { isList, mayBeHole } from './arrays.ts';
import { type Key, refuseIndex } from './keys.ts';

/** An outer array this short is quicker to choose from than to look up. */
const FEW = 4;

/** The methods that make an array of the kind that they belong to, whatever they are called on. */
export const COPIES: RegExp = /^(concat|map|slice)$/;

const methods = /* @__PURE__ */ new Map<string, Method>();

function method(name: string): Method {
  if (!methods.has(name)) methods.set(name, { is: 'method', name });
  return methods.get(name) as Method;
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

/** The options that have properties. In a lane that has another, the call throws. */
export function objectsAmong(cx: Context, value: Value): readonly Option[] {
  const options = optionsOf(cx.g, value).filter((option) => option.value.is !== 'nothing');
  if (options.length === 0)
    refuse(
      'uses a property of undefined or null',
      'check the names, and declare each field and uniform that the body reads',
    );
  const makeError = (row: number): Error => new TypeError(`vectorize: row ${row} uses a property of undefined or null`);
  if (value.is === 'union') cx.faults.raise(cx.state, whereIs(cx.g, value, isNothing), makeError);
  return options;
}

/** The indices of an array that `index` can be. */
export function candidates(cx: Context, list: Value, { range }: Num): number[] {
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
  const found = list.is === 'capture' && !((length.constant as number) <= FEW) && cx.captures.columnOf(list);
  if (found) return lookUpCapture(cx, found, index, length);
  const indices = candidates(cx, list, index);
  const isInside = liesIn(index.range, integers(0, lengthOf(cx, list) - 1));
  const last = isInside ? get(cx, list, String(indices.pop())) : UNDEFINED;
  return indices.reduceRight<Value>(
    (rest, k) => chooseValue(cx.g, equal(cx.g, index, constant(k)).node, get(cx, list, String(k)), rest),
    last,
  );
}

function getOfLocal(cx: Context, local: LocalObject, key: string): Value {
  const value = cx.state.get(local, key);
  if (value && mayBeHole(value))
    return mapOptions(cx.g, optionsOf(cx.g, value), (single) => (single === HOLE ? UNDEFINED : single));
  if (value) return value;
  const prototype =
    local.is === 'object' ? Object.prototype : local.type === undefined ? Array.prototype : Uint8Array.prototype;
  if (!(key in prototype)) return UNDEFINED;
  const isMethod = local.is === 'array' && !/^(constructor|buffer|byte|BYTES|__)/.test(key);
  return isMethod ? method(key) : refuse('is inherited', 'use only the properties that the object was made with');
}

function getOfSingle(cx: Context, object: Single, key: Key): Value {
  const { is } = object;
  if (is === 'column' && (typeof key !== 'string' || String(Number(key)) === key)) {
    return lookUpRow(cx, object, typeof key === 'string' ? constant(Number(key)) : key);
  }
  if (typeof key !== 'string') return getAt(cx, object, key);
  if (isLocal(object)) return getOfLocal(cx, object, key);
  if (is === 'capture') return cx.captures.property(object, key);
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
