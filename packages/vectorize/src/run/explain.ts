// The text that `explain()` returns.

import type { Backend } from '../../../core/src/index.ts';
import type { Definition } from '../definition.ts';

export interface ExplainOptions {
  /** Also print the compiler's graph of operations. */
  readonly ir?: boolean;
}

export function explain({ name }: Definition, backend: Backend | undefined, reason: string | undefined): string {
  const subject = name || 'The body';
  if (backend === undefined) return `${subject} has not run yet.`;
  return backend === 'simd' ? `${subject} runs in SIMD.` : `${subject} runs as JavaScript: ${reason}`;
}
