// A `column`, for a body that runs as JavaScript. A bare typed array would let a bad index pass in silence.

import { type Elements, isIndex, type LeafShape, type Span } from '../../../core/src/internal.ts';
import type { TableArgument } from '../values/inputs.ts';
import type { TableWriter } from '../writable/writer.ts';
import type { Progress } from './progress.ts';

/** Reading through a proxy costs about as much as copying this many elements. */
const ELEMENTS_PER_READ = 32;

/** Engines store much longer arrays as dictionaries. */
const MAX_COPIED = 2 ** 24;

/** The methods of a typed array that change it. */
const MUTATORS = ['copyWithin', 'fill', 'reverse', 'set', 'sort'];

/** The index that a property key stands for, or `undefined` if the key is a name such as "length". */
function indexOfKey(key: string | symbol): unknown {
  if (typeof key === 'symbol') return undefined;
  const index = Number(key);
  if (!Number.isNaN(index) || key === 'NaN') return index;
  return ['undefined', 'null', 'true', 'false'].includes(key) ? Number.NaN : undefined;
}

/** The column behind each array that stands in for one. */
const owners = /* @__PURE__ */ new WeakMap<object, FallbackColumn>();

/** The prototype of those arrays. They all share it, so that a body sees the same kind of array in every call. */
const BEYOND_COPY: object = /* @__PURE__ */ new Proxy([], {
  get: (_, key, array) => owners.get(array)?.get(key),
  set: (_, key, value, array) => owners.get(array)?.set(key, value) ?? false,
});

export class FallbackColumn {
  readonly #progress: Progress;
  readonly #name: string;
  readonly #shape: LeafShape;
  readonly #span: Span;
  readonly #elements: Elements;
  readonly #writer: TableWriter | undefined;
  #isWriteAllowed = false;
  /** What the body was given, if that is a plain array, and the elements that it was made from. */
  #copy: { readonly given: unknown[]; readonly original: Elements } | undefined;

  constructor(progress: Progress, name: string, shape: LeafShape, { span, writer }: TableArgument, needsCopy: boolean) {
    this.#progress = progress;
    this.#name = name;
    this.#shape = shape;
    this.#span = needsCopy ? span(0).copy() : span(0);
    this.#elements = this.#span.elements();
    this.#writer = writer;
  }

  /** What the body is given, in a call on this many rows. */
  valueFor(rows: number): unknown {
    const elements = this.#elements;
    if (this.#writer || elements.length > Math.min(ELEMENTS_PER_READ * rows, MAX_COPIED))
      return new Proxy(elements, { get: (_, key) => this.get(key), set: (_, key, value) => this.set(key, value) });
    // An array answers good indices itself, at full speed, and passes every other key to its prototype.
    const copy = new Array<unknown>(elements.length);
    for (let k = 0; k < elements.length; k++) copy[k] = elements[k];
    this.#copy = { given: copy, original: this.#span.copy().elements() };
    owners.set(copy, this);
    return Object.setPrototypeOf(copy, BEYOND_COPY);
  }

  /** An array cannot refuse a write to one of its own elements, so such a write is found when the call ends. */
  checkUnchanged(): void {
    if (!this.#copy) return;
    const { given, original } = this.#copy;
    for (let k = 0; k < original.length; k++) {
      if (given[k] !== original[k] && !Object.is(given[k], original[k])) throw this.#notWritable();
    }
  }

  #notWritable(): TypeError {
    const remedy = `declare it as writable(column(${this.#shape.leaf}))`;
    return new TypeError(
      `${this.#progress.definition.label}: the body writes ${this.#name}, which is read-only; ${remedy}`,
    );
  }

  #checkIndex(index: unknown, verb: string): number {
    const { length } = this.#elements;
    if (isIndex(index, length)) return index as number;
    throw this.#progress.badIndex(this.#name, index, length, verb);
  }

  #allowWrite(): void {
    const writer = this.#writer;
    if (!writer) throw this.#notWritable();
    this.#progress.check(() => writer.checkWrite(0));
    this.#progress.backup?.saveSpan(this.#span);
    this.#isWriteAllowed = true;
  }

  get(key: string | symbol): unknown {
    const elements = this.#elements;
    if (key === 'length') return elements.length;
    const index = indexOfKey(key);
    if (index !== undefined) return elements[this.#checkIndex(index, 'reads')];
    if (MUTATORS.includes(key as string) && !this.#isWriteAllowed) this.#allowWrite();
    const member: unknown = Reflect.get(elements, key);
    return typeof member === 'function' && key !== 'constructor' ? member.bind(elements) : member;
  }

  set(key: string | symbol, value: unknown): boolean {
    if (!this.#isWriteAllowed) this.#allowWrite();
    const index = this.#checkIndex(indexOfKey(key) ?? key, 'writes');
    const stored = typeof value === 'number' ? value : this.#progress.storedLeaves(this.#shape, value, this.#name)[0];
    this.#progress.checkFinite(this.#shape, stored, this.#name);
    this.#elements[index] = stored as number;
    return true;
  }
}
