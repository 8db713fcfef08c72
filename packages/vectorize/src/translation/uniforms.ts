// The uniforms as the body sees them, and where each call finds their values.
import {
  type LeafShape,
  leavesOf,
  type Node,
  type Shape,
  SIZES,
  type Span,
  showPath,
  Type,
  typeOfLeaf,
} from '../../../core/src/internal.ts';
import type { Context } from '../language/context.ts';
import { dataOf } from '../language/lookups.ts';
import { integer } from '../numbers/number.ts';
import { LENGTHS } from '../numbers/range.ts';
import { asOther, type Declared } from '../source/others.ts';
import type { Arguments, Axis, OtherRows } from '../values/inputs.ts';
import type { Rows, Value } from '../values/value.ts';

/** For each uniform that is a grid, its axes. There are none before the first call. */
export type Grids = readonly (readonly Axis[] | undefined)[];

function rowsOf(cx: Context, { first, path }: LeafShape, { is, shape }: Declared, axes: Grids[number]): Rows {
  const { g, inputs } = cx;
  const column = (stride: number, get: (rows: OtherRows) => Span | undefined): number =>
    inputs.column(stride, ({ others }) => get(others[first] as OtherRows) as Span);
  const count = inputs.number(({ others }) => (others[first] as OtherRows).length);
  const columns = leavesOf(shape).map(({ leaf }, k) =>
    column(SIZES[typeOfLeaf(leaf)] * (leaf.count || 1), (rows) => rows.span(k)),
  );
  const length = integer(g, g.convert(count, Type.I32), LENGTHS);
  const rows = { is, name: showPath(path) || `the ${is}`, shape, length, lengthSlot: count.value, columns };
  if (is !== 'nearby') return rows;
  const positions = axes?.map(({ type, leaf }, k) => ({
    type,
    column: columns[leaf] ?? column(SIZES[type], ({ grid }) => grid?.copies[k]),
  }));
  return { ...rows, grid: { index: column(1, ({ grid }) => grid?.index), axes: positions } };
}

export function uniformsOf(cx: Context, shape: Shape, grids: Grids): Value {
  const element = ({ leaf, first }: LeafShape, type: Type, k: number): Node => {
    const get = ({ uniforms }: Arguments): number =>
      leaf.count ? (uniforms[first] as number[])[k] : (uniforms[first] as number);
    return cx.g.convert(cx.inputs.number(get), type);
  };
  return dataOf(cx, shape, element, { frozen: 'read-only' }, (leaf) => {
    const declared = asOther(leaf.leaf);
    return declared && rowsOf(cx, leaf, declared, grids[leaf.first]);
  });
}
