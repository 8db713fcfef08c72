// Emits a program as one function, `run(skip, piece, thread)`, which does the rows of piece `skip + piece`.

import { liveNodes, type Node } from '../ir/graph.ts';
import type { Fault, Program } from '../ir/program.ts';
import { type Pipeline, pipelineOf } from '../passes/pipeline.ts';
import { type Schedule, type Step, scheduleOf } from '../passes/schedule.ts';
import { argumentLayoutOf, Header, PIECE_UNIT, Report } from '../runtime/abi.ts';
import { Body } from './body.ts';
import { Code, ScalarOpcode, ValueType } from './encoder.ts';
import { SimdOpcode } from './instructions.ts';

const [SKIP, PIECE, THREAD] = [0, 1, 2];

/** How many groups of four rows early a pipelined loop starts its slow operations. More would read past the slack. */
const AHEAD = PIECE_UNIT / 4;

/** Which rows a compiled program does. */
export const enum LoopMode {
  /** All of them. A program with a condition sets their bits. */
  All,
  /** Those whose bit is set. */
  Selected,
  /** Only the row `skip`, of which it stores the fault's details as f64 at the start of the work area. */
  Explain,
}

export interface WasmModule {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The room that each thread needs. */
  readonly workBytes: number;
}

class Emitter {
  readonly #code = new Code(3);
  readonly #program: Program;
  readonly #steps: readonly Step[];
  readonly #body: Body;
  /** The operations that each row costs. */
  readonly #size: number;
  /** Whether there is no branch, loop, array or fault, so that rows past the end can be worked out like any others. */
  readonly #plain: boolean;
  readonly #row = this.#code.local(ValueType.I32);
  readonly #end = this.#code.local(ValueType.I32);
  readonly #mask = this.#code.local(ValueType.V128);
  readonly #report: number;
  /** The local with the address of this thread's room, the offset in it of each user's part, and its size. */
  readonly #work = this.#code.local(ValueType.I32);
  readonly #parts = new Map<object, number>();
  #workBytes = 0;

