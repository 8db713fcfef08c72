// A table to a vector.
import { type Batch, Endianness, type Table } from '@uwdata/flechette';
import { type Leaf, ParallelVec, type Schema, type VecOptions } from '../../core/src/index.ts';
import { copyBoxed, copyNumbers } from './copy.ts';
import { leafColumns, leavesOf, optionsObject, show, showColumn } from './fields.ts';
import { type Budget, spendOnValues } from './reader/budget.ts';
import { partsOf } from './reader/parts.ts';
import { sourcesOf, type Tabular } from './sources.ts';

export interface LoadOptions extends VecOptions {
  /** Lets a numeric field take a column of any numeric type. Each value is then converted, or refused, as by `push`. */
  readonly narrow?: boolean;
}

function bytesPerRow({ kind, count }: Leaf): number {
  const bits = kind === 'boxed' ? 64 : kind === 'bool' ? 8 : Number(kind.slice(1));
  return (bits / 8) * (count || 1);
}

/** With a budget, the table's batches must have been checked. */
export function vecOf<S extends Schema>(
  what: string,
  schema: S,
  table: Tabular,
  options: LoadOptions,
  budget?: Budget,
): ParallelVec<S> {
  const { narrow = false, ...vecOptions } = optionsObject(what, options);
  if (typeof narrow !== 'boolean') throw new TypeError(`${what}: narrow must be a boolean, got ${show(narrow)}`);
  const vec = new ParallelVec(schema, vecOptions);
  try {
    const leaves = leavesOf(vec.schema);
    budget?.spend(table.rows * (leaves.reduce((sum, leaf) => sum + bytesPerRow(leaf), 0) || 1));
    const sources = sourcesOf({ what, narrow }, table, vec.schema);
    for (const { runs } of sources.filter((_, i) => leaves[i].kind === 'boxed')) {
      if (budget)
        for (const { batch, start, count } of runs) spendOnValues(budget, partsOf(batch), start, start + count);
    }
    vec.resize(table.rows);
    leafColumns(vec.schema, vec.columns).forEach((column, i) => {
      if (Array.isArray(column)) copyBoxed(column, sources[i], budget);
      else copyNumbers(column, leaves[i], sources[i]);
    });
    return vec;
  } catch (error) {
    vec.dispose();
    throw error;
  }
}

/**
 * A vector with a copy of a flechette table's rows. Columns are found by name, and others are ignored. A null, a
 * missing column, or a type that its field cannot hold without loss is a `TypeError` that names the column.
 * O(rows × columns).
 */
export function fromArrow<S extends Schema>(schema: S, table: Table, options: LoadOptions = {}): ParallelVec<S> {
  // Not `instanceof`: flechette has an ES build and a CommonJS build, and a program may hold both.
  if (!Array.isArray(table?.children) || !Array.isArray(table.schema?.fields)) {
    const remedy = 'pass the tables of other libraries to fromArrowIPC as bytes';
    throw new TypeError(`fromArrow needs a flechette Table, got ${show(table)}; ${remedy}`);
  }
  const { fields, endianness } = table.schema;
  if (endianness === Endianness.Big) {
    const remedy = 'pass its bytes to fromArrowIPC';
    throw new TypeError(`fromArrow: the table is in big-endian byte order, which flechette misreads; ${remedy}`);
  }
  const rows = table.numRows;
  const batchesOf = (index: number): readonly Batch<unknown>[] => {
    const { data, length } = table.getChildAt(index);
    if (length === rows) return data;
    throw new RangeError(
      `fromArrow: ${showColumn([fields[index].name])} has ${length} rows, but the table has ${rows}`,
    );
  };
  return vecOf('fromArrow', schema, { fields, rows, batchesOf }, options);
}
