// Copying rows between frames, a column at a time.
import { swapSpans } from '../bulk/rows.ts';
import { copyBytes, copySpan } from '../bulk/stream.ts';
import { valuesOf } from '../rows/index.ts';
import {
  checkWritable,
  columnShift,
  type Frame,
  hostOfFrame,
  leafBox,
  leafSpan,
  markModified,
  shownParts,
  subframe,
} from '../store/frame.ts';
import { Plan, planOf } from '../store/layout.ts';
import { Store } from '../store/store.ts';
import { keptIdsOf, restoreIds } from './ids.ts';

export function checkSameSchema(what: string, frame: Frame, other: Frame): void {
  if (frame.layout.signature !== other.layout.signature) {
    throw new TypeError(`${what}: expected the schema ${frame.layout.signature}, got ${other.layout.signature}`);
  }
}

/** The frames have the same signature and do not overlap. Marks are left alone. */
export function copyRows(to: Frame, at: number, from: Frame, count: number): void {
  to.layout.sorted.forEach((leaf, k) => {
    const other = from.layout.sorted[k];
    if (to.layout.places[leaf].boxed) {
      const [target, targetStart] = leafBox(to, leaf);
      const [source, sourceStart] = leafBox(from, other);
      for (let i = 0; i < count; i++) target[targetStart + at + i] = source[sourceStart + i];
    } else {
      copySpan(leafSpan(to, leaf, at + count).slice(at, at + count), leafSpan(from, other, count));
    }
  });
}

/** Repeats the first `period` rows until `count` rows are filled. */
function repeatRows(frame: Frame, period: number, count: number): void {
  frame.layout.places.forEach((place, leaf) => {
    if (place.boxed) {
      const [box, start] = leafBox(frame, leaf);
      for (let i = period; i < count; i++) box[start + i] = box[start + i - period];
      return;
    }
    const { arena, address, end } = leafSpan(frame, leaf, count);
    const bytes = arena?.u8 as Uint8Array;
    for (let done = period * place.size; address + done < end; done *= 2) {
      copyBytes(bytes, address + done, bytes, address, Math.min(done, end - address - done));
    }
  });
}

/** An empty store for the frame's rows, in the frame's heap. */
function storeLike(frame: Frame, capacity: number, plan: Plan = planOf(frame.layout.schema, false)): Store {
  return new Store(plan, hostOfFrame(frame).owner, Math.min(capacity, plan.maxRows));
}

/** Lends `use` a store in which rows can wait until it is certain that all of them are good. */
export function withStaging<T>(frame: Frame, capacity: number, use: (staging: Store) => T): T {
  const staging = storeLike(frame, capacity);
  try {
    return use(staging);
  } finally {
    staging.dispose();
  }
}

export function appendRows(what: string, store: Store, from: Frame): void {
  const count = from.size();
  copyRows(store, store.addRows(what, count), from, count);
}

/** A vector's or slice's copy keeps its tracking and its marks; that of a view or zip is untracked. A single copy keeps ids. */
export function cloneRows(what: string, frame: Frame, times: number = 1): Store {
  const count = frame.size();
  const kept = keptIdsOf(frame);
  const plan = frame.layout instanceof Plan ? frame.layout : planOf(frame.layout.schema, false, kept !== undefined);
  if (count * times > plan.maxRows) {
    throw new RangeError(
      `${what}: ${times} times length ${count} would pass this schema's limit of ${plan.maxRows} rows`,
    );
  }
  const copy = storeLike(frame, count * times, plan);
  copy.addRows(what, count * times);
  if (kept && times === 1) restoreIds(copy, kept);
  if (copy.length === 0) return copy;
  copyRows(copy, 0, frame, count);
  repeatRows(copy, count, count * times);
  for (const marks of times === 1 ? [plan.inserted, plan.modified] : []) {
    if (marks) copySpan(copy.span(marks, 0, count), (frame.source as Store).span(marks, frame.start, count));
  }
  return copy;
}

/** Checks `row` once, and has `place` say which rows, from `start` to `end`, are to hold it. */
export function fillRows(frame: Frame, row: unknown, place: () => [start: number, end: number]): void {
  withStaging(frame, 1, (staging) => {
    valuesOf(staging.layout).push(staging, row);
    const [start, end] = place();
    if (end <= start) return;
    copyRows(frame, start, staging, 1);
    repeatRows(subframe(frame, start, end), 1, end - start);
  });
}

function swapValues(a: unknown[], i: number, b: unknown[], j: number, count: number): void {
  for (const end = i + count; i < end; i++, j++) [a[i], b[j]] = [b[j], a[i]];
}

export function swapContents(a: Frame, b: Frame): void {
  const what = 'swapWith';
  const count = a.size();
  if (b.size() !== count) throw new RangeError(`${what}: expected length ${count}, got length ${b.size()}`);
  checkSameSchema(what, a, b);
  checkWritable(what, a);
  checkWritable(what, b);
  const columns = [a, b].flatMap((frame) => frame.layout.sorted.map((leaf) => ({ frame, leaf })));
  columns.forEach(({ frame, leaf }, k) => {
    for (let j = 0; j < k; j++) {
      const shift = columnShift(frame, leaf, columns[j].frame, columns[j].leaf);
      if (shift !== undefined && Math.abs(shift) < count) throw new RangeError(`${what}: the ranges overlap`);
    }
  });
  const parts = [...shownParts(a), ...shownParts(b)];
  for (const { store } of parts) store.checkUnlocked(what);
  for (const { store, start } of parts) store.willMove(what, start, start + count);
  if (a.layout instanceof Plan && a.layout === b.layout && a.source === b.source) {
    // Within one vector whole rows move, and their marks and ids with them.
    const store = a.source as Store;
    for (const place of a.layout.stored)
      swapSpans(store.span(place, a.start, count), store.span(place, b.start, count));
    for (const box of store.boxes) swapValues(box, a.start, box, b.start, count);
    return;
  }
  a.layout.sorted.forEach((leaf, k) => {
    const other = b.layout.sorted[k];
    if (a.layout.places[leaf].boxed) swapValues(...leafBox(a, leaf), ...leafBox(b, other), count);
    else swapSpans(leafSpan(a, leaf, count), leafSpan(b, other, count));
  });
  markModified(a, 0, count);
  markModified(b, 0, count);
}
