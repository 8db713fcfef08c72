// Outer arrays of numbers, as columns that compiled code can index at run time.
import { isBigInt, SIZES, spanOf, Type, typeOfArray } from '../../../core/src/internal.ts';
import { SINGLE_INTEGERS } from '../numbers/number.ts';
import { liesIn, type Range } from '../numbers/range.ts';
import type { Inputs } from '../values/inputs.ts';
import type { Capture } from '../values/value.ts';
import type { Captures } from './captures.ts';
import { boundOf, rangeWithin } from './element-range.ts';
import { Assumption, isSmall } from './volatility.ts';

/** An outer array of numbers, as a column that can be looked up. */
export interface CapturedColumn {
  readonly column: number;
  readonly type: Type;
  /** Of its values, if they are integers in a narrower range than the type's. */
  readonly range: Range | undefined;
}

/** The element type in which an array's numbers can be looked up, if they can. */
function lookupTypeOf(array: unknown): Type | undefined {
  if (Array.isArray(array)) {
    let type = Type.I32;
    for (const item of array) {
      if (typeof item !== 'number') return undefined;
      if (!Object.is(item | 0, item)) type = Type.F64;
    }
    return type;
  }
  const type = array instanceof Uint8ClampedArray ? Type.U8 : typeOfArray(array);
  return type !== -1 && !isBigInt(type) ? type : undefined;
}

/** A plain array is copied. */
function asTypedArray(array: unknown, type: Type): unknown {
  if (Array.isArray(array)) return new (type === Type.I32 ? Int32Array : Float64Array)(array);
  return array instanceof Uint8ClampedArray ? new Uint8Array(array.buffer, array.byteOffset, array.length) : array;
}

/** If an array's values leave this range, the body is compiled for a wide one, and after that for none. */
function elementRange(captures: Captures, array: Capture, type: Type): Range | undefined {
  const get = (value: ArrayLike<number>): number => boundOf(value, type);
  const bound = get(array.value as ArrayLike<number>);
  const name = captures.nameOf(array, 'range');
  const assumption = isSmall(bound) ? captures.volatility?.assumptionAbout(name, bound) : undefined;
  if (assumption === undefined || assumption === Assumption.Any) return undefined;
  const range = assumption === Assumption.Small ? SINGLE_INTEGERS : rangeWithin(bound);
  const holds = (now: unknown): boolean => typeof now === 'number' && liesIn(rangeWithin(now), range);
  captures.add({ parent: array.guard, name, get, holds, group: name }, bound);
  return range;
}

export class CapturedColumns {
  readonly #captures: Captures;
  readonly #inputs: Inputs;
  readonly #columns = new Map<Capture, CapturedColumn | undefined>();

  constructor(captures: Captures, inputs: Inputs) {
    this.#captures = captures;
    this.#inputs = inputs;
  }

  /** The column that holds an array, if all its elements are numbers. */
  of(array: Capture): CapturedColumn | undefined {
    if (!this.#columns.has(array)) this.#columns.set(array, this.#make(array));
    return this.#columns.get(array);
  }

  #make(array: Capture): CapturedColumn | undefined {
    const type = this.#captures.assume(array, 'type', lookupTypeOf);
    if (type === undefined) return undefined;
    const column = this.#inputs.column(SIZES[type], ({ outer }) =>
      spanOf('vectorize', asTypedArray(outer[array.guard], type)),
    );
    return { type, column, range: elementRange(this.#captures, array, type) };
  }
}
