// Runs compiled code as the test of `retain`, `findIndex` and their kin, which promise more than a plain call does.

import type { Call } from '../../../compiler/src/index.ts';
import { firstBit } from '../../../core/src/internal.ts';
import { Refusal } from '../refusal.ts';
import type { TableArgument, WritableLeaf } from '../values/inputs.ts';
import { Backup } from './backup.ts';
import type { Invocation, Outcome } from './invocation.ts';

/** What a compiled test can do besides testing. */
export interface TestEffects {
  readonly writtenFields: readonly number[];
  readonly writtenLeaves: readonly WritableLeaf[];
  readonly canThrow: boolean;
}

type Run = (invocation: Invocation) => Outcome | Refusal;

function backupOf({ frame, places, rows }: Call, fields: readonly number[]): Backup {
  const backup = new Backup();
  for (const field of fields) backup.savePlace(frame, places[field], rows);
  return backup;
}

function firstMatch(outcome: Outcome | Refusal): number {
  return outcome instanceof Refusal || !outcome.bits ? -1 : firstBit(outcome.bits);
}

/**
 * After a run that threw: the outcome of the rows up to the first match, if no row before the match throws. Compiled
 * code does not stop at a match, so this searches for a number of rows that includes the match but not the error.
 */
function matchBeforeError(run: Run, invocation: Invocation, backup: Backup): Outcome | Refusal | undefined {
  let [tooFew, tooMany] = [0, invocation.call.rows];
  while (tooMany - tooFew > 1) {
    const rows = Math.floor((tooFew + tooMany) / 2);
    try {
      const outcome = run({ ...invocation, call: { ...invocation.call, rows } });
      if (firstMatch(outcome) >= 0) return outcome;
      tooFew = rows;
    } catch {
      tooMany = rows;
    }
    backup.restore();
  }
  return undefined;
}

/** If the test throws, its writes to the rows are undone. For `findIndex`, so are those after the first match. */
export function runAsTest(
  run: Run,
  invocation: Invocation,
  { writtenFields, writtenLeaves, canThrow }: TestEffects,
): Outcome | Refusal {
  const { call, stopsAtMatch } = invocation;
  if (!canThrow && !(stopsAtMatch && writtenFields.length > 0)) return run(invocation);
  const backup = backupOf(call, writtenFields);
  for (const { uniform, leaf } of writtenLeaves) {
    const { frame, places, length, span } = invocation.tables[uniform] as TableArgument;
    if (frame && places) backup.savePlace(frame, places[leaf], length);
    else backup.saveSpan(span(leaf));
  }
  let outcome: Outcome | Refusal | undefined;
  try {
    outcome = run(invocation);
  } catch (error) {
    backup.restore();
    outcome = stopsAtMatch ? matchBeforeError(run, invocation, backup) : undefined;
    if (!outcome) throw error;
  }
  const match = stopsAtMatch ? firstMatch(outcome) : -1;
  if (match >= 0) backup.restore(match + 1);
  return outcome;
}
