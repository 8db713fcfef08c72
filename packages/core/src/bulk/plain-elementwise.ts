// Element-wise operations on the JS back end.
import type { Span } from '../memory/span.ts';
import { type Elements, isBigInt, Op, Type } from '../schema/elements.ts';
import type { Argument } from './operands.ts';
import { applyLanes, LANES } from './plain-lanes.ts';

const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Storing the result wraps it. */
// biome-ignore format: a line an operation reads as the table that it is
function applyBigInt(op: Op, a: bigint, b: bigint, c: bigint): bigint | number {
  switch (op) {
    case Op.Add: return a + b;
    case Op.Sub: return a - b;
    case Op.Mul: return a * b;
    case Op.Div: return a / b;
    case Op.MulAdd: return a * b + c;
    case Op.Min: return lesser(a, b);
    case Op.Max: return greater(a, b);
    case Op.Clamp: return lesser(greater(a, b), c);
    case Op.Abs: return greater(a, -a);
    case Op.Neg: return -a;
    case Op.And: return a & b;
    case Op.Or: return a | b;
    case Op.Xor: return a ^ b;
    case Op.Not: return ~a;
    case Op.ShiftLeft: return a << (b & 63n);
    case Op.ShiftRight: return a >> (b & 63n);
    case Op.Select: return a ? b : c;
    case Op.Lt: return +(a < b);
    case Op.Le: return +(a <= b);
    case Op.Eq: return +(a === b);
    case Op.Ne: return +(a !== b);
    default: return a;
  }
}

let blocks: Float64Array[] | undefined;

export function plainElementwise(op: Op, type: Type, target: Span, args: readonly Argument[]): void {
  const out = target.elements();
  const inputs = args.map((arg) => (typeof arg === 'object' ? arg.elements() : arg));
  if (isBigInt(type)) {
    const at = (input: Elements | number | bigint, i: number): bigint =>
      (typeof input === 'object' ? input[i] : input) as bigint;
    for (let i = 0; i < out.length; i++) out[i] = applyBigInt(op, at(inputs[0], i), at(inputs[1], i), at(inputs[2], i));
    return;
  }
  blocks ??= Array.from({ length: 4 }, () => new Float64Array(LANES));
  const [a, b, c, result] = blocks;
  for (let first = 0; first < out.length; first += LANES) {
    const n = Math.min(LANES, out.length - first);
    for (let k = 0; k < 3; k++) {
      const input = inputs[k];
      if (typeof input === 'object') blocks[k].set(input.subarray(first, first + n) as ArrayLike<number>);
      else if (first === 0) blocks[k].fill(type === Type.F32 ? Math.fround(input as number) : (input as number), 0, n);
    }
    applyLanes(op, type, result, a, b, c, n);
    out.set(n === LANES ? result : result.subarray(0, n), first);
  }
}
