// The three kinds of uniform through which a body reads other rows. To the core, each is a leaf that holds any value.

import type { Needs } from '../../../compiler/src/index.ts';
import type { ReadonlyColumn, ReadonlyRow, Schema } from '../../../core/src/index.ts';
import {
  type ArrayOfKind,
  isBigInt,
  Leaf,
  readSchema,
  type Shape,
  show,
  signatureOf,
  typeOfLeaf,
} from '../../../core/src/internal.ts';

declare const SEEN: unique symbol;

/** A uniform for which a call passes a `Given`, and the body sees a `Seen`. */
export interface TableUniform<Given, Seen> extends Leaf<'boxed', Given, 0> {
  readonly [SEEN]: Seen;
}

export interface Column extends Iterable<number> {
  readonly [index: number]: number;
  readonly length: number;
}

export interface Table<Row> extends Iterable<Row> {
  get(index: number): Row;
  readonly length: number;
}

export interface Nearby<Row> {
  /** Every row at most `radius` from the point, for `for…of`. */
  within(radius: number, x: number, y: number, z?: number): Iterable<Row>;
}

interface GridOf<Row> {
  update(): void;
  within(radius: number, x: number, y: number, ...z: never): readonly Row[];
}

export interface TableDeclaration {
  readonly is: 'column' | 'table' | 'nearby';
  readonly shape: Shape;
}

/** A leaf is frozen as it is made, so what these declare lies beside them. */
const declarations = /* @__PURE__ */ new WeakMap<Leaf, TableDeclaration>();

/** What a leaf declares, if it is one of the three. */
export function asTable(leaf: Leaf): TableDeclaration | undefined {
  return declarations.get(leaf);
}

class TableLeaf extends Leaf {
  constructor(is: TableDeclaration['is'], schema: unknown) {
    super('boxed', 0);
    declarations.set(this, { is, shape: readSchema(schema) });
  }

  override toString(): string {
    const { is, shape } = declarations.get(this) as TableDeclaration;
    return `${is}(${signatureOf(shape, false)})`;
  }
}

/** A uniform that takes a typed array or a column. The body reads it as `values[i]` and `values.length`. */
export function column<K extends Exclude<keyof ArrayOfKind, 'i64' | 'u64'>>(
  leaf: Leaf<K, unknown, 0>,
): TableUniform<ReadonlyColumn<ArrayOfKind[K]> | (K extends 'u8' ? Uint8ClampedArray : never), Column>;
export function column(leaf: unknown): Leaf {
  if (
    !(leaf instanceof Leaf) ||
    leaf.count ||
    leaf.kind === 'bool' ||
    leaf.kind === 'boxed' ||
    isBigInt(typeOfLeaf(leaf))
  ) {
    throw new TypeError(
      `column needs f32, f64 or an integer leaf of up to 32 bits, got ${leaf instanceof Leaf ? leaf : show(leaf)}; table takes any schema`,
    );
  }
  return new TableLeaf('column', leaf);
}

/** A uniform that takes a vector, slice, view or zip. The body reads it as `rows.get(i)`, `rows.length` and `for…of`. */
export function table<S extends Schema>(
  schema: S,
): TableUniform<{ readonly schema: Needs<S, false> }, Table<ReadonlyRow<S>>>;
export function table(schema: unknown): Leaf {
  return new TableLeaf('table', schema);
}

/** A uniform that takes a `Grid`. The body reads it as `for (const other of grid.within(radius, x, y))`. */
export function nearby<S extends Schema>(schema: S): TableUniform<GridOf<ReadonlyRow<S>>, Nearby<ReadonlyRow<S>>>;
export function nearby(schema: unknown): Leaf {
  return new TableLeaf('nearby', schema);
}
