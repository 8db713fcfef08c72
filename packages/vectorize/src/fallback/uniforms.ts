// The uniforms, for a body that runs as JavaScript.

import type { Grid, Schema } from '../../../core/src/index.ts';
import { build, type Frame, type LeafShape, type Place, type Shape, showPath } from '../../../core/src/internal.ts';
import type { Invocation } from '../run/invocation.ts';
import { asTable } from '../tables/declarations.ts';
import { badIndex } from '../tables/lookups.ts';
import type { Nearby, Table } from '../tables/types.ts';
import { Cells } from './cells.ts';

/** The row that the body is at, for errors. */
export interface Position {
  row: number;
}

function tableOf(
  name: string,
  cells: Cells,
  length: number,
  position: Position,
): Pick<Table<unknown>, 'length' | 'get' | typeof Symbol.iterator> {
  return {
    length,
    get(index) {
      if (!Number.isInteger(index) || index < 0 || index >= length) throw badIndex(name, position.row, index, length);
      return cells.read(index);
    },
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield cells.read(index);
    },
  };
}

function nearbyOf(grid: Grid<Schema, 3>, cells: Cells, length: number): Pick<Nearby<unknown>, 'within'> {
  const found = new Uint32Array(length);
  return {
    within(radius, x, y, z) {
      const rows: unknown[] = [];
      const count = grid.indicesWithin(found, radius, x, y, z as number);
      for (let k = 0; k < count; k++) rows.push(cells.read(found[k]));
      return rows;
    },
  };
}

/** A value as a column of its kind would give it back. */
function asStored({ leaf: { kind, count } }: LeafShape, value: unknown): unknown {
  const convert = (one: unknown): unknown =>
    kind === 'f32' ? Math.fround(one as number) : kind === 'bool' ? one === 1 : one;
  return count ? Object.freeze((value as unknown[]).map(convert)) : convert(value);
}

/** What the body can read of `written` is copied, so that it sees the values from before the call. */
export function fallbackUniforms(
  shape: Shape,
  { call, tables }: Invocation,
  written: Cells,
  position: Position,
): unknown {
  const atLeaf = (leaf: LeafShape): unknown => {
    const [given, declared, other] = [call.uniforms[leaf.first], asTable(leaf.leaf), tables[leaf.first]];
    if (!declared || !other) return asStored(leaf, given);
    if (declared.is === 'column') return written.overlaps(other.span(0)) ? (given as Uint8Array).slice() : given;
    const cells = new Cells(declared.shape, other.frame as Frame, other.places as Place[], other.length).detachFrom(
      written,
    );
    return declared.is === 'table'
      ? tableOf(showPath(leaf.path) || 'the table', cells, other.length, position)
      : nearbyOf(given as Grid<Schema, 3>, cells, other.length);
  };
  return build(shape, atLeaf, true);
}
