// Functions that only return something: lists of names, and getters. Build tools dress them up in several ways.
import type { AnyNode } from 'acorn';
import { parseText, pathOf, textOf } from '../parse/parse.ts';
import { countersIn } from './coverage.ts';

/** Bundlers write `(0, module.helper)`, and coverage tools put a counter in the place of the 0. */
export function unwrapped(node: AnyNode): AnyNode {
  if (node.type !== 'SequenceExpression') return node;
  const isWrapped = node.expressions.slice(0, -1).every((part) => part.type === 'Literal' || countersIn(part));
  return isWrapped ? unwrapped(node.expressions.at(-1) as AnyNode) : node;
}

function isPreamble(statement: AnyNode): boolean {
  if (statement.type !== 'ExpressionStatement') return false;
  return statement.directive !== undefined || countersIn(unwrapped(statement.expression)) !== undefined;
}

/** Vitest puts the `return` in a `try`. */
function returnedIn(node: AnyNode): AnyNode | undefined {
  if (node.type === 'BlockStatement') {
    const statements = node.body.filter((statement) => !isPreamble(statement));
    return statements.length === 1 ? returnedIn(statements[0]) : undefined;
  }
  if (node.type === 'TryStatement') return node.finalizer ? undefined : returnedIn(node.block);
  if (node.type === 'ReturnStatement') return node.argument ? unwrapped(node.argument) : undefined;
  return node.type.endsWith('Statement') ? undefined : unwrapped(node);
}

const returned = /* @__PURE__ */ new WeakMap<object, AnyNode | undefined>();

/** The expression that a function returns, if it does nothing else. */
export function returnedBy(fn: object): AnyNode | undefined {
  if (!returned.has(fn)) {
    const body = parseText(textOf(fn))?.node.body;
    returned.set(fn, body && returnedIn(body));
  }
  return returned.get(fn);
}

/** The variable or dotted path that a function returns, if it does nothing else. */
export function pathReturnedBy(fn: object): string | undefined {
  // A bundle's list has hundreds of these, and most need no parser.
  const [, name] = /^\(\) ?=> ?([a-zA-Z_$][\w$]*)$/.exec(textOf(fn)) ?? [];
  if (name) return name;
  const expression = returnedBy(fn);
  return expression && pathOf(expression);
}
