// A loop that has called several callbacks inlines none of them. So long loops get a copy for each callback's text.
import { evaluate } from './evaluate.ts';
import { neverInlined } from './inlining.ts';
import { hasRow } from './leaves.ts';
import type { SourceText } from './source-text.ts';
import type { Callback, Maker } from './types.ts';

/** From this many rows on, a loop is worth code of its own. */
export const LONG = 4096;

/** The copies count in 32 bits. */
export const TOO_LONG = 2 ** 31;

/** Engines compile a loop better between calls than while it runs, so a copy is called for this many rows at a time. */
const PIECE = 1024;

/** Programs that make callbacks' texts without end must not make copies without end. */
const MAX_COPIES = 64;

/** Runs the rows from `k` up to `end`, counted from source row `start`. */
type Loop = (c: unknown, start: number, k: number, end: number, callback: Callback, bits?: Uint8Array) => void;

/**
 * `body(row)` gives the statements of a `Loop` that calls `make`, given an expression for the source row of `k`. The
 * function that is returned says whether it ran the loop: it does not if no copy can be had.
 */
export function longLoop(
  text: SourceText,
  body: (row: string) => string,
  make: Maker,
  before: (c: never) => void,
): (c: unknown, start: number, end: number, callback: Callback, bits?: Uint8Array) => boolean {
  const copies = new Map<string, Loop>();
  let room = MAX_COPIES;
  const copy = (key: string, row: string): Loop | undefined => {
    if (room === 0) return undefined;
    room--;
    // These say that the counters are integers, and let the gate be read once instead of for each row.
    const hints = `k|=0;end|=0;${text.byCursor ? 'c.gate.last;' : ''}`;
    try {
      copies.set(key, evaluate(text, `return(c,start,k,end,callback,bits)=>{${hints}${body(row)}}`, { make, hasRow }));
    } catch {
      // The host has come to forbid `new Function`.
      room = 0;
    }
    return copies.get(key);
  };
  return neverInlined((c, start, end, callback, bits) => {
    before(c as never);
    const row = start === 0 ? 'k' : 'start+k';
    // The callback's text is only a key: none of it becomes code.
    const key = `${row} ${Function.prototype.toString.call(callback)}`;
    const loop = copies.get(key) ?? copy(key, row);
    if (!loop) return false;
    for (let k = 0; k < end; k += PIECE) loop(c, start, k, Math.min(end, k + PIECE), callback, bits);
    return true;
  });
}
