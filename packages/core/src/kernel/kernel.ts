import { combineBits, countBits, indicesOfBits, newBits, trimBits } from '../bulk/bit-mask.ts';
import type { Program } from '../compiler/graph/program.ts';
import { Binder } from '../compiler/run/binding.ts';
import { Runner } from '../compiler/run/runner.ts';
import type { Backend } from '../memory/arena.ts';
import { Op } from '../schema/elements.ts';
import type { bool } from '../schema/leaf.ts';
import { checkFunction, checkOptions } from '../schema/messages.ts';
import { readSchema } from '../schema/shape.ts';
import type { Schema } from '../schema/types.ts';
import { type Frame, hostOfFrame } from '../store/frame.ts';
import type { Place } from '../store/layout.ts';
import { bitsOfSelection, CONDITION, selectionOf } from '../vec/selection.ts';
import { frameOfArgument } from '../vec/table.ts';
import type { Expr } from './expression.ts';
import { trace } from './trace.ts';
import type { ConditionKernel, Kernel, KernelOptions, KernelRow, KernelTools, KernelUniforms } from './types.ts';

const WHAT = 'kernel';
const OPTIONS = ['where'];

function checkDivisors(
  guard: Runner,
  frame: Frame,
  places: readonly Place[],
  uniforms: number[],
  where?: Uint8Array,
): void {
  const rows = frame.size();
  const host = hostOfFrame(frame);
  const bits = newBits(rows);
  guard.run(frame, places, uniforms, rows, bits);
  const faults = where ? combineBits(host, Op.And, bits, where, rows) : trimBits(bits, rows);
  if (countBits(host, faults) > 0)
    throw new RangeError(`${WHAT}: integer division by zero in row ${indicesOfBits(faults, 1)[0]}`);
}

function isTracked(place: Place): boolean {
  return place.marks >= 0;
}

function markWritten(
  { writes }: Program,
  frame: Frame,
  places: readonly Place[],
  rows: number,
  where?: Uint8Array,
): void {
  for (let part = 0; part < frame.parts.length; part++) {
    const { store, start } = frame.parts[part];
    if (!store.layout.modified || !writes.some(({ field }) => places[field].part === part)) continue;
    if (!where) store.markModified(start, rows);
    else
      for (const row of indicesOfBits(where, countBits(store.block.arena, where))) store.markModified(start + row, 1);
  }
}

/** A kernel whose body returns a condition. It drives `retain`, `partition` and `where` with no JS call a row. */
export function kernel<F extends Schema, U extends Schema>(
  fields: F,
  uniforms: U,
  body: (row: KernelRow<F>, uniforms: KernelUniforms<U>, tools: KernelTools) => Expr<bool>,
): ConditionKernel<F, U>;
/**
 * Compiles `body` to one v128 loop over any vector, slice, view or zip that has `fields`. The body runs once, now, on
 * expressions; `uniforms` are the values that each call passes. The loop is compiled on the first call.
 */
export function kernel<F extends Schema, U extends Schema>(
  fields: F,
  uniforms: U,
  body: (row: KernelRow<F>, uniforms: KernelUniforms<U>, tools: KernelTools) => void,
): Kernel<F, U>;
export function kernel(fields: unknown, uniforms: unknown, body: unknown): unknown {
  checkFunction(`${WHAT}(fields, uniforms, body)`, body);
  const [fieldShape, uniformShape] = [readSchema(fields), readSchema(uniforms)];
  const traced = trace(fieldShape, uniformShape, body as () => unknown);
  const { program } = traced;
  const binder = new Binder(fieldShape, uniformShape, program);
  const runner = new Runner(program);
  const guard = traced.guard && new Runner(traced.guard);
  let backend: Backend | undefined;

  /** Returns the bits of the rows that passed or were written, where there are any. */
  function run(
    table: unknown,
    given: unknown,
    options: KernelOptions | undefined,
    makeBits: typeof newBits,
  ): Uint8Array | undefined {
    const frame = frameOfArgument(WHAT, table);
    // The arguments are read first, since their getters could change the rows.
    const values = binder.uniforms(given);
    if (options !== undefined) checkOptions(WHAT, options, OPTIONS);
    const selection = options?.where;
    const where = selection === undefined ? undefined : bitsOfSelection(`${WHAT}: where`, selection, frame);
    const rows = frame.size();
    const places = binder.places(frame, rows);
    if (guard) checkDivisors(guard, frame, places, values, where);
    const bits = program.condition ? makeBits(rows) : where;
    backend = runner.run(frame, places, values, rows, bits);
    if (places.some(isTracked)) markWritten(program, frame, places, rows, where);
    return bits && trimBits(bits, rows);
  }

  const test = (table: unknown, given: unknown, makeBits: typeof newBits): Uint8Array =>
    run(table, given, undefined, makeBits) as Uint8Array;
  const step = (table: unknown, given: unknown, options?: KernelOptions): void =>
    void run(table, given, options, newBits);
  const select = (table: unknown, given: unknown, options?: unknown): unknown => {
    if (options !== undefined)
      throw new TypeError(`${WHAT}: a condition takes no options; combine selections with and()`);
    return selectionOf(frameOfArgument(WHAT, table), test(table, given, newBits));
  };
  const made = program.condition
    ? Object.assign(select, { [CONDITION]: test })
    : Object.assign(step, { [CONDITION]: refuseTest });
  return Object.defineProperty(made, 'backend', { get: () => backend });
}

function refuseTest(): never {
  throw new TypeError(`${WHAT}: this kernel cannot test rows: its body returns no condition`);
}
