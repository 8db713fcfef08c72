// Reads values from outside the body. Each read adds a guard, by which later calls check that the compiled code still fits.

import { type Graph, truth } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { bool } from '../numbers/comparison.ts';
import { constant, exact, integer, SINGLE_INTEGERS } from '../numbers/number.ts';
import { ANY, LENGTHS } from '../numbers/range.ts';
import { isNative, textOf } from '../parse/parse.ts';
import { runsCode } from '../transpilers/getters.ts';
import type { Inputs } from '../values/inputs.ts';
import { fromPrimitive } from '../values/strings.ts';
import { type Accessor, type Capture, NULL, type Str, UNDEFINED, unusable, type Value } from '../values/value.ts';
import { accessorOf, describe, shareBytes } from './descriptors.ts';
import { attempt, firstBroken, type Guard, isScalarValue, UNREADABLE } from './guards.ts';
import { Assumption, isSmall, type Volatility } from './volatility.ts';

/** Whether a property can be read once for a whole call. A getter that uses `this` may read what a row has written. */
function isPlainRead(object: object, key: string): boolean {
  const getter = describe(object, key)?.descriptor.get;
  if (getter && isNative(getter) && /^(size|length|byteLength|byteOffset)$/.test(key)) return true;
  return !getter || (!runsCode(object, key) && !/\bthis\b/.test(textOf(getter)));
}

export class Captures {
  readonly #g: Graph;
  readonly #inputs: Inputs;
  /** Without it, every number is taken for a constant. */
  readonly volatility: Volatility | undefined;
  readonly guards: Guard[] = [];
  /** The value that each guard had when compiling. */
  readonly values: unknown[] = [];
  /** The names whose meaning was guessed from a build tool's habits. */
  readonly guesses: Set<string> = new Set();
  readonly #known = new Map<string, Value>();
  /** One capture for each object, however many names lead to it. */
  readonly #objects = new Map<unknown, Capture>();
  readonly #guardOf = new Map<Value, number>();
  readonly #labels = new Map<number, string>();
  readonly #parents = new Map<Capture, Capture>();
  readonly #holders = new Map<object, object>();
  readonly #assumed = new Map<string, unknown>();
  /** What each `uses` list, and each of the plugin's readers, gave. All the methods of a class share them. */
  readonly #lists = new Map<Guard['get'], Value>();

  constructor(g: Graph, inputs: Inputs, volatility: Volatility | undefined) {
    this.#g = g;
    this.#inputs = inputs;
    this.volatility = volatility;
  }

  /** Whether some value was missing, and may only be waiting for its line of the program to run. */
  get isIncomplete(): boolean {
    return this.values.some((value, k) => value === UNREADABLE || (value == null && this.guards[k].parent >= 0));
  }

  /** Adds a guard, given its value now, and returns its index. */
  add(guard: Guard, value: unknown): number {
    this.guards.push(guard);
    return this.values.push(value) - 1;
  }

  /** The name of the guard for a step from `parent`. */
  nameOf(parent: Capture | undefined, step: string): string {
    return `${parent ? this.guards[parent.guard].name : ''}/${step}`;
  }

  /** Computes a fact about a value, and adds a guard that the fact stays the same in each call. */
  assume<T>(about: Capture, step: string, get: (value: never, all: readonly unknown[]) => T): T {
    const name = this.nameOf(about, step);
    if (!this.#assumed.has(name)) {
      const value = get(about.value as never, this.values);
      this.add({ parent: about.guard, name, get, holds: (now) => now === value }, value ?? false);
      this.#assumed.set(name, value);
    }
    return this.#assumed.get(name) as T;
  }

  /** `assume`, for a fact about how properties are defined. It is checked only if another object takes this one's place. */
  assumeOfShape<T>(about: Capture, step: string, get: (value: object) => T): T {
    const value = get(about.value);
    return this.assume(about, step, (now: object) => (now === about.value ? value : get(now)));
  }

