// `%`, which is exact in JavaScript however large the quotient is.

import { type Graph, type Node, NodeOp } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { type Binary, binary } from './arithmetic.ts';
import { exact, float, floatType, integer, isInteger, type Num, Precision, precisionOf, toFloat } from './number.ts';
import { integers, liesIn, type Range, remainder as remainderRange } from './range.ts';

/** For whole numbers in these ranges, an f32 or an f64 division gives the right quotient once it is rounded down. */
const SMALL: Range = /* @__PURE__ */ integers(-(2 ** 23), 2 ** 23);
const LARGE: Range = /* @__PURE__ */ integers(-(2 ** 52), 2 ** 52);

function isWholePowerOfTwo({ constant = 0 }: Num): boolean {
  return constant >= 1 && constant <= 2 ** 31 && 2 ** (31 - Math.clz32(constant)) === constant;
}

function inFloat(g: Graph, a: Num, b: Num, type: Type): Node {
  const bounds = type === Type.F32 ? SMALL : LARGE;
  const isEasy = isWholePowerOfTwo(b) || (liesIn(a.range, bounds) && liesIn(b.range, bounds));
  return g.node(NodeOp.Remainder, type, [toFloat(g, a, type), toFloat(g, b, type)], +isEasy);
}

export const remainder: Binary = binary(
  (a, b) => a % b,
  (g, a, b) => {
    const precision = precisionOf(a, b);
    if (precision !== Precision.Exact) return float(inFloat(g, a, b, floatType(precision)));
    const range = remainderRange(a.range, b.range);
    if (a.int && isInteger(range) && isWholePowerOfTwo(b)) {
      return integer(g, g.apply(Op.And, a.int, (b.constant as number) - 1), range);
    }
    const isSmall = liesIn(a.range, SMALL) && liesIn(b.range, SMALL);
    if (isSmall) return exact(g, range, { single: inFloat(g, a, b, Type.F32), fitsSingle: true });
    return exact(g, range, { double: inFloat(g, a, b, Type.F64), fitsSingle: a.fitsSingle && b.fitsSingle });
  },
);
