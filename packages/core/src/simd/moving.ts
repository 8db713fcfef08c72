// Filling, copying, converting and rearranging columns. Each costs O(rows).

import { elementwise } from '../bulk/elementwise.ts';
import { foldNumbers } from '../bulk/folds.ts';
import { bulkOf } from '../bulk/module.ts';
import { checkType, column, operand, refuseColumn, scalar } from '../bulk/operands.ts';
import { convertLanes, LANES } from '../bulk/plain-lanes.ts';
import { copySpan, detach, hostOf, PIECE, READ, stream, WRITE } from '../bulk/stream.ts';
import type { Arena } from '../memory/arena.ts';
import { type Span, spanOf } from '../memory/span.ts';
import {
  type Elements,
  Fold,
  HIGHEST,
  isBigInt,
  isFloat,
  LOWEST,
  Op,
  Type,
  type TypedArray,
} from '../schema/elements.ts';
import type { Input, Like, Operand, Value } from './types.ts';

const WRITE_READ = [WRITE, READ];
const READ_READ = [READ, READ];

/** Sets every row to `value`. */
export function fill<T extends TypedArray>(out: T, value: Value<T>): T {
  const target = spanOf('simd.fill', out);
  elementwise(Op.Copy, target.type, target, scalar('simd.fill', value, target.type));
  return out;
}

/** `out = a`. */
export function copy<T extends TypedArray>(out: T, a: Like<T>): T {
  const target = spanOf('simd.copy', out);
  const source = column('simd.copy', a, target.type, target.length);
  // Staging a copy would be two copies.
  const direct = bulkOf(target.arena) && target.arena === source.arena && !source.straddles(target);
  if (direct) elementwise(Op.Copy, target.type, target, source);
  else copySpan(target, source);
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

/** Copies between element types. Integers wrap; a float that becomes an integer truncates and saturates, NaN to 0. */
export function convert<T extends TypedArray>(out: T, a: Input): T {
  const target = spanOf('simd.convert', out);
  const given = spanOf('simd.convert', a);
  if (given.length !== target.length) refuseColumn('simd.convert', given, given.type, target.length);
  const spans = [target, given.straddles(target) ? given.copy() : given];
  const host = hostOf(spans);
  const kernels = bulkOf(host);
  if (!kernels) plainConvert(target.type, given.type, target.elements(), spans[1].elements());
  else
    stream(host, spans, WRITE_READ, target.length, (at, rows) =>
      kernels.convert(target.type, given.type, at[0], at[1], rows),
    );
  return out;
}

/** Row numbers. */
type Indices = Input<Uint32Array | Int32Array>;

function checkIndices(what: string, indices: unknown, rows: number | undefined, limit: number): Span {
  const span = spanOf(what, indices);
  checkType(what, span.type, (1 << Type.U32) | (1 << Type.I32));
  if (rows !== undefined && span.length !== rows) refuseColumn(what, span, span.type, rows);
  if (foldNumbers(Fold.Max, span, span) >= limit || (span.type === Type.I32 && foldNumbers(Fold.Min, span, span) < 0)) {
    const values = span.elements() as unknown as Uint32Array;
    const row = values.findIndex((index) => index < 0 || index >= limit);
    throw new RangeError(`${what}: index ${values[row]} in row ${row} is out of range for length ${limit}`);
  }
  return span;
}

/** The usual case in one call: columns that lie apart in one arena, and indices that are all in range. */
function movesInPlace(what: string, scatters: boolean, out: Span, from: Span, indices: unknown): boolean {
  const order = spanOf(what, indices);
  const { arena } = out;
  const rows = order.length;
  const limit = scatters ? out.length : from.length;
  const fits = from.type === out.type && (order.type | 1) === Type.U32 && rows === (scatters ? from : out).length;
  if (!fits || rows > PIECE || limit > 0x7fffffff || from.arena !== arena || order.arena !== arena) return false;
  if (from.overlaps(out) || order.overlaps(out)) return false;
  return bulkOf(arena)?.moveByIndex(+scatters, out.size, out.address, from.address, order.address, rows, limit) === 1;
}

/** `out[i] = source[indices[i]]`. An index out of range is a `RangeError`, with nothing written. */
export function gather<T extends TypedArray>(out: T, source: Like<T>, indices: Indices): T {
  const what = 'simd.gather';
  const target = spanOf(what, out);
  const given = spanOf(what, source);
  if (!movesInPlace(what, false, target, given, indices)) gatherAnywhere(what, target, given, indices);
  return out;
}

function gatherAnywhere(what: string, target: Span, given: Span, indices: unknown): void {
  if (given.type !== target.type) refuseColumn(what, given, target.type, 0);
  const order = detach(checkIndices(what, indices, target.length, given.length), [target]);
  // Any row of the source may be wanted, so it cannot be staged in pieces: its own arena does the work, or JS does.
  const from = given.overlaps(target) ? given.copy() : given;
  const kernels = bulkOf(from.arena);
  if (kernels) {
    stream(from.arena as Arena, [target, order], WRITE_READ, target.length, (at, rows) =>
      kernels.gather(target.size, at[0], from.address, at[1], rows),
    );
  } else {
    const [to, values, index] = [target.elements(), from.elements(), order.elements()];
    for (let i = 0; i < to.length; i++) to[i] = values[index[i] as number];
  }
}

/** `out[indices[i]] = values[i]`; of equal indices the last wins. One out of range is a `RangeError`. */
export function scatter<T extends TypedArray>(out: T, values: Operand<T>, indices: Indices): T {
  const what = 'simd.scatter';
  const target = spanOf(what, out);
  const moved = typeof values === 'object' && movesInPlace(what, true, target, spanOf(what, values), indices);
  if (!moved) scatterAnywhere(what, target, values, indices);
  return out;
}

function scatterAnywhere(what: string, target: Span, values: unknown, indices: unknown): void {
  const given = checkIndices(what, indices, undefined, target.length);
  const order = given.overlaps(target) ? given.copy() : given;
  const source = operand(what, values, target.type, order.length);
  const from = typeof source === 'object' && source.overlaps(target) ? source.copy() : source;
  const kernels = bulkOf(target.arena);
  if (kernels && typeof from === 'object') {
    stream(target.arena as Arena, [from, order], READ_READ, order.length, (at, rows) =>
      kernels.scatter(target.size, target.address, at[0], at[1], rows),
    );
  } else {
    const [to, index] = [target.elements(), order.elements()];
    const items = typeof from === 'object' ? from.elements() : undefined;
    for (let i = 0; i < index.length; i++) to[index[i] as number] = items ? items[i] : (from as number);
  }
}
