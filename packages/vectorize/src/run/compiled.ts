// Runs a body's programs.

import {
  type Binder,
  type Call,
  isOrdered,
  markWritten,
  type Program,
  type Runner,
  refuseOptions,
  refuseTest,
  runnerOf,
  spanOfPlace,
} from '../../../compiler/src/index.ts';
import { leavesOf, type Span, searchModule, trimBits } from '../../../core/src/internal.ts';
import { checkWritable, type Definition, WHAT } from '../definition.ts';
import { Refusal } from '../refusal.ts';
import type { Programs } from '../translation/translate.ts';
import { CompiledWrites, writableAmong } from '../writable/compiled-writes.ts';
import type { Subject } from './explain.ts';
import type { Invocation, Outcome } from './invocation.ts';
import type { TestEffects } from './tests.ts';

const NO_WASM = /* @__PURE__ */ new Refusal(
  'needs WebAssembly SIMD, which this heap or host does not offer',
  "see the heap's backend",
);
const READS_ITS_WRITES = /* @__PURE__ */ new Refusal(
  'reads, by an outer name, a column that it writes',
  'pass that as a column uniform',
);

const READS_EARLIER_ROWS = /* @__PURE__ */ new Refusal(
  'reads, through a writable, a field that it also writes in its own rows',
  'read that field through a table that is not writable, which gives the values from before the call',
);

function overlaps({ buffer, address, end }: Span, view: ArrayBufferView): boolean {
  return view.buffer === buffer && view.byteOffset < end && address < view.byteOffset + view.byteLength;
}

function writtenSpans({ fields, writtenCount }: Program, { frame, places, rows }: Call): Span[] {
  return fields.slice(0, writtenCount).map((field) => spanOfPlace(frame, places[field], rows));
}

export class CompiledBody {
  readonly #programs: Programs;
  readonly #name: string;
  readonly #isOrdered: boolean;
  /** Which of the values from outside the body are typed arrays. */
  readonly #views: readonly number[];
  /** For the step, and for the test. */
  readonly #runners: (Runner | undefined)[] = [];
  #latest: Program | undefined;

  constructor({ fields, name, label }: Definition, programs: Programs, outer: readonly unknown[]) {
    const leaves = leavesOf(fields);
    for (const { field } of programs.step.writes) checkWritable(label, leaves[field]);
    this.#programs = programs;
    this.#isOrdered = isOrdered(programs.step);
    this.#name = name || WHAT;
    this.#views = outer.flatMap((value, k) => (ArrayBuffer.isView(value) ? k : []));
  }

  get lostWrites(): readonly string[] {
    return this.#programs.lostWrites;
  }

  get testEffects(): TestEffects {
    const { fields, writtenCount, fault } = this.#programs.step;
    return {
      writtenFields: fields.slice(0, writtenCount),
      writtenLeaves: writableAmong(this.#programs.inputs, this.#programs.step.writtenLookups),
      canThrow: fault !== undefined || this.#programs.inputs.pushes.size > 0,
    };
  }

  /** What `explain` needs to know of the latest call, or of the first if there has been none. */
  get subject(): Subject {
    const { step, test, returnsBoolean } = this.#programs;
    const program = this.#latest ?? (returnsBoolean && test ? test : step);
    return { programs: this.#programs, program, call: this.#runners[program === step ? 0 : 1]?.latest };
  }

  #programFor({ call, mustTest }: Invocation): Program {
    const { step, test, returnsBoolean } = this.#programs;
    if (mustTest) return test ?? refuseTest(WHAT);
    if (!test || !returnsBoolean) return step;
    if (call.where && step.writtenCount === 0) refuseOptions(WHAT);
    return call.where ? step : test;
  }

  #runnerOf(program: Program): Runner {
    const k = program === this.#programs.step ? 0 : 1;
    this.#runners[k] ??= runnerOf(program, this.#name, searchModule);
    return this.#runners[k];
  }

  /** In JavaScript, such an array would show each row what the rows before it wrote. */
  #readsItsWrites(
    program: Program,
    { call }: Invocation,
    writes: CompiledWrites | undefined,
    outer: readonly unknown[],
  ): boolean {
    const own = writtenSpans(program, call);
    const written = [...own, ...(writes?.written.map(([table, leaf]) => table.span(leaf)) ?? [])];
    return this.#views.some((k) => written.some((span) => overlaps(span, outer[k] as ArrayBufferView)));
  }

  /** With a refusal, nothing has been done. */
  run(binder: Binder, invocation: Invocation, outer: readonly unknown[]): Outcome | Refusal {
    const { call, tables } = invocation;
    const { numbers, columns } = this.#programs.inputs;
    const program = this.#programFor(invocation);
    this.#latest = program;
    binder.checkWrites(program, call.frame, call.rows);
    const writes = this.#isOrdered ? new CompiledWrites(program, this.#programs.inputs, tables) : undefined;
    if (this.#views.length > 0 && this.#readsItsWrites(program, invocation, writes, outer)) return READS_ITS_WRITES;
    if (writes?.aliasedReads.some((read) => writtenSpans(program, call).some((span) => span.overlaps(read))))
      return READS_EARLIER_ROWS;
    const args = { uniforms: call.uniforms, tables, outer };
    const passed = program.condition && invocation.makeBits(call.rows);
    const uniforms: number[] = [];
    const lookups: Span[] = [];
    for (let k = 0; k < numbers.length; k++) uniforms.push(numbers[k](args));
    for (let k = 0; k < program.lookups.length; k++) lookups.push(columns[program.lookups[k]](args));
    const given = {
      uniforms,
      lookups,
      bits: passed ?? call.where,
      errorAt: program.fault?.error,
      push: writes?.push,
    };
    try {
      const totals = this.#runnerOf(program).run(call, given);
      writes?.finish();
      return totals ? { totals, bits: passed && trimBits(passed, call.rows) } : NO_WASM;
    } finally {
      markWritten(program, call);
    }
  }
}
