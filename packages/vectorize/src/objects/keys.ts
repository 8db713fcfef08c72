// The keys of properties and the indices of arrays.

import type { Context } from '../evaluate/context.ts';
import { constant, type Num } from '../numbers/number.ts';
import { refuse, refusing } from '../refusal.ts';
import { mapOptions, optionsOf } from '../values/choice.ts';
import type { Value } from '../values/value.ts';

/** A name, or an index that is known only at run time. */
export type Key = string | Num;

export const refuseIndex: () => never = refusing(
  'indexes what is no array by a number that is known only at run time',
  'use an array',
);

export function toIndex(cx: Context, value: Value): Num {
  const options = optionsOf(cx.g, value);
  if (value.is === 'nothing' || options.some(({ value: { is } }) => is !== 'number' && is !== 'nothing')) {
    refuse('is no number', 'index arrays by numbers, and write the names of properties out');
  }
  // Like `undefined`, NaN is no index.
  return mapOptions(cx.g, options, (single) => (single.is === 'number' ? single : constant(Number.NaN))) as Num;
}

export function keyOf(cx: Context, value: Value): Key {
  const index = toIndex(cx, value);
  return index.constant === undefined ? index : String(index.constant);
}
