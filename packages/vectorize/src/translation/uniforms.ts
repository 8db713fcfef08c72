// The uniforms as the body sees them, and where each call finds their values.

import type { Node } from '../../../compiler/src/index.ts';
import {
  clock,
  type Frame,
  type LeafShape,
  leavesOf,
  type Place,
  type Shape,
  SIZES,
  type Span,
  showPath,
  Type,
  typeOfLeaf,
} from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { integer } from '../numbers/number.ts';
import { LENGTHS } from '../numbers/range.ts';
import { dataOf } from '../tables/data.ts';
import { asTable, type TableDeclaration } from '../tables/declarations.ts';
import type { Arguments, TableArgument, TableKind } from '../values/inputs.ts';
import type { TableValue, Value } from '../values/value.ts';

/** By the leaves of the uniforms. There are none before the first call. */
export type TableKinds = readonly (TableKind | undefined)[];

function marksOf({ frame, length }: TableArgument, part: number): Span {
  const { store, start } = (frame as Frame).parts[part];
  return store.span(store.layout.modified as Place, start, length);
}

function tableValueOf(
  cx: Context,
  { first, path }: LeafShape,
  { is, shape, isWritable }: TableDeclaration,
  { axes, trackedParts = [] }: TableKind = {},
): TableValue {
  const { g, inputs } = cx;
  const name = showPath(path) || `the ${is}`;
  const column = (stride: number, get: (rows: TableArgument) => Span | undefined): number =>
    inputs.column(stride, ({ tables }) => get(tables[first] as TableArgument) as Span, name);
  const count = inputs.number(({ tables }) => (tables[first] as TableArgument).length);
  const columns = leavesOf(shape).map(({ leaf }, k) =>
    column(SIZES[typeOfLeaf(leaf)] * (leaf.count || 1), (rows) => rows.span(k)),
  );
  const length = integer(g, g.convert(count, Type.I32), LENGTHS);
  if (isWritable)
    for (const [leaf, each] of columns.entries()) inputs.writableLeaves.set(each, { uniform: first, leaf });
  const marks = new Map(
    [...new Set(trackedParts)].map((part) => [part, part < 0 ? undefined : column(8, (rows) => marksOf(rows, part))]),
  );
  const now = marks.size > 0 ? inputs.number(() => clock.now) : undefined;
  const writes = isWritable ? { uniform: first, marks: trackedParts.map((part) => marks.get(part)), now } : undefined;
  const rows = { is, name, writes, shape, length, lengthSlot: count.value, columns };
  if (is !== 'nearby') return rows;
  const positions = axes?.map(({ type, leaf }, k) => ({
    type,
    column: columns[leaf] ?? column(SIZES[type], ({ grid }) => grid?.copies[k]),
  }));
  return { ...rows, grid: { index: column(1, ({ grid }) => grid?.index), axes: positions } };
}

export function uniformsOf(cx: Context, shape: Shape, kinds: TableKinds): Value {
  const element = ({ leaf, first }: LeafShape, type: Type, k: number): Node => {
    const get = ({ uniforms }: Arguments): number =>
      leaf.count ? (uniforms[first] as number[])[k] : (uniforms[first] as number);
    return cx.g.convert(cx.inputs.number(get), type);
  };
  return dataOf(cx, shape, element, { frozen: 'read-only' }, (leaf) => {
    const declared = asTable(leaf.leaf);
    return declared && tableValueOf(cx, leaf, declared, kinds[leaf.first]);
  });
}
