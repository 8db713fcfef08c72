// A build for older engines keeps each private field in a WeakMap, and marks the objects that have private methods in
// a WeakSet. An entry is compiled as what it was before: a private field of its key.

import { truth } from '../../../compiler/src/index.ts';
import type { Builtin, CallSite, Context } from '../evaluate/context.ts';
import { bool } from '../numbers/comparison.ts';
import { get } from '../objects/get.ts';
import { hasProperty } from '../objects/prototypes.ts';
import { set } from '../objects/set.ts';
import { refuse } from '../refusal.ts';
import { optionsOf } from '../values/choice.ts';
import { type Capture, isLocal, isPrimitive, type Single, UNDEFINED, type Value } from '../values/value.ts';

interface Field {
  readonly key: string;
  /** Whether an object from outside the body has an entry. */
  isIn(object: Capture): boolean;
}

function fieldOf(cx: Context, collection: Value): Field {
  if (collection.is !== 'capture') return refuse('needs a WeakMap or WeakSet from outside the body', 'use a property');
  const real = cx.captures.fixed(collection.value).value as WeakMap<object, unknown>;
  const key = `#weak \0map ${collection.guard}`;
  const readReal = (object: Capture): Value => cx.captures.read(object, key, (now) => real.get(now));
  if (!cx.privateNames.has(key)) cx.privateNames.set(key, { shared: undefined, readReal });
  return { key, isIn: (object) => cx.captures.assume(object, `has ${key}`, (now) => real.has(now)) };
}

function method(run: (cx: Context, field: Field, object: Single, given: CallSite) => Value): Builtin {
  return (cx, given) => {
    const field = fieldOf(cx, given.self);
    return cx.dispatch(optionsOf(cx.g, given.args[0] ?? UNDEFINED), (object) =>
      object.is === 'capture' || isLocal(object) || isPrimitive(object)
        ? run(cx, field, object, given)
        : refuse('has a key that is no plain object', 'use an object as the key'),
    );
  };
}

const has = /* @__PURE__ */ method((cx, { key, isIn }, object) =>
  bool(isLocal(object) ? hasProperty(cx, object, key, true) : truth(cx.g, object.is === 'capture' && isIn(object))),
);

const read = /* @__PURE__ */ method((cx, { key, isIn }, object) => {
  const isThere = isLocal(object) ? cx.state.get(object, key) : object.is === 'capture' && isIn(object);
  return isThere ? get(cx, object, key) : UNDEFINED;
});

const write = /* @__PURE__ */ method((cx, { key, isIn }, object, { self, args }) => {
  if (!isLocal(object) && !(object.is === 'capture' && isIn(object)))
    refuse('adds an entry that outlives the row', 'add it before the call');
  if (isLocal(object) || (self as Capture).value instanceof WeakMap) set(cx, object, key, args[1] ?? UNDEFINED);
  return self;
});

export function weakMapMethods(): [object, Builtin][] {
  return [
    [WeakMap.prototype.has, has],
    [WeakMap.prototype.get, read],
    [WeakMap.prototype.set, write],
    [WeakSet.prototype.has, has],
    [WeakSet.prototype.add, write],
  ];
}
