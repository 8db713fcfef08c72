import type { Heap } from '../../core/src/index.ts';

/** How a curve gets from one key to the next: glTF's `STEP`, `LINEAR` and `CUBICSPLINE`, or an editor's handles. */
export type Interpolation = 'step' | 'linear' | 'cubic' | 'bezier';

/** What a curve does outside its keys: holds the nearest, plays again from the first, or plays back and forth. */
export type Wrap = 'clamp' | 'repeat' | 'mirror';

export interface CurveSetOptions {
  /** Where keys and samplers get their memory. By default `Heap.default`. */
  readonly heap?: Heap;
  /** A `WebAssembly.Module` of `parallel-vec/curves.wasm`, for hosts that do not compile wasm at run time. */
  readonly module?: object;
}

export interface CurveInput {
  /** One for each key, never decreasing. Two equal times make a jump. */
  readonly times: ArrayLike<number>;
  /** `size` numbers for each key. A cubic key has three times as many: in-tangent, value, out-tangent. */
  readonly values: ArrayLike<number>;
  /** The numbers in one value. By default 1, or 4 for a rotation. */
  readonly size?: number;
  /** By default `'linear'`. */
  readonly interpolation?: Interpolation;
  /** Whether values are quaternions, as x, y, z, w. */
  readonly rotation?: boolean;
  /** By default `'clamp'`. */
  readonly wrap?: Wrap;
  /**
   * For Bézier curves only: a time and a value, relative to the key, for each number in `values`. An in-handle's time is
   * at most 0, and an out-handle's at least 0. They are zero by default.
   */
  readonly inHandles?: ArrayLike<number>;
  readonly outHandles?: ArrayLike<number>;
}

/** A copy of a curve, which `add` accepts. */
export interface Curve {
  times: Float32Array;
  values: Float32Array;
  size: number;
  interpolation: Interpolation;
  rotation: boolean;
  /** Absent if the curve clamps. */
  wrap?: Wrap;
  /** Only Bézier curves have handles. */
  inHandles?: Float32Array;
  outHandles?: Float32Array;
}

/** A value or tangent has the curve's `size` numbers. For a curve of size 1, a bare number will do. */
export interface KeyInput {
  readonly time: number;
  readonly value: number | ArrayLike<number>;
  /** For cubic curves only, in units of value for each unit of time. A new key's tangents are zero by default. */
  readonly inTangent?: number | ArrayLike<number>;
  readonly outTangent?: number | ArrayLike<number>;
  /** For Bézier curves only: a time and a value, relative to the key, for each number of `value`. Zero in a new key. */
  readonly inHandle?: ArrayLike<number>;
  readonly outHandle?: ArrayLike<number>;
}

/** A copy of a key. Only those of cubic curves have tangents, and only those of Bézier curves handles. */
export interface Key {
  time: number;
  value: number[];
  inTangent?: number[];
  outTangent?: number[];
  inHandle?: number[];
  outHandle?: number[];
}
