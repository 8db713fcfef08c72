// The operators that take two values.

import type { BinaryOperator, LogicalOperator } from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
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
import { refuse } from '../refusal.ts';
import { equality, toBoolean, toNumber } from '../values/conversion.ts';
import { isNothing, isScalar, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import { unless, without } from './patterns.ts';

type Operator = (cx: Context, a: Value, b: Value) => Value;

function numeric(operation: Binary): Operator {
  return ({ g }, a, b) => operation(g, toNumber(g, a), toNumber(g, b));
}

function ordering(strictly: boolean, swapped: boolean): Operator {
  return ({ g }, a, b) => less(g, toNumber(g, swapped ? b : a), toNumber(g, swapped ? a : b), strictly);
}

function comparing(loosely: boolean, wanted: boolean): Operator {
  return ({ g, captures }, a, b) => {
    const equal = equality(g, a, b, loosely, captures.same);
    return wanted ? equal : opposite(g, equal);
  };
}

const unsupported: Operator = () =>
  refuse('asks what kind of object something is', 'compare a property with undefined');

export const OPERATORS: Readonly<Record<BinaryOperator, Operator>> = {
  '+': numeric(add),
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
  in: unsupported,
  instanceof: unsupported,
};

/** `right` is worked out only in the lanes that need it. */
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
      : without(cx, left, (single) => (isAnd ? !isScalar(single) && !isNothing(single) : isNothing(single)));
  const result = cx.choose(goesOn, rest, settled);
  if (result.is !== 'boolean' || second?.is !== 'boolean' || left.is !== 'boolean') return result;
  // Where `a && b` holds, both do; where `a || b` does not, neither does.
  const facts = [second, left].flatMap((part) => part.facts?.[+isAnd] ?? []);
  return { ...result, facts: isAnd ? [[], facts] : [facts, []] };
}
