// Resolves a name, to a variable of the function or to an outer name.

import type { AnyNode, Expression, Identifier, ThisExpression } from 'acorn';
import { pathOf } from '../parse/parse.ts';
import { sharedState } from '../scratch/refusals.ts';
import { readOuter } from '../scratch/variables.ts';
import type { Value } from '../values/value.ts';
import type { Context } from './context.ts';

/** The value of a listed name or dotted path, unless its first name is a variable of the function. */
export function listed(cx: Context, node: Expression): Value | undefined {
  const path = pathOf(node);
  return path && !cx.scopes.find(path.split('.', 1)[0]) ? readOuter(cx, path) : undefined;
}

export function findVariable(cx: Context, name: string): Value | undefined {
  const { outer } = cx.activation.closure;
  return cx.scopes.read(name) ?? readOuter(cx, name) ?? outer.unlisted(name);
}

export function variable(cx: Context, node: Identifier | ThisExpression): Value {
  const name = pathOf(node) as string;
  const value = findVariable(cx, name);
  if (value) return cx.refine(value);
  const { closure } = cx.activation;
  throw closure.outer.missing(name, closure.name);
}

/**
 * Refuses an update such as `score++` or `game.score += 1` where the outer name is not listed. The row cannot have set
 * it first, so listing it would only lead to this refusal.
 */
export function checkUpdate(cx: Context, target: AnyNode): void {
  const isElement = target.type === 'MemberExpression' && target.computed;
  const [name, ...keys] = pathOf(target.type === 'MemberExpression' ? target.object : target)?.split('.') ?? [];
  const { outer } = cx.activation.closure;
  if (name === undefined || cx.scopes.find(name) || cx.scratch.slots.some(({ writes }) => writes.length > 0)) return;
  const prefixes = [name, ...keys].map((_, k) => [name, ...keys.slice(0, k)].join('.'));
  if (!prefixes.some((path) => outer.listed(path)) && !outer.unlisted(name))
    throw sharedState('state', isElement ? 'element' : 'value');
}
