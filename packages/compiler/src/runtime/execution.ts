// One call of one executable: writing its arguments to an arena, and reading its reports.
import { type Arena, SIZES, type Span } from '../../../core/src/internal.ts';
import { Header, padded, Report, UNIFORMS } from './abi.ts';
import { type Call, spanOfPlace } from './call.ts';
import { type Executable, type TotalFold, totalCost } from './executable.ts';
import type { Linked, Push } from './linked.ts';
import { rowTime } from './pieces.ts';

/** What a call gives a program besides its rows. */
export interface Given {
  readonly uniforms: readonly number[];
  /** One for each of the program's `lookups`. */
  readonly lookups: readonly Span[];
  /** Takes a condition's result, or says which rows to do. */
  readonly bits: Uint8Array | undefined;
  /** Makes the error for a row with a fault. */
  readonly errorAt?: (row: number, details: readonly number[]) => Error;
  readonly push?: Push;
}

const FOLDS: Readonly<Record<TotalFold, (a: number, b: number) => number>> = {
  sum: (a, b) => a + b,
  min: Math.min,
  max: Math.max,
};

/** An empty table has to have a first row, since lanes that are switched off read it. Any readable address will do. */
const NOWHERE = 1024;

export function writeUniforms({ f64 }: Arena, uniforms: readonly number[]): void {
  for (let i = 0; i < uniforms.length; i++) f64[UNIFORMS / 8 + i] = uniforms[i];
}

export function writeRange({ u32 }: Arena, first: number, rows: number, pieceRows: number): void {
  u32[Header.First / 4] = first;
  u32[Header.Rows / 4] = rows;
  u32[Header.PieceRows / 4] = pieceRows;
}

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

  /** About how long a row takes. */
  get rowNanoseconds(): number {
    return rowTime(totalCost(this.executable.cost, this.given.uniforms));
  }

  /** Tells the code where the rows are. Returns false if they do not all lie in `host`. */
  pointAtRows(host: Arena): boolean {
    const { fields, layout } = this.executable;
    const { frame, places } = this.call;
    for (let k = 0; k < fields.length; k++) {
      const place = places[fields[k]];
      const { store, start } = frame.parts[place.part];
      if (store.block.arena !== host) return false;
      host.u32[layout.fields / 4 + k] = store.addressOf(place, start);
    }
    return true;
  }

  /** A table is copied if it lies elsewhere, or if the call writes to it and so must not show it the new values. */
  #needsCopy(host: Arena, span: Span): boolean {
    if (span.arena !== host) return true;
    const { fields, writtenCount } = this.executable;
    const { frame, places, rows } = this.call;
    for (let k = 0; k < writtenCount; k++) {
      const place = places[fields[k]];
      const { store, start } = frame.parts[place.part];
      const address = store.addressOf(place, start);
      if (store.block.arena === host && address < span.end && span.address < address + rows * place.size) return true;
    }
    return false;
  }

  /** The bytes that copies of tables take in `host`. */
  copiedBytes(host: Arena): number {
    let bytes = 0;
    for (const span of this.given.lookups) if (this.#needsCopy(host, span)) bytes += padded(span.end - span.address);
    return bytes;
  }

  /** Writes all the arguments but the rows, and copies tables from `free` on. Returns where the copies end. */
  prepare(host: Arena, work: number, reports: number, free: number): number {
    const { layout, lookups, writtenLookups, workBytes } = this.executable;
    const { u32 } = host;
    u32[Header.Work / 4] = work;
    u32[Header.WorkBytes / 4] = padded(workBytes);
    u32[Header.Reports / 4] = reports;
    u32[Header.RowCount / 4] = this.call.rows;
    u32[Header.Failed / 4] = 0;
    writeUniforms(host, this.given.uniforms);
    for (let k = 0; k < lookups.length; k++) {
      const span = this.given.lookups[k];
      const isCopied = span.length > 0 && this.#needsCopy(host, span);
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
