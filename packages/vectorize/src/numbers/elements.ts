// Numbers as columns and typed arrays hold them.
import type { Graph, Node } from '../../../compiler/src/index.ts';
import { ARRAYS, HIGHEST, isFloat, LOWEST, Type } from '../../../core/src/internal.ts';
import {
  asExact,
  constant,
  float,
  inputFloat,
  integer,
  type Num,
  Precision,
  toDouble,
  toInt32,
  toSingle,
} from './number.ts';
import { integers, isBounded, type Range } from './range.ts';
import { withExactIntegers } from './replay.ts';

/** The number that a node of an element type holds. An integer may be known to lie in a narrower `range`. */
export function numberIn(g: Graph, node: Node, range?: Range): Num {
  const { type } = node;
  if (isFloat(type)) return inputFloat(g, node);
  return integer(g, g.convert(node, Type.I32), range ?? integers(LOWEST[type] as number, HIGHEST[type] as number));
}

/** `toDouble`, with any digits of a large integer that f32 rounded away. */
export function toExactDouble(g: Graph, a: Num): Node {
  return withExactIntegers(g, [a], (x) => toDouble(g, x));
}

/** What storing a number leaves in an element: a float is rounded, and an integer truncated and wrapped. */
export function elementOf(g: Graph, a: Num, type: Type): Node {
  if (isFloat(type)) return type === Type.F32 ? toSingle(g, a) : toExactDouble(g, a);
  const int = withExactIntegers(g, [a], (x) => toInt32(g, x));
  return g.convert(int, type);
}

/**
 * `Math.fround(a)`. Rounding an f64 does not make later arithmetic f32. Rounding what was computed from integers does,
 * which is how a body asks for f32 there. Only such a number has a bounded range.
 */
export function roundedToSingle(g: Graph, a: Num): Num {
  const rounded = inputFloat(g, toSingle(g, a));
  if (a.precision === Precision.F64) return { ...rounded, precision: Precision.F64 };
  return a.precision === Precision.Exact && !isBounded(a.range) ? asExact(rounded) : rounded;
}

/** What is read back from a local typed array once `a` is stored in it. A `Float64Array` makes later arithmetic f64. */
export function storedAs(g: Graph, a: Num, type: Type): Num {
  if (type === Type.F64) {
    return a.constant === undefined ? float(toExactDouble(g, a)) : { ...a, precision: Precision.F64 };
  }
  if (a.constant === undefined) return type === Type.F32 ? roundedToSingle(g, a) : numberIn(g, elementOf(g, a, type));
  const element = new ARRAYS[type](1);
  element[0] = a.constant;
  return constant(element[0]);
}
