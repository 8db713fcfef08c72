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

/** A radix sort where the heap has SIMD. */
export function orderOf(owner: Owner, keys: Span, descending: boolean): Uint32Array {
  const rows = keys.length;
  const padded = Math.ceil(rows / 4) * 4;
  const keyBytes = padded * Math.max(4, keys.size);
  const bytes = keyBytes + 16 * padded;
  const radix = (area: Span): Uint32Array | undefined => {
    if (!area.arena?.kernels) return undefined;
    copyInto(area, keys);
    area.arena.kernels.sort(keys.type, area.address, area.address + keyBytes, rows, +descending);
    return area.arena.u32.slice(area.address / 4, area.address / 4 + rows);
  };
  const order = rows > 1 && bytes <= MAX_BLOCK ? withWorkArea(owner, bytes, radix) : undefined;
  return order ?? orderByComparing(keys.elements(), descending);
}
