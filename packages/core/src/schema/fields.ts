// Finds the columns that a user means by a name, a path or a list of fields, for bindings and crowds.
import type { Leaf } from './leaf.ts';
import { type Path, show } from './messages.ts';
import type { Schema } from './types.ts';

/** A vector, slice, view or zip. */
export interface Rows<S = Schema> {
  readonly schema: S;
  readonly length: number;
  readonly columns: unknown;
}

/** A record may have a field called `kind`, but that field is never a string. */
export function isLeaf(schema: Schema): schema is Leaf {
  return typeof (schema as Leaf).kind === 'string';
}

/** What a path leads to in a schema, or in its columns. */
export function follow<T>(root: unknown, path: Path): T {
  let part = root;
  for (let i = 0; i < path.length; i++) part = (part as Record<string, unknown>)[path[i]];
  return part as T;
}

export function quoteField(path: Path): string {
  return path.length > 0 ? `field ${JSON.stringify(path.join('.'))}` : 'the row';
}

function pathOf(place: string, schema: Schema, field: unknown): Path {
  const path: unknown[] = Array.isArray(field) ? [...field] : [field];
  let part = schema;
  for (const step of path) {
    if (typeof step !== 'string' && typeof step !== 'number') {
      throw new TypeError(`${place}: a field is a name, a tuple index or a path of those, got ${show(step)}`);
    }
    if (isLeaf(part) || !Object.keys(part).includes(String(step))) {
      throw new TypeError(`${place}: there is no ${quoteField(path as Path)}`);
    }
    part = follow(part, [step]);
  }
  return path as Path;
}

/** The path of each part of a field, or of each field in a list. */
export function componentsOf(place: string, schema: Schema, source: unknown): Path[] {
  // A path cannot go on past a leaf, and a list holds only leaves, so an array's first item says which it is.
  if (Array.isArray(source) && source.length > 0 && isLeaf(follow(schema, pathOf(place, schema, source[0])))) {
    return Array.from(source, (field) => pathOf(place, schema, field));
  }
  const path = pathOf(place, schema, source);
  const part = follow<Schema>(schema, path);
  return isLeaf(part) ? [path] : Object.keys(part).map((key) => [...path, key]);
}
