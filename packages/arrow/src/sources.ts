// Finds each leaf's values in a table and checks them, before any room is made for them.
import { type Batch, type DataType, type Field, Type } from '@uwdata/flechette';
import type { Leaf, Schema } from '../../core/src/index.ts';
import { decodedType, holds, narrowestKind, showType } from './data-types.ts';
import { isLeaf, leavesOf, type Part, partsBelow, showColumn, tableParts } from './fields.ts';

/** A flechette table, or a file. Each column has `rows` values. */
export interface Tabular {
  readonly fields: readonly Field[];
  readonly rows: number;
  batchesOf(column: number): readonly Batch<unknown>[];
}

export interface Request {
  /** The function that the user called. */
  readonly what: string;
  readonly narrow: boolean;
}

/** Values that lie together in one batch. */
export interface Run {
  readonly batch: Batch<unknown>;
  readonly start: number;
  readonly count: number;
}

/** A column at any depth of a table. */
export interface Source {
  /** How an error about this column starts. */
  readonly place: string;
  readonly field: Field;
  readonly runs: readonly Run[];
}

type ListType = Extract<DataType, { typeId: typeof Type.List | typeof Type.LargeList | typeof Type.FixedSizeList }>;

export function isEncoded(type: DataType): boolean {
  return decodedType(type) !== type;
}

function isList(type: DataType): type is ListType {
  return type.typeId === Type.FixedSizeList || type.typeId === Type.List || type.typeId === Type.LargeList;
}

/** The values that a batch's buffer has room for, which a damaged file may put below its length. */
function roomIn({ type, values, offsets, sizes, length }: Batch<unknown>): number {
  // Unions and list views have no offset for the end of their last value.
  if (offsets) return Math.min(length, offsets.length - (sizes || type.typeId === Type.Union ? 0 : 1));
  return values ? Math.min(length, values.length * (type.typeId === Type.Bool ? 8 : 1)) : length;
}

function checkSizes({ place, runs }: Source): void {
  for (const { batch, start, count } of runs) {
    if (count !== 0 && !(start >= 0 && count > 0 && start + count <= roomIn(batch))) {
      throw new RangeError(`${place} is damaged: it lacks values ${start} to ${start + count} of a batch`);
    }
  }
}

function refuseNulls({ place, field, runs }: Source, perRow: number = 1): void {
  // An encoded column keeps its nulls among its distinct values, where its own count misses them.
  const encoded = isEncoded(field.type);
  let before = 0;
  for (const { batch, start, count } of runs) {
    for (let i = 0; i < count && (encoded || batch.nullCount > 0); i++) {
      const present = encoded ? batch.at(start + i) != null : batch.validity && batch.isValid(start + i);
      if (present) continue;
      const row = Math.floor((before + i) / perRow);
      throw new TypeError(`${place} has a null in row ${row}; fill the nulls in first, or make the field boxed()`);
    }
    before += count;
  }
}

/** The items of a list column whose every row has `size` of them. */
function itemsOf({ place, runs }: Source, type: ListType, size: number): Source {
  let row = 0;
  const items = runs.map(({ batch, start, count }): Run => {
    const offsetOf = (i: number): number =>
      type.typeId === Type.FixedSizeList ? i * type.stride : Number(batch.offsets[i] ?? 0);
    for (let i = start; i < start + count && type.typeId !== Type.FixedSizeList; i++, row++) {
      const length = offsetOf(i + 1) - offsetOf(i);
      if (length !== size) throw new TypeError(`${place} has ${length} values in row ${row}; its field holds ${size}`);
    }
    return { batch: batch.children[0], start: offsetOf(start), count: count * size };
  });
  return { place, field: type.children[0], runs: items };
}

function checkLeaf(column: Source, leaf: Leaf, narrow: boolean): Source {
  const { place, field } = column;
  const { type } = field;
  if (leaf.kind === 'boxed') return column;
  refuseNulls(column);
  let values = column;
  if (leaf.count > 0) {
    if (!isList(type) || (type.typeId === Type.FixedSizeList && type.stride !== leaf.count)) {
      throw new TypeError(`${place} is ${showType(type)}, but its field needs lists of ${leaf.count}`);
    }
    values = itemsOf(column, type, leaf.count);
    checkSizes(values);
    refuseNulls(values, leaf.count);
  }
  const found = values.field.type;
  const fitting = narrowestKind(found);
  // As in `push`, a number is no boolean.
  const canNarrow = fitting !== undefined && leaf.kind !== 'bool';
  if (holds(leaf.kind, found) || (narrow && canNarrow)) return values;
  const problem = `${place} has ${showType(found)} values, which ${leaf.kind} cannot hold without loss`;
  throw new TypeError(`${problem}; ${fitting ?? 'boxed()'} can${canNarrow ? ', or pass { narrow: true }' : ''}`);
}

/** The columns of a table or a struct. */
interface Level {
  readonly path: readonly string[];
  readonly fields: readonly Field[];
  runsOf(index: number): readonly Run[];
}

function sourcesIn(request: Request, level: Level, parts: readonly Part[]): Source[] {
  const names = level.fields.map(({ name }) => name);
  return parts.flatMap(([name, schema]) => {
    if (leavesOf(schema).length === 0) return [];
    const path = [...level.path, name];
    const place = `${request.what}: ${showColumn(path)}`;
    const index = names.indexOf(name);
    if (index < 0)
      throw new TypeError(`${place} is missing; the names there are ${JSON.stringify(names.slice(0, 20))}`);
    if (index !== names.lastIndexOf(name)) throw new TypeError(`${place} appears more than once`);

    const column = { place, field: level.fields[index], runs: level.runsOf(index) };
    checkSizes(column);
    if (isLeaf(schema)) return checkLeaf(column, schema, request.narrow);
    const { type } = column.field;
    if (type.typeId !== Type.Struct) throw new TypeError(`${place} is ${showType(type)}, but its field needs a Struct`);
    refuseNulls(column);
    const runsOf = (child: number): Run[] => column.runs.map((run) => ({ ...run, batch: run.batch.children[child] }));
    return sourcesIn(request, { path, fields: type.children, runsOf }, partsBelow(schema));
  });
}

/** The values of each leaf, in the schema's order. */
export function sourcesOf(request: Request, { fields, batchesOf }: Tabular, schema: Schema): Source[] {
  const runsOf = (index: number): Run[] => batchesOf(index).map((batch) => ({ batch, start: 0, count: batch.length }));
  return sourcesIn(request, { path: [], fields, runsOf }, tableParts(schema));
}
