// Reading other rows: the uniforms `column`, `table` and `nearby`, and arrays of numbers from outside the body.
import { BOOL, type Graph, type Loop, type Node, NodeOp, not, truth } from '../../../compiler/src/index.ts';
import { isFloat, SIZES, Type } from '../../../core/src/internal.ts';
import type { CapturedColumn } from '../captures/columns.ts';
import type { Context } from '../evaluate/context.ts';
import { less, opposite } from '../numbers/comparison.ts';
import { numberIn } from '../numbers/elements.ts';
import { exact, integerType, type Num, toFloat, toInt32 } from '../numbers/number.ts';
import { ANY } from '../numbers/range.ts';
import { refuse } from '../refusal.ts';
import { chooseValue } from '../values/choice.ts';
import { extend, knownOn } from '../values/path.ts';
import { type TableValue, UNDEFINED, type Value } from '../values/value.ts';
import { dataOf } from './data.ts';

export function badIndex(
  name: string,
  row: number,
  index: unknown,
  length: number,
  verb: string = 'reads',
): RangeError {
  const problem = Number.isInteger(index) ? `its length is ${length}` : 'that is no whole number';
  return new RangeError(`vectorize: row ${row} ${verb} ${name} at index ${index}, but ${problem}`);
}

/** An index as the compiler takes it. */
export interface CheckedIndex {
  /** An i32, and the length of the table. */
  readonly node: Node;
  readonly length: Node;
  readonly isGood: Node;
}

/** An element of the row that a scan is visiting. */
export function lookup(g: Graph, column: number, type: Type, cursor: Node, element: number = 0): Node {
  return g.node(NodeOp.Load, type, [cursor, g.constant(Type.I32, element * SIZES[type])], column);
}

/** The index is not clamped here, so that the compiler can still see how it follows from the row's. */
export function checkIndex(cx: Context, index: Num, count: Num): CheckedIndex {
  const { g } = cx;
  const length = toInt32(g, count);
  const isWhole = integerType(index.range) !== undefined;
  const node = isWhole
    ? toInt32(g, index)
    : g.node(NodeOp.ToIndex, Type.I32, [toFloat(g, index, index.fitsSingle ? Type.F32 : Type.F64), length]);
  // This is what a loop's own test looks like, so it is often known.
  const known = isWhole && index.range.low >= 0 ? knownOn(cx.state.path, less(g, index, count, true).node) : undefined;
  return {
    node,
    length,
    isGood: known === undefined ? g.node(NodeOp.InBounds, BOOL, [node, length]) : truth(g, known),
  };
}

function elementAt(
  g: Graph,
  column: number,
  type: Type,
  { node, length }: Omit<CheckedIndex, 'isGood'>,
  element: number = 0,
): Node {
  return g.node(NodeOp.Lookup, type, [node, g.constant(Type.I32, element * SIZES[type]), length], column);
}

/** Gives a table's index as an i32. A bad one is a fault. `verb` says what the row did with it. */
export function indexInto(cx: Context, rows: TableValue, index: Num, verb?: string): Node {
  const { g, faults, state } = cx;
  const { node, isGood } = checkIndex(cx, index, rows.length);
  // In `t[i] += x`, the read has just checked it.
  if (knownOn(extend(undefined, opposite(g, faults.lanesIn(state))), isGood)) return node;
  faults.raise(
    state,
    not(g, isGood),
    (row, bad, length) => badIndex(rows.name, row, bad, length, verb),
    index,
    rows.length,
  );
  return node;
}

/** One element of one leaf of a row. `index` comes from `indexInto`, or is a scan's cursor. */
export function readElement(
  cx: Context,
  rows: TableValue,
  index: Node,
  leaf: number,
  type: Type,
  element: number,
): Node {
  const { g } = cx;
  const [column, length] = [rows.columns[leaf], toInt32(g, rows.length)];
  if (rows.writes)
    return cx.effects.read(
      NodeOp.ReadTable,
      type,
      [index, g.constant(Type.I32, element * SIZES[type]), length],
      column,
    );
  return index.op === NodeOp.Cursor && isScanOf(index, rows)
    ? lookup(g, column, type, index, element)
    : elementAt(g, column, type, { node: index, length }, element);
}

/** Whether a cursor comes from a scan of this very table, and so needs no clamping. */
function isScanOf(cursor: Node, { lengthSlot, grid }: TableValue): boolean {
  const { scan } = cursor.nest as Loop;
  return scan?.kind === 'table' ? scan.length === lengthSlot : scan?.index === grid?.index;
}

/** A copy of a row. */
export function rowOf(cx: Context, rows: TableValue, index: Node): Value {
  return dataOf(cx, rows.shape, ({ first }, type, k) => readElement(cx, rows, index, first, type, k), { copyOf: rows });
}

/** `table.get(index)` or `column[index]`. */
export function lookUpRow(cx: Context, rows: TableValue, index: Num): Value {
  return rowOf(cx, rows, indexInto(cx, rows, index));
}

/** The methods of a `table` or `nearby`, besides those that loop over a table. */
export function methodsOf({ is, writes }: TableValue): string[] {
  const own = is === 'table' ? ['get'] : ['get', 'within', 'nearest'];
  return writes ? [...own, 'row', ...(is === 'table' ? ['push'] : [])] : own;
}

export function refuseTableMethod(rows: TableValue): never {
  const { is, name, writes } = rows;
  const offered = [...methodsOf(rows), ...(is === 'table' ? ['length', 'for…of'] : [])].join(', ');
  return refuse(
    `is not among what a ${is} offers: ${offered}`,
    writes ? 'use one of those' : `use one of those, or to change its rows, declare ${name} as writable(${is}(…))`,
  );
}

/** An element of an outer array, which is `undefined` outside it, and as exact as any other outer number. */
export function lookUpCapture(cx: Context, { column, type, range }: CapturedColumn, index: Num, length: Num): Value {
  const { g } = cx;
  const checked = checkIndex(cx, index, length);
  const node = elementAt(g, column, type, checked);
  const forms = type === Type.F32 ? { single: node, fitsSingle: true } : { double: node };
  return chooseValue(g, checked.isGood, !isFloat(type) ? numberIn(g, node, range) : exact(g, ANY, forms), UNDEFINED);
}
