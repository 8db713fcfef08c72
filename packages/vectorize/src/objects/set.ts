// Writing a property or an element.

import { not } from '../../../compiler/src/index.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { equal } from '../numbers/comparison.ts';
import { constant, type Num } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { checkIndex } from '../tables/lookups.ts';
import { chooseValue } from '../values/choice.ts';
import { HOLE, isLocal, type LocalObject, type Single, UNDEFINED, type Value } from '../values/value.ts';
import { stored } from './arrays.ts';
import { candidates, lengthOf, objectsAmong } from './get.ts';
import { type Key, refuseIndex } from './keys.ts';

function setAt(cx: Context, array: LocalObject, index: Num, value: Value): void {
  const { g } = cx;
  if (array.is !== 'array') refuseIndex();
  const length = constant(lengthOf(cx, array));
  const remedy = 'make the array at its full length';
  if (length.constant === 0) refuse('fills an empty array by an index that is known only at run time', remedy);
  const makeError = (row: number, bad: number): Error =>
    new RangeError(`vectorize: row ${row} writes at index ${bad} of an array of ${length.constant}; ${remedy}`);
  if (array.type === undefined)
    cx.faults.raise(cx.state, not(g, checkIndex(cx, index, length).isGood), makeError, index);
  for (const k of candidates(cx, array, index)) {
    const old = cx.state.get(array, String(k)) as Value;
    cx.state.set(
      array,
      String(k),
      chooseValue(g, equal(g, index, constant(k)).node, stored(cx, array.type, value), old),
    );
  }
}

function setOfLocal(cx: Context, local: LocalObject, key: string, value: Value): void {
  const isThere = cx.state.get(local, key) !== undefined;
  if (local.sealed && !isThere) refuse('writes a field that was not declared', 'add it to the fields');
  if (key === '__proto__' || (local.is === 'array' && !/^(0|[1-9]\d*)$/.test(key)))
    refuse('changes what kind of thing an array or object is', 'set only its elements');
  if (local.is === 'array' && (!isThere || (cx.state.get(local, 'length') as Num).constant === undefined)) {
    if (local.type !== undefined) return;
    if (Number(key) >= MAX_ELEMENTS)
      refuse(`makes an array of more than ${MAX_ELEMENTS} elements`, 'keep to short arrays');
    for (let k = lengthOf(cx, local); k <= Number(key); k++) {
      cx.state.set(local, String(k), HOLE);
      cx.state.set(local, 'length', constant(k + 1));
    }
  }
  cx.state.set(local, key, stored(cx, local.type, value));
}

function setOfSingle(cx: Context, object: Single, key: Key, value: Value): void {
  if (object.is === 'capture')
    refuse('writes to an object from outside the body', 'declare it inside the body, where it costs nothing');
  if (!isLocal(object) || object.frozen === 'read-only') refuse('writes to what is read-only', 'copy it first');
  if (object.frozen) refuse('writes to an object that two names carry between iterations of a loop', 'copy it first');
  if (typeof key === 'string') setOfLocal(cx, object, key, value);
  else setAt(cx, object, key, value);
}

export function set(cx: Context, object: Value, key: Key, value: Value): void {
  cx.dispatch(objectsAmong(cx, object), (single) => {
    setOfSingle(cx, single, key, value);
    return UNDEFINED;
  });
}
