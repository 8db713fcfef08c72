// Runs the body itself on each row, as plain data that is then written back.

import { type Binder, markWritten, refuseTest } from '../../../compiler/src/index.ts';
import { hasBit, leavesOf, newBits, setBit, show, whileLocked } from '../../../core/src/internal.ts';
import { checkWritable, type Definition, FOLDS, showTotal, WHAT } from '../definition.ts';
import type { Invocation, Outcome } from '../run/invocation.ts';
import { Cells, type Change } from './cells.ts';
import { fallbackUniforms } from './uniforms.ts';

/** Gathers what the body returns. */
class Results {
  readonly #totals: Definition['totals'];
  readonly #invocation: Invocation;
  readonly #folded: number[];
  readonly #bits: Uint8Array | undefined;
  #returnedAny = false;
  #returnedBoolean = false;

  constructor({ totals }: Definition, invocation: Invocation) {
    this.#totals = totals;
    this.#invocation = invocation;
    this.#folded = totals?.map(([, kind]) => FOLDS[kind].start) ?? [];
    // Not the invocation's `makeBits`, whose mask may be reused by a test that the body itself runs.
    this.#bits = totals || invocation.call.where ? undefined : newBits(invocation.call.rows);
  }

  add(row: number, result: unknown): void {
    if (result === undefined || result === null) return;
    this.#returnedAny = true;
    this.#returnedBoolean ||= typeof result === 'boolean';
    if (result && this.#bits) setBit(this.#bits, row);
    this.#totals?.forEach(([name, kind], k) => {
      const value = name === undefined ? result : (result as Record<string, unknown>)[name];
      if (typeof value !== 'number' && typeof value !== 'boolean') {
        throw new TypeError(`${WHAT}: row ${row} returns ${show(value)} for ${showTotal(name)}, which needs a number`);
      }
      this.#folded[k] = FOLDS[kind].fold(this.#folded[k], Number(value));
    });
  }

  get outcome(): Outcome {
    const { call, mustTest } = this.#invocation;
    // Or `retain` would take a body that tests nothing for one that no row passes.
    if (mustTest && call.rows > 0 && !this.#returnedAny) refuseTest(WHAT);
    return {
      totals: this.#folded,
      bits: mustTest || this.#returnedBoolean || call.rows === 0 ? this.#bits : undefined,
    };
  }
}

export function runFallback(definition: Definition, binder: Binder, invocation: Invocation): Outcome {
  const { call } = invocation;
  const { frame, rows, where } = call;
  const { body, fields } = definition;
  const leaves = leavesOf(fields);
  const cells = new Cells(fields, frame, call.places, rows);
  const position = { row: 0 };
  const uniforms = fallbackUniforms(definition.uniforms, invocation, cells, position);
  const results = new Results(definition, invocation);
  /** Which fields it writes is known only as it goes. */
  const written: number[] = [];

  function allowWrite(field: number): void {
    checkWritable(leaves[field]);
    // The written fields come first.
    const all = new Set([...written, field, ...leaves.keys()]);
    binder.checkWrites({ fields: [...all], writtenCount: written.length + 1 }, frame, rows);
    written.push(field);
  }

  function runRows(): void {
    for (let row = 0; row < rows; row++) {
      if (where && !hasBit(where, row)) continue;
      position.row = row;
      const [data, changes] = [cells.read(row), [] as Change[]];
      results.add(row, body(data, uniforms, row));
      cells.compare(row, data, changes);
      for (const { field } of changes) if (!written.includes(field)) allowWrite(field);
      cells.apply(changes);
    }
  }

  const parts = [frame, ...invocation.tables.map((other) => other?.frame)].flatMap((each) => each?.parts ?? []);
  try {
    whileLocked({ parts }, runRows);
  } finally {
    markWritten({ fields: written, writtenCount: written.length }, call);
  }
  return results.outcome;
}
