// `condition ? a : b` on numbers.

import { choose, type Graph, type Node, negated } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { toExactDouble } from './elements.ts';
import {
  commonPrecision,
  exact,
  float,
  floatType,
  isInteger,
  type Num,
  Precision,
  rangeIn,
  toFloat,
  toInt32,
  WRAPPABLE,
} from './number.ts';
import { liesIn, union } from './range.ts';
import { replayable } from './replay.ts';

/** `condition ? x + d : x` is `x + (condition ? d : 0)`, which is quicker. That is wrong only where `x` is -0. */
function chooseSum(g: Graph, condition: Node, a: Node, b: Node, zeroIsPositive: boolean): Node {
  const addsTo = ({ op, args }: Node, x: Node): boolean =>
    args[0] === x && (op === Op.Sub || (op === Op.Add && zeroIsPositive));
  const zero = (): Node => g.constant(a.type, 0);
  if (addsTo(a, b)) return g.apply(a.op, b, choose(g, condition, a.args[1], zero()));
  if (addsTo(b, a)) return g.apply(b.op, a, choose(g, condition, zero(), b.args[1]));
  return choose(g, condition, a, b);
}

function chooseRepresentations(g: Graph, condition: Node, a: Num, b: Num): Num {
  const precision = commonPrecision(a, b);
  const fitsSingle = a.fitsSingle && b.fitsSingle;
  const range = union(rangeIn(precision, a), rangeIn(precision, b));
  const inFloat = (type: Type): Node => {
    const mayUnderflow = precision === Precision.Exact && type === Type.F32 && !fitsSingle && !range.whole;
    return chooseSum(g, condition, toFloat(g, a, type), toFloat(g, b, type), !range.negativeZero && !mayUnderflow);
  };
  if (precision !== Precision.Exact) {
    const chosen = float(inFloat(floatType(precision)), range.negativeZero);
    // A constant such as 0.1 is rounded only by an operation, so it can still be stored in an f64 field as it is.
    return precision === Precision.F32 && !fitsSingle ? { ...chosen, double: inFloat(Type.F64), fitsSingle } : chosen;
  }
  const int = liesIn(range, WRAPPABLE) ? chooseSum(g, condition, toInt32(g, a), toInt32(g, b), true) : undefined;
  // For an integer that is computed at run time, it is quicker to choose first and convert once.
  const isComputed = (x: Num): boolean => x.constant === undefined && !x.single;
  if (isInteger(range) && (isComputed(a) || isComputed(b))) return exact(g, range, { int });
  return exact(g, range, { int, single: inFloat(Type.F32), double: inFloat(Type.F64), fitsSingle });
}

/** `condition ? a : b`, for a condition that is no constant. */
export function chooseNumber(g: Graph, condition: Node, a: Num, b: Num): Num {
  if ((a.origin ?? a) === (b.origin ?? b)) return a.origin ?? a;
  if (a.constant !== undefined && Object.is(a.constant, b.constant)) return a;
  const opposite = negated(condition);
  if (opposite) return chooseNumber(g, opposite, b, a);
  if (commonPrecision(a, b) === Precision.F64) {
    // A history does not outlast a loop, so `if (hit) p.score += p.x` is replayed at once.
    const widened = (x: Num): Num => (x.history ? float(toExactDouble(g, x)) : x);
    return chooseRepresentations(g, condition, widened(a), widened(b));
  }
  const chosen = replayable((_, x: Num, y: Num) => chooseRepresentations(g, condition, x, y))(g, a, b);
  // If both sides are the same nodes, the result can leave a loop unchanged, and must not keep the loop's condition.
  const nodes = [chosen.int, chosen.single, chosen.double];
  if (chosen.history && condition.nest && !nodes.some((node) => node?.nest === condition.nest))
    return { ...chosen, history: undefined };
  if (!a.induction || a.induction.variable !== b.induction?.variable) return chosen;
  return { ...chosen, induction: { ...a.induction, step: union(a.induction.step, b.induction.step) } };
}
