// Loads and stores of values that do not lie side by side.

import { SIZES, type Type } from '../../../core/src/internal.ts';
import type { Code } from './encoder.ts';
import { emitWrap, shuffle } from './instructions.ts';
import { SimdOpcode, ValueType } from './opcodes.ts';

/** Pushes the value at `offset` from the address on the stack, in every lane. */
export function emitSplatLoad(code: Code, type: Type, offset: number): void {
  code.simd(SimdOpcode.LoadByteSplat + Math.log2(SIZES[type])).offset(offset);
  if (SIZES[type] < 4) emitWrap(code, type);
}

/** Pushes one vector of the values at `offset` from four addresses. `address` pushes a lane's. */
export function emitGather(
  code: Code,
  type: Type,
  address: (lane: number) => void,
  offset: number,
  half: number,
): void {
  const size = SIZES[type];
  const lanes = size === 8 ? 2 : 4;
  // Each load takes the address under the vector so far, so the addresses go on the stack first.
  for (let lane = lanes - 1; lane >= 0; lane--) address(2 * half + lane);
  code.simd(size === 8 ? SimdOpcode.LoadLong : SimdOpcode.LoadWord).offset(offset);
  for (let lane = 1; lane < lanes; lane++) {
    code
      .simd(SimdOpcode.LoadByteLane + Math.log2(size))
      .offset(offset)
      .raw((lane * 16) / lanes / size);
  }
  if (size < 4) emitWrap(code, type);
}

function shuffled(code: Code, a: number, b: number, size: number, units: readonly number[]): number {
  shuffle(code.get(a, b), size, units);
  return code.keep(ValueType.V128);
}

/** Two vectors that hold the lanes of `a` and `b` in turn. */
function weave(code: Code, a: number, b: number): number[] {
  return [shuffled(code, a, b, 4, [0, 4, 1, 5]), shuffled(code, a, b, 4, [2, 6, 3, 7])];
}

export function transpose(code: Code, [a, b, c, d]: readonly number[]): number[] {
  const [upper, lower] = [weave(code, a, b), weave(code, c, d)];
  return [0, 1].flatMap((k) => [
    shuffled(code, upper[k], lower[k], 8, [0, 2]),
    shuffled(code, upper[k], lower[k], 8, [1, 3]),
  ]);
}

/** The values that each row stores side by side, arranged so that one instruction stores them. */
export interface Packed {
  readonly bytes: number;
  /** Which vector holds a lane's bytes, and at which multiple of `bytes`. */
  readonly place: (lane: number) => [vector: number, unit: number];
}

/** `values` has the locals of one value of `size` bytes, or of two or four values of 4 bytes. */
export function pack(code: Code, size: number, values: readonly (readonly number[])[]): Packed {
  const locals = values.flat();
  const vectors =
    values.length === 4 ? transpose(code, locals) : values.length === 2 ? weave(code, locals[0], locals[1]) : locals;
  const bytes = values.length * size;
  const rowsEach = 4 / vectors.length;
  return {
    bytes,
    place: (lane) => [vectors[Math.floor(lane / rowsEach)], ((lane % rowsEach) * 16) / rowsEach / bytes],
  };
}

/** Stores part of the vector on the stack, at `offset` from the address below it. */
export function emitStorePart(code: Code, bytes: number, offset: number, unit: number): void {
  if (bytes === 16) code.simd(SimdOpcode.Store).offset(offset);
  else
    code
      .simd(SimdOpcode.StoreByteLane + Math.log2(bytes))
      .offset(offset)
      .raw(unit);
}
