// Row access for one layout. The generated code and `plain.ts` each implement all of it, with the same results.
import type { Frame, Source } from '../store/frame.ts';
import type { Store } from '../store/store.ts';

export type Callback = (row: never, index: number) => unknown;

/** Rows as plain data. The writers check the whole row before they store any of it. */
export interface ValueAccess {
  read(source: Source, index: number): unknown;
  /** The frame's rows in order, for `for…of`. */
  copies(frame: Frame): IterableIterator<unknown>;
  write(source: Source, index: number, row: unknown): void;
  push(store: Store, row: unknown): void;
}

/** Rows in place. */
export interface HandleAccess {
  handle(source: Source, index: number): unknown;
  /** A row for a callback that only looks: records are read-only handles, and the rest is plain data. */
  peek(source: Source, index: number): unknown;
  /** Handles from source row `from` up or down to, and not including, `to`. */
  rows(frame: Frame, from: number, to: number, step: number): IterableIterator<unknown>;
  each(frame: Frame, count: number, callback: Callback): void;
  /** Sets the bit of each row that passes. */
  test(frame: Frame, count: number, callback: Callback, bits: Uint8Array): void;
  /** The first row that passes, or -1. */
  find(frame: Frame, count: number, callback: Callback): number;
}
