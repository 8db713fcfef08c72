// How the parts of a schema are named in a table. Files hold these names, so they must not change.
import type { Leaf, Schema, TypedArray } from '../../core/src/index.ts';

/** The one column of a schema that has no fields to name columns after. */
const LONE_COLUMN = 'value';

export type LeafColumn = TypedArray | unknown[];

export type Part = readonly [name: string, schema: Schema];

/** A record may have a field called `kind`, but that field is never a string. */
export function isLeaf(schema: Schema): schema is Leaf {
  return typeof (schema as Leaf).kind === 'string';
}

/** The fields of a record, or those of a tuple under the names "0", "1" and so on. */
export function partsBelow(schema: Schema): Part[] {
  return isLeaf(schema) ? [] : Object.entries(schema as Record<string, Schema>);
}

/** The parts that are a table's own columns. */
export function tableParts(schema: Schema): Part[] {
  const parts = partsBelow(schema);
  return parts.length > 0 ? parts : [[LONE_COLUMN, schema]];
}

export function leavesOf(schema: Schema): Leaf[] {
  return isLeaf(schema) ? [schema] : Object.values(schema as Record<string, Schema>).flatMap(leavesOf);
}

/** The column of each leaf, in the schema's order. */
export function leafColumns(schema: Schema, columns: unknown): LeafColumn[] {
  if (isLeaf(schema)) return [columns as LeafColumn];
  return partsBelow(schema).flatMap(([name, part]) => leafColumns(part, (columns as Record<string, unknown>)[name]));
}

export function showColumn(path: readonly string[]): string {
  return `column ${JSON.stringify(path.join('.'))}`;
}

/** A short description of a wrong argument. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 200));
  if (typeof value === 'bigint') return `${value}n`;
  if (Object.is(value, -0)) return '-0';
  if (Object(value) !== value) return String(value);
  return `an instance of ${Object.getPrototypeOf(value)?.constructor?.name || 'Object'}`;
}

export function optionsObject<T>(what: string, options: T): T {
  if (typeof options === 'object' && options !== null) return options;
  throw new TypeError(`${what}: options must be an object, got ${show(options)}`);
}
