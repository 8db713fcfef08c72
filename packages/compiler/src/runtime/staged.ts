// Runs a call whose rows lie in several arenas, by copying them through one arena's scratch area a piece at a time.
import { type Arena, bitSpan, READ, Scratch, streamStaged, WRITE } from '../../../core/src/internal.ts';
import { Header, padded } from './abi.ts';
import { writeRange } from './arguments.ts';
import type { Execution } from './execution.ts';
import { bytesOutside, newWorkspace, release, workspaceIn } from './workspace.ts';

/** Enough of the scratch area to stage 16 of the widest rows. */
const STAGING_BYTES = 140_000;

/** Returns false, with nothing done, if there is no wasm for it. */
export function runStaged(near: Arena, execution: Execution): boolean {
  const { call, given, linked, executable } = execution;
  const { fields, writtenCount, overwritten, layout, isTest } = executable;
  const workBytes = padded(executable.workBytes);
  const ownBytes = workBytes + padded(layout.reportBytes);
  const workspace =
    workspaceIn(near, ownBytes + execution.copiedBytes(near), layout.end, STAGING_BYTES) ??
    newWorkspace(near, ownBytes + bytesOutside(undefined, given.lookups));
  const { host, address } = workspace;
  let error: Error | undefined;
  try {
    const run = linked.entryFor(host);
    if (!run) return false;
    const report = address + workBytes;
    const end = execution.prepare(host, address, report, address + ownBytes);
    const modes = fields.map((field, k) =>
      k >= writtenCount ? READ : !given.bits && overwritten.includes(field) ? WRITE : READ | WRITE,
    );
    const spans = execution.spans();
    if (given.bits) spans.push(bitSpan(given.bits, call.rows));
    modes.push(isTest ? WRITE : READ);
    const { u32 } = host;
    streamStaged(host, spans, modes, call.rows, address < Scratch.End ? end : layout.end, (at, count, start) => {
      // The piece with the fault has to be copied back, so the error waits until the end.
      if (error) return;
      for (let k = 0; k < fields.length; k++) u32[layout.fields / 4 + k] = at[k];
      u32[Header.Bits / 4] = at[fields.length] ?? 0;
      writeRange(host, start, count, count);
      u32[report / 4] = 0;
      run(0, 0, 0);
      error = execution.collect(host, report);
    });
  } finally {
    execution.returnTables(host);
    release(workspace);
  }
  if (error) throw error;
  return true;
}
