// The loops that read a bit mask, and that write one.

import type { Node } from '../../ir/graph.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from '../opcodes.ts';
import type { RowLoop } from './rows.ts';

/** Does the rows whose bit is set. The bits past the last row are zero, so there is no tail. */
export function emitSelectedRows(loop: RowLoop): void {
  const { code, fn } = loop;
  const laneBits = [fn.vector(1, 2, 4, 8), fn.vector(16, 32, 64, 128)];
  loop.repeat(8, 0, () =>
    loop
      .pushBitAddress()
      .raw(ScalarOpcode.LoadByte)
      .offset(0)
      .if(() => {
        for (const [number, lanes] of laneBits.entries()) {
          loop.pushBitAddress().simd(SimdOpcode.LoadByteSplat).offset(0);
          code.get(lanes).simd(SimdOpcode.And).get(lanes).simd(SimdOpcode.Equal);
          loop.group({ number, mask: code.keep(ValueType.V128) });
        }
      }),
  );
}

/** Sets the bits of the rows that pass. It writes whole 16-bit words; the caller clears the bits past the last row. */
export function emitTestedRows(loop: RowLoop, condition: Node): void {
  const { code, fn, body } = loop;
  const masked = !loop.isStraight || loop.program.writes.length > 0;
  loop.repeat(16, 0, () => {
    const passed = [0, 1, 2, 3].map((number) => {
      loop.group({ number, mask: masked ? loop.lanesBefore(fn.end, number) : undefined });
      return body.registers.narrow(undefined, condition);
    });
    loop.pushBitAddress().get(passed[0], passed[1]).simd(SimdOpcode.NarrowWords);
    code.get(passed[2], passed[3]).simd(SimdOpcode.NarrowWords);
    code.simd(SimdOpcode.NarrowHalves).simd(SimdOpcode.ByteMask).raw(ScalarOpcode.StoreHalf).offset(0);
  });
}
