// A decoded batch, as this reader sees it.
import type { Batch, DataType } from '@uwdata/flechette';

export type Integers = ArrayLike<number | bigint>;

/** The members of flechette's batches. Which of them one has depends on its type. */
export interface Parts {
  readonly type: DataType;
  readonly length: number;
  readonly nullCount: number;
  readonly validity?: Uint8Array;
  readonly values: Integers & ArrayBufferView;
  readonly offsets: Integers;
  readonly sizes: Integers;
  readonly typeIds: Int8Array;
  readonly data: readonly Uint8Array[];
  readonly children: readonly Parts[];
  readonly dictionary: { readonly length: number; readonly data: readonly Parts[]; readonly offsets: Int32Array };
}

export function partsOf(batch: Batch<unknown>): Parts {
  return batch as unknown as Parts;
}

/** Visits the rows that are not null. The others may hold anything. */
export function eachValid(parts: Parts, start: number, end: number, visit: (row: number) => void): void {
  const validity = parts.nullCount > 0 ? parts.validity : undefined;
  for (let row = start; row < end; row++) if (!validity || (validity[row >> 3] >> (row & 7)) & 1) visit(row);
}

/** A view has four words: its length, a prefix and, unless all its bytes fit in the view, their buffer and offset. */
export function viewWords({ values }: Parts): (row: number, word: number) => number {
  const view = new DataView(values.buffer, values.byteOffset, values.byteLength);
  return (row, word) => view.getInt32(16 * row + 4 * word, true);
}

/** The index of the child that a union's row has its value in, or -1. */
export function memberOf({ type, typeIds }: Parts, row: number): number {
  return (type as { typeMap: Record<number, number | undefined> }).typeMap[typeIds[row]] ?? -1;
}

/** The first index whose value is above `value`, in a list that never falls. */
export function firstAbove(list: Integers, value: number): number {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
