// Loads and stores four rows of a program's fields. An `array` field is transposed, so that each element has a vector.
import { SIZES, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program, Write } from '../ir/program.ts';
import { argumentLayoutOf } from '../runtime/abi.ts';
import type { Code } from './encoder.ts';
import type { WasmFunction } from './function.ts';
import { emitGather, emitSplatLoad, emitStorePart, type Packed, pack, transpose } from './gather.ts';
import { emitLoad, emitMask, emitStore, type Locals } from './instructions.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';

/** Four rows, which start `4 * number` rows after the current one. With a `mask`, only its lanes may be touched. */
export interface Group {
  readonly number: number;
  readonly mask: number | undefined;
}

interface Column {
  readonly type: Type;
  readonly rowBytes: number;
  /** The locals with its address, and with that of the current row. */
  readonly base: number;
  readonly pointer: number;
  /** For an `array` field: its nodes and its writes, by element. */
  readonly reads: (Node | undefined)[];
  readonly writes: (Node | undefined)[];
}

const INDEX_LOADS: Readonly<Partial<Record<Type, ScalarOpcode>>> = {
  [Type.U8]: ScalarOpcode.LoadByte,
  [Type.U16]: ScalarOpcode.LoadHalf,
  [Type.U32]: ScalarOpcode.Load,
  [Type.I32]: ScalarOpcode.Load,
};

export class Columns {
  readonly #code: Code;
  readonly #localsOf: Locals;
  readonly #columns = new Map<number, Column>();
  readonly #arrays: Column[] = [];
  readonly #scalarWrites: readonly Write[];
  /** The locals with the current row and with the end of the piece. */
  readonly #row: number;
  readonly #end: number;

  constructor({ code, row, end }: WasmFunction, program: Program, localsOf: Locals) {
    this.#code = code;
    this.#localsOf = localsOf;
    this.#row = row;
    this.#end = end;
    const addresses = argumentLayoutOf(program).fields;
    const columnOf = (field: number, type: Type): Column => {
      let column = this.#columns.get(field);
      if (column) return column;
      const count = program.counts[field];
      const base = code.word(addresses + 4 * program.fields.indexOf(field)).keep(ValueType.I32);
      const pointer = code.local(ValueType.I32);
      column = { type, rowBytes: SIZES[type] * (count || 1), base, pointer, reads: [], writes: [] };
      this.#columns.set(field, column);
      if (count) this.#arrays.push(column);
      return column;
    };
    for (const { field, element = 0, node } of program.writes) columnOf(field, node.type).writes[element] = node;
    for (const node of program.nodes) {
      if (node.op === NodeOp.Field) columnOf(node.value, node.type).reads[node.args[0]?.value ?? 0] = node;
    }
    this.#scalarWrites = program.writes.filter(({ element }) => element === undefined);
  }

  get hasArrays(): boolean {
    return this.#arrays.length > 0;
  }

  /** Points at the current row. */
  seek(): void {
    for (const { rowBytes, base, pointer } of this.#columns.values()) {
      this.#code.get(base, this.#row).i32(rowBytes).raw(ScalarOpcode.Mul, ScalarOpcode.Add).set(pointer);
    }
  }

