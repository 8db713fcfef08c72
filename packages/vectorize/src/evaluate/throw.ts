// `throw`. The lanes that reach it record a fault, which makes the call throw, and leave the function.

import type { Expression, ThrowStatement } from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
import { get } from '../objects/get.ts';
import { isPrivateKey } from '../objects/keys.ts';
import { prototypeOf } from '../objects/prototypes.ts';
import { quoted, Refusal } from '../refusal.ts';
import { primitiveOf } from '../values/strings.ts';
import { isLocal, UNDEFINED, unusable, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import type { ErrorMaker } from './faults.ts';

/** Evaluates `node`, or gives an unusable value if it cannot be compiled. Its effects do not matter to a row that throws. */
function evaluateIfPossible(cx: Context, node: Expression): Value {
  const { activation, loop } = cx;
  const [state, scope] = [cx.state.copy(), cx.scopes.current];
  try {
    return cx.evaluateLazily(node);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    Object.assign(cx, { activation, loop, state, reachable: true });
    cx.scopes.current = scope;
    return unusable(error.message, 'throw a constant');
  }
}

/** The error keeps its type though its message cannot be compiled, as in `new RangeError(x.toFixed(2))`. */
function thrownBy(cx: Context, node: Expression): Value {
  const whole = evaluateIfPossible(cx, node);
  if (whole.is !== 'unusable' || (node.type !== 'NewExpression' && node.type !== 'CallExpression')) return whole;
  // A class that is not listed is reported, since a caller may catch errors by their type.
  const type =
    node.type === 'NewExpression' ? cx.evaluate(node.callee) : evaluateIfPossible(cx, node.callee as Expression);
  const prototype = type.is === 'capture' ? get(cx, type, 'prototype') : UNDEFINED;
  return prototype.is === 'capture' ? cx.make([], { is: 'object', prototype }) : whole;
}

function errorMakerFor(cx: Context, thrown: Value, code: string): ErrorMaker {
  let prototype = isLocal(thrown) ? thrown.prototype : thrown.is === 'capture' ? prototypeOf(cx, thrown) : undefined;
  while (prototype && isLocal(prototype)) prototype = prototype.prototype;
  const type = prototype?.is === 'capture' ? prototype.value : undefined;
  const slots = isLocal(thrown) ? [...cx.state.slotsOf(thrown)] : [];
  const constants = slots.flatMap(([key, slot]) =>
    primitiveOf(slot) && !isPrivateKey(key) ? [[key, primitiveOf(slot)?.value]] : [],
  );
  const { message: own, ...properties } = Object.fromEntries(constants);
  const message = own ?? primitiveOf(thrown.is === 'capture' ? cx.captures.property(thrown, 'message') : thrown)?.value;
  return (row) => {
    const error = new Error(`vectorize: row ${row} ${message ? `throws: ${message}` : `reaches ${quoted(code)}`}`);
    if (type instanceof Error) Object.setPrototypeOf(error, type);
    for (const [key, value] of Object.entries(properties))
      Object.defineProperty(error, key, { value, writable: true, enumerable: true, configurable: true });
    return error;
  };
}

/** Takes the lanes that have thrown out of the function. What they hold from here on is never used. */
export function unwind(cx: Context): void {
  cx.state.hasThrown = true;
  cx.jump(cx.activation.targets[0]);
}

export function throwStatement(cx: Context, node: ThrowStatement): void {
  const thrown = thrownBy(cx, node.argument);
  const code = cx.activation.closure.source.text.slice(node.start, node.end);
  if (thrown.is !== 'union') cx.faults.raise(cx.state, truth(cx.g, true), errorMakerFor(cx, thrown, code));
  else for (const { when, value } of thrown.options) cx.faults.raise(cx.state, when, errorMakerFor(cx, value, code));
  unwind(cx);
}
