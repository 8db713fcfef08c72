// Reads values from outside the body, and notes each reading so that later calls can check it.

import { type Graph, truth } from '../../../compiler/src/index.ts';
import { isBigInt, Op, SIZES, spanOf, Type, typeOfArray } from '../../../core/src/internal.ts';
import { bool } from '../numbers/comparison.ts';
import { constant, exact, integer, SINGLE_INTEGERS } from '../numbers/number.ts';
import { ANY, LENGTHS, liesIn, type Range } from '../numbers/range.ts';
import { runsCode } from '../transpilers/getters.ts';
import type { Inputs } from '../values/inputs.ts';
import { type Capture, NULL, UNDEFINED, unusable, type Value } from '../values/value.ts';
import { boundOf, rangeWithin } from './element-range.ts';
import { attempt, type Guard, UNREADABLE } from './guards.ts';
import { Assumption, isSmall, type Volatility } from './volatility.ts';

/** The element type in which an array's numbers can be looked up, if they can. */
function lookupTypeOf(array: unknown): Type | undefined {
  if (Array.isArray(array)) {
    let type = Type.I32;
    for (const item of array) {
      if (typeof item !== 'number') return undefined;
      if (!Object.is(item | 0, item)) type = Type.F64;
    }
    return type;
  }
  const type = array instanceof Uint8ClampedArray ? Type.U8 : typeOfArray(array);
  return type !== -1 && !isBigInt(type) ? type : undefined;
}

/** An outer array of numbers, as a column that can be looked up. */
export interface CapturedColumn {
  readonly column: number;
  readonly type: Type;
  /** Of its values, if they are integers in a narrower range than the type's. */
  readonly range: Range | undefined;
}

export class Captures {
  readonly #g: Graph;
  readonly #inputs: Inputs;
  /** Without it, every number is taken for a constant. */
  readonly #volatility: Volatility | undefined;
  readonly guards: Guard[] = [];
  /** What each reading gave. */
  readonly values: unknown[] = [];
  /** The names whose meaning was guessed from a build tool's habits. */
  readonly guesses: Set<string> = new Set();
  readonly #known = new Map<string, Value>();
  readonly #columns = new Map<Capture, CapturedColumn | undefined>();

  constructor(g: Graph, inputs: Inputs, volatility: Volatility | undefined) {
    this.#g = g;
    this.#inputs = inputs;
    this.#volatility = volatility;
  }

  /** Whether something that was read may only be waiting for its line of the program to run. */
  get isIncomplete(): boolean {
    return this.values.some((value, k) => value === UNREADABLE || (value == null && this.guards[k].parent >= 0));
  }

