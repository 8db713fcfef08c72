// Which names a piece of code declares.
import type { AnyNode, BlockStatement, Pattern, VariableDeclaration } from 'acorn';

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

/** A statement and all those nested in it, without entering functions. */
function statementsIn(node: AnyNode): AnyNode[] {
  if (!/(Statement|Case|Clause)$/.test(node.type)) return [node];
  const held = NESTING.flatMap(
    (key) => (node as unknown as Record<string, AnyNode | AnyNode[] | undefined>)[key] ?? [],
  );
  return [node, ...held.flatMap(statementsIn)];
}

/**
 * The names that are hoisted to the top of a function's body. Functions in blocks are hoisted only outside strict mode.
 */
export interface Hoisted {
  readonly vars: readonly string[];
  readonly functionsInBlocks: readonly string[];
}

const hoisted = /* @__PURE__ */ new WeakMap<BlockStatement, Hoisted>();

export function hoistedIn(body: BlockStatement): Hoisted {
  if (!hoisted.has(body)) {
    const all = statementsIn(body);
    hoisted.set(body, {
      vars: all.flatMap((node) => (node.type === 'VariableDeclaration' && node.kind === 'var' ? declaredBy(node) : [])),
      functionsInBlocks: all.flatMap((node) =>
        node.type === 'FunctionDeclaration' && node.id && !body.body.includes(node) ? node.id.name : [],
      ),
    });
  }
  return hoisted.get(body) as Hoisted;
}
