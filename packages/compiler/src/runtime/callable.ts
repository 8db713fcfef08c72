// The function that users call, whichever front end made it.

import { CONDITION, newBits, selectionOf } from '../../../core/src/internal.ts';
import type { Binder } from './binding.ts';
import { type Call, type MakeBits, readCall, refuseOptions } from './call.ts';

/** What a front end does with the checked arguments of a call. */
export interface Callee {
  /** What errors call it. */
  readonly what: string;
  readonly binder: Binder;
  /** Set where it can only test rows, and so takes no options. */
  readonly isCondition?: boolean;
  /**
   * Returns the mask of the rows that passed, or else the call's result. `mustTest` is set where the caller, such as
   * `retain`, needs a mask. `stopsAtMatch` is set where it needs only the first row that passes.
   */
  run(call: Call, mustTest: boolean, makeBits: MakeBits, stopsAtMatch?: boolean): unknown;
}

/** Makes a function that runs on rows, and that `retain`, `where` and their kin accept as a test. */
export function callable({ what, binder, isCondition, run }: Callee, properties: PropertyDescriptorMap): unknown {
  function step(rows: unknown, uniforms: unknown, options?: unknown): unknown {
    if (isCondition && options !== undefined) refuseOptions(what);
    const call = readCall(what, binder, rows, uniforms, options);
    const result = run(call, false, newBits);
    return result instanceof Uint8Array ? selectionOf(call.frame, result) : result;
  }
  const test = (rows: unknown, uniforms: unknown, makeBits: MakeBits, stopsAtMatch: boolean): unknown =>
    run(readCall(what, binder, rows, uniforms), true, makeBits, stopsAtMatch);
  return Object.defineProperties(Object.assign(step, { [CONDITION]: test }), properties);
}
