// Rows and uniforms as the plain objects that a body sees.

import type { Node } from '../../../compiler/src/index.ts';
import { isBigInt, type LeafShape, Op, type Shape, type Type, typeOfLeaf } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { bool } from '../numbers/comparison.ts';
import { numberIn } from '../numbers/elements.ts';
import { type LocalObject, unusable, type Value } from '../values/value.ts';

/** A leaf's value, where `element` gives the node for each of its elements. */
export function valueOfLeaf(
  cx: Context,
  { leaf }: LeafShape,
  element: (type: Type, k: number) => Node,
  traits: Partial<LocalObject>,
): Value {
  const type = typeOfLeaf(leaf);
  if (leaf.kind === 'boxed' || isBigInt(type))
    return unusable(`is ${leaf.kind}`, 'use numbers of up to 32 bits, f64 and booleans');
  if (leaf.count > MAX_ELEMENTS && !traits.frozen)
    return unusable(`has more than ${MAX_ELEMENTS} elements`, 'pass it as a column');
  const at = (k: number): Value =>
    leaf.kind === 'bool' ? bool(cx.g.apply(Op.Ne, element(type, k), 0)) : numberIn(cx.g, element(type, k));
  return leaf.count
    ? cx.makeArray(
        Array.from({ length: leaf.count }, (_, k) => at(k)),
        traits,
      )
    : at(0);
}

/** Plain data of a shape. `element` gives the node for each element of each leaf, unless `special` has the leaf's value. */
export function dataOf(
  cx: Context,
  shape: Shape,
  element: (leaf: LeafShape, type: Type, k: number) => Node,
  traits: Partial<LocalObject> = {},
  special?: (leaf: LeafShape) => Value | undefined,
): Value {
  const leaf = shape as LeafShape;
  if (shape.leaf) return special?.(leaf) ?? valueOfLeaf(cx, leaf, (type, k) => element(leaf, type, k), traits);
  const parts = shape.children.map((child) => dataOf(cx, child, element, traits, special));
  if (shape.tuple) return cx.makeArray(parts, traits);
  return cx.make(
    parts.map((part, k) => [String(shape.keys[k]), part]),
    { ...traits, is: 'object' },
  );
}
