// Element-wise arithmetic and bit operations. Each costs O(rows), allocates nothing for columns of one arena, and
// returns `out`.

import { settleBools } from '../bulk/bools.ts';
import { type Arity, elementwise } from '../bulk/elementwise.ts';
import { findValue } from '../bulk/folds.ts';
import { ANY, checkType, FLOATS, INTEGERS, operand } from '../bulk/operands.ts';
import { type Span, spanOf } from '../memory/span.ts';
import { isFloat, Op, Type, type TypedArray } from '../schema/elements.ts';
import type { FloatArray, IntegerArray, Like, Operand } from './types.ts';

function run<T>(what: string, op: Op, types: number, out: T, arity: Arity, a: unknown, b?: unknown, c?: unknown): T {
  const target = spanOf(what, out);
  checkType(what, target.type, types);
  elementwise(what, op, target.type, target, arity, a, b, c);
  settleBools(target);
  return out;
}

function checkDivisor(what: string, { type, length }: Span, given: unknown): void {
  if (isFloat(type)) return;
  const divisor = operand(what, given, type, length);
  const isColumn = typeof divisor === 'object';
  const row = isColumn ? findValue(divisor, type >= Type.I64 ? 0n : 0) : divisor ? -1 : 0;
  if (row >= 0) throw new RangeError(`${what}: integer division by zero${isColumn ? ` in row ${row}` : ''}`);
}

/** `out = a + b`. Integers wrap. */
export function add<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.add', Op.Add, ANY, out, 2, a, b);
}

/** `out = a - b`. Integers wrap. */
export function sub<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.sub', Op.Sub, ANY, out, 2, a, b);
}

/** `out = a * b`. Integers wrap. */
export function mul<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.mul', Op.Mul, ANY, out, 2, a, b);
}

/** `out = a / b`. Integers truncate; a zero integer divisor is a `RangeError`, with nothing written. */
export function div<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  checkDivisor('simd.div', spanOf('simd.div', out), b);
  return run('simd.div', Op.Div, ANY, out, 2, a, b);
}

/** `out = a * b + c`, rounded after each step. */
export function mulAdd<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>, c: Operand<T>): T {
  return run('simd.mulAdd', Op.MulAdd, ANY, out, 3, a, b, c);
}

/** The lesser of `a` and `b`, by the rules of `Math.min`. */
export function min<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.min', Op.Min, ANY, out, 2, a, b);
}

/** The greater of `a` and `b`, by the rules of `Math.max`. */
export function max<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.max', Op.Max, ANY, out, 2, a, b);
}

/** `out = min(max(a, low), high)`. */
export function clamp<T extends TypedArray>(out: T, a: Like<T>, low: Operand<T>, high: Operand<T>): T {
  return run('simd.clamp', Op.Clamp, ANY, out, 3, a, low, high);
}

/** `out = a + (b - a) * t`, rounded after each step. */
export function lerp<T extends FloatArray>(out: T, a: Like<T>, b: Operand<T>, t: Operand<T>): T {
  return run('simd.lerp', Op.Lerp, FLOATS, out, 3, a, b, t);
}

/** `out = |a|`. The lowest signed integer stays as it is. */
export function abs<T extends TypedArray>(out: T, a: Like<T>): T {
  return run('simd.abs', Op.Abs, ANY, out, 1, a);
}

/** `out = -a`. Integers wrap. */
export function neg<T extends TypedArray>(out: T, a: Like<T>): T {
  return run('simd.neg', Op.Neg, ANY, out, 1, a);
}

/** The square root, correctly rounded. */
export function sqrt<T extends FloatArray>(out: T, a: Like<T>): T {
  return run('simd.sqrt', Op.Sqrt, FLOATS, out, 1, a);
}

/** Rounds down. */
export function floor<T extends FloatArray>(out: T, a: Like<T>): T {
  return run('simd.floor', Op.Floor, FLOATS, out, 1, a);
}

/** Rounds up. */
export function ceil<T extends FloatArray>(out: T, a: Like<T>): T {
  return run('simd.ceil', Op.Ceil, FLOATS, out, 1, a);
}

/** Rounds to the nearest integer, and halves up, as `Math.round` does. */
export function round<T extends FloatArray>(out: T, a: Like<T>): T {
  return run('simd.round', Op.Round, FLOATS, out, 1, a);
}

/** `out = a & b`. */
export function and<T extends IntegerArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.and', Op.And, INTEGERS, out, 2, a, b);
}

/** `out = a | b`. */
export function or<T extends IntegerArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.or', Op.Or, INTEGERS, out, 2, a, b);
}

/** `out = a ^ b`. */
export function xor<T extends IntegerArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return run('simd.xor', Op.Xor, INTEGERS, out, 2, a, b);
}

/** `out = a << count`, with the count taken modulo the bits in an element. */
export function shiftLeft<T extends IntegerArray>(out: T, a: Like<T>, count: Operand<T>): T {
  return run('simd.shiftLeft', Op.ShiftLeft, INTEGERS, out, 2, a, count);
}

/** `out = a >> count`, keeping the sign of signed types, with the count taken modulo the bits in an element. */
export function shiftRight<T extends IntegerArray>(out: T, a: Like<T>, count: Operand<T>): T {
  return run('simd.shiftRight', Op.ShiftRight, INTEGERS, out, 2, a, count);
}

/** `out = ~a`. If either is a vector's bool column, it gives 1 for 0 and 0 otherwise, so that the result is a mask. */
export function not<T extends IntegerArray>(out: T, a: Like<T>): T {
  const what = 'simd.not';
  const logical = spanOf(what, out).isBool || spanOf(what, a).isBool;
  return logical ? run(what, Op.Eq, ANY, out, 2, a, 0) : run(what, Op.Not, INTEGERS, out, 1, a);
}
