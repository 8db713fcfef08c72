// What a schema means to the compiler.
import type { ArrayOfKind, NumericKind, TypedArray } from './elements.ts';
import type { Kind, Leaf } from './leaf.ts';
import type { Path } from './messages.ts';

/** A leaf, or a tuple or record of schemas. The empty tuple in this union makes TypeScript infer tuples. */
export type Schema =
  | Leaf
  | readonly []
  | readonly Schema[]
  | { readonly [name: string]: Schema }
  | { readonly __proto__: null; readonly [name: string]: Schema | null };

/** TypeScript takes `__proto__: null` in a literal for a field. Each type that walks a schema drops it with these two. */
export type NullPrototype = { readonly __proto__: null };
export type Fields<S> = { [K in keyof S as Exclude<K, '__proto__'>]: S[K] };

// `Schema` itself has no end, so each type that walks a schema starts by testing for it: `Schema extends S`.

declare const READ_ONLY: unique symbol;

/** The mark that `readOnly` leaves on a leaf. */
export interface Protected {
  readonly [READ_ONLY]: 'a read-only field';
}

/** A leaf without that mark. */
export interface Unprotected {
  readonly kind: Kind;
  readonly [READ_ONLY]?: 'a writable field; if the kernel only reads it, declare it as readOnly(leaf)';
}

/** `S` with every leaf read-only. */
export type ReadOnly<S> = Schema extends S
  ? S
  : S extends Leaf
    ? S & Protected
    : S extends NullPrototype
      ? ReadOnly<Fields<S>>
      : { [K in keyof S]: ReadOnly<S[K]> };

/** Whether any leaf of `S` is read-only. */
export type HasProtected<S> = Schema extends S
  ? false
  : S extends Leaf
    ? S extends Protected
      ? true
      : false
    : true extends HasProtected<S extends readonly (infer Item)[] ? Item : S[keyof S]>
      ? true
      : false;

type Unprotect<S> = Schema extends S
  ? S
  : S extends Leaf<infer K, infer Value, infer Count>
    ? Leaf<K, Value, Count>
    : { [K in keyof S]: Unprotect<S[K]> };

/** `S` with no leaf read-only. */
export type Writable<S extends Schema> = HasProtected<S> extends true ? Extract<Unprotect<S>, Schema> : S;

/** One row of `S` as plain data. */
export type Row<S> = Schema extends S
  ? unknown
  : S extends Leaf<Kind, infer Value>
    ? Value
    : S extends NullPrototype
      ? Row<Fields<S>>
      : { -readonly [K in keyof S]: Row<S[K]> };

/** A row that is only looked at. */
export type ReadonlyRow<S> = Schema extends S
  ? unknown
  : S extends Leaf<Kind, infer Value, infer Count>
    ? Count extends 0
      ? Value
      : Readonly<Value>
    : S extends NullPrototype
      ? ReadonlyRow<Fields<S>>
      : { readonly [K in keyof S]: ReadonlyRow<S[K]> };

/** A plain or typed array whose length is checked at run time. A tuple is not one: its length is checked here. */
type Unsized<Item> = ArrayLike<Item> & { readonly 0?: never };

/** A row whose `array` fields may be of a type that does not say how long it is. */
export type LooseRow<S> = Schema extends S
  ? unknown
  : S extends Leaf<Kind, infer Value, infer Count>
    ? Count extends 0
      ? Value
      : Readonly<Value> | Unsized<Value extends readonly (infer Item)[] ? Item : never>
    : S extends NullPrototype
      ? LooseRow<Fields<S>>
      : { readonly [K in keyof S]: LooseRow<S[K]> };

/** What is accepted as a row. Each kind is named so that generic code can pass it. */
export type RowInput<S> = Row<S> | ReadonlyRow<S> | RowHandle<S> | LooseRow<S>;

/** What replaces a whole row. Nothing does where a field is read-only. */
export type WholeRow<S> = HasProtected<S> extends true ? never : RowInput<S>;

