// Filling, copying, converting and rearranging columns. Each costs O(rows).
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
  Scratch,
  Type,
  type TypedArray,
} from '../schema/elements.ts';
import { show } from '../schema/messages.ts';
import { elementwise } from './elementwise.ts';
import { foldNumbers } from './folds.ts';
import { checkApart, checkType, column, operand, refuseColumn, scalar } from './operands.ts';
import { convertLanes, LANES } from './plain-lanes.ts';
import { copySpan, detach, hostOf, READ, stream, WRITE } from './stream.ts';
import type { Input, Like, Operand, Value } from './types.ts';

const WRITE_READ = [WRITE, READ];
const READ_READ = [READ, READ];

/** Sets every row to `value`. */
export function fill<T extends TypedArray>(out: T, value: Value<T>): T {
  const target = spanOf('simd.fill', out);
  elementwise(Op.Copy, target.type, target, scalar('simd.fill', value, target.type), 0, 0);
  return out;
}

/** `out = a`. */
export function copy<T extends TypedArray>(out: T, a: Like<T>): T {
  const target = spanOf('simd.copy', out);
  const source = column('simd.copy', a, target.type, target.length);
  // Staging a copy would be two copies.
  const direct = target.arena?.kernels && target.arena === source.arena && !source.straddles(target);
  if (direct) elementwise(Op.Copy, target.type, target, source, 0, 0);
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
  const { kernels } = host;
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

/** `out[i] = source[indices[i]]`. An index out of range is a `RangeError`, with nothing written. */
export function gather<T extends TypedArray>(out: T, source: Like<T>, indices: Indices): T {
  const what = 'simd.gather';
  const target = spanOf(what, out);
  const given = spanOf(what, source);
  if (given.type !== target.type) refuseColumn(what, given, target.type, 0);
  const order = detach(checkIndices(what, indices, target.length, given.length), [target]);
  // Any row of the source may be wanted, so it cannot be staged in pieces: its own arena does the work, or JS does.
  const from = given.overlaps(target) ? given.copy() : given;
  const kernels = from.arena?.kernels;
  if (kernels) {
    stream(from.arena as Arena, [target, order], WRITE_READ, target.length, (at, rows) =>
      kernels.gather(target.size, at[0], from.address, at[1], rows),
    );
  } else {
    const [to, values, index] = [target.elements(), from.elements(), order.elements()];
    for (let i = 0; i < to.length; i++) to[i] = values[index[i] as number];
  }
  return out;
}

/** `out[indices[i]] = values[i]`; of equal indices the last wins. One out of range is a `RangeError`. */
export function scatter<T extends TypedArray>(out: T, values: Operand<T>, indices: Indices): T {
  const what = 'simd.scatter';
  const target = spanOf(what, out);
  const given = checkIndices(what, indices, undefined, target.length);
  const order = given.overlaps(target) ? given.copy() : given;
  const source = operand(what, values, target.type, order.length);
  const from = typeof source === 'object' && source.overlaps(target) ? source.copy() : source;
  const kernels = target.arena?.kernels;
  if (kernels && typeof from === 'object') {
    stream(target.arena as Arena, [from, order], READ_READ, order.length, (at, rows) =>
      kernels.scatter(target.size, target.address, at[0], at[1], rows),
    );
  } else {
    const [to, index] = [target.elements(), order.elements()];
    const items = typeof from === 'object' ? from.elements() : undefined;
    for (let i = 0; i < index.length; i++) to[index[i] as number] = items ? items[i] : (from as number);
  }
  return out;
}

const MAX_WOVEN = 64;
const PACKING = /* @__PURE__ */ Array.from({ length: 1 + MAX_WOVEN }, (_, i) => (i ? READ : WRITE));
const UNPACKING = /* @__PURE__ */ Array.from({ length: 1 + MAX_WOVEN }, (_, i) => (i ? WRITE : READ));

function weave(what: string, packing: boolean, array: unknown, columns: unknown): void {
  if (!Array.isArray(columns)) throw new TypeError(`${what} needs an array of columns, got ${show(columns)}`);
  const k = columns.length;
  if (k < 1 || k > MAX_WOVEN) throw new RangeError(`${what} takes 1 to ${MAX_WOVEN} columns, got ${k}`);
  const flat = spanOf(what, array);
  const rows = spanOf(what, columns[0]).length;
  if (flat.length !== k * rows) refuseColumn(what, flat, flat.type, k * rows);
  const spans = [flat.asRows(k)];
  for (const each of columns) {
    const span = column(what, each, flat.type, rows);
    const shared = span.overlaps(spans[0]);
    if (shared && !packing) spans[0] = spans[0].copy();
    spans.push(shared && packing ? span.copy() : span);
  }
  if (!packing) checkApart(what, spans.slice(1));

  const host = hostOf(spans);
  const { kernels } = host;
  if (kernels) {
    stream(host, spans, packing ? PACKING : UNPACKING, rows, (at, count) => {
      for (let j = 0; j < k; j++) host.u32[Scratch.Values / 4 + j] = at[1 + j];
      kernels.weave(+packing, flat.size, k, at[0], count);
    });
    return;
  }
  const packed = spans[0].elements();
  for (let j = 0; j < k; j++) {
    const apart = spans[1 + j].elements();
    if (packing) for (let i = 0; i < rows; i++) packed[i * k + j] = apart[i];
    else for (let i = 0; i < rows; i++) apart[i] = packed[i * k + j];
  }
}

/** Writes up to 64 columns side by side: `out[i * columns.length + j] = columns[j][i]`. */
export function interleave<T extends TypedArray>(out: T, columns: readonly Like<T>[]): T {
  weave('simd.interleave', true, out, columns);
  return out;
}

/** The inverse of `interleave`: `outs[j][i] = a[i * outs.length + j]`. */
export function deinterleave<T extends TypedArray>(outs: readonly T[], a: Like<T>): void {
  weave('simd.deinterleave', false, a, outs);
}
