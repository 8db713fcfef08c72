// Reading all the parts of an array or an object, as spread syntax does.

import type { Expression, SpreadElement } from 'acorn';
import type { Context } from '../evaluate/context.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { isNative, pathOf, sourceOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { mapOptions, optionsOf } from '../values/choice.ts';
import { type Capture, isNothing, isPrimitive, isScalar, type Single, string, type Value } from '../values/value.ts';
import { hasHoles, isList } from './arrays.ts';
import { get, lengthOf } from './get.ts';
import { ownKeysOf, prototypeOf } from './prototypes.ts';

export function elementsOf(cx: Context, list: Value): Value[] {
  const length = lengthOf(cx, list);
  if (length > MAX_ELEMENTS) refuse(`copies more than ${MAX_ELEMENTS} elements`, 'loop over them instead');
  return Array.from({ length }, (_, k) => get(cx, list, String(k)));
}

function keysOfSingle(cx: Context, value: Single): string[] {
  if (value.is === 'object' || value.is === 'capture') return ownKeysOf(cx, value);
  if (value.is === 'array' && !value.prototype && !hasHoles(cx, value))
    return elementsOf(cx, value).map((_, k) => String(k));
  return isScalar(value) || isNothing(value)
    ? []
    : refuse('spreads what is no plain object', 'name its parts one by one');
}

/** The keys that `Object.keys` gives, which must be the same in all lanes. */
export function keysOf(cx: Context, object: Value): string[] {
  const [keys, ...others] = optionsOf(cx.g, object).map(({ value }) => keysOfSingle(cx, value));
  if (others.some((other) => String(other) !== String(keys)))
    refuse('spreads objects of different shapes', 'give them the same properties');
  return keys;
}

/** The keys that `for…in` gives, which include inherited ones. */
export function enumeratedKeysOf(cx: Context, object: Value): string[] {
  if (isPrimitive(object)) return keysOf(cx, object);
  const inherited = mapOptions(cx.g, optionsOf(cx.g, object), (single) => prototypeOf(cx, single));
  return [...new Set([...keysOf(cx, object), ...enumeratedKeysOf(cx, inherited)])];
}

/** The properties that spreading an object copies. */
export function entriesOf(cx: Context, object: Value): [string, Value][] {
  return keysOf(cx, object).map((key) => [key, get(cx, object, key)]);
}

/** The function that makes an object's iterator, where that is written in an outer class or object. */
function generatorOf(cx: Context, object: Single | undefined): Capture | undefined {
  if (object?.is === 'object') return generatorOf(cx, object.prototype);
  if (object?.is !== 'capture' || isList(object)) return undefined;
  const fn = cx.captures.read(object, 'Symbol.iterator', (now: Iterable<unknown>) => now[Symbol.iterator]);
  return fn.is === 'capture' && !isNative(fn.value) ? fn : undefined;
}

/**
 * An array of what iterating a value gives. Besides arrays, that covers strings, and objects whose iterator only yields
 * their own properties, as three.js's vectors do.
 */
export function iterated(cx: Context, items: Value): Value {
  if (items.is === 'string') return cx.makeArray([...items.value].map(string));
  const generator = items.is === 'object' || items.is === 'capture' ? generatorOf(cx, items) : undefined;
  const body = generator && sourceOf(generator.value).node.body;
  if (body?.type !== 'BlockStatement') return items;
  const keys = body.body.map((statement) => {
    const step = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    const yields = step?.type === 'SequenceExpression' ? step.expressions : [step];
    return yields.map(
      (each) =>
        each?.type === 'YieldExpression' &&
        !each.delegate &&
        each.argument &&
        /^this\.([\w$]+)$/.exec(pathOf(each.argument) ?? '')?.[1],
    );
  });
  return keys.flat().every(Boolean) ? cx.makeArray(keys.flat().map((key) => get(cx, items, key as string))) : items;
}

export function listOf(cx: Context, nodes: readonly (Expression | SpreadElement)[]): Value[] {
  return nodes.flatMap((node) =>
    node.type === 'SpreadElement'
      ? cx.at(node, () => elementsOf(cx, iterated(cx, cx.evaluate(node.argument))))
      : [cx.evaluateLazily(node)],
  );
}