  #nameOf(parent: Capture | undefined, step: string): string {
    return `${parent ? this.guards[parent.guard].name : ''}/${step}`;
  }

  /** Works something out from a value, which must come out the same in each call. */
  assume<T>(about: Capture, step: string, get: (value: never, all: readonly unknown[]) => T): T {
    const value = get(about.value as never, this.values);
    this.guards.push({ parent: about.guard, name: this.#nameOf(about, step), get, holds: (now) => now === value });
    this.values.push(value ?? false);
    return value;
  }

  read(parent: Capture | undefined, step: string, get: Guard['get'], group?: string): Value {
    const name = this.#nameOf(parent, step);
    let known = this.#known.get(name);
    if (!known) {
      const value = attempt(get, parent?.value, this.values);
      const isScalar = typeof value === 'number' || typeof value === 'boolean';
      const assumption = (isScalar && this.#volatility?.assumptionAbout(group ?? name, value)) || Assumption.Constant;
      const isLength = step === 'length' && (Array.isArray(parent?.value) || ArrayBuffer.isView(parent?.value));
      const holds = checkFor(value, assumption, isLength);
      this.guards.push({
        parent: parent?.guard ?? -1,
        name,
        get,
        holds,
        group: isScalar ? (group ?? name) : undefined,
      });
      known = this.#valueOf(value, this.values.push(value) - 1, assumption, isLength);
      this.#known.set(name, known);
    }
    return known;
  }

  property(parent: Capture, key: string): Value {
    if (runsCode(parent.value, key))
      return unusable('has a getter, which may give each row another value', 'read it into a constant first');
    // In a later call, another object may stand in its place.
    const get = (object: Record<string, unknown>): unknown =>
      object === parent.value || !runsCode(object, key) ? object[key] : UNREADABLE;
    return this.read(parent, key, get, key === 'length' ? undefined : this.#nameOf(parent, '*'));
  }

  global(name: string): Value {
    return this.read(undefined, name, () => (globalThis as Record<string, unknown>)[name]);
  }

  same = (a: Capture, b: Capture): boolean => this.assume(a, `is ${b.guard}`, (value, all) => value === all[b.guard]);

  /** If an array's values leave this range, the body is compiled for a wide one, and after that for none. */
  #elementRange(array: Capture, type: Type): Range | undefined {
    const name = this.#nameOf(array, 'range');
    const get = (value: ArrayLike<number>): number => boundOf(value, type);
    const bound = get(array.value as ArrayLike<number>);
    const assumption = isSmall(bound) ? this.#volatility?.assumptionAbout(name, bound) : undefined;
    if (assumption === undefined || assumption === Assumption.Any) return undefined;
    const range = assumption === Assumption.Small ? SINGLE_INTEGERS : rangeWithin(bound);
    const holds = (now: unknown): boolean => typeof now === 'number' && liesIn(rangeWithin(now), range);
    this.guards.push({ parent: array.guard, name, get, holds, group: name });
    this.values.push(bound);
    return range;
  }

  /** The looked-up column that holds an array of numbers. A plain array is copied in each call. */
  columnOf(array: Capture): CapturedColumn | undefined {
    if (!this.#columns.has(array)) {
      const type = this.assume(array, 'type', lookupTypeOf);
      const typed = (value: unknown): unknown =>
        Array.isArray(value)
          ? new (type === Type.I32 ? Int32Array : Float64Array)(value)
          : value instanceof Uint8ClampedArray
            ? new Uint8Array(value.buffer, value.byteOffset, value.length)
            : value;
      const column = (size: number): number =>
        this.#inputs.column(size, ({ outer }) => spanOf('vectorize', typed(outer[array.guard])));
      this.#columns.set(
        array,
        type === undefined ? undefined : { type, column: column(SIZES[type]), range: this.#elementRange(array, type) },
      );
    }
    return this.#columns.get(array);
  }

  #valueOf(value: unknown, guard: number, assumption: Assumption, isLength: boolean): Value {
    const g = this.#g;
    if (assumption !== Assumption.Constant) {
      const double = this.#inputs.number(({ outer }) => Number(outer[guard]));
      if (typeof value === 'boolean') return bool(g.apply(Op.Ne, double, 0));
      if (!isLength && assumption === Assumption.Any) return exact(g, ANY, { double });
      return integer(g, g.convert(double, Type.I32), isLength ? LENGTHS : SINGLE_INTEGERS);
    }
    if (typeof value === 'number') return constant(value);
    if (typeof value === 'boolean') return bool(truth(g, value));
    if (value === undefined || value === null) return value === null ? NULL : UNDEFINED;
    if (typeof value === 'object' || typeof value === 'function') return { is: 'capture', guard, value };
    if (value === UNREADABLE)
      return unusable('cannot be read yet', 'define it, and all that uses lists, before the first call');
    return unusable(`is a ${typeof value}`, 'use numbers and booleans');
  }
}

function checkFor(value: unknown, assumption: Assumption, isLength: boolean): Guard['holds'] {
  const kind = typeof value;
  if (assumption !== Assumption.Constant && isLength) return (now) => (now as number) <= LENGTHS.high;
  if (assumption === Assumption.Small) return isSmall;
  // What cannot be compiled is no better for having another value.
  if (assumption === Assumption.Any || kind === 'string' || kind === 'bigint') return (now) => typeof now === kind;
  if (kind !== 'object' || value === null) return (now) => Object.is(now, value);
  // Another object will do, since all that is read of it is checked as well.
  const prototype = Object.getPrototypeOf(value);
  return (now) =>
    now === value || (typeof now === 'object' && now !== null && Object.getPrototypeOf(now) === prototype);
}
