// Writing a property or an element.

import type { Context } from '../evaluate/context.ts';
import { MAX_ARRAY_LENGTH, MAX_CHOICES, MAX_ELEMENTS } from '../limits.ts';
import { add } from '../numbers/arithmetic.ts';
import { equal } from '../numbers/comparison.ts';
import { constant, type Num } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { checkFilled, setInCapture } from '../scratch/properties.ts';
import { sharedState } from '../scratch/refusals.ts';
import { noteWrite } from '../tables/lost-writes.ts';
import { storeInColumn } from '../tables/stores.ts';
import { chooseValue } from '../values/choice.ts';
import {
  type Accessor,
  type Capture,
  HOLE,
  isLocal,
  type LocalObject,
  type Single,
  UNDEFINED,
  type Value,
} from '../values/value.ts';
import { checkStore, isList, stored } from './arrays.ts';
import { wholeConstant } from './construct.ts';
import { candidates, capacityOf, lengthOf, objectsAmong, refuseGrowth } from './get.ts';
import { isIndex, type Key, type Keys, keyOfOption, refuseIndex } from './keys.ts';
import { moveIfLong } from './long-arrays.ts';
import { propertiesOf } from './prototypes.ts';

/** Stores `value` at a run-time `index`, which is one of `indices`. */
function setAmong(cx: Context, array: LocalObject, indices: readonly number[], index: Num, value: Value): void {
  for (const k of indices) {
    const old = cx.state.get(array, String(k)) ?? UNDEFINED;
    cx.state.set(array, String(k), chooseValue(cx.g, equal(cx.g, index, constant(k)).node, value, old));
  }
}

/** Adds an element to an array that is longer in some lanes than in others. */
function append(cx: Context, array: LocalObject, length: Num, value: Value): void {
  const { low, high } = length.range;
  if (high < MAX_ARRAY_LENGTH)
    moveIfLong(cx, array, high + 1, length.constant === undefined ? MAX_CHOICES : MAX_ELEMENTS);
  if (high >= MAX_CHOICES) refuseGrowth();
  setAmong(
    cx,
    array,
    Array.from({ length: high - low + 1 }, (_, k) => low + k),
    length,
    value,
  );
  cx.state.set(array, 'length', add(cx.g, length, constant(1)));
}

function setAt(cx: Context, array: LocalObject, index: Num, value: Value): void {
  if (array.is !== 'array') refuseIndex();
  const length = cx.state.get(array, 'length') as Num;
  if ((index.origin ?? index) === (length.origin ?? length)) {
    append(cx, array, length, value);
    return;
  }
  // A typed array ignores a store outside it.
  if (array.type === undefined) checkStore(cx, index, length);
  setAmong(cx, array, candidates(cx, array, index), index, stored(cx, array.type, value));
}

function setAtOfCapture(cx: Context, array: Capture, index: Num, value: Value): void {
  if (!isList(array)) refuseIndex();
  checkFilled(cx, array, index);
  if (Array.isArray(array.value)) checkStore(cx, index, constant(lengthOf(cx, array)));
  for (const k of candidates(cx, array, index))
    cx.branch(equal(cx.g, index, constant(k)), () => setInCapture(cx, array, String(k), value));
}

function resize(cx: Context, array: LocalObject, length: number): void {
  moveIfLong(cx, array, length, MAX_ELEMENTS);
  if (length < 0 || length > MAX_ELEMENTS)
    refuse(`makes an array of ${length} elements, and ${MAX_ELEMENTS} are allowed`, 'keep to short arrays');
  const old = length === 0 ? capacityOf(cx, array) : lengthOf(cx, array);
  for (let k = Math.min(old, length); k < Math.max(old, length); k++)
    cx.state.set(array, String(k), k < length ? HOLE : UNDEFINED);
  cx.state.set(array, 'length', constant(length));
}

function setOfLocal(cx: Context, local: LocalObject, key: string, value: Value): void {
  const isElement = local.is === 'array' && isIndex(key);
  const isLength = local.is === 'array' && key === 'length';
  const isThere = isElement
    ? Number(key) < (cx.state.get(local, 'length') as Num).range.low
    : cx.state.get(local, key) !== undefined;
  if (local.sealed && !isThere) refuse('writes a field that was not declared', 'add it to the fields');
  if (
    key === '__proto__' ||
    (isLength && local.type !== undefined) ||
    (local.is === 'array' && !isElement && !isLength && !local.prototype)
  )
    refuse('changes what kind of thing an array or object is', 'set only its elements');
  if (isElement && !isThere && local.type !== undefined) return;
  if (isElement && !isThere) resize(cx, local, Number(key) + 1);
  if (isLength) resize(cx, local, wholeConstant(value));
  else cx.state.set(local, key, isElement ? stored(cx, local.type, value) : value);
}

/** The accessor that an assignment to a property would run. */
function setterOf(cx: Context, object: Single | undefined, key: string): Accessor | undefined {
  const found = cx.privateNames.get(key)?.shared ?? (object && isLocal(object) ? cx.state.get(object, key) : undefined);
  if (found) return found.is === 'accessor' ? found : undefined;
  if (object?.is === 'capture')
    return ArrayBuffer.isView(object.value) && isIndex(key) ? undefined : cx.captures.accessor(object, key, 'set');
  return object && isLocal(object) ? setterOf(cx, object.prototype, key) : undefined;
}

function setOfSingle(cx: Context, object: Single, key: Key, value: Value): void {
  if (isLocal(object) && object.storage) {
    object.storage.set(object, key, value);
    return;
  }
  if (object.is === 'column' && object.writes) {
    storeInColumn(cx, object, key, value);
    return;
  }
  if (object.is === 'capture') {
    if (typeof key === 'string') setInCapture(cx, object, key, value);
    else setAtOfCapture(cx, object, key, value);
    return;
  }
  if (object.is === 'column')
    refuse('writes to a column that is read-only', `declare ${object.name} as writable(column(…))`);
  if (!isLocal(object) || object.frozen === 'read-only' || object.readOnly?.has(key as string))
    refuse('writes to what is read-only', 'copy it first');
  if (object.table) throw sharedState('an element of an array', 'object');
  if (object.frozen) refuse('writes to an object that two names carry between iterations of a loop', 'copy it first');
  if (typeof key === 'string') setOfLocal(cx, object, key, value);
  else setAt(cx, object, key, value);
  noteWrite(cx, object, typeof key === 'string' ? key : undefined);
}

/** `receiver` is the object that is written, or the `this` of a setter, if that is not `object`. */
export function set(cx: Context, object: Value, key: Keys, value: Value, receiver?: Value): void {
  const store = (single: Single, key: Key): void => {
    const accessor = typeof key === 'string' ? setterOf(cx, propertiesOf(single), key) : undefined;
    if (accessor)
      cx.call(
        accessor.set ?? refuse('writes to what is read-only', 'copy it first'),
        receiver ?? single,
        [value],
        String(key).split(' ')[0],
      );
    else if (receiver) refuse('assigns through super to what has no setter', 'assign through this');
    else setOfSingle(cx, propertiesOf(single), key, value);
  };
  cx.dispatch(typeof key !== 'string' && key.is === 'union' ? key.options : objectsAmong(cx, object), (single) => {
    if (typeof key === 'string' || key.is === 'number') store(single, key);
    else set(cx, object, keyOfOption(cx, single), value, receiver);
    return UNDEFINED;
  });
}
