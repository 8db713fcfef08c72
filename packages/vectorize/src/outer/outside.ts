// Reads values from outside the body, and notes each reading so that later calls can check it.
import { type Graph, Op, SIZES, spanOf, Type, typeOfArray } from '../../../core/src/internal.ts';
import { bool } from '../numbers/comparison.ts';
import { truth } from '../numbers/logic.ts';
import { constant, exact, integer, SINGLE_INTEGERS } from '../numbers/number.ts';
import { ANY, LENGTHS } from '../numbers/range.ts';
import type { Inputs } from '../values/inputs.ts';
import { NULL, type Outer, UNDEFINED, unusable, type Value } from '../values/value.ts';
import { runsCode } from './getters.ts';
import { attempt, type Reading, UNREADABLE } from './readings.ts';
import { isSmall, Trust, type Volatility } from './volatility.ts';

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
  return type !== -1 && type <= Type.F64 ? type : undefined;
}

export class Outside {
  readonly #g: Graph;
  readonly #inputs: Inputs;
  /** Without it, every number is taken for a constant. */
  readonly #volatility: Volatility | undefined;
  readonly readings: Reading[] = [];
  /** What each reading gave. */
  readonly values: unknown[] = [];
  readonly #known = new Map<string, Value>();
  readonly #columns = new Map<Outer, { column: number; type: Type } | undefined>();

  constructor(g: Graph, inputs: Inputs, volatility: Volatility | undefined) {
    this.#g = g;
    this.#inputs = inputs;
    this.#volatility = volatility;
  }

  /** Whether something that was read may only be waiting for its line of the program to run. */
  get isIncomplete(): boolean {
    return this.values.some((value, k) => value === UNREADABLE || (value == null && this.readings[k].parent >= 0));
  }

  #nameOf(parent: Outer | undefined, step: string): string {
    return `${parent ? this.readings[parent.reading].name : ''}/${step}`;
  }

  /** Works something out from a value, which must come out the same in each call. */
  assume<T>(about: Outer, step: string, get: (value: never, all: readonly unknown[]) => T): T {
    const value = get(about.value as never, this.values);
    this.readings.push({ parent: about.reading, name: this.#nameOf(about, step), get, holds: (now) => now === value });
    this.values.push(value ?? false);
    return value;
  }

  read(parent: Outer | undefined, step: string, get: Reading['get'], group?: string): Value {
    const name = this.#nameOf(parent, step);
    let known = this.#known.get(name);
    if (!known) {
      const value = attempt(get, parent?.value, this.values);
      const isScalar = typeof value === 'number' || typeof value === 'boolean';
      const trust = (isScalar && this.#volatility?.trustIn(group ?? name, value)) || Trust.Constant;
      const isLength = step === 'length' && (Array.isArray(parent?.value) || ArrayBuffer.isView(parent?.value));
      const holds = assumptionOf(value, trust, isLength);
      this.readings.push({
        parent: parent?.reading ?? -1,
        name,
        get,
        holds,
        group: isScalar ? (group ?? name) : undefined,
      });
      known = this.#valueOf(value, this.values.push(value) - 1, trust, isLength);
      this.#known.set(name, known);
    }
    return known;
  }

  property(parent: Outer, key: string): Value {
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

  same = (a: Outer, b: Outer): boolean => this.assume(a, `is ${b.reading}`, (value, all) => value === all[b.reading]);

  /** The looked-up column that holds an array of numbers. A plain array is copied in each call. */
  columnOf(array: Outer): { column: number; type: Type } | undefined {
    if (!this.#columns.has(array)) {
      const type = this.assume(array, 'type', lookupTypeOf);
      const typed = (value: unknown): unknown =>
        Array.isArray(value)
          ? new (type === Type.I32 ? Int32Array : Float64Array)(value)
          : value instanceof Uint8ClampedArray
            ? new Uint8Array(value.buffer, value.byteOffset, value.length)
            : value;
      const column = (size: number): number =>
        this.#inputs.column(size, ({ outer }) => spanOf('vectorize', typed(outer[array.reading])));
      this.#columns.set(array, type === undefined ? undefined : { type, column: column(SIZES[type]) });
    }
    return this.#columns.get(array);
  }

  #valueOf(value: unknown, reading: number, trust: Trust, isLength: boolean): Value {
    const g = this.#g;
    if (trust !== Trust.Constant) {
      const double = this.#inputs.number(({ outer }) => Number(outer[reading]));
      if (typeof value === 'boolean') return bool(g.apply(Op.Ne, double, 0));
      if (!isLength && trust === Trust.Any) return exact(g, ANY, { double });
      return integer(g, g.convert(double, Type.I32), isLength ? LENGTHS : SINGLE_INTEGERS);
    }
    if (typeof value === 'number') return constant(value);
    if (typeof value === 'boolean') return bool(truth(g, value));
    if (value === undefined || value === null) return value === null ? NULL : UNDEFINED;
    if (typeof value === 'object' || typeof value === 'function') return { is: 'outer', reading, value };
    if (value === UNREADABLE) return unusable('cannot be read yet', 'define all that uses lists before the first call');
    return unusable(`is a ${typeof value}`, 'use numbers and booleans');
  }
}

function assumptionOf(value: unknown, trust: Trust, isLength: boolean): Reading['holds'] {
  const kind = typeof value;
  if (trust !== Trust.Constant && isLength) return (now) => (now as number) <= LENGTHS.high;
  if (trust === Trust.Small) return isSmall;
  // What cannot be compiled is no better for having another value.
  if (trust === Trust.Any || kind === 'string' || kind === 'bigint') return (now) => typeof now === kind;
  if (kind !== 'object' || value === null) return (now) => Object.is(now, value);
  // Another object will do, since all that is read of it is checked as well.
  const prototype = Object.getPrototypeOf(value);
  return (now) =>
    now === value || (typeof now === 'object' && now !== null && Object.getPrototypeOf(now) === prototype);
}
