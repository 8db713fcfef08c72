// Boxed values in a table: strings and nulls as Utf8, and other plain data as Arrow's JSON extension type.
import { type Batch, batchType, columnFromArray, type Field, field, utf8 } from '@uwdata/flechette';
import { show } from './fields.ts';
import type { Budget } from './reader/budget.ts';

const EXTENSION = 'ARROW:extension:name';
const JSON_EXTENSION = 'arrow.json';

/** About the most that a character of JSON takes once it is parsed, as in `[{},{}]`. */
const PARSED_BYTES = 20;

/** UTF-8 cannot hold half a surrogate pair, and decoders drop a leading byte order mark. JSON keeps both. */
const NOT_PLAIN_TEXT = /\p{Surrogate}|^\ufeff/u;

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A replacer for `JSON.stringify` that refuses what would not read back equal. */
function exactly(this: Record<string, unknown>, key: string): unknown {
  // The replacer's second argument has already been through `toJSON`, which hides a Date.
  const value = this[key];
  const exact =
    typeof value === 'number'
      ? Number.isFinite(value) && !Object.is(value, -0)
      : typeof value === 'string' || typeof value === 'boolean' || value === null || Array.isArray(value);
  if (!exact && !isPlainObject(value)) throw new TypeError(`${show(value)} is not JSON data`);
  return value;
}

/** flechette makes no batch for no values. */
function emptyText(): Batch<unknown> {
  const [type, none] = [utf8(), new Uint8Array(0)];
  const TextBatch = batchType(type);
  return new TextBatch({ type, length: 0, nullCount: 0, validity: none, values: none, offsets: Int32Array.of(0) });
}

/** `place` starts an error message. */
export function encodeBoxed(place: string, name: string, values: readonly unknown[]): [Field, Batch<unknown>] {
  const isText = values.every((value) => value === null || (typeof value === 'string' && !NOT_PLAIN_TEXT.test(value)));
  const toJSON = (value: unknown, row: number): string => {
    try {
      return JSON.stringify(value, exactly);
    } catch (cause) {
      const remedy = 'hide the field with view(), or keep plain data in it';
      throw new TypeError(`${place} cannot hold row ${row}: ${(cause as Error).message}; ${remedy}`, { cause });
    }
  };
  const column = columnFromArray(isText ? (values as string[]) : values.map(toJSON), utf8());
  const metadata = isText ? null : new Map([[EXTENSION, JSON_EXTENSION]]);
  return [field(name, column.type, column.nullCount > 0, metadata), column.data[0] ?? emptyText()];
}

/** flechette gives lists and bytes as views of the table's buffers. */
function detached(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value as Uint8Array);
  if (Array.isArray(value)) return value.map(detached);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, detached(item)]));
}

/** What turns the values of a column into boxed values. */
export function boxedDecoder({ metadata }: Field, budget?: Budget): (value: unknown) => unknown {
  if (metadata?.get(EXTENSION) !== JSON_EXTENSION) return detached;
  return (value) => {
    const text = String(value);
    budget?.spend(PARSED_BYTES * text.length);
    return JSON.parse(text);
  };
}
