// The operators that take two values.

import type { BinaryOperator, LogicalOperator } from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
import { instanceOf } from '../classes/instances.ts';
import {
  add,
  type Binary,
  bitAnd,
  bitOr,
  bitXor,
  divide,
  multiply,
  shiftLeft,
  shiftRight,
  shiftUnsigned,
  subtract,
} from '../numbers/arithmetic.ts';
import { bool, less, opposite } from '../numbers/comparison.ts';
import { power } from '../numbers/math.ts';
import { remainder } from '../numbers/remainder.ts';
import { fixedKey, keyOf } from '../objects/keys.ts';
import { hasProperty } from '../objects/prototypes.ts';
import { coerce, equality, toBoolean, toNumber } from '../values/conversion.ts';
import { joined, mapPairs, mayBeString } from '../values/strings.ts';
import { isNothing, isPrimitive, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import { unless, without } from './patterns.ts';

type Operator = (cx: Context, a: Value, b: Value) => Value;

function numeric(operation: Binary): Operator {
  return ({ g }, a, b) => operation(g, toNumber(g, a), toNumber(g, b));
}

/** `a + b`. A string that is not constant passes through, and is refused only if the result is used. */
function plus({ g }: Context, a: Value, b: Value): Value {
  if (!mayBeString(a) && !mayBeString(b)) return add(g, toNumber(g, a), toNumber(g, b));
  return mapPairs(g, a, b, (x, y) =>
    mayBeString(x) || mayBeString(y) ? joined(g, x, y) : add(g, coerce(g, x), coerce(g, y)),
  );
}

function ordering(strictly: boolean, swapped: boolean): Operator {
  return ({ g }, left, right) => {
    const [a, b] = swapped ? [right, left] : [left, right];
    if (!mayBeString(a) || !mayBeString(b)) return less(g, toNumber(g, a), toNumber(g, b), strictly);
    return mapPairs(g, a, b, (x, y) =>
      x.is === 'string' && y.is === 'string'
        ? bool(truth(g, strictly ? x.value < y.value : x.value <= y.value))
        : less(g, coerce(g, x), coerce(g, y), strictly),
    );
  };
}

function comparing(loosely: boolean, wanted: boolean): Operator {
  return ({ g, captures }, a, b) => {
    const equal = equality(g, a, b, loosely, captures.same);
    return wanted ? equal : opposite(g, equal);
  };
}

function isIn(cx: Context, key: Value, object: Value): Value {
  return mapPairs(cx.g, key, object, (name, single) => bool(hasProperty(cx, single, fixedKey(keyOf(cx, name)), false)));
}

export const OPERATORS: Readonly<Record<BinaryOperator, Operator>> = {
  '+': plus,
  '-': numeric(subtract),
  '*': numeric(multiply),
  '/': numeric(divide),
  '%': numeric(remainder),
  '**': numeric(power),
  '&': numeric(bitAnd),
  '|': numeric(bitOr),
  '^': numeric(bitXor),
  '<<': numeric(shiftLeft),
  '>>': numeric(shiftRight),
  '>>>': numeric(shiftUnsigned),
  '<': ordering(true, false),
  '<=': ordering(false, false),
  '>': ordering(true, true),
  '>=': ordering(false, true),
  '==': comparing(true, true),
  '!=': comparing(true, false),
  '===': comparing(false, true),
  '!==': comparing(false, false),
  in: isIn,
  instanceof: instanceOf,
};

/** `&&`, `||` or `??`. `right` is evaluated only in the lanes that need it. */
export function logical(cx: Context, operator: LogicalOperator, left: Value, right: () => Value): Value {
  if (operator === '??') return unless(cx, left, isNothing, right);
  const { g } = cx;
  const isAnd = operator === '&&';
  const test = toBoolean(g, left);
  const goesOn = isAnd ? test : opposite(g, test);
  let second: Value | undefined;
  const rest = (): Value => {
    second = right();
    return second;
  };
  const settled = (): Value =>
    left.is === 'boolean'
      ? bool(truth(g, !isAnd))
      : without(cx, left, (single) => (isAnd ? !isPrimitive(single) : isNothing(single)));
  const result = cx.choose(goesOn, rest, settled);
  if (result.is !== 'boolean' || second?.is !== 'boolean' || left.is !== 'boolean') return result;
  // Where `a && b` is true, both are true. Where `a || b` is false, both are false.
  const facts = [second, left].flatMap((part) => part.facts?.[+isAnd] ?? []);
  return { ...result, facts: isAnd ? [[], facts] : [facts, []] };
}
