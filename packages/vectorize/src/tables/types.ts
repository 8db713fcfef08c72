// The types of `column`, `table` and `nearby`: what a call passes for each, and what the body sees.

import type { Needs } from '../../../compiler/src/index.ts';
import type { ReadonlyColumn, ReadonlyRow, RowInput } from '../../../core/src/index.ts';
import type { ArrayOfKind, Leaf } from '../../../core/src/internal.ts';
import type { BodyRow } from '../row-types.ts';

declare const SEEN: unique symbol;
declare const WRITABLE: unique symbol;

/** A uniform for which a call passes a `Given`, and the body sees a `Seen`. `writable` turns it into a `Writable`. */
export interface TableUniform<Given, Seen, Writable = unknown> extends Leaf<'boxed', Given, 0> {
  readonly [SEEN]: Seen;
  readonly [WRITABLE]: Writable;
}

/** Rows to loop over, with `for…of` or with these methods, which work as an array's do. */
export interface Sequence<Row> extends Iterable<Row> {
  find(test: (row: Row, index: number) => unknown): Row | undefined;
  some(test: (row: Row, index: number) => unknown): boolean;
  every(test: (row: Row, index: number) => unknown): boolean;
  forEach(visit: (row: Row, index: number) => void): void;
  reduce<Total>(fold: (total: Total, row: Row, index: number) => Total, start: Total): Total;
  reduce(fold: (total: Row, row: Row, index: number) => Row): Row;
}

export interface Column extends Sequence<number> {
  readonly [index: number]: number;
  readonly length: number;
}

export interface WritableColumn extends Sequence<number> {
  [index: number]: number;
  readonly length: number;
}

/** `Looped` is what a loop gives: a copy, or a live row if the table is writable. */
export interface Table<Copy, Looped = Copy> extends Sequence<Looped> {
  /** A copy of a row. */
  get(index: number): Copy;
  readonly length: number;
}

export interface WritableTable<S> extends Table<ReadonlyRow<S>, BodyRow<S>> {
  /** A live row: assigning to its fields changes the table at once. */
  row(index: number): BodyRow<S>;
  /** Adds a row to the vector when the call ends. Until then, `length` does not count it. */
  push(row: RowInput<S> | BodyRow<S>): void;
}

export interface Nearby<Copy, Looped = Copy> {
  /** Every row at most `radius` from the point. */
  within(radius: number, x: number, y: number, z?: number): Sequence<Looped>;
  /** The index of the nearest row at most `radius` from the point, or -1. */
  nearest(radius: number, x: number, y: number, z?: number): number;
  /** A copy of a row. */
  get(index: number): Copy;
}

export interface WritableNearby<S> extends Nearby<ReadonlyRow<S>, BodyRow<S>> {
  /** A live row: assigning to its fields changes the grid's vector at once. */
  row(index: number): BodyRow<S>;
}

interface GridOf<Row> {
  update(): void;
  within(radius: number, x: number, y: number, ...z: never): readonly Row[];
}

/** The kinds of number that a `column` can hold. */
export type ColumnKind = Exclude<keyof ArrayOfKind, 'i64' | 'u64'>;

export type ColumnUniform<K extends ColumnKind> = TableUniform<
  ReadonlyColumn<ArrayOfKind[K]> | (K extends 'u8' ? Uint8ClampedArray : never),
  Column,
  TableUniform<ArrayOfKind[K], WritableColumn>
>;

export type RowsUniform<S> = TableUniform<
  { readonly schema: Needs<S, false> },
  Table<ReadonlyRow<S>>,
  TableUniform<{ readonly schema: Needs<S, true> }, WritableTable<S>>
>;

export type NearbyUniform<S> = TableUniform<
  GridOf<ReadonlyRow<S>>,
  Nearby<ReadonlyRow<S>>,
  TableUniform<GridOf<ReadonlyRow<S>>, WritableNearby<S>>
>;
