// Reading other rows: the uniforms `column`, `table` and `nearby`, and arrays of numbers from outside the body.
import { BOOL, type Graph, type Node, NodeOp, not, truth } from '../../../compiler/src/index.ts';
import { isFloat, SIZES, Type } from '../../../core/src/internal.ts';
import type { CapturedColumn } from '../captures/columns.ts';
import type { Context } from '../evaluate/context.ts';
import { less } from '../numbers/comparison.ts';
import { numberIn } from '../numbers/elements.ts';
import { exact, integerType, type Num, toFloat, toInt32 } from '../numbers/number.ts';
import { ANY } from '../numbers/range.ts';
import { chooseValue } from '../values/choice.ts';
import { knownOn } from '../values/path.ts';
import { type TableValue, UNDEFINED, type Value } from '../values/value.ts';
import { dataOf } from './data.ts';

export function badIndex(name: string, row: number, index: unknown, length: number): RangeError {
  const problem = Number.isInteger(index) ? `its length is ${length}` : 'that is no whole number';
  return new RangeError(`vectorize: row ${row} reads ${name} at index ${index}, but ${problem}`);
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

/** A copy of the row that a scan is visiting. */
export function rowOf(cx: Context, rows: TableValue, cursor: Node): Value {
  return dataOf(cx, rows.shape, ({ first }, type, k) => lookup(cx.g, rows.columns[first], type, cursor, k), {
    copyOf: rows,
  });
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

function elementAt(g: Graph, column: number, type: Type, { node, length }: CheckedIndex, element: number = 0): Node {
  return g.node(NodeOp.Lookup, type, [node, g.constant(Type.I32, element * SIZES[type]), length], column);
}

/** `table.get(index)` or `column[index]`. */
export function lookUpRow(cx: Context, rows: TableValue, index: Num): Value {
  const checked = checkIndex(cx, index, rows.length);
  cx.faults.raise(
    cx.state,
    not(cx.g, checked.isGood),
    (at, bad, length) => badIndex(rows.name, at, bad, length),
    index,
    rows.length,
  );
  return dataOf(cx, rows.shape, ({ first }, type, k) => elementAt(cx.g, rows.columns[first], type, checked, k), {
    copyOf: rows,
  });
}

/** An element of an outer array, which is `undefined` outside it, and as exact as any other outer number. */
export function lookUpCapture(cx: Context, { column, type, range }: CapturedColumn, index: Num, length: Num): Value {
  const { g } = cx;
  const checked = checkIndex(cx, index, length);
  const node = elementAt(g, column, type, checked);
  const forms = type === Type.F32 ? { single: node, fitsSingle: true } : { double: node };
  return chooseValue(g, checked.isGood, !isFloat(type) ? numberIn(g, node, range) : exact(g, ANY, forms), UNDEFINED);
}