  /** Pushes one vector of a field that is no array. */
  load({ type, value }: Node, half: number, group: Group): void {
    const { pointer, rowBytes } = this.#columns.get(value) as Column;
    emitLoad(this.#code.get(pointer), type, 4 * group.number * rowBytes + 16 * half);
  }

  /**
   * If an index is simply a field, pushes one lane of it from the column, which is cheaper than taking it out of a vector.
   * The rows must not have been stored yet.
   */
  pushIndex(index: Node, lane: number): Code | undefined {
    const { op, type, value, args } = index.op === NodeOp.Convert ? index.args[0] : index;
    const load = INDEX_LOADS[type];
    if (op !== NodeOp.Field || args.length > 0 || load === undefined) return undefined;
    const { pointer, rowBytes } = this.#columns.get(value) as Column;
    return this.#code
      .get(pointer)
      .raw(load)
      .offset(lane * rowBytes);
  }

  /** Sets the locals of all the elements that are read. */
  loadArrays(group: Group): void {
    const code = this.#code;
    for (const column of this.#arrays) {
      const { type, reads } = column;
      const rows = [0, 1, 2, 3].map((lane) => this.#rowAddress(column, group, lane));
      for (let first = 0; first < reads.length; first += 4) {
        const four = reads.slice(first, first + 4);
        if (SIZES[type] === 4 && four.filter(Boolean).length > 1) {
          const loaded = rows.map((row) =>
            code
              .get(row)
              .simd(SimdOpcode.Load)
              .offset(4 * first)
              .keep(ValueType.V128),
          );
          const elements = transpose(code, loaded);
          for (const [k, node] of four.entries()) if (node) code.get(elements[k]).set(this.#localsOf(node)[0]);
          continue;
        }
        for (const [k, node] of four.entries()) {
          for (const [half, local] of (node ? this.#localsOf(node) : []).entries()) {
            emitGather(code, type, (lane) => code.get(rows[lane]), (first + k) * SIZES[type], half);
            code.set(local);
          }
        }
      }
    }
  }

  /** An array's rows can be wider than the slack after a column, so lanes past the end read the last row. */
  #rowAddress({ base, pointer, rowBytes }: Column, { number, mask }: Group, lane: number): number {
    const code = this.#code;
    const step = 4 * number + lane;
    code
      .get(pointer)
      .i32(step * rowBytes)
      .raw(ScalarOpcode.Add);
    if (mask !== undefined) {
      code.get(base, this.#end).i32(1).raw(ScalarOpcode.Sub).i32(rowBytes).raw(ScalarOpcode.Mul, ScalarOpcode.Add);
      code
        .get(this.#row)
        .i32(step)
        .raw(ScalarOpcode.Add)
        .get(this.#end)
        .raw(ScalarOpcode.LessUnsigned, ScalarOpcode.Select);
    }
    return code.keep(ValueType.I32);
  }

  store(group: Group): void {
    for (const { field, node } of this.#scalarWrites)
      this.#storeScalar(this.#columns.get(field) as Column, node, group);
    for (const column of this.#arrays) if (column.writes.length > 0) this.#storeArray(column, group);
  }

  /** Rows outside the mask are stored as they are. */
  #storeScalar({ type, pointer, rowBytes }: Column, node: Node, { number, mask }: Group): void {
    const code = this.#code;
    this.#localsOf(node).forEach((value, half) => {
      const offset = 4 * number * rowBytes + 16 * half;
      if (mask !== undefined) {
        emitLoad(code.get(value, pointer), type, offset);
        emitMask(code, mask, type, half);
        value = code.simd(SimdOpcode.Select).keep(ValueType.V128);
      }
      emitStore(code, type, pointer, offset, value);
    });
  }

  #storeArray({ type, writes, pointer, rowBytes }: Column, { number, mask }: Group): void {
    const code = this.#code;
    const size = SIZES[type];
    const parts: [offset: number, Packed][] = [];
    for (let element = 0; element < writes.length; ) {
      let count = 0;
      while (count < (size === 4 ? 4 : 1) && writes[element + count]) count++;
      if (count === 3) count = 2;
      const values = writes.slice(element, element + count).map((node) => this.#localsOf(node as Node));
      if (count > 0) parts.push([element * size, pack(code, size, values)]);
      element += count || 1;
    }
    for (let lane = 0; lane < 4; lane++) {
      const store = (): void => {
        for (const [offset, { bytes, place }] of parts) {
          const [vector, unit] = place(lane);
          emitStorePart(code.get(pointer, vector), bytes, (4 * number + lane) * rowBytes + offset, unit);
        }
      };
      if (mask === undefined) store();
      else code.get(mask).simd(SimdOpcode.ExtractLane, [lane]).if(store);
    }
  }

  /** For serial code: gives all four lanes the current row. */
  loadRow(): void {
    for (const { type, pointer, reads } of this.#columns.values()) {
      reads.forEach((node, element) => {
        for (const local of this.#localsOf(node as Node)) {
          emitSplatLoad(this.#code.get(pointer), type, element * SIZES[type]);
          this.#code.set(local);
        }
      });
    }
  }

  /** For serial code: stores the first lane to the current row. */
  storeRow(): void {
    for (const { type, pointer, writes } of this.#columns.values()) {
      writes.forEach((node, element) => {
        emitStorePart(this.#code.get(pointer, this.#localsOf(node as Node)[0]), SIZES[type], element * SIZES[type], 0);
      });
    }
  }

  /** The local with the address of a field's current row. */
  pointerOf(field: number): number {
    return (this.#columns.get(field) as Column).pointer;
  }
}
