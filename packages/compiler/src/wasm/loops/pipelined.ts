// The loop that starts slow operations some rows early: see `schedule/pipeline.ts`.

import type { Node } from '../../ir/graph.ts';
import { PIECE_UNIT } from '../../runtime/abi.ts';
import type { Pipeline } from '../../schedule/pipeline.ts';
import type { Code } from '../encoder.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from '../opcodes.ts';
import type { RowLoop } from './rows.ts';

/** How many groups of four rows early they start. More would read past the slack after a column. */
const AHEAD = PIECE_UNIT / 4;

/** The early values go through memory. If they were in locals, the engine would put off their work until it is needed. */
export function emitPipelinedLoop(loop: RowLoop, { carried, early, late }: Pipeline): void {
  const { code, fn, body } = loop;
  const varying = (nodes: readonly Node[]): Node[] => nodes.filter((node) => node.varying);
  const locals = carried.flatMap(body.registers.localsOf);
  // Each local has a ring of `AHEAD` vectors. A group takes its values out, and puts in those of a later group.
  const rings = fn.reserve(carried, 16 * AHEAD * locals.length);
  const ring = code.local(ValueType.I32);
  const seekRing = (): Code =>
    code
      .get(fn.row)
      .with(ScalarOpcode.And, 4 * AHEAD - 1)
      .with(ScalarOpcode.ShiftLeft, 2)
      .get(rings)
      .raw(ScalarOpcode.Add)
      .set(ring);
  const slot = (k: number, group: number): number => 16 * (AHEAD * k + group);
  const start = (group: number, ahead: number): void => {
    body.emit({ number: group + ahead, mask: undefined }, varying(early));
    for (const [k, local] of locals.entries()) code.get(ring, local).simd(SimdOpcode.Store).offset(slot(k, group));
  };
  const fillRing = (): void => {
    seekRing();
    start(0, 0);
  };
  const first = code.get(fn.row).keep(ValueType.I32);
  loop.repeat(
    4,
    0,
    fillRing,
    code
      .get(first)
      .with(ScalarOpcode.Add, 4 * AHEAD)
      .keep(ValueType.I32),
  );
  code.get(first).set(fn.row);
  // It is unrolled further than a plain loop, because with no waiting left, the count of instructions sets the pace.
  const groups = loop.size <= 50 ? 4 : 2;
  loop.repeat(4 * groups, 4 * groups - 1, () => {
    seekRing();
    for (let number = 0; number < groups; number++) {
      for (const [k, local] of locals.entries())
        code.get(ring).simd(SimdOpcode.Load).offset(slot(k, number)).set(local);
      loop.group({ number, mask: undefined }, varying(late));
      start(number, AHEAD);
    }
  });
}
