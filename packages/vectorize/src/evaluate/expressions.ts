// What each kind of expression means.
import type {
  AssignmentExpression,
  BinaryOperator,
  Expression,
  Literal,
  LogicalOperator,
  ObjectExpression,
  UnaryExpression,
} from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
import { add, bitXor, negate, subtract } from '../numbers/arithmetic.ts';
import { bool, opposite } from '../numbers/comparison.ts';
import { constant } from '../numbers/number.ts';
import { entriesOf, listOf } from '../objects/spread.ts';
import { refuse, refusing } from '../refusal.ts';
import { isCounter } from '../transpilers/helpers.ts';
import { testOfType } from '../transpilers/typeof.ts';
import { toBoolean, toNumber } from '../values/conversion.ts';
import { NULL, UNDEFINED, type Value } from '../values/value.ts';
import { callNew } from './calls.ts';
import { chain } from './chains.ts';
import type { Context } from './context.ts';
import { closureOf } from './functions.ts';
import { logical, OPERATORS } from './operators.ts';
import { bind, keyIn, referenceTo } from './patterns.ts';
import { variable } from './variables.ts';

type Rules = { readonly [T in Expression['type']]: (cx: Context, node: Extract<Expression, { type: T }>) => Value };

const text = refusing('is a string', 'use numbers and booleans, and write the names of properties out');
const foreign = refusing('reaches outside the rows', 'work it out before the call, and pass it as a uniform');
const waits = refusing('pauses the function', 'use a plain function');

function literal(cx: Context, { value, raw }: Literal): Value {
  if (typeof value === 'number') return constant(value);
  if (typeof value === 'boolean') return bool(truth(cx.g, value));
  if (typeof value === 'string') text();
  return raw === 'null' ? NULL : refuse('is a bigint or a regular expression', 'use numbers and booleans');
}

function object(cx: Context, { properties }: ObjectExpression): Value {
  const entries = properties.flatMap((part) =>
    cx.at(part, (): [string, Value][] => {
      if (part.type === 'SpreadElement') return entriesOf(cx, cx.evaluate(part.argument));
      const key = keyIn(cx, part.key, part.computed);
      if (part.kind !== 'init' || typeof key !== 'string' || key === '__proto__')
        refuse('is no plain property', 'give the object a fixed shape');
      return [[key, cx.evaluateLazily(part.value)]];
    }),
  );
  return cx.make(entries, { is: 'object' });
}

function unary(cx: Context, { operator, argument }: UnaryExpression): Value {
  const { g } = cx;
  if (operator === 'typeof') refuse('gives a string', "compare it at once, as in typeof x === 'number'");
  if (operator === 'delete') refuse('changes the shape of an object', 'assign undefined instead');
  const value = cx.evaluate(argument);
  if (operator === 'void') return UNDEFINED;
  if (operator === '!') return opposite(g, toBoolean(g, value));
  const number = toNumber(g, value);
  return operator === '-' ? negate(g, number) : operator === '~' ? bitXor(g, number, constant(-1)) : number;
}

function assignment(cx: Context, { operator, left, right }: AssignmentExpression): Value {
  if (left.type === 'ArrayPattern' || left.type === 'ObjectPattern') {
    const value = cx.evaluate(right);
    bind(cx, left, () => value, false);
    return value;
  }
  const reference = referenceTo(cx, left);
  const store = (value: Value): Value => {
    reference.set(value);
    return value;
  };
  const kind = operator.slice(0, -1);
  if (kind === '') return store(cx.evaluateLazily(right));
  const old = reference.get();
  if (['&&', '||', '??'].includes(kind))
    return logical(cx, kind as LogicalOperator, old, () => store(cx.evaluate(right)));
  return store(OPERATORS[kind as BinaryOperator](cx, old, cx.evaluate(right)));
}

function linked(cx: Context, node: Expression): Value {
  return chain(cx, node, (value) => value);
}

const RULES: Rules = {
  Literal: literal,
  Identifier: variable,
  ThisExpression: variable,
  MemberExpression: linked,
  CallExpression: linked,
  ChainExpression: (cx, node) => linked(cx, node.expression),
  ParenthesizedExpression: (cx, node) => cx.evaluateLazily(node.expression),
  SequenceExpression: (cx, node) => listOf(cx, node.expressions).at(-1) as Value,
  ObjectExpression: object,
  ArrayExpression: (cx, { elements }) =>
    cx.makeArray(
      listOf(
        cx,
        elements.map((element) => element ?? refuse('has a hole', 'give each element a value')),
      ),
    ),
  NewExpression: (cx, node) => callNew(cx, cx.evaluate(node.callee), listOf(cx, node.arguments)),
  ArrowFunctionExpression: closureOf,
  FunctionExpression: closureOf,
  UnaryExpression: unary,
  BinaryExpression: (cx, node) =>
    testOfType(cx, node) ??
    OPERATORS[node.operator](
      cx,
      node.left.type === 'PrivateIdentifier' ? UNDEFINED : cx.evaluate(node.left),
      cx.evaluate(node.right),
    ),
  LogicalExpression: (cx, node) => logical(cx, node.operator, cx.evaluate(node.left), () => cx.evaluate(node.right)),
  ConditionalExpression: (cx, { test, consequent, alternate }) =>
    cx.choose(
      toBoolean(cx.g, cx.evaluate(test)),
      () => cx.evaluate(consequent),
      () => cx.evaluate(alternate),
    ),
  AssignmentExpression: assignment,
  UpdateExpression(cx, node) {
    if (isCounter(cx, node)) return UNDEFINED;
    const { operator, argument, prefix } = node;
    const reference = referenceTo(cx, argument);
    const old = toNumber(cx.g, reference.get());
    const updated = (operator === '++' ? add : subtract)(cx.g, old, constant(1));
    reference.set(updated);
    return prefix ? updated : old;
  },
  TemplateLiteral: text,
  TaggedTemplateExpression: text,
  ClassExpression: refusing('is a class', 'use plain objects and functions'),
  AwaitExpression: waits,
  YieldExpression: waits,
  ImportExpression: foreign,
  MetaProperty: foreign,
};

export function evaluate(cx: Context, node: Expression): Value {
  // `super` is the one thing that can stand where an expression does, and is none.
  const rule = (RULES[node.type] ?? foreign) as (cx: Context, node: Expression) => Value;
  return rule(cx, node);
}