  /** Whether no other captured object is this one, or shares its bytes. Call it once all objects have been captured. */
  assumeUnshared(object: Capture): boolean {
    const isView = ArrayBuffer.isView(object.value);
    // The guards already tell objects apart whose prototypes differ.
    const mayShare = ({ value }: Capture): boolean =>
      isView ? ArrayBuffer.isView(value) : Object.getPrototypeOf(value) === Object.getPrototypeOf(object.value);
    const others = [...this.#objects.values()].filter((other) => other !== object && mayShare(other));
    const areApart = (a: never, b: unknown): boolean => (isView ? !shareBytes(a, b as never) : a !== b);
    if (others.length === 0) return true;
    return this.assume(object, 'unshared', (now, all) => others.every(({ guard }) => areApart(now, all[guard])));
  }

  /** Reads a value by `get`. `key` is set if that only reads this property of `parent`. */
  read(parent: Capture | undefined, step: string, get: Guard['get'], key?: string): Value {
    const name = this.nameOf(parent, step);
    const known = this.#known.get(name) ?? this.#lists.get(get);
    if (known) return known;
    const real = attempt(get, parent?.value, this.values);
    const group = key === undefined || key === 'length' ? name : this.nameOf(parent, '*');
    const guard = { parent: parent?.guard ?? -1, name, get, key, group: isScalarValue(real) ? group : undefined };
    const isLength = step === 'length' && (Array.isArray(parent?.value) || ArrayBuffer.isView(parent?.value));
    // An empty array does not show what it will hold, so it has a specialization of its own.
    const mayVary = guard.group !== undefined && !(isLength && real === 0);
    const assumption = (mayVary && this.volatility?.assumptionAbout(group, real)) || Assumption.Constant;
    const twin = this.#objects.get(real);
    const holds: Guard['holds'] = twin ? (now, all) => now === all[twin.guard] : checkFor(real, assumption, isLength);
    const index = this.add({ ...guard, holds, twin: twin?.guard }, real);
    const value = twin ?? this.#valueOf(real, index, assumption, isLength);
    if (value.is === 'capture') this.#objects.set(real, value);
    if (get.length === 0) this.#lists.set(get, value);
    this.#known.set(name, value);
    this.#guardOf.set(value, twin?.guard ?? index);
    return value;
  }

  /** An object that is the same in every call, such as the class that a method is written in. */
  fixed(object: object): Capture {
    const known = this.#objects.get(object);
    if (!known) return this.read(undefined, `object ${this.guards.length}`, () => object) as Capture;
    this.assume(known, 'itself', (now) => now === object);
    return known;
  }

  /** Notes the name by which the code reads an outer value, for `whatChanged`. */
  label(value: Value, name: string): void {
    const guard = this.#guardOf.get(value);
    if (guard !== undefined && !this.#labels.has(guard)) this.#labels.set(guard, name);
  }

  /** Names the first outer value that is no longer as it was assumed to be. */
  whatChanged(): string {
    let guard = firstBroken(this.guards);
    while (guard >= 0 && !this.#labels.has(guard)) guard = this.guards[guard].parent;
    return this.#labels.get(guard) ?? 'one of them';
  }

  /** The JavaScript value behind one that `read` gave. */
  realOf(value: Value): unknown {
    return this.values[this.#guardOf.get(value) as number];
  }

  /** The object of which this one was first read as a property. */
  parentOf(object: Capture): Capture | undefined {
    return this.#parents.get(object);
  }

  /** The object or prototype on which a function was found. */
  holderOf(fn: object): object | undefined {
    return this.#holders.get(fn);
  }

  #noteHolder(value: Value | undefined, parent: Capture, key: string): void {
    if (value?.is !== 'capture' || this.#parents.has(value)) return;
    this.#parents.set(value, parent);
    if (typeof value.value === 'function')
      this.#holders.set(value.value, describe(parent.value, key)?.holder ?? parent.value);
  }

  /** The getter or the setter of a property, if it has one that must be inlined. */
  accessor(parent: Capture, key: string, kind: 'get' | 'set' = 'get'): Accessor | undefined {
    const descriptor = describe(parent.value, key)?.descriptor;
    if (!descriptor || 'value' in descriptor || (kind === 'get' && isPlainRead(parent.value, key))) return undefined;
    const fn = this.read(parent, `${kind} ${key}`, (now: object) => accessorOf(now, key, kind));
    this.#noteHolder(fn, parent, key);
    return { is: 'accessor', [kind]: fn.is === 'nothing' ? undefined : fn };
  }

  property(parent: Capture, key: string): Value {
    if (!isPlainRead(parent.value, key))
      return unusable('has a getter, which may give each row another value', 'read it into a constant first');
    // A later call may find another object here, which could have a getter.
    const get = (object: Record<string, unknown>): unknown =>
      object === parent.value || isPlainRead(object, key) ? object[key] : UNREADABLE;
    const value = this.read(parent, key, get, key);
    this.#noteHolder(value, parent, key);
    return value;
  }

  global(name: string): Value {
    const get = (object: object): unknown => Reflect.get(object, name);
    // These three cannot be changed.
    if (/^(undefined|NaN|Infinity)$/.test(name)) return fromPrimitive(this.#g, get(globalThis));
    return this.read(this.read(undefined, 'globals', () => globalThis) as Capture, name, get, name);
  }

  /** A string is checked on each call only once its text has mattered, so one that is merely carried along may change. */
  #stringOf(text: string, guard: number): Str {
    const { guards } = this;
    return {
      is: 'string',
      get value(): string {
        guards[guard] = { ...guards[guard], holds: (now) => now === text };
        return text;
      },
    };
  }

  same = (a: Capture, b: Capture): boolean => this.assume(a, `is ${b.guard}`, (value, all) => value === all[b.guard]);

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
    if (typeof value === 'string') return this.#stringOf(value, guard);
    if (value === undefined || value === null) return value === null ? NULL : UNDEFINED;
    if (typeof value === 'object' || typeof value === 'function') return { is: 'capture', guard, value };
    if (value === UNREADABLE)
      return unusable('cannot be read yet', 'define it, and all that uses lists, before the first call');
    return unusable(`is a ${typeof value}`, 'use numbers, booleans and strings');
  }
}

function checkFor(value: unknown, assumption: Assumption, isLength: boolean): Guard['holds'] {
  const kind = typeof value;
  if (assumption !== Assumption.Constant && isLength)
    return (now) => (now as number) > 0 && (now as number) <= LENGTHS.high;
  if (assumption === Assumption.Small) return isSmall;
  // Only the type matters: the number is passed in, the bigint is unusable, and a string tightens its own guard.
  if (assumption === Assumption.Any || kind === 'string' || kind === 'bigint') return (now) => typeof now === kind;
  if (kind !== 'object' || value === null) return (now) => Object.is(now, value);
  // Another object of the same class will do, since each property that is read has its own guard.
  const prototype = Object.getPrototypeOf(value);
  return (now) =>
    now === value || (typeof now === 'object' && now !== null && Object.getPrototypeOf(now) === prototype);
}
