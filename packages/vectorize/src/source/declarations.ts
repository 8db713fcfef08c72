// Which names a piece of code declares.
import type { AnyNode, Pattern, VariableDeclaration } from 'acorn';

export function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
    default:
      return [];
  }
}

export function declaredBy({ declarations }: VariableDeclaration): string[] {
  return declarations.flatMap(({ id }) => namesIn(id));
}

/** The properties through which statements hold other statements. */
const NESTING = ['body', 'init', 'left', 'consequent', 'alternate', 'cases', 'block', 'handler', 'finalizer'];

function collectVars(node: AnyNode, into: string[]): string[] {
  if (node.type === 'VariableDeclaration' && node.kind === 'var') into.push(...declaredBy(node));
  if (!/(Statement|Case|Clause)$/.test(node.type)) return into;
  for (const key of NESTING) {
    const held = (node as unknown as Record<string, AnyNode | AnyNode[] | undefined>)[key];
    for (const child of Array.isArray(held) ? held : held ? [held] : []) collectVars(child, into);
  }
  return into;
}

const hoisted = /* @__PURE__ */ new WeakMap<AnyNode, readonly string[]>();

/** The names that `var` declares anywhere in a function's body. */
export function varsOf(body: AnyNode): readonly string[] {
  if (!hoisted.has(body)) hoisted.set(body, collectVars(body, []));
  return hoisted.get(body) as readonly string[];
}
