// What is known of a number when compiling. It decides whether 32-bit integer lanes give JavaScript's result.

export interface Range {
  readonly low: number;
  readonly high: number;
  /** Whether every finite value is an integer. */
  readonly whole: boolean;
  /** Whether it may be NaN, and whether it may be -0. */
  readonly nan: boolean;
  readonly negativeZero: boolean;
}

export const ANY: Range = { low: -Infinity, high: Infinity, whole: false, nan: true, negativeZero: true };

export function integers(low: number, high: number): Range {
  return { low, high, whole: true, nan: false, negativeZero: false };
}

export const INT32: Range = /* @__PURE__ */ integers(-(2 ** 31), 2 ** 31 - 1);
export const UINT32: Range = /* @__PURE__ */ integers(0, 2 ** 32 - 1);
/** The lengths of arrays and tables. One more than the greatest still fits an i32, so a loop's counter does too. */
export const LENGTHS: Range = /* @__PURE__ */ integers(0, 2 ** 31 - 2);

export function rangeOf(value: number): Range {
  if (Number.isNaN(value)) return { ...ANY, whole: true, negativeZero: false };
  const whole = Math.floor(value) === value;
  return { low: value, high: value, whole, nan: false, negativeZero: Object.is(value, -0) };
}

export function isBounded({ low, high, nan }: Range): boolean {
  return !nan && low > -Infinity && high < Infinity;
}

/** Whether every value is an integer within `bounds`, or -0. */
export function liesIn({ low, high, whole, nan }: Range, bounds: Range): boolean {
  return whole && !nan && low >= bounds.low && high <= bounds.high;
}

export function union(a: Range, b: Range): Range {
  return {
    low: Math.min(a.low, b.low),
    high: Math.max(a.high, b.high),
    whole: a.whole && b.whole,
    nan: a.nan || b.nan,
    negativeZero: a.negativeZero || b.negativeZero,
  };
}

export function sameRange(a: Range, b: Range): boolean {
  return (
    a.low === b.low && a.high === b.high && a.whole === b.whole && a.nan === b.nan && a.negativeZero === b.negativeZero
  );
}

/** A range that holds both, with bounds from a short list, so that a loop's ranges soon stop growing. */
export function widened(before: Range, after: Range): Range {
  const joined = union(before, after);
  const low = joined.low < before.low ? [0, INT32.low].find((bound) => bound <= joined.low) : before.low;
  const highs = joined.low < 0 ? [INT32.high] : [INT32.high, UINT32.high];
  const high = joined.high > before.high ? highs.find((bound) => bound >= joined.high) : before.high;
  if (joined.whole && low !== undefined && high !== undefined) return { ...joined, low, high };
  return { ...ANY, whole: joined.whole, negativeZero: joined.negativeZero };
}

export function mayBeZero({ low, high }: Range): boolean {
  return low <= 0 && high >= 0;
}

function mayBeNegative({ low, negativeZero }: Range): boolean {
  return low < 0 || negativeZero;
}

/** For an operation whose least and greatest results come from the ends of the ranges. Rounding is monotonic too. */
function corners(
  a: Range,
  b: Range,
  f: (x: number, y: number) => number,
  whole: boolean,
  negativeZero: boolean,
): Range {
  if (!isBounded(a) || !isBounded(b)) return { ...ANY, whole, negativeZero };
  const values = [f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { low, high, whole, nan: false, negativeZero: negativeZero && low <= 0 && high >= 0 };
}

export function sum(a: Range, b: Range): Range {
  return corners(a, b, (x, y) => x + y, a.whole && b.whole, a.negativeZero && b.negativeZero);
}

export function difference(a: Range, b: Range): Range {
  return corners(a, b, (x, y) => x - y, a.whole && b.whole, a.negativeZero && mayBeZero(b));
}

export function product(a: Range, b: Range): Range {
  const whole = a.whole && b.whole;
  // Whole numbers cannot underflow, so only a factor of zero gives zero.
  const gives = (x: Range, y: Range): boolean => x.negativeZero || (y.low < 0 && (!whole || mayBeZero(x)));
  return corners(a, b, (x, y) => x * y, whole, gives(a, b) || gives(b, a));
}

export function quotient(a: Range, b: Range): Range {
  const negativeZero = mayBeNegative(a) || mayBeNegative(b);
  return mayBeZero(b) ? { ...ANY, negativeZero } : corners(a, b, (x, y) => x / y, false, negativeZero);
}

export function remainder(a: Range, b: Range): Range {
  const whole = a.whole && b.whole;
  const most = Math.max(0, Math.max(-b.low, b.high) - +whole);
  const nan = !isBounded(a) || b.nan || mayBeZero(b);
  const [low, high] = [Math.max(Math.min(a.low, 0), -most), Math.min(Math.max(a.high, 0), most)];
  return { low, high, whole, nan, negativeZero: mayBeNegative(a) };
}

export function negation(a: Range): Range {
  return { ...a, low: -a.high, high: -a.low, negativeZero: mayBeZero(a) };
}

export function magnitude(a: Range): Range {
  return { ...a, low: Math.max(0, a.low, -a.high), high: Math.max(-a.low, a.high), negativeZero: false };
}

export function rounded(a: Range, round: (x: number) => number): Range {
  const negativeZero = a.negativeZero || (round !== Math.floor && !a.whole && a.low < 0 && a.high > -1);
  return { low: round(a.low), high: round(a.high), whole: true, nan: a.nan, negativeZero };
}

export function extreme(a: Range, b: Range, pick: (x: number, y: number) => number): Range {
  return { ...union(a, b), low: pick(a.low, b.low), high: pick(a.high, b.high) };
}

/** The range of `a` where `a < b`, or `a <= b`, is true. */
export function below(a: Range, b: Range, strictly: boolean): Range {
  const high = !a.whole ? b.high : strictly && Math.abs(b.high) < 2 ** 53 ? Math.ceil(b.high) - 1 : Math.floor(b.high);
  // Code that no lane can reach still needs a range with something in it.
  return { ...a, high: Math.max(a.low, Math.min(a.high, high)), nan: false };
}

/** The range of `a` where `a > b`, or `a >= b`, is true. */
export function above(a: Range, b: Range, strictly: boolean): Range {
  return { ...negation(below(negation(a), negation(b), strictly)), negativeZero: a.negativeZero };
}
