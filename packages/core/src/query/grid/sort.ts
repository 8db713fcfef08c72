// The steps of the counting sort: in the module where the arena has one, and otherwise in plain JS, to the same order.
import { bulkOf } from '../../bulk/module.ts';
import type { Cells } from './cells.ts';
import type { Coordinates } from './plan.ts';
import type { Room } from './room.ts';

function plainKeys(cells: Cells, axis: number, column: Coordinates, keys: Uint32Array, rows: number): void {
  const { buckets } = cells;
  const stride = cells.strides[axis];
  for (let row = 0; row < rows; row++) {
    const before = axis === 0 ? 0 : keys[row];
    const isPlaced = before !== buckets && Number.isFinite(column[row]);
    keys[row] = isPlaced ? (before + Math.imul(cells.cellOf(axis, column[row]), stride)) & (buckets - 1) : buckets;
  }
}

function plainCount({ starts, buckets }: Cells, keys: Uint32Array, rows: number): number {
  starts.fill(0);
  let pairs = 0;
  for (let row = 0; row < rows; row++) {
    const count = starts[keys[row] + 1]++;
    if (keys[row] !== buckets) pairs += count;
  }
  return pairs;
}

function plainOrder({ starts }: Cells, keys: Uint32Array, order: Uint32Array): void {
  for (let at = 1, total = 0; at < starts.length; at++) {
    const count = starts[at];
    starts[at] = total;
    total += count;
  }
  for (let row = 0; row < order.length; row++) order[starts[keys[row] + 1]++] = row;
}

/** Counts the rows of each bucket, by the copied positions, and returns how many pairs of rows share one. */
export function countRows({ cells, copies, coordinates, keys, rows }: Room): number {
  const kernels = bulkOf(cells.span.arena);
  const index = cells.span.address;
  for (let axis = 0; axis < copies.length; axis++) {
    if (kernels) kernels.gridKeys(index, axis, copies[axis].size, copies[axis].address, keys.byteOffset, rows);
    else plainKeys(cells, axis, coordinates[axis], keys, rows);
  }
  return kernels ? kernels.gridCount(index, keys.byteOffset, rows) : plainCount(cells, keys, rows);
}

/** Turns the counts into the order of the rows, and the start of each bucket. */
export function orderRows({ cells, keys, order, rows }: Room): void {
  const kernels = bulkOf(cells.span.arena);
  if (kernels) kernels.gridOrder(cells.span.address, keys.byteOffset, order.byteOffset, rows);
  else plainOrder(cells, keys, order);
}
