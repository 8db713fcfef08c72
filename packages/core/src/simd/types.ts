// The operand types of the bulk functions.
import type { TypedArray } from '../schema/elements.ts';

export type FloatArray = Float32Array | Float64Array;
export type BigIntArray = BigInt64Array | BigUint64Array;
export type NumberArray = Exclude<TypedArray, BigIntArray>;
export type IntegerArray = Exclude<TypedArray, FloatArray>;

/** A column of the same element type as `T` that is only read. A view's read-only columns fit. */
export interface Input<T extends TypedArray = TypedArray> {
  readonly [Symbol.toStringTag]: T[typeof Symbol.toStringTag];
  readonly length: number;
}

/** One value for every row. The 64-bit types also take a safe integer. */
export type Value<T extends Input> = T extends Input<BigIntArray> ? bigint | number : number;

/** An element of `T`. */
export type Element<T extends Input> = T extends Input<BigIntArray> ? bigint : number;

/** A column of the same element type as `T`. */
export type Like<T extends Input> = Pick<T, typeof Symbol.toStringTag> & Input;

/** A column like `T`, or one value for every row. */
export type Operand<T extends Input> = Like<T> | Value<T>;
