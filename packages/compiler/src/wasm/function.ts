// The one function that a program is emitted as: `run(skip, piece, thread)`, which does the rows of piece `skip + piece`.

import { SIZES, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import type { Program } from '../ir/program.ts';
import { argumentLayoutOf, Header } from '../runtime/abi.ts';
import { Code } from './encoder.ts';
import { emitVector } from './instructions.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';

const [SKIP, PIECE, THREAD] = [0, 1, 2];

export class WasmFunction {
  readonly code: Code = new Code(3);
  /** The locals with the current row, the end of the piece, and the index that the body knows row 0 by. */
  readonly row: number;
  readonly end: number;
  readonly first: number;
  /** The locals with the piece's number and the address of its report. */
  readonly piece: number = PIECE;
  readonly report: number;
  /** The locals with four zeros, and with 0, 1, 2 and 3. */
  readonly zero: number;
  readonly lanes: number;
  /** How much of each thread's work area has been given out. */
  workBytes: number = 0;
  readonly #work: number;
  readonly #parts = new Map<object | number, number>();
  readonly #totals: number[][] = [];

  constructor(program: Program) {
    const { code } = this;
    const integer = (): number => code.keep(ValueType.I32);
    code.get(SKIP, PIECE).raw(ScalarOpcode.Add).set(PIECE);
    code
      .get(PIECE)
      .with(ScalarOpcode.Mul, argumentLayoutOf(program).reportBytes)
      .word(Header.Reports)
      .raw(ScalarOpcode.Add);
    this.report = integer();
    const pieceRows = code.word(Header.PieceRows).keep(ValueType.I32);
    code.get(PIECE, pieceRows).raw(ScalarOpcode.Mul);
    this.row = integer();
    code.word(Header.Rows).get(this.row).raw(ScalarOpcode.Sub);
    code.min(integer(), pieceRows).get(this.row).raw(ScalarOpcode.Add);
    this.end = integer();
    this.first = code.word(Header.First).keep(ValueType.I32);
    code.get(THREAD).word(Header.WorkBytes).raw(ScalarOpcode.Mul).word(Header.Work).raw(ScalarOpcode.Add);
    this.#work = integer();
    this.zero = this.vector(0);
    this.lanes = this.vector(0, 1, 2, 3);
  }

  /** A new local with these i32 lanes. */
  vector(...lanes: number[]): number {
    emitVector(this.code, Type.I32, lanes);
    return this.code.keep(ValueType.V128);
  }

  /** Gives a local with the address of some of this thread's work area. Each user always gets the same part. */
  reserve(user: object | number, bytes: number): number {
    if (!this.#parts.has(user)) {
      this.#parts.set(user, this.workBytes);
      this.workBytes += bytes;
    }
    return this.code
      .get(this.#work)
      .with(ScalarOpcode.Add, this.#parts.get(user) as number)
      .keep(ValueType.I32);
  }

  /** The locals of a running total, which all bodies in the function share. */
  totalOf({ value, type }: Node): number[] {
    this.#totals[value] ??= Array.from({ length: SIZES[type] / 4 }, () => this.code.local(ValueType.V128));
    return this.#totals[value];
  }

  /** Pushes the index that the body knows the current row by. */
  pushIndex(): Code {
    return this.code.get(this.first, this.row).raw(ScalarOpcode.Add);
  }

  /** Pushes the lanes whose bits are set in the i32 on the stack. */
  lanesOfBits(): Code {
    const { code } = this;
    code.simd(SimdOpcode.Splat);
    for (const opcode of [SimdOpcode.And, SimdOpcode.Equal]) {
      emitVector(code, Type.I32, [1, 2, 4, 8]);
      code.simd(opcode);
    }
    return code;
  }
}
