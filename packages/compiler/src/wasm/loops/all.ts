// The loop over all of a piece's rows.

import { pipelineOf } from '../../schedule/pipeline.ts';
import { ScalarOpcode } from '../opcodes.ts';
import { emitNarrowLoop } from './narrow.ts';
import { emitPipelinedLoop } from './pipelined.ts';
import type { RowLoop } from './rows.ts';

/** How many groups one iteration does. A short body is unrolled, so that the loop's own work does not count. */
function groupsFor(size: number): number {
  // In a long body the cost of a mask does not count either, so the masked loop does all the rows.
  return size <= 16 ? 4 : size <= 32 ? 2 : size <= 400 ? 1 : 0;
}

/** Does as many of the rows before `end` as need no mask. The current row is a multiple of 4. */
export function emitWholeGroups(loop: RowLoop, end: number): void {
  const { program, body, code } = loop;
  const possible = program.fault?.possible;
  const groups = program.condition ? Math.min(groupsFor(loop.size), 1) : groupsFor(loop.size);
  const emit = (): void => {
    if (program.isNarrow) emitNarrowLoop(loop, end);
    else if (groups > 0) {
      const each = (): void => {
        for (let number = 0; number < groups; number++) loop.group({ number, mask: undefined }, undefined, !possible);
        if (program.condition) loop.storeBits(body, undefined);
      };
      loop.repeat(4 * groups, 4 * groups - 1, each, end);
    }
  };
  if (!possible) emit();
  else {
    body.registers.pushLane(possible);
    code.raw(ScalarOpcode.IsZero).if(emit);
  }
}

export function emitAllRows(loop: RowLoop): void {
  const { end } = loop.fn;
  const pipeline = loop.isStraight && !loop.program.isNarrow && pipelineOf(loop.program);
  if (pipeline) emitPipelinedLoop(loop, pipeline);
  else emitWholeGroups(loop, end);
  loop.repeat(4, 0, () => loop.group({ number: 0, mask: loop.lanesBefore(end) }));
}
