// Runs a compiled program on a frame: in place and on several threads where it can, and else staged a piece at a time.
import { bitSpan } from '../../bulk/bit-mask.ts';
import { READ, streamStaged, WRITE } from '../../bulk/stream.ts';
import type { Arena } from '../../memory/arena.ts';
import type { ModuleFor } from '../../memory/module.ts';
import type { Span } from '../../memory/span.ts';
import { split, threadsOf, worthSplitting } from '../../memory/split.ts';
import { SIZES } from '../../schema/elements.ts';
import { Extra } from '../graph/graph.ts';
import type { Program } from '../graph/program.ts';
import { costOf, type Schedule, scheduleOf } from '../passes/schedule.ts';
import { Form } from '../wasm/compile.ts';
import { Header, type Job, jobOf, PIECE_UNIT, Report, UNIFORMS } from '../wasm/job.ts';
import { type Call, spanOfPlace } from './call.ts';
import { bytesOutside, cheapestHost, padded, type Room, roomIn } from './room.ts';
import { Variant } from './variant.ts';

/** What a program is given besides its rows. */
export interface Given {
  readonly uniforms: readonly number[];
  /** One for each of the program's `lookups`. */
  readonly lookups: readonly Span[];
  /** Takes a condition's result, or says which rows to do. */
  readonly bits: Uint8Array | undefined;
}

/** The rows of a call as pieces. They depend on the rows and the program alone, and so do the last bits of totals. */
const MAX_PIECES = 256;
const SHORTEST_PIECE_NANOSECONDS = 5_000;
/** With no threads and no totals, pieces serve only to let an engine switch to optimized code between them. */
const LONE_PIECE_NANOSECONDS = 100_000;
const NANOSECONDS_AN_INSTRUCTION = 0.08;

/** A longer mask is brought along a part at a time, since an arena may have no room but its scratch area. */
const MASK_BYTES = 131_072;

/** Enough of the scratch area to stage 16 of the widest rows. */
const STAGING_BYTES = 140_000;

const NONE: readonly never[] = [];

export class Runner {
  readonly #program: Program;
  readonly #job: Job;
  readonly #schedule: Schedule;
  readonly #cost: number;
  readonly #imports: ModuleFor | undefined;
  /** By form. */
  readonly #variants: (Variant | undefined)[] = [];

  /** `imports` is the module whose functions the program calls, if it calls any. */
  constructor(program: Program, imports?: ModuleFor) {
    this.#program = program;
    this.#job = jobOf(program);
    this.#schedule = scheduleOf(program.roots, program.rare, program.nodes);
    this.#cost = costOf(this.#schedule.steps);
    this.#imports = imports;
    // The usual form is encoded now, while a program starts, and not during its first frame.
    this.#variant(Form.All);
  }

