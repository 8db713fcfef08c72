// A view or zip can show one column under two names. A kernel is traced before it meets such a view, so a read of the
// second name would miss a write to the first. Such calls are refused.

import { type Call, clash, type Program } from '../../compiler/src/index.ts';
import { leavesOf, Plan, type Shape, showField } from '../../core/src/internal.ts';

/** What a body did to a leaf of its row. `keep` means that it assigned the value that was already there. */
export interface Access {
  readonly field: number;
  readonly kind: 'read' | 'keep' | 'change';
}

/** Gives a check that refuses a call in which a field is used after its column was changed under another name. */
export function aliasCheckOf(fields: Shape, program: Program, accesses: readonly Access[]): (call: Call) => void {
  const live = new Set(program.fields);
  const firstChanges = new Map<number, number>();
  const lastUses = new Map<number, number>();
  accesses.forEach(({ field, kind }, time) => {
    if (kind === 'change' && !firstChanges.has(field)) firstChanges.set(field, time);
    if (kind !== 'read' || live.has(field)) lastUses.set(field, time);
  });
  const [changes, uses] = [firstChanges, lastUses].map((times) =>
    Array.from(times, ([field, time]) => ({ field, time })),
  );

  return ({ frame, places, rows }) => {
    if (frame.layout instanceof Plan) return;
    for (const change of changes) {
      for (const use of uses) {
        if (use.time < change.time || use.field === change.field) continue;
        if (!clash(frame, places[change.field], places[use.field], rows, true)) continue;
        const [written, used] = [change, use].map(({ field }) => showField(leavesOf(fields)[field].path));
        throw new RangeError(
          `kernel: it writes ${written} and then uses ${used}, which is the same column here; ` +
            'read both before writing, or give each a column of its own',
        );
      }
    }
  };
}
