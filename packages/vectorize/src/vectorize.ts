import { Binder, type Call, callable, type MakeBits, refuseTest } from '../../compiler/src/index.ts';
import type { Backend, Schema } from '../../core/src/index.ts';
import { checkOptions, newBits } from '../../core/src/internal.ts';
import { readDefinition, WHAT } from './definition.ts';
import { runFallback } from './fallback/fallback.ts';
import { Refusal } from './refusal.ts';
import type { BodyRow } from './row-types.ts';
import { type ExplainOptions, explain } from './run/explain.ts';
import type { Invocation, Outcome } from './run/invocation.ts';
import { SpecializationCache } from './run/specializations.ts';
import { bindingTables, hasWritable } from './tables/arguments.ts';
import type { BodyUniforms, Reduce, Returned, Vectorized, VectorizeOptions } from './types.ts';
import { appendPushedRows } from './writable/writer.ts';

/** The same mask for a vector that has grown to `rows`. The rows that were pushed have not passed the test. */
function widened(bits: Uint8Array, rows: number): Uint8Array {
  const wider = newBits(rows);
  wider.set(bits.subarray(0, wider.length));
  return wider;
}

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
  const tablesAmong = bindingTables(definition);
  const specializations = new SpecializationCache(definition);
  let backend: Backend | undefined = debug ? 'js' : undefined;
  let reason = debug ? 'debug is set' : undefined;
  const isWriting = hasWritable(definition);
  let hasWarned = false;

  function fallBack(refusal: Refusal): void {
    if (strict) throw new TypeError(`${WHAT}: ${refusal.reason}`);
    [backend, reason] = ['js', refusal.reason];
    if (!hasWarned) console.warn(`parallel-vec: ${WHAT} runs this body as JavaScript, not SIMD: ${reason}`);
    hasWarned = true;
  }

  function run(invocation: Invocation): Outcome {
    if (isWriting && !debug) fallBack(new Refusal('has a writable uniform', 'that runs as JavaScript'));
    else if (!debug) {
      const { outcome: specialization, outer } = specializations.current(invocation.tables.map((other) => other?.axes));
      const outcome =
        specialization instanceof Refusal ? specialization : specialization.run(binder, invocation, outer);
      if (!(outcome instanceof Refusal)) {
        [backend, reason] = ['simd', undefined];
        return outcome;
      }
      fallBack(outcome);
    }
    return runFallback(definition, binder, invocation);
  }

  function resultOf(call: Call, mustTest: boolean, makeBits: MakeBits): unknown {
    if (totals && mustTest) refuseTest(WHAT);
    const { tables, writes } = tablesAmong(call);
    const outcome = run({ call, tables, mustTest, makeBits });
    if (writes) appendPushedRows(writes);
    if (!totals) return writes && outcome.bits ? widened(outcome.bits, call.frame.size()) : outcome.bits;
    if (totals.length === 1 && totals[0][0] === undefined) return outcome.totals[0];
    return Object.fromEntries(totals.map(([name], k) => [name, outcome.totals[k]]));
  }

  function explainBody(options: ExplainOptions = {}): string {
    checkOptions(`${definition.label}: explain`, options, ['ir']);
    return explain(definition, backend, reason);
  }

  const first = debug || isWriting ? undefined : specializations.current([]);
  if (first?.outcome instanceof Refusal && !first.isEarly) fallBack(first.outcome);
  return callable(
    { what: WHAT, binder, run: resultOf },
    {
      backend: { get: () => backend },
      reason: { get: () => reason },
      explain: { value: explainBody },
    },
  );
}
