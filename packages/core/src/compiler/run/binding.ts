// Matches what a kernel declares with what a call gives it. Nothing has been written when any of this throws.

import { flatten } from '../../schema/check.ts';
import { type Path, show, showField } from '../../schema/messages.ts';
import { type LeafShape, leavesOf, resolve, type Shape, signatureOf } from '../../schema/shape.ts';
import type { Frame } from '../../store/frame.ts';
import type { Layout, Place } from '../../store/layout.ts';
import type { Program } from '../graph/program.ts';

const WHAT = 'kernel';

export class Binder {
  readonly #fields: readonly LeafShape[];
  readonly #uniforms: Shape;
  readonly #hasArrays: boolean;
  /** The uniforms' names, if they are the usual record of floats. */
  readonly #floats: Path | undefined;
  readonly #program: Program;
  readonly #places = new WeakMap<Layout, readonly Place[]>();

  constructor(fields: Shape, uniforms: Shape, program: Program) {
    this.#fields = leavesOf(fields);
    this.#uniforms = uniforms;
    this.#hasArrays = leavesOf(uniforms).some(({ leaf }) => leaf.count > 0);
    const isFloat = ({ leaf }: Shape): boolean => ['f32', 'f64'].includes(String(leaf));
    this.#floats = !uniforms.leaf && !uniforms.tuple && uniforms.children.every(isFloat) ? uniforms.keys : undefined;
    this.#program = program;
  }

  /** The uniforms as numbers, in the order that the trace gave them. */
  uniforms(given: unknown = {}): number[] {
    if ((given as { where?: unknown } | null)?.where !== undefined && !this.#uniforms.keys.includes('where')) {
      throw new TypeError(`${WHAT}: where goes after the uniforms, as in step(rows, {}, { where })`);
    }
    const names = this.#floats;
    if (!names || typeof given !== 'object' || given === null) return this.#checkUniforms(given);
    const values = new Array<number>(names.length);
    for (let k = 0; k < names.length; k++) {
      const value = (given as Record<string, unknown>)[names[k]];
      if (typeof value !== 'number') return this.#checkUniforms(given);
      values[k] = value;
    }
    return values;
  }

  #checkUniforms(given: unknown): number[] {
    try {
      const values = flatten(this.#uniforms, given, []);
      return (this.#hasArrays ? values.flat() : values) as number[];
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      const detail = typeof given === 'object' && given !== null ? error.message : `got ${show(given)}`;
      error.message = `${WHAT}: the uniforms must be ${signatureOf(this.#uniforms, false)}: ${detail}`;
      throw error;
    }
  }

  /** Where each of the kernel's leaves lies in the frame. */
  places(frame: Frame, rows: number): readonly Place[] {
    let places = this.#places.get(frame.layout);
    if (!places || frame.layout.partCount > 1) {
      places ??= this.#match(frame.layout);
      this.#checkOverlaps(frame, places, rows);
      this.#places.set(frame.layout, places);
    }
    return places;
  }

  #match(layout: Layout): Place[] {
    return this.#fields.map(({ leaf: wanted, path }, field) => {
      const found = resolve(WHAT, layout.shape, path);
      if (String(found.leaf) !== wanted.kind) {
        throw new TypeError(`${WHAT}: ${showField(path)} must be ${wanted.kind}, got ${signatureOf(found, false)}`);
      }
      if (found.leaf?.readOnly && this.#program.writes.some((write) => write.field === field)) {
        throw new TypeError(`${WHAT}: it writes ${showField(path)}, which is read-only here`);
      }
      return layout.places[found.first];
    });
  }

  /** A view or zip can show one column twice. A result must not depend on the order in which rows are stored. */
  #checkOverlaps({ parts }: Frame, places: readonly Place[], rows: number): void {
    const { fields, writes } = this.#program;
    for (let i = 0; i < writes.length; i++) {
      for (let j = i + 1; j < fields.length; j++) {
        const a = places[fields[i]];
        const b = places[fields[j]];
        if (a.offset !== b.offset || parts[a.part].store !== parts[b.part].store) continue;
        const shift = Math.abs(parts[a.part].start - parts[b.part].start);
        if (rows === 0 && a.part !== b.part) continue;
        if (shift === 0 ? j >= writes.length : shift >= rows) continue;
        const [first, second] = [i, j].map((k) => showField(this.#fields[fields[k]].path));
        throw new RangeError(`${WHAT}: it writes ${first}, which overlaps ${second} in one column`);
      }
    }
  }
}
