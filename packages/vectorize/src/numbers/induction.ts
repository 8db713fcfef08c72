// Induction variables: integers that each iteration of a loop changes by a bounded step. Where one of them bounds the
// number of iterations, the others are bounded too, and so can stay in i32 lanes.

import { integerType, isInteger, type Num, Precision } from './number.ts';
import { integers, liesIn, type Range, sum } from './range.ts';

/** The `induction` of `a + step`. */
export function advanced({ induction, precision }: Num, step: Range): Num['induction'] {
  if (!induction || precision !== Precision.Exact || integerType(step) === undefined) return undefined;
  return { ...induction, step: sum(induction.step, step) };
}

/** What is known of one variable of a loop, over all the passes that look for a fixpoint. */
export class InductionVariable {
  /** Its range before the loop. */
  readonly #first: Range;
  /** The range that `rangeOver` has given. */
  #bound: Range | undefined;

  constructor(first: Range) {
    this.#first = first;
  }

  /** The `induction` of its value at the start of an iteration. */
  get start(): Num['induction'] {
    return { variable: this, step: integers(0, 0) };
  }

  #stepTo({ induction, precision }: Num): Range | undefined {
    const isOwn = induction?.variable === this && precision === Precision.Exact;
    return isOwn && isInteger(this.#first) ? induction.step : undefined;
  }

  /** The most iterations that can finish, if each starts with the variable in `range` and leaves `next` in it. */
  maxIterations(range: Range, next: Num): number {
    const step = this.#stepTo(next);
    if (!step || !isInteger(range) || !liesIn(next.range, range)) return Infinity;
    if (step.low > 0) return Math.max(0, Math.floor((next.range.high - this.#first.low) / step.low));
    return step.high < 0 ? Math.max(0, Math.floor((next.range.low - this.#first.high) / step.high)) : Infinity;
  }

  /** Its range over so many iterations that each leave `next` in it, if that fits 32 bits. */
  rangeOver(iterations: number, next: Num): Range | undefined {
    const step = this.#stepTo(next);
    if (!step || iterations === Infinity) return undefined;
    const total = integers(Math.min(0, step.low) * iterations, Math.max(0, step.high) * iterations);
    const range = sum(this.#first, total);
    if (!isInteger(range)) return undefined;
    // A bound that grows from one pass to the next may never settle.
    this.#bound ??= range;
    return liesIn(range, this.#bound) ? this.#bound : undefined;
  }
}
