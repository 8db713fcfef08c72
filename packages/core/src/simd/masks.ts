// Comparisons into masks, and selection by them. A mask is a Uint8Array in which anything but 0 is true.

import { settleBools } from '../bulk/bools.ts';
import { elementwise } from '../bulk/elementwise.ts';
import { column, operand } from '../bulk/operands.ts';
import { spanOf } from '../memory/span.ts';
import { Op, Type, type TypedArray } from '../schema/elements.ts';
import type { Input, Operand } from './types.ts';

function compare(what: string, op: Op, swapped: boolean, out: Uint8Array, a: unknown, b: unknown): Uint8Array {
  const x = spanOf(what, a);
  const { type, length } = x;
  const y = operand(what, b, type, length);
  elementwise(op, type, column(what, out, Type.U8, length), swapped ? y : x, swapped ? x : y);
  return out;
}

/** 1 where `a < b`, and 0 elsewhere. */
export function lt<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.lt', Op.Lt, false, out, a, b);
}

/** 1 where `a <= b`, and 0 elsewhere. */
export function le<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.le', Op.Le, false, out, a, b);
}

/** 1 where `a > b`, and 0 elsewhere. */
export function gt<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.gt', Op.Lt, true, out, a, b);
}

/** 1 where `a >= b`, and 0 elsewhere. */
export function ge<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.ge', Op.Le, true, out, a, b);
}

/** 1 where `a === b`, and 0 elsewhere. */
export function eq<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.eq', Op.Eq, false, out, a, b);
}

/** 1 where `a !== b`, and 0 elsewhere. */
export function ne<T extends Input>(out: Uint8Array, a: T, b: Operand<T>): Uint8Array {
  return compare('simd.ne', Op.Ne, false, out, a, b);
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
  const { type, length } = target;
  const chooser = column(what, mask, Type.U8, length);
  elementwise(
    Op.Select,
    type,
    target,
    chooser,
    operand(what, ifTrue, type, length),
    operand(what, ifFalse, type, length),
  );
  settleBools(target);
  return out;
}
