// The two stored forms of a vector: snapshots and JSON. Every later release must read each version written here.

import { valuesOf } from '../rows/index.ts';
import { isBigInt, isFloat, Type, typeOfArray } from '../schema/elements.ts';
import { type Leaf, typeOfLeaf } from '../schema/leaf.ts';
import { show } from '../schema/messages.ts';
import type { Shape } from '../schema/shape.ts';
import { isIndex } from '../store/bounds.ts';
import { type Frame, leafSpan, leafValues } from '../store/frame.ts';
import type { Layout } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { type KeptIds, keptIdsOf, restoreStoredIds } from './ids.ts';

const FORMAT = 'parallel-vec';
const VERSION = 1;

interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** The schema as text, with each record's fields sorted by name. */
  readonly schema: string;
  readonly length: number;
  /** With `ids`: the id that the next new row gets. */
  readonly nextId?: number;
}

/** A structured-cloneable copy of a vector. */
export interface Snapshot extends Header {
  /** The columns in the order of `schema`, little-endian and unpadded. It can be transferred. */
  readonly buffer: ArrayBuffer;
  /** The boxed columns, in the order of `schema`. */
  readonly boxes: readonly (readonly unknown[])[];
  /** Each row's id, if the vector has ids. */
  readonly ids?: Float64Array;
}

/** What `toJSON` gives. Bigints, NaN, the infinities and -0 are strings in it. */
export interface VecJSON extends Header {
  readonly rows: readonly unknown[];
  /** Each row's id, if the vector has ids. */
  readonly ids?: readonly number[];
}

function headerOf(frame: Frame): Header {
  return { format: FORMAT, version: VERSION, schema: frame.layout.signature, length: frame.size() };
}

/** Returns the length. */
function checkHeader(what: string, layout: Layout, stored: unknown): number {
  const { format, version, schema, length } = (stored ?? {}) as Partial<Header>;
  if (format !== FORMAT)
    throw new TypeError(`${what}: expected data in the "${FORMAT}" format, got ${show(format ?? stored)}`);
  if (version !== VERSION) {
    throw new RangeError(`${what}: the data has version ${show(version)}, and this release reads version ${VERSION}`);
  }
  if (schema !== layout.signature) {
    throw new TypeError(
      `${what}: the data has the schema ${typeof schema === 'string' ? schema : show(schema)}, not ${layout.signature}`,
    );
  }
  if (!isIndex(length, 2 ** 32)) throw new RangeError(`${what}: the data has the impossible length ${show(length)}`);
  return length;
}

function checkSize(what: string, name: string, actual: unknown, wanted: number): void {
  if (actual === wanted) return;
  throw new RangeError(
    `${what}: the data is truncated or damaged: expected ${wanted} ${name}, found ${actual ?? 'no list of them'}`,
  );
}

/** The ids to restore, if the data has any and the vector is to have them. */
function storedIds(what: string, store: Store, stored: Snapshot | VecJSON): KeptIds | undefined {
  const { ids, nextId, length } = stored;
  if (!store.layout.ids || (ids === undefined && nextId === undefined)) return undefined;
  checkSize(what, 'ids', Array.isArray(ids) || typeOfArray(ids) === Type.F64 ? ids?.length : undefined, length);
  return { ids, nextId } as KeptIds;
}

function bytesPerRow({ places }: Layout): number {
  return places.reduce((total, place) => total + place.size, 0);
}

export function snapshotOf(frame: Frame): Snapshot {
  const { layout } = frame;
  const header = headerOf(frame);
  const bytes = new Uint8Array(header.length * bytesPerRow(layout));
  const boxes: unknown[][] = [];
  let at = 0;
  for (const leaf of layout.sorted) {
    if (layout.places[leaf].boxed) boxes.push(leafValues(frame, leaf, header.length) as unknown[]);
    else bytes.set(leafSpan(frame, leaf, header.length).bytes(), at);
    at += header.length * layout.places[leaf].size;
  }
  const kept = keptIdsOf(frame);
  return { ...header, buffer: bytes.buffer, boxes, ...(kept && { ...kept, ids: kept.ids.slice() }) };
}

