// The row that the body is given, and what has become of it when the body ends.

import { NodeOp, type Write } from '../../../compiler/src/index.ts';
import { isFloat, type Shape, showField, Type, typeOfLeaf } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { elementOf } from '../numbers/elements.ts';
import { type Num, toFloat } from '../numbers/number.ts';
import { refuse } from '../refusal.ts';
import { cellsOf } from '../tables/cells.ts';
import { dataOf } from '../tables/data.ts';
import { coerce, toBoolean } from '../values/conversion.ts';
import type { Value } from '../values/value.ts';
import { checkFinite } from './finite.ts';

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
