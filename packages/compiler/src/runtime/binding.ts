// Matches what a kernel declares with what a call gives it. Nothing has been written when any of this throws.

import {
  type Frame,
  flatten,
  holds,
  isBigInt,
  isFloat,
  type Layout,
  type LeafShape,
  leavesOf,
  type Place,
  Plan,
  resolve,
  type Shape,
  show,
  showField,
  signatureOf,
  typeOfLeaf,
} from '../../../core/src/internal.ts';
import type { Accesses } from './executable.ts';

const NONE = {};

const isNumber = (value: unknown): boolean => typeof value === 'number';
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

function quickTestOf({ leaf, path }: Shape): ((value: unknown) => boolean) | undefined {
  if (!leaf || leaf.count || leaf.kind === 'bool' || path[0] in Object.prototype) return undefined;
  if (leaf.kind === 'boxed') return isObject;
  const type = typeOfLeaf(leaf);
  return isFloat(type)
    ? isNumber
    : isBigInt(type)
      ? undefined
      : (value) => isNumber(value) && holds(type, value as number);
}

export class Binder {
  readonly #what: string;
  readonly #fields: readonly LeafShape[];
  readonly #uniforms: Shape;
  /** If the uniforms are the usual flat record: a quick test of each, which passes most values that are right. */
  readonly #quickTests: readonly ((value: unknown) => boolean)[] | undefined;
  readonly #places = new WeakMap<Layout, readonly Place[]>();

  constructor(what: string, fields: Shape, uniforms: Shape) {
    this.#what = what;
    this.#fields = leavesOf(fields);
    this.#uniforms = uniforms;
    const tests = uniforms.children.map(quickTestOf);
    this.#quickTests = uniforms.leaf || uniforms.tuple || tests.includes(undefined) ? undefined : (tests as never);
  }

  /** A value for each leaf of the uniforms: a bool is 0 or 1, and an `array` is a list. */
  uniforms(given: unknown = NONE): unknown[] {
    if ((given as { where?: unknown } | null)?.where !== undefined && !this.#uniforms.keys.includes('where')) {
      throw new TypeError(`${this.#what}: where goes after the uniforms, as in step(rows, {}, { where })`);
    }
    const tests = this.#quickTests;
    const names = this.#uniforms.keys;
    if (!tests || typeof given !== 'object' || given === null) return this.#checkUniforms(given);
    const values = new Array<unknown>(names.length);
    for (let k = 0; k < names.length; k++) {
      const value = (given as Record<string, unknown>)[names[k]];
      if (!tests[k](value)) return this.#checkUniforms(given);
      values[k] = value;
    }
    return values;
  }

  #checkUniforms(given: unknown): unknown[] {
    try {
      return flatten(this.#uniforms, given, []);
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      const detail = typeof given === 'object' && given !== null ? error.message : `got ${show(given)}`;
      const hint = given === NONE ? '; they go after the rows or the test, as in rows.retain(test, uniforms)' : '';
      error.message = `${this.#what}: the uniforms must be ${signatureOf(this.#uniforms, false)}: ${detail}${hint}`;
      throw error;
    }
  }

  /** Where each of the kernel's leaves lies in the layout. */
  places(layout: Layout): readonly Place[] {
    let places = this.#places.get(layout);
    if (!places) {
      places = placesIn(this.#what, layout, this.#fields);
      this.#places.set(layout, places);
    }
    return places;
  }

  /** Throws unless `program` may write what it does to the frame. */
  checkWrites({ fields, writtenCount }: Pick<Accesses, 'fields' | 'writtenCount'>, frame: Frame, rows: number): void {
    const { layout } = frame;
    // A vector's own columns are all writable, and all apart.
    if (layout instanceof Plan) return;
    const places = this.places(layout);
    for (let i = 0; i < writtenCount; i++) {
      const { path } = this.#fields[fields[i]];
      if (layout.firstReadOnly && resolve(this.#what, layout.shape, path).leaf?.readOnly) {
        throw new TypeError(`${this.#what}: it writes ${showField(path)}, which is read-only here`);
      }
      for (let j = i + 1; j < fields.length; j++) {
        if (!clash(frame, places[fields[i]], places[fields[j]], rows, j < writtenCount)) continue;
        const other = showField(this.#fields[fields[j]].path);
        throw new RangeError(`${this.#what}: it writes ${showField(path)}, which overlaps ${other} in one column`);
      }
    }
  }
}

/** A view or zip can show one column twice. A result must not depend on the order in which rows are stored. */
export function clash({ parts }: Frame, written: Place, other: Place, rows: number, alsoWritten: boolean): boolean {
  if (written.offset !== other.offset || written.boxed !== other.boxed) return false;
  if (parts[written.part].store !== parts[other.part].store || (rows === 0 && written.part !== other.part))
    return false;
  const shift = Math.abs(parts[written.part].start - parts[other.part].start);
  return shift === 0 ? alsoWritten : shift < rows;
}

/** Where each of `leaves` lies in a layout, which must have them all. */
export function placesIn(what: string, layout: Layout, leaves: readonly LeafShape[]): Place[] {
  return leaves.map(({ leaf, path }) => {
    const found = resolve(what, layout.shape, path);
    if (String(found.leaf) !== String(leaf)) {
      throw new TypeError(`${what}: ${showField(path)} must be ${leaf}, got ${signatureOf(found, false)}`);
    }
    return layout.places[found.first];
  });
}
