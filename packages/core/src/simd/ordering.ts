// The order of a column's rows, for those who need not move them.

import { checkType, refuseColumn } from '../bulk/operands.ts';
import { orderOf } from '../bulk/order.ts';
import { hostOf } from '../bulk/stream.ts';
import { spanOf } from '../memory/span.ts';
import { Type } from '../schema/elements.ts';
import { checkOptions } from '../schema/messages.ts';
import type { Input } from './types.ts';

const WHAT = 'simd.argSort';
const OPTIONS = ['descending'];

/**
 * Writes the row numbers of `keys` to `order`, least key first, or greatest with `descending`. Either way equal keys
 * keep their order, and NaN comes last. O(rows), with 20 to 24 bytes a row of temporary memory.
 */
export function argSort<T extends Uint32Array | Int32Array>(
  order: T,
  keys: Input,
  options: { readonly descending?: boolean } = {},
): T {
  const target = spanOf(WHAT, order);
  const source = spanOf(WHAT, keys);
  checkType(`${WHAT}: the order`, target.type, (1 << Type.U32) | (1 << Type.I32));
  if (source.length !== target.length) refuseColumn(WHAT, source, source.type, target.length);
  checkOptions(WHAT, options, OPTIONS);
  orderOf(hostOf([target, source]).owner, source, Boolean(options.descending), order as Uint32Array);
  return order;
}
