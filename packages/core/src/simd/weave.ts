// Columns side by side in one array, and back. Each call costs O(rows).

import { settleBools } from '../bulk/bools.ts';
import { bulkOf } from '../bulk/module.ts';
import { checkApart, column, refuseColumn } from '../bulk/operands.ts';
import { hostOf, PIECE, READ, stream, WRITE } from '../bulk/stream.ts';
import { isBeside, type Span, spanOf } from '../memory/span.ts';
import { Scratch, Type, type TypedArray } from '../schema/elements.ts';
import { show } from '../schema/messages.ts';
import type { Like } from './types.ts';

const MAX_WOVEN = 64;
const modes = (first: number, rest: number): number[] =>
  Array.from({ length: 1 + MAX_WOVEN }, (_, i) => (i ? rest : first));
const PACKING = /* @__PURE__ */ modes(WRITE, READ);
const UNPACKING = /* @__PURE__ */ modes(READ, WRITE);

/** The common case, with nothing allocated: columns that lie apart in one arena, each above the one before. */
function weaveInPlace(what: string, packing: boolean, flat: Span, columns: readonly unknown[], rows: number): boolean {
  const { arena } = flat;
  const kernels = bulkOf(arena);
  if (!arena || !kernels || rows > PIECE) return false;
  for (let j = 0, free = 0; j < columns.length; j++) {
    const span = column(what, columns[j], flat.type, rows);
    if (!isBeside(span, flat) || span.address === flat.address || (!packing && span.address < free)) return false;
    free = span.end;
    arena.u32[Scratch.Values / 4 + j] = span.address;
  }
  kernels.weave(+packing, flat.size, columns.length, flat.address, rows);
  return true;
}

function weave(what: string, packing: boolean, array: unknown, columns: unknown): void {
  if (!Array.isArray(columns)) throw new TypeError(`${what} needs an array of columns, got ${show(columns)}`);
  const k = columns.length;
  if (k < 1 || k > MAX_WOVEN) throw new RangeError(`${what} takes 1 to ${MAX_WOVEN} columns, got ${k}`);
  const flat = spanOf(what, array);
  const rows = spanOf(what, columns[0]).length;
  if (flat.length !== k * rows) refuseColumn(what, flat, flat.type, k * rows);
  if (!weaveInPlace(what, packing, flat, columns, rows)) weaveAnywhere(what, packing, flat, columns, rows);
  if (packing) settleBools(flat);
  else if (flat.type === Type.U8) for (const each of columns) settleBools(spanOf(what, each));
}

function weaveAnywhere(what: string, packing: boolean, flat: Span, columns: readonly unknown[], rows: number): void {
  const k = columns.length;
  const spans = [flat.asRows(k)];
  for (const each of columns) {
    const span = column(what, each, flat.type, rows);
    const shared = span.overlaps(spans[0]);
    if (shared && !packing) spans[0] = spans[0].copy();
    spans.push(shared && packing ? span.copy() : span);
  }
  if (!packing) checkApart(what, spans.slice(1));

  const host = hostOf(spans);
  const kernels = bulkOf(host);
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
export function interleave<T extends TypedArray>(out: T, ...columns: [readonly Like<T>[]] | Like<T>[]): T {
  weave('simd.interleave', true, out, columns.length === 1 && !ArrayBuffer.isView(columns[0]) ? columns[0] : columns);
  return out;
}

/** The inverse of `interleave`: `outs[j][i] = a[i * outs.length + j]`. */
export function deinterleave<T extends TypedArray>(
  ...args: [outs: readonly T[], a: Like<T>] | [...outs: T[], a: Like<T>]
): void {
  const outs = args.length === 2 && !ArrayBuffer.isView(args[0]) ? args[0] : args.slice(0, -1);
  weave('simd.deinterleave', false, args[args.length - 1], outs);
}
