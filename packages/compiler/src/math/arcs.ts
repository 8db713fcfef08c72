// asin, acos, atan and atan2.

import { Op } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import type { Floats } from './floats.ts';

// Chebyshev fits of (asin(√z) / √z - 1) / z, for z up to ¼.
const ASIN_SINGLE = [
  0.16666672414795305, 0.07498855072600821, 0.04500138006991017, 0.026554542206161328, 0.038085023561092654,
];
const ASIN_DOUBLE = [
  0.1666666666666665, 0.07500000000020764, 0.044642857103423646, 0.03038194736709848, 0.02237204763174451,
  0.017355259955786323, 0.013929652902326633, 0.011875494382636922, 0.0078029494773533175, 0.01603551434914882,
  -0.010749050339697808, 0.028169218060881414,
];

/** `arc` is asin |x| or, where |x| is above ½ and so `steep`, (π/2 - asin |x|) / 2. It is given the sign of `x`. */
function smallArc(f: Floats, x: Node): { steep: Node; arc: Node } {
  const steep = f.less(0.5, f.abs(x));
  const z = f.select(steep, f.mul(f.sub(1, f.abs(x)), 0.5), f.mul(x, x));
  const s = f.select(steep, f.negateIf(f.less(x, 0), f.sqrt(z)), x);
  return { steep, arc: f.add(s, f.mul(f.mul(s, z), f.polynomial(z, f.single ? ASIN_SINGLE : ASIN_DOUBLE))) };
}

export function asin(f: Floats, x: Node): Node {
  const { steep, arc } = smallArc(f, x);
  return f.select(steep, f.sub(f.select(f.less(x, 0), -Math.PI / 2, Math.PI / 2), f.add(arc, arc)), arc);
}

export function acos(f: Floats, x: Node): Node {
  const { steep, arc } = smallArc(f, x);
  return f.select(steep, f.add(f.select(f.less(x, 0), Math.PI, 0), f.add(arc, arc)), f.sub(Math.PI / 2, arc));
}

/** The arc tangent of `u`, which is within tan(π/8) of 0. */
function smallAtan(f: Floats, u: Node): Node {
  return f.mul(
    u,
    f.series(f.mul(u, u), f.single ? 8 : 19, (n) => (-1) ** n / (2 * n + 1)),
  );
}

export function atan(f: Floats, x: Node): Node {
  const size = f.abs(x);
  const [sloped, steep] = [f.less(Math.SQRT2 - 1, size), f.less(Math.SQRT2 + 1, size)];
  // The vector (1, |x|) is rotated towards the x axis by π/2, by π/4, or not at all.
  const rise = f.select(steep, -1, f.select(sloped, f.sub(size, 1), x));
  const run = f.select(steep, size, f.select(sloped, f.add(size, 1), 1));
  const rest = smallAtan(f, f.div(rise, run));
  return f.select(sloped, f.negateIf(f.less(x, 0), f.add(rest, f.select(steep, Math.PI / 2, Math.PI / 4))), rest);
}

export function atan2(f: Floats, y: Node, x: Node): Node {
  const [ay, ax] = [f.abs(y), f.abs(x)];
  const steep = f.less(ax, ay);
  const t = f.select(f.equal(ax, ay), 1, f.div(f.select(steep, ax, ay), f.select(steep, ay, ax)));
  const far = f.less(Math.SQRT2 - 1, t);
  const u = f.select(far, f.div(f.sub(t, 1), f.add(t, 1)), t);
  const octant = f.add(smallAtan(f, u), f.select(far, Math.PI / 4, 0));
  const quadrant = f.select(steep, f.sub(Math.PI / 2, octant), octant);
  const usual = f.negateIf(f.less(y, 0), f.select(f.less(x, 0), f.sub(Math.PI, quadrant), quadrant));
  // Only on the x axis do the signs of zeros count. `min` gives 0 there, or passes on a NaN.
  const onAxis = f.negateIf(f.isNegative(y), f.select(f.isNegative(x), Math.PI, f.apply(Op.Min, ax, ay)));
  return f.select(f.equal(y, 0), onAxis, usual);
}
