// Runs a compiled program: picks the variant that fits the call, and the cheapest way to bring rows and code together.

import { type Arena, type ModuleFor, Scratch } from '../../../core/src/internal.ts';
import { Header, padded } from './abi.ts';
import type { Call } from './call.ts';
import { type Executable, LoopMode, type Variant } from './executable.ts';
import { Execution, type Given, writeRange, writeUniforms } from './execution.ts';
import { type Entry, Linked } from './linked.ts';
import { SHORTEST_NANOSECONDS } from './pieces.ts';
import { runInPlace, runOnCopy } from './resident.ts';
import { runStaged } from './staged.ts';
import { cheapestHost } from './workspace.ts';

/** A call this short is not worth threads, nor even the planning of pieces. */
const BRIEF_NANOSECONDS = 10_000;

/** How a call went. */
export interface CallSummary {
  /** The speculations that did not hold. */
  without: number;
  copied: readonly number[];
  copiedRows: boolean;
}

export class Runner {
  readonly latest: CallSummary = { without: 0, copied: [], copiedRows: false };
  readonly #load: (variant: Variant) => Executable;
  readonly #search: ModuleFor | undefined;
  /** For each mode, by the set of speculations that they do without. */
  readonly #variants: Record<LoopMode, (Linked | undefined)[]> = { all: [], selected: [], details: [] };
  readonly #usual: Linked;
  readonly #details = (): Linked => this.#variant(LoopMode.Details, 0);

  /** `load` compiles a variant, or fetches one that was compiled earlier. `search` is the module that searches grids. */
  constructor(load: (variant: Variant) => Executable, search?: ModuleFor) {
    this.#load = load;
    this.#search = search;
    // The usual variant is loaded now, while a program starts, and not during its first frame.
    this.#usual = this.#variant(LoopMode.All, 0);
  }

  #variant(mode: LoopMode, without: number): Linked {
    this.#variants[mode][without] ??= new Linked(this.#load({ mode, without }), this.#search);
    return this.#variants[mode][without];
  }

  /** Returns the program's totals, or `undefined`, with nothing done, where there is no wasm to run it. */
  run(call: Call, given: Given): readonly number[] | undefined {
    const { fields, isTest } = this.#usual.executable;
    const mode = given.bits && !isTest ? LoopMode.Selected : LoopMode.All;
    // Written fields come first, and staging one of those would cost two copies.
    const home = call.frame.parts[fields.length > 0 ? call.places[fields[0]].part : 0].store.block.arena;
    for (let without = 0; ; without |= home.u32[Header.Failed / 4]) {
      const linked = this.#variant(mode, without);
      const run = linked.entryFor(home);
      if (!run) return undefined;
      const execution = new Execution(call, given, linked, this.#details);
      if (call.rows === 0) return execution.totals;
      linked.push = given.push;
      try {
        if (runBriefly(home, run, execution)) {
          if (home.u32[Header.Failed / 4] === 0) return execution.totals;
        } else if (preconditionsHold(home, run, execution))
          return runPlanned(home, execution) ? execution.totals : undefined;
      } finally {
        linked.push = undefined;
        this.latest.without = without;
        this.latest.copied = execution.copied;
        this.latest.copiedRows = execution.copiedRows;
      }
    }
  }
}

/** Runs a short call as one piece, if its rows are in place and all else fits the scratch area. */
function runBriefly(host: Arena, run: Entry, execution: Execution): boolean {
  const { call, given, executable } = execution;
  const { layout, workBytes, totals } = executable;
  const limit = totals.length > 0 ? SHORTEST_NANOSECONDS : BRIEF_NANOSECONDS;
  if (given.bits || call.rows * execution.rowNanoseconds > limit) return false;
  const report = layout.end + padded(workBytes);
  const copies = report + padded(layout.reportBytes);
  if (copies + execution.copiedBytes(host) > Scratch.End || !execution.pointAtRows(host)) return false;
  execution.prepare(host, layout.end, report, copies);
  writeRange(host, 0, call.rows, call.rows);
  host.u32[report / 4] = 0;
  run(0, 0, 0);
  execution.returnTables(host);
  const error = host.u32[Header.Failed / 4] === 0 && execution.collect(host, report);
  if (error) throw error;
  return true;
}

/** Calls the code on no rows, before anything is copied. It notes in the header which speculations fail. */
function preconditionsHold(host: Arena, run: Entry, { call, given, executable }: Execution): boolean {
  const { u32 } = host;
  if (!executable.hasPreconditions) return true;
  writeUniforms(host, given.uniforms);
  writeRange(host, 0, 0, 0);
  u32[Header.RowCount / 4] = call.rows;
  u32[Header.Failed / 4] = 0;
  run(0, 0, 0);
  return u32[Header.Failed / 4] === 0;
}

function runPlanned(home: Arena, execution: Execution): boolean {
  const { lookups } = execution.given;
  const host = lookups.some(({ arena }) => arena && arena !== home)
    ? cheapestHost(home, execution.spans(), lookups)
    : home;
  execution.copiedRows = !runInPlace(host, execution);
  return !execution.copiedRows || runOnCopy(host, execution) || runStaged(host, execution);
}
