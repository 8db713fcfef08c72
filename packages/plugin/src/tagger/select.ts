// Chooses the closures that need a tag. One that is left out can cost a refusal, but never a wrong result.
import type { AnyNode } from 'acorn';
import type { Binding, Closure } from './scopes.ts';

/**
 * Globals that the compiler finds by itself or cannot use, words that have no meaning inside a list, and
 * the placeholders that a bundler fills in later, such as `__VITE_PRELOAD__`.
 */
const UNLISTED =
  /^(undefined|NaN|Infinity|globalThis|Math|Number|Boolean|String|Symbol|BigInt|Object|Function|Array|\w+(8|16|32|64)(Clamped)?Array|ArrayBuffer|DataView|(Weak)?(Map|Set)|Promise|Proxy|Reflect|RegExp|JSON|Date|(Type|Range|Syntax|Reference)?Error|isNaN|isFinite|parse(Int|Float)|console|performance|document|navigator|fetch|(set|clear)(Timeout|Interval)|requestAnimationFrame|arguments|eval|require|await|yield|__[A-Z_]+__)$/;

/** The functions and methods that call a callback, and do not hand it back. */
const TAKES_CALLBACK =
  /^(every|filter|find(Last)?(Index)?|flatMap|forEach|map|reduce(Right)?|some|sort|toSorted|replace(All)?|then|catch|finally|addEventListener|set(Timeout|Interval|Immediate)|requestAnimationFrame|queueMicrotask|Promise)$/;

const counters = new WeakMap<Binding, boolean>();

/** The function that Istanbul adds to a file. The compiler skips the counters of one that is not listed. */
function isCoverageCounter(binding: Binding, code: string): boolean {
  const { declaration } = binding;
  if (declaration.type !== 'FunctionDeclaration' || declaration.params.length > 0) return false;
  if (!counters.has(binding)) {
    const text = code.slice(declaration.start, declaration.end);
    counters.set(
      binding,
      ['statementMap', 'fnMap', 'branchMap'].every((key) => text.includes(key)),
    );
  }
  return counters.get(binding) as boolean;
}

function privateFieldsOf(node: AnyNode): string[] {
  if (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') return [];
  return node.body.body.flatMap((part) =>
    part.type === 'PropertyDefinition' && part.key.type === 'PrivateIdentifier' ? `#${part.key.name}` : [],
  );
}

/** The outer names and the private fields that a closure's tag lists, or nothing if it needs no tag. */
export function namesToList({ node, free }: Closure, code: string): string[] | undefined {
  const isListed = (name: string, binding: Binding | undefined): boolean =>
    binding ? !isCoverageCounter(binding, code) : !UNLISTED.test(name);
  const names = [...free]
    .flatMap(([name, binding]) => (isListed(name, binding) ? name : []))
    .concat(privateFieldsOf(node));
  return names.length > 0 || [...free.values()].some(Boolean) ? names : undefined;
}

function nameOfCallee(callee: AnyNode): string {
  if (callee.type === 'Identifier') return callee.name;
  return callee.type === 'MemberExpression' && !callee.computed ? nameOfCallee(callee.property) : '';
}

/** Whether a closure is called where it stands, or by a built-in, so that no body can get hold of it. */
function isConsumed({ node, ancestors: [parent] }: Closure): boolean {
  if (parent.type === 'ExpressionStatement') return true;
  if (parent.type === 'MemberExpression') return /^(call|apply|bind)$/.test(nameOfCallee(parent));
  if (parent.type !== 'CallExpression' && parent.type !== 'NewExpression') return false;
  return parent.callee === node ? parent.type === 'CallExpression' : TAKES_CALLBACK.test(nameOfCallee(parent.callee));
}

/** Node finds a CommonJS file's exports by the exact text of `Object.defineProperty(exports, …, { get … })`. */
function isExportGetter({ ancestors: [, , call] }: Closure): boolean {
  if (call?.type !== 'CallExpression' || call.arguments.length !== 3) return false;
  return nameOfCallee(call.callee) === 'defineProperty' && nameOfCallee(call.arguments[0]) === 'exports';
}

function canCompile({ node }: Closure): boolean {
  return !('async' in node && (node.async || node.generator));
}

/** The variable that a function is declared as. */
function variableOf({ node, ancestors: [parent], resolve }: Closure): Binding | undefined {
  if (node.type === 'FunctionDeclaration') return node.id ? resolve(node.id.name) : undefined;
  const isFunction = node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';
  if (!isFunction || parent.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier') return undefined;
  return resolve(parent.id.name);
}

/**
 * The closures that a body could get hold of: those that are passed around as values, and those that such a closure
 * calls by an outer name. A class stands for its methods.
 */
export function reachable(closures: readonly Closure[]): Closure[] {
  const candidates = closures.filter(
    (closure) =>
      closure.ancestors[0].type !== 'MethodDefinition' &&
      canCompile(closure) &&
      !isConsumed(closure) &&
      !isExportGetter(closure),
  );
  const reached = new Set<Closure>();
  const onlyCalled = new Map<Binding | undefined, Closure[]>();
  for (const closure of candidates) {
    const variable = variableOf(closure);
    if (!variable || variable.escapes) reached.add(closure);
    else onlyCalled.set(variable, [...(onlyCalled.get(variable) ?? []), closure]);
  }
  for (const { free } of reached)
    for (const binding of free.values()) for (const called of onlyCalled.get(binding) ?? []) reached.add(called);
  return candidates.filter((closure) => reached.has(closure));
}
