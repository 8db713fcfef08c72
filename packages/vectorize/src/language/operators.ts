// The operators that take two values.
import type { AnyNode, BinaryExpression, BinaryOperator, Expression, LogicalOperator } from 'acorn';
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
import { truth } from '../numbers/logic.ts';
import { power } from '../numbers/math.ts';
import { remainder } from '../numbers/remainder.ts';
import { stringOf } from '../source/parse.ts';
import { refuse } from '../source/refusal.ts';
import { whereIs } from '../values/choice.ts';
import { equality, toBoolean, toNumber, typeOf } from '../values/conversion.ts';
import { isNothing, isScalar, type Value } from '../values/value.ts';
import { toolIn } from './chains.ts';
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
  return ({ g, outside }, a, b) => {
    const equal = equality(g, a, b, loosely, outside.same);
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

/** Babel writes `_typeof(x)`. */
function operandOfTypeof(cx: Context, node: AnyNode): Expression | undefined {
  if (node.type === 'UnaryExpression') return node.operator === 'typeof' ? node.argument : undefined;
  const isHelper = node.type === 'CallExpression' && toolIn(cx, node) === '_typeof';
  return isHelper ? (node.arguments[0] as Expression) : undefined;
}

/** `typeof x === 'number'` and its kin, the one place where a string may stand. Minifiers write `typeof x > 'u'`. */
export function testOfType(cx: Context, { operator, left, right }: BinaryExpression): Value | undefined {
  const [asked, answer] = stringOf(left) === undefined ? [left, right] : [right, left];
  const text = stringOf(answer);
  const operand = text && operandOfTypeof(cx, asked);
  const isShort = text === 'u' && answer === right && (operator === '<' || operator === '>');
  if (!operand || !(isShort || /^[=!]=/.test(operator))) return undefined;
  const [name, wanted] = isShort ? ['undefined', operator === '>'] : [text, operator[0] === '='];
  return bool(whereIs(cx.g, cx.evaluate(operand), (single) => (typeOf(single) === name) === wanted));
}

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
