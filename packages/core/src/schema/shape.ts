// Reads a schema into a checked tree.
import { Leaf } from './leaf.ts';
import { type Path, show, showField, showPath } from './messages.ts';
import type { Schema } from './types.ts';

const MAX_LEAVES = 1024;
const MAX_DEPTH = 32;
/** Empty tuples and records have no leaf to count, so the parts need a limit of their own. */
const MAX_PARTS = 65536;

/** One part of a schema. Leaves are numbered in writing order; a part covers those from `first` up to `end`. */
export interface Shape {
  readonly leaf: Leaf | undefined;
  readonly tuple: boolean;
  readonly keys: Path;
  readonly children: readonly Shape[];
  readonly path: Path;
  readonly first: number;
  readonly end: number;
}

export interface LeafShape extends Shape {
  readonly leaf: Leaf;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The keys of a tuple or record that describes fields. */
export function keysOf(part: object, path: Path): Path {
  if (path.length >= MAX_DEPTH) {
    throw new RangeError(`A schema may be ${MAX_DEPTH} levels deep; ${showField(path)} goes deeper`);
  }
  if (Array.isArray(part)) return Array.from({ length: Math.min(part.length, MAX_PARTS) }, (_, i) => i);
  const keys = Object.keys(part);
  const bad = keys.includes('__proto__') ? '__proto__' : Object.getOwnPropertySymbols(part)[0];
  if (bad) throw new TypeError(`${String(bad)} cannot be a field name: rows are plain objects with string keys`);
  return keys;
}

export function checkParts(count: number): void {
  if (count > MAX_PARTS) throw new RangeError(`A schema may have ${MAX_PARTS} parts; this one has more`);
}

export function readSchema(schema: unknown): Shape {
  let leaves = 0;
  let parts = 0;
  const read = (part: unknown, path: Path): Shape => {
    const first = leaves;
    checkParts(++parts);
    if (part instanceof Leaf) {
      if (++leaves > MAX_LEAVES) {
        throw new RangeError(`A schema may have ${MAX_LEAVES} leaves; ${showField(path)} is one too many`);
      }
      return { leaf: part, tuple: false, keys: [], children: [], path, first, end: leaves };
    }
    if (!Array.isArray(part) && !isRecord(part)) {
      const place = path.length ? `The schema of ${showField(path)}` : 'A schema';
      throw new TypeError(`${place} must be a leaf such as f32 or boxed(), a tuple or a record, got ${show(part)}`);
    }
    const keys = keysOf(part, path);
    const children = keys.map((key) => read((part as Record<string, unknown>)[key], [...path, key]));
    return { leaf: undefined, tuple: Array.isArray(part), keys, children, path, first, end: leaves };
  };
  return read(schema, []);
}

/** Builds a value of the shape's form, with `atLeaf`'s result at each leaf. */
export function build(shape: Shape, atLeaf: (leaf: LeafShape) => unknown, freeze: boolean = false): unknown {
  if (shape.leaf) return atLeaf(shape as LeafShape);
  const value = (shape.tuple ? [] : {}) as Record<string, unknown>;
  for (let i = 0; i < shape.keys.length; i++) value[shape.keys[i]] = build(shape.children[i], atLeaf, freeze);
  return freeze ? Object.freeze(value) : value;
}

/** A frozen schema of this shape, with its leaves made read-only, made writable, or left as they are. */
export function schemaOf(shape: Shape, readOnly?: boolean): Schema {
  const atLeaf = ({ leaf }: LeafShape): Leaf =>
    readOnly === undefined || readOnly === leaf.readOnly ? leaf : new Leaf(leaf.kind, leaf.count, readOnly);
  return build(shape, atLeaf, true) as Schema;
}

function childOrder(shape: Shape, sorted: boolean): number[] {
  const order = shape.keys.map((_, i) => i);
  return sorted && !shape.tuple ? order.sort((a, b) => (shape.keys[a] < shape.keys[b] ? -1 : 1)) : order;
}

/** The leaves in writing order or, if `sorted`, in the order of a sorted signature. */
export function leavesOf(shape: Shape, sorted: boolean = false): LeafShape[] {
  if (shape.leaf) return [shape as LeafShape];
  return childOrder(shape, sorted).flatMap((i) => leavesOf(shape.children[i], sorted));
}

/**
 * The schema as text. Sorted, it is the same for records that differ only in the order of their fields. Snapshots
 * store that form, so it must not change.
 */
export function signatureOf(shape: Shape, sorted: boolean): string {
  if (shape.leaf) return String(shape.leaf);
  const parts = childOrder(shape, sorted).map(
    (i) => (shape.tuple ? '' : `${JSON.stringify(shape.keys[i])}:`) + signatureOf(shape.children[i], sorted),
  );
  return shape.tuple ? `[${parts}]` : `{${parts}}`;
}

function matchesLeaf(leaf: Leaf, schema: unknown): boolean {
  return schema === leaf || (schema instanceof Leaf && schema.kind === leaf.kind && schema.count === leaf.count);
}

/** Whether `schema` is, field for field, the one that `shape` was read from. It runs for each new vector. */
export function matches(shape: Shape, schema: unknown): boolean {
  const { leaf, keys, children } = shape;
  if (leaf) return matchesLeaf(leaf, schema);
  let i = 0;
  if (shape.tuple) {
    if (!Array.isArray(schema) || schema.length !== keys.length) return false;
    while (i < keys.length && matches(children[i], schema[i])) i++;
  } else {
    if (!isRecord(schema)) return false;
    for (const key in schema) {
      if (key !== keys[i]) return false;
      const child = children[i++];
      if (!(child.leaf ? matchesLeaf(child.leaf, schema[key]) : matches(child, schema[key]))) return false;
    }
  }
  return i === keys.length;
}

/** The part that a name, a tuple index or a path leads to. */
export function resolve(what: string, shape: Shape, field: unknown): Shape {
  const path = (Array.isArray(field) ? field : [field]) as Path;
  let part = shape;
  for (const step of path) {
    if (typeof step !== 'string' && typeof step !== 'number') {
      throw new TypeError(`${what}: a field is a name, a tuple index or a path of those, got ${show(step)}`);
    }
    const child = part.children[part.keys.findIndex((key) => String(key) === String(step))];
    if (!child) throw new TypeError(`${what}: there is no field ${showPath(path)} in ${signatureOf(shape, false)}`);
    part = child;
  }
  return part;
}
