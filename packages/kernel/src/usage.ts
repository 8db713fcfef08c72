// Tracks the body that is being traced, and the expressions that it leaves unused. JavaScript gives no way to intercept
// `if (expression)`, `&&` or `===`. But an expression that is misused so never becomes an operand, which can be detected.
import type { Graph } from '../../compiler/src/index.ts';
import { warnOnce } from '../../core/src/internal.ts';

/** `unused` has each expression that has not been used yet, with its name for the warning. */
let running: { readonly graph: Graph; readonly unused: Map<object, string> } | undefined;

export function tracing<T>(graph: Graph, body: () => T): T {
  const outer = running;
  const unused = new Map<object, string>();
  running = { graph, unused };
  try {
    const result = body();
    // One mistake in a JS loop leaves many unused expressions, so only the first is named.
    const [first] = unused.values();
    if (first) warnOfUnused(first);
    return result;
  } finally {
    running = outer;
  }
}

function warnOfUnused(name: string): void {
  warnOnce(
    `kernel: an expression was made and never used: ${name}. JS's if, ?:, &&, || and ! take every expression as true, ` +
      'and === never finds it equal: write condition.select(a, b), a.and(b), a.or(b), a.not() and a.eq(b). ' +
      'A method changes nothing, so assign its result, as in p.v = p.v.mul(0.5)',
  );
}

export function checkCurrent(what: string, graph: Graph): void {
  if (graph !== running?.graph)
    throw new Error(`${what}: an expression can be used only inside the kernel body that made it`);
}

export function expectUse(expression: object, name: string): void {
  running?.unused.set(expression, name);
}

export function noteUse(expression: object): void {
  running?.unused.delete(expression);
}
