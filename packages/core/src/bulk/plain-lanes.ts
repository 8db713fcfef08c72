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

/** Applies an operation to operands of `type`. `out` is none of them. Comparisons give 0 and 1. */
// biome-ignore format: a line an operation reads as the table that it is
export function applyLanes(op: Op, type: Type, out: Lanes, a: Lanes, b: Lanes, c: Lanes, n: number): void {
  const countMask = 8 * SIZES[type] - 1;
  let i = 0;
  switch (op) {
    case Op.Copy: for (; i < n; i++) out[i] = a[i]; break;
    case Op.Add: for (; i < n; i++) out[i] = a[i] + b[i]; break;
    case Op.Sub: for (; i < n; i++) out[i] = a[i] - b[i]; break;
    case Op.Mul:
      if (isFloat(type)) for (; i < n; i++) out[i] = a[i] * b[i];
      else for (; i < n; i++) out[i] = Math.imul(a[i], b[i]);
      break;
    case Op.Div: for (; i < n; i++) out[i] = a[i] / b[i]; break;
    case Op.MulAdd:
      applyLanes(Op.Mul, type, out, a, b, c, n);
      for (; i < n; i++) out[i] += c[i];
      break;
    case Op.Min: for (; i < n; i++) out[i] = Math.min(a[i], b[i]); break;
    case Op.Max: for (; i < n; i++) out[i] = Math.max(a[i], b[i]); break;
    case Op.Clamp: for (; i < n; i++) out[i] = Math.min(Math.max(a[i], b[i]), c[i]); break;
    case Op.Lerp:
      applyLanes(Op.Sub, type, out, b, a, c, n);
      for (; i < n; i++) out[i] *= c[i];
      narrow(type, out, n);
      for (i = 0; i < n; i++) out[i] += a[i];
      break;
    case Op.Abs: for (; i < n; i++) out[i] = Math.abs(a[i]); break;
    case Op.Neg: for (; i < n; i++) out[i] = -a[i]; break;
    case Op.Sqrt: for (; i < n; i++) out[i] = Math.sqrt(a[i]); break;
    case Op.Floor: for (; i < n; i++) out[i] = Math.floor(a[i]); break;
    case Op.Ceil: for (; i < n; i++) out[i] = Math.ceil(a[i]); break;
    case Op.Round: for (; i < n; i++) out[i] = Math.round(a[i]); break;
    case Op.And: for (; i < n; i++) out[i] = a[i] & b[i]; break;
    case Op.Or: for (; i < n; i++) out[i] = a[i] | b[i]; break;
    case Op.Xor: for (; i < n; i++) out[i] = a[i] ^ b[i]; break;
    case Op.Not: for (; i < n; i++) out[i] = ~a[i]; break;
    case Op.ShiftLeft: for (; i < n; i++) out[i] = a[i] << (b[i] & countMask); break;
    case Op.ShiftRight:
      if (isSigned(type)) for (; i < n; i++) out[i] = a[i] >> (b[i] & countMask);
      else for (; i < n; i++) out[i] = a[i] >>> (b[i] & countMask);
      break;
    case Op.Select: for (; i < n; i++) out[i] = a[i] !== 0 ? b[i] : c[i]; break;
    case Op.Lt: for (; i < n; i++) out[i] = +(a[i] < b[i]); break;
    case Op.Le: for (; i < n; i++) out[i] = +(a[i] <= b[i]); break;
    case Op.Eq: for (; i < n; i++) out[i] = +(a[i] === b[i]); break;
    case Op.Ne: for (; i < n; i++) out[i] = +(a[i] !== b[i]); break;
  }
  if (op < Op.Select) narrow(type, out, n);
}
