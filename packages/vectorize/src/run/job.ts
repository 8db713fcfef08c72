// One call, as both ways of running a body see it.
import type { Call } from '../../../core/src/internal.ts';
import type { OtherRows } from '../values/inputs.ts';

export interface Job {
  readonly call: Call;
  readonly others: readonly (OtherRows | undefined)[];
  /** Set where the caller, such as `retain`, needs the rows tested. */
  readonly mustTest: boolean;
  readonly makeBits: (rows: number) => Uint8Array;
}

export interface Outcome {
  readonly totals: readonly number[];
  /** The rows that passed, if they were tested. */
  readonly bits: Uint8Array | undefined;
}
