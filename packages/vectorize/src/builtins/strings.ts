// Functions of strings. Their operands are constants, so the compiler simply calls them.
import type { Builtin, CallSite, Context } from '../evaluate/context.ts';
import { MAX_CHOICES } from '../limits.ts';
import { refuse } from '../refusal.ts';
import { mapOptions, optionsOf } from '../values/choice.ts';
import { concatenate, fromPrimitive, primitiveOf } from '../values/strings.ts';
import { string, type Value } from '../values/value.ts';

const STRING_METHODS =
  /^(at|charAt|charCodeAt|codePointAt|concat|endsWith|includes|indexOf|lastIndexOf|slice|split|startsWith|substr|substring|toLowerCase|toString|toUpperCase|trim)$/;

/** Calls `fn` for each combination of the constants that `values` can be. */
export function foldCall(
  cx: Context,
  values: readonly Value[],
  fn: (...args: never[]) => unknown,
  remedy: string,
): Value {
  const options = values.map((value) => optionsOf(cx.g, value));
  const refuseCall = (): never => refuse('cannot be compiled for a value that is known only at run time', remedy);
  if (options.reduce((count, { length }) => count * length, 1) > MAX_CHOICES) refuseCall();
  const withKnown = (known: readonly unknown[]): Value => {
    if (known.length < values.length)
      return mapOptions(cx.g, options[known.length], (single) =>
        withKnown([...known, (primitiveOf(single) ?? refuseCall()).value]),
      );
    const result = fn(...(known as never[]));
    return Array.isArray(result) ? cx.makeArray(result.map(string)) : fromPrimitive(cx.g, result);
  };
  return withKnown([]);
}

export function callStringMethod(cx: Context, name: string, { self, args }: CallSite): Value {
  if (!STRING_METHODS.test(name))
    refuse('calls a method of a string that cannot be compiled', 'call it outside the body');
  const method = (text: string, ...rest: unknown[]): unknown =>
    Reflect.apply(Reflect.get(String.prototype, name), text, rest);
  return foldCall(cx, [self, ...args], method, 'pass constants');
}

const ROUND_INSTEAD = 'use Math.trunc to drop a fraction, and parse text before the call';

export const STRING_BUILTINS: Readonly<Record<string, Builtin>> = {
  String: (cx, { args }) => concatenate(cx.g, args.slice(0, 1)),
  parseInt: (cx, { args }) => foldCall(cx, args, Number.parseInt, ROUND_INSTEAD),
  parseFloat: (cx, { args }) =>
    foldCall(cx, args, Number.parseFloat, 'use the number itself, and parse text before the call'),
};
