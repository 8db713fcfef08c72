// The functions of `Math`, but for `random`.
import { constantOf, FUNCTIONS, type Graph, type Node, NodeOp, roundHalfUp } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { type Binary, eachForm, folding, imul, multiply } from './arithmetic.ts';
import { less } from './comparison.ts';
import {
  asInteger,
  chooseNumber,
  constant,
  exact,
  float,
  floatType,
  integer,
  integerType,
  isInteger,
  type Num,
  Precision,
  precisionOf,
  toDouble,
  toFloat,
  toInt32,
  toSingle,
} from './number.ts';
import { ANY, extreme, integers, magnitude, rounded, union } from './range.ts';

type MathFunction = (g: Graph, ...args: Num[]) => Num;

/** The result is a whole number, and so exact, even where the argument is an f32. */
function rounding(fold: (x: number) => number, build: (g: Graph, node: Node) => Node): MathFunction {
  return (g, a) => {
    if (a.range.whole) return a;
    if (a.precision === Precision.F64) return float(build(g, toDouble(g, a)));
    const range = rounded(a.range, fold);
    if (a.fitsSingle) return exact(g, range, { single: build(g, toSingle(g, a)), fitsSingle: true });
    return exact(g, range, { double: build(g, toDouble(g, a)) });
  };
}

function extremeOf(op: Op, pick: (x: number, y: number) => number): MathFunction {
  const ofTwo: Binary = folding(pick, (g, x, y) => {
    // The instruction is quickest with a constant second.
    const [a, b] = x.constant === undefined ? [x, y] : [y, x];
    const precision = precisionOf(a, b);
    const inFloat = (type: Type): Node => g.apply(op, toFloat(g, a, type), toFloat(g, b, type));
    if (precision !== Precision.Exact) return float(inFloat(floatType(precision)));
    const [both, range] = [union(a.range, b.range), extreme(a.range, b.range, pick)];
    if (!isInteger(both)) {
      return exact(g, range, {
        single: inFloat(Type.F32),
        double: inFloat(Type.F64),
        fitsSingle: a.fitsSingle && b.fitsSingle,
      });
    }
    const type = integerType(both) as Type;
    return integer(g, g.convert(g.apply(op, asInteger(g, a, type), asInteger(g, b, type)), Type.I32), range);
  });
  return (g, ...args) => args.reduce((a, b) => ofTwo(g, a, b));
}

function inFloats(build: (g: Graph, ...nodes: Node[]) => Node): MathFunction {
  return (g, ...args) => {
    const precision = precisionOf(...args);
    const node = build(g, ...args.map((arg) => toFloat(g, arg, floatType(precision))));
    return precision === Precision.Exact ? exact(g, ANY, { double: node }) : float(node);
  };
}

function sign(g: Graph, a: Num): Num {
  const zero = constant(0);
  const pick = (condition: Node, value: number, otherwise: Num): Num => {
    const known = constantOf(condition);
    return known === undefined
      ? chooseNumber(g, condition, constant(value), otherwise)
      : known
        ? constant(value)
        : otherwise;
  };
  return pick(less(g, zero, a, true).node, 1, pick(less(g, a, zero, true).node, -1, a));
}

/** The exponent of the number as a double tells where its highest bit is. */
function clz32(g: Graph, a: Num): Num {
  const double = g.convert(g.convert(toInt32(g, a), Type.U32), Type.F64);
  const exponent = g.node(NodeOp.Bits, Type.I32, [g.apply(NodeOp.Exponent, double, 2 ** 52)]);
  return integer(g, g.apply(Op.Min, g.apply(Op.Sub, g.constant(Type.I32, 1023 + 31), exponent), 32), integers(0, 32));
}

const anyPower = inFloats(FUNCTIONS.pow);

export const power: Binary = folding(Math.pow, (g, a, b) =>
  b.constant === 2 ? multiply(g, a, a) : b.constant === 1 ? a : anyPower(g, a, b),
);

/** By their names. Each is given as many arguments as it takes, not all of them constants. */
export const MATH: Readonly<Record<string, MathFunction>> = {
  ...Object.fromEntries(Object.entries(FUNCTIONS).map(([name, build]) => [name, inFloats(build)])),
  abs: (g, a) => eachForm(g, Op.Abs, a, magnitude(a.range)),
  ceil: rounding(Math.ceil, (g, node) => g.apply(Op.Ceil, node)),
  floor: rounding(Math.floor, (g, node) => g.apply(Op.Floor, node)),
  round: rounding(Math.round, roundHalfUp),
  trunc: rounding(Math.trunc, (g, node) => g.apply(NodeOp.Truncate, node)),
  min: extremeOf(Op.Min, Math.min),
  max: extremeOf(Op.Max, Math.max),
  sqrt: inFloats((g, node) => g.apply(Op.Sqrt, node)),
  fround: (g, a) => float(toSingle(g, a)),
  pow: power,
  sign,
  clz32,
  imul,
};
