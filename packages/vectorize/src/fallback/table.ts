// The rows of a `table` or `nearby` during one fallback call.

import type { Source } from '../../../core/src/internal.ts';
import {
  cloneRows,
  type Frame,
  type Layout,
  type LeafShape,
  type Place,
  type Shape,
  type Store,
  storeLeaf,
} from '../../../core/src/internal.ts';
import type { TableArgument } from '../values/inputs.ts';
import { storedElement } from '../writable/values.ts';
import type { TableWriter } from '../writable/writer.ts';
import { type Copies, copiesOf, type OpenTable } from './copies.ts';
import { declaredFrame } from './layouts.ts';
import { type LiveRows, liveRowsOf } from './live-rows.ts';
import type { Progress } from './progress.ts';

export class FallbackTable implements OpenTable {
  readonly progress: Progress;
  readonly name: string;
  readonly layout: Layout;
  readonly source: Source;
  readonly start: number;
  /** It is 0 once the call has ended, so that a row which the body kept cannot reach the vector. */
  length: number;
  readonly writer: TableWriter | undefined;
  readonly isOpen: boolean[];
  readonly copies: Copies;
  /** Set if the table is writable. */
  readonly live: LiveRows | undefined;
  readonly #frame: Frame;
  readonly #allowed = new Set<number>();
  readonly #copy: Store | undefined;
  /** The table that this one replaces in `live`, if a body calls itself. */
  readonly #outer: OpenTable | undefined;

  constructor(progress: Progress, name: string, shape: Shape, argument: TableArgument, needsCopy: boolean) {
    const declared = declaredFrame(shape, argument.frame as Frame, argument.places as Place[]);
    this.#copy = needsCopy ? cloneRows(progress.definition.label, declared) : undefined;
    this.#frame = this.#copy ?? declared;
    this.progress = progress;
    this.name = name;
    this.layout = this.#frame.layout;
    this.source = this.#frame.source;
    this.start = this.#frame.start;
    this.length = argument.length;
    this.writer = argument.writer;
    this.isOpen = this.layout.leaves.map(() => false);
    this.copies = copiesOf(this.layout);
    this.live = this.writer && liveRowsOf(this.layout);
    this.#outer = this.live?.table;
    if (this.live) this.live.table = this;
  }

  close(): void {
    this.length = 0;
    if (this.live) this.live.table = this.#outer;
    this.#copy?.dispose();
  }

  badIndex(index: unknown): RangeError {
    return this.progress.badIndex(this.name, index, this.length);
  }

  /** Throws unless the body may store `value`, which `storedLeaves` gave, in this leaf. */
  #checkStore(shape: LeafShape, value: unknown): void {
    const { progress, layout } = this;
    const { first } = shape;
    if (!this.#allowed.has(first)) {
      progress.check(() => this.writer?.checkWrite(first));
      progress.backup?.savePlace(this.#frame, layout.places[first], this.length);
      this.#allowed.add(first);
      this.isOpen[first] = !progress.definition.checkFinite;
    }
    progress.checkFinite(shape, value, this.name);
  }

  /** Stores a value in a part of a row, and marks the row. */
  assign(shape: Shape, index: number, value: unknown): void {
    const { layout, source, start } = this;
    const values = this.progress.storedLeaves(shape, value, this.name);
    for (let k = 0; k < values.length; k++) this.#checkStore(layout.leaves[shape.first + k], values[k]);
    for (let k = 0; k < values.length; k++) storeLeaf(layout, shape.first + k, source, start + index, values[k]);
  }

  /** Stores a value in one element of an `array` leaf, and marks the row. */
  assignElement(shape: LeafShape, index: number, element: number, value: unknown): void {
    const stored = storedElement(shape, value);
    this.#checkStore(shape, [stored]);
    storeLeaf(this.layout, shape.first, this.source, this.start + index, stored, element);
  }

  push(row: unknown): void {
    const { progress, layout, name } = this;
    const writer = this.writer as TableWriter;
    progress.check(() => writer.checkPush());
    const values = progress.storedLeaves(layout.shape, row, name);
    for (const shape of layout.leaves) progress.checkFinite(shape, values[shape.first], name);
    writer.push(values);
  }
}
