// Which columns make up each attribute.
import type { Field, Leaf, Schema } from '../../core/src/index.ts';
import { componentsOf, follow, isLeaf, type Path, quoteField } from '../../core/src/internal.ts';
import { show } from './show.ts';

/** The kinds that a GPU reads as they are, and `f64`, which is rounded to `f32` on the way. */
type GpuKind = Exclude<Leaf['kind'], 'i64' | 'u64' | 'boxed'>;

type Component = Leaf<GpuKind, unknown, 0>;

type Group = readonly Component[] | { readonly [name: string]: Component };

/** A scalar or `array` field, a tuple or record of scalars, or a list of scalar fields such as `['x', 'y', 'z']`. */
export type AttributeSource<S> = Field<S, Leaf<GpuKind> | Group> | readonly Field<S, Component>[];

/** The source of each attribute, by name. `normalized` has the GPU read integers as fractions of their range. */
export interface AttributeSpec<S> {
  readonly [attribute: string]:
    | AttributeSource<S>
    | { readonly field: AttributeSource<S>; readonly normalized?: boolean };
}

/** A checked entry of a specification. */
export interface Layout {
  readonly name: string;
  /** One path for a scalar or an `array` field; otherwise one for each component. */
  readonly paths: readonly Path[];
  readonly kinds: readonly GpuKind[];
  /** What the GPU gets. */
  readonly kind: Exclude<GpuKind, 'f64'>;
  readonly itemSize: number;
  readonly normalized: boolean;
  /** Normalized integers are turned into floats before the GPU gets them. */
  readonly asFractions?: boolean;
  /** The spare room is uploaded with the rows. */
  readonly uploadsWhole?: boolean;
}

/** Scalars, vectors, and the 3×3 and 4×4 matrices that three.js spreads over several locations. */
const ITEM_SIZES = [1, 2, 3, 4, 9, 16];

function optionsOf(place: string, entry: unknown): { field: unknown; normalized: boolean } {
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry)) return { field: entry, normalized: false };
  const { field, normalized = false, ...rest } = entry as Record<string, unknown>;
  for (const key in rest) {
    throw new TypeError(`${place}: unknown option ${show(key)}; the options are field, normalized`);
  }
  if (typeof normalized !== 'boolean') {
    throw new TypeError(`${place}: normalized must be a boolean, got ${show(normalized)}`);
  }
  return { field, normalized };
}

function layoutOf(what: string, schema: Schema, name: string, entry: unknown): Layout {
  const place = `${what}: attribute ${show(name)}`;
  const { field, normalized } = optionsOf(place, entry);
  const paths = componentsOf(place, schema, field);
  let itemSize = 0;
  const kinds = paths.map((path) => {
    const leaf = follow<Schema>(schema, path);
    if (!isLeaf(leaf) || (leaf.count > 0 && paths.length > 1)) {
      throw new TypeError(`${place}: ${quoteField(path)} is not a scalar, so it cannot be one of the components`);
    }
    if (leaf.kind === 'boxed' || leaf.kind === 'i64' || leaf.kind === 'u64') {
      throw new TypeError(`${place}: ${quoteField(path)} is ${leaf.kind}, which a GPU cannot read`);
    }
    itemSize += leaf.count || 1;
    return leaf.kind;
  });
  if (!ITEM_SIZES.includes(itemSize)) {
    throw new RangeError(`${place} has ${itemSize} values a row; an attribute has 1 to 4, 9 or 16`);
  }
  const [kind, ...others] = kinds.map((each) => (each === 'f64' ? 'f32' : each));
  const odd = 1 + others.findIndex((each) => each !== kind);
  if (odd > 0) {
    const [first, second] = [0, odd].map((i) => `${quoteField(paths[i])} is ${kinds[i]}`);
    throw new TypeError(`${place} needs components of one type, but ${first} and ${second}`);
  }
  return { name, paths, kinds, kind, itemSize, normalized };
}

export function readSpec(what: string, schema: Schema, spec: unknown): Layout[] {
  if (typeof spec !== 'object' || spec === null || Array.isArray(spec)) {
    throw new TypeError(`${what} needs attributes such as { position: ['x', 'y', 'z'] }, got ${show(spec)}`);
  }
  return Object.entries(spec).map(([name, entry]) => layoutOf(what, schema, name, entry));
}
