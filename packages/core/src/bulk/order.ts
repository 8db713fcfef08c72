// The stable order of a column of keys.
import type { Owner } from '../memory/arena.ts';
import { MAX_BLOCK } from '../memory/pool.ts';
import type { Span } from '../memory/span.ts';
import { copyInto, withWorkArea } from './rows.ts';

export function identityOrder(rows: number): Uint32Array {
  const order = new Uint32Array(rows);
  for (let i = 0; i < rows; i++) order[i] = i;
  return order;
}

/** Larger orders are not kept. */
const MOST_KEPT_ROWS = 2 ** 18;
let kept: Uint32Array | undefined;

/** Room for an order that is done with before this is next called. A fresh buffer can cost as much as the sort. */
export function briefOrder(rows: number): Uint32Array {
  if (rows > MOST_KEPT_ROWS) return new Uint32Array(rows);
  if (!kept || kept.length < rows) kept = new Uint32Array(Math.min(2 * rows, MOST_KEPT_ROWS));
  return kept.subarray(0, rows);
}

/** Orders by `<`, with NaN last in either direction. */
export function compareKeys(a: number, b: number, descending: boolean): number {
  if (a < b) return descending ? 1 : -1;
  if (a > b) return descending ? -1 : 1;
  return +Number.isNaN(a) - +Number.isNaN(b);
}

/** Takes any keys that `<` can order. */
export function orderByComparing(keys: ArrayLike<unknown>, descending: boolean): Uint32Array {
  const values = keys as ArrayLike<number>;
  return identityOrder(keys.length).sort((a, b) => compareKeys(values[a], values[b], descending));
}

/** Writes the rows of `keys` to `order`, least key first, and returns it. A radix sort where the heap has SIMD. */
export function orderOf(
  owner: Owner,
  keys: Span,
  descending: boolean,
  order: Uint32Array = new Uint32Array(keys.length),
): Uint32Array {
  const rows = keys.length;
  const bytes = Math.ceil(rows / 4) * 4 * (keys.size === 8 ? 24 : 20);
  const radix = (area: Span): boolean => {
    const { arena } = area;
    if (!arena?.kernels) return false;
    const { address } = keys.arena === arena ? keys : copyInto(area, keys);
    const start = arena.kernels.sort(keys.type, address, area.address, rows, +descending) >>> 2;
    order.set(arena.u32.subarray(start, start + rows));
    return true;
  };
  const sorted = rows > 0 && bytes <= MAX_BLOCK && withWorkArea(owner, bytes, radix);
  if (!sorted) order.set(orderByComparing(keys.elements(), descending));
  return order;
}
