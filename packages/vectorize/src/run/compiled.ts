// Runs a body's programs.
import {
  type Binder,
  leavesOf,
  markWritten,
  type Program,
  Runner,
  refuseOptions,
  refuseTest,
  type Span,
  searchModule,
  spanOfPlace,
  trimBits,
} from '../../../core/src/internal.ts';
import { checkWritable, type Definition, WHAT } from '../source/definition.ts';
import { asOther } from '../source/others.ts';
import { Refusal } from '../source/refusal.ts';
import type { Programs } from '../translation/translate.ts';
import type { Job, Outcome } from './job.ts';

const NO_WASM = /* @__PURE__ */ new Refusal(
  'needs WebAssembly SIMD, which this heap or host does not offer',
  "see the heap's backend",
);
const READS_ITS_WRITES = /* @__PURE__ */ new Refusal(
  'reads, by an outer name, a column that it writes',
  'pass that as a column uniform',
);

function overlaps({ buffer, address, end }: Span, view: ArrayBufferView): boolean {
  return view.buffer === buffer && view.byteOffset < end && address < view.byteOffset + view.byteLength;
}

export class Compiled {
  readonly #programs: Programs;
  readonly #hasGrids: boolean;
  /** Which of the values from outside the body are typed arrays. */
  readonly #views: readonly number[];
  readonly #runners = new Map<Program, Runner>();

  constructor({ fields, uniforms }: Definition, programs: Programs, outer: readonly unknown[]) {
    const leaves = leavesOf(fields);
    for (const { field } of programs.step.writes) checkWritable(leaves[field]);
    this.#programs = programs;
    this.#hasGrids = leavesOf(uniforms).some(({ leaf }) => asOther(leaf)?.is === 'nearby');
    this.#views = outer.flatMap((value, k) => (ArrayBuffer.isView(value) ? k : []));
  }

  #programFor({ call, mustTest }: Job): Program {
    const { step, test, returnsBoolean } = this.#programs;
    if (mustTest) return test ?? refuseTest(WHAT);
    if (!test || !returnsBoolean) return step;
    if (call.where && step.writtenCount === 0) refuseOptions(WHAT);
    return call.where ? step : test;
  }

  #runnerOf(program: Program): Runner {
    if (!this.#runners.has(program))
      this.#runners.set(program, new Runner(program, this.#hasGrids ? searchModule : undefined));
    return this.#runners.get(program) as Runner;
  }

  /** In JavaScript, such an array would show each row what the rows before it wrote. */
  #readsItsWrites({ fields, writtenCount }: Program, { call }: Job, outer: readonly unknown[]): boolean {
    return this.#views.some((k) =>
      fields.some(
        (field, n) =>
          n < writtenCount &&
          overlaps(spanOfPlace(call.frame, call.places[field], call.rows), outer[k] as ArrayBufferView),
      ),
    );
  }

  /** With a refusal, nothing has been done. */
  run(binder: Binder, job: Job, outer: readonly unknown[]): Outcome | Refusal {
    const { call, others } = job;
    const { numbers, columns } = this.#programs.inputs;
    const program = this.#programFor(job);
    binder.checkWrites(program, call.frame, call.rows);
    if (this.#readsItsWrites(program, job, outer)) return READS_ITS_WRITES;
    const args = { uniforms: call.uniforms, others, outer };
    const passed = program.condition && job.makeBits(call.rows);
    const given = {
      uniforms: numbers.map((get) => get(args)),
      lookups: program.lookups.map((k) => columns[k](args)),
      bits: passed ?? call.where,
    };
    try {
      const totals = this.#runnerOf(program).run(call, given);
      return totals ? { totals, bits: passed && trimBits(passed, call.rows) } : NO_WASM;
    } finally {
      markWritten(program, call);
    }
  }
}
