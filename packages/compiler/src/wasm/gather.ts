// Loads of values that do not lie side by side.

import { SIZES, type Type } from '../../../core/src/internal.ts';
import type { Code } from './encoder.ts';
import { emitWrap, SimdOpcode } from './instructions.ts';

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
