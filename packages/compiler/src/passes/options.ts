import type { Program } from '../ir/program.ts';

/** What the passes are told about the variant that is being compiled. */
export interface PassOptions {
  /** The set of `Speculation`s that a call has proved wrong. */
  readonly without: number;
  /** Set where all four lanes hold one row. */
  readonly isSerial?: boolean;
}

/** A pass returns the very program that it was given if it has nothing to do. */
export type Pass = (program: Program, options: PassOptions) => Program;
