// sin, cos, exp, log, pow and atan2: an argument is reduced to a small range, where a Taylor series is enough.
import { Op, Type } from '../../schema/elements.ts';
import { Extra, type Graph, type Node } from './graph.ts';

/** What depends on the float type, and how many terms each series needs. */
interface Precision {
  readonly fractionBits: number;
  readonly bias: number;
  /** Few enough bits of a constant that its product with a reduction's multiple is exact. */
  readonly splitBits: number;
  /** `exp` is 0 or Infinity beyond these. */
  readonly expRange: readonly [number, number];
  readonly terms: { readonly exp: number; readonly log: number; readonly trig: number; readonly atan: number };
}

const SINGLE: Precision = {
  fractionBits: 23,
  bias: 127,
  splitBits: 11,
  expRange: [-105, 89],
  terms: { exp: 7, log: 4, trig: 5, atan: 8 },
};
const DOUBLE: Precision = {
  fractionBits: 52,
  bias: 1023,
  splitBits: 27,
  expRange: [-746, 710],
  terms: { exp: 13, log: 10, trig: 8, atan: 19 },
};
/** For an f32 `pow`, which works in f64 because `exp` magnifies the error of its argument. */
const WIDENED: Precision = { ...DOUBLE, terms: { ...DOUBLE.terms, exp: 8, log: 6 } };

// What the nearest doubles lack of π/2 and of ln 2.
const HALF_PI_REST = 6.123233995736766e-17;
const LN2_REST = 2.3190468138462996e-17;

type Term = Node | number;

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

export class Functions {
  readonly #g: Graph;
  readonly #type: Type;
  readonly #precision: Precision;

  constructor(g: Graph, type: Type, precision: Precision = type === Type.F32 ? SINGLE : DOUBLE) {
    this.#g = g;
    this.#type = type;
    this.#precision = precision;
  }

