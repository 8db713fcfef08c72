// Tests of `typeof`, in the spellings of Babel and of minifiers too.

import type { AnyNode, BinaryExpression, Expression } from 'acorn';
import type { Context } from '../evaluate/context.ts';
import { bool } from '../numbers/comparison.ts';
import { stringOf } from '../parse/parse.ts';
import { whereIs } from '../values/choice.ts';
import { typeOf } from '../values/conversion.ts';
import type { Value } from '../values/value.ts';
import { toolIn } from './helpers.ts';

/** Babel writes `_typeof(x)`. */
function operandOfTypeof(cx: Context, node: AnyNode): Expression | undefined {
  if (node.type === 'UnaryExpression') return node.operator === 'typeof' ? node.argument : undefined;
  const isHelper = node.type === 'CallExpression' && toolIn(cx, node) === '_typeof';
  if (isHelper) cx.captures.guesses.add('_typeof');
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
