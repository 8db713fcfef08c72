// Reading all the parts of an array or an object, as spread syntax does.

import type { Expression, SpreadElement } from 'acorn';
import type { Context } from '../evaluate/context.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { refuse } from '../refusal.ts';
import { optionsOf } from '../values/choice.ts';
import type { Option, Value } from '../values/value.ts';
import { get, lengthOf } from './get.ts';

export function elementsOf(cx: Context, list: Value): Value[] {
  const length = lengthOf(cx, list);
  if (length > MAX_ELEMENTS) refuse(`copies more than ${MAX_ELEMENTS} elements`, 'loop over them instead');
  return Array.from({ length }, (_, k) => get(cx, list, String(k)));
}

/** The properties that spreading an object copies. */
export function entriesOf(cx: Context, object: Value): [string, Value][] {
  const keysOf = ({ value }: Option): string[] => {
    if (value.is === 'object') return [...cx.state.slotsOf(value).keys()];
    if (value.is === 'capture')
      return JSON.parse(cx.captures.assume(value, 'keys', (now: object) => JSON.stringify(Object.keys(now))));
    return value.is === 'nothing' ? [] : refuse('spreads what is no plain object', 'name its parts one by one');
  };
  const [keys, ...others] = optionsOf(cx.g, object).map(keysOf);
  if (others.some((other) => String(other) !== String(keys)))
    refuse('spreads objects of different shapes', 'give them the same properties');
  return keys.map((key) => [key, get(cx, object, key)]);
}

export function listOf(cx: Context, nodes: readonly (Expression | SpreadElement)[]): Value[] {
  return nodes.flatMap((node) =>
    node.type === 'SpreadElement'
      ? cx.at(node, () => elementsOf(cx, cx.evaluate(node.argument)))
      : [cx.evaluateLazily(node)],
  );
}
