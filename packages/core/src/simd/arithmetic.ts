// Element-wise arithmetic and bit operations. Each costs O(rows), allocates nothing for columns of one arena, and
// returns `out`.

import { settleBools } from '../bulk/bools.ts';
import { elementwise } from '../bulk/elementwise.ts';
import { findValue } from '../bulk/folds.ts';
import { ANY, type Argument, checkType, column, FLOATS, INTEGERS, operand } from '../bulk/operands.ts';
import { runUsual } from '../bulk/usual.ts';
import { spanOf } from '../memory/span.ts';
import { isFloat, Op, Type, type TypedArray } from '../schema/elements.ts';
import type { FloatArray, IntegerArray, Like, Operand } from './types.ts';

function unary<T>(what: string, op: Op, types: number, out: T, a: unknown): T {
  if (runUsual(op, types, out, a, a, a)) return out;
  const target = spanOf(what, out);
  const { type, length } = target;
  checkType(what, type, types);
  elementwise(op, type, target, column(what, a, type, length));
  settleBools(target);
  return out;
}

function checkDivisor(what: string, type: Type, divisor: Argument): void {
  const isColumn = typeof divisor === 'object';
  const row = isColumn ? findValue(divisor, type >= Type.I64 ? 0n : 0) : divisor ? -1 : 0;
  if (row >= 0) throw new RangeError(`${what}: integer division by zero${isColumn ? ` in row ${row}` : ''}`);
}

function binary<T>(what: string, op: Op, types: number, out: T, a: unknown, b: unknown): T {
  if (op !== Op.Div && runUsual(op, types, out, a, b, a)) return out;
  const target = spanOf(what, out);
  const { type, length } = target;
  checkType(what, type, types);
  const x = column(what, a, type, length);
  const y = operand(what, b, type, length);
  if (op === Op.Div && !isFloat(type)) checkDivisor(what, type, y);
  elementwise(op, type, target, x, y);
  settleBools(target);
  return out;
}

function ternary<T>(what: string, op: Op, types: number, out: T, a: unknown, b: unknown, c: unknown): T {
  if (runUsual(op, types, out, a, b, c)) return out;
  const target = spanOf(what, out);
  const { type, length } = target;
  checkType(what, type, types);
  const x = column(what, a, type, length);
  elementwise(op, type, target, x, operand(what, b, type, length), operand(what, c, type, length));
  settleBools(target);
  return out;
}

/** `out = a + b`. Integers wrap. */
export function add<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.add', Op.Add, ANY, out, a, b);
}

/** `out = a - b`. Integers wrap. */
export function sub<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.sub', Op.Sub, ANY, out, a, b);
}

/** `out = a * b`. Integers wrap. */
export function mul<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.mul', Op.Mul, ANY, out, a, b);
}

/** `out = a / b`. Integers truncate; a zero integer divisor is a `RangeError`, with nothing written. */
export function div<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.div', Op.Div, ANY, out, a, b);
}

/** `out = a * b + c`, rounded after each step. */
export function mulAdd<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>, c: Operand<T>): T {
  return ternary('simd.mulAdd', Op.MulAdd, ANY, out, a, b, c);
}

/** The lesser of `a` and `b`, by the rules of `Math.min`. */
export function min<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.min', Op.Min, ANY, out, a, b);
}

/** The greater of `a` and `b`, by the rules of `Math.max`. */
export function max<T extends TypedArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.max', Op.Max, ANY, out, a, b);
}

/** `out = min(max(a, low), high)`. */
export function clamp<T extends TypedArray>(out: T, a: Like<T>, low: Operand<T>, high: Operand<T>): T {
  return ternary('simd.clamp', Op.Clamp, ANY, out, a, low, high);
}

/** `out = a + (b - a) * t`, rounded after each step. */
export function lerp<T extends FloatArray>(out: T, a: Like<T>, b: Operand<T>, t: Operand<T>): T {
  return ternary('simd.lerp', Op.Lerp, FLOATS, out, a, b, t);
}

/** `out = |a|`. The lowest signed integer stays as it is. */
export function abs<T extends TypedArray>(out: T, a: Like<T>): T {
  return unary('simd.abs', Op.Abs, ANY, out, a);
}

/** `out = -a`. Integers wrap. */
export function neg<T extends TypedArray>(out: T, a: Like<T>): T {
  return unary('simd.neg', Op.Neg, ANY, out, a);
}

/** The square root, correctly rounded. */
export function sqrt<T extends FloatArray>(out: T, a: Like<T>): T {
  return unary('simd.sqrt', Op.Sqrt, FLOATS, out, a);
}

/** Rounds down. */
export function floor<T extends FloatArray>(out: T, a: Like<T>): T {
  return unary('simd.floor', Op.Floor, FLOATS, out, a);
}

/** Rounds up. */
export function ceil<T extends FloatArray>(out: T, a: Like<T>): T {
  return unary('simd.ceil', Op.Ceil, FLOATS, out, a);
}

/** Rounds to the nearest integer, and halves up, as `Math.round` does. */
export function round<T extends FloatArray>(out: T, a: Like<T>): T {
  return unary('simd.round', Op.Round, FLOATS, out, a);
}

/** `out = a & b`. */
export function and<T extends IntegerArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.and', Op.And, INTEGERS, out, a, b);
}

/** `out = a | b`. */
export function or<T extends IntegerArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.or', Op.Or, INTEGERS, out, a, b);
}

/** `out = a ^ b`. */
export function xor<T extends IntegerArray>(out: T, a: Like<T>, b: Operand<T>): T {
  return binary('simd.xor', Op.Xor, INTEGERS, out, a, b);
}

/** `out = a << count`, with the count taken modulo the bits in an element. */
export function shiftLeft<T extends IntegerArray>(out: T, a: Like<T>, count: Operand<T>): T {
  return binary('simd.shiftLeft', Op.ShiftLeft, INTEGERS, out, a, count);
}

/** `out = a >> count`, keeping the sign of signed types, with the count taken modulo the bits in an element. */
export function shiftRight<T extends IntegerArray>(out: T, a: Like<T>, count: Operand<T>): T {
  return binary('simd.shiftRight', Op.ShiftRight, INTEGERS, out, a, count);
}

/** `out = ~a`. If either is a vector's bool column, it gives 1 for 0 and 0 otherwise, so that the result is a mask. */
export function not<T extends IntegerArray>(out: T, a: Like<T>): T {
  const what = 'simd.not';
  const logical = spanOf(what, out).isBool || spanOf(what, a).isBool;
  return logical ? binary(what, Op.Eq, ANY, out, a, 0) : unary(what, Op.Not, INTEGERS, out, a);
}
