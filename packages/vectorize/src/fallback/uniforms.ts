// The uniforms, for a body that runs as JavaScript.

import type { Call } from '../../../compiler/src/index.ts';
import type { Grid, Schema } from '../../../core/src/index.ts';
import { build, type LeafShape, leavesOf, type Shape, showPath } from '../../../core/src/internal.ts';
import type { Definition } from '../definition.ts';
import type { Invocation } from '../run/invocation.ts';
import { extentOfLeaf } from '../tables/arguments.ts';
import { asTable } from '../tables/declarations.ts';
import type { TableArgument } from '../values/inputs.ts';
import { extentOfPlace, extentsOverlap } from '../writable/extents.ts';
import { FallbackColumn } from './column.ts';
import type { Progress } from './progress.ts';
import { FallbackTable } from './table.ts';
import { nearbyValue, tableValue } from './table-values.ts';

/** A uniform's value as a column of its type would give it back. */
function asStored({ leaf: { kind, count } }: LeafShape, value: unknown): unknown {
  const convert = (one: unknown): unknown =>
    kind === 'f32' ? Math.fround(one as number) : kind === 'bool' ? one === 1 : one;
  return count ? Object.freeze((value as unknown[]).map(convert)) : convert(value);
}

/** Whether a body could change one of the argument's columns by assigning to its own row. */
function overlapsRows(
  { fields }: Definition,
  { frame, places, rows }: Call,
  shape: Shape,
  table: TableArgument,
): boolean {
  const extents = leavesOf(shape).map(({ first }) => extentOfLeaf(table, first));
  return leavesOf(fields).some(({ leaf, first }) => {
    const own = extentOfPlace(frame, places[first], rows);
    return !leaf.readOnly && extents.some((extent) => extentsOverlap(own, extent));
  });
}

/** Calls `run` with the uniforms as the body sees them. They cannot be used once it has returned. */
export function withUniforms<T>(progress: Progress, { call, tables }: Invocation, run: (uniforms: unknown) => T): T {
  const { definition } = progress;
  const columns: FallbackColumn[] = [];
  const opened: FallbackTable[] = [];

  function atLeaf(leaf: LeafShape): unknown {
    const [given, declared, argument] = [call.uniforms[leaf.first], asTable(leaf.leaf), tables[leaf.first]];
    if (!declared || !argument) return asStored(leaf, given);
    const { is, shape, isWritable } = declared;
    const name = showPath(leaf.path) || `the ${is}`;
    // Unless the uniform is writable, the body reads the values from before the call.
    const needsCopy = !isWritable && overlapsRows(definition, call, shape, argument);
    if (is === 'column') {
      const column = new FallbackColumn(progress, name, shape as LeafShape, argument, needsCopy);
      columns.push(column);
      return column.valueFor(call.rows);
    }
    const table = new FallbackTable(progress, name, shape, argument, needsCopy);
    opened.push(table);
    return is === 'table' ? tableValue(table, given as object) : nearbyValue(table, given as Grid<Schema, 3>, argument);
  }

  try {
    const result = run(build(definition.uniforms, atLeaf, true));
    for (const column of columns) column.checkUnchanged();
    return result;
  } finally {
    for (const table of opened.reverse()) table.close();
  }
}
