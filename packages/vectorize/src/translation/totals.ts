// Folds what the body returns for each row into the totals of `reduce`.

import { choose, NodeOp, type Total } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { type Definition, FOLDS, showTotal } from '../definition.ts';
import type { Context } from '../evaluate/context.ts';
import { without } from '../evaluate/patterns.ts';
import { toFloat } from '../numbers/number.ts';
import { get } from '../objects/get.ts';
import { refuse } from '../refusal.ts';
import { optionsOf, whereIs } from '../values/choice.ts';
import { coerce } from '../values/conversion.ts';
import { isNothing, isScalar, type Value } from '../values/value.ts';

const OPS = { sum: Op.Add, min: Op.Min, max: Op.Max };

export function totalsOf(cx: Context, { totals = [] }: Definition, result: Value): Total[] {
  const { g } = cx;
  const skipped = whereIs(g, result, isNothing);
  const record = without(cx, result, isNothing);
  return totals.map(([name, kind], k) => {
    const value =
      name === undefined
        ? record
        : optionsOf(g, record).every((option) => option.value.is === 'object') && get(cx, record, name);
    if (!value || !optionsOf(g, value).every((option) => isScalar(option.value))) {
      const remedy = name === undefined ? 'return a number' : 'return an object with a number for each total';
      refuse(`may return no number for ${showTotal(name)}`, remedy);
    }
    const number = coerce(g, value);
    const type = kind !== 'sum' && number.fitsSingle ? Type.F32 : Type.F64;
    const { start } = FOLDS[kind];
    const running = g.node(NodeOp.Total, type, [], k);
    const next = choose(g, skipped, running, g.apply(OPS[kind], running, toFloat(g, number, type)));
    return { running, start: g.constant(type, start), next, fold: kind };
  });
}
