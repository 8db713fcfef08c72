// What compiling gives, and all that the runtime knows of a program. It is plain data, so it can be cloned or stored.

import type { Type } from '../../../core/src/internal.ts';
import type { ArgumentLayout } from './abi.ts';

/** Which rows the code does. */
export const enum LoopMode {
  /** All of them. A program with a condition sets their bits. */
  All = 'all',
  /** Those whose bit is set. */
  Selected = 'selected',
  /** One row that had a fault, of which it only finds the details. */
  Details = 'details',
}

/** One of the ways in which a program is compiled. */
export interface Variant {
  readonly mode: LoopMode;
  /** The set of speculations that it does without. */
  readonly without: number;
}

export type TotalFold = 'sum' | 'min' | 'max';

/** Roughly the instructions that four rows take. */
export interface Cost {
  readonly fixed: number;
  /** `length` is the number of the uniform that counts a loop's iterations, or -1. */
  readonly loops: readonly { readonly length: number; readonly body: Cost }[];
}

/** The columns that a program touches. They are the same for all its variants. */
export interface Accesses {
  /** The fields that it writes, and then those that it only reads, by their numbers among the leaves. */
  readonly fields: readonly number[];
  readonly writtenCount: number;
  /** The numbers of the tables' columns that it reads or writes, and of those that it writes. */
  readonly lookups: readonly number[];
  readonly writtenLookups: readonly number[];
}

export interface Executable extends Accesses {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The memory that each thread needs for its own use. */
  readonly workBytes: number;
  readonly cost: Cost;
  /** Whether it may refuse a call, by naming speculations in `Header.Failed`. */
  readonly hasPreconditions: boolean;
  readonly layout: ArgumentLayout;
  /** The fields whose old values are never needed, as long as all rows are done. */
  readonly overwritten: readonly number[];
  readonly totals: readonly { readonly type: Type; readonly start: number; readonly fold: TotalFold }[];
  /** How many numbers describe a fault, or -1 if there can be none. */
  readonly detailCount: number;
  /** Whether it sets a bit for each row. */
  readonly isTest: boolean;
  /** Whether its rows must be done in order, on one thread. */
  readonly isOrdered: boolean;
  readonly searchesGrid: boolean;
}

/** For want of better knowledge. */
const USUAL_ITERATIONS = 48;

/** `uniforms` tell how long the tables are. */
export function totalCost({ fixed, loops }: Cost, uniforms: readonly number[] = []): number {
  return loops.reduce(
    (sum, { length, body }) => sum + (uniforms[length] ?? USUAL_ITERATIONS) * totalCost(body, uniforms),
    fixed,
  );
}
