// TableValue as plain data, for a body that runs as JavaScript.

import { spanOfPlace } from '../../../compiler/src/index.ts';
import {
  checkContainer,
  checkElement,
  type Frame,
  isBigInt,
  type LeafShape,
  type Place,
  type Shape,
  type Span,
  showField,
} from '../../../core/src/internal.ts';

type Values = { [index: number]: unknown };

/** An element that is to be stored. `field` is the number of its leaf. */
export interface Change {
  readonly field: number;
  readonly at: number;
  readonly value: unknown;
}

/** The columns of a shape's leaves, over the rows of a frame. */
export class Cells {
  readonly #shape: Shape;
  /** By leaf. A boxed one has no span, and its first row need not be first in its array. */
  readonly spans: readonly (Span | undefined)[];
  readonly #values: Values[];
  readonly #starts: number[];

  constructor(shape: Shape, frame: Frame, places: readonly Place[], rows: number) {
    this.#shape = shape;
    this.spans = places.map((place) => (place.boxed ? undefined : spanOfPlace(frame, place, rows)));
    this.#values = places.map(
      ({ part, offset }, k) => this.spans[k]?.elements() ?? frame.parts[part].store.boxes[offset],
    );
    this.#starts = places.map(({ part, boxed }) => (boxed ? frame.parts[part].start : 0));
  }

  /** Copies the columns that writes to `other` could change. */
  detachFrom(other: Cells): this {
    for (const [k, span] of this.spans.entries()) {
      if (span ? other.overlaps(span) : other.#values.includes(this.#values[k]))
        this.#values[k] = (this.#values[k] as unknown[]).slice();
    }
    return this;
  }

  overlaps(span: Span): boolean {
    return this.spans.some((own) => own?.overlaps(span));
  }

  read(row: number, shape: Shape = this.#shape): unknown {
    const { leaf, keys, children, first } = shape;
    if (!leaf) {
      const data = (shape.tuple ? [] : {}) as Record<string, unknown>;
      for (let k = 0; k < keys.length; k++) data[keys[k]] = this.read(row, children[k]);
      return data;
    }
    const values = this.#values[first];
    const { kind, count } = leaf;
    if (!count) return kind === 'bool' ? values[row] !== 0 : values[this.#starts[first] + row];
    const elements: unknown[] = [];
    for (let at = row * count; elements.length < count; at++)
      elements.push(kind === 'bool' ? values[at] !== 0 : values[at]);
    return elements;
  }

  /** Checks a row, and appends to `changes` each element that is not as it is stored. */
  compare(row: number, data: unknown, changes: Change[], shape: Shape = this.#shape): void {
    const { leaf, keys, children, path, tuple, first } = shape;
    if (leaf && !leaf.count) this.#compareElement(shape as LeafShape, this.#starts[first] + row, data, changes);
    else if (leaf) {
      checkContainer(path, data, leaf.count);
      for (let k = 0; k < leaf.count; k++)
        this.#compareElement(shape as LeafShape, row * leaf.count + k, (data as Values)[k], changes);
    } else {
      checkContainer(path, data, tuple ? keys.length : undefined);
      for (let k = 0; k < keys.length; k++) {
        const part = (data as Record<string, unknown>)[keys[k]];
        if (part === undefined && !(keys[k] in (data as object)))
          throw new TypeError(`${showField(children[k].path)} is missing`);
        this.compare(row, part, changes, children[k]);
      }
    }
  }

  #compareElement({ leaf, path, first }: LeafShape, at: number, value: unknown, changes: Change[]): void {
    const old = this.#values[first][at];
    if (leaf.kind === 'bool') {
      if (Boolean(value) !== (old !== 0)) changes.push({ field: first, at, value: value ? 1 : 0 });
    } else if (!Object.is(value, old)) {
      const type = this.spans[first]?.type;
      // A typed array converts these as compiled code does. Anything else is a mistake.
      const converts = type === undefined || (!isBigInt(type) && (value == null || typeof value === 'boolean'));
      if (!converts && typeof value !== typeof old) checkElement(leaf, value, path);
      changes.push({ field: first, at, value });
    }
  }

  apply(changes: readonly Change[]): void {
    for (const { field, at, value } of changes) this.#values[field][at] = value;
  }
}
