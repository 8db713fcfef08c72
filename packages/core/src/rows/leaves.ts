// Reading and writing single leaves, and what else both kinds of row access share.
import { checkElement, flatten } from '../schema/check.ts';
import { SIZES } from '../schema/elements.ts';
import { showField } from '../schema/messages.ts';
import type { Shape } from '../schema/shape.ts';
import type { Source, Window } from '../store/frame.ts';
import type { Layout } from '../store/layout.ts';
import { INSPECT, liveArray } from '../store/live-array.ts';
import type { Part, Store } from '../store/store.ts';

function partOf(layout: Layout, source: Source, part: number): Pick<Part, 'store' | 'start'> {
  return layout.partCount === 1 ? { store: source as Store, start: 0 } : (source as Window).parts[part];
}

export function hasRow(layout: Layout, source: Source, index: number): boolean {
  if (layout.partCount === 1) return index < (source as Store).length;
  return source.parts.every(({ store, start }) => start + index < store.length);
}

export function rowGone(source: Source, index: number): never {
  throw new RangeError(`Row ${index} no longer exists: the length is now ${source.size()}`);
}

export function checkRow(layout: Layout, source: Source, index: number): void {
  if (!hasRow(layout, source, index)) rowGone(source, index);
}

/** The value of a leaf or, if `element` is given, of one element of an `array` leaf. */
export function loadLeaf(layout: Layout, leaf: number, source: Source, index: number, element?: number): unknown {
  const place = layout.places[leaf];
  const { store, start } = partOf(layout, source, place.part);
  if (place.boxed) return store.boxes[place.offset][start + index];
  const { kind, count } = layout.leaves[leaf].leaf;
  const view = store.block.arena.views[place.type];
  const at = store.addressOf(place, start + index) / SIZES[place.type];
  if (count === 0 || element !== undefined) {
    const stored = view[at + (element ?? 0)];
    return kind === 'bool' ? stored !== 0 : stored;
  }
  const values: unknown[] = [];
  for (let k = 0; k < count; k++) values.push(kind === 'bool' ? view[at + k] !== 0 : view[at + k]);
  return values;
}

/** Stores what `flatten` gave for a leaf, or one checked element of it, and marks the row. */
export function storeLeaf(
  layout: Layout,
  leaf: number,
  source: Source,
  index: number,
  value: unknown,
  element = 0,
): void {
  const place = layout.places[leaf];
  const { store, start } = partOf(layout, source, place.part);
  if (place.boxed) {
    store.boxes[place.offset][start + index] = value;
  } else {
    const view = store.block.arena.views[place.type];
    const at = store.addressOf(place, start + index) / SIZES[place.type];
    if (Array.isArray(value)) view.set(value, at);
    else view[at + element] = value as number;
  }
  if (place.marks >= 0) store.markModified(start + index, 1);
}

export function refuseWrite(shape: Shape): never {
  throw new TypeError(`${showField(shape.path)} is read-only here`);
}

/** Writes any part of a row. */
export function assign(layout: Layout, shape: Shape, source: Source, index: number, value: unknown): void {
  for (let k = shape.first; k < shape.end; k++) if (layout.leaves[k].leaf.readOnly) refuseWrite(layout.leaves[k]);
  const values = flatten(shape, value, []);
  checkRow(layout, source, index);
  for (let k = 0; k < values.length; k++) storeLeaf(layout, shape.first + k, source, index, values[k]);
}

/** An `array` leaf of a live row. */
export function liveElements(layout: Layout, leaf: number, source: Source, index: number): unknown[] {
  const shape = layout.leaves[leaf];
  return liveArray(
    shape.leaf.count,
    (element) => {
      checkRow(layout, source, index);
      return loadLeaf(layout, leaf, source, index, element);
    },
    (element, value) => {
      if (shape.leaf.readOnly) refuseWrite(shape);
      const checked = checkElement(shape.leaf, value, shape.path, element);
      checkRow(layout, source, index);
      storeLeaf(layout, leaf, source, index, checked, element);
    },
  );
}

function dataOf(shape: Shape, handle: unknown): unknown {
  if (shape.leaf) return shape.leaf.count ? Array.from(handle as unknown[]) : handle;
  const data = (shape.tuple ? [] : {}) as Record<string, unknown>;
  shape.keys.forEach((key, i) => {
    data[key] = dataOf(shape.children[i], (handle as Record<string, unknown>)[key]);
  });
  return data;
}

/** Lets a class of handles print and stringify as its data, and a tuple's handles act as arrays. */
export function finishHandles(prototype: object, shape: Shape): void {
  function data(this: unknown): unknown {
    return dataOf(shape, this);
  }
  for (const key of ['toJSON', INSPECT]) {
    if (!Object.hasOwn(prototype, key)) Object.defineProperty(prototype, key, { value: data });
  }
  if (!shape.tuple) return;
  Object.defineProperty(prototype, 'length', { value: shape.keys.length });
  Object.setPrototypeOf(prototype, Array.prototype);
}

/** Gives a class of iterators `Symbol.iterator`, and the iterator helpers where the host has them. */
export function finishIterators(prototype: object): void {
  Object.setPrototypeOf(prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())));
}
