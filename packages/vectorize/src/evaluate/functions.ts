// Functions, which are inlined where they are called.

import type { Statement } from 'acorn';
import { Names } from '../captures/names.ts';
import { MAX_CALL_DEPTH } from '../limits.ts';
import { declaredBy, hoistedIn, namesIn } from '../parse/declarations.ts';
import { type FunctionNode, sourceOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { optionsOf } from '../values/choice.ts';
import {
  type Capture,
  type Closure,
  isPrimitive,
  type LocalObject,
  UNDEFINED,
  unusable,
  type Value,
} from '../values/value.ts';
import type { Activation, Context } from './context.ts';
import { bind } from './patterns.ts';
import { UNINITIALIZED } from './scopes.ts';

/** The slot of a function's scope that takes its result. No variable can have this name. */
export const RESULT = 'return';

/** The variable that holds the class that `new` was applied to. */
export const NEW_TARGET = 'new.target';

// A function's source does not show whether it is in strict mode, so anything that depends on the mode is refused.
export const NO_THIS: Value = /* @__PURE__ */ unusable('is not known here', 'pass the object as an argument');
const IN_BLOCK = /* @__PURE__ */ unusable('is also the name of a function in a block', 'declare that with const');

/** Makes the closure for a function that is written inside the one being evaluated. */
export function closureOf(cx: Context, node: FunctionNode): Closure {
  const { source, outer, name, origin, member } = cx.activation.closure;
  const hidden = (key: string): Omit<LocalObject, 'born'> => ({ is: 'object', hidden: new Set([key]) });
  const prototype = node.type === 'ArrowFunctionExpression' ? undefined : cx.make([], hidden('constructor'));
  const closure: Closure = {
    is: 'closure',
    born: cx.clock++,
    source: { text: source.text, node },
    scope: cx.scopes.capture(),
    outer,
    name,
    origin,
    member,
    properties: prototype && cx.make([['prototype', prototype]], hidden('prototype')),
  };
  if (prototype) cx.state.set(prototype, 'constructor', closure);
  return closure;
}

/** The outer names of a function or class from outside the body. */
export function namesOf(cx: Context, fn: Capture): Names {
  if (!cx.names.has(fn.value))
    cx.names.set(fn.value, new Names(cx.captures, fn, undefined, cx.captures.holderOf(fn.value)));
  return cx.names.get(fn.value) as Names;
}

/** A function from outside the body. */
export function closureOfCapture(cx: Context, fn: Capture, name: string | undefined): Closure {
  return {
    is: 'closure',
    born: -1,
    source: sourceOf(fn.value),
    scope: undefined,
    outer: namesOf(cx, fn),
    name,
    origin: fn,
  };
}

/** Declares in the current scope what `let`, `const`, `class` and `function` declare directly in `statements`. */
export function hoist(cx: Context, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (statement.type === 'FunctionDeclaration') cx.scopes.declare(statement.id.name, 'let', closureOf(cx, statement));
    if (statement.type === 'ClassDeclaration') cx.scopes.declare(statement.id.name, 'let', UNINITIALIZED);
    if (statement.type !== 'VariableDeclaration' || statement.kind === 'var') continue;
    for (const name of declaredBy(statement))
      cx.scopes.declare(name, statement.kind === 'let' ? 'let' : 'const', UNINITIALIZED);
  }
}

function checkCall({ source: { node } }: Closure, caller: Activation | undefined): void {
  if (node.async || node.generator) refuse(`is ${node.async ? 'async' : 'a generator'}`, 'use a plain function');
  if (caller?.depth !== MAX_CALL_DEPTH) return;
  // A recursion is inlined like any other call, so constants must end it.
  for (let at: Activation | undefined = caller; at; at = at.caller) {
    if (at.closure.source.node === node && at.closure.name !== false)
      refuse(`is a recursion that constants do not end within ${MAX_CALL_DEPTH} calls`, 'write it as a loop');
  }
  refuse(`lies more than ${MAX_CALL_DEPTH} calls deep`, 'flatten the helpers');
}

function bindParameters(cx: Context, closure: Closure, self: Value, args: readonly Value[]): void {
  const { node, text } = closure.source;
  const { scopes } = cx;
  const isOuter = closure.origin && sourceOf(closure.origin.value).node === node;
  if (node.type === 'FunctionExpression' && node.id)
    scopes.declare(node.id.name, 'const', isOuter ? (closure.origin as Capture) : (closure.unbound ?? closure));
  if (node.type !== 'ArrowFunctionExpression') {
    if (!closure.unbound) {
      const isObject = self.is !== 'unusable' && !optionsOf(cx.g, self).some(({ value }) => isPrimitive(value));
      scopes.declare('this', 'const', isObject ? self : NO_THIS);
      scopes.declare(NEW_TARGET, 'const', UNDEFINED);
    }
    if (text.slice(node.start, node.end).includes('arguments'))
      scopes.declare('arguments', 'const', cx.makeArray(args, { frozen: 'read-only' }));
  }
  scopes.declare(RESULT, 'let', UNDEFINED);
  for (const name of node.params.flatMap(namesIn)) scopes.declare(name, 'parameter', UNINITIALIZED);
  for (const [k, parameter] of node.params.entries()) {
    const value = parameter.type === 'RestElement' ? cx.makeArray(args.slice(k)) : (args[k] ?? UNDEFINED);
    cx.at(parameter, () => bind(cx, parameter, () => value, true));
  }
}

function runBody(cx: Context, { params, body }: FunctionNode): Value {
  if (body.type !== 'BlockStatement') return cx.evaluate(body);
  const { scopes } = cx;
  const parameters = scopes.current;
  const isParameter = (name: string): boolean => parameters?.names.get(name) === 'parameter';
  scopes.within(parameters, () => {
    const { vars, functionsInBlocks } = hoistedIn(body);
    for (const name of vars) {
      if (!isParameter(name)) scopes.declare(name, 'let', UNDEFINED);
      // The `var` is a copy of the parameter, because a function in a default value still sees the parameter itself.
      else if (params.some(({ type }) => type !== 'Identifier'))
        scopes.declare(name, 'let', scopes.read(name) as Value);
    }
    hoist(cx, body.body);
    for (const name of functionsInBlocks) if (!isParameter(name)) scopes.declare(name, 'const', IN_BLOCK);
    cx.enclose('return', [undefined], () => {
      for (const statement of body.body) cx.execute(statement);
    });
  });
  return scopes.read(RESULT) as Value;
}

/** Evaluates a call of `closure`. `site` is the position of the call in its caller. */
export function inline(cx: Context, closure: Closure, self: Value, args: readonly Value[], site: number): Value {
  const caller: Activation | undefined = cx.activation;
  checkCall(closure, caller);
  cx.activation = {
    closure,
    caller,
    depth: (caller?.depth ?? 0) + 1,
    site: `${caller?.site} ${site}`,
    targets: [],
    operands: [self, ...args],
    node: closure.source.node,
  };
  const result = cx.scopes.within(closure.scope, () => {
    bindParameters(cx, closure, self, args);
    return runBody(cx, closure.source.node);
  });
  cx.activation = caller;
  return result;
}
