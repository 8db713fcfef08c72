import {
  Binder,
  type Call,
  callable,
  markWritten,
  type Program,
  refuseTest,
  runnerOf,
  spanOfPlace,
} from '../../compiler/src/index.ts';
import type { Backend, bool, Schema } from '../../core/src/index.ts';
import {
  checkFunction,
  combineBits,
  countBits,
  hostOfFrame,
  indicesOfBits,
  leavesOf,
  newBits,
  Op,
  readSchema,
  trimBits,
} from '../../core/src/internal.ts';
import { aliasCheckOf } from './aliases.ts';
import type { Expr } from './expression.ts';
import { Interpreter } from './interpreter.ts';
import { trace } from './trace.ts';
import type { ConditionKernel, Kernel, KernelBody } from './types.ts';

const WHAT = 'kernel';
const NO_LOOKUPS: readonly never[] = [];

/** `bits` receives the result of a condition, or selects the rows to write. */
type Run = (call: Call, uniforms: readonly number[], bits: Uint8Array | undefined) => Backend;

/** Runs a program compiled, or else interpreted. */
function runOf(program: Program): Run {
  const runner = runnerOf(program, WHAT);
  let interpreter: Interpreter | undefined;
  return (call, uniforms, bits) => {
    if (runner.run(call, { uniforms, lookups: NO_LOOKUPS, bits })) return 'simd';
    const spans = program.fields.map((field) => spanOfPlace(call.frame, call.places[field], call.rows));
    interpreter ??= new Interpreter(program);
    interpreter.run(spans, uniforms, call.rows, bits);
    return 'js';
  };
}

function checkDivisors(testDivisors: Run, call: Call, uniforms: readonly number[]): void {
  const { frame, rows, where } = call;
  const host = hostOfFrame(frame);
  const bits = newBits(rows);
  testDivisors(call, uniforms, bits);
  const faults = where ? combineBits(host, Op.And, bits, where, rows) : trimBits(bits, rows);
  if (countBits(host, faults) > 0)
    throw new RangeError(`${WHAT}: integer division by zero in row ${indicesOfBits(faults, 1)[0]}`);
}

/** A kernel whose body returns a condition. It drives `retain`, `partition` and `where` with no JS call a row. */
export function kernel<F extends Schema, U extends Schema>(
  fields: F,
  uniforms: U,
  body: KernelBody<F, U, Expr<bool>>,
): ConditionKernel<F, U>;
/**
 * Compiles `body` to one v128 loop over any vector, slice, view or zip that has `fields`. The body runs once, now, on
 * expressions; `uniforms` are the values that each call passes. The loop is compiled on the first call.
 */
export function kernel<F extends Schema, U extends Schema>(
  fields: F,
  uniforms: U,
  body: KernelBody<F, U, void>,
): Kernel<F, U>;
export function kernel(fields: unknown, uniforms: unknown, body: unknown): unknown {
  checkFunction(`${WHAT}(fields, uniforms, body)`, body);
  const [fieldShape, uniformShape] = [readSchema(fields), readSchema(uniforms)];
  const traced = trace(fieldShape, uniformShape, body as () => unknown);
  const { program } = traced;
  const binder = new Binder(WHAT, fieldShape, uniformShape);
  const hasArrays = leavesOf(uniformShape).some(({ leaf }) => leaf.count > 0);
  const runProgram = runOf(program);
  const testDivisors = traced.divisorTest && runOf(traced.divisorTest);
  const checkAliases = aliasCheckOf(fieldShape, program, traced.accesses);
  let backend: Backend | undefined;

  function run(call: Call, bits: Uint8Array | undefined): void {
    const values = (hasArrays ? call.uniforms.flat() : call.uniforms) as number[];
    binder.checkWrites(program, call.frame, call.rows);
    checkAliases(call);
    if (testDivisors) checkDivisors(testDivisors, call, values);
    backend = runProgram(call, values, bits);
    markWritten(program, call);
  }

  return callable(
    {
      what: WHAT,
      binder,
      isCondition: program.condition !== undefined,
      run(call, mustTest, makeBits) {
        if (!program.condition) return mustTest ? refuseTest(WHAT) : run(call, call.where);
        const bits = makeBits(call.rows);
        run(call, bits);
        return trimBits(bits, call.rows);
      },
    },
    { backend: { get: () => backend } },
  );
}
