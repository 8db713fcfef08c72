// What an expression can stand for while a body is being read. Only numbers and booleans reach the graph.

import type { Node } from '../../../compiler/src/index.ts';
import type { Shape, Type } from '../../../core/src/internal.ts';
import type { Bool } from '../numbers/comparison.ts';
import type { Num } from '../numbers/number.ts';
import type { Source } from '../parse/parse.ts';
import { Refusal } from '../refusal.ts';

export interface Nothing {
  readonly is: 'nothing';
  readonly value: undefined | null;
}

export const UNDEFINED: Nothing = { is: 'nothing', value: undefined };
export const NULL: Nothing = { is: 'nothing', value: null };
/** An element that `new Array(n)` has left out. It reads as `UNDEFINED`. */
export const HOLE: Nothing = { is: 'nothing', value: undefined };

/** What has slots, whose values a `State` keeps. `born` orders owners and closures by when they were made. */
export interface SlotOwner {
  readonly born: number;
  /** Set once nothing can reach it. */
  gone?: boolean;
}

/** An object or array that the body made or was given. An array's slots are its indices and `length`. */
export interface LocalObject extends SlotOwner {
  readonly is: 'object' | 'array';
  /** A typed array's element type. */
  readonly type?: Type;
  /** Why it may not be written to. */
  readonly frozen?: 'read-only' | 'aliased';
  /** For the row and its parts, which have no more fields than were declared. */
  readonly sealed?: boolean;
}

export interface Scope extends SlotOwner {
  readonly parent: Scope | undefined;
  readonly names: Map<string, 'const' | 'let' | 'parameter'>;
  /** Whether a function that was made in it may outlive it. */
  captured: boolean;
}

/** Finds what a name or a dotted path stands for outside a function. */
export interface OuterNames {
  listed(path: string): Value | undefined;
  unlisted(name: string): Value | undefined;
  /** Why a name that is neither cannot be compiled. */
  missing(name: string, helper: string | undefined | false): Refusal;
  /** Whether the plugin has listed all the function's names, so that none may be guessed. */
  readonly isTagged: boolean;
}

export interface Closure {
  readonly is: 'closure';
  readonly born: number;
  readonly source: Source;
  readonly scope: Scope | undefined;
  readonly outer: OuterNames;
  /** What reasons call it: nothing for the body, and `false` for our own code, which they do not quote. */
  readonly name: string | undefined | false;
}

/** An object or function from outside the body. `guard` is its place among the values that each call checks. */
export interface Capture {
  readonly is: 'capture';
  readonly guard: number;
  readonly value: object;
}

/** A method of an array, a function, a table or a grid. */
export interface Method {
  readonly is: 'method';
  readonly name: string;
}

/** A `column`, `table` or `nearby` uniform. */
export interface TableValue {
  readonly is: 'column' | 'table' | 'nearby';
  readonly name: string;
  readonly shape: Shape;
  readonly length: Num;
  /** The numbers of the uniform that holds the length, and of each leaf's looked-up column. */
  readonly lengthSlot: number;
  readonly columns: readonly number[];
  /** The looked-up columns with a grid's index, and with its positions. */
  readonly grid?: { readonly index: number; readonly axes: readonly { column: number; type: Type }[] | undefined };
}

/** What cannot be compiled. That matters only if it is used. */
export interface Unusable {
  readonly is: 'unusable';
  readonly problem: string;
  readonly remedy: string;
  /** For the result of `within`, which only `for…of` can take: the grid, and the radius and point. */
  readonly query?: readonly [TableValue, ...Num[]];
}

export type Single = Num | Bool | Nothing | LocalObject | Closure | Capture | Method | TableValue;

export interface Option {
  readonly when: Node;
  readonly value: Single;
}

/** Different kinds of value in different lanes. In each lane one option holds. One at most is a number, or a boolean. */
export interface LaneUnion {
  readonly is: 'union';
  readonly options: readonly Option[];
}

export type Value = Single | LaneUnion | Unusable;

export function unusable(problem: string, remedy: string): Unusable {
  return { is: 'unusable', problem, remedy };
}

export function usable(value: Value): Single | LaneUnion {
  if (value.is === 'unusable') throw new Refusal(value.problem, value.remedy);
  return value;
}

export function isLocal(value: Value): value is LocalObject {
  return value.is === 'object' || value.is === 'array';
}

export function isNothing({ is }: Value): boolean {
  return is === 'nothing';
}

export function isScalar({ is }: Value): boolean {
  return is === 'number' || is === 'boolean';
}
