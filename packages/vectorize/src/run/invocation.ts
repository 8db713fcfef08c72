// What compiled code and the fallback are given for one call, and what they return.
import type { Call } from '../../../compiler/src/index.ts';
import type { TableArgument } from '../values/inputs.ts';

export interface Invocation {
  readonly call: Call;
  readonly tables: readonly (TableArgument | undefined)[];
  /** Set when the caller, such as `retain`, needs to know which rows pass. */
  readonly mustTest: boolean;
  /** Set for `findIndex`: the rows after the first one that passes must have no effect. */
  readonly stopsAtMatch: boolean;
  readonly makeBits: (rows: number) => Uint8Array;
}

export interface Outcome {
  readonly totals: readonly number[];
  /** A bit for each row that passed, if the body is a test. */
  readonly bits: Uint8Array | undefined;
}
