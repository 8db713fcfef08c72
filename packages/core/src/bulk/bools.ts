// A bool column holds only 0 and 1, whatever a bulk function has been given to put there.
import { Span } from '../memory/span.ts';
import { Op, Type } from '../schema/elements.ts';
import { elementwise } from './elementwise.ts';

/** 1 where `source` is not 0, and 0 elsewhere. `out` holds bytes. */
export function writeTruths(out: Span, source: Span): Span {
  elementwise('bool', Op.Ne, source.type, out, 2, source, 0);
  return out;
}

/** The same in a buffer of its own. */
export function truthsOf(source: Span): Span {
  return writeTruths(new Span(undefined, new ArrayBuffer(source.length), 0, source.length, Type.U8), source);
}

/** For a column whose every row has just been written as a u8. Any but a bool column is left as it is. */
export function settleBools(out: Span): void {
  if (out.isBool) writeTruths(out, out);
}
