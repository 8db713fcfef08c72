// Changing a `writable` table: stores to its columns, and rows that are pushed to it.

import { type Node, NodeOp } from '../../../compiler/src/index.ts';
import { isBigInt, isFloat, SIZES, showField, Type, typeOfLeaf } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { elementOf } from '../numbers/elements.ts';
import { constant } from '../numbers/number.ts';
import type { Key } from '../objects/keys.ts';
import { refuse } from '../refusal.ts';
import { checkFinite } from '../translation/finite.ts';
import { coerce, toBoolean } from '../values/conversion.ts';
import type { TableValue, TableWrites, Value } from '../values/value.ts';
import { type Cell, cellsOf } from './cells.ts';
import { indexInto } from './lookups.ts';

/** The node that a column stores for one cell. */
function storedNode(cx: Context, rows: TableValue, { shape: { leaf, path }, value }: Cell): Node {
  const { g } = cx;
  const type = typeOfLeaf(leaf);
  const field = path.length > 0 ? `${showField(path)} of ${rows.name}` : rows.name;
  if (leaf.kind === 'boxed' || isBigInt(type))
    refuse(`writes ${field}, which is ${leaf.kind}`, 'use numbers of up to 32 bits, f64 and booleans');
  if (leaf.kind === 'bool') return g.convert(toBoolean(g, value).node, type);
  const node = elementOf(g, coerce(g, value), type);
  if (cx.checksFinite && isFloat(type)) checkFinite(cx, field, node, g.constant(type, 1));
  return node;
}

/** Stores cells in the row at `index`, and marks it if it is tracked. A row that has had a fault stores nothing more. */
export function storeCells(cx: Context, rows: TableValue, index: Node, cells: readonly Cell[]): void {
  const { g } = cx;
  const { marks, now } = rows.writes as TableWrites;
  const store = (column: number, offset: number, value: Node): void =>
    cx.effects.write(
      NodeOp.WriteTable,
      [cx.faults.lanesIn(cx.state).node, index, g.constant(Type.I32, offset), value],
      column,
    );
  const nodes = cells.map((cell) => storedNode(cx, rows, cell));
  for (const [k, { shape, element = 0 }] of cells.entries()) {
    store(rows.columns[shape.first], element * SIZES[nodes[k].type], nodes[k]);
  }
  for (const column of new Set(cells.map(({ shape }) => marks[shape.first])))
    if (column !== undefined) store(column, 0, now as Node);
}

/** `column[index] = value`. */
export function storeInColumn(cx: Context, rows: TableValue, key: Key, value: Value): void {
  if (typeof key === 'string' && String(Number(key)) !== key)
    refuse('writes to what is no element of the column', 'assign to its elements, by number');
  const index = indexInto(cx, rows, typeof key === 'string' ? constant(Number(key)) : key, 'writes');
  storeCells(cx, rows, index, cellsOf(cx, rows.shape, value));
}

/** `table.push(row)`. */
export function pushRow(cx: Context, rows: TableValue, row: Value): void {
  const { uniform } = rows.writes as TableWrites;
  const nodes = cellsOf(cx, rows.shape, row).map((cell) => storedNode(cx, rows, cell));
  if (nodes.length === 0) refuse('pushes a row that has no fields', 'declare all the fields of the vector');
  cx.inputs.pushes.set(uniform, nodes.length);
  for (const node of nodes) cx.effects.write(NodeOp.Push, [cx.g.convert(node, Type.F64)], uniform);
}
