import type { Backend, Schema } from '../../core/src/index.ts';
import {
  Binder,
  type Call,
  CONDITION,
  type MakeBits,
  newBits,
  readCall,
  refuseTest,
  selectionOf,
} from '../../core/src/internal.ts';
import { Forms } from './run/forms.ts';
import type { Outcome } from './run/job.ts';
import { bindingOthers } from './run/others.ts';
import { runPlain } from './run/plain.ts';
import { readDefinition, WHAT } from './source/definition.ts';
import { Refusal } from './source/refusal.ts';
import type { BodyRow, BodyUniforms, Reduce, Returned, Vectorized, VectorizeOptions } from './types.ts';

/**
 * Compiles an ordinary function to one v128 loop over any vector, slice, view or zip that has `fields`. The body is
 * given a row, the `uniforms` that each call passes, and the row's index. If it cannot be compiled, it runs as it is.
 */
export function vectorize<
  F extends Schema,
  U extends Schema,
  Result extends Returned<R>,
  R extends Reduce | undefined = undefined,
>(
  fields: F,
  uniforms: U,
  body: (row: BodyRow<F>, uniforms: BodyUniforms<U>, index: number) => Result,
  options?: VectorizeOptions<R>,
): Vectorized<F, U, Result, R>;
export function vectorize(fields: unknown, uniforms: unknown, body: unknown, options?: unknown): unknown {
  const definition = readDefinition(fields, uniforms, body, options);
  const { totals, strict, debug } = definition;
  const binder = new Binder(WHAT, definition.fields, definition.uniforms);
  const othersAmong = bindingOthers(definition.uniforms);
  const forms = new Forms(definition);
  let backend: Backend | undefined = debug ? 'js' : undefined;
  let reason = debug ? 'debug is set' : undefined;
  let hasWarned = false;

  function fallBack(refusal: Refusal): void {
    if (strict) throw new TypeError(`${WHAT}: ${refusal.reason}`);
    [backend, reason] = ['js', refusal.reason];
    if (!hasWarned) console.warn(`parallel-vec: ${WHAT} runs this body as JavaScript, not SIMD: ${reason}`);
    hasWarned = true;
  }

  function run(call: Call, mustTest: boolean, makeBits: MakeBits): Outcome {
    const job = { call, others: othersAmong(call.uniforms), mustTest, makeBits };
    if (!debug) {
      const { outcome: form, outer } = forms.current(job.others.map((other) => other?.axes));
      const outcome = form instanceof Refusal ? form : form.run(binder, job, outer);
      if (!(outcome instanceof Refusal)) {
        [backend, reason] = ['simd', undefined];
        return outcome;
      }
      fallBack(outcome);
    }
    return runPlain(definition, binder, job);
  }

  function step(table: unknown, given: unknown, callOptions?: unknown): unknown {
    const call = readCall(WHAT, binder, table, given, callOptions);
    const outcome = run(call, false, newBits);
    if (totals) return Object.fromEntries(totals.map(([name], k) => [name, outcome.totals[k]]));
    return outcome.bits && selectionOf(call.frame, outcome.bits);
  }

  function asCondition(table: unknown, given: unknown, makeBits: MakeBits): Uint8Array | undefined {
    return totals ? refuseTest(WHAT) : run(readCall(WHAT, binder, table, given), true, makeBits).bits;
  }

  const first = debug ? undefined : forms.current([]);
  if (first?.outcome instanceof Refusal && !first.isEarly) fallBack(first.outcome);
  return Object.defineProperties(Object.assign(step, { [CONDITION]: asCondition }), {
    backend: { get: () => backend },
    reason: { get: () => reason },
  });
}
