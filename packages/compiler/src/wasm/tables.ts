// Loads from tables and stores to them.

import { Op, SIZES, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { constantOf } from '../ir/logic.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program, Scatter } from '../ir/program.ts';
import { argumentLayoutOf } from '../runtime/abi.ts';
import type { Columns, Group } from './columns.ts';
import type { Code } from './encoder.ts';
import type { WasmFunction } from './function.ts';
import { emitGather, emitSplatLoad, emitStorePart, type Packed, pack } from './gather.ts';
import { emitLoad, opcodeOf } from './instructions.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';
import type { Mask, Registers } from './registers.ts';

/** An offset in an instruction cannot be negative, so each address is kept this many bytes too low. */
const BIAS = 64;

/** A linear load that is out of bounds for a whole run reads the scratch area from here instead, and so limits the run. */
const HARMLESS_ADDRESS = 1024;
const HARMLESS_BYTES = 131_072;

/** The address that the linear loads of some neighbouring rows share. */
interface Stream {
  readonly node: Node;
  /** How far it moves with each row. */
  readonly step: number;
  /** The local with its address at row 0. */
  readonly origin: number;
}

/** The scalar load, addition, subtraction and store for each size of integer, for f32 and for f64. */
function accumulationOf(type: Type): ScalarOpcode[] {
  if (type === Type.F32)
    return [ScalarOpcode.LoadSingle, ScalarOpcode.AddSingles, ScalarOpcode.SubSingles, ScalarOpcode.StoreSingle];
  if (type === Type.F64)
    return [ScalarOpcode.LoadDouble, ScalarOpcode.AddDoubles, ScalarOpcode.SubDoubles, ScalarOpcode.StoreDouble];
  const k = Math.log2(SIZES[type]);
  const load = [ScalarOpcode.LoadByte, ScalarOpcode.LoadHalf, ScalarOpcode.Load][k];
  return [
    load,
    ScalarOpcode.Add,
    ScalarOpcode.Sub,
    [ScalarOpcode.StoreByte, ScalarOpcode.StoreHalf, ScalarOpcode.Store][k],
  ];
}

export class Tables {
  readonly #fn: WasmFunction;
  readonly #code: Code;
  readonly #registers: Registers;
  readonly #strides: readonly number[];
  /** The local with each column's address, less the bias. */
  readonly #bases = new Map<number, number>();
  readonly #streams = new Map<string, Stream>();

  constructor(fn: WasmFunction, program: Program, registers: Registers) {
    const { code } = fn;
    this.#fn = fn;
    this.#code = code;
    this.#registers = registers;
    this.#strides = program.strides;
    const addresses = argumentLayoutOf(program).lookups;
    for (const column of program.lookups)
      this.#bases.set(
        column,
        code
          .word(addresses + 4 * column)
          .with(ScalarOpcode.Sub, BIAS)
          .keep(ValueType.I32),
      );
    for (const node of program.nodes) {
      if (node.op !== NodeOp.LoadLinear || this.#streams.has(streamKey(node))) continue;
      const step = node.args[2].value * this.#strides[node.value];
      this.#streams.set(streamKey(node), { node, step, origin: code.local(ValueType.I32) });
    }
  }

  /** Pushes a column's true address. */
  pushColumn(column: number): Code {
    return this.#code.get(this.#bases.get(column) as number).with(ScalarOpcode.Add, BIAS);
  }

  #pushRow(column: number, row: Node, lane: number, columns?: Columns): Code {
    if (!columns?.pushIndex(row, lane)) this.#registers.pushLane(row, lane);
    this.#code.with(ScalarOpcode.Mul, this.#strides[column]);
    return this.#code.get(this.#bases.get(column) as number).raw(ScalarOpcode.Add);
  }

  /** The most rows in a run. */
  get longestRun(): number {
    return (
      2 **
      Math.floor(Math.log2(HARMLESS_BYTES / Math.max(1, ...Array.from(this.#streams.values(), ({ step }) => step))))
    );
  }

  /** Aims the linear loads that change with runs of this level. */
  startRun(level: number): void {
    const code = this.#code;
    const { row, first } = this.#fn;
    for (const { node, step, origin } of this.#streams.values()) {
      if (node.runLevel !== level) continue;
      const [start, , , isReadable] = node.args;
      this.#pushRow(node.value, start, 0).get(first).with(ScalarOpcode.Mul, step).raw(ScalarOpcode.Add);
      code.i32(HARMLESS_ADDRESS).get(row).with(ScalarOpcode.Mul, step).raw(ScalarOpcode.Sub);
      this.#registers.pushLane(isReadable).raw(ScalarOpcode.Select).set(origin);
    }
  }

  /** Pushes the address of a linear load at the current row, and returns the offset of the row that lies `rows` after that. */
  pushLinear(node: Node, rows: number): number {
    const { step, origin } = this.#streams.get(streamKey(node)) as Stream;
    this.#code.get(origin, this.#fn.row).with(ScalarOpcode.Mul, step).raw(ScalarOpcode.Add);
    return BIAS + node.args[1].value + rows * step;
  }

  #loadLinear(node: Node, half: number, group: Group): void {
    const { type, args, value: column } = node;
    const step = args[2].value * this.#strides[column];
    if (step === SIZES[type]) {
      emitLoad(this.#code, type, this.pushLinear(node, 4 * group.number + 2 * half));
      return;
    }
    const offset = this.pushLinear(node, 4 * group.number);
    const address = this.#code.keep(ValueType.I32);
    emitGather(this.#code, type, (lane) => this.#code.get(address).with(ScalarOpcode.Add, lane * step), offset, half);
  }

  /** Pushes one vector of a node that loads. In serial code, all lanes read one row. */
  load(node: Node, half: number, group: Group, isSerial: boolean): void {
    const code = this.#code;
    const { op, type, value: column } = node;
    const [row, { value }, lane] = op === NodeOp.ReadTable ? node.args.slice(1) : node.args;
    const offset = BIAS + value;
    if (op === NodeOp.LoadLinear) this.#loadLinear(node, half, group);
    else if (op === NodeOp.LoadRow) this.#pushRow(column, row, lane.value).simd(SimdOpcode.Load).offset(offset);
    else if (op === NodeOp.LoadConsecutive) emitLoad(this.#pushRow(column, row, 0), type, offset + 16 * half);
    else if (isSerial || !row.varying) emitSplatLoad(this.#pushRow(column, row, 0), type, offset);
    else emitGather(code, type, (k) => this.#pushRow(column, row, k), offset, half);
  }

  /** For serial code: stores the first lane. */
  write({ args: [, , , index, offset, value], value: column }: Node): void {
    this.#pushRow(column, index, 0);
    emitStorePart(this.#registers.push(value), SIZES[value.type], BIAS + offset.value, 0);
  }

  #accumulate({ values, op }: Scatter, address: number, offset: number, { bytes, place }: Packed, lane: number): void {
    const code = this.#code;
    const { type } = values[0];
    const [vector, unit] = place(lane);
    code.get(address, address);
    if (values.length > 1) {
      code.simd(bytes === 16 ? SimdOpcode.Load : SimdOpcode.LoadLongSplat).offset(offset);
      emitStorePart(code.get(vector).simd(opcodeOf(op as Op, type)), bytes, offset, unit);
      return;
    }
    const [load, add, subtract, store] = accumulationOf(type);
    code.raw(load).offset(offset);
    if (type === Type.F64) code.get(vector).simd(SimdOpcode.ExtractDouble, [unit]);
    else if (type === Type.F32) code.get(vector).simd(SimdOpcode.ExtractSingle, [lane]);
    else this.#registers.pushLane(values[0], lane);
    code.raw(op === Op.Add ? add : subtract, store).offset(offset);
  }

  /** Makes all of the first lane's stores, then all of the second's, and so on. */
  scatter(scatters: readonly Scatter[], mask: Mask, columns: Columns): void {
    const code = this.#code;
    const registers = this.#registers;
    const packs = scatters.map(({ values }) => pack(code, SIZES[values[0].type], values.map(registers.localsOf)));
    const paths = new Map<Node, number | undefined>();
    for (const { path } of scatters) {
      if (paths.has(path)) continue;
      const lanes = constantOf(path) ? mask : registers.narrow(mask, path);
      paths.set(path, lanes === undefined ? lanes : code.get(lanes).simd(SimdOpcode.WordMask).keep(ValueType.I32));
    }
    const store = (k: number, lane: number): void => {
      const { column, row, op } = scatters[k];
      const offset = BIAS + scatters[k].offset;
      // `row` may lie a few rows outside the table. In an instruction, an offset neither wraps nor is negative.
      const inline = offset >= 0 && offset <= 4 * BIAS ? offset : 0;
      const address = this.#pushRow(column, row, lane, columns)
        .with(ScalarOpcode.Add, offset - inline)
        .keep(ValueType.I32);
      const [vector, unit] = packs[k].place(lane);
      if (op) this.#accumulate(scatters[k], address, inline, packs[k], lane);
      else emitStorePart(code.get(address, vector), packs[k].bytes, inline, unit);
    };
    const storeAll = (isTested: boolean): void => {
      for (let lane = 0; lane < 4; lane++) {
        for (const [k, { path }] of scatters.entries()) {
          const bits = isTested ? paths.get(path) : undefined;
          if (bits === undefined) store(k, lane);
          else
            code
              .get(bits)
              .with(ScalarOpcode.And, 1 << lane)
              .if(() => store(k, lane));
        }
      }
    };
    const tested = [...paths.values()].filter((bits) => bits !== undefined);
    if (tested.length === 0) storeAll(false);
    else {
      code.i32(15);
      for (const bits of tested) code.get(bits).raw(ScalarOpcode.And);
      code.with(ScalarOpcode.Equal, 15).if(
        () => storeAll(false),
        () => storeAll(true),
      );
    }
  }
}

function streamKey({ value, args: [start, , scale, isReadable] }: Node): string {
  return `${value} ${start.id} ${scale.value} ${isReadable.id}`;
}