  #variant(form: Form): Variant {
    this.#variants[form] ??= new Variant(this.#program, this.#schedule, form, this.#imports);
    return this.#variants[form] as Variant;
  }

  /** Returns the program's totals, or `undefined`, with nothing done, where there is no wasm to run it. */
  run(call: Call, given: Given): readonly number[] | undefined {
    const { fields, condition, totals } = this.#program;
    const { frame, places } = call;
    const variant = this.#variant(given.bits && !condition ? Form.Selected : Form.All);
    // Written fields come first, and staging one of those would cost two copies.
    const home = frame.parts[fields.length > 0 ? places[fields[0]].part : 0].store.block.arena;
    if (!variant.modulesFor(home)) return undefined;
    const results = totals.length > 0 ? totals.map(({ start }) => start.value) : NONE;
    const spans = given.lookups.length > 0 ? this.#spans(call) : NONE;
    const host = cheapestHost(home, spans, given.lookups);
    const written = spans.slice(0, this.#program.writtenCount);
    const pass = { call, given, variant, written, results: results as number[] };
    return this.#inPlace(host, pass) || this.#staged(host, pass) ? results : undefined;
  }

  #spans({ frame, places, rows }: Call): Span[] {
    return this.#program.fields.map((field) => spanOfPlace(frame, places[field], rows));
  }

  /** Returns false if the rows do not all lie in `host`, or it has no room for the rest. */
  #inPlace(host: Arena, pass: Pass, mayShare: boolean = true): boolean {
    const { call, given, variant } = pass;
    const { frame, places, rows } = call;
    const { fields, totals, condition, fault } = this.#program;
    const { reportBytes } = this.#job;
    const { u32, u8 } = host;
    for (let k = 0; k < fields.length; k++) {
      const place = places[fields[k]];
      const { store, start } = frame.parts[place.part];
      if (store.block.arena !== host) return false;
      u32[this.#job.fields / 4 + k] = store.addressOf(place, start);
    }
    const cost = given.lookups.length > 0 ? costOf(this.#schedule.steps, given.uniforms) : this.#cost;
    const rowNanoseconds = ((cost + 1) / 4) * NANOSECONDS_AN_INSTRUCTION;
    const shared = mayShare && worthSplitting(host, rows * rowNanoseconds);
    const shortest = shared || totals.length > 0 ? SHORTEST_PIECE_NANOSECONDS : LONE_PIECE_NANOSECONDS;
    const pieceRows = PIECE_UNIT * Math.ceil(Math.max(rows / MAX_PIECES, shortest / rowNanoseconds) / PIECE_UNIT);
    const pieces = Math.ceil(rows / pieceRows);
    const workBytes = (shared ? threadsOf(host) : 1) * padded(variant.workBytes);
    const reportsBytes = fault || totals.length > 0 ? padded(pieces * reportBytes) : 0;
    const pieceBytes = pieceRows / 8;
    const round = given.bits ? Math.min(Math.ceil(MASK_BYTES / pieceBytes), pieces) : pieces;
    const bitsBytes = given.bits ? padded(Math.min(round * pieceBytes, given.bits.length)) : 0;
    const bytes = workBytes + reportsBytes + bitsBytes + copiedBytes(host, pass);
    const room = roomIn(host, bytes, this.#job.end);
    if (!room) return shared && this.#inPlace(host, pass, false);
    try {
      const reports = room.address + workBytes;
      const bits = reports + reportsBytes;
      this.#prepare(room, pass, reports, bits + bitsBytes);
      u32[Header.Rows / 4] = rows;
      u32[Header.PieceRows / 4] = pieceRows;
      u32[Header.First / 4] = 0;
      if (fault) u8.fill(0, reports, bits);
      // A last group of fewer than four rows stores what lies after them back as it was, so it must run alone.
      const together = shared ? pieces - +(rows % PIECE_UNIT > 0) : 0;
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
          if (reportsBytes > 0) this.#collect(host, reports + piece * reportBytes, pass);
        }
        if (mask && condition) mask.set(u8.subarray(bits, bits + mask.length));
      }
    } finally {
      if (room.block) host.free(room.block);
    }
    return true;
  }

  #staged(first: Arena, pass: Pass): boolean {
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
        counts[field] > 0 || nodes.some(({ op, value }) => op === Extra.Field && value === field);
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
        u32[Header.Rows / 4] = u32[Header.PieceRows / 4] = count;
        u32[Header.First / 4] = start;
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
  #prepare({ host, address }: Room, pass: Pass, reports: number, free: number): number {
    const { uniforms, lookups } = pass.given;
    const { u32, f64 } = host;
    u32[Header.Work / 4] = address;
    u32[Header.WorkBytes / 4] = padded(pass.variant.workBytes);
    u32[Header.Reports / 4] = reports;
    for (let i = 0; i < uniforms.length; i++) f64[UNIFORMS / 8 + i] = uniforms[i];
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
  #collect(host: Arena, report: number, { results }: Pass): void {
    const { fault, totals } = this.#program;
    const row = host.u32[report / 4] - 1;
    if (fault && row >= 0) {
      split(host, this.#variant(Form.Explain).modulesFor(host) as readonly object[], 'run', row, 1);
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
interface Pass {
  readonly call: Call;
  readonly given: Given;
  readonly variant: Variant;
  /** The columns that are written, if any are looked up. */
  readonly written: readonly Span[];
  readonly results: number[];
}

/** Look-ups see the values from before the call. */
function needsCopy(host: Arena, span: Span, written: readonly Span[]): boolean {
  return span.arena !== host || written.some((column) => column.overlaps(span));
}

function copiedBytes(host: Arena, { given, written }: Pass): number {
  if (given.lookups.length === 0) return 0;
  return bytesOutside(
    undefined,
    given.lookups.filter((span) => needsCopy(host, span, written)),
  );
}
