import { valuesOf } from './access/index.ts';
import { finishIterators, hasRow } from './access/leaves.ts';
import type { Frame } from './frame.ts';

/** Rows by value. Rows added after it started are not visited, so a loop that pushes comes to an end. */
export class Values {
  readonly #frame: Frame;
  readonly #step: number;
  readonly #withIndex: boolean;
  #index: number;
  #end: number;

  static {
    finishIterators(Values.prototype);
  }

  constructor(frame: Frame, reverse: boolean, withIndex: boolean) {
    const count = frame.size();
    this.#frame = frame;
    this.#step = reverse ? -1 : 1;
    this.#withIndex = withIndex;
    this.#index = reverse ? count - 1 : 0;
    this.#end = reverse ? -1 : count;
  }

  next(): IteratorResult<unknown> {
    const { layout, source, start } = this.#frame;
    const index = this.#index;
    if (index === this.#end || !hasRow(layout, source, start + index)) {
      this.#end = index;
      this.#frame.size();
      return { value: undefined, done: true };
    }
    this.#index = index + this.#step;
    const row = valuesOf(layout).read(source, start + index);
    return { value: this.#withIndex ? [index, row] : row, done: false };
  }
}