  /** Emits all that comes before the first row. */
  constructor(program: Program, nodes: readonly Node[], { constant, steps }: Schedule) {
    const code = this.#code;
    this.#program = program;
    this.#steps = steps;
    this.#size = nodes.length - constant.length;
    code.get(SKIP, PIECE).raw(ScalarOpcode.Add).set(PIECE);
    this.#report = code
      .get(PIECE)
      .i32(argumentLayoutOf(program).reportBytes)
      .raw(ScalarOpcode.Mul)
      .word(Header.Reports)
      .raw(ScalarOpcode.Add)
      .keep(ValueType.I32);
    code.get(PIECE).word(Header.PieceRows).raw(ScalarOpcode.Mul).set(this.#row);
    const left = code.word(Header.Rows).get(this.#row).raw(ScalarOpcode.Sub).keep(ValueType.I32);
    code
      .get(left)
      .word(Header.PieceRows)
      .get(left)
      .word(Header.PieceRows)
      .raw(ScalarOpcode.LessUnsigned, ScalarOpcode.Select);
    code.get(this.#row).raw(ScalarOpcode.Add).set(this.#end);
    code
      .get(THREAD)
      .word(Header.WorkBytes)
      .raw(ScalarOpcode.Mul)
      .word(Header.Work)
      .raw(ScalarOpcode.Add)
      .set(this.#work);
    this.#body = new Body(code, program, nodes, [this.#row, this.#end], this.#reserve);
    // A fault's details are stored there by another form, which is given the room of the form that met it.
    if (program.fault) this.#reserve(program.fault, 16 * program.fault.details.length);
    this.#body.emit(constant, { number: 0, mask: undefined });
    this.#plain = !program.fault && !this.#body.columns.hasArrays && steps.every((step) => 'op' in step);
  }

  readonly #reserve = (user: object, bytes: number): number => {
    if (!this.#parts.has(user)) {
      this.#parts.set(user, this.#workBytes);
      this.#workBytes += bytes;
    }
    return this.#code
      .get(this.#work)
      .i32(this.#parts.get(user) as number)
      .raw(ScalarOpcode.Add)
      .keep(ValueType.I32);
  };

  #compute(number: number, mask: number | undefined, steps: readonly Step[] = this.#steps): void {
    this.#body.columns.loadArrays({ number, mask });
    this.#body.emit(steps, { number, mask });
  }

  /** Four rows. Every load comes before every store. If `masked`, only the lanes of `#mask` count. */
  #group(number: number, masked: boolean, steps?: readonly Step[]): void {
    const { fault, totals } = this.#program;
    const mask = masked ? this.#mask : undefined;
    this.#compute(number, mask, steps);
    if (fault) this.#stopAt(this.#body.narrow(mask, fault.when), number);
    this.#body.columns.store({ number, mask });
    for (const { running, next } of totals) this.#body.copy(running, next, mask);
  }

  #stopAt(lanes: number, group: number): void {
    const code = this.#code;
    code.get(lanes).simd(SimdOpcode.AnyTrue).open(ScalarOpcode.If);
    code
      .get(this.#report, lanes)
      .simd(SimdOpcode.WordMask)
      .raw(ScalarOpcode.TrailingZeros)
      .get(this.#row)
      .raw(ScalarOpcode.Add);
    code
      .i32(4 * group + 1)
      .raw(ScalarOpcode.Add, ScalarOpcode.Store)
      .offset(0)
      .raw(ScalarOpcode.Return, ScalarOpcode.End);
  }

  /** Runs `body` for `step` rows at a time, for as long as more than `spare` rows are left. */
  #loop(step: number, spare: number, body: () => void, end: number = this.#end): void {
    const code = this.#code;
    const test = (): Code =>
      code.get(this.#row).i32(spare).raw(ScalarOpcode.Add).get(end).raw(ScalarOpcode.LessUnsigned);
    test().open(ScalarOpcode.If).open(ScalarOpcode.Loop);
    this.#body.columns.seek();
    body();
    code.get(this.#row).i32(step).raw(ScalarOpcode.Add).set(this.#row);
    test().raw(ScalarOpcode.BranchIf, 0).raw(ScalarOpcode.End, ScalarOpcode.End);
  }

  /** The carried values go through memory: in locals, the engine would put their work off until it is needed. */
  #pipelinedLoop({ carried, early, late }: Pipeline): void {
    const code = this.#code;
    const varying = (nodes: readonly Node[]): Node[] => nodes.filter((node) => node.varying);
    const locals = carried.flatMap(this.#body.localsOf);
    // Each local has a ring of `AHEAD` vectors. A group takes its values out, and puts in those of a later group.
    const rings = this.#reserve(carried, 16 * AHEAD * locals.length);
    const ring = code.local(ValueType.I32);
    const turnRing = (): Code =>
      code
        .get(this.#row)
        .i32(4 * AHEAD - 1)
        .raw(ScalarOpcode.And)
        .i32(2)
        .raw(ScalarOpcode.ShiftLeft)
        .get(rings)
        .raw(ScalarOpcode.Add)
        .set(ring);
    const slot = (k: number, group: number): number => 16 * (AHEAD * k + group);
    const start = (group: number, ahead: number): void => {
      this.#compute(group + ahead, undefined, varying(early));
      for (const [k, local] of locals.entries()) code.get(ring, local).simd(SimdOpcode.Store).offset(slot(k, group));
    };
    const fillRing = (): void => {
      turnRing();
      start(0, 0);
    };
    const first = code.get(this.#row).keep(ValueType.I32);
    this.#loop(
      4,
      0,
      fillRing,
      code
        .get(first)
        .i32(4 * AHEAD)
        .raw(ScalarOpcode.Add)
        .keep(ValueType.I32),
    );
    code.get(first).set(this.#row);
    // Unrolled further than a plain loop: with no waiting left, the count of instructions sets the pace.
    const groups = this.#size <= 50 ? 4 : 2;
    this.#loop(4 * groups, 4 * groups - 1, () => {
      turnRing();
      for (let group = 0; group < groups; group++) {
        for (const [k, local] of locals.entries())
          code.get(ring).simd(SimdOpcode.Load).offset(slot(k, group)).set(local);
        this.#group(group, false, varying(late));
        start(group, AHEAD);
      }
    });
  }

  /** Sets `#mask` to the lanes of a group that lie before the end. */
  #maskToEnd(group: number): void {
    this.#code
      .get(this.#body.lanes)
      .get(this.#end, this.#row)
      .raw(ScalarOpcode.Sub)
      .i32(4 * group)
      .raw(ScalarOpcode.Sub);
    this.#code.simd(SimdOpcode.Splat).simd(SimdOpcode.Less).set(this.#mask);
  }

  #all(): void {
    const pipeline = this.#plain && pipelineOf(this.#program);
    // A short body is unrolled, so that the loop's own work does not count. In a long one, neither does the mask's.
    const groups = this.#size <= 16 ? 4 : this.#size <= 32 ? 2 : this.#size <= 400 ? 1 : 0;
    if (pipeline) this.#pipelinedLoop(pipeline);
    else if (groups > 0) {
      this.#loop(4 * groups, 4 * groups - 1, () => {
        for (let group = 0; group < groups; group++) this.#group(group, false);
      });
    }
    this.#loop(4, 0, () => {
      this.#maskToEnd(0);
      this.#group(0, true);
    });
  }

  /** Pushes the address of the bit of `#row`. */
  #bitAddress(bits: number): Code {
    return this.#code.get(bits, this.#row).i32(3).raw(ScalarOpcode.ShiftRight, ScalarOpcode.Add);
  }

