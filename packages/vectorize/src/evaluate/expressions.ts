// What each kind of expression means.
import type {
  AssignmentExpression,
  BinaryExpression,
  BinaryOperator,
  Expression,
  Literal,
  LogicalOperator,
  NewExpression,
  ObjectExpression,
  PrivateIdentifier,
  Super,
  TemplateLiteral,
  UnaryExpression,
} from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
import { defineClass } from '../classes/definition.ts';
import { instantiate, superObject } from '../classes/instances.ts';
import { resolvePrivate } from '../classes/private.ts';
import { add, bitXor, negate, subtract } from '../numbers/arithmetic.ts';
import { bool, opposite } from '../numbers/comparison.ts';
import { constant } from '../numbers/number.ts';
import { fixedKey } from '../objects/keys.ts';
import { entriesOf, listOf } from '../objects/spread.ts';
import type { Source } from '../parse/parse.ts';
import { refuse, refusing } from '../refusal.ts';
import { setOnFirstUse } from '../scratch/lazy.ts';
import { isCounter } from '../transpilers/helpers.ts';
import { mapOptions, optionsOf } from '../values/choice.ts';
import { toBoolean, toNumber, typeOf } from '../values/conversion.ts';
import { concatenate } from '../values/strings.ts';
import { NULL, type Single, string, UNDEFINED, usable, type Value, withAccessor } from '../values/value.ts';
import { chain, nameOfCallee } from './chains.ts';
import type { Context } from './context.ts';
import { closureOf, NEW_TARGET } from './functions.ts';
import { logical, OPERATORS } from './operators.ts';
import { bind, keyIn, referenceTo } from './patterns.ts';
import { checkUpdate, variable } from './variables.ts';

type Operand = Expression | Super | PrivateIdentifier;
type Rules = { readonly [T in Operand['type']]: (cx: Context, node: Extract<Operand, { type: T }>) => Value };

const foreign = refusing('reaches outside the rows', 'work it out before the call, and pass it as a uniform');
const waits = refusing('pauses the function', 'use a plain function');

function literal(cx: Context, { value, raw }: Literal): Value {
  if (typeof value === 'number') return constant(value);
  if (typeof value === 'boolean') return bool(truth(cx.g, value));
  if (typeof value === 'string') return string(value);
  return raw === 'null' ? NULL : refuse('is a bigint or a regular expression', 'use numbers and booleans');
}

function object(cx: Context, { properties }: ObjectExpression): Value {
  const slots = new Map<string, Value>();
  let prototype: Single | undefined;
  for (const part of properties) {
    cx.at(part, () => {
      if (part.type === 'SpreadElement') {
        for (const [key, value] of entriesOf(cx, cx.evaluate(part.argument))) slots.set(key, value);
        return;
      }
      const key = fixedKey(keyIn(cx, part.key, part.computed));
      const value = cx.evaluateLazily(part.value);
      // Its `super` would be taken for that of a class around it.
      if (value.is === 'closure' && (part.method || part.kind !== 'init') && usesSuper(value.source))
        refuse('uses super outside a class', 'call the other method by its name');
      if (key !== '__proto__')
        slots.set(key, part.kind === 'init' ? value : withAccessor(slots.get(key), part.kind, value));
      else if (value === NULL && !part.computed && !part.shorthand) prototype = NULL;
      else refuse('sets a prototype', 'use Object.create or a class');
    });
  }
  return cx.make(slots, { is: 'object', prototype });
}

function usesSuper({ text, node }: Source): boolean {
  return /\bsuper\s*[.[]/.test(text.slice(node.start, node.end));
}

function template(cx: Context, { quasis, expressions }: TemplateLiteral): Value {
  const parts = quasis.flatMap(({ value }, k) => [
    string(value.cooked as string),
    ...listOf(cx, expressions.slice(k, k + 1)),
  ]);
  return concatenate(cx.g, parts);
}

function binary(cx: Context, { operator, left, right }: BinaryExpression): Value {
  const operand = (node: Expression): Value =>
    operator === '+' || operator === 'instanceof' ? cx.evaluateLazily(node) : cx.evaluate(node);
  return OPERATORS[operator](cx, operand(left as Expression), operand(right));
}

function instance(cx: Context, { callee, arguments: operands, end }: NewExpression): Value {
  const types = optionsOf(cx.g, cx.evaluate(callee));
  const given = { self: UNDEFINED, args: listOf(cx, operands), site: end, name: nameOfCallee(cx, callee) };
  return cx.dispatch(types, (type) => instantiate(cx, type, given));
}

function unary(cx: Context, { operator, argument }: UnaryExpression): Value {
  const { g } = cx;
  if (operator === 'delete') refuse('changes the shape of an object', 'assign undefined instead');
  const value = cx.evaluate(argument);
  if (operator === 'typeof') return mapOptions(g, optionsOf(g, value), (single) => string(typeOf(single)));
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
  if (!/^(\|\||\?\?)?=$/.test(operator)) checkUpdate(cx, left);
  const reference = referenceTo(cx, left);
  const store = (value: Value): Value => {
    reference.set(value);
    return value;
  };
  const kind = operator.slice(0, -1);
  if (kind === '') return store(cx.evaluateLazily(right));
  if (kind === '+') return store(OPERATORS[kind](cx, reference.get(), cx.evaluateLazily(right)));
  const old = usable(reference.get());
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
  NewExpression: instance,
  ArrowFunctionExpression: closureOf,
  FunctionExpression: closureOf,
  UnaryExpression: unary,
  BinaryExpression: binary,
  LogicalExpression: (cx, node) =>
    setOnFirstUse(cx, node) ?? logical(cx, node.operator, cx.evaluate(node.left), () => cx.evaluate(node.right)),
  ConditionalExpression: (cx, { test, consequent, alternate }) =>
    cx.choose(
      toBoolean(cx.g, cx.evaluate(test)),
      () => cx.evaluate(consequent),
      () => cx.evaluate(alternate),
    ),
  AssignmentExpression: (cx, node) => setOnFirstUse(cx, node) ?? assignment(cx, node),
  UpdateExpression(cx, node) {
    if (isCounter(cx, node)) return UNDEFINED;
    const { operator, argument, prefix } = node;
    checkUpdate(cx, argument);
    const reference = referenceTo(cx, argument);
    const old = toNumber(cx.g, reference.get());
    const updated = (operator === '++' ? add : subtract)(cx.g, old, constant(1));
    reference.set(updated);
    return prefix ? updated : old;
  },
  TemplateLiteral: template,
  TaggedTemplateExpression: refusing('is a tagged template', 'call the function with plain arguments'),
  ClassExpression: defineClass,
  Super: superObject,
  PrivateIdentifier: (cx, node) => string(resolvePrivate(cx, node.name)),
  AwaitExpression: waits,
  YieldExpression: waits,
  ImportExpression: foreign,
  MetaProperty: (cx, { meta }) => (meta.name === 'new' && cx.scopes.read(NEW_TARGET)) || foreign(),
};

export function evaluate(cx: Context, node: Expression): Value {
  const rule = RULES[node.type] as (cx: Context, node: Expression) => Value;
  return rule(cx, node);
}
