// Writes a call's arguments to the scratch area of the arena that does the work.
import type { Arena, Span } from '../../../core/src/internal.ts';
import { Header, padded, UNIFORMS } from './abi.ts';
import type { Call } from './call.ts';
import type { Executable } from './executable.ts';
import type { Push } from './linked.ts';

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

/** An empty table has to have a first row, since lanes that are switched off read it. Any readable address will do. */
export const NOWHERE = 1024;

export function writeUniforms({ f64 }: Arena, uniforms: readonly number[]): void {
  for (let i = 0; i < uniforms.length; i++) f64[UNIFORMS / 8 + i] = uniforms[i];
}

export function writeRange({ u32 }: Arena, first: number, rows: number, pieceRows: number): void {
  u32[Header.First / 4] = first;
  u32[Header.Rows / 4] = rows;
  u32[Header.PieceRows / 4] = pieceRows;
}

export function writeHeader({ u32 }: Arena, rowCount: number, work: number, workBytes: number, reports: number): void {
  u32[Header.Work / 4] = work;
  u32[Header.WorkBytes / 4] = padded(workBytes);
  u32[Header.Reports / 4] = reports;
  u32[Header.RowCount / 4] = rowCount;
  u32[Header.Failed / 4] = 0;
}

/** Tells the code where the rows are. Returns false if they do not all lie in `host`. */
export function pointAtRows(host: Arena, { fields, layout }: Executable, { frame, places }: Call): boolean {
  for (let k = 0; k < fields.length; k++) {
    const place = places[fields[k]];
    const { store, start } = frame.parts[place.part];
    if (store.block.arena !== host) return false;
    host.u32[layout.fields / 4 + k] = store.addressOf(place, start);
  }
  return true;
}

/** A table is copied if it lies elsewhere, or if the call writes to it and so must not show it the new values. */
export function needsCopy(
  host: Arena,
  { fields, writtenCount }: Executable,
  { frame, places, rows }: Call,
  span: Span,
): boolean {
  if (span.arena !== host) return true;
  for (let k = 0; k < writtenCount; k++) {
    const place = places[fields[k]];
    const { store, start } = frame.parts[place.part];
    const address = store.addressOf(place, start);
    if (store.block.arena === host && address < span.end && span.address < address + rows * place.size) return true;
  }
  return false;
}
