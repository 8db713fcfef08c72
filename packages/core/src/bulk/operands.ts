// Checks the arguments of bulk functions, before anything is written.
import { type Span, spanOf } from '../memory/span.ts';
import { holds, isBigInt, KINDS, Type } from '../schema/elements.ts';
import { outOfRange, show } from '../schema/messages.ts';

// Sets of element types, a bit a type code.
export const ANY = 0b11_1111_1111;
export const FLOATS = 0b00_1100_0000;
export const INTEGERS = 0b11_0011_1111;
export const NUMBERS = 0b00_1111_1111;

export type Argument = Span | number | bigint;

export function checkType(what: string, type: Type, allowed: number): void {
  if (!((allowed >> type) & 1)) refuseType(what, type, allowed);
}

function refuseType(what: string, type: Type, allowed: number): never {
  const kinds = KINDS.filter((_, code) => (allowed >> code) & 1);
  throw new TypeError(`${what} works on ${kinds.join(', ')} columns, got ${KINDS[type]}`);
}

export function column(what: string, array: unknown, type: Type, length: number): Span {
  const span = spanOf(what, array);
  if (span.type !== type || span.length !== length) refuseColumn(what, span, type, length);
  return span;
}

export function refuseColumn(what: string, span: Span, type: Type, length: number): never {
  if (span.type !== type) {
    throw new TypeError(
      `${what}: expected a column of ${KINDS[type]}, got one of ${KINDS[span.type]}; see simd.convert`,
    );
  }
  throw new RangeError(`${what}: expected a column of length ${length}, got one of length ${span.length}`);
}

/** One value as its column would hold it. */
export function scalar(what: string, value: unknown, type: Type): number | bigint {
  return typeof value === 'number' && fits(type, value) ? value : wideScalar(what, value, type);
}

/** For the types whose elements are numbers; false for the rest. */
export function fits(type: Type, value: number): boolean {
  if (type >= Type.F32) return type <= Type.F64;
  const spare = 32 - (8 << (type >> 1));
  return (type & 1 ? (value << spare) >>> spare : (value << spare) >> spare) === value;
}

function wideScalar(what: string, value: unknown, type: Type): bigint {
  if (typeof value !== 'number' && !(typeof value === 'bigint' && isBigInt(type))) {
    throw new TypeError(`${what}: expected a value of ${KINDS[type]}, got ${show(value)}`);
  }
  if (!holds(type, value)) throw outOfRange(what, type, value);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    throw new RangeError(`${what}: ${value} is not a safe integer; pass a bigint`);
  }
  return BigInt(value);
}

export function operand(what: string, value: unknown, type: Type, length: number): Argument {
  return typeof value === 'object' ? column(what, value, type, length) : scalar(what, value, type);
}

/** Several outputs have no meaning if they share bytes. */
export function checkApart(what: string, outputs: readonly Span[]): void {
  for (let i = 1; i < outputs.length; i++) {
    for (let j = 0; j < i; j++) {
      if (outputs[i].overlaps(outputs[j])) throw new RangeError(`${what}: outputs ${j} and ${i} overlap`);
    }
  }
}
