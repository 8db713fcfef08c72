// The built-in functions that build tools' helpers call, where they lower classes, spread and rest. With these, a
// helper is inlined like any other function, whatever its version and its name.

import { truth } from '../../../compiler/src/index.ts';
import { OBJECT_BUILTINS } from '../builtins/objects.ts';
import { instantiate } from '../classes/instances.ts';
import type { Builtin, CallSite, Context } from '../evaluate/context.ts';
import { bool } from '../numbers/comparison.ts';
import { get } from '../objects/get.ts';
import { fixedKey, keyOf } from '../objects/keys.ts';
import { inherits, ownKeysOf } from '../objects/prototypes.ts';
import { set } from '../objects/set.ts';
import { elementsOf, keysOf } from '../objects/spread.ts';
import { refuse } from '../refusal.ts';
import { optionsOf, whereIs } from '../values/choice.ts';
import { isLocal, isPrimitive, type Single, UNDEFINED, type Value } from '../values/value.ts';
import { weakMapMethods } from './weak-maps.ts';

const ATTRIBUTES = ['writable', 'enumerable', 'configurable'];

function forEachOption(cx: Context, value: Value | undefined, run: (single: Single) => Value): Value {
  return cx.dispatch(optionsOf(cx.g, value ?? UNDEFINED), run);
}

/** The keys of an object whose own properties are all as an assignment would make them. */
function plainKeysOf(cx: Context, object: Single): string[] {
  const isPlain = (now: object): boolean =>
    Object.values(Object.getOwnPropertyDescriptors(now)).every((part) =>
      ATTRIBUTES.every((name) => Reflect.get(part, name)),
    );
  const keys = object.is === 'object' || object.is === 'capture' ? ownKeysOf(cx, object) : [];
  const holds =
    object.is === 'capture'
      ? cx.captures.assume(object, 'plain', isPlain)
      : object.is === 'object' &&
        !object.hidden &&
        !object.readOnly &&
        keys.every((key) => cx.state.get(object, key)?.is !== 'accessor');
  return holds ? keys : refuse('asks for the descriptors of what is no plain object', 'name its parts one by one');
}

function descriptorOf(cx: Context, object: Single, key: string): Value {
  const attributes = ATTRIBUTES.map((name) => [name, bool(truth(cx.g, true))] as const);
  return cx.make([['value', get(cx, object, key)], ...attributes], { is: 'object' });
}

/** Helpers define a property that is already there, as `{ ...a, ...b }` does, and they name functions. */
function defineProperty(cx: Context, given: CallSite): Value {
  const [target = UNDEFINED, name = UNDEFINED, descriptor = UNDEFINED] = given.args;
  const key = fixedKey(keyOf(cx, name));
  // Compiled code cannot read a function's name.
  if (target.is === 'closure' && key === 'name') return target;
  const isSet = (attribute: string): boolean => {
    const value = get(cx, descriptor, attribute);
    return value.is === 'boolean' && value.node === truth(cx.g, true);
  };
  const old = target.is === 'object' && !target.hidden?.has(key) ? cx.state.get(target, key) : undefined;
  if (!old || old.is === 'accessor' || !ATTRIBUTES.every(isSet))
    return OBJECT_BUILTINS['Object.defineProperty'](cx, given);
  set(cx, target, key, get(cx, descriptor, 'value'));
  return target;
}

function table(): Map<object, Builtin> {
  const entries: [object, Builtin][] = [
    [
      Object,
      (cx, { args }) =>
        forEachOption(cx, args[0], (value) =>
          isPrimitive(value) ? refuse('wraps a primitive in an object', 'pass an object') : value,
        ),
    ],
    [Object.defineProperty, defineProperty],
    [
      Object.defineProperties,
      (cx, { args: [target = UNDEFINED, descriptors = UNDEFINED], ...site }) => {
        for (const key of keysOf(cx, descriptors))
          defineProperty(cx, { ...site, args: [target, { is: 'string', value: key }, get(cx, descriptors, key)] });
        return target;
      },
    ],
    [
      Object.getOwnPropertySymbols,
      (cx, { args }) => {
        const hasNone = (now: object): boolean => Object.getOwnPropertySymbols(now).length === 0;
        for (const { value } of optionsOf(cx.g, args[0] ?? UNDEFINED))
          if (value.is === 'capture' && !cx.captures.assume(value, 'no symbols', hasNone))
            refuse('copies an object that has symbols among its keys', 'name its parts one by one');
        return cx.makeArray([]);
      },
    ],
    [
      Object.getOwnPropertyDescriptors,
      (cx, { args }) =>
        forEachOption(cx, args[0], (object) => {
          const descriptors = plainKeysOf(cx, object).map((key) => [key, descriptorOf(cx, object, key)] as const);
          return cx.make(descriptors, { is: 'object' });
        }),
    ],
    [
      Object.prototype.propertyIsEnumerable,
      (cx, { self, args: [key = UNDEFINED] }) =>
        forEachOption(cx, self, (object) => bool(truth(cx.g, keysOf(cx, object).includes(fixedKey(keyOf(cx, key)))))),
    ],
    [
      Object.prototype.isPrototypeOf,
      (cx, { self, args: [object = UNDEFINED] }) =>
        forEachOption(cx, self, (prototype) => {
          const test = (value: Single): boolean =>
            isPrimitive(value) || isLocal(value) || value.is === 'capture'
              ? inherits(cx, value, prototype)
              : refuse('asks for the class of a function or a table', 'use typeof');
          return bool(whereIs(cx.g, object, test));
        }),
    ],
    [
      Reflect.construct,
      (cx, { args: [types, list = UNDEFINED, targets = types], ...site }) =>
        forEachOption(cx, types, (type) =>
          forEachOption(cx, targets, (target) =>
            instantiate(cx, type, { ...site, args: elementsOf(cx, list) }, target),
          ),
        ),
    ],
    [
      Reflect.get,
      (cx, { args: [object = UNDEFINED, key = UNDEFINED, receiver] }) => get(cx, object, keyOf(cx, key), receiver),
    ],
  ];
  return new Map([...entries, ...weakMapMethods()]);
}

let builtins: Map<object, Builtin> | undefined;

export function reflectionBuiltin(fn: object): Builtin | undefined {
  builtins ??= table();
  return builtins.get(fn);
}
