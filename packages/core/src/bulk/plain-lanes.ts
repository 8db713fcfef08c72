// The JS twin of the v128 operations, shared by `simd` and `kernel`. Every type up to 32 bits is held in blocks of
// doubles, so each loop sees one kind of array and stays fast.
import { HIGHEST, isFloat, isSigned, LOWEST, Op, SIZES, Type } from '../schema/elements.ts';

/** Rows in a block. */
export const LANES = 256;

type Lanes = Float64Array;

/** Rounds or wraps each lane to `type`. */
export function narrow(type: Type, out: Lanes, n: number): void {
  const spare = 32 - 8 * SIZES[type];
  if (type === Type.F64) return;
  if (type === Type.F32) for (let i = 0; i < n; i++) out[i] = Math.fround(out[i]);
  else if (isSigned(type)) for (let i = 0; i < n; i++) out[i] = (out[i] << spare) >> spare;
  else for (let i = 0; i < n; i++) out[i] = (out[i] << spare) >>> spare;
}

/** Converts as Rust's `as` does: a float that becomes an integer is truncated and saturates, and NaN gives 0. */
export function convertLanes(to: Type, from: Type, out: Lanes, a: Lanes, n: number): void {
  const saturates = isFloat(from) && !isFloat(to);
  const low = saturates ? (LOWEST[to] as number) : -Infinity;
  const high = saturates ? (HIGHEST[to] as number) : Infinity;
  for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i], low), high);
  narrow(to, out, n);
}

/** An operation on a block of lanes and, unless it is only for floats, on one row of 64-bit integers. */
type Twin = readonly [
  onLanes: (n: number, out: Lanes, a: Lanes, b: Lanes, c: Lanes, type: Type) => void,
  onBigInts?: (a: bigint, b: bigint, c: bigint) => bigint | number,
];

const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Results are rounded or wrapped afterwards. Each has a loop of its own: a shared one would make a call for each lane. */
// biome-ignore format: a line an operation reads as the table that it is
export const TWINS: Readonly<Record<Op, Twin>> = {
  [Op.Copy]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = a[i]; }, (a) => a],
  [Op.Add]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] + b[i]; }, (a, b) => a + b],
  [Op.Sub]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] - b[i]; }, (a, b) => a - b],
  [Op.Mul]: [
    (n, out, a, b, _, type) => {
      if (isFloat(type)) for (let i = 0; i < n; i++) out[i] = a[i] * b[i];
      else for (let i = 0; i < n; i++) out[i] = Math.imul(a[i], b[i]);
    },
    (a, b) => a * b,
  ],
  [Op.Div]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] / b[i]; }, (a, b) => a / b],
  [Op.MulAdd]: [
    (n, out, a, b, c, type) => {
      applyLanes(Op.Mul, type, out, a, b, c, n);
      for (let i = 0; i < n; i++) out[i] += c[i];
    },
    (a, b, c) => a * b + c,
  ],
  [Op.Min]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]); }, lesser],
  [Op.Max]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]); }, greater],
  [Op.Clamp]: [
    (n, out, a, b, c) => { for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i], b[i]), c[i]); },
    (a, b, c) => lesser(greater(a, b), c),
  ],
  [Op.Lerp]: [
    (n, out, a, b, c, type) => {
      applyLanes(Op.Sub, type, out, b, a, c, n);
      for (let i = 0; i < n; i++) out[i] *= c[i];
      narrow(type, out, n);
      for (let i = 0; i < n; i++) out[i] += a[i];
    },
  ],
  [Op.Abs]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]); }, (a) => greater(a, -a)],
  [Op.Neg]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = -a[i]; }, (a) => -a],
  [Op.Sqrt]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]); }],
  [Op.Floor]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.floor(a[i]); }],
  [Op.Ceil]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.ceil(a[i]); }],
  [Op.Round]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.round(a[i]); }],
  [Op.And]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] & b[i]; }, (a, b) => a & b],
  [Op.Or]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] | b[i]; }, (a, b) => a | b],
  [Op.Xor]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] ^ b[i]; }, (a, b) => a ^ b],
  [Op.Not]: [(n, out, a) => { for (let i = 0; i < n; i++) out[i] = ~a[i]; }, (a) => ~a],
  [Op.ShiftLeft]: [
    (n, out, a, b, _, type) => {
      const mask = 8 * SIZES[type] - 1;
      for (let i = 0; i < n; i++) out[i] = a[i] << (b[i] & mask);
    },
    (a, b) => a << (b & 63n),
  ],
  [Op.ShiftRight]: [
    (n, out, a, b, _, type) => {
      const mask = 8 * SIZES[type] - 1;
      if (isSigned(type)) for (let i = 0; i < n; i++) out[i] = a[i] >> (b[i] & mask);
      else for (let i = 0; i < n; i++) out[i] = a[i] >>> (b[i] & mask);
    },
    (a, b) => a >> (b & 63n),
  ],
  [Op.Select]: [
    (n, out, a, b, c) => { for (let i = 0; i < n; i++) out[i] = a[i] !== 0 ? b[i] : c[i]; },
    (a, b, c) => (a ? b : c),
  ],
  [Op.Lt]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = +(a[i] < b[i]); }, (a, b) => +(a < b)],
  [Op.Le]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = +(a[i] <= b[i]); }, (a, b) => +(a <= b)],
  [Op.Eq]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = +(a[i] === b[i]); }, (a, b) => +(a === b)],
  [Op.Ne]: [(n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = +(a[i] !== b[i]); }, (a, b) => +(a !== b)],
};

/** Applies an operation to operands of `type`. `out` is none of them. Comparisons give 0 and 1. */
export function applyLanes(op: Op, type: Type, out: Lanes, a: Lanes, b: Lanes, c: Lanes, n: number): void {
  TWINS[op][0](n, out, a, b, c, type);
  if (op < Op.Select) narrow(type, out, n);
}
