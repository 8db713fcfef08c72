// The loop over runs of rows: see `passes/split-runs.ts`. Groups start at multiples of four rows, so a group that two
// runs share is done twice, with each run's lanes.

import type { Node } from '../../ir/graph.ts';
import type { Code } from '../encoder.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from '../opcodes.ts';
import { emitWholeGroups } from './all.ts';
import type { RowLoop } from './rows.ts';

function emitRowsOfRun(loop: RowLoop, end: number, isSelected: boolean): void {
  const { code, fn, body, program } = loop;
  const hasRows = (): Code => code.get(fn.row, end).raw(ScalarOpcode.LessUnsigned);
  const maskedGroup = (): void => {
    const start = code.get(fn.row).keep(ValueType.I32);
    code.get(fn.row).with(ScalarOpcode.And, -4).set(fn.row);
    const inRun = code.get(loop.lanesBefore(end), loop.lanesBefore(start)).simd(SimdOpcode.AndNot).keep(ValueType.V128);
    const mask = isSelected ? loop.selectedLanes(inRun) : inRun;
    code
      .get(mask)
      .simd(SimdOpcode.AnyTrue)
      .if(() => {
        body.columns.seek();
        loop.group({ number: 0, mask });
        if (program.condition) loop.storeBits(body, mask);
      });
    code.min(code.get(fn.row).with(ScalarOpcode.Add, 4).keep(ValueType.I32), end).set(fn.row);
  };
  code.while(hasRows, () => {
    if (!isSelected)
      code
        .get(fn.row)
        .with(ScalarOpcode.And, 3)
        .raw(ScalarOpcode.IsZero)
        .if(() => emitWholeGroups(loop, end));
    hasRows().if(maskedGroup);
  });
}

/** Emits the runs of `level` that lie before `outerEnd`. */
export function emitRuns(loop: RowLoop, isSelected: boolean, level: number = 1, outerEnd: number = loop.fn.end): void {
  const { code, fn, body } = loop;
  const runEnds = loop.program.runEnds as readonly Node[];
  code.while(
    () => code.get(fn.row, outerEnd).raw(ScalarOpcode.LessUnsigned),
    () => {
      body.startRun(level);
      body.registers
        .push(runEnds[level - 1])
        .simd(SimdOpcode.ExtractDouble, [0])
        .raw(ScalarOpcode.DoubleToInteger);
      const end = code.get(fn.first).raw(ScalarOpcode.Sub).keep(ValueType.I32);
      code.min(end, outerEnd).set(end);
      if (level === 1)
        code
          .min(
            end,
            code
              .get(fn.row)
              .with(ScalarOpcode.And, -4)
              .with(ScalarOpcode.Add, body.tables.longestRun)
              .keep(ValueType.I32),
          )
          .set(end);
      if (level < runEnds.length) emitRuns(loop, isSelected, level + 1, end);
      else emitRowsOfRun(loop, end, isSelected);
    },
  );
}
