// The keys of properties and the indices of arrays.

import type { Context } from '../evaluate/context.ts';
import { constant, type Num } from '../numbers/number.ts';
import { refuse, refusing } from '../refusal.ts';
import { mapOptions, optionsOf } from '../values/choice.ts';
import { mayBeString } from '../values/strings.ts';
import type { ClassDefinition, LaneUnion, Single, Value } from '../values/value.ts';

/** A name, or an index that is known only at run time. */
export type Key = string | Num;

/** A key, or strings that differ from lane to lane. */
export type Keys = Key | LaneUnion;

export const refuseIndex: () => never = refusing(
  'indexes what is no array by a number that is known only at run time',
  'use an array',
);

export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

/** The key of a private member. No string that a program would use has this form. */
export function privateKey(name: string, { id }: ClassDefinition): string {
  return `#${name} \0${id}`;
}

export function isPrivateKey(key: string): boolean {
  return key[0] === '#' && key.includes('\0');
}

export function toIndex(cx: Context, value: Value): Num {
  const options = optionsOf(cx.g, value);
  if (value.is === 'nothing' || options.some(({ value: { is } }) => is !== 'number' && is !== 'nothing'))
    refuse('is no number or string', 'index arrays by numbers, and objects by strings');
  // Like `undefined`, NaN is no index.
  return mapOptions(cx.g, options, (single) => (single.is === 'number' ? single : constant(Number.NaN))) as Num;
}

export function keyOf(cx: Context, value: Value): Keys {
  if (value.is === 'string') return value.value;
  if (value.is === 'union' && mayBeString(value)) return value;
  const index = toIndex(cx, value);
  return index.constant === undefined ? index : String(index.constant);
}

/** The key that one option of a `LaneUnion` of keys stands for. */
export function keyOfOption(cx: Context, option: Single): Keys {
  return option.is === 'nothing' ? String(option.value) : keyOf(cx, option);
}

export function fixedKey(key: Keys): string {
  return typeof key === 'string' ? key : refuse('needs a key that is known when compiling', 'use a constant');
}
