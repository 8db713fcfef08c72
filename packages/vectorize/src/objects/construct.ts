// Making arrays, as `new Array` and the constructors of typed arrays do.

import { isBigInt, type Type, typeOfArray } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_ARRAY_LENGTH, MAX_ELEMENTS } from '../limits.ts';
import { constant } from '../numbers/number.ts';
import type { Origin } from '../parse/origin.ts';
import { pathOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { HOLE, type Value } from '../values/value.ts';
import { isList, stored } from './arrays.ts';
import { lengthOf } from './get.ts';
import { refuseLength } from './long-arrays.ts';
import { arrayInMemory } from './memory-arrays.ts';
import { elementsOf } from './spread.ts';

export function wholeConstant(value: Value): number {
  return value.is === 'number' && Number.isInteger(value.constant)
    ? (value.constant as number)
    : refuse('needs a whole number that is known when compiling', 'use a constant');
}

export function elementTypeOf(list: Value): Type | undefined {
  if (list.is === 'array') return list.type;
  if (list.is === 'capture' && Array.isArray(list.value)) return undefined;
  const type = list.is === 'capture' ? typeOfArray(list.value) : -1;
  return type !== -1 && !isBigInt(type)
    ? type
    : refuse('copies what may be several kinds of array', 'spread it, as in [...list]');
}

export function filledArray(cx: Context, length: number, type: Type | undefined, value: Value): Value {
  const elements = new Array<Value>(length).fill(stored(cx, type, value));
  return length > MAX_ELEMENTS ? arrayInMemory(cx, elements, type) : cx.makeArray(elements, { type });
}

/** `new Array(n).fill(x)` makes an array that never has holes, so its elements need no test when they are read. */
export function filledAtOnce(cx: Context, array: Value, args: readonly Value[]): Value | undefined {
  const call = cx.activation.closure.name === false ? undefined : (cx.g.origin as Origin).node;
  const made = call?.type === 'CallExpression' && call.callee.type === 'MemberExpression' && call.callee.object;
  const isNew =
    made && (made.type === 'NewExpression' || made.type === 'CallExpression') && pathOf(made.callee) === 'Array';
  if (!isNew || array.is !== 'array' || array.prototype || args.length !== 1) return undefined;
  return filledArray(cx, lengthOf(cx, array), array.type, args[0]);
}

/** `new Array(…)`, or a typed array. */
export function construct(cx: Context, type: Type | undefined, args: readonly Value[]): Value {
  const isLength =
    args.length === 1 && !isList(args[0]) && (type !== undefined || args[0].is === 'number' || args[0].is === 'union');
  if (type === undefined && !isLength) return cx.makeArray(args);
  if (args.length > 1) refuse('makes a view of a buffer', 'make a short array, as in new Float32Array(3)');
  const length = isLength ? wholeConstant(args[0]) : 0;
  if (length < 0 || length > MAX_ARRAY_LENGTH) refuseLength(length);
  if (isLength) return filledArray(cx, length, type, type === undefined ? HOLE : constant(0));
  const elements = args.length === 0 ? [] : elementsOf(cx, args[0]);
  return cx.makeArray(
    elements.map((element) => stored(cx, type, element)),
    { type },
  );
}
