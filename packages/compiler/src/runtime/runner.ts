// Runs a compiled program on a frame: in place if it can, else on a copy of the rows, else staged a piece at a time.
// The first two can use several threads.
import {
  type Arena,
  bitSpan,
  type ModuleFor,
  READ,
  Scratch,
  SIZES,
  type Span,
  split,
  streamStaged,
  threadsOf,
  WRITE,
  worthSplitting,
} from '../../../core/src/internal.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import { lower } from '../passes/lower.ts';
import { costOf, type Schedule, scheduleOf } from '../passes/schedule.ts';
import { LoopMode } from '../wasm/compile.ts';
import { type ArgumentLayout, argumentLayoutOf, Header, PIECE_UNIT, Report, UNIFORMS } from './abi.ts';
import { type Call, spanOfPlace } from './call.ts';
import { rowsInPiece, rowTime } from './pieces.ts';
import { Variant } from './variant.ts';
import { bytesOutside, cheapestHost, padded, roomIn, type Workspace } from './workspace.ts';

/** What a program is given besides its rows. */
export interface Given {
  readonly uniforms: readonly number[];
  /** One for each of the program's `lookups`. */
  readonly lookups: readonly Span[];
  /** Takes a condition's result, or says which rows to do. */
  readonly bits: Uint8Array | undefined;
}

/** A longer mask is brought along a part at a time, since an arena may have no room but its scratch area. */
const MASK_BYTES = 131_072;

/** Enough of the scratch area to stage 16 of the widest rows. */
const STAGING_BYTES = 140_000;

/** Rows are copied whole only if their work outweighs that, and if the copy needs no arena to itself. */
const NANOSECONDS_A_COPIED_BYTE = 0.2;
const MAX_COPIED_BYTES = 30e6;

/** Far too short for threads. */
const BRIEF_NANOSECONDS = 10_000;

const NONE: readonly never[] = [];

export class Runner {
  readonly #program: Program;
  readonly #job: ArgumentLayout;
  readonly #schedule: Schedule;
  readonly #cost: number;
  /** The most rows that `#runBrief` takes: none, if the program needs more than it gives. */
  readonly #briefRows: number;
  readonly #imports: ModuleFor | undefined;
  /** By form. */
  readonly #variants: (Variant | undefined)[] = [];

  /** `imports` is the module whose functions the program calls, if it calls any. */
  constructor(source: Program, imports?: ModuleFor) {
    const program = lower(source);
    this.#program = program;
    this.#job = argumentLayoutOf(program);
    this.#schedule = scheduleOf(program.roots, program.rare, program.nodes);
    this.#cost = costOf(this.#schedule.steps);
    this.#imports = imports;
    // The usual form is encoded now, while a program starts, and not during its first frame.
    const { workBytes } = this.#variant(LoopMode.All);
    const needsPlan = program.lookups.length > 0 || program.totals.length > 0 || program.fault;
    this.#briefRows =
      needsPlan || this.#job.end + workBytes > Scratch.End ? 0 : BRIEF_NANOSECONDS / rowTime(this.#cost);
  }

