// JavaScript's conversions between kinds of value, and its equality.
import { and, constantOf, type Graph, type Node, not, or, truth } from '../../../compiler/src/index.ts';
import { Op } from '../../../core/src/internal.ts';
import { type Bool, bool, equal, isTruthy } from '../numbers/comparison.ts';
import { constant, type Num } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { chooseValue, mapOptions, optionsOf } from './choice.ts';
import { type Capture, isLocal, isPrimitive, type Single, usable, type Value } from './value.ts';

export function toBoolean(g: Graph, value: Value): Bool {
  if (value.is === 'boolean') return value;
  if (value.is === 'number') return bool(isTruthy(g, value));
  if (value.is === 'string') return bool(truth(g, value.value !== ''));
  if (value.is !== 'union') return bool(truth(g, usable(value).is !== 'nothing'));
  return bool(
    value.options.reduce(
      (any, option) => or(g, any, and(g, option.when, toBoolean(g, option.value).node)),
      truth(g, false),
    ),
  );
}

/** Converts to a number, as a store to a typed array does. */
export function coerce(g: Graph, value: Value): Num {
  if (value.is === 'number') return value;
  if (value.is === 'boolean') return chooseValue(g, value.node, constant(1), constant(0)) as Num;
  if (value.is === 'nothing' || value.is === 'string') return constant(Number(value.value));
  if (value.is === 'union') return mapOptions(g, value.options, (single) => coerce(g, single)) as Num;
  usable(value);
  return refuse('uses an object, an array or a function as a number', 'use its numbers one by one');
}

/**
 * Like `coerce`, but a value that is `undefined` in every row is surely a mistake, so it is refused and not made NaN.
 */
export function toNumber(g: Graph, value: Value): Num {
  if (value.is === 'nothing' && value.value === undefined) {
    refuse('uses undefined as a number', 'check the names, and declare each field and uniform that the body reads');
  }
  return coerce(g, value);
}

export function typeOf(single: Single): string {
  if (single.is === 'number' || single.is === 'boolean' || single.is === 'string') return single.is;
  if (single.is === 'nothing' || single.is === 'capture') return typeof single.value;
  return single.is === 'closure' || single.is === 'method' || (single.is === 'object' && single.definition)
    ? 'function'
    : 'object';
}

/** Tells whether two values from outside are one object. */
export type SameCapture = (a: Capture, b: Capture) => boolean;

function areEqual(g: Graph, a: Single, b: Single, loosely: boolean, sameCapture: SameCapture): Node {
  if (a.is === 'nothing' || b.is === 'nothing') {
    return truth(g, a.is === 'nothing' && b.is === 'nothing' && (loosely || a.value === b.value));
  }
  if (a.is === 'boolean' && b.is === 'boolean') {
    const [x, y] = constantOf(a.node) === undefined ? [a.node, b.node] : [b.node, a.node];
    const known = constantOf(y);
    return known === undefined ? not(g, g.apply(Op.Xor, x, y)) : known ? x : not(g, x);
  }
  if (a.is === 'string' && b.is === 'string') return truth(g, a.value === b.value);
  if (isPrimitive(a) || isPrimitive(b))
    return loosely || a.is === b.is ? equal(g, coerce(g, a), coerce(g, b)).node : truth(g, false);
  if (a === b) return truth(g, true);
  if (isLocal(a) && isLocal(b) && a.storage?.isSame && a.storage === b.storage) return a.storage.isSame(a, b);
  if (a.is === 'capture' && b.is === 'capture') return truth(g, sameCapture(a, b));
  const isKnown = (x: Single): boolean => (isLocal(x) ? x.frozen !== 'aliased' : x.is === 'closure');
  if (isKnown(a) || isKnown(b)) return truth(g, false);
  return refuse('compares objects that cannot be told apart when compiling', 'compare numbers, such as their indices');
}

/** `a === b`, or `a == b`. */
export function equality(g: Graph, a: Value, b: Value, loosely: boolean, sameCapture: SameCapture): Bool {
  let any = truth(g, false);
  for (const x of optionsOf(g, a)) {
    for (const y of optionsOf(g, b)) {
      any = or(g, any, and(g, and(g, x.when, y.when), areEqual(g, x.value, y.value, loosely, sameCapture)));
    }
  }
  return bool(any);
}
