// Takes a value apart into the elements that a row of some shape stores.
import { type LeafShape, type Shape, showField } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { get, lengthOf } from '../objects/get.ts';
import { refuse } from '../refusal.ts';
import { optionsOf } from '../values/choice.ts';
import type { Value } from '../values/value.ts';

/** One leaf of the row, or one element of an `array` leaf. */
export interface Cell {
  readonly shape: LeafShape;
  readonly element: number | undefined;
  readonly value: Value;
}

function partsOf(cx: Context, whole: Value, { path, tuple, leaf }: Shape, keys: Shape['keys']): Value[] {
  const misfit = (): never =>
    refuse(`leaves ${showField(path)} in another shape than was declared`, 'give it all its parts, and no others');
  for (const { value } of optionsOf(cx.g, whole)) {
    if (value.is !== 'capture' && value.is !== 'object' && value.is !== 'array') misfit();
    if ((tuple || leaf) && lengthOf(cx, value) !== keys.length) misfit();
    if (keys.some((key) => get(cx, value, String(key)).is === 'nothing')) misfit();
  }
  return keys.map((key) => get(cx, whole, String(key)));
}

export function cellsOf(cx: Context, shape: Shape, value: Value): Cell[] {
  if (!shape.leaf)
    return partsOf(cx, value, shape, shape.keys).flatMap((part, k) => cellsOf(cx, shape.children[k], part));
  const cell = { shape: shape as LeafShape, element: undefined, value };
  if (!shape.leaf.count || value.is === 'unusable') return [cell];
  const indices = Array.from({ length: shape.leaf.count }, (_, k) => k);
  return partsOf(cx, value, shape, indices).map((part, element) => ({ ...cell, element, value: part }));
}
