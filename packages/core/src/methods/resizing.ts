// Adding rows to a store, and setting its length and capacity.
import { valuesOf } from '../rows/index.ts';
import { type Frame, whileLocked } from '../store/frame.ts';
import { Store } from '../store/store.ts';
import { appendRows, checkSameSchema, fillRows, withStaging } from './copying.ts';
import { pushAll } from './create.ts';
import { removeRows, rotateLastTo } from './moving.ts';

export function insertRow(store: Store, index: number, row: unknown): void {
  store.checkUnlocked('insert');
  valuesOf(store.layout).push(store, row);
  // Reading the row may have removed others.
  const place = Math.min(index, store.length - 1);
  store.willMove('insert', place);
  rotateLastTo(store, place);
}

/** `source` is the frame of `rows`, if they have one. */
export function extendRows(store: Store, rows: Iterable<unknown>, source: Frame | undefined): void {
  store.size();
  if (source?.layout.signature === store.layout.signature) {
    appendRows('extend', store, source);
    return;
  }
  withStaging(store, 0, (staging) => {
    whileLocked(store, () => pushAll('extend', staging, rows, store));
    appendRows('extend', store, staging);
  });
}

/** Copies the rows of a vector that the caller then empties. */
export function takeRows(store: Store, source: Frame): void {
  if (!(source instanceof Store)) throw new TypeError('append empties its argument, so it needs a vector; see extend');
  if (source === store) throw new TypeError('append cannot move a vector into itself; extend(itself) doubles it');
  checkSameSchema('append', store, source);
  source.checkUnlocked('append');
  appendRows('append', store, source);
}

/** Returns the first added row, which is the length if there is none. */
function setLength(store: Store, length: number): number {
  if (length > store.length) return store.addRows('resize', length - store.length);
  removeRows('resize', store, length, store.length);
  return length;
}

function resizeWith(store: Store, length: number, row: unknown): void {
  fillRows(store, row, () => [setLength(store, length), length]);
}

export function resizeRows(store: Store, length: number, row: unknown): void {
  if (row === undefined) store.zeroFrom(setLength(store, length));
  else resizeWith(store, length, row);
}

export function shrinkBlock(store: Store, capacity: number): void {
  const wanted = Math.max(capacity, store.length);
  if (wanted >= store.capacity || store.capacity === store.extras?.maxCapacity) return;
  store.checkUnlocked('shrinkTo');
  store.reallocate(wanted);
}