type ProtectedKeys<S> = { [K in keyof S]-?: HasProtected<S[K]> extends true ? K : never }[keyof S];

/** `Parts`, which has the keys of `S`, made `readonly` where `S` has a read-only leaf. */
export type Guard<S, Parts> = Parts extends readonly unknown[]
  ? Readonly<Parts>
  : Omit<Parts, ProtectedKeys<S>> & Readonly<Pick<Parts, ProtectedKeys<S> & keyof Parts>>;

/** A live row: its fields read and write the columns. */
export type RowHandle<S> =
  HasProtected<S> extends true
    ? S extends Leaf
      ? ReadonlyRow<S>
      : S extends NullPrototype
        ? RowHandle<Fields<S>>
        : Guard<S, { -readonly [K in keyof S]: RowHandle<S[K]> }>
    : Row<S>;

/** A typed array without the members that write to it or hand out a writable alias. */
export type ReadonlyColumn<T extends TypedArray> = Readonly<
  Omit<T, 'set' | 'fill' | 'copyWithin' | 'sort' | 'reverse' | 'subarray' | 'buffer' | 'valueOf'>
>;

/** What `slice` returns is the array over an unshared buffer, in compilers that know the difference and in older ones. */
type ArrayOf<K> = ReturnType<(K extends NumericKind ? ArrayOfKind[K] : Uint8Array)['slice']>;

/** The columns of `S`: the same shape, with a typed array or, for a boxed leaf, a JS array at each leaf. */
export type Columns<S> = Schema extends S
  ? unknown
  : S extends Leaf<infer K, infer Value>
    ? K extends 'boxed'
      ? S extends Protected
        ? readonly Value[]
        : Value[]
      : S extends Protected
        ? ReadonlyColumn<ArrayOf<K>>
        : ArrayOf<K>
    : S extends NullPrototype
      ? Columns<Fields<S>>
      : { readonly [K in keyof S]: Columns<S[K]> };

type LooseColumns<S> = Schema extends S
  ? unknown
  : S extends Leaf<infer K, infer Value>
    ? ArrayLike<K extends 'boxed' ? Value : K extends 'bool' ? boolean | number : ArrayOf<K>[number]>
    : S extends NullPrototype
      ? LooseColumns<Fields<S>>
      : { readonly [K in keyof S]: LooseColumns<S[K]> };

/** What `fromColumns` accepts: a typed or plain array at each leaf. */
export type ColumnsInput<S> = Columns<S> | LooseColumns<S>;

/** The names or indices directly below `S`. */
type KeyOf<S> = S extends readonly unknown[]
  ? number extends S['length']
    ? number
    : keyof S extends infer K
      ? K extends `${infer Index extends number}`
        ? Index
        : never
      : never
  : Exclude<keyof S, '__proto__'> & (string | number);

type Child<S, K> = K extends keyof S ? S[K] : never;

/** Every path from `S` to a part that is a `Target`. */
type PathsTo<S, Target> = Schema extends S
  ? Path
  :
      | (S extends Target ? readonly [] : never)
      | (S extends Leaf ? never : { [K in KeyOf<S>]: readonly [K, ...PathsTo<Child<S, K>, Target>] }[KeyOf<S>]);

type KeysTo<S, Target> = Schema extends S
  ? string | number
  : S extends Leaf
    ? never
    : { [K in KeyOf<S>]: Child<S, K> extends Target ? K : never }[KeyOf<S>];

/** A field of `S` that is a `Target`: a name, a tuple index, or a path such as `[0, 'x']`. */
export type Field<S, Target = unknown> = KeysTo<S, Target> | PathsTo<S, Target>;

/** The part of `S` that a field names. */
export type At<S, F> = F extends readonly [infer Head, ...infer Rest]
  ? At<Child<S, Head>, Rest>
  : F extends readonly []
    ? S
    : Child<S, F>;

/** A field that rows can be ordered by: any leaf but an `array`. */
export type KeyField<S> = Field<S, Leaf<Kind, unknown, 0>>;
