// The loop for a body that changes tables. It tries four rows together, and does them one at a time if that fails: see
// `passes/defer-writes.ts`.

import type { Code, Label } from '../encoder.ts';
import { ScalarOpcode, SimdOpcode, ValueType } from '../opcodes.ts';
import type { Mask } from '../registers.ts';
import { storeDetails } from './details.ts';
import type { RowLoop } from './rows.ts';

/** After groups that fail one after another, up to this many are not even tried. */
const MAX_SKIPPED = 31;

/** Does the rows of `mask` one at a time. */
function emitSerialRows(loop: RowLoop, mask: number): void {
  const { code, fn, body } = loop;
  const { fault, totals, condition } = loop.program;
  const firstLane = fn.vector(-1, 0, 0, 0);
  const start = code.get(fn.row).keep(ValueType.I32);
  const left = code.get(mask).simd(SimdOpcode.WordMask).keep(ValueType.I32);
  code.while(
    () => code.get(left),
    () => {
      code.get(start, left).raw(ScalarOpcode.TrailingZeros, ScalarOpcode.Add).set(fn.row);
      body.columns.seek();
      body.emit({ number: 0, mask: undefined });
      if (fault) {
        body.registers.pushLane(fault.when).if(() => {
          storeDetails(body, fault.details);
          code.get(fn.report).i32(0);
          loop.stopAt(0);
        });
      }
      body.columns.storeRow();
      for (const { running, next } of totals) body.registers.copy(running, next, firstLane);
      if (condition) loop.storeBits(body, firstLane);
      code.get(left, left).with(ScalarOpcode.Sub, 1).raw(ScalarOpcode.And).set(left);
    },
  );
  code.get(start).set(fn.row);
}

/** Does four rows together, or goes to `failed` with nothing changed. */
function emitTogether(loop: RowLoop, mask: Mask, failed: Label): void {
  const { code, body } = loop;
  const { fault, clash, scatters = [], condition } = loop.program;
  const group = { number: 0, mask };
  body.bail = failed;
  body.columns.seek();
  body.emit(group);
  for (const when of [fault?.when, clash])
    if (when) code.get(body.registers.narrow(mask, when)).simd(SimdOpcode.AnyTrue).branchIf(failed);
  body.tables.scatter(scatters, mask, body.columns);
  loop.commit(group);
  if (condition) loop.storeBits(body, mask);
}

export function emitOrderedRows(serial: RowLoop, together: RowLoop | undefined, isSelected: boolean): void {
  const { code, fn } = serial;
  const [skipped, penalty] = [0, 0].map((value) => code.i32(value).keep(ValueType.I32));
  const advance = (): Code => code.get(fn.row).with(ScalarOpcode.Add, 4).set(fn.row);
  const maskOfGroup = (): number =>
    isSelected ? serial.selectedLanes(serial.lanesBefore(fn.end)) : serial.lanesBefore(fn.end);
  /** Runs until a group fails. The last few rows are left to the serial code, so this needs no mask for them. */
  const tryGroups = (loop: RowLoop): void => {
    code.block((stop) => {
      code.block((failed) => {
        code.while(
          () => code.get(fn.row).with(ScalarOpcode.Add, 3).get(fn.end).raw(ScalarOpcode.LessUnsigned),
          () => {
            emitTogether(loop, isSelected ? maskOfGroup() : undefined, failed);
            advance().i32(0).set(penalty);
          },
        );
        code.branch(stop);
      });
      code.get(penalty).set(skipped);
      code
        .get(penalty, penalty)
        .raw(ScalarOpcode.Add)
        .with(ScalarOpcode.Or, 1)
        .with(ScalarOpcode.And, MAX_SKIPPED)
        .set(penalty);
    });
  };
  code.while(
    () => code.get(fn.row, fn.end).raw(ScalarOpcode.LessUnsigned),
    () => {
      if (together)
        code.get(skipped).if(
          () => code.get(skipped).with(ScalarOpcode.Sub, 1).set(skipped),
          () => tryGroups(together),
        );
      code
        .get(fn.row, fn.end)
        .raw(ScalarOpcode.LessUnsigned)
        .if(() => emitSerialRows(serial, maskOfGroup()));
      advance();
    },
  );
}
