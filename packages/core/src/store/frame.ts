// A frame is the rows behind a vector, slice, view or zip. Every row and column method works on frames.
import type { Arena } from '../memory/arena.ts';
import type { Span } from '../memory/span.ts';
import { showField } from '../schema/messages.ts';
import type { Layout } from './layout.ts';
import { locked, type Part, type Store, WHOLE } from './store.ts';

export interface Frame {
  readonly layout: Layout;
  readonly parts: readonly Part[];
  /** What row access is given: row `i` of the frame is row `start + i` of `source`. */
  readonly source: Source;
  readonly start: number;
  /** The length now. It throws if the frame can no longer be used. */
  size(): number;
}

/** The store itself, where there is one; a zip has to say where each of its parts starts. */
export type Source = Store | Window;

/** The frame of anything but a whole vector. */
export class Window implements Frame {
  declare readonly layout: Layout;
  declare readonly parts: readonly Part[];
  declare readonly source: Source;
  declare readonly start: number;
  /** For a zip: made in `rows/` with its first handle. */
  cursor: object | undefined;

  constructor(layout: Layout, parts: readonly Part[]) {
    this.layout = layout;
    this.parts = parts;
    this.source = parts.length === 1 ? parts[0].store : this;
    this.start = parts.length === 1 ? parts[0].start : 0;
  }

  size(): number {
    let size = -1;
    for (const { store, start, count } of this.parts) {
      const length = store.size();
      if (start + count > length) {
        throw new RangeError(`The slice ends at ${start + count}, but its vector now has length ${length}`);
      }
      const own = count === WHOLE ? length : count;
      if (size >= 0 && own !== size) throw new RangeError(`zip needs sources of equal length, got ${size} and ${own}`);
      size = own;
    }
    return size;
  }
}

export function subframe(frame: Frame, start: number, end: number): Window {
  const parts = frame.parts.map((part) => ({ store: part.store, start: part.start + start, count: end - start }));
  return new Window(frame.layout, parts);
}

/** The arena that does a frame's bulk work. */
export function hostOfFrame(frame: Frame): Arena {
  return frame.parts[0].store.block.arena;
}

/** The first `count` rows of a leaf that is not boxed. */
export function leafSpan(frame: Frame, leaf: number, count: number): Span {
  const place = frame.layout.places[leaf];
  const { store, start } = frame.parts[place.part];
  return store.span(place, start, count);
}

/** A boxed leaf's array, and where in it the frame starts. */
export function leafBox(frame: Frame, leaf: number): [box: unknown[], start: number] {
  const place = frame.layout.places[leaf];
  const { store, start } = frame.parts[place.part];
  return [store.boxes[place.offset], start];
}

/** A leaf's values: a typed array over the block, or a copy of its boxed values. Not for users to keep. */
export function leafValues(frame: Frame, leaf: number, count: number): ArrayLike<unknown> {
  if (!frame.layout.places[leaf].boxed) return leafSpan(frame, leaf, count).elements();
  const [box, start] = leafBox(frame, leaf);
  return box.slice(start, start + count);
}

/** Whether two leaves are one column, and if so how many rows after the first the second starts. */
export function columnShift(a: Frame, leafA: number, b: Frame, leafB: number): number | undefined {
  const placeA = a.layout.places[leafA];
  const placeB = b.layout.places[leafB];
  if (placeA.offset !== placeB.offset || placeA.boxed !== placeB.boxed) return undefined;
  const [partA, partB] = [a.parts[placeA.part], b.parts[placeB.part]];
  return partA.store === partB.store ? partB.start - partA.start : undefined;
}

export function checkWritable(what: string, frame: Frame): void {
  const leaf = frame.layout.firstReadOnly;
  if (leaf) throw new TypeError(`${what}: ${showField(leaf.path)} is read-only`);
}

/** A view of a zip may hide all the fields of a part. */
export function shownParts({ parts, layout }: Frame): readonly Part[] {
  return parts.length === 1 ? parts : parts.filter((_, k) => layout.places.some((place) => place.part === k));
}

export function markModified(frame: Frame, start: number, count: number): void {
  for (const part of shownParts(frame)) part.store.markModified(part.start + start, count);
}

/** Runs users' callbacks, during which the frame's rows cannot be added to, removed or moved. */
export function whileLocked<T>(frame: Pick<Frame, 'parts'>, run: () => T): T {
  const depth = locked.length;
  for (const { store } of frame.parts) locked.push(store);
  try {
    return run();
  } finally {
    locked.length = depth;
  }
}
