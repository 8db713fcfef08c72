// Emits a program as one v128 loop.

import { Scratch, SIZES, Type } from '../../schema/elements.ts';
import { Extra, type Node } from '../graph/graph.ts';
import type { Program } from '../graph/program.ts';
import { type Pipeline, pipelineOf } from '../passes/pipeline.ts';
import { Code, Plain, ValueType } from './encoder.ts';
import { emitLoad, emitMask, emitOperation, emitStore, emitVector, Simd } from './instructions.ts';

/** `first` is the index of the first row. */
export type Loop = (rows: number, first: number) => void;

const ROWS = 0;
const FIRST = 1;

/** How many groups of four rows early a pipelined loop starts its slow operations. More would read past the slack. */
const AHEAD = 8;

/** A caller puts the uniforms here as f64. */
export const UNIFORMS: number = Scratch.Stage;

/** After them it puts the address of each of the program's fields, and then that of the bit mask, if there is one. */
export function addressesOf(program: Program): number {
  return UNIFORMS + 8 * program.uniformCount;
}

class Emitter {
  readonly code = new Code(2);
  readonly #program: Program;
  /** The operations that each row costs. */
  readonly #size: number;
  readonly #locals = new Map<Node, number[]>();
  /** Each field's type, the local with its address, and the local with the address of its row `#row`. */
  readonly #columns = new Map<number, { type: Type; base: number; pointer: number }>();
  readonly #row = this.code.local(ValueType.I32);
  readonly #mask = this.code.local(ValueType.V128);
  readonly #blended = this.code.local(ValueType.V128);
  readonly #lanes = this.#vector(0, 1, 2, 3);

