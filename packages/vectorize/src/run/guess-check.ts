// Without the plugin, some names in a build tool's output can only be guessed. A body that relies on a guess is tried
// on its first rows, compiled and as JavaScript, and runs as JavaScript from then on if the two differ.

import { type Binder, type Call, spanOfPlace } from '../../../compiler/src/index.ts';
import { ARRAYS, hasBit, isBigInt, leavesOf, newBits } from '../../../core/src/internal.ts';
import type { Definition } from '../definition.ts';
import { runFallback } from '../fallback/fallback.ts';
import { Refusal } from '../refusal.ts';
import { hasWritable } from '../tables/arguments.ts';
import type { Invocation, Outcome } from './invocation.ts';
import { type Current, SpecializationCache } from './specializations.ts';

/** How many rows are tried. */
const ROWS = 64;
/** A difference counts once it has come out the same this often, which one that `Math.random` causes does not. */
const TRIES = 16;
/** Far more than the error of `Math.sin` and its kin, which is all that the two may differ by. */
const TOLERANCE = 1e-4;

function agree(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
}

/** The call, cut off after its first selected rows. */
function firstRowsOf(call: Call): Call {
  let end = 0;
  for (let count = 0; end < call.rows && count < ROWS; end++) if (!call.where || hasBit(call.where, end)) count++;
  // A selection's last word must not be cut.
  return { ...call, rows: Math.min(call.rows, Math.ceil(end / 64) * 64) };
}

/** Checks the guesses of one body. */
export class GuessCheck {
  readonly #definition: Definition;
  readonly #binder: Binder;
  /** The body with JavaScript's arithmetic, so that f32 rounding is not taken for a wrong guess. */
  readonly #exact: SpecializationCache;
  #calls = 0;
  #refusal: Refusal | undefined;

  constructor(definition: Definition, binder: Binder) {
    this.#definition = definition;
    this.#binder = binder;
    this.#exact = new SpecializationCache({ ...definition, precision: 'f64', checkFinite: false });
  }

  /** The compiled body if it may run, or else why not. The rows are left as they were. */
  passed({ outcome, guesses }: Current, invocation: Invocation): Current['outcome'] {
    if (!guesses?.size || outcome instanceof Refusal) return outcome;
    return this.#refusalFor(guesses, invocation) ?? outcome;
  }

  #refusalFor(guesses: ReadonlySet<string>, invocation: Invocation): Refusal | undefined {
    if (this.#refusal || invocation.call.rows === 0) return this.#refusal;
    // Later rows may take other branches, so calls 1, 2, 4, 8 and so on are tried.
    if (!Number.isInteger(Math.log2(++this.#calls))) return undefined;
    const isWriting = hasWritable(this.#definition);
    if (
      isWriting ||
      this.#differs({ ...invocation, call: firstRowsOf(invocation.call), stopsAtMatch: false, makeBits: newBits })
    ) {
      const why = isWriting
        ? 'a guess cannot be tried on a writable'
        : 'the guess gave other results than the function';
      this.#refusal = new Refusal(
        `is an outer name that is not listed, and whose meaning was guessed, but ${why}`,
        'add it to uses (for a member of a namespace, list the member itself, as in vec3.add), or build with parallel-vec/plugin',
        [...guesses].join('` or `'),
      );
    }
    return this.#refusal;
  }

  #differs(invocation: Invocation): boolean {
    const { outcome: body, outer } = this.#exact.current(invocation.tables.map((table) => table?.kind));
    if (body instanceof Refusal) return true;
    const runBoth = (): number[][] => [
      this.#resultsOf(invocation.call, () => body.run(this.#binder, invocation, outer)),
      this.#resultsOf(invocation.call, () => runFallback(this.#definition, this.#binder, invocation)),
    ];
    const [compiled, plain] = runBoth();
    // What stops the compiled body here, such as a lack of WebAssembly, stops the call too, with its own reason.
    if (compiled.length === 0) return false;
    let differences = [...compiled.keys()].filter((k) => plain.length === 0 || !agree(compiled[k], plain[k]));
    for (let tries = 1; tries < TRIES && differences.length > 0; tries++) {
      const [a, b] = runBoth();
      differences = differences.filter((k) => Object.is(a[k], compiled[k]) && Object.is(b[k], plain[k]));
    }
    return differences.length > 0;
  }

  /** All the numbers that a run gives, or none if it fails. What it wrote is undone. */
  #resultsOf({ frame, places, rows }: Call, run: () => Outcome | Refusal): number[] {
    const spans = leavesOf(this.#definition.fields)
      .flatMap(({ leaf }, k) => (leaf.kind === 'boxed' ? [] : spanOfPlace(frame, places[k], rows)))
      .filter(({ type }) => !isBigInt(type));
    const columns = spans.map(({ buffer, address, end, type }) => {
      const Column = ARRAYS[type] as Float64ArrayConstructor;
      return new Column(buffer, address, (end - address) / Column.BYTES_PER_ELEMENT);
    });
    const before = columns.map((column) => column.slice());
    try {
      const outcome = run();
      if (outcome instanceof Refusal) return [];
      const passed = Array.from({ length: rows }, (_, row) => Number(!!outcome.bits && hasBit(outcome.bits, row)));
      return [...outcome.totals, ...passed, ...columns.flatMap((column) => [...column])];
    } catch {
      return [];
    } finally {
      for (const [k, column] of columns.entries()) column.set(before[k]);
    }
  }
}
