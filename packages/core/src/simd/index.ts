// The members of the public `simd` namespace.

import { hostOf } from '../bulk/stream.ts';
import type { Backend } from '../memory/arena.ts';
import { spanOf } from '../memory/span.ts';
import type { Input } from './types.ts';

export * from './arithmetic.ts';
export { cross3, length3, normalize3, transformPoints } from './geometry.ts';
export * from './indexed.ts';
export * from './masks.ts';
export * from './moving.ts';
export { argSort } from './ordering.ts';
export { random } from './random.ts';
export * from './reductions.ts';
export * from './weave.ts';

/** The back end that runs bulk functions on this array. One from elsewhere uses that of the default heap. */
export function backendOf(array: Input): Backend {
  return hostOf([spanOf('simd.backendOf', array)]).backend;
}
