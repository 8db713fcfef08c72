// Runs a compiled program: picks the variant that fits the call, and the cheapest way to bring rows and code together.

import { type Arena, type ModuleFor, Scratch } from '../../../core/src/internal.ts';
import { Header, padded } from './abi.ts';
import { type Given, needsCopy, pointAtRows, writeHeader, writeRange, writeUniforms } from './arguments.ts';
import type { Call } from './call.ts';
import { type Executable, LoopMode, type Variant } from './executable.ts';
import { Execution } from './execution.ts';
import { type Entry, Linked } from './linked.ts';
import { runInPlace, runOnCopy } from './resident.ts';
import { runStaged } from './staged.ts';
import { cheapestHost } from './workspace.ts';

/** A call this short is not worth threads, nor even the planning of pieces. */
const BRIEF_NANOSECONDS = 10_000;

const NONE: readonly never[] = [];
/** A speculation did not hold, and nothing has been done. */
const UNFIT = null;

type Result = readonly number[] | undefined | typeof UNFIT;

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
      const linked = without === 0 && mode === LoopMode.All ? this.#usual : this.#variant(mode, without);
      const run = linked.entryFor(home);
      if (!run) return undefined;
      this.latest.without = without;
      const result = isSimple(home, linked, call, given)
        ? this.#runSimply(home, run, linked, call, given)
        : this.#execute(home, run, linked, call, given);
      if (result !== UNFIT) return result;
    }
  }

  /** Runs the call as one piece. Most short calls come this way, so it allocates nothing. */
  #runSimply(host: Arena, run: Entry, linked: Linked, call: Call, given: Given): Result {
    const { layout, workBytes, lookups } = linked.executable;
    const { u32 } = host;
    const report = layout.end + padded(workBytes);
    writeHeader(host, call.rows, layout.end, workBytes, report);
    writeUniforms(host, given.uniforms);
    for (let k = 0; k < lookups.length; k++) u32[layout.lookups / 4 + lookups[k]] = given.lookups[k].address;
    writeRange(host, 0, call.rows, call.rows);
    u32[report / 4] = 0;
    run(0, 0, 0);
    this.latest.copied = NONE;
    this.latest.copiedRows = false;
    if (u32[report / 4] !== 0) throw new Execution(call, given, linked, this.#details).collect(host, report);
    return u32[Header.Failed / 4] === 0 ? NONE : UNFIT;
  }

  #execute(home: Arena, run: Entry, linked: Linked, call: Call, given: Given): Result {
    const execution = new Execution(call, given, linked, this.#details);
    if (call.rows === 0) return execution.totals;
    if (!preconditionsHold(home, run, execution)) return UNFIT;
    linked.push = given.push;
    try {
      return runPlanned(home, execution) ? execution.totals : undefined;
    } finally {
      linked.push = undefined;
      this.latest.copied = execution.copied;
      this.latest.copiedRows = execution.copiedRows;
    }
  }
}

/** Whether a call is short, has no mask, totals or ordered writes, and has all its rows and tables in place. */
function isSimple(host: Arena, linked: Linked, call: Call, given: Given): boolean {
  const { executable } = linked;
  const { layout, workBytes, totals, isOrdered } = executable;
  if (given.bits || totals.length > 0 || isOrdered || call.rows === 0) return false;
  if (call.rows * linked.rowNanoseconds(given.uniforms) > BRIEF_NANOSECONDS) return false;
  if (layout.end + padded(workBytes) + layout.reportBytes > Scratch.End) return false;
  for (let k = 0; k < given.lookups.length; k++) if (needsCopy(host, executable, call, given.lookups[k])) return false;
  return pointAtRows(host, executable, call);
}

/** Calls the code on no rows, before anything is copied. It notes in the header which speculations fail. */
function preconditionsHold(host: Arena, run: Entry, { call, given, executable }: Execution): boolean {
  const { u32 } = host;
  if (!executable.hasPreconditions) return true;
  writeUniforms(host, given.uniforms);
  writeRange(host, 0, 0, 0);
  writeHeader(host, call.rows, 0, 0, 0);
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
