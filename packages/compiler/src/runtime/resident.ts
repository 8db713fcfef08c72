// Runs a call whose rows all lie in one arena, a piece at a time, on several threads if that pays. Rows that lie in
// several arenas are copied into one first, if their work outweighs the copying.
import { type Arena, split, threadsOf, worthSplitting } from '../../../core/src/internal.ts';
import { Header, PIECE_UNIT, padded } from './abi.ts';
import { pointAtRows, writeRange } from './arguments.ts';
import type { Execution } from './execution.ts';
import type { Entry } from './linked.ts';
import { rowsInPiece } from './pieces.ts';
import { bytesOutside, newWorkspace, release, type Workspace, workspaceIn } from './workspace.ts';

/** A longer mask is brought in a part at a time, since an arena may have no free memory but its scratch area. */
const MASK_BYTES = 131_072;

/** Rows are copied whole only if their work outweighs that, and if the copy needs no arena to itself. */
const NANOSECONDS_PER_COPIED_BYTE = 0.2;
const MAX_COPIED_BYTES = 30e6;

/** The pieces of one call, and the parts of its workspace, which starts with each thread's work area. */
interface WorkSplit {
  readonly isShared: boolean;
  readonly pieceRows: number;
  readonly pieces: number;
  /** How many pieces' masks are brought in at a time. */
  readonly batch: number;
  /** Where the pieces' reports, their masks, and the copies of tables start. */
  readonly reports: number;
  readonly bits: number;
  readonly copies: number;
}

function splitWork(host: Arena, execution: Execution, mayShare: boolean): WorkSplit {
  const {
    call: { rows },
    given,
    executable,
    linked,
  } = execution;
  const rowNanoseconds = linked.rowNanoseconds(given.uniforms);
  const { totals, detailCount, workBytes, layout, isOrdered } = executable;
  const isShared = mayShare && !isOrdered && worthSplitting(host, rows * rowNanoseconds);
  const pieceRows = rowsInPiece(rows, rowNanoseconds, !isShared && totals.length === 0);
  const pieces = Math.ceil(rows / pieceRows);
  const batch = given.bits ? Math.min(Math.ceil(MASK_BYTES / (pieceRows / 8)), pieces) : pieces;
  const reports = (isShared ? threadsOf(host) : 1) * padded(workBytes);
  const bits = reports + (detailCount >= 0 || totals.length > 0 ? padded(pieces * layout.reportBytes) : 0);
  const copies = bits + (given.bits ? padded(Math.min((batch * pieceRows) / 8, given.bits.length)) : 0);
  return { isShared, pieceRows, pieces, batch, reports, bits, copies };
}

function runPieces({ host, address }: Workspace, work: WorkSplit, execution: Execution): void {
  const { call, given, linked, executable } = execution;
  const { isTest, layout } = executable;
  const { u32, u8 } = host;
  const { pieceRows, pieces, batch } = work;
  const [reports, bits, pieceBytes] = [address + work.reports, address + work.bits, pieceRows / 8];
  const run = linked.entryFor(host) as Entry;
  execution.prepare(host, address, reports, address + work.copies);
  writeRange(host, 0, call.rows, pieceRows);
  u8.fill(0, reports, bits);
  // A last group of fewer than four rows stores the values after them back unchanged, so no other piece may run beside it.
  const shared = work.isShared ? pieces - +(call.rows % PIECE_UNIT > 0) : 0;
  try {
    for (let first = 0; first < pieces; first += batch) {
      const end = Math.min(first + batch, pieces);
      const mask = given.bits?.subarray(first * pieceBytes, end * pieceBytes);
      // This is where the whole mask would start. Addresses wrap around, so it may be below zero.
      u32[Header.Bits / 4] = bits - first * pieceBytes;
      if (mask && !isTest) u8.set(mask, bits);
      if (shared > first) split(host, linked.modulesFor(host) as object[], 'run', first, Math.min(shared, end) - first);
      for (let piece = first; piece < end; piece++) {
        if (piece >= shared) run(piece, 0, 0);
        const error = bits > reports && execution.collect(host, reports + piece * layout.reportBytes);
        if (error) throw error;
      }
      if (mask && isTest) mask.set(u8.subarray(bits, bits + mask.length));
    }
  } finally {
    execution.returnTables(host);
  }
}

/** Returns false if the rows do not all lie in `host`, or it has no memory for the rest. */
export function runInPlace(host: Arena, execution: Execution, mayShare: boolean = true): boolean {
  if (!pointAtRows(host, execution.executable, execution.call)) return false;
  const work = splitWork(host, execution, mayShare);
  const workspace = workspaceIn(host, work.copies + execution.copiedBytes(host), execution.executable.layout.end);
  if (!workspace) return work.isShared && runInPlace(host, execution, false);
  try {
    runPieces(workspace, work, execution);
  } finally {
    release(workspace);
  }
  return true;
}

/** Returns false if that does not pay. The choice ignores the threads, since staging would change the last bits of totals. */
export function runOnCopy(near: Arena, execution: Execution): boolean {
  const { call, given, linked, executable } = execution;
  const spans = execution.spans();
  const [rowBytes, tableBytes] = [spans, given.lookups].map((each) => bytesOutside(undefined, each));
  const isHeavy = call.rows * linked.rowNanoseconds(given.uniforms) > rowBytes * NANOSECONDS_PER_COPIED_BYTE;
  if (!isHeavy || rowBytes + tableBytes > MAX_COPIED_BYTES) return false;
  const work = splitWork(near, execution, true);
  const workspace = newWorkspace(near, rowBytes + work.copies + tableBytes);
  const { host } = workspace;
  let copies: Uint8Array[] = [];
  try {
    if (!linked.entryFor(host)) return false;
    let { address } = workspace;
    copies = spans.map((span, k) => {
      const copy = host.u8.subarray(address, address + span.end - span.address);
      copy.set(span.bytes());
      host.u32[executable.layout.fields / 4 + k] = address;
      address += padded(copy.length);
      return copy;
    });
    runPieces({ ...workspace, address }, work, execution);
  } finally {
    for (const [k, copy] of copies.slice(0, executable.writtenCount).entries()) spans[k].bytes().set(copy);
    release(workspace);
  }
  return true;
}
