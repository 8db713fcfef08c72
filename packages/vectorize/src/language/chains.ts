// Names, and the chains of properties and calls that start from them.
import type { CallExpression, Expression, Identifier, MemberExpression, SpreadElement, ThisExpression } from 'acorn';
import { bool } from '../numbers/comparison.ts';
import { missingName } from '../outer/names.ts';
import { pathOf, stringOf } from '../source/parse.ts';
import { refuse } from '../source/refusal.ts';
import { whereIs } from '../values/choice.ts';
import { isNothing, UNDEFINED, usable, type Value } from '../values/value.ts';
import { call, callBuiltin, isBuiltin } from './calls.ts';
import type { Context } from './context.ts';
import { memberKey, without } from './patterns.ts';
import { elementsOf, get } from './properties.ts';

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

/** A build tool puts its helpers outside the function, where no list can name them, and may number them. */
export function toolIn(cx: Context, { callee }: CallExpression): string | undefined {
  return callee.type === 'Identifier' && !find(cx, callee.name) ? callee.name.replace(/\$?\d+$/, '') : undefined;
}

function callOfTool(cx: Context, node: CallExpression): Value | undefined {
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
    bool(whereIs(cx.g, value, isNothing)),
    () => UNDEFINED,
    () => then(present),
  );
}

/** The rest of a chain. It takes the value so far, and the object that this is a member of. */
type Rest = (value: Value, self: Value) => Value;

function memberChain(cx: Context, node: MemberExpression, rest: Rest): Value {
  const known = listed(cx, node);
  if (known) return rest(known, UNDEFINED);
  const read = (object: Value): Value => cx.at(node, () => get(cx, object, memberKey(cx, object, node)));
  return chain(cx, node.object as Expression, (found) => {
    const checked = cx.at(node.object, () => usable(found));
    return link(cx, node, checked, (object) => rest(read(object), object));
  });
}

function callChain(cx: Context, node: CallExpression, rest: Rest): Value {
  const made = callOfTool(cx, node);
  if (made) return rest(made, UNDEFINED);
  const { callee, end: site } = node;
  const spelled = cx.activation.closure.source.text.slice(callee.start, callee.end);
  const name = spelled.match(/[\w$]+(?=\W*$)/)?.[0] ?? 'a helper';
  const run = (fn: Value, self: Value): Value =>
    cx.at(node, () => call(cx, fn, { self, args: listOf(cx, node.arguments), site, name }));
  return chain(cx, callee as Expression, (found, self) =>
    link(cx, node, found, (fn) => rest(run(fn, self), UNDEFINED)),
  );
}

/** Each link is handed the rest of the chain, so that a `?.` can skip it. */
export function chain(cx: Context, node: Expression, rest: Rest): Value {
  if (node.type === 'MemberExpression') return memberChain(cx, node, rest);
  return node.type === 'CallExpression' ? callChain(cx, node, rest) : rest(cx.evaluateLazily(node), UNDEFINED);
}
