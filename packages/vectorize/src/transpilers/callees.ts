// Calls of imported functions, as bundlers write them.
import type { AnyNode } from 'acorn';

/** Bundlers write `(0, module.helper)`. */
export function unwrapped(node: AnyNode): AnyNode {
  const isWrapped =
    node.type === 'SequenceExpression' && node.expressions.length === 2 && node.expressions[0].type === 'Literal';
  return isWrapped ? node.expressions[1] : node;
}
