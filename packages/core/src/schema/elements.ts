// The ten element types, indexed by the codes that the wasm module uses.
import { Type } from '../../../../assembly/shared/codes.ts';

export { Fold, Op, Scratch, Shape as Geometry, SWAPPED, Type } from '../../../../assembly/shared/codes.ts';

/** The typed array that holds each numeric kind. */
export interface ArrayOfKind {
  i8: Int8Array;
  u8: Uint8Array;
  i16: Int16Array;
  u16: Uint16Array;
  i32: Int32Array;
  u32: Uint32Array;
  f32: Float32Array;
  f64: Float64Array;
  i64: BigInt64Array;
  u64: BigUint64Array;
}

export type NumericKind = keyof ArrayOfKind;

/** Any numeric column. */
export type TypedArray = ArrayOfKind[NumericKind];

/** A typed array whose element type is known only at run time. */
export interface Elements extends ArrayBufferView {
  [index: number]: number | bigint;
  readonly length: number;
  set(values: ArrayLike<number | bigint>, offset?: number): void;
  subarray(start?: number, end?: number): Elements;
  fill(value: number | bigint, start?: number, end?: number): void;
}

interface ElementsConstructor {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Elements;
  new (length: number): Elements;
}

export const KINDS: readonly NumericKind[] = ['i8', 'u8', 'i16', 'u16', 'i32', 'u32', 'f32', 'f64', 'i64', 'u64'];

export const SIZES: readonly number[] = [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];

export const ARRAYS = [
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
] as unknown as readonly ElementsConstructor[];

export const LOWEST: readonly (number | bigint)[] = [
  -128,
  0,
  -32768,
  0,
  -2147483648,
  0,
  -Infinity,
  -Infinity,
  -9223372036854775808n,
  0n,
];

export const HIGHEST: readonly (number | bigint)[] = /* @__PURE__ */ SIZES.map((size, type) => {
  // Builds for old targets turn `**` into `Math.pow`, which refuses a bigint.
  if (isBigInt(type)) return (LOWEST[type] as bigint) + 0xffff_ffff_ffff_ffffn;
  return isFloat(type) ? Infinity : (LOWEST[type] as number) + 256 ** size - 1;
});

export function isFloat(type: Type): boolean {
  return type === Type.F32 || type === Type.F64;
}

export function isBigInt(type: Type): boolean {
  return type === Type.I64 || type === Type.U64;
}

/** For an integer type. */
export function isSigned(type: Type): boolean {
  return (type & 1) === 0;
}

/** Whether an integer type holds `value` exactly. */
export function holds(type: Type, value: number | bigint): boolean {
  return (typeof value === 'bigint' || Number.isInteger(value)) && value >= LOWEST[type] && value <= HIGHEST[type];
}

const NAMES: readonly string[] = /* @__PURE__ */ ARRAYS.map(({ name }) => name);

/** The element type of a typed array from any realm, or -1 for anything else. */
export function typeOfArray(value: unknown): Type | -1 {
  if (!ArrayBuffer.isView(value)) return -1;
  return NAMES.indexOf((value as TypedArray)[Symbol.toStringTag]);
}
