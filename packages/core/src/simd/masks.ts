// Comparisons into masks, and selection by them. A mask is a Uint8Array in which anything but 0 is true.

import { settleBools } from '../bulk/bools.ts';
import { elementwise } from '../bulk/elementwise.ts';
import { column } from '../bulk/operands.ts';
import { spanOf } from '../memory/span.ts';
import { Op, SWAPPED, Type, type TypedArray } from '../schema/elements.ts';
import type { Input, Operand } from './types.ts';

function compare(what: string, op: Op, out: Uint8Array, a: unknown, b: unknown): Uint8Array {
  const { type, length } = spanOf(what, a);
  elementwise(what, op, type, column(what, out, Type.U8, length), 2, a, b);
  return out;
}

/** 1 where `a < b`, and 0 elsewhere. */
export function lt<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.lt', Op.Lt, out, a, b);
}

/** 1 where `a <= b`, and 0 elsewhere. */
export function le<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.le', Op.Le, out, a, b);
}

/** 1 where `a > b`, and 0 elsewhere. */
export function gt<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.gt', Op.Lt | SWAPPED, out, a, b);
}

/** 1 where `a >= b`, and 0 elsewhere. */
export function ge<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.ge', Op.Le | SWAPPED, out, a, b);
}

/** 1 where `a === b`, and 0 elsewhere. */
export function eq<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.eq', Op.Eq, out, a, b);
}

/** 1 where `a !== b`, and 0 elsewhere. */
export function ne<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.ne', Op.Ne, out, a, b);
}

/** `out = mask ? ifTrue : ifFalse`. */
export function select<T extends TypedArray>(
  out: T,
  mask: Input<Uint8Array>,
  ifTrue: Operand<T>,
  ifFalse: Operand<T>,
): T {
  const what = 'simd.select';
  const target = spanOf(what, out);
  elementwise(what, Op.Select, target.type, target, 3, mask, ifTrue, ifFalse);
  settleBools(target);
  return out;
}
