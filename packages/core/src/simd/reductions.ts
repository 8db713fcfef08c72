// Columns reduced to one value, in O(rows).

import { findValue, foldBigInts, foldNumbers } from '../bulk/folds.ts';
import { bulkOf } from '../bulk/module.ts';
import { checkType, column, NUMBERS } from '../bulk/operands.ts';
import { PIECE } from '../bulk/stream.ts';
import { type Span, spanOf } from '../memory/span.ts';
import { Fold, isBigInt, Type } from '../schema/elements.ts';
import type { Element, Input, Like, NumberArray } from './types.ts';

function fold(what: string, kind: Fold, a: Span): number | bigint {
  if (!isBigInt(a.type)) return foldNumbers(kind, a, a);
  if (kind !== Fold.Sum && a.length === 0) throw new RangeError(`${what}: an empty bigint column has no extreme`);
  return foldBigInts(kind, a);
}

function position(what: string, kind: Fold, a: Span): number {
  const direct = a.length > 0 && a.length <= PIECE ? bulkOf(a.arena) : undefined;
  if (direct) return direct.findExtreme(kind, a.type, a.address, a.length);
  return a.length === 0 ? -1 : findValue(a, fold(what, kind, a));
}

/** The total. Integers do not wrap, and a 64-bit column gives an exact bigint. */
export function sum<T extends Input>(a: T): Element<T> {
  return fold('simd.sum', Fold.Sum, spanOf('simd.sum', a)) as Element<T>;
}

/** The average; NaN for an empty column. */
export function mean(a: Input): number {
  const span = spanOf('simd.mean', a);
  return Number(fold('simd.mean', Fold.Sum, span)) / span.length;
}

/** The total of `a * b`. Integers do not wrap. */
export function dot<T extends Input<NumberArray>>(a: T, b: Like<T> | number): number {
  const span = spanOf('simd.dot', a);
  checkType('simd.dot', span.type, NUMBERS);
  if (typeof b === 'number') return foldNumbers(Fold.Sum, span, span) * b;
  return foldNumbers(Fold.Dot, span, column('simd.dot', b, span.type, span.length));
}

/** The least value, by the rules of `Math.min`: NaN if there is one, and Infinity for no rows. */
export function minOf<T extends Input>(a: T): Element<T> {
  return fold('simd.minOf', Fold.Min, spanOf('simd.minOf', a)) as Element<T>;
}

/** The greatest value, by the rules of `Math.max`: NaN if there is one, and -Infinity for no rows. */
export function maxOf<T extends Input>(a: T): Element<T> {
  return fold('simd.maxOf', Fold.Max, spanOf('simd.maxOf', a)) as Element<T>;
}

/** The first row that holds `minOf(a)`; -1 for no rows. */
export function argMin(a: Input): number {
  return position('simd.argMin', Fold.Min, spanOf('simd.argMin', a));
}

/** The first row that holds `maxOf(a)`; -1 for no rows. */
export function argMax(a: Input): number {
  return position('simd.argMax', Fold.Max, spanOf('simd.argMax', a));
}

/** The rows of a mask that are not 0. */
export function count(mask: Input<Uint8Array>): number {
  const span = spanOf('simd.count', mask);
  checkType('simd.count', span.type, 1 << Type.U8);
  return foldNumbers(Fold.Count, span, span);
}
