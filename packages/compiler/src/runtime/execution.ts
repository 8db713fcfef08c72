// One call of one executable: writing its arguments to an arena, and reading its reports.

import { type Arena, SIZES, type Span } from '../../../core/src/internal.ts';
import { Header, padded, Report } from './abi.ts';
import { type Given, NOWHERE, needsCopy, writeHeader, writeUniforms } from './arguments.ts';
import { type Call, spanOfPlace } from './call.ts';
import type { Executable, TotalFold } from './executable.ts';
import type { Linked } from './linked.ts';

const FOLDS: Readonly<Record<TotalFold, (a: number, b: number) => number>> = {
  sum: (a, b) => a + b,
  min: Math.min,
  max: Math.max,
};

export class Execution {
  readonly call: Call;
  readonly given: Given;
  readonly linked: Linked;
  readonly executable: Executable;
  readonly totals: number[];
  /** The numbers of the tables' columns that had to be copied, and whether the rows had to be. */
  readonly copied: number[] = [];
  copiedRows: boolean = false;
  readonly #details: () => Linked;
  /** The copies of writable columns, each with the address of the copy. */
  #borrowed: [Span, number][] | undefined;

  /** `details` gives the variant that finds the details of a fault. */
  constructor(call: Call, given: Given, linked: Linked, details: () => Linked) {
    this.call = call;
    this.given = given;
    this.linked = linked;
    this.executable = linked.executable;
    this.totals = this.executable.totals.map(({ start }) => start);
    this.#details = details;
  }

  /** The columns of the program's fields. */
  spans(): Span[] {
    const { frame, places, rows } = this.call;
    return this.executable.fields.map((field) => spanOfPlace(frame, places[field], rows));
  }

  /** The bytes that copies of tables take in `host`. */
  copiedBytes(host: Arena): number {
    let bytes = 0;
    for (const span of this.given.lookups)
      if (needsCopy(host, this.executable, this.call, span)) bytes += padded(span.end - span.address);
    return bytes;
  }

  /** Writes all the arguments but the rows, and copies tables from `free` on. Returns where the copies end. */
  prepare(host: Arena, work: number, reports: number, free: number): number {
    const { layout, lookups, writtenLookups, workBytes } = this.executable;
    const { u32 } = host;
    writeHeader(host, this.call.rows, work, workBytes, reports);
    writeUniforms(host, this.given.uniforms);
    for (let k = 0; k < lookups.length; k++) {
      const span = this.given.lookups[k];
      const isCopied = span.length > 0 && needsCopy(host, this.executable, this.call, span);
      u32[layout.lookups / 4 + lookups[k]] = span.length === 0 ? NOWHERE : isCopied ? free : span.address;
      if (!isCopied) continue;
      this.copied.push(lookups[k]);
      if (span.arena === host) host.u8.copyWithin(free, span.address, span.end);
      else host.u8.set(span.bytes(), free);
      if (writtenLookups.includes(lookups[k])) this.#borrowed = [...(this.#borrowed ?? []), [span, free]];
      free += padded(span.end - span.address);
    }
    return free;
  }

  /** Copies the writable tables that `prepare` copied back to where they belong. */
  returnTables(host: Arena): void {
    if (!this.#borrowed) return;
    for (const [span, address] of this.#borrowed)
      span.bytes().set(host.u8.subarray(address, address + span.end - span.address));
    this.#borrowed = undefined;
  }

  /** Adds a piece's totals to the results, or returns the error for its fault. */
  collect(host: Arena, report: number): Error | undefined {
    const { detailCount, totals, isOrdered } = this.executable;
    const row = host.u32[report / 4] - 1;
    if (detailCount >= 0 && row >= 0) {
      if (!isOrdered) this.#details().entryFor(host)?.(row, 0, 0);
      const details = Array.from(host.f64.subarray(Header.Details / 8, Header.Details / 8 + detailCount));
      return this.given.errorAt?.(host.u32[Header.First / 4] + row, details);
    }
    for (let k = 0; k < totals.length; k++) {
      const { type, fold } = totals[k];
      const at = (report + Report.Totals + Report.TotalBytes * k) / SIZES[type];
      for (let lane = 0; lane < 4; lane++)
        this.totals[k] = FOLDS[fold](this.totals[k], host.views[type][at + lane] as number);
    }
    return undefined;
  }
}
