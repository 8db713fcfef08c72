// Calls: of the user's functions, of JavaScript's own, and of the methods of tables and kinds.

import { ARRAY_BUILTINS } from '../builtins/arrays.ts';
import { collectionLookUp } from '../builtins/collections.ts';
import { isArrayMethod, namingNatives } from '../builtins/natives.ts';
import { OBJECT_BUILTINS } from '../builtins/objects.ts';
import { PRELUDE, ROW_METHODS } from '../builtins/prelude.ts';
import { random } from '../builtins/random.ts';
import { callStringMethod, STRING_BUILTINS } from '../builtins/strings.ts';
import { Names } from '../captures/names.ts';
import { instantiate, isErrorType } from '../classes/instances.ts';
import { MATH } from '../numbers/math.ts';
import { constant, type Num } from '../numbers/number.ts';
import { hasHoles, isOfSubclass } from '../objects/arrays.ts';
import { elementTypeOf, filledAtOnce } from '../objects/construct.ts';
import { COPIES, objectsAmong } from '../objects/get.ts';
import { elementsOf } from '../objects/spread.ts';
import { parseText, type Source } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { TABLE_METHODS } from '../tables/methods.ts';
import { builtinFor } from '../transpilers/known-helpers.ts';
import { reflectionBuiltin } from '../transpilers/reflection.ts';
import { optionsOf } from '../values/choice.ts';
import { toBoolean, toNumber } from '../values/conversion.ts';
import { primitiveOf } from '../values/strings.ts';
import { type Capture, isQuery, type Single, UNDEFINED, type Value } from '../values/value.ts';
import type { Builtin, CallSite, Context } from './context.ts';
import { closureOfCapture, inline } from './functions.ts';

const BUILTINS: Readonly<Record<string, Builtin>> = {
  call: (cx, { self, args, ...rest }) => call(cx, self, { ...rest, self: args[0] ?? UNDEFINED, args: args.slice(1) }),
  apply: (cx, { self, args, ...rest }) =>
    call(cx, self, { ...rest, self: args[0] ?? UNDEFINED, args: args[1] ? elementsOf(cx, args[1]) : [] }),
  ...ARRAY_BUILTINS,
  ...OBJECT_BUILTINS,
  ...STRING_BUILTINS,
  ...TABLE_METHODS,
  'Math.random': random,
  Number: (cx, { args }) => toNumber(cx.g, args[0] ?? constant(0)),
  Boolean: (cx, { args }) => toBoolean(cx.g, args[0] ?? UNDEFINED),
  _createForOfIteratorHelper: (_, { args }) => args[0] ?? UNDEFINED,
};

let nameAmongNatives: ReturnType<typeof namingNatives> | undefined;

function nativeName(fn: object): string | undefined {
  nameAmongNatives ??= namingNatives(
    Object.keys({ ...BUILTINS, ...PRELUDE }).concat(Object.keys(MATH).map((key) => `Math.${key}`)),
  );
  return nameAmongNatives(fn);
}

function callMath(cx: Context, name: string, values: readonly Value[]): Num {
  const native = Math[name as 'max'];
  const count = /^(min|max|hypot)$/.test(name) ? values.length : native.length;
  const args = Array.from({ length: count }, (_, k) => toNumber(cx.g, values[k] ?? UNDEFINED));
  const constants = args.map((arg) => arg.constant);
  return constants.includes(undefined) ? MATH[name](cx.g, ...args) : constant(native(...(constants as number[])));
}

const sources = /* @__PURE__ */ new Map<string, Source>();

/** Inlines a function of the prelude, given its code. */
function callPrelude(cx: Context, code: string, { self, args, site }: CallSite): Value {
  if (!sources.has(code)) sources.set(code, parseText(code) as Source);
  const source = sources.get(code) as Source;
  const outer = new Names(cx.captures);
  return inline(cx, { is: 'closure', born: -1, source, scope: undefined, outer, name: false }, self, args, site);
}

export function isBuiltin(name: string): boolean {
  return Object.hasOwn(BUILTINS, name) || Object.hasOwn(PRELUDE, name);
}

