// One call, as both ways of running a body see it.
import type { Call } from '../../../compiler/src/index.ts';
import type { TableArgument } from '../values/inputs.ts';

export interface Invocation {
  readonly call: Call;
  readonly tables: readonly (TableArgument | undefined)[];
  /** Set where the caller, such as `retain`, needs the rows tested. */
  readonly mustTest: boolean;
  /** Set for `findIndex`: the rows after the first one that passes must have no effect. */
  readonly stopsAtMatch: boolean;
  readonly makeBits: (rows: number) => Uint8Array;
}

export interface Outcome {
  readonly totals: readonly number[];
  /** The rows that passed, if they were tested. */
  readonly bits: Uint8Array | undefined;
}
