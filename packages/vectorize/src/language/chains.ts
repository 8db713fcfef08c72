// Names, and the chains of properties and calls that start from them.
import type { CallExpression, Expression, Identifier, MemberExpression, SpreadElement, ThisExpression } from 'acorn';
import { missingName } from '../outer/names.ts';
import { pathOf } from '../source/parse.ts';
import { refuse } from '../source/refusal.ts';
import { whereIs } from '../values/choice.ts';
import { isNothing, UNDEFINED, unusable, usable, type Value } from '../values/value.ts';
import { call, callBuiltin, isBuiltin } from './calls.ts';
import type { Context } from './context.ts';
import { memberKey, without } from './patterns.ts';
import { elementsOf, get } from './properties.ts';

/** Outside strict mode, a plain call's `this` is the global object. */
const NO_THIS = /* @__PURE__ */ unusable('is not known here', 'pass the object as an argument');

/** What `uses` gives for a name or dotted path whose first name is not the function's own. */
function listed(cx: Context, node: Expression): Value | undefined {
  const path = pathOf(node);
  return path && !cx.scopes.find(path.split('.', 1)[0]) ? cx.activation.closure.outer.listed(path) : undefined;
}

function find(cx: Context, name: string): Value | undefined {
  const { outer } = cx.activation.closure;
  return cx.scopes.read(name) ?? outer.listed(name) ?? outer.unlisted(name);
}

export function variable(cx: Context, node: Identifier | ThisExpression): Value {
  const name = pathOf(node) as string;
  const value = find(cx, name);
  if (value) return cx.refine(value);
  if (name === 'console')
    refuse('has an effect outside the rows', 'remove it, or pass { debug: true } while you need it');
  throw missingName(name, cx.activation.closure.name);
}

export function listOf(cx: Context, nodes: readonly (Expression | SpreadElement)[]): Value[] {
  return nodes.flatMap((node) =>
    node.type === 'SpreadElement'
      ? cx.at(node, () => elementsOf(cx, cx.evaluate(node.argument)))
      : [cx.evaluateLazily(node)],
  );
}

/** A call of a helper that a build tool has put outside the function, where no list can name it. */
function callOfTool(cx: Context, { callee, arguments: args, end }: CallExpression): Value | undefined {
  if (callee.type !== 'Identifier' || find(cx, callee.name)) return undefined;
  const name = callee.name.replace(/\$?\d+$/, '');
  if (name[0] === '_' && isBuiltin(name))
    return callBuiltin(cx, name, { self: NO_THIS, args: listOf(cx, args), site: end, name });
  // esbuild's `keepNames` wraps each function in `__name(f, "f")`, and its minifier gives that helper a short name.
  const isNaming = args.length === 2 && args[1].type === 'Literal' && typeof args[1].value === 'string';
  if (!isNaming) return undefined;
  const isMinified = callee.name.length <= 3 && args[1].start === args[0].end + 1;
  if (name !== '__name' && !isMinified) return undefined;
  const [named] = listOf(cx, args.slice(0, 1));
  return named.is === 'closure' ? named : undefined;
}

/** Goes on with `then`, unless the link is optional and has nothing to go on from. */
function link(
  cx: Context,
  { optional }: MemberExpression | CallExpression,
  value: Value,
  then: (value: Value) => Value,
): Value {
  if (!optional) return then(value);
  const present = without(cx, value, isNothing);
  return cx.choose(
    { is: 'boolean', node: whereIs(cx.g, value, isNothing) },
    () => UNDEFINED,
    () => then(present),
  );
}

/** Gives `then` the value of `node`, and the object that it is a member of. A `?.` skips the rest of the chain. */
export function chain(cx: Context, node: Expression, then: (value: Value, self: Value) => Value): Value {
  if (node.type === 'MemberExpression') {
    const known = listed(cx, node);
    if (known) return then(known, NO_THIS);
    return chain(cx, node.object as Expression, (found) =>
      link(
        cx,
        node,
        cx.at(node.object, () => usable(found)),
        (object) =>
          then(
            cx.at(node, () => get(cx, object, memberKey(cx, object, node))),
            object,
          ),
      ),
    );
  }
  if (node.type !== 'CallExpression') return then(cx.evaluateLazily(node), NO_THIS);
  const made = callOfTool(cx, node);
  if (made) return then(made, NO_THIS);
  const { callee } = node;
  const name =
    cx.activation.closure.source.text.slice(callee.start, callee.end).match(/[\w$]+(?=\W*$)/)?.[0] ?? 'a helper';
  return chain(cx, callee as Expression, (found, self) =>
    link(cx, node, found, (fn) =>
      then(
        cx.at(node, () => call(cx, fn, { self, args: listOf(cx, node.arguments), site: node.end, name })),
        NO_THIS,
      ),
    ),
  );
}
