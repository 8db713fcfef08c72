// Element-wise operations on the JS back end.
import type { Span } from '../memory/span.ts';
import { type Elements, isBigInt, type Op, Type } from '../schema/elements.ts';
import type { Argument } from './operands.ts';
import { applyLanes, LANES, TWINS } from './plain-lanes.ts';

let blocks: Float64Array[] | undefined;

export function plainElementwise(op: Op, type: Type, target: Span, args: readonly Argument[]): void {
  const out = target.elements();
  const inputs = args.map((arg) => (typeof arg === 'object' ? arg.elements() : arg));
  const onBigInts = isBigInt(type) && TWINS[op][1];
  if (onBigInts) {
    const at = (input: Elements | number | bigint, i: number): bigint =>
      (typeof input === 'object' ? input[i] : input) as bigint;
    for (let i = 0; i < out.length; i++) out[i] = onBigInts(at(inputs[0], i), at(inputs[1], i), at(inputs[2], i));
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
