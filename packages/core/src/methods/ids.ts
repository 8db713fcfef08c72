// Ids as a vector, a slice or a view sees them, and in copies and stored forms.
import { show } from '../schema/messages.ts';
import { checkIndex, isIndex } from '../store/bounds.ts';
import type { Frame } from '../store/frame.ts';
import { FIRST_ID, type Ids } from '../store/ids.ts';
import type { Store } from '../store/store.ts';

/** Stored data may not start nearer than this to where a number stops counting exactly. */
const MAX_STORED_ID = 2 ** 52;

/** The ids of some rows, and the one that their vector would give next. */
export interface KeptIds {
  readonly ids: ArrayLike<number>;
  readonly nextId: number;
}

/** A zip of several vectors has none. */
export function idsOf({ layout, source }: Frame): Ids | undefined {
  return layout.partCount === 1 ? (source as Store).extras?.ids : undefined;
}

function refuse(what: string, frame: Frame): never {
  if (frame.layout.partCount === 1) throw new TypeError(`${what} needs a vector made with { ids: true }`);
  throw new TypeError(`${what}: a zip has no ids of its own; ask one of its sources`);
}

export function idOf(frame: Frame, index: number): number {
  const count = frame.size();
  const ids = idsOf(frame) ?? refuse('idOf', frame);
  checkIndex('idOf', index, count);
  return ids.column[frame.start + index];
}

export function indexOf(frame: Frame, id: number): number {
  const count = frame.size();
  const ids = idsOf(frame) ?? refuse('indexOf', frame);
  if (typeof id !== 'number') throw new TypeError(`indexOf needs an id, as idOf gives, got ${show(id)}`);
  const index = ids.rowOf(id, (frame.source as Store).length) - frame.start;
  return index >= 0 && index < count ? index : -1;
}

/** The frame's ids, with no copy, if it has any. */
export function keptIdsOf(frame: Frame): { ids: Float64Array; nextId: number } | undefined {
  const ids = idsOf(frame);
  return ids && { ids: ids.column.subarray(frame.start, frame.start + frame.size()), nextId: ids.next };
}

/** Replaces the ids of all rows of a store that has just been filled. */
export function restoreIds(store: Store, { ids, nextId }: KeptIds): void {
  const own = idsOf(store) as Ids;
  own.column.set(ids);
  own.next = nextId;
}

/** `restoreIds` for stored data, whose ids are as many as the rows but otherwise unchecked. */
export function restoreStoredIds(what: string, store: Store, kept: KeptIds): void {
  const { ids, nextId } = kept;
  const damaged = (fault: string): RangeError => new RangeError(`${what}: the data is damaged: ${fault}`);
  if (!isIndex(nextId, MAX_STORED_ID + 1) || nextId < FIRST_ID) throw damaged(`its next id is ${show(nextId)}`);
  for (let row = 0; row < ids.length; row++) {
    if (!isIndex(ids[row], nextId) || ids[row] < FIRST_ID)
      throw damaged(`row ${row} has the id ${show(ids[row])}, and the next id is ${nextId}`);
  }
  restoreIds(store, kept);
  for (let row = 0; row < ids.length; row++) {
    const other = indexOf(store, ids[row]);
    if (other !== row) throw damaged(`rows ${other} and ${row} both have the id ${ids[row]}`);
  }
}
