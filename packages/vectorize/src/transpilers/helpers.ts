// Calls of the helpers that build tools add to a program.

import type { CallExpression } from 'acorn';
import { callBuiltin, isBuiltin } from '../evaluate/calls.ts';
import type { Context } from '../evaluate/context.ts';
import { findVariable } from '../evaluate/variables.ts';
import { listOf } from '../objects/spread.ts';
import { stringOf } from '../parse/parse.ts';
import { UNDEFINED, type Value } from '../values/value.ts';

/** A build tool puts its helpers outside the function, where no list can name them, and may number them. */
export function toolIn(cx: Context, { callee }: CallExpression): string | undefined {
  return callee.type === 'Identifier' && !findVariable(cx, callee.name)
    ? callee.name.replace(/\$?\d+$/, '')
    : undefined;
}

export function callOfTool(cx: Context, node: CallExpression): Value | undefined {
  const { callee, arguments: args, end } = node;
  const name = toolIn(cx, node);
  if (name === undefined) return undefined;
  if (name[0] === '_' && isBuiltin(name))
    return callBuiltin(cx, name, { self: UNDEFINED, args: listOf(cx, args), site: end, name });
  // esbuild's `keepNames` wraps each function in `__name(f, "f")`, and its minifier gives that helper a short name.
  const isNaming = args.length === 2 && stringOf(args[1]) !== undefined;
  if (!isNaming) return undefined;
  const isMinified = callee.end - callee.start <= 3 && args[1].start === args[0].end + 1;
  if (name !== '__name' && !isMinified) return undefined;
  const [named] = listOf(cx, args.slice(0, 1));
  return named.is === 'closure' ? named : undefined;
}