  #variant(form: LoopMode): Variant {
    this.#variants[form] ??= new Variant(this.#program, this.#schedule, form, this.#imports);
    return this.#variants[form] as Variant;
  }

  /** Returns the program's totals, or `undefined`, with nothing done, where there is no wasm to run it. */
  run(call: Call, given: Given): readonly number[] | undefined {
    const { fields, condition, totals } = this.#program;
    const { frame, places } = call;
    const variant = this.#variant(given.bits && !condition ? LoopMode.Selected : LoopMode.All);
    // Written fields come first, and staging one of those would cost two copies.
    const home = frame.parts[fields.length > 0 ? places[fields[0]].part : 0].store.block.arena;
    const modules = variant.modulesFor(home);
    if (!modules) return undefined;
    if (call.rows > 0 && call.rows <= this.#briefRows && !given.bits && this.#pointAtRows(home, call)) {
      this.#runBrief(home, modules, call.rows, given.uniforms);
      return NONE;
    }
    const results = totals.length > 0 ? totals.map(({ start }) => start.value) : NONE;
    const spans = given.lookups.length > 0 ? this.#spans(call) : NONE;
    const host = cheapestHost(home, spans, given.lookups);
    const written = spans.slice(0, this.#program.writtenCount);
    const pass = { call, given, variant, written, results: results as number[] };
    return this.#inPlace(host, pass) || this.#onCopy(host, pass) || this.#staged(host, pass) ? results : undefined;
  }

  #spans({ frame, places, rows }: Call): Span[] {
    return this.#program.fields.map((field) => spanOfPlace(frame, places[field], rows));
  }

  #rowTime({ lookups, uniforms }: Given): number {
    return rowTime(lookups.length > 0 ? costOf(this.#schedule.steps, uniforms) : this.#cost);
  }

  /** Returns false if the rows do not all lie in `host`. */
  #pointAtRows(host: Arena, { frame, places }: Call): boolean {
    const { fields } = this.#program;
    for (let k = 0; k < fields.length; k++) {
      const place = places[fields[k]];
      const { store, start } = frame.parts[place.part];
      if (store.block.arena !== host) return false;
      host.u32[this.#job.fields / 4 + k] = store.addressOf(place, start);
    }
    return true;
  }

  /** One piece that brings only uniforms and reports nothing. Planning it would take as long as a few hundred rows. */
  #runBrief(host: Arena, modules: readonly object[], rows: number, uniforms: readonly number[]): void {
    writeUniforms(host, uniforms);
    writeRange(host, 0, rows, rows);
    host.u32[Header.Work / 4] = this.#job.end;
    split(host, modules, 'run', 0, 1);
  }

  /** Returns false if the rows do not all lie in `host`, or it has no room for the rest. */
  #inPlace(host: Arena, pass: Execution, mayShare: boolean = true): boolean {
    if (!this.#pointAtRows(host, pass.call)) return false;
    const cut = this.#cut(host, pass, mayShare);
    const room = roomIn(host, cut.copies + copiedBytes(host, pass), this.#job.end);
    if (!room) return cut.shared && this.#inPlace(host, pass, false);
    try {
      this.#runPieces(room, cut, pass);
    } finally {
      if (room.block) host.free(room.block);
    }
    return true;
  }

  /** The choice of this way does not depend on the threads, since staging would give totals other last bits. */
  #onCopy(first: Arena, pass: Execution): boolean {
    const { call, given, variant } = pass;
    const spans = this.#spans(call);
    const [rowsBytes, lookupsBytes] = [spans, given.lookups].map((each) => bytesOutside(undefined, each));
    const isHeavy = call.rows * this.#rowTime(given) > rowsBytes * NANOSECONDS_A_COPIED_BYTE;
    if (!isHeavy || rowsBytes + lookupsBytes > MAX_COPIED_BYTES) return false;
    const cut = this.#cut(first, pass, true);
    const block = first.owner.allocate(rowsBytes + cut.copies + lookupsBytes, false);
    const host = block.arena;
    try {
      if (!variant.modulesFor(host)) return false;
      let address = block.address;
      const copies = spans.map((span, k) => {
        const copy = host.u8.subarray(address, address + span.end - span.address);
        copy.set(span.bytes());
        host.u32[this.#job.fields / 4 + k] = address;
        address += padded(copy.length);
        return copy;
      });
      this.#runPieces({ host, address, block }, cut, pass);
      for (let k = 0; k < this.#program.writtenCount; k++) spans[k].bytes().set(copies[k]);
    } finally {
      host.free(block);
    }
    return true;
  }

  #cut(host: Arena, { call: { rows }, given, variant }: Execution, mayShare: boolean): WorkSplit {
    const { totals, fault } = this.#program;
    const nanoseconds = this.#rowTime(given);
    const shared = mayShare && worthSplitting(host, rows * nanoseconds);
    const pieceRows = rowsInPiece(rows, nanoseconds, !shared && totals.length === 0);
    const pieces = Math.ceil(rows / pieceRows);
    const round = given.bits ? Math.min(Math.ceil(MASK_BYTES / (pieceRows / 8)), pieces) : pieces;
    const reports = (shared ? threadsOf(host) : 1) * padded(variant.workBytes);
    const bits = reports + (fault || totals.length > 0 ? padded(pieces * this.#job.reportBytes) : 0);
    const copies = bits + (given.bits ? padded(Math.min((round * pieceRows) / 8, given.bits.length)) : 0);
    return { shared, pieceRows, pieces, round, reports, bits, copies };
  }

  #runPieces(room: Workspace, cut: WorkSplit, pass: Execution): void {
    const { call, given, variant } = pass;
    const { condition, fault } = this.#program;
    const { host, address } = room;
    const { u32, u8 } = host;
    const { pieceRows, pieces, round } = cut;
    const reports = address + cut.reports;
    const bits = address + cut.bits;
    const pieceBytes = pieceRows / 8;
    this.#prepare(room, pass, reports, address + cut.copies);
    writeRange(host, 0, call.rows, pieceRows);
    if (fault) u8.fill(0, reports, bits);
    // A last group of fewer than four rows stores what lies after them back as it was, so it must run alone.
    const together = cut.shared ? pieces - +(call.rows % PIECE_UNIT > 0) : 0;
    const modules = variant.modulesFor(host) as readonly object[];
    for (let first = 0; first < pieces; first += round) {
      const end = Math.min(first + round, pieces);
      const mask = given.bits?.subarray(first * pieceBytes, end * pieceBytes);
      // Where the whole mask would start. Addresses wrap around, so this may be below zero.
      u32[Header.Bits / 4] = bits - first * pieceBytes;
      if (mask && !condition) u8.set(mask, bits);
      if (together > first) split(host, modules, 'run', first, Math.min(together, end) - first);
      for (let piece = first; piece < end; piece++) {
        if (piece >= together) split(host, modules, 'run', piece, 1);
        if (bits > reports) this.#collect(host, reports + piece * this.#job.reportBytes, pass);
      }
      if (mask && condition) mask.set(u8.subarray(bits, bits + mask.length));
    }
  }

  #staged(first: Arena, pass: Execution): boolean {
    const { call, given, variant } = pass;
    const { fields, nodes, writtenCount, condition, counts } = this.#program;
    const ownBytes = padded(variant.workBytes) + padded(this.#job.reportBytes);
    let room = roomIn(first, ownBytes + copiedBytes(first, pass), this.#job.end, STAGING_BYTES);
    if (!room) {
      const block = first.owner.allocate(ownBytes + bytesOutside(undefined, given.lookups), false);
      room = { host: block.arena, address: block.address, block };
    }
    const { host, address, block } = room;
    try {
      const modules = variant.modulesFor(host);
      if (!modules) return false;
      const report = address + padded(variant.workBytes);
      const end = this.#prepare(room, pass, report, address + ownBytes);
      const isKept = (field: number): boolean =>
        counts[field] > 0 || nodes.some(({ op, value }) => op === NodeOp.Field && value === field);
      const modes = fields.map((field, k) =>
        k >= writtenCount ? READ : given.bits || isKept(field) ? READ | WRITE : WRITE,
      );
      const spans = this.#spans(call);
      if (given.bits) spans.push(bitSpan(given.bits, call.rows));
      modes.push(condition ? WRITE : READ);
      const { u32 } = host;
      streamStaged(host, spans, modes, call.rows, block ? this.#job.end : end, (at, count, start) => {
        for (let k = 0; k < fields.length; k++) u32[this.#job.fields / 4 + k] = at[k];
        u32[Header.Bits / 4] = at[fields.length] ?? 0;
        writeRange(host, start, count, count);
        u32[report / 4] = 0;
        split(host, modules, 'run', 0, 1);
        this.#collect(host, report, pass);
      });
    } finally {
      if (block) host.free(block);
    }
    return true;
  }

  /** Writes the uniforms, and copies looked-up columns from `free` on. Returns where the copies end. */
  #prepare({ host, address }: Workspace, pass: Execution, reports: number, free: number): number {
    const { uniforms, lookups } = pass.given;
    const { u32 } = host;
    u32[Header.Work / 4] = address;
    u32[Header.WorkBytes / 4] = padded(pass.variant.workBytes);
    u32[Header.Reports / 4] = reports;
    writeUniforms(host, uniforms);
    for (let k = 0; k < lookups.length; k++) {
      const span = lookups[k];
      const copied = needsCopy(host, span, pass.written);
      // Lanes that are switched off read the first row, even if there is none.
      u32[this.#job.lookups / 4 + this.#program.lookups[k]] = span.length === 0 ? 0 : copied ? free : span.address;
      if (!copied || span.length === 0) continue;
      host.u8.set(span.bytes(), free);
      free += padded(span.end - span.address);
    }
    return free;
  }

  /** Adds a piece's totals to the results, or throws its fault. */
  #collect(host: Arena, report: number, { results }: Execution): void {
    const { fault, totals } = this.#program;
    const row = host.u32[report / 4] - 1;
    if (fault && row >= 0) {
      split(host, this.#variant(LoopMode.Explain).modulesFor(host) as readonly object[], 'run', row, 1);
      const at = host.u32[Header.Work / 4] / 8;
      throw fault.error(host.u32[Header.First / 4] + row, Array.from(host.f64.subarray(at, at + fault.details.length)));
    }
    totals.forEach(({ running: { type }, fold }, k) => {
      const at = (report + Report.Totals + Report.TotalBytes * k) / SIZES[type];
      for (let lane = 0; lane < 4; lane++) results[k] = fold(results[k], host.views[type][at + lane] as number);
    });
  }
}

/** One run of the program. */
interface Execution {
  readonly call: Call;
  readonly given: Given;
  readonly variant: Variant;
  /** The columns that are written, if any are looked up. */
  readonly written: readonly Span[];
  readonly results: number[];
}

/** The pieces of one run, and the parts of its room, which starts with each thread's work space. */
interface WorkSplit {
  readonly shared: boolean;
  readonly pieceRows: number;
  readonly pieces: number;
  /** How many pieces' masks are brought along at a time. */
  readonly round: number;
  /** Where the pieces' reports, their masks, and the copies of looked-up columns start. */
  readonly reports: number;
  readonly bits: number;
  readonly copies: number;
}

function writeUniforms({ f64 }: Arena, uniforms: readonly number[]): void {
  for (let i = 0; i < uniforms.length; i++) f64[UNIFORMS / 8 + i] = uniforms[i];
}

function writeRange({ u32 }: Arena, first: number, rows: number, pieceRows: number): void {
  u32[Header.First / 4] = first;
  u32[Header.Rows / 4] = rows;
  u32[Header.PieceRows / 4] = pieceRows;
}

/** Look-ups see the values from before the call. */
function needsCopy(host: Arena, span: Span, written: readonly Span[]): boolean {
  return span.arena !== host || written.some((column) => column.overlaps(span));
}

function copiedBytes(host: Arena, { given, written }: Execution): number {
  if (given.lookups.length === 0) return 0;
  return bytesOutside(
    undefined,
    given.lookups.filter((span) => needsCopy(host, span, written)),
  );
}
