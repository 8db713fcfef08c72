// `new`, `super` and `instanceof`. An instance is a local object with a prototype, so it costs nothing.

import { truth } from '../../../compiler/src/index.ts';
import { ARRAYS, isBigInt, type Type } from '../../../core/src/internal.ts';
import { describe } from '../captures/descriptors.ts';
import type { CallSite, Context } from '../evaluate/context.ts';
import { closureOfCapture, inline, NEW_TARGET, NO_THIS } from '../evaluate/functions.ts';
import { bool } from '../numbers/comparison.ts';
import { construct } from '../objects/construct.ts';
import { get } from '../objects/get.ts';
import { inherits, prototypeOf } from '../objects/prototypes.ts';
import { isClassSyntax, isNative } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { mapOptions, optionsOf, whereIs } from '../values/choice.ts';
import {
  type Capture,
  type ClassDefinition,
  type Closure,
  isLocal,
  isPrimitive,
  type Single,
  unusable,
  type Value,
} from '../values/value.ts';
import { definitionOf, enclosingClass, initializeFields, memberClosure } from './definition.ts';

const BEFORE_SUPER = /* @__PURE__ */ unusable('is used before super()', 'call super() first');

const ERRORS: readonly unknown[] = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

export function isErrorType(fn: unknown): boolean {
  return ERRORS.includes(fn);
}

function prototypeFor(cx: Context, target: Single): Single {
  const prototype = get(cx, target, 'prototype');
  if (prototype.is === 'capture' || prototype.is === 'object') return prototype;
  return refuse('makes an instance of what is no constructor', 'use a class, or call the function without new');
}

function constructNative(cx: Context, type: Capture, { args }: CallSite, target: Single): Value {
  const fn = type.value;
  const element = ARRAYS.indexOf(fn as never) as Type | -1;
  const prototype = target === type && !isErrorType(fn) ? undefined : prototypeFor(cx, target);
  if (isErrorType(fn))
    return cx.make(args.length > 0 ? [['message', args[0]]] : [], {
      is: 'object',
      prototype,
      hidden: new Set(['message']),
    });
  if (fn === Object && args.length === 0) return cx.make([], { is: 'object', prototype });
  if (fn !== Array && (element === -1 || isBigInt(element)))
    refuse(`makes a ${(fn as { name?: string }).name}, which cannot be compiled`, 'use plain objects and arrays');
  const array = construct(cx, element === -1 ? undefined : element, args);
  return prototype && isLocal(array) ? cx.make(cx.state.slotsOf(array), { ...array, prototype }) : array;
}

/** Runs a constructor. `self` is its `this`, which a derived class gets only from `super()`. */
function runConstructor(cx: Context, closure: Closure, self: Value, { args, site }: CallSite, target: Single): Value {
  return cx.scopes.within(closure.scope, () => {
    cx.scopes.declare('this', 'let', self);
    cx.scopes.declare(NEW_TARGET, 'const', target);
    const result = inline(cx, { ...closure, scope: cx.scopes.current, unbound: closure }, self, args, site);
    const made = cx.scopes.read('this') as Value;
    return mapOptions(cx.g, optionsOf(cx.g, result), (single) => (isPrimitive(single) ? made : single));
  });
}

function constructBase(cx: Context, definition: ClassDefinition, given: CallSite, target: Single): Value {
  const self = definition.node.superClass
    ? instantiate(cx, prototypeOf(cx, definition.self), given, target)
    : cx.make([], { is: 'object', prototype: prototypeFor(cx, target) });
  if (!cx.state.hasThrown) initializeFields(cx, definition, self);
  return self;
}

function constructClass(cx: Context, definition: ClassDefinition, given: CallSite, target: Single): Value {
  const { body, superClass } = definition.node;
  const own = body.body.find((member) => member.type === 'MethodDefinition' && member.kind === 'constructor');
  if (own?.type !== 'MethodDefinition') return constructBase(cx, definition, given, target);
  const self = superClass ? BEFORE_SUPER : constructBase(cx, definition, given, target);
  return runConstructor(cx, memberClosure(cx, definition, own.value, false), self, given, target);
}

/** `new type(…)`. `target` is the class whose prototype the instance gets. */
export function instantiate(cx: Context, type: Single, given: CallSite, target: Single = type): Value {
  if (type.is === 'object' && type.definition) return constructClass(cx, type.definition, given, target);
  const isOuter = type.is === 'capture' && typeof type.value === 'function';
  if (isOuter && isNative(type.value)) return constructNative(cx, type, given, target);
  if (isOuter && isClassSyntax(type.value)) return constructClass(cx, definitionOf(cx, type), given, target);
  const closure = isOuter ? closureOfCapture(cx, type, given.name) : type;
  if (closure.is !== 'closure') return refuse('makes an instance of what is no constructor', 'check the name');
  return runConstructor(cx, closure, cx.make([], { is: 'object', prototype: prototypeFor(cx, target) }), given, target);
}

/** `super(…)`. */
export function callSuper(cx: Context, given: CallSite): Value {
  const self = constructBase(cx, enclosingClass(cx).definition, given, cx.scopes.read(NEW_TARGET) as Single);
  cx.scopes.initialize('this', self);
  return self;
}

/** The object in which `super.name` is looked up. */
export function superObject(cx: Context): Single {
  const { definition, isStatic } = enclosingClass(cx);
  return prototypeOf(cx, isStatic ? definition.self : prototypeFor(cx, definition.self));
}

function hasOwnTest(cx: Context, type: Single): boolean {
  if (type.is === 'capture') return describe(type.value, Symbol.hasInstance)?.holder !== Function.prototype;
  if (type.is !== 'object') return false;
  const { text, node } = type.definition ?? {};
  return (
    !node ||
    Boolean(text?.slice(node.start, node.end).includes('hasInstance')) ||
    (!!type.prototype && hasOwnTest(cx, type.prototype))
  );
}

export function instanceOf(cx: Context, value: Value, types: Value): Value {
  return mapOptions(cx.g, optionsOf(cx.g, types), (type) => {
    if (hasOwnTest(cx, type)) refuse('tests against what is no ordinary class', 'test a property instead');
    const prototype = prototypeFor(cx, type);
    // A function that is called without `new` has `undefined` or the global object for its `this`.
    if (value === NO_THIS && !(type.is === 'capture' && isNative(type.value))) return bool(truth(cx.g, false));
    const test = (single: Single): boolean =>
      isPrimitive(single)
        ? false
        : inherits(cx, isLocal(single) && !single.definition ? single : outerOnly(single), prototype);
    return bool(whereIs(cx.g, value, test));
  });
}

function outerOnly(value: Single): Single {
  return value.is === 'capture' ? value : refuse('asks for the class of a function or a table', 'use typeof');
}
