// The array behind one attribute: the column itself where the GPU can read that, and otherwise a packed copy.
import { MathUtils } from 'three';
import { simd, type TypedArray } from '../../core/src/index.ts';
import { follow, type Rows } from '../../core/src/internal.ts';
import type { Layout } from './spec.ts';

type GpuArray = Exclude<TypedArray, Float64Array | BigInt64Array | BigUint64Array>;

export interface Feed {
  /** Room for `capacity` rows, as the GPU buffer has. */
  readonly array: GpuArray;
  /** Brings the first `length` rows of `array` up to date. */
  refresh(rows: Rows, length: number): void;
}

const ARRAYS = {
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  f32: Float32Array,
  bool: Uint8Array,
};

function copyingFeed({ paths, kinds, kind, itemSize }: Layout, capacity: number): Feed {
  // An ordinary array: it cannot be freed under three.js, and the columns' own heap still does the work.
  const array = new ARRAYS[kind](capacity * itemSize);
  if (paths.length === 1) {
    const refresh: Feed['refresh'] = ({ columns }, length) =>
      simd.convert(array.subarray(0, length * itemSize), follow(columns, paths[0]));
    return { array, refresh };
  }
  const rounded = kinds.map((each) => (each === 'f64' ? new Float32Array(capacity) : undefined));
  const refresh: Feed['refresh'] = ({ columns }, length) => {
    const components = paths.map((path, i) => {
      const column = follow<Float32Array>(columns, path);
      return rounded[i] ? simd.convert(rounded[i].subarray(0, length), column) : column;
    });
    // Every component has the element type of `array`, whichever that is.
    simd.interleave(array.subarray(0, length * itemSize) as Float32Array, components);
  };
  return { array, refresh };
}

function fractionsOf(integers: Feed, itemSize: number): Feed {
  const array = new Float32Array(integers.array.length);
  const unit = MathUtils.denormalize(1, integers.array as Uint8Array);
  const refresh: Feed['refresh'] = (rows, length) => {
    integers.refresh(rows, length);
    const live = array.subarray(0, length * itemSize);
    simd.mul(live, simd.convert(live, integers.array.subarray(0, live.length)), unit);
  };
  return { array, refresh };
}

/** `capacityColumns` is undefined for views and zips, which do not show the room past their rows. */
export function feedOf(layout: Layout, capacity: number, capacityColumns: unknown): Feed {
  const { paths, kinds, itemSize, asFractions } = layout;
  const isCopied = capacityColumns === undefined || paths.length > 1 || kinds[0] === 'f64';
  const feed: Feed = isCopied
    ? copyingFeed(layout, capacity)
    : { array: follow(capacityColumns, paths[0]), refresh() {} };
  return asFractions ? fractionsOf(feed, itemSize) : feed;
}
