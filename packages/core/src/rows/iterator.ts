import type { Frame } from '../store/frame.ts';
import { finishIterators, hasRow } from './leaves.ts';

/** Steps through source rows `from` up or down to `to`. It ends early if the rows are gone. */
export class RowIterator {
  readonly #frame: Frame;
  readonly #step: number;
  readonly #make: (index: number) => unknown;
  #index: number;
  #end: number;

  static {
    finishIterators(RowIterator.prototype);
  }

  constructor(frame: Frame, from: number, to: number, step: number, make: (index: number) => unknown) {
    this.#frame = frame;
    this.#index = from;
    this.#end = to;
    this.#step = step;
    this.#make = make;
  }

  next(): IteratorResult<unknown> {
    const { layout, source } = this.#frame;
    const index = this.#index;
    if (index !== this.#end && !hasRow(layout, source, index)) {
      this.#end = index;
      this.#frame.size();
    }
    if (index === this.#end) return { value: undefined, done: true };
    this.#index = index + this.#step;
    return { value: this.#make(index), done: false };
  }
}
