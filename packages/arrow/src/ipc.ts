// Arrow IPC bytes, both ways.
import { type Batch, tableToIPC } from '@uwdata/flechette';
import type { ParallelVec, Schema } from '../../core/src/index.ts';
import { optionsObject, show, showColumn } from './fields.ts';
import { type LoadOptions, vecOf } from './from-arrow.ts';
import { Budget, OverBudget } from './reader/budget.ts';
import { ArrowFile } from './reader/file.ts';
import { type ArrowSchema, schemaOf } from './schema-of.ts';
import { type Rows, tableOf } from './to-arrow.ts';

export interface IPCOptions {
  /** `'file'`, the default, ends with a footer, so that a reader can tell if it was cut short. */
  readonly format?: 'file' | 'stream';
}

export interface IPCLoadOptions extends LoadOptions {
  /** The most memory that loading may take. By default 128 MiB, plus 256 times the size of the bytes. */
  readonly maxBytes?: number;
}

/** flechette does 32-bit arithmetic on sizes. The margin is for the headers and padding. */
const MAX_BYTES = 2 ** 31 - 2 ** 24;

function bytesIn({ values, offsets, children = [] }: Batch<unknown>): number {
  return children.reduce((sum, child) => sum + bytesIn(child), (values?.byteLength ?? 0) + (offsets?.byteLength ?? 0));
}

function formatOf(options: IPCOptions): 'file' | 'stream' {
  const { format = 'file', ...rest } = optionsObject('toArrowIPC', options);
  for (const key in rest) throw new TypeError(`toArrowIPC: unknown option ${show(key)}; the only option is format`);
  if (format === 'file' || format === 'stream') return format;
  throw new TypeError(`toArrowIPC: format must be "file" or "stream", got ${show(format)}`);
}

/** The rows of a vector, slice, view or zip as Arrow IPC bytes, in one uncompressed batch. O(rows × columns). */
export function toArrowIPC(rows: Rows, options: IPCOptions = {}): Uint8Array<ArrayBuffer> {
  const format = formatOf(options);
  const table = tableOf('toArrowIPC', rows, false);
  const size = table.children.reduce((sum, column) => sum + bytesIn(column.data[0]), 0);
  if (size > MAX_BYTES) {
    throw new RangeError(`toArrowIPC: ${size} bytes is over the limit of ${MAX_BYTES}; write the rows in chunks()`);
  }
  return tableToIPC(table, { format }) as Uint8Array<ArrayBuffer>;
}

function plainBytes(what: string, input: unknown): Uint8Array {
  const tagOf = (value: unknown): string => Object.prototype.toString.call(value);
  const isBuffer = tagOf(input).endsWith('ArrayBuffer]');
  if (!isBuffer && tagOf(input) !== '[object Uint8Array]') {
    throw new TypeError(`${what} needs a Uint8Array or an ArrayBuffer, got ${show(input)}`);
  }
  const bytes = isBuffer ? new Uint8Array(input as ArrayBuffer) : (input as Uint8Array);
  // Another thread could change shared bytes after they are checked, and browsers do not decode text from them.
  return tagOf(bytes.buffer) === '[object SharedArrayBuffer]' ? new Uint8Array(bytes) : bytes;
}

/** Says whose fault an error of the reader is. */
function reading<T>(what: string, bytes: Uint8Array, place: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof OverBudget) throw cause;
    const problem = `${what} cannot read these ${bytes.length} bytes as Arrow IPC`;
    throw new TypeError(`${problem}: ${place}${(cause as Error).message}`, { cause });
  }
}

/**
 * `fromArrow` for IPC bytes in the file or the stream format, plain or compressed with LZ4 or ZSTD. Only the columns that
 * the schema names are decoded. The vector shares nothing with the bytes.
 */
export function fromArrowIPC<S extends Schema>(
  schema: S,
  bytes: Uint8Array | ArrayBufferLike,
  options: IPCLoadOptions = {},
): ParallelVec<S> {
  const what = 'fromArrowIPC';
  const input = plainBytes(what, bytes);
  const { maxBytes, ...rest } = optionsObject(what, options);
  if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes >= 0)) {
    throw new RangeError(`${what}: maxBytes must be a number from 0 up, got ${show(maxBytes)}`);
  }
  const budget = new Budget(what, input.length, maxBytes);
  const file = reading(what, input, '', () => new ArrowFile(input, budget));
  const { fields, rows, columns } = file;
  const batchesOf = (index: number): Batch<unknown>[] =>
    reading(what, input, `${showColumn([fields[index].name])}: `, () => columns[index].map((at) => file.batchOf(at)));
  return vecOf(what, schema, { fields, rows, batchesOf }, rest, budget);
}

/**
 * A schema with which `fromArrowIPC` loads every column of these bytes without loss. A column that has nulls, or does not
 * hold numbers, is `boxed()`. It reads only the headers.
 */
export function schemaOfArrow(bytes: Uint8Array | ArrayBufferLike): ArrowSchema {
  const what = 'schemaOfArrow';
  const input = plainBytes(what, bytes);
  return reading(what, input, '', () => schemaOf(new ArrowFile(input, new Budget(what, input.length))));
}
