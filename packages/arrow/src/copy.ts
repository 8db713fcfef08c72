// Copies a leaf's values from a table to its column.
import { Precision, Type } from '@uwdata/flechette';
import { type Leaf, simd, type TypedArray } from '../../core/src/index.ts';
import { boxedDecoder } from './boxed.ts';
import { holds, type StoredKind } from './data-types.ts';
import { type Budget, OverBudget } from './reader/budget.ts';
import { isEncoded, type Source } from './sources.ts';

export function copyNumbers(column: TypedArray, leaf: Leaf, { place, field: { type }, runs }: Source): void {
  const isHalf = type.typeId === Type.Float && type.precision === Precision.HALF;
  const isTyped = !isEncoded(type) && type.typeId !== Type.Bool && !isHalf;
  const isBig = leaf.kind === 'i64' || leaf.kind === 'u64';
  // As in `push`, a float field rounds, and an integer field takes only the values that it holds.
  const mayNotFit = leaf.kind !== 'f32' && leaf.kind !== 'f64' && !holds(leaf.kind as StoredKind, type);
  let at = 0;
  for (const { batch, start, count } of runs) {
    if (count === 0) continue;
    // The buffer itself, since a table made without `useBigInt` would round 64-bit values or throw.
    const from = isTyped ? (batch.values.subarray(start, start + count) as TypedArray) : undefined;
    const to = column.subarray(at, at + count);
    if (from?.constructor === to.constructor) to.set(from as never);
    else if (from && !mayNotFit) simd.convert(to, from);
    else {
      for (let i = 0; i < count; i++) {
        const value = from ? from[i] : (batch.at(start + i) as number | bigint);
        const number = Number(value);
        to[i] = isBig ? BigInt(Number.isInteger(number) ? value : 0) : number;
        // Not `===`, which would tell a bigint from the same number.
        if (!mayNotFit || (to[i] <= value && to[i] >= value)) continue;
        const row = Math.floor((at + i) / (leaf.count || 1));
        throw new RangeError(`${place} has ${value} in row ${row}, which ${leaf.kind} cannot hold`);
      }
    }
    at += count;
  }
}

export function copyBoxed(column: unknown[], { place, field, runs }: Source, budget?: Budget): void {
  const decode = boxedDecoder(field, budget);
  let row = 0;
  try {
    for (const { batch, start, count } of runs) {
      for (let i = 0; i < count; i++, row++) column[row] = decode(batch.at(start + i));
    }
  } catch (cause) {
    if (cause instanceof OverBudget) throw cause;
    throw new TypeError(`${place} cannot be read in row ${row}: ${(cause as Error).message}`, { cause });
  }
}