export function fillFromSnapshot(store: Store, snapshot: Snapshot): void {
  const what = 'fromSnapshot';
  const { layout } = store;
  const length = checkHeader(what, layout, snapshot);
  const { buffer, boxes } = snapshot;
  if (Object.prototype.toString.call(buffer) !== '[object ArrayBuffer]') {
    throw new TypeError(`${what}: the buffer must be an ArrayBuffer, got ${show(buffer)}`);
  }
  checkSize(what, 'bytes', buffer.byteLength, length * bytesPerRow(layout));
  checkSize(what, 'boxed columns', Array.isArray(boxes) ? boxes.length : undefined, layout.boxCount);
  for (const box of boxes) checkSize(what, 'boxed values', Array.isArray(box) ? box.length : undefined, length);
  const kept = storedIds(what, store, snapshot);
  store.addRows(what, length);
  if (kept) restoreStoredIds(what, store, kept);
  let at = 0;
  let nextBox = 0;
  for (const leaf of length ? layout.sorted : []) {
    const { boxed, offset, size } = layout.places[leaf];
    if (boxed) store.more.boxes[offset] = Array.from(boxes[nextBox++]);
    else {
      const bytes = leafSpan(store, leaf, length).bytes();
      bytes.set(new Uint8Array(buffer, at, length * size));
      if (layout.leaves[leaf].leaf.kind === 'bool')
        for (let i = 0; i < bytes.length; i++) bytes[i] = Math.sign(bytes[i]);
    }
    at += length * size;
  }
}

type Recode = (leaf: Leaf, value: unknown) => unknown;

/** Copies a row with each number recoded. What does not fit the shape is passed on, for `push` to refuse by name. */
function recodeRow(shape: Shape, value: unknown, recode: Recode): unknown {
  const { leaf } = shape;
  if (leaf?.kind === 'boxed' || leaf?.kind === 'bool') return value;
  if (leaf) return leaf.count && Array.isArray(value) ? value.map((item) => recode(leaf, item)) : recode(leaf, value);
  if (typeof value !== 'object' || value === null) return value;
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  shape.children.forEach((child, k) => {
    const key = shape.keys[k];
    // JSON drops a record's boxed `undefined`, so a missing one is put back.
    if (Object.hasOwn(copy, key)) copy[key] = recodeRow(child, copy[key], recode);
    else if (child.leaf?.kind === 'boxed' && !shape.tuple) copy[key] = undefined;
  });
  return copy;
}

/** Whether JSON can hold the number as it is. */
function isPlain(value: unknown): boolean {
  return Number.isFinite(value) && !Object.is(value, -0);
}

function allPlain(values: ArrayLike<unknown>): boolean {
  for (let i = 0; i < values.length; i++) if (!isPlain(values[i])) return false;
  return true;
}

function encode(_leaf: Leaf, value: unknown): unknown {
  return isPlain(value) ? value : Object.is(value, -0) ? '-0' : String(value);
}

function decode(leaf: Leaf, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const type = typeOfLeaf(leaf);
  if (isBigInt(type)) return /^-?\d{1,20}$/.test(value) ? BigInt(value) : value;
  return isFloat(type) && /^(NaN|-?Infinity|-0)$/.test(value) ? Number(value) : value;
}

export function jsonOf(frame: Frame): VecJSON {
  const { layout, source, start } = frame;
  const header = headerOf(frame);
  const { read } = valuesOf(layout);
  const rows: unknown[] = [];
  // Most vectors hold no value that needs recoding, and their rows need no second copy.
  const plain = layout.leaves.every(
    ({ leaf, first }) => leaf.kind === 'boxed' || allPlain(leafValues(frame, first, header.length)),
  );
  for (let i = 0; i < header.length; i++) {
    const row = read(source, start + i);
    rows.push(plain ? row : recodeRow(layout.shape, row, encode));
  }
  const kept = keptIdsOf(frame);
  return { ...header, rows, ...(kept && { ...kept, ids: Array.from(kept.ids) }) };
}

export function fillFromJSON(store: Store, parsed: unknown): void {
  const what = 'fromJSON';
  const { layout } = store;
  const length = checkHeader(what, layout, parsed);
  const { rows } = parsed as VecJSON;
  checkSize(what, 'rows', Array.isArray(rows) ? rows.length : undefined, length);
  const kept = storedIds(what, store, parsed as VecJSON);
  store.reserve(what, length);
  const { push } = valuesOf(layout);
  for (let i = 0; i < length; i++) {
    try {
      push(store, recodeRow(layout.shape, rows[i], decode));
    } catch (error) {
      (error as Error).message = `${what}: row ${i}: ${(error as Error).message}`;
      throw error;
    }
  }
  if (kept) restoreStoredIds(what, store, kept);
}
