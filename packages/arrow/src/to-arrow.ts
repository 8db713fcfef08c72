// Rows to a flechette table.
import {
  type Batch,
  batchType,
  Column,
  type DataType,
  Endianness,
  type Field,
  field,
  fixedSizeList,
  type StructType,
  Table,
  Type,
  Version,
} from '@uwdata/flechette';
import { ParallelView, type Schema, type TypedArray } from '../../core/src/index.ts';
import { encodeBoxed } from './boxed.ts';
import { type StoredKind, typeOfKind } from './data-types.ts';
import { isLeaf, type LeafColumn, leafColumns, type Part, partsBelow, show, showColumn, tableParts } from './fields.ts';

/** A vector, slice, view or zip. */
export interface Rows {
  readonly schema: Schema;
  readonly length: number;
  readonly columns: unknown;
}

type Encoded = [Field, Batch<unknown>];

interface Job {
  /** The function that the user called. */
  readonly what: string;
  readonly length: number;
  /** Whether the table outlives the call, and so must not share the vector's block. */
  readonly copy: boolean;
  /** The columns of the leaves that are still to be encoded. */
  readonly columns: LeafColumn[];
}

function encoded(name: string, type: DataType, length: number, data: TypedArray | Batch<unknown>[]): Encoded {
  const BatchOfType = batchType(type, { useBigInt: true });
  const content = Array.isArray(data) ? { children: data } : { values: data };
  const batch = new BatchOfType({ type, length, nullCount: 0, validity: new Uint8Array(0), ...content });
  return [field(name, type, false), batch];
}

function packBits(bytes: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(bytes.length / 8));
  for (let i = 0; i < bytes.length; i++) bits[i >>> 3] |= Number(bytes[i] !== 0) << (i & 7);
  return bits;
}

function encodeValues(job: Job, name: string, kind: StoredKind, column: TypedArray): Encoded {
  const values = kind === 'bool' ? packBits(column as Uint8Array) : job.copy ? column.slice() : column;
  return encoded(name, typeOfKind(kind), column.length, values);
}

function encodePart(job: Job, [name, schema]: Part, above: readonly string[]): Encoded {
  const path = [...above, name];
  if (!isLeaf(schema)) {
    const parts = partsBelow(schema).map((part) => encodePart(job, part, path));
    const type: StructType = { typeId: Type.Struct, children: parts.map(([child]) => child) };
    const batches = parts.map(([, batch]) => batch);
    return encoded(name, type, job.length, batches);
  }
  const column = job.columns.shift();
  if (schema.kind === 'boxed') {
    return encodeBoxed(`${job.what}: ${showColumn(path)}`, name, Array.from(column as unknown[]));
  }
  if (schema.count === 0) return encodeValues(job, name, schema.kind, column as TypedArray);
  const [item, items] = encodeValues(job, 'item', schema.kind, column as TypedArray);
  return encoded(name, fixedSizeList(item, schema.count), job.length, [items]);
}

export function tableOf(what: string, rows: Rows, copy: boolean): Table {
  if (!(rows instanceof ParallelView)) {
    throw new TypeError(`${what} needs a vector, slice, view or zip, got ${show(rows)}`);
  }
  const job = { what, length: rows.length, copy, columns: leafColumns(rows.schema, rows.columns) };
  const parts = tableParts(rows.schema).map((part) => encodePart(job, part, []));
  const fields = parts.map(([column]) => column);
  const columns = parts.map(([, batch]) => new Column([batch]));
  return new Table({ version: Version.V5, endianness: Endianness.Little, fields, metadata: null }, columns);
}

/** A flechette table of one batch, with a copy of the rows of a vector, slice, view or zip. O(rows × columns). */
export function toArrow(rows: Rows): Table {
  return tableOf('toArrow', rows, true);
}
