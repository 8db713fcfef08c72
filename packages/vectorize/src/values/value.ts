// What an expression can stand for while a body is being compiled. Only numbers and booleans reach the graph.

import type { AnyNode, Class } from 'acorn';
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

/** A string whose text is known when compiling. */
export interface Str {
  readonly is: 'string';
  readonly value: string;
}

/** An object or a scope. The values of its slots are kept in a `State`, since they differ from branch to branch. */
export interface SlotOwner {
  /** When it was made, by the context's clock. */
  readonly born: number;
  /** What a slot holds until it is first set. */
  readonly blank?: Value;
  /** Set for slots that still matter in the lanes that have thrown. */
  readonly outlivesThrow?: boolean;
  /** Set once no code can reach it, so that states can drop its slots. */
  gone?: boolean;
  /** Called when a slot is read, with no key if all are. */
  readWatchers?: Map<string, (key?: string) => void>;
}

/** An object or array that the body made or was given. An array's slots are its indices and `length`. */
export interface LocalObject extends SlotOwner {
  readonly is: 'object' | 'array';
  /** For an array that the body made: where. */
  readonly site?: string;
  /** Set if its properties are kept in memory, and not in its slots. */
  readonly storage?: Storage;
  /** A typed array's element type. */
  readonly type?: Type;
  /** Its prototype, unless that is the usual one for its kind. */
  readonly prototype?: Single;
  /** Set if the object is a class. */
  readonly definition?: ClassDefinition;
  /** Set if it stands for an element of an outer array, which `objects/elements.ts` reads. */
  readonly table?: object;
  /** Why it may not be written to. */
  frozen?: 'read-only' | 'aliased';
  /** For the row and its parts, which have no more fields than were declared. */
  readonly sealed?: boolean;
  /** For a copy of a table's row, and for its parts. */
  readonly copyOf?: TableValue;
  /** The keys that are not enumerable, and those that are not writable. */
  hidden?: Set<string>;
  readOnly?: Set<string>;
}

/** A property that has a getter or a setter. It is only ever found in a slot, and is never an expression's value. */
export interface Accessor {
  readonly is: 'accessor';
  readonly get?: Value;
  readonly set?: Value;
}

/** The source of a class, with the surroundings that its methods share. */
export interface ClassDefinition extends Pick<Closure, 'scope' | 'outer' | 'name'> {
  readonly node: Class;
  readonly text: string;
  readonly self: LocalObject | Capture;
  /** Tells its private names from those of other classes. */
  readonly id: number;
  /** The values of its members' computed keys. */
  readonly keys: Map<AnyNode, string>;
  /** The class that it is written inside. */
  readonly enclosing?: ClassDefinition;
}

export interface ClassMember {
  readonly definition: ClassDefinition;
  readonly isStatic: boolean;
}

export interface PrivateName {
  /** The method or accessor, which a field lacks. */
  readonly shared: Value | undefined;
  /** Reads the field of an object from outside the body. */
  readonly readReal: (object: Capture) => Value;
}

/** Where the properties of a live row, or the elements of a long array, are kept. */
export interface Storage {
  /** Gives `undefined` for a name that it does not keep, such as a method's. */
  get(object: LocalObject, key: string | Num): Value | undefined;
  set(object: LocalObject, key: string | Num, value: Value): void;
  /** The lanes in which two objects that share it stand for one row. */
  isSame?(a: LocalObject, b: LocalObject): Node;
  /** The names of a record's fields. */
  readonly keys?: readonly string[];
  readonly mayHaveHoles?: boolean;
  /** Set if it belongs to one object, which therefore cannot be copied from one iteration of a loop to the next. */
  readonly isPrivate?: boolean;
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
  /** The refusal for a name that neither `listed` nor `unlisted` finds. */
  missing(name: string, helper: string | undefined | false): Refusal;
  /** Whether the plugin has listed all the function's names, so that none may be guessed. */
  readonly isTagged: boolean;
  /** For a class that the plugin has tagged: reads one of its private fields from an object. */
  privateReader(name: string): ((object: never) => unknown) | undefined;
  /** Functions that get the same object for a name are known to mean the same variable by it. */
  scopeOf(name: string): object;
}

export interface Closure {
  readonly is: 'closure';
  readonly born: number;
  readonly source: Source;
  readonly scope: Scope | undefined;
  readonly outer: OuterNames;
  /** Its name in refusals. It is `undefined` for the body, and `false` for the prelude, whose code is never quoted. */
  readonly name: string | undefined | false;
  /** The outer function that it is, or is written inside. */
  readonly origin?: Capture;
  /** The class member that it is, or is written inside, where that is known without `origin`. */
  readonly member?: ClassMember;
  /** For a `function` that the body declares: the object that holds its `prototype` and other properties. */
  readonly properties?: LocalObject;
  /**
   * Set while it runs as a constructor. `scope` then holds its `this`, and this is the closure with its original scope.
   */
  readonly unbound?: Closure;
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

/** What a body needs in order to change a table. */
export interface TableWrites {
  /** The number of the uniforms' leaf that the table is passed as. */
  readonly uniform: number;
  /** For each leaf that lies in a tracked vector, the looked-up column with its marks. */
  readonly marks: readonly (number | undefined)[];
  /** The time that a mark is set to. */
  readonly now: Node | undefined;
}

/** A `column`, `table` or `nearby` uniform. */
export interface TableValue {
  readonly is: 'column' | 'table' | 'nearby';
  readonly name: string;
  readonly shape: Shape;
  readonly length: Num;
  /** Which uniform holds the length, and which looked-up column holds each leaf. */
  readonly lengthSlot: number;
  readonly columns: readonly number[];
  /** Set if it is `writable`. */
  readonly writes?: TableWrites;
  /** Which looked-up columns hold a grid's index and its positions. */
  readonly grid?: { readonly index: number; readonly axes: readonly { column: number; type: Type }[] | undefined };
}

/** A value that cannot be compiled. The body is refused only if it uses the value. */
export interface Unusable {
  readonly is: 'unusable';
  readonly problem: string;
  readonly remedy: string;
  /** Set for the result of `within`, which can only be iterated: the grid, the radius and the point. */
  readonly query?: readonly [TableValue, ...Num[]];
}

export type Single = Num | Bool | Str | Nothing | LocalObject | Closure | Capture | Accessor | Method | TableValue;

export interface Option {
  readonly when: Node;
  readonly value: Single;
}

/**
 * Different kinds of value in different lanes. Exactly one option holds in each lane. All numbers share one option, as
 * do all booleans.
 */
export interface LaneUnion {
  readonly is: 'union';
  readonly options: readonly Option[];
  /** If it is an element that may be missing: the code of the array, and the index, for an error to name. */
  readonly element?: { readonly array: string; readonly index: Num };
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

export function isPrimitive(value: Value): boolean {
  return isScalar(value) || value.is === 'string' || value.is === 'nothing';
}

export function string(value: string): Str {
  return { is: 'string', value };
}

/** Adds a getter or a setter to what a slot holds. */
export function withAccessor(old: Value | undefined, kind: string, fn: Value): Accessor {
  return { ...(old?.is === 'accessor' ? old : { is: 'accessor' }), [kind]: fn };
}

/** Whether a value is the result of `within`. */
export function isQuery(value: Value): boolean {
  return value.is === 'unusable' && value.query !== undefined;
}
