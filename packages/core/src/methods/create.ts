// Making stores from options, rows and columns.
import { type Heap, poolOf } from '../memory/heap.ts';
import { valuesOf } from '../rows/index.ts';
import { checkContainer, checkElement } from '../schema/check.ts';
import { type Elements, typeOfArray } from '../schema/elements.ts';
import { checkOptions, show, showField } from '../schema/messages.ts';
import type { Shape } from '../schema/shape.ts';
import { isIndex } from '../store/bounds.ts';
import { leafSpan } from '../store/frame.ts';
import { type Plan, planOf } from '../store/layout.ts';
import { Store } from '../store/store.ts';

export interface VecOptions {
  /** Rows to make room for at once. */
  readonly capacity?: number;
  /** A length that may not be passed. While the capacity equals it, the block never moves. */
  readonly maxCapacity?: number;
  /** By default `Heap.default`. */
  readonly heap?: Heap;
  /** Records which rows are inserted and modified, at 16 bytes a row. */
  readonly track?: boolean;
  /** Gives each row a number that stays with it, at 8 bytes a row and 6 to 50 more once `indexOf` is used. */
  readonly ids?: boolean;
}

const OPTIONS = ['capacity', 'maxCapacity', 'heap', 'track', 'ids'];

function checkCapacity(name: string, value: unknown, limit: number): void {
  if (!isIndex(value, limit + 1)) {
    throw new RangeError(`ParallelVec: ${name} must be an integer from 0 to ${limit}, got ${show(value)}`);
  }
}

export function createStore(schema: unknown, options: VecOptions = {}): Store {
  checkOptions('ParallelVec', options, OPTIONS);
  const { capacity = 0, maxCapacity, heap, track = false, ids = false } = options;
  if (typeof track !== 'boolean') throw new TypeError(`ParallelVec: track must be a boolean, got ${show(track)}`);
  if (typeof ids !== 'boolean') throw new TypeError(`ParallelVec: ids must be a boolean, got ${show(ids)}`);
  const plan = planOf(schema, track, ids);
  if (maxCapacity !== undefined) checkCapacity('maxCapacity', maxCapacity, plan.maxRows);
  checkCapacity('capacity', capacity, maxCapacity ?? plan.maxRows);
  return new Store(plan, poolOf(heap), capacity, maxCapacity);
}

/** A store that `fill` fills. If that throws, the block is freed at once. */
export function createFilled(schema: unknown, options: VecOptions | undefined, fill: (store: Store) => void): Store {
  const store = createStore(schema, options);
  try {
    fill(store);
    return store;
  } catch (error) {
    store.dispose();
    throw error;
  }
}

/** If the rows are bound for `destination`, an iterator is refused as soon as they would not fit there. */
export function pushAll(what: string, store: Store, rows: Iterable<unknown>, destination?: Store): void {
  if (typeof rows?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`${what} needs an iterable of rows, got ${show(rows)}`);
  }
  if (Array.isArray(rows)) store.reserve(what, rows.length);
  const { push } = valuesOf(store.layout);
  for (const row of rows) {
    push(store, row);
    destination?.checkRoom(what, store.length);
  }
}

function collectColumns(shape: Shape, value: unknown, out: ArrayLike<unknown>[]): void {
  if (shape.leaf) {
    if (typeof value !== 'object' || !isIndex((value as unknown[] | null)?.length, Infinity)) {
      throw new TypeError(`fromColumns: ${showField(shape.path)} needs an array, got ${show(value)}`);
    }
    out.push(value as unknown[]);
    return;
  }
  checkContainer(shape.path, value, shape.tuple ? shape.keys.length : undefined);
  for (const [k, key] of shape.keys.entries())
    collectColumns(shape.children[k], (value as Record<string, unknown>)[key], out);
}

function rowsInColumns({ leaves }: Plan, columns: readonly ArrayLike<unknown>[]): number {
  const rows = leaves.length ? Math.floor(columns[0].length / (leaves[0].leaf.count || 1)) : 0;
  leaves.forEach(({ leaf, path }, k) => {
    const wanted = rows * (leaf.count || 1);
    if (columns[k].length !== wanted) {
      throw new RangeError(
        `fromColumns: ${showField(path)} has ${columns[k].length} values, but ${rows} rows need ${wanted}`,
      );
    }
  });
  return rows;
}

export function fillFromColumns(store: Store, given: unknown): void {
  const { layout } = store;
  const columns: ArrayLike<unknown>[] = [];
  collectColumns(layout.shape, given, columns);
  const rows = rowsInColumns(layout, columns);
  store.addRows('fromColumns', rows);
  layout.leaves.forEach(({ leaf, path }, k) => {
    const values = columns[k];
    const { boxed, offset, type } = layout.places[k];
    if (boxed) {
      const box = store.boxes[offset];
      for (let i = 0; i < rows; i++) box[i] = values[i];
      return;
    }
    const column = leafSpan(store, k, rows).elements();
    const isBool = leaf.kind === 'bool';
    if (!isBool && typeOfArray(values) === type) column.set(values as Elements);
    else {
      for (let i = 0; i < column.length; i++) {
        const value = values[i];
        column[i] = isBool && (value === 0 || value === 1) ? value : checkElement(leaf, value, path, i);
      }
    }
  });
}