  /** The bits past the last row are zero, so there is no tail. */
  #selected(): void {
    const code = this.#code;
    const bits = code.word(Header.Bits).keep(ValueType.I32);
    const laneBits = [this.#body.vector(1, 2, 4, 8), this.#body.vector(16, 32, 64, 128)];
    this.#loop(8, 0, () => {
      this.#bitAddress(bits).raw(ScalarOpcode.LoadByte).offset(0).open(ScalarOpcode.If);
      laneBits.forEach((lanes, group) => {
        this.#bitAddress(bits).simd(SimdOpcode.LoadByteSplat).offset(0);
        code.get(lanes).simd(SimdOpcode.And).get(lanes).simd(SimdOpcode.Equal).set(this.#mask);
        this.#group(group, true);
      });
      code.raw(ScalarOpcode.End);
    });
  }

  /** It writes whole 16-bit words; the caller clears the bits past the last row. */
  #test(condition: Node): void {
    const code = this.#code;
    const bits = code.word(Header.Bits).keep(ValueType.I32);
    const masked = !this.#plain || this.#program.writes.length > 0;
    this.#loop(16, 0, () => {
      const passed = [0, 1, 2, 3].map((group) => {
        if (masked) this.#maskToEnd(group);
        this.#group(group, masked);
        return this.#body.narrow(undefined, condition);
      });
      this.#bitAddress(bits).get(passed[0], passed[1]).simd(SimdOpcode.NarrowWords);
      code.get(passed[2], passed[3]).simd(SimdOpcode.NarrowWords);
      code.simd(SimdOpcode.NarrowHalves).simd(SimdOpcode.ByteMask).raw(ScalarOpcode.StoreHalf).offset(0);
    });
  }

  /** The row lies in the first lane, and is all that there is of its piece. */
  #explain({ details }: Fault): void {
    const code = this.#code;
    code.get(SKIP).set(this.#row).get(SKIP).i32(1).raw(ScalarOpcode.Add).set(this.#end);
    this.#body.columns.seek();
    this.#maskToEnd(0);
    this.#compute(0, this.#mask);
    for (const [k, node] of details.entries())
      code
        .get(this.#work, this.#body.localsOf(node)[0])
        .simd(SimdOpcode.Store)
        .offset(8 * k);
  }

  emit(form: LoopMode): WasmModule {
    const code = this.#code;
    const { condition, totals, fault } = this.#program;
    for (const { running, start } of totals) this.#body.copy(running, start);
    if (form === LoopMode.Explain) this.#explain(fault as Fault);
    else if (form === LoopMode.Selected) this.#selected();
    else if (condition) this.#test(condition);
    else this.#all();
    for (const [k, { running }] of totals.entries()) {
      for (const [half, local] of this.#body.localsOf(running).entries()) {
        code
          .get(this.#report, local)
          .simd(SimdOpcode.Store)
          .offset(Report.Totals + Report.TotalBytes * k + 16 * half);
      }
    }
    return { bytes: code.module(), workBytes: this.#workBytes };
  }
}

export function compile(program: Program, schedule: Schedule, form: LoopMode): WasmModule {
  if (form !== LoopMode.Explain) return new Emitter(program, program.nodes, schedule).emit(form);
  const { details } = program.fault as Fault;
  const nodes = liveNodes(details);
  return new Emitter({ ...program, totals: [] }, nodes, scheduleOf(details, program.rare, nodes)).emit(form);
}
