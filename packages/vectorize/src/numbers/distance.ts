// Whether a row lies within a radius, as `grid.within` decides it.

import { type Graph, type Node, or, rarely } from '../../../compiler/src/index.ts';
import { Op, Type } from '../../../core/src/internal.ts';
import { type Num, Precision, precisionOf, toFloat } from './number.ts';

/** Between these radii, an f32 square that overflows or underflows still falls on the right side. */
const [LEAST_RADIUS, GREATEST_RADIUS] = [2 ** -40, 2 ** 40];

/** The type in which a search around `centre` is done, among positions of the types `axes`. */
export function searchType(g: Graph, radius: Num, centre: readonly Num[], axes: readonly Type[]): Type {
  const isDouble = !g.roundsToSingle || precisionOf(radius, ...centre) === Precision.F64 || axes.includes(Type.F64);
  return isDouble ? Type.F64 : Type.F32;
}

export function isWithin(g: Graph, type: Type, radius: Num, centre: readonly Num[], position: readonly Node[]): Node {
  const testIn = (type: Type): Node => {
    const squares = position.map((node, k) => {
      const offset = g.apply(Op.Sub, g.convert(node, type), toFloat(g, centre[k], type));
      return g.apply(Op.Mul, offset, offset);
    });
    const square = squares.reduce((a, b) => g.apply(Op.Add, a, b));
    // The limit has the sign of the radius, so a negative radius finds nothing.
    if (radius.constant !== undefined) return g.apply(Op.Le, square, radius.constant * Math.abs(radius.constant));
    const reach = toFloat(g, radius, type);
    return g.apply(Op.Le, square, g.apply(Op.Mul, reach, g.apply(Op.Abs, reach)));
  };
  const { low, high } = radius.range;
  if (type === Type.F64 || (low >= LEAST_RADIUS && high <= GREATEST_RADIUS)) return testIn(type);
  if (radius.constant !== undefined) return testIn(Type.F64);
  const size = g.apply(Op.Abs, toFloat(g, radius, type));
  const isExtreme = or(g, g.apply(Op.Lt, size, LEAST_RADIUS), g.apply(Op.Lt, g.constant(type, GREATEST_RADIUS), size));
  return rarely(g, isExtreme, testIn(Type.F64), testIn(type));
}
