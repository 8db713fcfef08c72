// Sends each call of one body to compiled code, or else to the fallback.

import { Binder, type Call, type MakeBits, refuseTest } from '../../../compiler/src/index.ts';
import type { Backend } from '../../../core/src/index.ts';
import { checkOptions, newBits } from '../../../core/src/internal.ts';
import type { Definition } from '../definition.ts';
import { runFallback } from '../fallback/fallback.ts';
import { Refusal } from '../refusal.ts';
import { bindingTables, hasWritable, type TableArguments } from '../tables/arguments.ts';
import { appendPushedRows } from '../writable/writer.ts';
import type { CompiledBody } from './compiled.ts';
import { withLabel } from './errors.ts';
import { type ExplainOptions, explain } from './explain.ts';
import { GuessCheck } from './guess-check.ts';
import type { Invocation, Outcome } from './invocation.ts';
import { SpecializationCache } from './specializations.ts';
import { runAsTest } from './tests.ts';

const FINDS_WITH_WRITES = /* @__PURE__ */ new Refusal(
  'has a writable uniform, so compiled code cannot stop at the first match for findIndex',
  'use where, which runs every row',
);

/** The same mask for a vector that has grown to `rows`. The rows that were pushed have not passed the test. */
function widened(bits: Uint8Array, rows: number): Uint8Array {
  const wider = newBits(rows);
  wider.set(bits.subarray(0, wider.length));
  return wider;
}

export class Dispatcher {
  readonly binder: Binder;
  /** The back end of the latest call and, if that is `'js'`, why. */
  backend: Backend | undefined;
  reason: string | undefined;
  readonly #definition: Definition;
  readonly #bindTables: (call: Call) => TableArguments;
  readonly #specializations: SpecializationCache;
  readonly #guessCheck: GuessCheck;
  readonly #hasWritable: boolean;
  readonly #lostWrites = new Set<string>();
  #hasWarned = false;
  #latest: CompiledBody | undefined;

  constructor(definition: Definition) {
    this.#definition = definition;
    this.binder = new Binder(definition.label, definition.fields, definition.uniforms);
    this.#bindTables = bindingTables(definition);
    this.#specializations = new SpecializationCache(definition);
    this.#guessCheck = new GuessCheck(definition, this.binder);
    this.#hasWritable = hasWritable(definition);
    if (definition.debug) {
      [this.backend, this.reason] = ['js', 'debug is set'];
      return;
    }
    // Compiling now reports a refusal when the program starts, and not at the first call.
    const { outcome, isEarly } = this.#specializations.current([]);
    if (!(outcome instanceof Refusal)) this.#use(outcome);
    else if (!isEarly) this.#fallBack(outcome);
  }

  /** Returns the totals, or the mask of the rows that passed, or nothing. */
  call(call: Call, mustTest: boolean, makeBits: MakeBits, stopsAtMatch: boolean = false): unknown {
    const { totals, label } = this.#definition;
    if (totals && mustTest) refuseTest(label);
    const { tables, writes } = this.#bindTables(call);
    const outcome = this.#run({ call, tables, mustTest, stopsAtMatch, makeBits });
    if (writes) appendPushedRows(writes);
    if (!totals) return writes && outcome.bits ? widened(outcome.bits, call.frame.size()) : outcome.bits;
    if (totals.length === 1 && totals[0][0] === undefined) return outcome.totals[0];
    return Object.fromEntries(totals.map(([name], k) => [name, outcome.totals[k]]));
  }

  explain(options: ExplainOptions = {}): string {
    checkOptions(`${this.#definition.label}: explain`, options, ['ir']);
    return explain(this.#definition, this.#latest?.subject, this.reason, options.ir === true);
  }

  #run(invocation: Invocation): Outcome {
    if (!this.#definition.debug) {
      const outcome = this.#runCompiled(invocation);
      if (!(outcome instanceof Refusal)) {
        this.backend = 'simd';
        this.reason = undefined;
        return outcome;
      }
      this.#fallBack(outcome);
    }
    return runFallback(this.#definition, this.binder, invocation);
  }

  /** If it returns a refusal, no row has been run. */
  #runCompiled(invocation: Invocation): Outcome | Refusal {
    if (this.#hasWritable && invocation.stopsAtMatch) return FINDS_WITH_WRITES;
    const current = this.#specializations.current(invocation.tables.map((table) => table?.kind));
    const { outer } = current;
    const compiled = this.#guessCheck.passed(current, invocation);
    if (compiled instanceof Refusal) return compiled;
    if (compiled !== this.#latest) this.#use(compiled);
    try {
      if (!invocation.mustTest) return compiled.run(this.binder, invocation, outer);
      return runAsTest((each) => compiled.run(this.binder, each, outer), invocation, compiled.testEffects);
    } catch (error) {
      throw withLabel(this.#definition.label, error);
    }
  }

  #use(compiled: CompiledBody): void {
    this.#latest = compiled;
    // A lost write is a warning even under `strict`, because the body compiles and does what JavaScript would.
    for (const warning of compiled.lostWrites) {
      if (!this.#lostWrites.has(warning)) console.warn(`parallel-vec: ${this.#definition.label}: ${warning}`);
      this.#lostWrites.add(warning);
    }
  }

  #fallBack({ reason }: Refusal): void {
    const { strict, label } = this.#definition;
    if (strict) throw new TypeError(`${label}: ${reason}`);
    [this.backend, this.reason] = ['js', reason];
    if (!this.#hasWarned) console.warn(`parallel-vec: ${label} runs this body as JavaScript, not SIMD: ${reason}`);
    this.#hasWarned = true;
  }
}
