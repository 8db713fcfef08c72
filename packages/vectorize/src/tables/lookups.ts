// Reading other rows: the uniforms `column`, `table` and `nearby`, and arrays of numbers from outside the body.
import { and, constantOf, type Graph, type Node, NodeOp, not, truth } from '../../../compiler/src/index.ts';
import { isFloat, Op, SIZES, Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { less } from '../numbers/comparison.ts';
import { numberIn } from '../numbers/elements.ts';
import { exact, integer, integerType, type Num, toFloat, toInt32 } from '../numbers/number.ts';
import { ANY, INT32 } from '../numbers/range.ts';
import { chooseValue } from '../values/choice.ts';
import { knownOn } from '../values/path.ts';
import { type TableValue, UNDEFINED, type Value } from '../values/value.ts';
import { dataOf } from './data.ts';

export function badIndex(name: string, row: number, index: unknown, length: number): RangeError {
  const problem = Number.isInteger(index) ? `its length is ${length}` : 'that is no whole number';
  return new RangeError(`vectorize: row ${row} reads ${name} at index ${index}, but ${problem}`);
}

export function lookup(g: Graph, column: number, type: Type, row: Node, element: number = 0): Node {
  return g.node(NodeOp.Lookup, type, [row, g.constant(Type.I32, element)], column);
}

/** `row` must lie in the table, or be 0. */
export function rowOf(cx: Context, { shape, columns }: TableValue, row: Node): Value {
  const { g } = cx;
  return dataOf(cx, shape, ({ first, leaf }, type, k) => {
    // Each lane has a load of its own, so two elements that lie side by side share one.
    const isPaired = row.varying && SIZES[type] === 4 && (k | 1) < leaf.count;
    if (!isPaired) return lookup(g, columns[first], type, row, k);
    return g.node(NodeOp.Bits, type, [lookup(g, columns[first], Type.F64, row, k >> 1)], k & 1);
  });
}

/** Where an index is good, and a row that is safe to read in every lane, whether the lane is switched on or not. */
export function checkIndex(cx: Context, index: Num, length: Num): { isGood: Node; row: Node } {
  const { g } = cx;
  let [whole, isWhole] = [index, truth(g, true)];
  if (integerType(index.range) === undefined) {
    const node = toFloat(g, index, index.fitsSingle ? Type.F32 : Type.F64);
    const int = g.convert(node, Type.I32);
    [whole, isWhole] = [integer(g, int, INT32), g.apply(Op.Eq, g.convert(int, node.type), node)];
  }
  const [row, count] = [whole, length].map((a) => g.convert(toInt32(g, a), Type.U32));
  // The first is what a loop's own test looks like, so it is often known. The second takes negative indices for huge.
  const isBelow = whole.range.low >= 0 ? less(g, whole, length, true).node : g.apply(Op.Lt, row, count);
  const isGood = and(g, isWhole, knownOn(cx.state.path, isBelow) ? truth(g, true) : isBelow);
  // A range says nothing of the lanes that are switched off, which load all the same.
  const isSafe = index.constant !== undefined && constantOf(isBelow);
  const last = g.apply(Op.Sub, g.apply(Op.Max, count, 1), 1);
  return { isGood, row: isSafe ? row : g.apply(Op.Min, row, last) };
}

/** `table.get(index)` or `column[index]`. */
export function lookUpRow(cx: Context, rows: TableValue, index: Num): Value {
  const { isGood, row } = checkIndex(cx, index, rows.length);
  cx.faults.raise(
    cx.state,
    not(cx.g, isGood),
    (at, bad, length) => badIndex(rows.name, at, bad, length),
    index,
    rows.length,
  );
  return rowOf(cx, rows, row);
}

/** An element of an outer array, which is `undefined` outside it, and as exact as any other outer number. */
export function lookUpCapture(cx: Context, column: number, type: Type, index: Num, length: Num): Value {
  const { g } = cx;
  const { isGood, row } = checkIndex(cx, index, length);
  const node = lookup(g, column, type, row);
  const forms = type === Type.F32 ? { single: node, fitsSingle: true } : { double: node };
  return chooseValue(g, isGood, !isFloat(type) ? numberIn(g, node) : exact(g, ANY, forms), UNDEFINED);
}
