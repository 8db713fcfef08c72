// Translates a body to the compiler's programs, by running it once on values that stand for four rows at a time.

import { dropUnusedReads, Graph, type Node, NodeOp, type Program, programOf } from '../../../compiler/src/index.ts';
import { leavesOf, SIZES, Type, typeOfLeaf } from '../../../core/src/internal.ts';
import { COUNTER } from '../builtins/random.ts';
import { Captures } from '../captures/captures.ts';
import { Names } from '../captures/names.ts';
import type { Volatility } from '../captures/volatility.ts';
import type { Definition } from '../definition.ts';
import { call } from '../evaluate/calls.ts';
import { Context, tooLarge } from '../evaluate/context.ts';
import { evaluate } from '../evaluate/expressions.ts';
import { closureOfCapture, inline } from '../evaluate/functions.ts';
import { execute } from '../evaluate/statements.ts';
import { MAX_ELEMENTS_IN_MEMORY, MAX_LOOPS, MAX_NODES_MADE, MAX_OPERATIONS, MAX_ROW_BYTES } from '../limits.ts';
import { constant, integer } from '../numbers/number.ts';
import { LENGTHS } from '../numbers/range.ts';
import { arrayInMemory } from '../objects/memory-arrays.ts';
import type { Unrolled } from '../parse/origin.ts';
import { Refusal, refuse } from '../refusal.ts';
import { checkScratch } from '../scratch/verdict.ts';
import { lostWritesOf } from '../tables/lost-writes.ts';
import { optionsOf } from '../values/choice.ts';
import { toBoolean } from '../values/conversion.ts';
import { Inputs } from '../values/inputs.ts';
import { type Capture, UNDEFINED } from '../values/value.ts';
import { BodyRowValue } from './row.ts';
import { Strategy } from './strategy.ts';
import { totalsOf } from './totals.ts';
import { type TableKinds, uniformsOf } from './uniforms.ts';

export interface Programs {
  readonly inputs: Inputs;
  /** It writes rows and gathers totals. */
  readonly step: Program;
  /** If the body returns something: the same, and it notes the rows where that is truthy. */
  readonly test: Program | undefined;
  readonly returnsBoolean: boolean;
  readonly lostWrites: readonly string[];
  readonly unrolled: readonly Unrolled[];
}

export interface Translation {
  /** What the outcome depends on. */
  readonly captures: Captures;
  readonly outcome: Programs | Refusal;
}

function programsOf(cx: Context, definition: Definition, kinds: TableKinds): Programs {
  const { g, inputs, captures } = cx;
  const { fields, body, uses, totals } = definition;
  const leaves = leavesOf(fields).map(({ leaf }) => leaf);
  g.roundsToSingle = definition.precision === 'f32';
  cx.wantsDoubles = !g.roundsToSingle || leaves.some(({ kind }) => kind === 'f64');
  cx.checksFinite = definition.checkFinite;
  cx.state.set(COUNTER, 'count', constant(0));
  const owner = captures.read(undefined, 'body', () => body) as Capture;
  cx.names.set(body, new Names(captures, owner, uses));
  const row = new BodyRowValue(cx, fields);
  const index = integer(g, g.convert(g.node(NodeOp.Index, Type.U32, []), Type.I32), LENGTHS);
  const args = [row.value, uniformsOf(cx, definition.uniforms, kinds), index];
  const result = inline(cx, closureOfCapture(cx, owner, undefined), UNDEFINED, args, 0);

  const effects = {
    writes: row.writes(definition.checkFinite),
    totals: totalsOf(cx, definition, result),
    fault: cx.faults.faultOf(cx.state),
    token: cx.effects.last,
  };
  const given = {
    uniformCount: inputs.numbers.length,
    counts: leaves.map(({ count }) => count),
    strides: inputs.strides,
    arrayLengths: cx.effects.arrayLengths,
  };
  const programWith = (condition?: Node): Program =>
    dropUnusedReads(programOf(g, { ...effects, condition }, given), given);
  const step = programWith();
  const test = totals || result.is === 'nothing' ? undefined : programWith(toBoolean(g, result).node);
  const largest = test ?? step;
  checkScratch(cx, largest.nodes);
  if (largest.nodes.length > MAX_OPERATIONS) throw tooLarge(`${MAX_OPERATIONS} operations`);
  if (largest.nodes.filter(({ op }) => op === NodeOp.Loop).length > MAX_LOOPS) throw tooLarge(`${MAX_LOOPS} loops`);
  const arrays = new Set(largest.nodes.filter(({ op }) => op === NodeOp.WriteLocal).map(({ value }) => value));
  if ([...arrays].reduce((sum, k) => sum + given.arrayLengths[k], 0) > MAX_ELEMENTS_IN_MEMORY)
    throw tooLarge(`${MAX_ELEMENTS_IN_MEMORY} elements of long arrays`);
  const rowBytes = largest.fields.reduce(
    (bytes, k) => bytes + SIZES[typeOfLeaf(leaves[k])] * (leaves[k].count || 1),
    0,
  );
  if (rowBytes > MAX_ROW_BYTES)
    refuse(`uses ${rowBytes} bytes a row, and ${MAX_ROW_BYTES} are allowed`, 'split it into several kernels');
  return {
    inputs,
    step,
    test,
    lostWrites: lostWritesOf(cx),
    unrolled: cx.unrolled,
    returnsBoolean: optionsOf(g, result).some(({ value }) => value.is === 'boolean'),
  };
}

function attempt(
  definition: Definition,
  kinds: TableKinds,
  volatility: Volatility | undefined,
  strategy: Strategy,
): Translation {
  const g = new Graph(MAX_NODES_MADE);
  const inputs = new Inputs(g);
  const captures = new Captures(g, inputs, volatility);
  try {
    return {
      captures,
      outcome: programsOf(
        new Context(g, inputs, captures, { evaluate, execute, call, arrayInMemory }, strategy),
        definition,
        kinds,
      ),
    };
  } catch (error) {
    if (error instanceof Refusal) return { captures, outcome: error };
    if (g.size === MAX_NODES_MADE) return { captures, outcome: tooLarge(`${MAX_OPERATIONS} operations`) };
    // A stack that overflows, for one, is no reason not to run the function.
    return { captures, outcome: new Refusal(`could not be compiled (${error})`, 'simplify it') };
  }
}

/** Without `volatility`, every outer number is taken for a constant. */
export function translate(definition: Definition, kinds: TableKinds, volatility: Volatility | undefined): Translation {
  const strategy = new Strategy();
  for (;;) {
    const translation = attempt(definition, kinds, volatility, strategy);
    const next = strategy.next(translation.outcome instanceof Refusal);
    if (next === 'give up')
      return { ...translation, outcome: new Refusal('has too many long arrays', 'split it into several kernels') };
    const { refusal } = strategy.leftovers;
    if (next === 'done')
      return refusal && translation.outcome instanceof Refusal ? { ...translation, outcome: refusal } : translation;
  }
}
