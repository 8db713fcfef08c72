// The type of a row as a body sees it.

import type { Leaf, Schema } from '../../core/src/index.ts';
import type { Fields, Guard, HasProtected, NullPrototype, Protected } from '../../core/src/internal.ts';

/** The body sees a newtype as a plain number, because arithmetic would lose the brand anyway. */
type Unbranded<V> = V extends number
  ? number
  : V extends bigint
    ? bigint
    : V extends boolean
      ? boolean
      : { [I in keyof V]: Unbranded<V[I]> };

type ValueOf<L> = L extends Leaf<infer K, infer Value> ? (K extends 'boxed' ? Value : Unbranded<Value>) : never;

export type ReadonlyValueOf<L> = L extends { count: 0 } ? ValueOf<L> : Readonly<ValueOf<L>>;

type EachField<F> = { -readonly [K in keyof F]: BodyRow<F[K]> };

/** The row that a body reads and assigns to. */
export type BodyRow<F> = Schema extends F
  ? never
  : F extends Leaf
    ? F extends Protected
      ? ReadonlyValueOf<F>
      : ValueOf<F>
    : F extends NullPrototype
      ? BodyRow<Fields<F>>
      : HasProtected<F> extends true
        ? Guard<F, EachField<F>>
        : EachField<F>;
