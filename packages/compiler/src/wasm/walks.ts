// The scalar side of a loop that visits another table's rows.

import { SIZES, Type } from '../../../core/src/internal.ts';
import type { Scan } from '../ir/loop.ts';
import { UNIFORMS } from '../runtime/abi.ts';
import { type Code, ScalarOpcode, ValueType } from './encoder.ts';
import { emitVector, type Locals, SimdOpcode } from './instructions.ts';

/** A query is four values of four lanes. The runs that answer it follow. */
const QUERY_BYTES = 128;
/** A run is three u32: its first row, its end, and a bit for each lane that it may lie near. */
const RUN_BYTES = 12;

/** What a scan needs of the function around it. */
export interface ScanContext {
  readonly localsOf: Locals;
  /** The local with a looked-up column's address. */
  readonly baseOf: (column: number) => number;
  /** Sets aside some of each thread's room, and gives a local with its address. */
  readonly reserve: (user: object, bytes: number) => number;
}

/** Pushes the lanes whose bits are set in the i32 on the stack. */
function emitLanesOfBits(code: Code): void {
  code.simd(SimdOpcode.Splat);
  for (const opcode of [SimdOpcode.And, SimdOpcode.Equal]) {
    emitVector(code, Type.I32, [1, 2, 4, 8]);
    code.simd(opcode);
  }
}

export class Scanner {
  readonly #code: Code;
  /** The locals with the row being visited, and with the end of its run. */
  readonly cursor: number;
  readonly #end: number;
  /** For a grid: those with the address of the next run, and of the end of the runs. */
  readonly #runs: readonly [next: number, end: number] | undefined;

  /** Emits what comes before the first turn. `active` is the local with the lanes that enter. */
  constructor(code: Code, scan: Scan, active: number, { localsOf, baseOf, reserve }: ScanContext) {
    this.#code = code;
    this.cursor = code.i32(0).keep(ValueType.I32);
    if (scan.kind === 'table') {
      code
        .i32(0)
        .raw(ScalarOpcode.LoadDouble)
        .offset(UNIFORMS + 8 * scan.length);
      this.#end = code.raw(ScalarOpcode.DoubleToInteger).keep(ValueType.I32);
      return;
    }
    this.#end = code.i32(0).keep(ValueType.I32);
    const query = reserve(scan, QUERY_BYTES + scan.runsBytes);
    for (const [k, local] of scan.query.flatMap(localsOf).entries())
      code
        .get(query, local)
        .simd(SimdOpcode.Store)
        .offset(16 * k);
    const next = code.get(query).i32(QUERY_BYTES).raw(ScalarOpcode.Add).keep(ValueType.I32);
    code.get(baseOf(scan.index), query).get(active).simd(SimdOpcode.WordMask).get(next);
    code.call(SIZES[scan.query[0].type] === 4 ? 'findRunsF32' : 'findRunsF64');
    this.#runs = [next, code.i32(RUN_BYTES).raw(ScalarOpcode.Mul).get(next).raw(ScalarOpcode.Add).keep(ValueType.I32)];
  }

  /** Takes the next run, which is never empty. `member` is the local that takes its lanes. */
  #takeRun(next: number, member: number): void {
    const code = this.#code;
    code.get(next).raw(ScalarOpcode.Load).offset(0).set(this.cursor);
    code.get(next).raw(ScalarOpcode.Load).offset(4).set(this.#end);
    emitLanesOfBits(code.get(next).raw(ScalarOpcode.Load).offset(8));
    code.set(member).get(next).i32(RUN_BYTES).raw(ScalarOpcode.Add).set(next);
  }

  /** A whole loop that no lane leaves early. Its one test comes last. */
  emitAll(member: number, turn: () => void): void {
    const code = this.#code;
    const repeat = (at: number, end: number, body: () => void): void => {
      code.open(ScalarOpcode.Loop);
      body();
      code.get(at, end).raw(ScalarOpcode.LessUnsigned).raw(ScalarOpcode.BranchIf, 0).raw(ScalarOpcode.End);
    };
    const rows = (): void =>
      repeat(this.cursor, this.#end, () => {
        turn();
        this.emitAdvance();
      });
    const [at, end] = this.#runs ?? [this.cursor, this.#end];
    code.get(at, end).raw(ScalarOpcode.LessUnsigned).open(ScalarOpcode.If);
    if (!this.#runs) rows();
    else {
      repeat(at, end, () => {
        this.#takeRun(at, member);
        rows();
      });
    }
    code.raw(ScalarOpcode.End);
  }

  /** Starts a turn of any other loop. Once the rows are used up, it does `atEnd`. */
  emitTurn(member: number, atEnd: () => void): void {
    const code = this.#code;
    code.get(this.cursor, this.#end).raw(ScalarOpcode.Equal).open(ScalarOpcode.If);
    if (this.#runs) {
      code
        .get(...this.#runs)
        .raw(ScalarOpcode.Equal)
        .open(ScalarOpcode.If);
      atEnd();
      code.raw(ScalarOpcode.Else);
      this.#takeRun(this.#runs[0], member);
      code.raw(ScalarOpcode.End);
    } else atEnd();
    code.raw(ScalarOpcode.End);
  }

  emitAdvance(): void {
    this.#code.get(this.cursor).i32(1).raw(ScalarOpcode.Add).set(this.cursor);
  }
}
