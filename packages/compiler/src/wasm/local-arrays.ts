// Local arrays that live in memory. An element takes one vector, or two for f64, so each lane has an array of its own.

import { Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { NodeOp } from '../ir/operations.ts';
import type { Program } from '../ir/program.ts';
import type { Code } from './encoder.ts';
import type { WasmFunction } from './function.ts';
import { emitGather, emitStorePart } from './gather.ts';
import { emitMask } from './instructions.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from './opcodes.ts';
import type { Mask, Registers } from './registers.ts';

export class LocalArrays {
  readonly #code: Code;
  readonly #registers: Registers;
  /** By the array's number: the local with its address, and a mask that keeps any index inside it. */
  readonly #arrays = new Map<number, { readonly base: number; readonly indexMask: number }>();

  constructor(fn: WasmFunction, { nodes, arrayLengths }: Program, registers: Registers) {
    this.#code = fn.code;
    this.#registers = registers;
    for (const { op, value, type, args } of nodes) {
      if ((op !== NodeOp.ReadLocal && op !== NodeOp.WriteLocal) || this.#arrays.has(value)) continue;
      const length = 2 ** Math.ceil(Math.log2(arrayLengths[value]));
      const bytes = length * 4 * sizeOf(op === NodeOp.ReadLocal ? type : args[3].type);
      this.#arrays.set(value, { base: fn.reserve(value, bytes), indexMask: length - 1 });
    }
  }

  /** Pushes the address of the vector that holds a lane's element. */
  #pushElement(array: number, type: Type, index: Node, lane: number): Code {
    const { base, indexMask } = this.#arrays.get(array) as { base: number; indexMask: number };
    this.#registers
      .pushLane(index, lane)
      .with(ScalarOpcode.And, indexMask)
      .with(ScalarOpcode.Mul, 4 * sizeOf(type));
    return this.#code.get(base).raw(ScalarOpcode.Add);
  }

  read({ value, type, args: [, index] }: Node, half: number): void {
    const size = sizeOf(type);
    const address = (lane: number): Code => this.#pushElement(value, type, index, lane);
    if (!index.varying)
      address(0)
        .simd(SimdOpcode.Load)
        .offset(16 * half);
    else
      emitGather(
        this.#code,
        size === 8 ? type : Type.I32,
        (lane) => address(lane).with(ScalarOpcode.Add, lane * size),
        0,
        half,
      );
  }

  write({ value: array, args: [, , index, value] }: Node, mask: Mask): void {
    const code = this.#code;
    const { type } = value;
    const size = sizeOf(type);
    const vectors = this.#registers.localsOf(value);
    if (index.varying) {
      for (let lane = 0; lane < 4; lane++) {
        const [vector, unit] = size === 8 ? [vectors[lane >> 1], lane & 1] : [vectors[0], lane];
        const store = (): void =>
          emitStorePart(this.#pushElement(array, type, index, lane).get(vector), size, lane * size, unit);
        if (mask === undefined) store();
        else code.get(mask).simd(SimdOpcode.ExtractLane, [lane]).if(store);
      }
      return;
    }
    const address = this.#pushElement(array, type, index, 0).keep(ValueType.I32);
    for (const [half, vector] of vectors.entries()) {
      code.get(address, vector);
      if (mask !== undefined) {
        emitMask(
          code
            .get(address)
            .simd(SimdOpcode.Load)
            .offset(16 * half),
          mask,
          type,
          half,
        );
        code.simd(SimdOpcode.Select);
      }
      code.simd(SimdOpcode.Store).offset(16 * half);
    }
  }
}

/** Conditions and narrow integers are kept as the 32-bit lanes that they are computed in. */
function sizeOf(type: Type): number {
  return type === Type.F64 ? 8 : 4;
}
