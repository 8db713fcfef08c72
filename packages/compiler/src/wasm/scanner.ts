// The scalar side of a loop that visits a table's rows.

import { SIZES } from '../../../core/src/internal.ts';
import type { Scan } from '../ir/loop.ts';
import { UNIFORMS } from '../runtime/abi.ts';
import type { Code } from './encoder.ts';
import type { WasmFunction } from './function.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';
import type { Registers } from './registers.ts';
import type { Tables } from './tables.ts';

/** A query is four values of four lanes. The ranges of rows that answer it follow. */
const QUERY_BYTES = 128;
/** A range is three u32: its first row, its end, and a bit for each lane that it may lie near. */
const RANGE_BYTES = 12;

export class Scanner {
  readonly #fn: WasmFunction;
  readonly #code: Code;
  /** The locals with the row being visited, and with the end of its range. */
  readonly cursor: number;
  readonly #end: number;
  /** For a grid: the locals with the address of the next range, and of the end of the ranges. */
  readonly #ranges: readonly [next: number, end: number] | undefined;

  /** Emits what comes before the first iteration. `active` is the local with the lanes that enter. */
  constructor(fn: WasmFunction, scan: Scan, active: number, { localsOf }: Registers, tables: Tables) {
    const { code } = fn;
    this.#fn = fn;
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
    const query = fn.reserve(scan, QUERY_BYTES + scan.runsBytes);
    for (const [k, local] of scan.query.flatMap(localsOf).entries())
      code
        .get(query, local)
        .simd(SimdOpcode.Store)
        .offset(16 * k);
    const next = code.get(query).with(ScalarOpcode.Add, QUERY_BYTES).keep(ValueType.I32);
    tables.pushColumn(scan.index).get(query, active).simd(SimdOpcode.WordMask).get(next);
    code.call(SIZES[scan.query[0].type] === 4 ? 'findRunsF32' : 'findRunsF64');
    this.#ranges = [next, code.with(ScalarOpcode.Mul, RANGE_BYTES).get(next).raw(ScalarOpcode.Add).keep(ValueType.I32)];
  }

  /** Takes the next range, which is never empty. `member` is the local that takes its lanes. */
  #takeRange(next: number, member: number): void {
    const code = this.#code;
    code.get(next).raw(ScalarOpcode.Load).offset(0).set(this.cursor);
    code.get(next).raw(ScalarOpcode.Load).offset(4).set(this.#end);
    code.get(next).raw(ScalarOpcode.Load).offset(8);
    this.#fn.lanesOfBits().set(member).get(next).with(ScalarOpcode.Add, RANGE_BYTES).set(next);
  }

  /** A whole loop that no lane leaves early. */
  emitAll(member: number, iteration: () => void): void {
    const code = this.#code;
    const ranges = this.#ranges;
    const hasRows = (): Code => code.get(this.cursor, this.#end).raw(ScalarOpcode.LessUnsigned);
    const visit = (): void => {
      iteration();
      this.emitAdvance();
    };
    if (!ranges) {
      code.while(hasRows, visit);
      return;
    }
    code.while(
      () => code.get(...ranges).raw(ScalarOpcode.LessUnsigned),
      () => {
        this.#takeRange(ranges[0], member);
        code.loop((start) => {
          visit();
          hasRows().branchIf(start);
        });
      },
    );
  }

  /** Starts an iteration of any other loop. Once the rows are used up, it does `atEnd`. */
  emitStart(member: number, atEnd: () => void): void {
    const code = this.#code;
    const ranges = this.#ranges;
    code
      .get(this.cursor, this.#end)
      .raw(ScalarOpcode.Equal)
      .if(() => {
        if (ranges)
          code
            .get(...ranges)
            .raw(ScalarOpcode.Equal)
            .if(atEnd, () => this.#takeRange(ranges[0], member));
        else atEnd();
      });
  }

  emitAdvance(): void {
    this.#code.get(this.cursor).with(ScalarOpcode.Add, 1).set(this.cursor);
  }
}
