// Copies of columns, for undoing writes that a call turns out not to be allowed to keep.
import { type Frame, type Place, SIZES, type Span } from '../../../core/src/internal.ts';

type Values = { [index: number]: unknown };

interface Saved {
  readonly column: Values;
  /** Where the first saved row is in `column`. */
  readonly start: number;
  readonly copy: ArrayLike<unknown>;
  /** Elements a row. */
  readonly width: number;
}

export class Backup {
  readonly #saved: Saved[] = [];

  saveSpan(span: Span): void {
    this.#saved.push({
      column: span.elements(),
      start: 0,
      copy: span.copy().elements(),
      width: span.size / SIZES[span.type],
    });
  }

  /** Saves the first `rows` rows of a column, and their marks if the vector is tracked. */
  savePlace(frame: Frame, place: Place, rows: number): void {
    const { store, start } = frame.parts[place.part];
    if (store.layout.modified) this.saveSpan(store.span(store.layout.modified, start, rows));
    if (!place.boxed) this.saveSpan(store.span(place, start, rows));
    else {
      const column = store.boxes[place.offset];
      this.#saved.push({ column, start, copy: column.slice(start, start + rows), width: 1 });
    }
  }

  /** Puts back the rows from `firstRow` on. Marks can have been saved twice, so the oldest copy goes last. */
  restore(firstRow: number = 0): void {
    for (const { column, start, copy, width } of [...this.#saved].reverse()) {
      for (let k = firstRow * width; k < copy.length; k++) column[start + k] = copy[k];
    }
  }
}
