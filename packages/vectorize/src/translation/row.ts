// The row that the body is given, and what has become of it when the body ends.

import { NodeOp, type Write } from '../../../compiler/src/index.ts';
import { isFloat, type LeafShape, type Shape, showField, Type, typeOfLeaf } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { elementOf } from '../numbers/elements.ts';
import { type Num, toFloat } from '../numbers/number.ts';
import { get, lengthOf } from '../objects/get.ts';
import { refuse } from '../refusal.ts';
import { dataOf } from '../tables/data.ts';
import { optionsOf } from '../values/choice.ts';
import { coerce, toBoolean } from '../values/conversion.ts';
import type { Value } from '../values/value.ts';
import { checkFinite } from './finite.ts';

/** One leaf of the row, or one element of an `array` leaf. */
interface Cell {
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

function cellsOf(cx: Context, shape: Shape, value: Value): Cell[] {
  if (!shape.leaf)
    return partsOf(cx, value, shape, shape.keys).flatMap((part, k) => cellsOf(cx, shape.children[k], part));
  const cell = { shape: shape as LeafShape, element: undefined, value };
  if (!shape.leaf.count || value.is === 'unusable') return [cell];
  const indices = Array.from({ length: shape.leaf.count }, (_, k) => k);
  return partsOf(cx, value, shape, indices).map((part, element) => ({ ...cell, element, value: part }));
}

export class BodyRowValue {
  readonly #cx: Context;
  readonly #shape: Shape;
  readonly value: Value;
  /** By leaf, and then by element. */
  readonly #before: Value[][] = [];

  constructor(cx: Context, shape: Shape) {
    const { g } = cx;
    this.#cx = cx;
    this.#shape = shape;
    this.value = dataOf(
      cx,
      shape,
      ({ leaf, first }, type, k) => g.node(NodeOp.Field, type, leaf.count ? [g.constant(Type.I32, k)] : [], first),
      { sealed: true },
    );
    for (const cell of cellsOf(cx, shape, this.value)) {
      this.#before[cell.shape.first] ??= [];
      this.#before[cell.shape.first].push(cell.value);
    }
  }

  /** The stores that write the row back. */
  writes(mustBeFinite: boolean): Write[] {
    const { g } = this.#cx;
    return cellsOf(this.#cx, this.#shape, this.value).flatMap(({ shape: { leaf, path, first }, element, value }) => {
      const before = this.#before[first];
      if (value === before[element ?? 0]) return [];
      if (before[0].is === 'unusable')
        refuse(`writes ${showField(path)}, which ${before[0].problem}`, before[0].remedy);
      const type = typeOfLeaf(leaf);
      if (leaf.kind === 'bool') return { field: first, element, node: g.convert(toBoolean(g, value).node, type) };
      const node = elementOf(g, coerce(g, value), type);
      if (mustBeFinite && isFloat(type)) {
        checkFinite(this.#cx, showField(path), node, toFloat(g, before[element ?? 0] as Num, type));
      }
      return { field: first, element, node };
    });
  }
}
