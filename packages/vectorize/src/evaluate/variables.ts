// What a name stands for: a variable of the function, or an outer name.

import type { Expression, Identifier, ThisExpression } from 'acorn';
import { pathOf } from '../parse/parse.ts';
import { readOuter } from '../scratch/variables.ts';
import type { Value } from '../values/value.ts';
import type { Context } from './context.ts';

/** What `uses` gives for a name or dotted path whose first name is not the function's own. */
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
