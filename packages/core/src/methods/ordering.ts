// Works out the order that rows should be in, and searches rows that are in order. Nothing here moves a row.

import { briefBits } from '../bulk/bit-mask.ts';
import { briefOrder, compareKeys, identityOrder, orderByComparing, orderOf } from '../bulk/order.ts';
import { type Span, spanOf } from '../memory/span.ts';
import { handlesOf } from '../rows/index.ts';
import { loadLeaf } from '../rows/leaves.ts';
import { isBigInt, Type, typeOfArray } from '../schema/elements.ts';
import { show, showField, warnOnce } from '../schema/messages.ts';
import { type LeafShape, resolve } from '../schema/shape.ts';
import { isIndex } from '../store/bounds.ts';
import { type Frame, hostOfFrame, leafSpan, leafValues, whileLocked } from '../store/frame.ts';

/** What rows can be ordered by. Strings go by code unit, as `<` orders them. */
export type SortKey = number | bigint | string | boolean | Date;

export function keyLeaf(what: string, frame: Frame, field: unknown): LeafShape {
  const shape = resolve(what, frame.layout.shape, field);
  if (shape.leaf?.count !== 0) throw new TypeError(`${what}: ${showField(shape.path)} holds more than one value`);
  return shape as LeafShape;
}

function peeks<T>(frame: Frame, map: (row: never, index: number) => T): T[] {
  const { peek } = handlesOf(frame.layout);
  return Array.from({ length: frame.size() }, (_, i) => map(peek(frame.source, frame.start + i) as never, i));
}

export function orderByComparator(frame: Frame, compare: (a: never, b: never) => number): Uint32Array {
  if (compare.length === 1)
    warnOnce('sort needs a function that compares two rows, and this takes one; sortBy takes a key');
  const rows = peeks(frame, (row) => row);
  const byRows = (a: number, b: number): number => {
    const order = compare(rows[a], rows[b]);
    if (typeof order !== 'number' && compare.length !== 1)
      warnOnce(
        `sort needs a function that returns a number, and this gave the type ${typeof order}; sortBy takes a key`,
      );
    return order;
  };
  return whileLocked(frame, () => identityOrder(rows.length).sort(byRows));
}

function checkKey(what: string, key: unknown, like: unknown): void {
  const usable = key instanceof Date || ['number', 'bigint', 'string', 'boolean'].includes(typeof key);
  if (!usable)
    throw new TypeError(`${what}: a key must be a number, bigint, string, boolean or Date, got ${show(key)}`);
  if ((typeof key === 'string') !== (typeof like === 'string')) {
    throw new TypeError(`${what}: the key ${show(key)} cannot be compared with ${show(like)}`);
  }
}

function comparable(key: unknown): number {
  return (key instanceof Date ? key.getTime() : key) as number;
}

/** `bytes` as 0 and 1: a raw bool column can hold any. */
function truths(bytes: Uint8Array): Span {
  const keys = new Uint8Array(bytes.length);
  for (let i = 0; i < keys.length; i++) keys[i] = (bytes[i] + 255) >> 8;
  return spanOf('sortBy', keys);
}

/** The order lasts until the next one is asked for. */
export function orderByKey(frame: Frame, key: unknown, descending: boolean): Uint32Array {
  const count = frame.size();
  const byColumn = (keys: Span): Uint32Array => orderOf(hostOfFrame(frame).owner, keys, descending, briefOrder(count));
  let keys: unknown[];
  if (typeof key === 'function') {
    keys = whileLocked(frame, () => peeks(frame, key as () => unknown));
    if (key.length === 2 && count > 1 && keys.every(Number.isNaN))
      warnOnce('sortBy gives its function a row and an index, and every key was NaN; sort compares two rows');
  } else {
    const { first, leaf } = keyLeaf('sortBy', frame, key);
    if (leaf.kind === 'bool') return byColumn(truths(leafSpan(frame, first, count).bytes()));
    if (leaf.kind !== 'boxed') return byColumn(leafSpan(frame, first, count));
    keys = leafValues(frame, first, count) as unknown[];
  }
  let numeric = true;
  for (const each of keys) {
    if (typeof each !== 'number' || typeof keys[0] !== 'number') checkKey('sortBy', each, keys[0]);
    numeric &&= typeof each !== 'string' && typeof each !== 'bigint';
  }
  if (!numeric) return orderByComparing(keys.map(comparable), descending);
  return byColumn(spanOf('sortBy', new Float64Array(keys as number[])));
}

/** As many indices as rows can reach every row only if none is repeated or out of range. */
function isPermutation(order: Uint32Array): boolean {
  const { length } = order;
  const reached = briefBits(8 * length);
  let i = 0;
  // Four indices are read before any is used, so that a load does not wait behind each store.
  for (; i + 4 <= length; i += 4) {
    const a = order[i];
    const b = order[i + 1];
    const c = order[i + 2];
    const d = order[i + 3];
    reached[a] = reached[b] = reached[c] = reached[d] = 1;
  }
  for (; i < length; i++) reached[order[i]] = 1;
  return reached.subarray(0, length).indexOf(0) < 0;
}

/** A checked copy of a permutation. It lasts until the next order is asked for. */
export function orderFromIndices(indices: ArrayLike<number>, count: number): Uint32Array {
  if (typeof indices !== 'object' || typeof indices?.length !== 'number') {
    throw new TypeError(`permute needs an array of indices, got ${show(indices)}`);
  }
  if (indices.length !== count) throw new RangeError(`permute: got ${indices.length} indices for length ${count}`);
  // Reading anything but a typed array can run code that asks for another order.
  const type = typeOfArray(indices);
  const order = type < 0 ? new Uint32Array(count) : briefOrder(count);
  if (type === Type.U32 || type === Type.I32) {
    order.set(indices);
    if (isPermutation(order)) return order;
  }
  const seen = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const index: unknown = indices[i];
    // A number that is no index reads as `undefined`.
    if (typeof index !== 'number' || seen[index] !== 0) {
      const fault = isIndex(index, count)
        ? `appears twice among the ${count} indices`
        : `is out of range for length ${count}`;
      throw new RangeError(`permute: index ${show(index)} ${fault}`);
    }
    seen[index] = 1;
    order[i] = index;
  }
  return order;
}

export function binarySearch(frame: Frame, field: unknown, value: unknown): number {
  const what = 'binarySearch';
  const { layout, source, start } = frame;
  const count = frame.size();
  const { first, leaf, path } = keyLeaf(what, frame, field);
  const { type, boxed } = layout.places[first];
  const kind = leaf.kind === 'bool' ? 'boolean' : isBigInt(type) ? 'bigint' : 'number';
  const actual = typeof value;
  if (!boxed && actual !== kind) throw new TypeError(`${what}: ${showField(path)} holds a ${kind}, got ${show(value)}`);
  const wanted = type === Type.F32 ? Math.fround(value as number) : value;
  const order = (row: number): number => {
    const key = loadLeaf(layout, first, source, start + row);
    if (boxed) checkKey(what, wanted, key);
    return compareKeys(comparable(key), comparable(wanted), false);
  };
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = Math.floor((low + high) / 2);
    if (order(middle) < 0) low = middle + 1;
    else high = middle;
  }
  return low < count && order(low) === 0 ? low : -low - 1;
}
