// From a body to programs. The stages are `source`, then `language`, which works on `values` and `numbers`.
import {
  Extra,
  Graph,
  leavesOf,
  type Program,
  programOf,
  SIZES,
  Type,
  typeOfLeaf,
} from '../../../core/src/internal.ts';
import { Context, tooLarge } from '../language/context.ts';
import { evaluate } from '../language/expressions.ts';
import { closureOfOuter, inline } from '../language/functions.ts';
import { COUNTER } from '../language/random.ts';
import { execute } from '../language/statements.ts';
import { constant, integer } from '../numbers/number.ts';
import { LENGTHS } from '../numbers/range.ts';
import { Names } from '../outer/names.ts';
import { Outside } from '../outer/outside.ts';
import type { Volatility } from '../outer/volatility.ts';
import type { Definition } from '../source/definition.ts';
import { MAX_NODES_MADE, MAX_OPERATIONS, MAX_ROW_BYTES } from '../source/limits.ts';
import { Refusal, refuse } from '../source/refusal.ts';
import { optionsOf } from '../values/choice.ts';
import { toBoolean } from '../values/conversion.ts';
import { Inputs } from '../values/inputs.ts';
import { type Outer, UNDEFINED } from '../values/value.ts';
import { Row } from './row.ts';
import { totalsOf } from './totals.ts';
import { type Grids, uniformsOf } from './uniforms.ts';

export interface Programs {
  readonly inputs: Inputs;
  /** It writes rows and gathers totals. */
  readonly step: Program;
  /** If the body returns something: the same, and it notes the rows where that is truthy. */
  readonly test: Program | undefined;
  readonly returnsBoolean: boolean;
}

export interface Translation {
  /** What the outcome depends on. */
  readonly outside: Outside;
  readonly outcome: Programs | Refusal;
}

function programsOf(cx: Context, definition: Definition, grids: Grids): Programs {
  const { g, inputs, outside } = cx;
  const { fields, body, uses, totals } = definition;
  const leaves = leavesOf(fields).map(({ leaf }) => leaf);
  cx.wantsDoubles = leaves.some(({ kind }) => kind === 'f64');
  cx.state.set(COUNTER, 'count', constant(0));
  const owner = outside.read(undefined, 'body', () => body) as Outer;
  cx.names.set(body, new Names(outside, owner, uses));
  const row = new Row(cx, fields);
  const index = integer(g, g.convert(g.node(Extra.Index, Type.U32, []), Type.I32), LENGTHS);
  const args = [row.value, uniformsOf(cx, definition.uniforms, grids), index];
  const result = inline(cx, closureOfOuter(cx, owner, undefined), UNDEFINED, args, 0);

  const effects = {
    writes: row.writes(),
    totals: totalsOf(cx, definition, result),
    fault: cx.faults.faultOf(cx.state),
  };
  const given = {
    uniformCount: inputs.numbers.length,
    counts: leaves.map(({ count }) => count),
    strides: inputs.strides,
  };
  const step = programOf(g, effects, given);
  const test =
    totals || result.is === 'nothing'
      ? undefined
      : programOf(g, { ...effects, condition: toBoolean(g, result).node }, given);
  const largest = test ?? step;
  if (largest.nodes.length > MAX_OPERATIONS) throw tooLarge(`${MAX_OPERATIONS} operations`);
  const rowBytes = largest.fields.reduce(
    (bytes, k) => bytes + SIZES[typeOfLeaf(leaves[k])] * (leaves[k].count || 1),
    0,
  );
  if (rowBytes > MAX_ROW_BYTES)
    refuse(`uses ${rowBytes} bytes a row, and ${MAX_ROW_BYTES} are allowed`, 'split it into several kernels');
  for (const names of cx.names.values()) names.confirm();
  return { inputs, step, test, returnsBoolean: optionsOf(g, result).some(({ value }) => value.is === 'boolean') };
}

/** Without `volatility`, every outer number is taken for a constant. */
export function translate(definition: Definition, grids: Grids, volatility: Volatility | undefined): Translation {
  const g = new Graph(MAX_NODES_MADE);
  const inputs = new Inputs(g);
  const outside = new Outside(g, inputs, volatility);
  try {
    return { outside, outcome: programsOf(new Context(g, inputs, outside, { evaluate, execute }), definition, grids) };
  } catch (error) {
    if (error instanceof Refusal) return { outside, outcome: error };
    if (g.size === MAX_NODES_MADE) return { outside, outcome: tooLarge(`${MAX_OPERATIONS} operations`) };
    // A stack that overflows, for one, is no reason not to run the function.
    return { outside, outcome: new Refusal(`could not be compiled (${error})`, 'simplify it') };
  }
}
