// Making arrays, as `new Array` and the constructors of typed arrays do.

import { isBigInt, type Type, typeOfArray } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { constant } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { HOLE, type Value } from '../values/value.ts';
import { isList, stored } from './arrays.ts';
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

/** `new Array(…)`, or a typed array. */
export function construct(cx: Context, type: Type | undefined, args: readonly Value[]): Value {
  const isLength =
    args.length === 1 && !isList(args[0]) && (type !== undefined || args[0].is === 'number' || args[0].is === 'union');
  if (type === undefined && !isLength) return cx.makeArray(args);
  if (args.length > 1) refuse('makes a view of a buffer', 'make a short array, as in new Float32Array(3)');
  const length = isLength ? wholeConstant(args[0]) : 0;
  if (length < 0 || length > MAX_ELEMENTS)
    refuse(`makes an array of ${length} elements, and ${MAX_ELEMENTS} are allowed`, 'keep to short arrays');
  const elements =
    isLength || args.length === 0
      ? new Array<Value>(length).fill(type === undefined ? HOLE : constant(0))
      : elementsOf(cx, args[0]);
  return cx.makeArray(
    elements.map((element) => stored(cx, type, element)),
    { type },
  );
}
