// Frames that show some leaves of other frames under new names: what `view` and `zip` are made of.
import type { Path } from '../schema/messages.ts';
import { checkParts, isRecord, keysOf, readSchema, resolve, schemaOf, signatureOf } from '../schema/shape.ts';
import type { At, Field, ReadOnly, Schema } from '../schema/types.ts';
import { type Frame, Window } from '../store/frame.ts';
import { cachedLayout, Layout, type Place } from '../store/layout.ts';
import type { Part } from '../store/store.ts';

/** A field that a view shows but does not let be written. */
export class ReadOnlyField<F = unknown> {
  readonly #field: F;

  constructor(field: F) {
    this.#field = field;
  }

  get field(): F {
    return this.#field;
  }
}

function isField(value: unknown): boolean {
  const isStep = (step: unknown): boolean => typeof step === 'string' || typeof step === 'number';
  return isStep(value) || (Array.isArray(value) && value.every(isStep));
}

/** In a view: shows a field, and refuses writes to it. `readOnly([])` is the whole row. */
export function readOnly<const F extends string | number | Path>(field: F): ReadOnlyField<F>;
/** In a kernel's fields: promises not to write these, so that the kernel can run where they are read-only. */
export function readOnly<S extends Schema>(schema: S): ReadOnly<S>;
export function readOnly(what: unknown): unknown {
  return isField(what) ? new ReadOnlyField(what) : schemaOf(readSchema(what), true);
}

/** What a view shows: a field of `S`, a read-only one, or a record of these. */
export type ViewSpec<S> = Field<S> | ReadOnlyField<Field<S>> | { readonly [name: string]: ViewSpec<S> };

/** The schema of a view of `S`. */
export type Viewed<S, Spec> = Schema extends S
  ? Schema
  : Spec extends ReadOnlyField<infer F>
    ? ReadOnly<At<S, F>>
    : Spec extends string | number | readonly unknown[]
      ? At<S, Spec>
      : { -readonly [K in keyof Spec]: Viewed<S, Spec[K]> };

/** `places` go with the leaves of `schema`, in writing order. */
export function windowOf(schema: unknown, places: readonly Place[], parts: readonly Part[]): Window {
  const shape = readSchema(schema);
  let key = `${parts.length}${signatureOf(shape, false)}`;
  const note = ({ leaf, children, first }: typeof shape): void => {
    if (leaf) key += `${leaf.readOnly ? 'r' : 'w'}${places[first].part},${places[first].offset},${places[first].marks}`;
    else children.forEach(note);
  };
  note(shape);
  return new Window(
    cachedLayout(key, () => new Layout(shape, places, parts.length)),
    parts,
  );
}

export function projectFrame(frame: Frame, spec: unknown): Window {
  frame.size();
  const { layout } = frame;
  const places: Place[] = [];
  let parts = 0;
  const pick = (part: unknown, path: Path): unknown => {
    checkParts(++parts + places.length);
    if (isRecord(part)) {
      return Object.fromEntries(keysOf(part, path).map((key) => [key, pick(part[key], [...path, key])]));
    }
    const guarded = part instanceof ReadOnlyField;
    const shape = resolve('view', layout.shape, guarded ? part.field : part);
    places.push(...layout.places.slice(shape.first, shape.end));
    return schemaOf(shape, guarded || undefined);
  };
  return windowOf(pick(spec, []), places, frame.parts);
}
