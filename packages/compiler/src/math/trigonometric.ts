// sin, cos and tan. Those of one angle share nearly all their work.

import { Op, Type } from '../../../core/src/internal.ts';
import type { Node } from '../ir/graph.ts';
import { Floats, factorial } from './floats.ts';

/** The true π/2, less `Math.PI / 2`. */
const HALF_PI_REST = 6.123233995736766e-17;

/** These add up to 1/2π. All but the last have 29 bits, so a double holds their products with an f32. */
const TURNS_PER_RADIAN = [
  0.15915494272485375, 3.6704158115630214e-10, 5.690025167992954e-19, 1.4703036846932608e-27, 2.586717176154868e-36,
];

/** Subtracts whole turns of 2π from an f32 of any size. */
function unwindSingle({ g }: Floats, x: Node): Node {
  const f = new Floats(g, Type.F64);
  const wide = g.convert(x, Type.F64);
  const turns = TURNS_PER_RADIAN.map((part) => f.fraction(f.mul(wide, part))).reduce((a, b) => f.add(a, b));
  return g.convert(f.mul(f.sub(turns, f.nearest(turns)), 2 * Math.PI), Type.F32);
}

/** Subtracts whole turns of 2π from an f64. Dekker's exact product gives it twice the usual digits. */
function unwindDouble(f: Floats, given: Node): Node {
  // A larger angle would still be too large after this reduction. The addition turns the infinities into NaN.
  const x = f.add(f.clamp(given, -1e23, 1e23), f.sub(given, given));
  const turn = 2 * Math.PI;
  const turnHigh = Math.round(turn * 2 ** 23) / 2 ** 23;
  const turns = f.nearest(f.mul(x, 1 / turn));
  const spread = f.mul(turns, 2 ** 27 + 1);
  const high = f.sub(spread, f.sub(spread, turns));
  const low = f.sub(turns, high);
  const product = f.mul(turns, turn);
  const lost = [
    f.mul(high, turn - turnHigh),
    f.mul(low, turnHigh),
    f.mul(low, turn - turnHigh),
    f.mul(turns, 4 * HALF_PI_REST),
  ].reduce((a, b) => f.add(a, b), f.sub(f.mul(high, turnHigh), product));
  return f.sub(f.sub(x, product), lost);
}

/** An angle as a number of right angles, plus a remainder within ±π/4. */
interface Reduced {
  /** The right angles, as 0, ¼, ½ or ¾ of a turn. */
  readonly turn: Node;
  /** Whether their number is odd. */
  readonly odd: Node;
  /** The sine and cosine of the remainder. */
  readonly sine: Node;
  readonly cosine: Node;
}

function reduceAngle(f: Floats, given: Node): Reduced {
  const huge = f.less(f.single ? 1e4 : 1e8, f.abs(given));
  const x = f.rarely(huge, (f.single ? unwindSingle : unwindDouble)(f, given), given);
  const multiple = f.nearest(f.mul(x, 2 / Math.PI));
  const r = f.reduce(x, multiple, f.split(Math.PI / 2, HALF_PI_REST, f.single ? 10 : 26, 3));
  const z = f.mul(r, r);
  const terms = f.single ? 5 : 8;
  const turn = f.fraction(f.mul(multiple, 0.25));
  return {
    turn,
    odd: f.equal(f.abs(f.sub(turn, 0.5)), 0.25),
    sine: f.mul(
      r,
      f.series(z, terms, (n) => (-1) ** n / factorial(2 * n + 1)),
    ),
    cosine: f.series(z, terms, (n) => (-1) ** n / factorial(2 * n)),
  };
}

export function sin(f: Floats, x: Node): Node {
  const { turn, odd, sine, cosine } = reduceAngle(f, x);
  return f.negateIf(f.less(0.25, turn), f.select(odd, cosine, sine));
}

export function cos(f: Floats, x: Node): Node {
  const { turn, odd, sine, cosine } = reduceAngle(f, x);
  return f.negateIf(f.less(f.abs(f.sub(turn, 0.375)), 0.25), f.select(odd, sine, cosine));
}

export function tan(f: Floats, x: Node): Node {
  const { odd, sine, cosine } = reduceAngle(f, x);
  return f.div(f.select(odd, f.apply(Op.Neg, cosine), sine), f.select(odd, sine, cosine));
}
