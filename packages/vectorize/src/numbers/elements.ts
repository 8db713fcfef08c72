// Numbers as columns and typed arrays hold them.
import type { Graph, Node } from '../../../compiler/src/index.ts';
import { HIGHEST, isFloat, LOWEST, Type } from '../../../core/src/internal.ts';
import { float, integer, type Num, toFloat, toInt32 } from './number.ts';
import { integers } from './range.ts';

/** The number that a node of an element type holds. */
export function numberIn(g: Graph, node: Node): Num {
  const { type } = node;
  if (isFloat(type)) return float(node);
  return integer(g, g.convert(node, Type.I32), integers(LOWEST[type] as number, HIGHEST[type] as number));
}

/** What storing a number leaves in an element: a float is rounded, and an integer truncated and wrapped. */
export function elementOf(g: Graph, a: Num, type: Type): Node {
  return isFloat(type) ? toFloat(g, a, type) : g.convert(toInt32(g, a), type);
}
