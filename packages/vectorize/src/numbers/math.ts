// The functions of `Math`, except `random`.
import { FUNCTIONS, type Graph, type Node, NodeOp, roundHalfUp } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { type Binary, binary, eachRepresentation, imul, multiply } from './arithmetic.ts';
import { roundedToSingle } from './elements.ts';
import {
  asInteger,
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
import { replayable } from './replay.ts';

type MathFunction = (g: Graph, ...args: Num[]) => Num;

/** The result is a whole number, and so exact, even where the argument is an f32. */
function rounding(fold: (x: number) => number, build: (g: Graph, node: Node) => Node): MathFunction {
  return replayable((g, a: Num) => {
    if (a.range.whole) return a;
    if (a.precision === Precision.F64) return float(build(g, toDouble(g, a)));
    const range = rounded(a.range, fold);
    if (a.fitsSingle) return exact(g, range, { single: build(g, toSingle(g, a)), fitsSingle: true });
    return exact(g, range, { double: build(g, toDouble(g, a)) });
  });
}

function extremeOf(op: Op, pick: (x: number, y: number) => number): MathFunction {
  const ofTwo: Binary = binary(pick, (g, x, y) => {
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

/** Rounding a square root twice, to f64 and then to f32, gives the same as rounding it once. */
function sqrt(g: Graph, a: Num): Num {
  const inFloat = (type: Type): Node => g.apply(Op.Sqrt, toFloat(g, a, type));
  if (a.precision !== Precision.Exact) return float(inFloat(floatType(a.precision)));
  return exact(g, ANY, { single: a.fitsSingle ? inFloat(Type.F32) : undefined, double: inFloat(Type.F64) });
}

/** The result is a whole number, and so exact, even where the argument is an f32. */
function sign(g: Graph, a: Num): Num {
  if (isInteger(a.range)) return MATH.max(g, MATH.min(g, a, constant(1)), constant(-1));
  const x = toFloat(g, a, a.fitsSingle ? Type.F32 : Type.F64);
  const unlessPositive = g.select(x.type, g.apply(Op.Lt, x, 0), -1, x);
  const node = g.select(x.type, g.apply(Op.Lt, g.constant(x.type, 0), x), 1, unlessPositive);
  if (a.precision === Precision.F64) return float(node);
  const range = { ...a.range, low: -1, high: 1, whole: true };
  return exact(g, range, { [x.type === Type.F32 ? 'single' : 'double']: node, fitsSingle: true });
}

/** The exponent of the number as an f64 is the position of its highest bit. */
function clz32(g: Graph, a: Num): Num {
  const double = g.convert(g.convert(toInt32(g, a), Type.U32), Type.F64);
  const exponent = g.node(NodeOp.Bits, Type.I32, [g.apply(NodeOp.Exponent, double, 2 ** 52)]);
  return integer(g, g.apply(Op.Min, g.apply(Op.Sub, g.constant(Type.I32, 1023 + 31), exponent), 32), integers(0, 32));
}

const anyPower = inFloats(FUNCTIONS.pow);

export const power: Binary = binary(Math.pow, (g, a, b) =>
  b.constant === 2 ? multiply(g, a, a) : b.constant === 1 ? a : anyPower(g, a, b),
);

/** By name. Each is given as many arguments as it takes, and at least one of them is not a constant. */
export const MATH: Readonly<Record<string, MathFunction>> = {
  ...Object.fromEntries(Object.entries(FUNCTIONS).map(([name, build]) => [name, inFloats(build)])),
  abs: replayable((g, a: Num) => eachRepresentation(g, Op.Abs, a, magnitude(a.range))),
  ceil: rounding(Math.ceil, (g, node) => g.apply(Op.Ceil, node)),
  floor: rounding(Math.floor, (g, node) => g.apply(Op.Floor, node)),
  round: rounding(Math.round, roundHalfUp),
  trunc: rounding(Math.trunc, (g, node) => g.apply(NodeOp.Truncate, node)),
  min: extremeOf(Op.Min, Math.min),
  max: extremeOf(Op.Max, Math.max),
  sqrt,
  fround: roundedToSingle,
  pow: power,
  sign: replayable(sign),
  clz32,
  imul,
};
