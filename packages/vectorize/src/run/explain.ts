// The text that `explain()` returns: the back end, and each costly thing with its source and what to do about it.

import {
  type CallSummary,
  compile,
  type Finding,
  type FindingKind,
  findingsOf,
  LoopMode,
  type Program,
  printProgram,
  Speculation,
} from '../../../compiler/src/index.ts';
import type { Definition } from '../definition.ts';
import { type Origin, quoteOrigin } from '../parse/origin.ts';
import type { Programs } from '../translation/translate.ts';

export interface ExplainOptions {
  /** Also print the compiler's graph of operations, as the front end made it and after each pass that changes it. */
  readonly ir?: boolean;
}

/** A compiled body. */
export interface Subject {
  readonly programs: Programs;
  readonly program: Program;
  readonly call: CallSummary | undefined;
}

/** What each kind of finding means, in the order in which they are listed. */
const MEANINGS: Readonly<Record<FindingKind, string>> = {
  gather:
    "Gathers, which fetch one lane at a time. An index that is the row's index plus a uniform avoids them, and values that are read together cost less in one array field:",
  f64: 'Arithmetic in f64, which takes twice the instructions. Use f32 fields and uniforms, and wrap integers with `| 0` or Math.imul:',
  scatter: 'Stores to a table, which are made one lane at a time:',
  accumulate: 'Additions to a table, which are made one lane at a time:',
  checked:
    'Look-ups that are one contiguous load where the four indices turn out to be neighbours, and a gather elsewhere:',
  strided: 'Strided loads, which need no index or bounds test:',
  contiguous: 'Contiguous loads, which fetch all lanes at once:',
};

const SPECULATIONS: readonly [Speculation, string][] = [
  [
    Speculation.SmallIntegers,
    'A uniform in index arithmetic had a fraction or was very large, so that arithmetic was done in f64. Pass small whole numbers.',
  ],
  [
    Speculation.LongLines,
    "A uniform that divides the row's index was too small to split the rows into lines, so each row does the division.",
  ],
  [Speculation.NarrowLanes, 'A value did not fit 16 bits, so the call did four rows at a time instead of eight.'],
];

const MOST_QUOTES = 8;
/** An unrolled loop with more operations than this is slow to compile. */
const LARGE_LOOP = 1000;

function listFindings(findings: readonly Finding[]): string[] {
  return Object.entries(MEANINGS).flatMap(([kind, meaning]) => {
    const counts = new Map<string, number>();
    for (const finding of findings) {
      const quote = finding.kind === kind && quoteOrigin(finding.origin as Origin | undefined);
      if (quote) counts.set(quote, (counts.get(quote) ?? 0) + 1);
    }
    const lines = [...counts]
      .sort((a, b) => b[1] - a[1])
      .map(([quote, count]) => `  ${quote}${count > 1 ? ` (${count} times)` : ''}`);
    if (lines.length > MOST_QUOTES) lines.splice(MOST_QUOTES, Infinity, `  and ${lines.length - MOST_QUOTES} more`);
    return lines.length > 0 ? [meaning, ...lines] : [];
  });
}

function listLargeLoops({ programs, program }: Subject): string[] {
  return programs.unrolled.flatMap(({ origin, iterations, first, end }) => {
    const size = end - first > LARGE_LOOP ? program.nodes.filter(({ id }) => id >= first && id < end).length : 0;
    if (size <= LARGE_LOOP) return [];
    return `${quoteOrigin(origin)} is unrolled ${iterations} times, to ${size} operations, which is slow to compile. To keep it a loop, pass its limit as a uniform, and any objects that it visits as a table.`;
  });
}

function listCopies({ programs, call }: Subject): string[] {
  const names = new Set(call?.copied.map((column) => programs.inputs.columnNames[column]));
  const lines = Array.from(
    names,
    (name) =>
      `On each call, ${name} is copied, because it lies outside the rows' arena or because the body writes to the same column. For a large one, use a vector from the same heap, and write to a second column.`,
  );
  if (call?.copiedRows)
    lines.push(
      'On each call, the rows are copied, because their arena does not hold all that the call needs. Give the heap a larger arenaBytes.',
    );
  return lines;
}

function describeCompiled(subject: Subject, ir: boolean): string[] {
  const { program, call } = subject;
  const stages: [string, Program][] = [['the front end', program]];
  const without = call?.without ?? 0;
  const { isOrdered } = compile(program, { mode: LoopMode.All, without }, '', (...stage) => stages.push(stage));
  const last = stages[stages.length - 1][1];
  const lines = last.isNarrow ? ['It does eight rows at a time, in 16-bit lanes.'] : [];
  if (isOrdered && !last.scatters) {
    lines.push(
      'It does one row at a time, because every row pushes, or a loop or very many indices depend on a table that it writes.',
    );
  } else if (isOrdered) {
    lines.push(
      'It writes to a table, so it runs on one thread. Four rows are done one at a time if one reads what another stores, stores within a loop, or pushes.',
    );
  }
  return [
    ...lines,
    ...SPECULATIONS.flatMap(([speculation, text]) => (without & speculation ? text : [])),
    ...listFindings(findingsOf(last)),
    ...listCopies(subject),
    ...listLargeLoops(subject),
    ...(ir ? stages.map(([pass, each]) => `\nAfter ${pass}:\n${printProgram(each)}`) : []),
  ];
}

/** `subject` is missing if the body does not compile, and `reason` then says why. */
export function explain(
  { name }: Definition,
  subject: Subject | undefined,
  reason: string | undefined,
  ir: boolean,
): string {
  const title = name || 'The body';
  if (reason !== undefined) return `${title} runs as JavaScript: ${reason}`;
  return subject
    ? [`${title} runs in SIMD.`, ...describeCompiled(subject, ir)].join('\n')
    : `${title} has not been compiled yet.`;
}
