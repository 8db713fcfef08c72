// What a call of compiled code does about its `writable` uniforms, before and while it runs.

import type { Program } from '../../../compiler/src/index.ts';
import type { Span } from '../../../core/src/internal.ts';
import type { Invocation } from '../run/invocation.ts';
import type { Inputs, TableArgument, WritableLeaf } from '../values/inputs.ts';
import type { TableWriter } from './writer.ts';

/** Pushed elements are handed on in batches of about this many, so that they wait in their columns' own types. */
const BATCH = 512;

interface Batch {
  readonly writer: TableWriter;
  /** The elements in a row. */
  readonly width: number;
  readonly elements: Float64Array;
  count: number;
}

export function writableAmong({ writableLeaves }: Inputs, columns: readonly number[]): WritableLeaf[] {
  return columns.flatMap((column) => writableLeaves.get(column) ?? []);
}

export class CompiledWrites {
  /** The leaves that the program writes, each with its table. */
  readonly written: readonly (readonly [TableArgument, number])[];
  readonly #batches: Batch[] = [];

  /** The columns that it reads through a `writable`, and that also reach it another way. */
  readonly aliasedReads: readonly Span[];

  /** Throws unless the program may make all its writes and pushes. */
  constructor({ lookups, writtenLookups }: Program, inputs: Inputs, tables: Invocation['tables']) {
    const { pushes } = inputs;
    const leavesAmong = (columns: readonly number[]): [TableArgument, number][] =>
      writableAmong(inputs, columns).map(({ uniform, leaf }) => [tables[uniform] as TableArgument, leaf]);
    this.written = leavesAmong(writtenLookups);
    this.aliasedReads = leavesAmong(lookups).flatMap(([table, leaf]) =>
      table.writer?.aliasOf(leaf) ? table.span(leaf) : [],
    );
    for (const [table, leaf] of this.written) table.writer?.checkWrite(leaf);
    for (const [uniform, width] of pushes) {
      const writer = tables[uniform]?.writer as TableWriter;
      writer.checkPush();
      // Two uniforms may be one vector, and then their rows have to stay in order.
      const rows = pushes.size > 1 ? 1 : Math.ceil(BATCH / width);
      this.#batches[uniform] = { writer, width, elements: new Float64Array(rows * width), count: 0 };
    }
  }

  readonly push = (uniform: number, element: number): void => {
    const batch = this.#batches[uniform];
    batch.elements[batch.count++] = element;
    if (batch.count === batch.elements.length) handOn(batch);
  };

  /** Call once the code has run without a fault. */
  finish(): void {
    this.#batches.forEach(handOn);
  }
}

function handOn(batch: Batch): void {
  if (batch.count > 0) batch.writer.pushRecords(batch.elements, batch.count / batch.width);
  batch.count = 0;
}