  /** Emits all that comes before the loop. */
  constructor(program: Program) {
    const { code } = this;
    this.#program = program;
    this.#size = program.nodes.filter((node) => node.varying).length;
    const typed = [
      ...program.writes,
      ...program.nodes.filter(({ op }) => op === Extra.Field).map((node) => ({ field: node.value, node })),
    ];
    for (const { field, node } of typed) {
      if (this.#columns.has(field)) continue;
      const base = this.#address(program.fields.indexOf(field));
      this.#columns.set(field, { type: node.type, base, pointer: code.local(ValueType.I32) });
    }
    for (const node of program.nodes) {
      const first = code.local(ValueType.V128);
      const second = node.varying && node.type === Type.F64 ? code.local(ValueType.V128) : first;
      this.#locals.set(node, node.type === Type.F64 ? [first, second] : [first]);
      if (!node.varying) this.#compute(node, 0, 0);
    }
  }

  #address(slot: number): number {
    return this.code
      .i32(0)
      .raw(Plain.Load)
      .offset(addressesOf(this.#program) + 4 * slot)
      .keep(ValueType.I32);
  }

  #vector(...lanes: number[]): number {
    emitVector(this.code, Type.I32, lanes);
    return this.code.keep(ValueType.V128);
  }

  readonly #localsOf = (node: Node): number[] => this.#locals.get(node) as number[];

  /** `group` counts the groups of four rows since `#row`. */
  #compute(node: Node, half: number, group: number): void {
    const { code } = this;
    if (node.op === Extra.Uniform) {
      code
        .i32(0)
        .simd(Simd.LoadLongSplat)
        .offset(UNIFORMS + 8 * node.value);
    } else if (node.op === Extra.Field) {
      code.get(this.#columns.get(node.value)?.pointer as number);
      emitLoad(code, node.type, 4 * group * SIZES[node.type] + 16 * half);
    } else if (node.op === Extra.Index) {
      code
        .get(FIRST, this.#row)
        .raw(Plain.Add)
        .i32(4 * group)
        .raw(Plain.Add)
        .simd(Simd.Splat)
        .get(this.#lanes)
        .simd(Simd.Add);
    } else {
      emitOperation(code, node, this.#localsOf, half);
    }
    code.set(this.#localsOf(node)[half]);
  }

  #computeAll(nodes: readonly Node[], group: number): void {
    for (const node of nodes) {
      if (!node.varying) continue;
      this.#compute(node, 0, group);
      if (node.type === Type.F64) this.#compute(node, 1, group);
    }
  }

  /** Four rows. Every load comes before every store. If `masked`, rows outside `#mask` are stored as they were. */
  #group(group: number, masked: boolean, nodes: readonly Node[] = this.#program.nodes): void {
    const { code } = this;
    this.#computeAll(nodes, group);
    for (const { field, node } of this.#program.writes) {
      const pointer = this.#columns.get(field)?.pointer as number;
      this.#localsOf(node).forEach((value, half) => {
        const offset = 4 * group * SIZES[node.type] + 16 * half;
        if (masked) {
          emitLoad(code.get(value, pointer), node.type, offset);
          emitMask(code, this.#mask, node.type, half);
          code.simd(Simd.Select).set(this.#blended);
        }
        emitStore(code, node.type, pointer, offset, masked ? this.#blended : value);
      });
    }
  }

  /** Runs `body` for `step` rows at a time, for as long as more than `spare` rows are left. */
  #loop(step: number, spare: number, body: () => void, rows: number = ROWS): void {
    const { code } = this;
    const test = (): Code => code.get(this.#row).i32(spare).raw(Plain.Add).get(rows).raw(Plain.LessUnsigned);
    test().raw(Plain.If, ValueType.None).raw(Plain.Loop, ValueType.None);
    for (const { type, base, pointer } of this.#columns.values()) {
      code.get(base, this.#row).i32(Math.log2(SIZES[type])).raw(Plain.ShiftLeft, Plain.Add).set(pointer);
    }
    body();
    code.get(this.#row).i32(step).raw(Plain.Add).set(this.#row);
    test().raw(Plain.BranchIf, 0).raw(Plain.End, Plain.End);
  }

  /** Pushes the address of the bit of `#row`. */
  #bitAddress(bits: number): Code {
    return this.code.get(bits, this.#row).i32(3).raw(Plain.ShiftRight, Plain.Add);
  }

  /** The carried values go through the scratch area: in locals, the engine would put their work off until it is needed. */
  #pipelinedLoop({ carried, early, late }: Pipeline): void {
    const { code } = this;
    const locals = carried.flatMap(this.#localsOf);
    // Each local has a ring of `AHEAD` vectors. A group takes its values out, and puts in those of a later group.
    const ring = code.local(ValueType.I32);
    const turnRing = (): Code =>
      code
        .get(this.#row)
        .i32(4 * AHEAD - 1)
        .raw(Plain.And)
        .i32(2)
        .raw(Plain.ShiftLeft)
        .set(ring);
    const slot = (k: number, group: number): number => Scratch.Operands + 16 * (AHEAD * k + group);
    const start = (group: number, ahead: number): void => {
      this.#computeAll(early, group + ahead);
      for (const [k, local] of locals.entries()) code.get(ring, local).simd(Simd.Store).offset(slot(k, group));
    };
    const fillRing = (): void => {
      turnRing();
      start(0, 0);
    };
    this.#loop(4, 0, fillRing, code.i32(4 * AHEAD).keep(ValueType.I32));
    code.i32(0).set(this.#row);
    // Unrolled further than a plain loop: with no waiting left, the count of instructions sets the pace.
    const groups = this.#size <= 50 ? 4 : 2;
    this.#loop(4 * groups, 4 * groups - 1, () => {
      turnRing();
      for (let group = 0; group < groups; group++) {
        for (const [k, local] of locals.entries()) code.get(ring).simd(Simd.Load).offset(slot(k, group)).set(local);
        this.#group(group, false, late);
        start(group, AHEAD);
      }
    });
  }

  #plainLoop(): void {
    // A short body is unrolled, so that the loop's own work does not count.
    const groups = this.#size <= 16 ? 4 : this.#size <= 32 ? 2 : 1;
    this.#loop(4 * groups, 4 * groups - 1, () => {
      for (let group = 0; group < groups; group++) this.#group(group, false);
    });
  }

  writeAll(): void {
    const pipeline = pipelineOf(this.#program);
    if (pipeline) this.#pipelinedLoop(pipeline);
    else this.#plainLoop();
    this.#loop(4, 0, () => {
      this.code.get(this.#lanes).get(ROWS, this.#row).raw(Plain.Sub).simd(Simd.Splat).simd(Simd.Less).set(this.#mask);
      this.#group(0, true);
    });
  }

  /** The bits past the last row are zero, so there is no tail. */
  writeSelected(): void {
    const { code } = this;
    const bits = this.#address(this.#program.fields.length);
    const laneBits = [this.#vector(1, 2, 4, 8), this.#vector(16, 32, 64, 128)];
    this.#loop(8, 0, () => {
      this.#bitAddress(bits).raw(Plain.LoadByte).offset(0).raw(Plain.If, ValueType.None);
      laneBits.forEach((lanes, group) => {
        this.#bitAddress(bits).simd(Simd.LoadByteSplat).offset(0);
        code.get(lanes).simd(Simd.And).get(lanes).simd(Simd.Equal).set(this.#mask);
        this.#group(group, true);
      });
      code.raw(Plain.End);
    });
  }

  /** It writes whole 16-bit words; the caller clears the bits past the last row. */
  test(condition: Node): void {
    const { code } = this;
    const bits = this.#address(this.#program.fields.length);
    this.#loop(16, 0, () => {
      this.#bitAddress(bits);
      for (let group = 0; group < 4; group++) {
        this.#group(group, false);
        code.get(this.#localsOf(condition)[0]);
        if (group % 2) code.simd(Simd.NarrowWords);
      }
      code.simd(Simd.NarrowHalves).simd(Simd.ByteMask).raw(Plain.StoreHalf).offset(0);
    });
  }
}

/** A module whose export `run` is a `Loop`. If `selective`, it writes only the rows whose bit is set. */
export function compile(program: Program, selective: boolean): Uint8Array<ArrayBuffer> {
  const emitter = new Emitter(program);
  if (program.condition) emitter.test(program.condition);
  else if (selective) emitter.writeSelected();
  else emitter.writeAll();
  return emitter.code.module();
}
