// A flechette table to a vector.
import { Precision, type Table, Type } from '@uwdata/flechette';
import { ParallelVec, type Schema, simd, type TypedArray, type VecOptions } from '../../core/src/index.ts';
import { boxedDecoder } from './boxed.ts';
import { leafColumns, show } from './fields.ts';
import { isEncoded, type Source, sourcesOf } from './sources.ts';

function copyNumbers(column: TypedArray, { field: { type }, runs }: Source): void {
  const isTyped = !isEncoded(type) && type.typeId !== Type.Bool;
  const isHalf = type.typeId === Type.Float && type.precision === Precision.HALF;
  const toElement = column instanceof BigInt64Array || column instanceof BigUint64Array ? BigInt : Number;
  let at = 0;
  for (const { batch, start, count } of runs) {
    if (count === 0) continue;
    if (isTyped && !isHalf) {
      // The buffer itself, since a table made without `useBigInt` would round 64-bit values or throw.
      const [to, from] = [column.subarray(at, at + count), batch.values.subarray(start, start + count)];
      if (to.constructor === from.constructor) to.set(from as never);
      else simd.convert(to, from as TypedArray);
    } else {
      for (let i = 0; i < count; i++) column[at + i] = toElement(batch.at(start + i) as number);
    }
    at += count;
  }
}

function copyBoxed(column: unknown[], { place, field, runs }: Source): void {
  const decode = boxedDecoder(field);
  let row = 0;
  try {
    for (const { batch, start, count } of runs) {
      for (let i = 0; i < count; i++, row++) column[row] = decode(batch.at(start + i));
    }
  } catch (cause) {
    throw new TypeError(`${place} cannot be read in row ${row}: ${(cause as Error).message}`, { cause });
  }
}

export function vecOf<S extends Schema>(what: string, schema: S, table: Table, options?: VecOptions): ParallelVec<S> {
  const vec = new ParallelVec(schema, options);
  try {
    const sources = sourcesOf(what, table, vec.schema);
    vec.resize(table.numRows);
    leafColumns(vec.schema, vec.columns).forEach((column, leaf) => {
      if (Array.isArray(column)) copyBoxed(column, sources[leaf]);
      else copyNumbers(column, sources[leaf]);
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
export function fromArrow<S extends Schema>(schema: S, table: Table, options?: VecOptions): ParallelVec<S> {
  // Not `instanceof`: flechette has an ES build and a CommonJS build, and a program may hold both.
  if (!Array.isArray(table?.children) || !Array.isArray(table.schema?.fields)) {
    const remedy = 'pass the tables of other libraries to fromArrowIPC as bytes';
    throw new TypeError(`fromArrow needs a flechette Table, got ${show(table)}; ${remedy}`);
  }
  return vecOf('fromArrow', schema, table, options);
}
