// The uniforms through which a body reaches other rows. The core treats each as a boxed leaf, which holds any value.

import type { Schema } from '../../../core/src/index.ts';
import { isBigInt, Leaf, readSchema, type Shape, show, signatureOf, typeOfLeaf } from '../../../core/src/internal.ts';
import type { ColumnKind, ColumnUniform, NearbyUniform, RowsUniform, TableUniform } from './types.ts';

export interface TableDeclaration {
  readonly is: 'column' | 'table' | 'nearby';
  readonly shape: Shape;
  readonly isWritable: boolean;
}

/** A leaf is frozen by its constructor, so a subclass cannot add properties to it. */
const declarations = /* @__PURE__ */ new WeakMap<Leaf, TableDeclaration>();

/** What a leaf declares, if it is a `column`, `table` or `nearby`. */
export function asTable(leaf: Leaf): TableDeclaration | undefined {
  return declarations.get(leaf);
}

class TableLeaf extends Leaf {
  constructor(declaration: TableDeclaration) {
    super('boxed', 0);
    declarations.set(this, declaration);
  }

  override toString(): string {
    const { is, shape, isWritable } = declarations.get(this) as TableDeclaration;
    const text = `${is}(${signatureOf(shape, false)})`;
    return isWritable ? `writable(${text})` : text;
  }
}

/** A uniform that takes a typed array or a column. The body reads it as `values[i]` and `values.length`. */
export function column<K extends ColumnKind>(leaf: Leaf<K, unknown, 0>): ColumnUniform<K>;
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
  return new TableLeaf({ is: 'column', shape: readSchema(leaf), isWritable: false });
}

/** A uniform that takes a vector, slice, view or zip. The body reads it as `rows.get(i)`, `rows.length` and `for…of`. */
export function table<S extends Schema>(schema: S): RowsUniform<S>;
export function table(schema: unknown): Leaf {
  return new TableLeaf({ is: 'table', shape: readSchema(schema), isWritable: false });
}

/** A uniform that takes a `Grid`. The body reads it as `for (const other of grid.within(radius, x, y))`. */
export function nearby<S extends Schema>(schema: S): NearbyUniform<S>;
export function nearby(schema: unknown): Leaf {
  return new TableLeaf({ is: 'nearby', shape: readSchema(schema), isWritable: false });
}

/**
 * Lets the body change a `column`, `table` or `nearby`. The result is that of running the rows one after another, in
 * order, so each row sees what the earlier ones wrote.
 */
export function writable<Writable extends Leaf>(uniform: TableUniform<unknown, unknown, Writable>): Writable;
export function writable(uniform: unknown): Leaf {
  const declared = asTable(uniform as Leaf);
  if (declared) return new TableLeaf({ ...declared, isWritable: true });
  const given = uniform instanceof Leaf ? uniform : show(uniform);
  throw new TypeError(`writable needs a column, table or nearby, as in writable(table(Point)), got ${given}`);
}
