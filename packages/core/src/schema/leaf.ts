// The leaves of a schema. Each is a value and a type of the same name.
import { KINDS, type NumericKind, Type } from './elements.ts';
import { show } from './messages.ts';

export type Kind = NumericKind | 'bool' | 'boxed';

declare const VALUE: unique symbol;
declare const BRAND: unique symbol;

/** One column of a schema. `Value` is what a row holds there. */
export class Leaf<K extends Kind = Kind, Value = unknown, Count extends number = number> {
  declare readonly [VALUE]: Value;
  declare readonly kind: K;
  /** The elements in an `array` leaf; 0 for every other leaf. */
  declare readonly count: Count;
  declare readonly readOnly: boolean;

  constructor(kind: K, count: Count, readOnly: boolean = false) {
    this.kind = kind;
    this.count = count;
    this.readOnly = readOnly;
    Object.freeze(this);
  }

  toString(): string {
    return this.count ? `array(${this.kind},${this.count})` : this.kind;
  }
}

/** The element type of a leaf's column. Boxed leaves have none, and give -1. */
export function typeOfLeaf(leaf: Leaf): Type {
  return leaf.kind === 'bool' ? Type.U8 : KINDS.indexOf(leaf.kind as NumericKind);
}

export interface i8 extends Leaf<'i8', number, 0> {}
export const i8: i8 = /* @__PURE__ */ new Leaf('i8', 0);
export interface u8 extends Leaf<'u8', number, 0> {}
export const u8: u8 = /* @__PURE__ */ new Leaf('u8', 0);
export interface i16 extends Leaf<'i16', number, 0> {}
export const i16: i16 = /* @__PURE__ */ new Leaf('i16', 0);
export interface u16 extends Leaf<'u16', number, 0> {}
export const u16: u16 = /* @__PURE__ */ new Leaf('u16', 0);
export interface i32 extends Leaf<'i32', number, 0> {}
export const i32: i32 = /* @__PURE__ */ new Leaf('i32', 0);
export interface u32 extends Leaf<'u32', number, 0> {}
export const u32: u32 = /* @__PURE__ */ new Leaf('u32', 0);
export interface f32 extends Leaf<'f32', number, 0> {}
export const f32: f32 = /* @__PURE__ */ new Leaf('f32', 0);
export interface f64 extends Leaf<'f64', number, 0> {}
export const f64: f64 = /* @__PURE__ */ new Leaf('f64', 0);
export interface i64 extends Leaf<'i64', bigint, 0> {}
export const i64: i64 = /* @__PURE__ */ new Leaf('i64', 0);
export interface u64 extends Leaf<'u64', bigint, 0> {}
export const u64: u64 = /* @__PURE__ */ new Leaf('u64', 0);
export interface bool extends Leaf<'bool', boolean, 0> {}
export const bool: bool = /* @__PURE__ */ new Leaf('bool', 0);

/** A leaf that holds any JS value, in an array beside the buffer. */
export interface boxed<T> extends Leaf<'boxed', T, 0> {}

/** A field for any JS value. It lives in a JS array beside the buffer, and is released when its row is removed. */
export function boxed<T = unknown>(): boxed<T> {
  return new Leaf('boxed', 0);
}

/** A leaf with one number, bigint or boolean a row. */
export type Scalar = Leaf<NumericKind | 'bool', unknown, 0>;

/** A tuple of `N` values, or a plain array when `N` is over 16 or not a literal. */
type Repeat<T, N extends number, Built extends T[] = []> = number extends N
  ? T[]
  : Built['length'] extends N
    ? Built
    : Built['length'] extends 16
      ? T[]
      : Repeat<T, N, [...Built, T]>;

/** A leaf with `N` values a row, side by side in one typed array. */
export type array<Element extends Scalar, N extends number> = Leaf<
  Element['kind'],
  Repeat<Element[typeof VALUE], N>,
  N
>;

const MAX_COUNT = 65536;

function checkScalar(what: string, leaf: unknown): void {
  if (!(leaf instanceof Leaf) || leaf.count !== 0 || leaf.kind === 'boxed') {
    throw new TypeError(`${what} needs a scalar leaf such as f32, got ${leaf instanceof Leaf ? leaf : show(leaf)}`);
  }
}

/** A field of `count` values (1 to 65,536) that lie side by side in one typed array, as GPUs want them. */
export function array<Element extends Scalar, N extends number>(element: Element, count: N): array<Element, N> {
  checkScalar('array', element);
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT) {
    throw new RangeError(`array: the count must be an integer from 1 to ${MAX_COUNT}, got ${show(count)}`);
  }
  return new Leaf(element.kind, count);
}

/** `T` itself if it is already a branded number or bigint, and otherwise the number branded with `T`. */
type Branded<T, Base> = [T] extends [Base] ? T : Base & { readonly [BRAND]: T };

/** A numeric leaf whose rows hold the branded type `T`. */
export type Newtype<T, Base extends Scalar> = Leaf<Base['kind'], Branded<T, Base[typeof VALUE]>, 0>;

// One overload a leaf: TypeScript cannot infer a second type argument once the first is given.
/** Gives a leaf's values a type of their own. It costs nothing: at run time it is the leaf. */
export function newtype<T>(leaf: i8): Newtype<T, i8>;
export function newtype<T>(leaf: u8): Newtype<T, u8>;
export function newtype<T>(leaf: i16): Newtype<T, i16>;
export function newtype<T>(leaf: u16): Newtype<T, u16>;
export function newtype<T>(leaf: i32): Newtype<T, i32>;
export function newtype<T>(leaf: u32): Newtype<T, u32>;
export function newtype<T>(leaf: f32): Newtype<T, f32>;
export function newtype<T>(leaf: f64): Newtype<T, f64>;
export function newtype<T>(leaf: i64): Newtype<T, i64>;
export function newtype<T>(leaf: u64): Newtype<T, u64>;
export function newtype<T>(leaf: bool): Newtype<T, bool>;
export function newtype(leaf: Scalar): Scalar {
  checkScalar('newtype', leaf);
  return leaf;
}
