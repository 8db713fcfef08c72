// Arrow IPC bytes, both ways.
import { type Batch, type Table, tableFromIPC, tableToIPC } from '@uwdata/flechette';
import type { ParallelVec, Schema, VecOptions } from '../../core/src/index.ts';
import { show } from './fields.ts';
import { checkFraming } from './framing.ts';
import { vecOf } from './from-arrow.ts';
import { type Rows, tableOf } from './to-arrow.ts';

export interface IPCOptions {
  /** `'file'`, the default, ends with a footer, so that a reader can tell if it was cut short. */
  readonly format?: 'file' | 'stream';
}

/** flechette does 32-bit arithmetic on sizes. The margin is for the headers and padding. */
const MAX_BYTES = 2 ** 31 - 2 ** 24;

function bytesIn({ values, offsets, children = [] }: Batch<unknown>): number {
  return children.reduce((sum, child) => sum + bytesIn(child), (values?.byteLength ?? 0) + (offsets?.byteLength ?? 0));
}

function formatOf(options: IPCOptions): 'file' | 'stream' {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`toArrowIPC: options must be an object, got ${show(options)}`);
  }
  const { format = 'file', ...rest } = options;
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

function alignedBytes(input: unknown): Uint8Array {
  const tag = Object.prototype.toString.call(input);
  if (tag.endsWith('ArrayBuffer]')) return new Uint8Array(input as ArrayBuffer);
  if (tag !== '[object Uint8Array]') {
    throw new TypeError(`fromArrowIPC needs a Uint8Array or an ArrayBuffer, got ${show(input)}`);
  }
  // flechette lays typed arrays over the bytes, which works only at multiples of 8.
  const bytes = input as Uint8Array;
  return bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
}

function decode(bytes: Uint8Array): Table {
  checkFraming(bytes);
  const table = tableFromIPC(bytes, { useBigInt: true });
  if (table.schema.version === undefined) throw new Error('they hold no schema');
  return table;
}

/** `fromArrow` for IPC bytes in the file or the stream format. The vector shares nothing with them. */
export function fromArrowIPC<S extends Schema>(
  schema: S,
  bytes: Uint8Array | ArrayBufferLike,
  options?: VecOptions,
): ParallelVec<S> {
  const aligned = alignedBytes(bytes);
  let table: Table;
  try {
    table = decode(aligned);
  } catch (cause) {
    const problem = `fromArrowIPC cannot read these ${aligned.length} bytes as Arrow IPC`;
    throw new TypeError(`${problem}: ${(cause as Error).message}`, { cause });
  }
  return vecOf('fromArrowIPC', schema, table, options);
}
