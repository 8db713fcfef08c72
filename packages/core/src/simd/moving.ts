// Filling, copying and converting columns. Each costs O(rows).

import { settleBools, writeTruths } from '../bulk/bools.ts';
import { elementwise } from '../bulk/elementwise.ts';
import { bulkOf } from '../bulk/module.ts';
import { column, refuseColumn, scalar } from '../bulk/operands.ts';
import { convertLanes, LANES } from '../bulk/plain-lanes.ts';
import { copySpan, hostOf, READ, stream, WRITE } from '../bulk/stream.ts';
import { spanOf, straddles } from '../memory/span.ts';
import {
  type Elements,
  HIGHEST,
  isBigInt,
  isFloat,
  LOWEST,
  Op,
  SWAPPED,
  type Type,
  type TypedArray,
} from '../schema/elements.ts';
import type { Input, Like, Value } from './types.ts';

const WRITE_READ = [WRITE, READ];

/** Sets every row to `value`. */
export function fill<T extends TypedArray>(out: T, value: Value<T>): T {
  const target = spanOf('simd.fill', out);
  // The value must not be a column, and `scalar` refuses one.
  const given = typeof value === 'object' ? scalar('simd.fill', value, target.type) : value;
  elementwise('simd.fill', Op.Copy | SWAPPED, target.type, target, 2, out, given);
  settleBools(target);
  return out;
}

/** `out = a`. */
export function copy<T extends TypedArray>(out: T, a: Like<T>): T {
  const target = spanOf('simd.copy', out);
  const source = spanOf('simd.copy', a);
  // Staging a copy would be two copies.
  if (target.arena?.kernels && target.arena === source.arena)
    elementwise('simd.copy', Op.Copy, target.type, target, 1, a);
  else copySpan(target, column('simd.copy', a, target.type, target.length));
  settleBools(target);
  return out;
}

function saturateToBigInt(value: number, type: Type): bigint {
  if (value <= LOWEST[type]) return LOWEST[type] as bigint;
  if (value >= HIGHEST[type]) return HIGHEST[type] as bigint;
  return Number.isNaN(value) ? 0n : BigInt(Math.trunc(value));
}

function plainConvert(to: Type, from: Type, out: Elements, a: Elements): void {
  const n = out.length;
  if (isBigInt(to)) {
    for (let i = 0; i < n; i++) out[i] = isFloat(from) ? saturateToBigInt(a[i] as number, to) : BigInt(a[i]);
  } else if (isBigInt(from)) {
    for (let i = 0; i < n; i++) out[i] = Number(isFloat(to) ? a[i] : BigInt.asIntN(32, a[i] as bigint));
  } else {
    const block = new Float64Array(Math.min(n, LANES));
    for (let first = 0; first < n; first += LANES) {
      const rows = Math.min(LANES, n - first);
      block.set(a.subarray(first, first + rows) as ArrayLike<number>);
      convertLanes(to, from, block, block, rows);
      out.set(block.subarray(0, rows), first);
    }
  }
}

/**
 * Copies between element types. Integers wrap; a float that becomes an integer truncates and saturates, NaN to 0. In a
 * bool column, whatever is not 0 becomes 1.
 */
export function convert<T extends TypedArray>(out: T, a: Input): T {
  const target = spanOf('simd.convert', out);
  const given = spanOf('simd.convert', a);
  if (given.length !== target.length) refuseColumn('simd.convert', given, given.type, target.length);
  if (target.isBool) {
    writeTruths(target, given);
    return out;
  }
  const spans = [target, straddles(given, target) ? given.copy() : given];
  const host = hostOf(spans);
  const kernels = bulkOf(host);
  if (!kernels) plainConvert(target.type, given.type, target.elements(), spans[1].elements());
  else
    stream(host, spans, WRITE_READ, target.length, (at, rows) =>
      kernels.convert(target.type, given.type, at[0], at[1], rows),
    );
  return out;
}
