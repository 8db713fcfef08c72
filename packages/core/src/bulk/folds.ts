// Reductions over spans, on either back end.

import type { Span } from '../memory/span.ts';
import { Fold, isBigInt, Scratch, Type } from '../schema/elements.ts';
import { bulkOf } from './module.ts';
import { hostOf, PIECE, READ, stream } from './stream.ts';

const MODES = [READ, READ];

/** Any fold of a column of numbers. `b` is the other factor of a dot product, and `a` otherwise. */
export function foldNumbers(fold: Fold, a: Span, b: Span): number {
  const kernels = bulkOf(a.arena);
  const direct = kernels && a.length <= PIECE && a.length > 0 && b.arena === a.arena;
  const result = direct ? kernels.reduce(fold, a.type, a.address, b.address, a.length) : foldInPieces(fold, a, b);
  // Partial sums in f32 can overflow where the whole, in f64, does not.
  return fold <= Fold.Dot && a.type === Type.F32 && !Number.isFinite(result) ? plainFold(fold, a, b) : result;
}

function foldInPieces(fold: Fold, a: Span, b: Span): number {
  const spans = a === b ? [a] : [a, b];
  const host = hostOf(spans);
  const kernels = bulkOf(host);
  if (!kernels || a.length === 0) return plainFold(fold, a, b);
  let result = 0;
  stream(host, spans, MODES, a.length, (at, rows, first) => {
    const part = kernels.reduce(fold, a.type, at[0], at[1] ?? at[0], rows);
    if (first === 0) result = part;
    else
      result = fold === Fold.Min ? Math.min(result, part) : fold === Fold.Max ? Math.max(result, part) : result + part;
  });
  return result;
}

function plainFold(fold: Fold, first: Span, second: Span): number {
  const a = first.elements() as ArrayLike<number>;
  const b = second.elements() as ArrayLike<number>;
  const n = a.length;
  let result = fold === Fold.Min ? Infinity : fold === Fold.Max ? -Infinity : 0;
  if (fold === Fold.Min) for (let i = 0; i < n; i++) result = Math.min(result, a[i]);
  else if (fold === Fold.Max) for (let i = 0; i < n; i++) result = Math.max(result, a[i]);
  else if (fold === Fold.Count) for (let i = 0; i < n; i++) result += +(a[i] !== 0);
  else if (fold === Fold.Sum) for (let i = 0; i < n; i++) result += a[i];
  else if (first.type === Type.I32 || first.type === Type.U32) return plainDotWords(a, b);
  else for (let i = 0; i < n; i++) result += a[i] * b[i];
  return result;
}

/** Products of 32-bit integers do not fit a double, and may cancel. */
function plainDotWords(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0n;
  for (let i = 0; i < a.length; i++) total += BigInt(a[i]) * BigInt(b[i]);
  return Number(total);
}

/** The sum, least or greatest of a 64-bit column. The extremes need at least one row. */
export function foldBigInts(fold: Fold, a: Span): bigint {
  const host = hostOf([a]);
  const kernels = bulkOf(host);
  let result = fold === Fold.Sum ? 0n : (a.elements()[0] as bigint);
  const include = (value: bigint): void => {
    if (fold === Fold.Sum) result += value;
    else if (fold === Fold.Min ? value < result : value > result) result = value;
  };
  if (!kernels) {
    (a.elements() as unknown as BigInt64Array).forEach(include);
    return result;
  }
  stream(host, [a], MODES, a.length, (at, rows) => {
    const low = kernels.reduce(fold, a.type, at[0], at[0], rows);
    const slot = Scratch.Values / 8;
    include(fold === Fold.Sum ? (BigInt(host.f64[slot]) << 32n) + BigInt(low) : (host.views[a.type][slot] as bigint));
  });
  return result;
}

/** The first row that holds `value` by the rules of `Object.is`, or -1. */
export function findValue(a: Span, value: number | bigint): number {
  const direct = a.length <= PIECE && !isBigInt(a.type) ? bulkOf(a.arena) : undefined;
  return direct ? direct.find(a.type, a.address, value as number, a.length) : findInPieces(a, value);
}

function findInPieces(a: Span, value: number | bigint): number {
  const host = hostOf([a]);
  const kernels = bulkOf(host);
  if (!kernels) return Array.prototype.findIndex.call(a.elements(), (element) => Object.is(element, value));
  let found = -1;
  stream(host, [a], MODES, a.length, (at, rows, first) => {
    if (found >= 0) return;
    if (typeof value === 'bigint') host.i64[Scratch.Operands / 8] = value;
    const row = kernels.find(a.type, at[0], Number(value), rows);
    if (row >= 0) found = first + row;
  });
  return found;
}
