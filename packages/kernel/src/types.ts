// The TypeScript types of a kernel and its body.

import type { KernelOptions, Needs, UniformArguments } from '../../compiler/src/index.ts';
import type { Backend, bool, f32, Schema, Selection, u32 } from '../../core/src/index.ts';
import type { CONDITION, Fields, Guard, HasProtected, Leaf, NullPrototype } from '../../core/src/internal.ts';
import type { Expr, Integer, KernelLeaf, Operand } from './expression.ts';

/** The plain leaf of a kind: expressions do not keep a newtype's brand. */
type LeafOfKind<K> = Extract<KernelLeaf, { kind: K }>;

/** The expression for a leaf, or the reason why there is none. */
type ExprOf<K> = K extends KernelLeaf['kind']
  ? Expr<LeafOfKind<K>>
  : 'kernels cannot use 64-bit integers or boxed values';

/** Reading a field gives an expression. An expression or a constant can be assigned to it. */
interface KernelField<T extends KernelLeaf> {
  get value(): Expr<T>;
  set value(value: Operand<T>);
}

type EachField<F, Key extends 'value'> = { -readonly [K in keyof F]: KernelRow<F[K], Key> };

/** The row that a kernel's body reads and assigns to. `Key` is for `KernelBody`. */
export type KernelRow<F, Key extends 'value' = 'value'> = Schema extends F
  ? never
  : F extends Leaf<infer K, unknown, infer Count>
    ? Count extends 0
      ? K extends KernelLeaf['kind']
        ? KernelField<LeafOfKind<K>>[Key]
        : ExprOf<K>
      : 'kernels cannot use array fields'
    : F extends NullPrototype
      ? KernelRow<Fields<F>, Key>
      : HasProtected<F> extends true
        ? Guard<F, EachField<F, Key>>
        : EachField<F, Key>;

/**
 * A mapped type has one type for reading a field and for writing it. `KernelField[Key]` keeps the two apart for as long
 * as `Key` is a type parameter, so the body has one. Its name is what the compiler shows to those who write `p.x += 1`.
 */
export type KernelBody<F, U, Result> = <UseItsMethods extends 'value'>(
  row: KernelRow<F, UseItsMethods>,
  uniforms: KernelUniforms<U>,
  tools: KernelTools,
) => Result;

/** The uniforms as a kernel's body sees them. */
export type KernelUniforms<U> = Schema extends U
  ? never
  : U extends Leaf<infer K, unknown, infer Count>
    ? Count extends 0
      ? ExprOf<K>
      : readonly ExprOf<K>[]
    : U extends NullPrototype
      ? KernelUniforms<Fields<U>>
      : { readonly [K in keyof U]: KernelUniforms<U[K]> };

/** The third argument of a kernel's body. */
export interface KernelTools {
  /** The row's index in the vector, slice, view or zip that the kernel runs on. */
  readonly index: Expr<u32>;
  /** A value from 0 up to 1 that depends on the seed and the row's index alone. Each call in a body gives other values. */
  random(seed: number | Expr<Integer>): Expr<f32>;
  /** A constant as an expression. A number takes the type of the place where it is used. */
  literal(value: boolean): Expr<bool>;
  literal<T extends KernelLeaf = f32>(value: number): Expr<T>;
}

interface Runs {
  /** The back end of the latest run; `undefined` before the first. */
  readonly backend: Backend | undefined;
}

/** A kernel that writes fields. */
export interface Kernel<F, U> extends Runs {
  /** One pass over the columns that it names. O(rows); views stay valid. */
  (rows: { readonly schema: Needs<F, true> }, ...rest: [...UniformArguments<U>, options?: KernelOptions]): void;
}

/** A kernel that tests rows, for `retain`, `partition`, `where` and `findIndex`. */
export interface ConditionKernel<F, U> extends Runs {
  /** The same as `rows.where(kernel, uniforms)`. */
  <S extends Schema>(rows: { readonly schema: S & Needs<F, false> }, ...uniforms: UniformArguments<U>): Selection<S>;
  readonly [CONDITION]: (rows: { readonly schema: Needs<F, false> }, ...uniforms: UniformArguments<U>) => Uint8Array;
}
