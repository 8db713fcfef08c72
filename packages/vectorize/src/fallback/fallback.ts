// Runs the body as JavaScript, by the same rules as compiled code.

import { type Binder, markWritten } from '../../../compiler/src/index.ts';
import { leavesOf, whileLocked } from '../../../core/src/internal.ts';
import type { Definition } from '../definition.ts';
import { Backup } from '../run/backup.ts';
import type { Invocation, Outcome } from '../run/invocation.ts';
import { asTable } from '../tables/declarations.ts';
import { generatedLoop } from './generated-loop.ts';
import { Progress } from './progress.ts';
import { RowLoop } from './row-loop.ts';
import { withUniforms } from './uniforms.ts';

/** Whether the body could try something with a `writable` that compiled code would refuse before it ran any row. */
function mayBeRefused({ uniforms, body }: Definition, { tables }: Invocation): boolean {
  return leavesOf(uniforms).some(({ leaf, first }) => {
    const [declared, writer] = [asTable(leaf), tables[first]?.writer];
    if (!declared || !writer) return false;
    if (leavesOf(declared.shape).some((field) => !field.leaf.readOnly && writer.aliasOf(field.first))) return true;
    // Most tables cannot be pushed to, and most bodies never try. Those should not pay for a backup.
    return writer.pushProblem !== undefined && Function.prototype.toString.call(body).includes('push');
  });
}

export function runFallback(definition: Definition, binder: Binder, invocation: Invocation): Outcome {
  const { call, tables, mustTest } = invocation;
  const progress = new Progress(definition);
  // What the body writes is known only as it runs. So a refused call cannot be stopped beforehand, and is undone instead.
  if (mustTest || mayBeRefused(definition, invocation)) progress.backup = new Backup();
  const loop = new RowLoop(progress, binder, invocation);
  const generated = generatedLoop(definition, loop.frame.layout);
  const mark = (rows: number): void =>
    markWritten({ fields: loop.written, writtenCount: loop.written.length }, { ...call, rows });

  function runRows(uniforms: unknown): void {
    for (let row = 0; row < loop.end; ) row = generated ? generated(loop, uniforms, row) : loop.runRow(uniforms, row);
  }

  const parts = [call.frame, ...tables.map((table) => table?.frame)].flatMap((frame) => frame?.parts ?? []);
  try {
    whileLocked({ parts }, () => withUniforms(progress, invocation, runRows));
    const { outcome } = loop;
    mark(loop.end);
    return outcome;
  } catch (error) {
    if (progress.backup && (mustTest || progress.wasRefused)) progress.backup.restore();
    else mark(call.rows);
    throw error;
  }
}
