// Strings. The compiler knows the text of each, so none reaches the graph: lanes that hold different ones are a union.

import { constantOf, type Graph, truth } from '../../../compiler/src/index.ts';
import { MAX_CHOICES, MAX_STRING } from '../limits.ts';
import { bool } from '../numbers/comparison.ts';
import { constant } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { mapOptions, optionsOf } from './choice.ts';
import { isScalar, NULL, type Single, string, UNDEFINED, unusable, type Value } from './value.ts';

export const NOT_CONSTANT: Value = /* @__PURE__ */ unusable(
  'is a string made from a value that is known only at run time',
  'compare and store the numbers themselves',
);

/** The JavaScript value of a primitive that is known when compiling. It is wrapped, since it may be `undefined`. */
export function primitiveOf(value: Value): { readonly value: unknown } | undefined {
  if (value.is === 'string' || value.is === 'nothing') return value;
  const known = value.is === 'number' ? value.constant : value.is === 'boolean' ? constantOf(value.node) : undefined;
  return known === undefined ? undefined : { value: known };
}

export function fromPrimitive(g: Graph, value: unknown): Value {
  if (typeof value === 'number') return constant(value);
  if (typeof value === 'boolean') return bool(truth(g, value));
  if (typeof value === 'string') return value.length > MAX_STRING ? NOT_CONSTANT : string(value);
  return value === null ? NULL : UNDEFINED;
}

export function mayBeString(value: Value): boolean {
  if (value === NOT_CONSTANT) return true;
  return (
    value.is === 'string' || (value.is === 'union' && value.options.some((option) => option.value.is === 'string'))
  );
}

/** `a + b` where one is a string. A result that is no constant is unusable, so an error's message can still be built. */
export function joined(g: Graph, a: Single, b: Single): Value {
  if ([a, b].some((part) => !isScalar(part) && !primitiveOf(part)))
    refuse('uses an object, an array or a function as a string', 'use its parts one by one');
  const [x, y] = [primitiveOf(a), primitiveOf(b)];
  return x && y ? fromPrimitive(g, `${x.value}${y.value}`) : NOT_CONSTANT;
}

/** In each lane, what `map` gives for the options of `a` and `b` that hold there. */
export function mapPairs(g: Graph, a: Value, b: Value, map: (a: Single, b: Single) => Value): Value {
  if (a === NOT_CONSTANT || b === NOT_CONSTANT) return NOT_CONSTANT;
  const [left, right] = [optionsOf(g, a), optionsOf(g, b)];
  if (left.length * right.length > MAX_CHOICES) return NOT_CONSTANT;
  return mapOptions(g, left, (x) => mapOptions(g, right, (y) => map(x, y)));
}

/** Joins values as a template literal does. */
export function concatenate(g: Graph, parts: readonly Value[]): Value {
  return parts.reduce((text, part) => mapPairs(g, text, part, (a, b) => joined(g, a, b)), string(''));
}
