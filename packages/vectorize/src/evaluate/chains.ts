// Chains of property reads and calls, such as `a.b?.c(d)`.

import type { AnyNode, CallExpression, Expression, MemberExpression } from 'acorn';
import { callSuper } from '../classes/instances.ts';
import { bool } from '../numbers/comparison.ts';
import { get, objectsAmong, rowMethod } from '../objects/get.ts';
import { listOf } from '../objects/spread.ts';
import { callOfTool } from '../transpilers/helpers.ts';
import { whereIs } from '../values/choice.ts';
import { isLocal, isNothing, isQuery, type Single, UNDEFINED, usable, type Value } from '../values/value.ts';
import { call } from './calls.ts';
import type { Context } from './context.ts';
import { memberKey, receiverOf, without } from './patterns.ts';
import { listed } from './variables.ts';

/** Applies `then` to `value`. An optional link (`?.`) skips it in the lanes where `value` is undefined or null. */
function link(
  cx: Context,
  { optional }: MemberExpression | CallExpression,
  value: Value,
  then: (value: Value) => Value,
): Value {
  if (!optional) return then(value);
  const present = without(cx, value, isNothing);
  return cx.choose(
    bool(whereIs(cx.g, value, isNothing)),
    () => UNDEFINED,
    () => then(present),
  );
}

/** Evaluates the rest of a chain, given the value so far and the object that it was read from. */
type Rest = (value: Value, self: Value) => Value;

/** If so, each class's lanes are followed apart, so that a method is never given a `this` of another class. */
function isOfSeveralClasses(value: Value): boolean {
  if (value.is !== 'union') return false;
  const classOf = (single: Single): unknown => {
    if (single.is === 'capture') return Object.getPrototypeOf(single.value);
    const prototype = isLocal(single) ? single.prototype : undefined;
    return prototype?.is === 'capture' ? prototype.value : (prototype ?? Object.prototype);
  };
  return new Set(value.options.flatMap((option) => (isNothing(option.value) ? [] : [classOf(option.value)]))).size > 1;
}

function memberChain(cx: Context, node: MemberExpression, rest: Rest): Value {
  const known = listed(cx, node);
  if (known) return rest(known, UNDEFINED);
  const read = (object: Value): Value => {
    const key = memberKey(cx, object, node);
    const value = get(cx, object, key, receiverOf(cx, node));
    if (value.is !== 'union' || typeof key === 'string' || key.is !== 'number') return value;
    const array = cx.activation.closure.source.text.slice(node.object.start, node.object.end);
    return cx.activation.closure.name === false ? value : { ...value, element: { array, index: key } };
  };
  const member = (object: Value): Value =>
    rest(
      cx.at(node, () => read(object)),
      receiverOf(cx, node) ?? (object.is === 'union' ? without(cx, object, isNothing) : object),
    );
  return chain(cx, node.object as Expression, (found) => {
    if (isQuery(found))
      return rest(
        cx.at(node, () => rowMethod('the result of within', memberKey(cx, found, node))),
        found,
      );
    const checked = cx.at(node.object, () => usable(found));
    return link(cx, node, checked, (object) =>
      isOfSeveralClasses(object) ? cx.dispatch(objectsAmong(cx, object), member) : member(object),
    );
  });
}

/** The name that a refusal uses for the function that `callee` stands for. */
export function nameOfCallee(cx: Context, { start, end }: AnyNode): string {
  const spelled = cx.activation.closure.source.text.slice(Math.max(start, end - 100), end);
  return spelled.match(/[\w$]+(?=\W*$)/)?.[0] ?? 'a helper';
}

function callChain(cx: Context, node: CallExpression, rest: Rest): Value {
  const made = callOfTool(cx, node);
  if (made) return rest(made, UNDEFINED);
  const { callee, end: site } = node;
  const name = nameOfCallee(cx, callee);
  if (callee.type === 'Super')
    return rest(callSuper(cx, { self: UNDEFINED, args: listOf(cx, node.arguments), site, name }), UNDEFINED);
  const run = (fn: Value, self: Value): Value =>
    cx.at(node, () => call(cx, fn, { self, args: listOf(cx, node.arguments), site, name }));
  return chain(cx, callee as Expression, (found, self) =>
    link(cx, node, found, (fn) => rest(run(fn, self), UNDEFINED)),
  );
}

/** Each link is handed the rest of the chain, so that a `?.` can skip it. */
export function chain(cx: Context, node: Expression, rest: Rest): Value {
  if (node.type === 'MemberExpression') return memberChain(cx, node, rest);
  return node.type === 'CallExpression' ? callChain(cx, node, rest) : rest(cx.evaluateLazily(node), UNDEFINED);
}
