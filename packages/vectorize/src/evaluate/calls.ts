// Calls: of the user's functions, of JavaScript's own, and of the methods of tables and grids.

import { ARRAYS, isBigInt, type Type } from '../../../core/src/internal.ts';
import { isArrayMethod, namingNatives } from '../builtins/natives.ts';
import { PRELUDE } from '../builtins/prelude.ts';
import { random } from '../builtins/random.ts';
import { Names } from '../captures/names.ts';
import { bool } from '../numbers/comparison.ts';
import { MATH } from '../numbers/math.ts';
import { constant, type Num } from '../numbers/number.ts';
import { hasHoles, isList } from '../objects/arrays.ts';
import { construct, elementTypeOf, wholeConstant } from '../objects/construct.ts';
import { COPIES, lengthOf } from '../objects/get.ts';
import { toIndex } from '../objects/keys.ts';
import { set } from '../objects/set.ts';
import { elementsOf, entriesOf } from '../objects/spread.ts';
import { parseText, type Source } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { lookUpRow } from '../tables/lookups.ts';
import { optionsOf, whereIs } from '../values/choice.ts';
import { toBoolean, toNumber } from '../values/conversion.ts';
import { type Single, UNDEFINED, unusable, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import { closureOfCapture, inline } from './functions.ts';

export interface CallSite {
  readonly self: Value;
  readonly args: readonly Value[];
  /** Where it is in the caller's source, and what that calls the function. */
  readonly site: number;
  readonly name: string;
}

type Builtin = (cx: Context, call: CallSite) => Value;

const BUILTINS: Readonly<Record<string, Builtin>> = {
  call: (cx, { self, args, ...rest }) => call(cx, self, { ...rest, self: args[0] ?? UNDEFINED, args: args.slice(1) }),
  apply: (cx, { self, args, ...rest }) =>
    call(cx, self, { ...rest, self: args[0] ?? UNDEFINED, args: args[1] ? elementsOf(cx, args[1]) : [] }),
  slice: (cx, { self, args }) =>
    cx.makeArray(elementsOf(cx, self).slice(...args.map(wholeConstant)), {
      type: elementTypeOf(self),
    }),
  concat(cx, { self, args }) {
    const spreads = (part: Value): boolean =>
      part.is !== 'number' && part.is !== 'boolean' && part.is !== 'object' && elementTypeOf(part) === undefined;
    return cx.makeArray([self, ...args].flatMap((part) => (spreads(part) ? elementsOf(cx, part) : [part])));
  },
  set(cx, { self, args: [items = UNDEFINED, offset = constant(0)] }) {
    const [elements, start] = [elementsOf(cx, items), wholeConstant(offset)];
    if (start < 0 || start + elements.length > lengthOf(cx, self))
      refuse('writes outside an array', 'check the offset and the lengths');
    for (const [k, element] of elements.entries()) set(cx, self, String(start + k), element);
    return UNDEFINED;
  },
  get: (cx, { self, args }) =>
    self.is === 'table'
      ? lookUpRow(cx, self, toIndex(cx, args[0] ?? UNDEFINED))
      : refuse('calls get on what is no one table', 'write table.get(index)'),
  within(cx, { self, args }) {
    if (self.is !== 'nearby') refuse('calls within on what is no one grid', 'write grid.within(radius, x, y)');
    const query = [self, ...args.map((arg) => toNumber(cx.g, arg))] as const;
    return { ...unusable('can only be looped over', 'write for (const other of grid.within(radius, x, y))'), query };
  },
  'Math.random': random,
  Number: (cx, { args }) => toNumber(cx.g, args[0] ?? constant(0)),
  Boolean: (cx, { args }) => toBoolean(cx.g, args[0] ?? UNDEFINED),
  Array: (cx, { args }) => construct(cx, undefined, args),
  'Array.isArray': (cx, { args: [value = UNDEFINED] }) =>
    bool(whereIs(cx.g, value, (single) => isList(single) && elementTypeOf(single) === undefined)),
  'Object.assign'(cx, { args: [target = UNDEFINED, ...sources] }) {
    for (const source of sources) for (const [key, value] of entriesOf(cx, source)) set(cx, target, key, value);
    return target;
  },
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

function callPrelude(cx: Context, name: string, { self, args, site }: CallSite): Value {
  if (!sources.has(name)) sources.set(name, parseText(PRELUDE[name]) as Source);
  const source = sources.get(name) as Source;
  const { params } = source.node;
  if (args.length > params.length && params.at(-1)?.type !== 'RestElement')
    refuse(`has ${args.length} arguments, and compiles with ${params.length}`, 'write a loop');
  return inline(
    cx,
    { is: 'closure', born: -1, source, scope: undefined, outer: new Names(cx.captures), name: false },
    self,
    args,
    site,
  );
}

export function isBuiltin(name: string): boolean {
  return Object.hasOwn(BUILTINS, name) || Object.hasOwn(PRELUDE, name);
}

function refuseMethod(): never {
  return refuse('calls a method that cannot be compiled', 'write a loop');
}

const SKIPS_HOLES = /^(concat|every|forEach|indexOf|map|reduce|slice|some)$/;

export function callBuiltin(cx: Context, name: string, given: CallSite): Value {
  if (name.startsWith('Math.') && name !== 'Math.random') return callMath(cx, name.slice(5), given.args);
  if (!isBuiltin(name)) refuseMethod();
  if (SKIPS_HOLES.test(name)) {
    const lists = [given.self, ...(name === 'concat' ? given.args : [])].flatMap((list) => optionsOf(cx.g, list));
    if (lists.some(({ value }) => hasHoles(cx, value)))
      refuse('calls a method of an array that has holes', 'fill it first');
  }
  return Object.hasOwn(BUILTINS, name) ? BUILTINS[name](cx, given) : callPrelude(cx, name, given);
}

function isBorrowed(fn: object, name: string, self: Value): boolean {
  return COPIES.test(name) && (fn === Reflect.get(Array.prototype, name)) !== (elementTypeOf(self) === undefined);
}

function callSingle(cx: Context, callee: Single, given: CallSite): Value {
  if (callee.is === 'method') return callBuiltin(cx, callee.name, given);
  if (callee.is === 'closure') return inline(cx, callee, given.self, given.args, given.site);
  if (callee.is !== 'capture' || typeof callee.value !== 'function')
    return refuse('calls what is no function', 'check the name');
  const native = nativeName(callee.value);
  if (native && isBorrowed(callee.value, native, given.self))
    refuse('calls a method of one kind of array on another', 'spread it, as in [...list]');
  if (native) return callBuiltin(cx, native, given);
  if (isArrayMethod(callee.value)) refuseMethod();
  return inline(cx, closureOfCapture(cx, callee, given.name), given.self, given.args, given.site);
}

export function call(cx: Context, callee: Value, given: CallSite): Value {
  return cx.dispatch(optionsOf(cx.g, callee), (single) => callSingle(cx, single, given));
}

/** `new callee(…args)`. */
export function callNew(cx: Context, callee: Value, args: readonly Value[]): Value {
  const fn = callee.is === 'capture' ? callee.value : undefined;
  const type = ARRAYS.indexOf(fn as never) as Type | -1;
  if (fn !== Array && (type === -1 || isBigInt(type)))
    refuse('makes an instance of a class', 'use a plain object or array');
  return construct(cx, type === -1 ? undefined : type, args);
}