  #add(a: Node, b: Term): Node {
    return this.#g.apply(Op.Add, a, b);
  }

  #sub(a: Term, b: Term): Node {
    return this.#g.apply(Op.Sub, this.#node(a), b);
  }

  #mul(a: Node, b: Term): Node {
    return this.#g.apply(Op.Mul, a, b);
  }

  #less(a: Term, b: Term): Node {
    return this.#g.apply(Op.Lt, this.#node(a), b);
  }

  #select(condition: Node, ifTrue: Term, ifFalse: Term): Node {
    return this.#g.select(this.#type, condition, ifTrue, ifFalse);
  }

  #node(term: Term): Node {
    return typeof term === 'number' ? this.#g.constant(this.#type, term) : term;
  }

  #clamp(x: Node, low: number, high: number): Node {
    return this.#g.apply(Op.Min, this.#g.apply(Op.Max, x, low), high);
  }

  #nearest(x: Node): Node {
    return this.#g.apply(Op.Floor, this.#add(x, 0.5));
  }

  #modulo(x: Node, divisor: number): Node {
    return this.#sub(x, this.#mul(this.#g.apply(Op.Floor, this.#mul(x, 1 / divisor)), divisor));
  }

  #negateIf(condition: Node, x: Node): Node {
    return this.#select(condition, this.#g.apply(Op.Neg, x), x);
  }

  /** True for -0 too. */
  #isNegative(x: Node): Node {
    return this.#less(this.#add(x, this.#g.apply(Op.Div, this.#node(1), x)), 0);
  }

  /** The sum of `coefficient(n) · xⁿ` for n from 0 to `last`. */
  #series(x: Node, last: number, coefficient: (n: number) => number): Node {
    let sum = this.#node(coefficient(last));
    for (let n = last - 1; n >= 0; n--) sum = this.#add(this.#mul(sum, x), coefficient(n));
    return sum;
  }

  /** A constant near 1 as three positive parts, the first two of them short. */
  #split(constant: number, rest: number): number[] {
    const unit = 2 ** (1 - this.#precision.splitBits);
    const high = Math.floor(constant / unit) * unit;
    const middle = Math.floor((constant - high) / (unit * unit)) * unit * unit;
    return [high, middle, constant - high - middle + rest];
  }

  /** `x - multiple · constant`, without losing the digits that cancel. */
  #reduce(x: Node, multiple: Node, constant: number, rest: number): Node {
    return this.#split(constant, rest).reduce((left, part) => this.#sub(left, this.#mul(multiple, part)), x);
  }

  /** The sine of `x` plus `quarters` right angles. The sine and cosine of one value share nearly all their work. */
  sin(x: Node, quarters: number): Node {
    const g = this.#g;
    const { trig } = this.#precision.terms;
    const multiple = this.#nearest(this.#mul(x, 2 / Math.PI));
    // The clamp keeps the result in range where `x` is too large to be reduced accurately.
    const r = this.#clamp(this.#reduce(x, multiple, Math.PI / 2, HALF_PI_REST), -1, 1);
    const z = this.#mul(r, r);
    const sine = this.#mul(
      r,
      this.#series(z, trig, (n) => (-1) ** n / factorial(2 * n + 1)),
    );
    const cosine = this.#series(z, trig, (n) => (-1) ** n / factorial(2 * n));
    const quadrant = this.#modulo(quarters ? this.#add(multiple, quarters) : multiple, 4);
    return this.#negateIf(
      this.#less(1, quadrant),
      this.#select(g.apply(Op.Eq, this.#modulo(quadrant, 2), 1), cosine, sine),
    );
  }

  /** For a whole `k` in the range of normal exponents. The addition leaves the biased exponent in the lowest bits. */
  #powerOfTwo(k: Node): Node {
    const { fractionBits, bias } = this.#precision;
    return this.#g.apply(Extra.PowerOfTwo, this.#add(k, 2 ** fractionBits + bias));
  }

  exp(given: Node): Node {
    const { expRange, terms } = this.#precision;
    const x = this.#clamp(given, ...expRange);
    const k = this.#nearest(this.#mul(x, Math.LOG2E));
    const fraction = this.#series(this.#reduce(x, k, Math.LN2, LN2_REST), terms.exp, (n) => 1 / factorial(n));
    // Two factors, since one cannot reach the subnormals or Infinity.
    const half = this.#g.apply(Op.Floor, this.#mul(k, 0.5));
    return this.#mul(this.#mul(fraction, this.#powerOfTwo(half)), this.#powerOfTwo(this.#sub(k, half)));
  }

  log(x: Node): Node {
    const g = this.#g;
    const { fractionBits, bias, terms } = this.#precision;
    const unit = 2 ** fractionBits;
    const subnormal = this.#less(x, 2 ** (1 - bias));
    const normal = this.#mul(x, this.#select(subnormal, unit, 1));
    // `Mantissa` clears the bits of its second operand and sets those of its third; `Exponent` adds to its second.
    const mantissa = g.apply(Extra.Mantissa, normal, -Infinity, 1);
    const large = this.#less(Math.SQRT2, mantissa);
    const m = this.#mul(mantissa, this.#select(large, 0.5, 1));
    const offset = this.#sub(
      this.#select(subnormal, unit + bias + fractionBits, unit + bias),
      this.#select(large, 1, 0),
    );
    const exponent = this.#sub(g.apply(Extra.Exponent, normal, unit), offset);
    const s = g.apply(Op.Div, this.#sub(m, 1), this.#add(m, 1));
    const z = this.#mul(s, s);
    const small = this.#add(
      this.#mul(
        this.#mul(s, z),
        this.#series(z, terms.log - 1, (n) => 2 / (2 * n + 3)),
      ),
      this.#add(s, s),
    );
    const result = this.#split(Math.LN2, LN2_REST).reduceRight(
      (sum, part) => this.#add(sum, this.#mul(exponent, part)),
      small,
    );
    const positive = this.#select(this.#less(x, Infinity), result, x);
    return this.#select(this.#less(0, x), positive, this.#select(g.apply(Op.Eq, x, 0), -Infinity, Number.NaN));
  }

  pow(x: Node, y: Node): Node {
    const g = this.#g;
    if (y.op === Extra.Constant && [1, 2, 3, 4].includes(y.value)) {
      const square = this.#mul(x, x);
      return y.value < 3 ? [x, square][y.value - 1] : this.#mul(square, y.value === 3 ? x : square);
    }
    const wide = this.#type === Type.F32 ? new Functions(g, Type.F64, WIDENED) : this;
    const logarithm = wide.log(g.convert(g.apply(Op.Abs, x), Type.F64));
    const magnitude = g.convert(wide.exp(this.#mul(logarithm, g.convert(y, Type.F64))), this.#type);
    const whole = g.apply(Op.Eq, g.apply(Op.Floor, y), y);
    const odd = g.apply(Op.And, whole, g.apply(Op.Eq, this.#modulo(y, 2), 1));
    const signed = this.#negateIf(g.apply(Op.And, odd, this.#isNegative(x)), magnitude);
    const complex = g.apply(Op.And, g.apply(Op.And, this.#less(x, 0), this.#less(-Infinity, x)), g.not(whole));
    return this.#select(g.apply(Op.Eq, y, 0), 1, this.#select(complex, Number.NaN, signed));
  }

  atan2(y: Node, x: Node): Node {
    const g = this.#g;
    const [ay, ax] = [g.apply(Op.Abs, y), g.apply(Op.Abs, x)];
    const steep = this.#less(ax, ay);
    const ratio = g.apply(Op.Div, this.#select(steep, ax, ay), this.#select(steep, ay, ax));
    const t = this.#select(g.apply(Op.Eq, ax, ay), this.#select(g.apply(Op.Eq, ax, 0), 0, 1), ratio);
    const far = this.#less(Math.SQRT2 - 1, t);
    const u = this.#select(far, g.apply(Op.Div, this.#sub(t, 1), this.#add(t, 1)), t);
    const near = this.#mul(
      u,
      this.#series(this.#mul(u, u), this.#precision.terms.atan, (n) => (-1) ** n / (2 * n + 1)),
    );
    const octant = this.#add(near, this.#select(far, Math.PI / 4, 0));
    const quadrant = this.#select(steep, this.#sub(Math.PI / 2, octant), octant);
    return this.#negateIf(
      this.#isNegative(y),
      this.#select(this.#isNegative(x), this.#sub(Math.PI, quadrant), quadrant),
    );
  }
}
