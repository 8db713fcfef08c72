// The objects that a body is given for a `table` and a `nearby`, when it runs as JavaScript.

import type { Grid, Schema } from '../../../core/src/index.ts';
import { isIndex, show } from '../../../core/src/internal.ts';
import type { Sequence } from '../tables/types.ts';
import type { TableArgument } from '../values/inputs.ts';
import type { LiveRows } from './live-rows.ts';
import type { FallbackTable } from './table.ts';

type Row = unknown;
type Test = (row: Row, index: number) => unknown;

/** The key of the function that throws for a missing member. */
const EXPLAIN = /* @__PURE__ */ Symbol('explain');

/** A property that an object lacks is looked up here. */
const MISSING: object = /* @__PURE__ */ new Proxy(
  {},
  {
    get(target, key, receiver): unknown {
      if (typeof key === 'string' && !(key in target) && key !== 'toJSON') receiver[EXPLAIN]?.(key);
      return Reflect.get(target, key);
    },
  },
);

/**
 * An object with these members, which throws for other members of arrays and of `given`, the vector or grid that the
 * call passed. Any other key gives `undefined`, because tools such as `console.log` probe for many.
 */
function offering(table: FallbackTable, kind: string, given: object, offers: string, members: object): object {
  const { progress, name, live } = table;
  function explain(key: string): void {
    const isElement = /^\d+$/.test(key);
    if (!(isElement || key in given || key in Array.prototype || key === 'row')) return;
    const isWriting = key === 'row' || key === 'set' || (key === 'push' && kind === 'table');
    const remedy = isWriting && !live ? `; to change its rows, declare it as writable(${kind}(…))` : '';
    const member = isElement ? `${name}[${key}]` : `${name}.${key}`;
    throw new TypeError(progress.message(`uses ${member}, but this ${kind} offers only ${offers}${remedy}`));
  }
  return Object.setPrototypeOf({ ...members, [EXPLAIN]: explain }, MISSING);
}

/** The index of the first row that passes, or -1. */
function indexWhere(length: number, at: (index: number) => Row, test: Test): number {
  for (let index = 0; index < length; index++) if (test(at(index), index)) return index;
  return -1;
}

/** The array methods of a table whose loops give the rows of `at`. */
function sequenceMethods(
  table: FallbackTable,
  at: (index: number) => Row,
): Omit<Sequence<Row>, typeof Symbol.iterator> {
  return {
    find(test) {
      for (let index = 0; index < table.length; index++) {
        const row = at(index);
        if (test(row, index)) return row;
      }
      return undefined;
    },
    some: (test) => indexWhere(table.length, at, test) >= 0,
    every: (test) => indexWhere(table.length, at, (row, index) => !test(row, index)) < 0,
    forEach(visit) {
      for (let index = 0; index < table.length; index++) visit(at(index), index);
    },
    reduce(fold: (total: unknown, row: Row, index: number) => unknown, ...start: unknown[]): unknown {
      if (start.length === 0 && table.length === 0)
        throw new TypeError(table.progress.message(`reduces ${table.name}, which is empty, with no starting value`));
      let total = start.length > 0 ? start[0] : at(0);
      for (let index = start.length > 0 ? 0 : 1; index < table.length; index++) total = fold(total, at(index), index);
      return total;
    },
  };
}

/** Returns `row`, which checks its index and gives a live row. */
function liveGetter(table: FallbackTable, { at }: LiveRows): (index: number) => Row {
  return (index) => {
    if (!isIndex(index, table.length)) throw table.badIndex(index);
    return at(index);
  };
}

export function tableValue(table: FallbackTable, given: object): object {
  const { copies, live, length } = table;
  const get = copies.getter(table);
  const row = live && liveGetter(table, live);
  const members = row
    ? {
        row,
        push: (pushed: Row): void => table.push(pushed),
        *[Symbol.iterator](): Iterator<Row> {
          for (let index = 0; index < length; index++) yield row(index);
        },
      }
    : { [Symbol.iterator]: (): Iterator<Row> => copies.iterate(table) };
  const offers = `get(i), ${row ? 'row(i), push(row), ' : ''}length, for…of, find, some, every, forEach and reduce`;
  return offering(table, 'table', given, offers, { length, get, ...members, ...sequenceMethods(table, row ?? get) });
}

export function nearbyValue(table: FallbackTable, grid: Grid<Schema, 3>, argument: TableArgument): object {
  const { copies, live, progress, name } = table;
  const dimensions = argument.grid?.dimensions;
  let found = new Uint32Array(64);

  function checkQuery(method: string, radius: unknown, x: unknown, y: unknown, z: unknown): void {
    const hasDepth = dimensions === 3 ? typeof z === 'number' : z === undefined;
    if (hasDepth && typeof radius === 'number' && typeof x === 'number' && typeof y === 'number') return;
    const call = `${name}.${method}(${[radius, x, y, ...(z === undefined ? [] : [z])].map(show).join(', ')})`;
    const wanted = dimensions === 3 ? 'x, y and z' : 'x and y';
    throw new TypeError(
      progress.message(
        `calls ${call}, but the grid has ${dimensions} dimensions; give a radius, and the coordinates ${wanted}`,
      ),
    );
  }

  const members = {
    get: copies.getter(table),
    within(radius: number, x: number, y: number, z: number): Row[] {
      checkQuery('within', radius, x, y, z);
      const count = grid.indicesWithin(found, radius, x, y, z);
      if (count > found.length) {
        found = new Uint32Array(2 * count);
        grid.indicesWithin(found, radius, x, y, z);
      }
      if (!live) return copies.gather(table, found, count);
      const rows: Row[] = [];
      for (let k = 0; k < count; k++) rows.push(live.at(found[k]));
      return rows;
    },
    nearest(radius: number, x: number, y: number, z: number): number {
      checkQuery('nearest', radius, x, y, z);
      return grid.nearest(radius, x, y, z);
    },
  };
  const offers = `get(i), ${live ? 'row(i), ' : ''}within and nearest`;
  return offering(table, 'nearby', grid, offers, live ? { ...members, row: liveGetter(table, live) } : members);
}
