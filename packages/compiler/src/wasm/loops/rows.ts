// What the loops over rows are made of.

import type { Node } from '../../ir/graph.ts';
import type { Program } from '../../ir/program.ts';
import { Header } from '../../runtime/abi.ts';
import type { Step } from '../../schedule/steps.ts';
import type { Body } from '../body.ts';
import type { Group } from '../columns.ts';
import type { Code } from '../encoder.ts';
import type { WasmFunction } from '../function.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from '../opcodes.ts';
import type { Mask } from '../registers.ts';

export class RowLoop {
  readonly body: Body;
  readonly fn: WasmFunction;
  readonly code: Code;
  readonly program: Program;
  /** The operations that each group of rows costs. */
  readonly size: number;
  /** Whether there is no branch, loop, array or fault, so that rows past the end can be computed like any others. */
  readonly isStraight: boolean;
  /** The local with the address of the call's bit mask. */
  readonly #bits: number;

  constructor(body: Body) {
    const { fn, program, schedule } = body;
    this.body = body;
    this.fn = fn;
    this.code = fn.code;
    this.program = program;
    this.size = program.nodes.length - schedule.uniform.length;
    this.isStraight =
      !program.fault && !program.token && !body.columns.hasArrays && schedule.steps.every((step) => 'op' in step);
    this.#bits = this.code.word(Header.Bits).keep(ValueType.I32);
  }

  /** Runs `each` for `step` rows at a time, for as long as more than `spare` rows are left before `end`. */
  repeat(step: number, spare: number, each: () => void, end: number = this.fn.end): void {
    const { code, fn } = this;
    code.while(
      () => code.get(fn.row).with(ScalarOpcode.Add, spare).get(end).raw(ScalarOpcode.LessUnsigned),
      () => {
        this.body.columns.seek();
        each();
        code.get(fn.row).with(ScalarOpcode.Add, step).set(fn.row);
      },
    );
  }

  /** Does four rows. Every load comes before every store. */
  group(group: Group, steps?: readonly Step[], mayFault: boolean = true): void {
    const { body, code, fn } = this;
    const { fault } = this.program;
    body.emit(group, steps);
    if (fault && mayFault) {
      const lanes = body.registers.narrow(group.mask, fault.when);
      code
        .get(lanes)
        .simd(SimdOpcode.AnyTrue)
        .if(() => {
          code.get(fn.report, lanes).simd(SimdOpcode.WordMask).raw(ScalarOpcode.TrailingZeros);
          this.stopAt(4 * group.number);
        });
    }
    this.commit(group);
  }

  /** Stores a group's fields, and adds it to the totals. */
  commit(group: Group): void {
    this.body.columns.store(group);
    for (const { running, next } of this.program.totals) this.body.registers.copy(running, next, group.mask);
  }

  /** Reports a fault and returns. The stack has the report's address and a lane of the group `rows` after the current row. */
  stopAt(rows: number): void {
    this.code
      .get(this.fn.row)
      .raw(ScalarOpcode.Add)
      .with(ScalarOpcode.Add, rows + 1);
    this.code.raw(ScalarOpcode.Store).offset(0).raw(ScalarOpcode.Return);
  }

  /** A mask of the lanes of a group that lie before `end`. */
  lanesBefore(end: number, group: number = 0): number {
    const { code, fn } = this;
    code
      .get(fn.lanes)
      .get(end, fn.row)
      .raw(ScalarOpcode.Sub)
      .with(ScalarOpcode.Sub, 4 * group);
    return code.simd(SimdOpcode.Splat).simd(SimdOpcode.Less).keep(ValueType.V128);
  }

  /** Pushes the address of the current row's bit. */
  pushBitAddress(): Code {
    return this.code.get(this.#bits, this.fn.row).with(ScalarOpcode.ShiftRight, 3).raw(ScalarOpcode.Add);
  }

  /** Pushes how far into its byte the current row's bit lies. */
  #pushBitShift(): Code {
    return this.code.get(this.fn.row).with(ScalarOpcode.And, 7);
  }

  /** The lanes of `mask` whose rows are selected. The current row is a multiple of 4. */
  selectedLanes(mask: number): number {
    this.pushBitAddress().raw(ScalarOpcode.LoadByte).offset(0);
    this.#pushBitShift().raw(ScalarOpcode.ShiftRight);
    return this.fn.lanesOfBits().get(mask).simd(SimdOpcode.And).keep(ValueType.V128);
  }

  /** Sets the bits of the lanes of `mask`, from the current row on, to a condition of `body`. Other bits stay. */
  storeBits(body: Body, mask: Mask): void {
    const { code } = this;
    const pushShifted = (lanes: Mask): Code => {
      if (lanes === undefined) code.i32(15);
      else code.get(lanes).simd(SimdOpcode.WordMask);
      return this.#pushBitShift().raw(ScalarOpcode.ShiftLeft);
    };
    const passed = body.registers.narrow(mask, body.program.condition as Node);
    this.pushBitAddress();
    this.pushBitAddress().raw(ScalarOpcode.LoadByte).offset(0);
    pushShifted(mask).with(ScalarOpcode.Xor, -1).raw(ScalarOpcode.And);
    pushShifted(passed).raw(ScalarOpcode.Or, ScalarOpcode.StoreByte).offset(0);
  }
}
