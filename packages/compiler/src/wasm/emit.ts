// Emits a program that has been through all the passes, as a module with one function.

import type { Program } from '../ir/program.ts';
import { Report } from '../runtime/abi.ts';
import type { Cost } from '../runtime/executable.ts';
import { costOf } from '../schedule/cost.ts';
import { Body } from './body.ts';
import { WasmFunction } from './function.ts';
import { emitAllRows } from './loops/all.ts';
import { emitDetails } from './loops/details.ts';
import { emitSelectedRows, emitTestedRows } from './loops/masks.ts';
import { emitOrderedRows } from './loops/ordered.ts';
import { RowLoop } from './loops/rows.ts';
import { emitRuns } from './loops/runs.ts';
import { SimdOpcode } from './opcodes.ts';

export interface Emitted {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The memory that each thread needs for its own use. */
  readonly workBytes: number;
  readonly cost: Cost;
  readonly hasPreconditions: boolean;
}

function withTotals({ fn, program: { totals }, registers }: Body, emitRows: () => void): void {
  for (const { running, start } of totals) registers.copy(running, start);
  emitRows();
  for (const [k, { running }] of totals.entries()) {
    for (const [half, local] of registers.localsOf(running).entries())
      fn.code
        .get(fn.report, local)
        .simd(SimdOpcode.Store)
        .offset(Report.Totals + Report.TotalBytes * k + 16 * half);
  }
}

function finish({ fn, schedule, program }: Body, name: string): Emitted {
  return {
    bytes: fn.code.module(name),
    workBytes: fn.workBytes,
    cost: costOf(schedule.steps, program.rare),
    hasPreconditions: Boolean(program.preconditions?.length),
  };
}

export function emitProgram(program: Program, isSelected: boolean, name: string): Emitted {
  const body = new Body(new WasmFunction(program), program);
  const loop = new RowLoop(body);
  withTotals(body, () => {
    if (program.runEnds?.length) emitRuns(loop, isSelected);
    else if (isSelected) emitSelectedRows(loop);
    else if (program.condition) emitTestedRows(loop, program.condition);
    else emitAllRows(loop);
  });
  return finish(body, name);
}

/** For a body that changes tables: its program for one row at a time and, if there is one, for four together. */
export function emitOrderedProgram(
  serial: Program,
  together: Program | undefined,
  isSelected: boolean,
  name: string,
): Emitted {
  const fn = new WasmFunction(serial);
  const body = new Body(fn, serial, true);
  const loops = [new RowLoop(body), together && new RowLoop(new Body(fn, together))] as const;
  withTotals(body, () => emitOrderedRows(...loops, isSelected));
  return finish(body, name);
}

/** For a program whose only roots are the details of its fault. */
export function emitDetailsProgram(program: Program, name: string): Emitted {
  const body = new Body(new WasmFunction(program), program, true);
  emitDetails(body, program.roots);
  return finish(body, name);
}
