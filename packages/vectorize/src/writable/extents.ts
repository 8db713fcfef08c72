// Where the columns of a call lie, to tell which of them overlap.

import { spanOfPlace } from '../../../compiler/src/index.ts';
import type { Frame, Place } from '../../../core/src/internal.ts';

/** A range of bytes in a buffer or, for a boxed column, a range of items in an array. A `Span` is one. */
export interface Extent {
  readonly buffer: object;
  readonly address: number;
  readonly end: number;
}

export function extentOfPlace(frame: Frame, place: Place, rows: number): Extent {
  if (!place.boxed) return spanOfPlace(frame, place, rows);
  const { store, start } = frame.parts[place.part];
  return { buffer: store.boxes[place.offset], address: start, end: start + rows };
}

export function extentsOverlap(a: Extent, b: Extent): boolean {
  return a.buffer === b.buffer && Math.max(a.address, b.address) < Math.min(a.end, b.end);
}
