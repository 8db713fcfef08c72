// Calls of the helpers that build tools add to a program.

import type { CallExpression, Expression, UpdateExpression } from 'acorn';
import { callBuiltin, isBuiltin } from '../evaluate/calls.ts';
import type { Context } from '../evaluate/context.ts';
import { findVariable } from '../evaluate/variables.ts';
import { listOf } from '../objects/spread.ts';
import { stringOf } from '../parse/parse.ts';
import { refuse } from '../refusal.ts';
import { UNDEFINED, type Value } from '../values/value.ts';
import { countersIn } from './coverage.ts';
import { isPluginInUse, taggedBy } from './tags.ts';

/** A build tool puts its helpers outside the function, where no list can name them, and may number them. */
function toolIn(cx: Context, { callee }: CallExpression): string | undefined {
  if (callee.type !== 'Identifier' || cx.activation.closure.outer.isTagged || findVariable(cx, callee.name))
    return undefined;
  return callee.name.replace(/\$?\d+$/, '');
}

/** Whether an expression is a coverage tool's counter, which compiled code leaves out. */
export function isCounter(cx: Context, node: UpdateExpression): boolean {
  const name = countersIn(node);
  if (name === undefined || findVariable(cx, name)) return false;
  // A tag lists every outer name but the counters'.
  if (cx.activation.closure.outer.isTagged) return true;
  if (!name.startsWith('cov_')) return false;
  return (
    isPluginInUse() ||
    refuse(
      'is the counter of a coverage tool',
      "measure with V8's coverage (in jest, --coverageProvider=v8), or build with parallel-vec/plugin",
    )
  );
}

export function callOfTool(cx: Context, node: CallExpression): Value | undefined {
  const { callee, arguments: args, end } = node;
  const tagged = taggedBy(node);
  if (tagged) return cx.evaluateLazily(tagged as Expression);
  const name = toolIn(cx, node);
  if (name === undefined) return undefined;
  if (name[0] === '_' && isBuiltin(name)) {
    cx.captures.guesses.add(name);
    return callBuiltin(cx, name, { self: UNDEFINED, args: listOf(cx, args), site: end, name });
  }
  // esbuild's `keepNames` wraps each function in `__name(f, "f")`, and its minifier gives that helper a short name.
  const isNaming = args.length === 2 && stringOf(args[1]) !== undefined;
  if (!isNaming) return undefined;
  const isMinified = callee.end - callee.start <= 3 && args[1].start === args[0].end + 1;
  if (name !== '__name' && !isMinified) return undefined;
  const [named] = listOf(cx, args.slice(0, 1));
  if (named.is !== 'closure') return undefined;
  if (name !== '__name') cx.captures.guesses.add(name);
  return named;
}
