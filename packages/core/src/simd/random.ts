// Seeded random columns. A value is a hash of the seed and its row, so every back end gives the same ones.

import { settleBools } from '../bulk/bools.ts';
import { bulkOf } from '../bulk/module.ts';
import { scalar } from '../bulk/operands.ts';
import { hostOf, stream, WRITE } from '../bulk/stream.ts';
import { type Span, spanOf } from '../memory/span.ts';
import { HIGHEST, isFloat, KINDS, LOWEST, Scratch, SIZES, Type, type TypedArray } from '../schema/elements.ts';
import { checkOptions, show } from '../schema/messages.ts';
import type { Value } from './types.ts';

export interface RandomOptions<T extends TypedArray = TypedArray> {
  /** Any safe integer. Its low 32 bits count. */
  readonly seed: number;
  /** The lowest value. By default 0 for floats, and the type's lowest for integers. */
  readonly min?: Value<T>;
  /** The bound that every value is below. By default 1 for floats; integers then reach the type's highest, and bools 1. */
  readonly max?: Value<T>;
}

/** The multipliers of the mixing function. `assembly/random.ts` has the same. */
export const MIX_FACTORS: readonly [number, number] = [0x21f0aaad, 0x735a2d97];

function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), MIX_FACTORS[0]);
  x = Math.imul(x ^ (x >>> 15), MIX_FACTORS[1]);
  return (x ^ (x >>> 15)) >>> 0;
}

/** Added to a seed, it picks one of that seed's independent streams. */
export function streamOffset(stream: number): number {
  return Math.imul(stream + 1, 0x9e3779b9) >>> 0;
}

const WHAT = 'simd.random';
const OPTIONS = ['seed', 'min', 'max'];
const MODES = [WRITE];
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The float of `type` just below `x`. */
function below(x: number, type: Type): number {
  if (x === 0) return type === Type.F32 ? -(2 ** -149) : -Number.MIN_VALUE;
  const step = x > 0 ? -1 : 1;
  if (type === Type.F32) {
    bits.setFloat32(0, x);
    bits.setInt32(0, bits.getInt32(0) + step);
    return bits.getFloat32(0);
  }
  bits.setFloat64(0, x);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(step));
  return bits.getFloat64(0);
}

/** The lowest value, the size of the range, and the highest value. */
type Range<T> = readonly [low: T, size: T, high: T];

function floatRange(type: Type, min: unknown = 0, max: unknown = 1): Range<number> {
  const round = type === Type.F32 ? Math.fround : Number;
  const low = round(scalar(WHAT, min, type) as number);
  const bound = round(scalar(WHAT, max, type) as number);
  const size = round(bound - low);
  if (!(size >= 0 && size < Infinity)) {
    throw new RangeError(`${WHAT}: min ${min} to max ${max} is not a finite, rising range of ${KINDS[type]}`);
  }
  return [low, size, size === 0 ? low : below(bound, type)];
}

function integerRange(type: Type, min: unknown = LOWEST[type], max?: unknown): Range<bigint> {
  const top = BigInt(HIGHEST[type]) + 1n;
  const low = BigInt(scalar(WHAT, min, type));
  const bound = max === undefined || max === top || max === Number(top) ? top : BigInt(scalar(WHAT, max, type));
  if (bound <= low) throw new RangeError(`${WHAT}: max ${max} must be above min ${min}`);
  return [low, bound - low, bound - 1n];
}

function plainRandom(target: Span, range: Range<number | bigint>, key: number, secondKey: number): void {
  const out = target.elements();
  const [low, size, high] = range as Range<number>;
  for (let i = 0; i < out.length; i++) {
    const first = mix(mix(i) + key);
    const second = mix(mix(i) + secondKey);
    if (target.type === Type.F32) {
      out[i] = Math.min(Math.fround(Math.fround((first >>> 8) * 2 ** -24 * size) + low), high);
    } else if (target.type === Type.F64) {
      out[i] = Math.min((first * 2 ** -32 + (second >>> 12) * 2 ** -52) * size + low, high);
    } else {
      const wide = SIZES[target.type] === 8;
      const value = BigInt(low) + ((((BigInt(first) << 32n) | BigInt(wide ? second : 0)) * BigInt(size)) >> 64n);
      out[i] = wide ? value : Number(value);
    }
  }
}

function fillRandom(target: Span, range: Range<number | bigint>, key: number, secondKey: number): void {
  const { type } = target;
  const spans = [target];
  const host = hostOf(spans);
  const kernels = bulkOf(host);
  if (!kernels) {
    plainRandom(target, range, key, secondKey);
    return;
  }
  const slot = Scratch.Values / 8;
  if (isFloat(type)) for (let i = 0; i < 3; i++) host.f64[slot + i] = range[i] as number;
  else for (let i = 0; i < 2; i++) host.i64[slot + i] = range[i];
  stream(host, spans, MODES, target.length, (at, rows, first) =>
    kernels.random(type, at[0], rows, first, key, secondKey),
  );
}

/** Fills `out` with uniform values from `min` up to, but not including, `max`. Not for cryptography. O(rows). */
export function random<T extends TypedArray>(out: T, options: RandomOptions<T>): T {
  const target = spanOf(WHAT, out);
  const { type } = target;
  checkOptions(WHAT, options, OPTIONS);
  const { seed, min, max } = options;
  if (!Number.isSafeInteger(seed)) throw new RangeError(`${WHAT}: the seed must be a safe integer, got ${show(seed)}`);
  const top = target.isBool ? 2 : undefined;
  const range = isFloat(type) ? floatRange(type, min, max) : integerRange(type, min, max === undefined ? top : max);
  const key = mix((seed | 0) + streamOffset(0)) | 0;
  const secondKey = mix((seed | 0) + streamOffset(1)) | 0;
  fillRandom(target, range, key, secondKey);
  settleBools(target);
  return out;
}
