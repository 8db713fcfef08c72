import { callable } from '../../compiler/src/index.ts';
import type { Schema } from '../../core/src/index.ts';
import { readDefinition } from './definition.ts';
import type { BodyRow } from './row-types.ts';
import { Dispatcher } from './run/dispatcher.ts';
import type { BodyUniforms, Reduce, Returned, Vectorized, VectorizeOptions } from './types.ts';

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
  const dispatcher = new Dispatcher(definition);
  return callable(
    { what: definition.label, binder: dispatcher.binder, run: dispatcher.call.bind(dispatcher) },
    {
      backend: { get: () => dispatcher.backend },
      reason: { get: () => dispatcher.reason },
      explain: { value: dispatcher.explain.bind(dispatcher) },
    },
  );
}
