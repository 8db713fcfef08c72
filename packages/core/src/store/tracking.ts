// Reading the marks of tracked vectors. A mark is the clock's time when its row was inserted or last written.

import { bitsOfColumn, combineBits } from '../bulk/bit-mask.ts';
import { Op } from '../schema/elements.ts';
import { show } from '../schema/messages.ts';
import { isIndex } from './bounds.ts';
import { type Frame, hostOfFrame, shownParts } from './frame.ts';
import type { Place } from './layout.ts';
import { clock, type Part } from './store.ts';

export function trackedParts(what: string, frame: Frame): Part[] {
  frame.size();
  const parts = shownParts(frame).filter(({ store }) => store.layout.modified);
  if (parts.length === 0) throw new TypeError(`${what} needs a vector made with { track: true }`);
  return parts;
}

/** The rows marked after `since` in any tracked part. */
export function bitsOfMarks(marks: 'inserted' | 'modified', frame: Frame, since: unknown): Uint8Array {
  const parts = trackedParts(marks, frame);
  if (!isIndex(since, clock.now)) {
    throw new RangeError(`${marks}: ${show(since)} is neither 0 nor a value that checkpoint() has given`);
  }
  const count = frame.size();
  const host = hostOfFrame(frame);
  const masks = parts.map(({ store, start }) =>
    bitsOfColumn(host, store.span(store.layout[marks] as Place, start, count), since),
  );
  return masks.reduce((a, b) => combineBits(host, Op.Or, a, b, count));
}
