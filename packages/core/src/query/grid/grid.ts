import { keyLeaf } from '../../methods/ordering.ts';
import { valuesOf } from '../../rows/index.ts';
import { Type, typeOfArray } from '../../schema/elements.ts';
import type { Leaf } from '../../schema/leaf.ts';
import { checkOptions, show, showField } from '../../schema/messages.ts';
import type { LeafShape } from '../../schema/shape.ts';
import type { Field, Row, Schema } from '../../schema/types.ts';
import type { Frame } from '../../store/frame.ts';
import { frameOf } from '../../vec/table.ts';
import { ParallelVec } from '../../vec/vec.ts';
import type { Room } from './room.ts';
import { search, searchNearest } from './search.ts';
import { Sorter, sorters } from './sorter.ts';

/** A field that holds one f32 or f64. */
type Coordinate<S> = Field<S, Leaf<'f32' | 'f64', unknown, 0>>;

/** A field for each axis. */
type Position<Axis> = readonly [x: Axis, y: Axis] | readonly [x: Axis, y: Axis, z: Axis];

/** What follows `x` and `y` in a point of `D` dimensions. */
type Depth<D> = D extends 3 ? [z: number] : [];

export interface GridOptions<S extends Schema, D extends 2 | 3 = 2 | 3> {
  /** Two or three f32 or f64 fields: names, tuple indices, or paths such as `['pos', 'x']`. */
  readonly position: Position<Coordinate<S>> & { readonly length: D };
  /** The radius that is usually asked for. It affects only speed, and the order of the rows. */
  readonly cellSize: number;
}

function positionFields(frame: Frame, position: unknown): LeafShape[] {
  if (!Array.isArray(position) || position.length < 2 || position.length > 3) {
    throw new TypeError(`Grid: position must list two or three fields, such as ['x', 'y'], got ${show(position)}`);
  }
  const fields = Array.from(position, (field) => keyLeaf('Grid', frame, field));
  fields.forEach((field, axis) => {
    const { leaf, path } = field;
    if (leaf.kind !== 'f32' && leaf.kind !== 'f64') {
      throw new TypeError(`Grid: a position is f32 or f64, but ${showField(path)} is ${leaf.kind}`);
    }
    if (fields.indexOf(field) < axis) throw new TypeError(`Grid: position has ${showField(path)} twice`);
  });
  return fields;
}

function checkNumber(what: string, name: string, value: unknown): void {
  if (typeof value !== 'number') throw new TypeError(`${what}: ${name} must be a number, got ${show(value)}`);
}

/**
 * Finds the rows of a vector that lie near a point, in `D` dimensions. Space has no bounds, and memory is O(rows).
 * Searches go by the positions as of the last `update`, and throw once rows have been added, removed or moved.
 */
export class Grid<S extends Schema = Schema, D extends 2 | 3 = 2 | 3> {
  readonly #sorter: Sorter;

  /** Moves no row and allocates no block: `update` does. */
  constructor(vec: ParallelVec<S>, options: GridOptions<NoInfer<S>, D>) {
    if (!(vec instanceof ParallelVec)) {
      throw new TypeError(`Grid sorts whole vectors, so it needs a ParallelVec, got ${show(vec)}`);
    }
    const frame = frameOf(vec);
    frame.size();
    checkOptions('Grid', options, ['position', 'cellSize']);
    const { position, cellSize } = options;
    const fields = positionFields(frame, position);
    checkNumber('Grid', 'cellSize', cellSize);
    if (!(cellSize > 0 && cellSize < Infinity)) {
      throw new RangeError(`Grid: cellSize must be positive and finite, got ${cellSize}`);
    }
    this.#sorter = new Sorter(vec as never, fields, cellSize);
    sorters.set(this, this.#sorter);
  }

  /** Sorts the vector's rows by cell, and notes their positions. O(rows × columns); views stay valid. */
  update(): void {
    this.#sorter.update();
  }

  /** Copies of the rows at most `radius` from the point, in the vector's order. O(rows near the point). */
  within(radius: number, x: number, y: number, ...z: Depth<D>): Row<S>[];
  within(radius: number, x: number, y: number, z?: number): Row<S>[] {
    const room = this.#check('within', radius, x, y, z);
    const count = search(room, radius, x, y, z ?? 0);
    const { store } = this.#sorter;
    const { read } = valuesOf(store.layout);
    const rows: Row<S>[] = [];
    for (let k = 0; k < count; k++) rows.push(read(store, room.found[k]) as Row<S>);
    return rows;
  }

  /**
   * Writes the indices of those rows to `out`, in ascending order, and returns how many there are. If that is more
   * than `out.length`, the first ones are written. O(rows near the point), and no row is copied.
   */
  indicesWithin(out: Uint32Array, radius: number, x: number, y: number, ...z: Depth<D>): number;
  indicesWithin(out: Uint32Array, radius: number, x: number, y: number, z?: number): number {
    if (!(out instanceof Uint32Array) && typeOfArray(out) !== Type.U32) {
      throw new TypeError(`indicesWithin: out must be a Uint32Array, got ${show(out)}`);
    }
    const room = this.#check('indicesWithin', radius, x, y, z);
    const count = search(room, radius, x, y, z ?? 0);
    for (let k = 0, end = Math.min(count, out.length); k < end; k++) out[k] = room.found[k];
    return count;
  }

  /**
   * The index of the nearest row at most `radius` from the point, or -1. Of rows that are equally near, it gives the
   * lowest index. O(rows about as near as that one), and no row is copied.
   */
  nearest(radius: number, x: number, y: number, ...z: Depth<D>): number;
  nearest(radius: number, x: number, y: number, z?: number): number {
    return searchNearest(this.#check('nearest', radius, x, y, z), radius, x, y, z ?? 0);
  }

  /** Frees the grid's memory now instead of when it is collected. Later use throws; the vector is left as it is. */
  dispose(): void {
    this.#sorter.dispose();
  }

  /** Throws unless this search can be made. */
  #check(what: string, radius: number, x: number, y: number, z: number | undefined): Room {
    checkNumber(what, 'radius', radius);
    checkNumber(what, 'x', x);
    checkNumber(what, 'y', y);
    if (this.#sorter.dimensions === 3) checkNumber(what, 'z', z);
    else if (z !== undefined) throw new TypeError(`${what}: the grid has two dimensions, but z is ${show(z)}`);
    return this.#sorter.current(what);
  }
}
