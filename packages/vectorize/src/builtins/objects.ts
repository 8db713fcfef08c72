// The functions of `Object`, and the methods that every object inherits.

import { constantOf } from '../../../compiler/src/index.ts';
import type { Builtin, CallSite, Context } from '../evaluate/context.ts';
import { bool } from '../numbers/comparison.ts';
import { get, objectsAmong } from '../objects/get.ts';
import { fixedKey, keyOf } from '../objects/keys.ts';
import { hasProperty, propertiesOf, prototypeOf } from '../objects/prototypes.ts';
import { set } from '../objects/set.ts';
import { entriesOf, keysOf } from '../objects/spread.ts';
import { refuse } from '../refusal.ts';
import { mapOptions, optionsOf } from '../values/choice.ts';
import { toBoolean } from '../values/conversion.ts';
import {
  isLocal,
  isPrimitive,
  type LocalObject,
  NULL,
  type Single,
  string,
  UNDEFINED,
  usable,
  type Value,
} from '../values/value.ts';

function localObject(value: Value): LocalObject {
  const object = propertiesOf(usable(value) as Single);
  return isLocal(object)
    ? object
    : refuse('redefines an object that the body did not make', 'assign to its properties');
}

function owns(cx: Context, object: Value = UNDEFINED, key: Value = UNDEFINED): Value {
  const name = fixedKey(keyOf(cx, key));
  return mapOptions(cx.g, objectsAmong(cx, object), (single) => bool(hasProperty(cx, single, name, true)));
}

function defineProperty(cx: Context, target: Value, key: string, descriptor: Value): void {
  const object = localObject(target);
  if (object.is === 'array' || object.sealed || object.frozen || cx.state.get(object, key))
    refuse('redefines a property, or defines one on an array or a row', 'assign to it');
  const part = (name: string): Value => get(cx, descriptor, name);
  const isSet = (name: string): boolean => constantOf(toBoolean(cx.g, part(name)).node) === true;
  const [getter, setter] = [part('get'), part('set')].map((fn) => (fn.is === 'nothing' ? undefined : fn));
  cx.state.set(object, key, getter || setter ? { is: 'accessor', get: getter, set: setter } : part('value'));
  if (!isSet('enumerable')) object.hidden = new Set(object.hidden).add(key);
  // `hidden` holds for all lanes. This slot makes listing the keys a refusal if only some lanes came here.
  cx.state.set(object, `#defined ${key} \0`, UNDEFINED);
  if (!isSet('writable')) object.readOnly = new Set(object.readOnly).add(key);
}

export const OBJECT_BUILTINS: Readonly<Record<string, Builtin>> = {
  hasOwnProperty: (cx: Context, { self, args }: CallSite) => owns(cx, self, args[0]),
  'Object.hasOwn': (cx, { args }) => owns(cx, args[0], args[1]),
  'Object.assign'(cx, { args: [target = UNDEFINED, ...sources] }) {
    for (const source of sources) for (const [key, value] of entriesOf(cx, source)) set(cx, target, key, value);
    return target;
  },
  'Object.keys': (cx, { args: [object = UNDEFINED] }) => cx.makeArray(keysOf(cx, object).map(string)),
  'Object.values': (cx, { args: [object = UNDEFINED] }) =>
    cx.makeArray(entriesOf(cx, object).map(([, value]) => value)),
  'Object.entries': (cx, { args: [object = UNDEFINED] }) =>
    cx.makeArray(entriesOf(cx, object).map(([key, value]) => cx.makeArray([string(key), value]))),
  'Object.freeze'(cx, { args: [value = UNDEFINED] }) {
    // It counts as frozen for all lanes from here on, which can only refuse more.
    for (const option of optionsOf(cx.g, value))
      if (!isPrimitive(option.value)) localObject(option.value).frozen ??= 'read-only';
    return value;
  },
  'Object.create'(cx, { args: [prototype = UNDEFINED, ...rest] }) {
    if (rest.length > 0 || (prototype !== NULL && prototype.is !== 'capture' && prototype.is !== 'object'))
      refuse('needs one prototype and no descriptors', 'pass one object, and then assign the properties');
    return cx.make([], { is: 'object', prototype: prototype as Single });
  },
  'Object.getPrototypeOf': (cx, { args: [object = UNDEFINED] }) =>
    mapOptions(cx.g, objectsAmong(cx, object), (single) => prototypeOf(cx, single)),
  'Object.defineProperty'(cx, { args: [target = UNDEFINED, key = UNDEFINED, descriptor = UNDEFINED] }) {
    defineProperty(cx, target, fixedKey(keyOf(cx, key)), descriptor);
    return target;
  },
  'Object.defineProperties'(cx, { args: [target = UNDEFINED, descriptors = UNDEFINED] }) {
    for (const [key, descriptor] of entriesOf(cx, descriptors)) defineProperty(cx, target, key, descriptor);
    return target;
  },
  'Error.captureStackTrace': () => UNDEFINED,
};
