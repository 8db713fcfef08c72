// cbrt and hypot.

import { Op } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import type { Floats } from './floats.ts';

/** A Chebyshev fit of the cube root from √½ to √2, good for 16 bits. */
const CUBE_ROOT = [
  0.45368850939437955, 0.8967392149830209, -0.5237666939876867, 0.2093460512115113, -0.03600019208330247,
];

export function cbrt(f: Floats, x: Node): Node {
  const { mantissa, exponent } = f.decompose(f.abs(x));
  const third = f.nearest(f.mul(exponent, 1 / 3));
  // The exponent's remainder is -1, 0 or 1. This parabola gives the cube root of 2 to that power.
  const [down, up] = [Math.cbrt(0.5), Math.cbrt(2)];
  const rest = f.polynomial(f.sub(exponent, f.mul(third, 3)), [1, (up - down) / 2, (up + down) / 2 - 1]);
  let root = f.mul(f.mul(f.polynomial(mantissa, CUBE_ROOT), rest), f.negateIf(f.less(x, 0), f.powerOfTwo(third)));
  // Each Newton step doubles the correct bits. Written as a small correction, it gives a cube its exact root.
  for (let steps = f.single ? 1 : 2; steps > 0; steps--)
    root = f.add(root, f.mul(f.sub(f.div(x, f.mul(root, root)), root), 1 / 3));
  return f.select(f.isOrdinary(f.abs(x)), root, x);
}

function sumOfSquares(f: Floats, values: readonly Node[]): Node {
  return values.map((x) => f.mul(x, x)).reduce((a, b) => f.add(a, b));
}

export function hypot(f: Floats, ...values: Node[]): Node {
  if (values.length < 2) return values.length ? f.abs(values[0]) : f.g.constant(f.type, 0);
  const sum = sumOfSquares(f, values);
  // Where the squares overflow or underflow, they are taken again at another scale.
  const shift = f.single ? 100 : 700;
  const scale = f.select(f.less(sum, 1), 2 ** shift, 2 ** -shift);
  const rescaled = f.div(
    f.sqrt(
      sumOfSquares(
        f,
        values.map((x) => f.mul(x, scale)),
      ),
    ),
    scale,
  );
  // An infinity wins over NaN.
  const infinite = values.map((x) => f.equal(f.abs(x), Infinity)).reduce((a, b) => f.apply(Op.Or, a, b));
  return f.select(f.isOrdinary(sum, 2 ** -shift), f.sqrt(sum), f.select(infinite, Infinity, rescaled));
}
