// The types of a call, whichever front end made the function.
import type { Schema } from '../../../core/src/index.ts';
import type { AnySelection, Fields, Leaf, NullPrototype, Protected, Unprotected } from '../../../core/src/internal.ts';

/** The uniforms as a caller passes them. An `array` uniform may be a typed array. */
export type UniformValues<U> = Schema extends U
  ? unknown
  : U extends Leaf<Leaf['kind'], infer Value, infer Count>
    ? Count extends 0
      ? Value
      : ArrayLike<U['kind'] extends 'bool' ? boolean : number>
    : U extends NullPrototype
      ? UniformValues<Fields<U>>
      : { readonly [K in keyof U]: UniformValues<U[K]> };

/** Uniforms may be left out where there are none. */
export type UniformArguments<U> = keyof U extends never ? [uniforms?: UniformValues<U>] : [uniforms: UniformValues<U>];

/** What a schema must have for a kernel on the fields `F`. A tuple may be longer, and a record may have more fields. */
export type Needs<F, Writes extends boolean> = Schema extends F
  ? unknown
  : F extends Leaf<infer K, unknown, infer Count>
    ? Leaf<K, unknown, Count> & (Writes extends false ? unknown : F extends Protected ? unknown : Unprotected)
    : {
        readonly [K in keyof F as F extends readonly unknown[] ? K & `${number}` : Exclude<K, '__proto__'>]: Needs<
          F[K],
          Writes
        >;
      };

export interface KernelOptions {
  /** Only these rows are written. */
  readonly where?: AnySelection;
}