function refuseMethod(): never {
  return refuse('calls a method that cannot be compiled', 'write a loop');
}

const READS_HOLES_AS_UNDEFINED = /^(at|fill|find\w*|includes|join|pop|push|set)$/;

const MAKES_ITS_OWN_CLASS = /^(concat|filter|flat|flatMap|map|slice|splice|toReversed|toSorted)$/;

function checkArrayCall(cx: Context, name: string, { self, args }: CallSite): void {
  if (!Object.hasOwn(Array.prototype, name) || READS_HOLES_AS_UNDEFINED.test(name)) return;
  const lists = [self, ...(name === 'concat' ? args : [])].flatMap((list) => optionsOf(cx.g, list));
  if (lists.some(({ value }) => hasHoles(cx, value)))
    refuse('calls a method of an array that has holes', 'fill it first');
  if (MAKES_ITS_OWN_CLASS.test(name) && isOfSubclass(self))
    refuse('copies an array of a class of its own', 'spread it, as in [...list]');
  const sortsAsText = /^(sort|toSorted)$/.test(name) && args.length === 0 && elementTypeOf(self) === undefined;
  if (sortsAsText && !elementsOf(cx, self).every(primitiveOf))
    refuse('sorts numbers as text', 'pass a comparison, as in sort((a, b) => a - b)');
}

export function callBuiltin(cx: Context, name: string, given: CallSite): Value {
  const { self, args } = given;
  if (name.startsWith('Math.') && name !== 'Math.random') return callMath(cx, name.slice(5), args);
  if (self.is === 'union')
    return cx.dispatch(objectsAmong(cx, self), (single) => callBuiltin(cx, name, { ...given, self: single }));
  if (self.is === 'string') return callStringMethod(cx, name, given);
  if (Object.hasOwn(ROW_METHODS, name) && (isQuery(self) || self.is === 'table' || self.is === 'column'))
    return callPrelude(cx, ROW_METHODS[name], { ...given, args: [self, ...args] });
  if (!isBuiltin(name)) refuseMethod();
  checkArrayCall(cx, name, given);
  const filled = name === 'fill' && filledAtOnce(cx, self, args);
  if (filled) return filled;
  return Object.hasOwn(BUILTINS, name) ? BUILTINS[name](cx, given) : callPrelude(cx, PRELUDE[name], given);
}

function isBorrowed(fn: object, name: string, self: Value): boolean {
  return COPIES.test(name) && (fn === Reflect.get(Array.prototype, name)) !== (elementTypeOf(self) === undefined);
}

function isFunction(value: Single): value is Capture {
  return value.is === 'capture' && typeof value.value === 'function';
}

function callSingle(cx: Context, callee: Single, given: CallSite): Value {
  if (callee.is === 'method') return callBuiltin(cx, callee.name, given);
  const helper = (callee.is === 'closure' || isFunction(callee)) && builtinFor(cx, callee, given.name);
  if (helper) return callBuiltin(cx, helper, { ...given, self: UNDEFINED });
  if (callee.is === 'closure') return inline(cx, callee, given.self, given.args, given.site);
  if (!isFunction(callee)) return refuse('calls what is no function', 'check the name');
  const reflection = reflectionBuiltin(callee.value);
  if (reflection) return reflection(cx, given);
  const native = nativeName(callee.value);
  if (native && isBorrowed(callee.value, native, given.self))
    refuse('calls a method of one kind of array on another', 'spread it, as in [...list]');
  if (native) return callBuiltin(cx, native, given);
  const [search, operands = []] = collectionLookUp(cx, callee.value, given) ?? [];
  if (search) return callPrelude(cx, search, { ...given, args: operands });
  if (isArrayMethod(callee.value)) refuseMethod();
  if (isErrorType(callee.value)) return instantiate(cx, callee, given);
  return inline(cx, closureOfCapture(cx, callee, given.name), given.self, given.args, given.site);
}

export function call(cx: Context, callee: Value, given: CallSite): Value {
  return cx.dispatch(optionsOf(cx.g, callee), (single) =>
    callSingle(cx, single, { ...given, self: cx.refine(given.self) }),
  );
}
