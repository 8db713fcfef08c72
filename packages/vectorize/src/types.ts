// The public types of `vectorize`.

import type { KernelOptions, Needs, UniformArguments } from '../../compiler/src/index.ts';
import type { Backend, Leaf, Schema, Selection } from '../../core/src/index.ts';
import type { CONDITION, Fields, NullPrototype } from '../../core/src/internal.ts';
import type { Fold, PrecisionOption } from './definition.ts';
import type { ReadonlyValueOf } from './row-types.ts';
import type { ExplainOptions } from './run/explain.ts';
import type { TableUniform } from './tables/types.ts';

/** The uniforms as a body sees them. */
export type BodyUniforms<U> = Schema extends U
  ? never
  : U extends TableUniform<unknown, infer Seen>
    ? Seen
    : U extends Leaf
      ? ReadonlyValueOf<U>
      : U extends NullPrototype
        ? BodyUniforms<Fields<U>>
        : { readonly [K in keyof U]: BodyUniforms<U[K]> };

/** How the body's results are folded over the rows: one way for a number, or a way for each property of an object. */
export type Reduce = Fold | { readonly [name: string]: Fold };

/** What a body may return. With totals, a row that returns nothing is left out of them. */
export type Returned<R> = R extends Fold
  ? number | boolean | undefined
  : R extends Reduce
    ? { readonly [K in keyof R]: number | boolean } | undefined
    : unknown;

export interface VectorizeOptions<R extends Reduce | undefined = undefined> {
  /** The outer names that the body reads, as in `() => [GRAVITY, helper]`. */
  readonly uses?: () => readonly unknown[];
  /** The totals to collect from what the body returns, as in `'sum'` or `{ energy: 'sum' }`. */
  readonly reduce?: R;
  /** With `'f64'`, all arithmetic is done as JavaScript does it, and f32 fields are rounded only when they are stored. */
  readonly precision?: PrecisionOption;
  /** Throw a `RangeError` that names the row and the field, instead of storing NaN or an infinity. */
  readonly checkFinite?: boolean;
  /** What warnings, errors and profiles call the body. The default is the function's own name. */
  readonly name?: string;
  /** Throw where the body would otherwise run as JavaScript. */
  readonly strict?: boolean;
  /** Always run the body as JavaScript, for breakpoints and `console.log`. */
  readonly debug?: boolean;
}

/** What every vectorized function can tell about how it runs. */
export interface Status {
  /** The back end of the latest run. Before the first, it is `'js'` if the body cannot be compiled. */
  readonly backend: Backend | undefined;
  /** Why the back end is `'js'`, and what to do about it. */
  readonly reason: string | undefined;
  /** Text for a person: how the body runs, what in it is costly, and what to do about that. */
  explain(options?: ExplainOptions): string;
}

interface Step<F, U, Result> extends Status {
  /** One pass over the columns that the body uses. O(rows); views stay valid. */
  (rows: { readonly schema: Needs<F, true> }, ...rest: [...UniformArguments<U>, options?: KernelOptions]): Result;
}

/** A body with totals usually only reads, so it accepts read-only rows. Writing to those throws at run time. */
interface Measure<F, U, R> extends Status {
  (
    rows: { readonly schema: Needs<F, false> },
    ...rest: [...UniformArguments<U>, options?: KernelOptions]
  ): R extends Fold ? number : { -readonly [K in keyof R]: number };
}

interface Test<F, U> extends Status {
  /** The same as `rows.where(test, uniforms)`. */
  <S extends Schema>(rows: { readonly schema: S & Needs<F, false> }, ...uniforms: UniformArguments<U>): Selection<S>;
  readonly [CONDITION]: (rows: { readonly schema: Needs<F, false> }, ...uniforms: UniformArguments<U>) => Uint8Array;
}

/** What `vectorize` returns for a body that returns `Result`, with the totals `R`. */
export type Vectorized<F, U, Result = void, R = undefined> = R extends Reduce
  ? Measure<F, U, R>
  : [Result] extends [boolean]
    ? Test<F, U>
    : Step<F, U, void>;
