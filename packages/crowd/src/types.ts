import type { Field, Heap, Leaf } from '../../core/src/index.ts';

/** What happens at either end of a clip: it starts again, holds the pose, or turns round. */
export type Loop = 'repeat' | 'once' | 'mirror';

/** A layer plays clips on top of the base clips, and of the layers before it. */
export interface LayerOptions {
  /** The layer covers this node, or these nodes, and all below. By default it covers the whole rig. */
  readonly from?: string | number | readonly (string | number)[];
  /** Whether it adds a clip's difference from its first frame, instead of blending towards the clip. */
  readonly additive?: boolean;
}

export interface CrowdOptions {
  /** The layers by name, in the order in which they apply. */
  readonly layers?: Readonly<Record<string, LayerOptions>>;
  /** Where the crowd gets its memory, and its threads. By default `Heap.default`. */
  readonly heap?: Heap;
  /** Characters to make room for at once. */
  readonly capacity?: number;
  /** A `WebAssembly.Module` of `parallel-vec/crowd.wasm`, for hosts that do not compile wasm at run time. */
  readonly module?: object;
}

/** What `add` and `set` take. A clip is given by its name or its index in `rig.clips`, and `null` is the rest pose. */
export interface CharacterInput {
  /** The layer whose clips the other keys are about. There, a `null` clip shows what is below. By default the base. */
  readonly layer?: string | null;
  readonly clip?: string | number | null;
  /** Seconds into `clip`. At first 0. */
  readonly time?: number;
  /** How fast both clips play; it may be 0 or negative. At first 1. */
  readonly speed?: number;
  /** At first `'repeat'`. */
  readonly loop?: Loop;
  /** The clip that has the share that `weight` leaves. */
  readonly fromClip?: string | number | null;
  readonly fromTime?: number;
  /** The share of `clip`, from 0 to 1. At first 1. */
  readonly weight?: number;
  /** Where `bindCrowd` draws the character: a column-major matrix of 16 numbers. At first the identity. */
  readonly placement?: ArrayLike<number>;
  /** Red, green and blue, which multiply the colours of every mesh. At first white. */
  readonly color?: ArrayLike<number>;
}

/** A copy of a character's state, which `add` and `set` accept. */
export interface Character {
  /** Only where `get` was asked for a layer. */
  layer?: string;
  clip: string | null;
  time: number;
  speed: number;
  loop: Loop;
  fromClip: string | null;
  fromTime: number;
  weight: number;
  placement: number[];
  color: number[];
}

export interface StopOptions {
  /** By default the base. */
  readonly layer?: string | null;
  /** The seconds that the fade takes, whatever the speed. By default 0. */
  readonly fade?: number;
}

export interface PlayOptions extends StopOptions {
  /** Where the new clip starts. By default 0. */
  readonly time?: number;
  /** By default the character keeps its speed. */
  readonly speed?: number;
  /** By default `'repeat'`. The clip that fades out keeps its own. */
  readonly loop?: Loop;
}

/** A row for each character, at `indexOf(id)`. */
export interface CrowdColumns {
  readonly time: Float64Array;
  readonly fromTime: Float64Array;
  readonly speed: Float32Array;
  /** `update` treats a weight below 0 as 0, and one above 1 as 1. */
  readonly weight: Float32Array;
  /** Sixteen numbers a row. */
  readonly placement: Float32Array;
  /** Three numbers a row. */
  readonly color: Float32Array;
}

/** A clip that was played `'once'` and has reached its end. */
export interface FinishedClip {
  readonly id: number;
  readonly clip: string;
  /** `null` for the base. */
  readonly layer: string | null;
}

type NumberKind = Exclude<Leaf['kind'], 'i64' | 'u64' | 'bool' | 'boxed'>;

type Scalar = Leaf<NumberKind, unknown, 0>;

/** An `array` field, a tuple or record of scalars, or a list of scalar fields such as `['x', 'y', 'z']`. */
type Numbers<S> =
  Field<S, Leaf<NumberKind> | readonly Scalar[] | { readonly [name: string]: Scalar }> | readonly Field<S, Scalar>[];

/** The fields that `place` reads, in rows with the schema `S`. */
export interface PlaceFields<S> {
  /** The characters' ids. */
  readonly id: Field<S, Scalar>;
  /** Three numbers. */
  readonly position: Numbers<S>;
  /** The turn about y, in radians. */
  readonly yaw?: Field<S, Scalar>;
  /** Instead of `yaw`: a quaternion, as x, y, z, w. */
  readonly rotation?: Numbers<S>;
  /** One number, or three. */
  readonly scale?: Numbers<S>;
  /** Three floats. Without it the colours stay as they are. */
  readonly color?: Numbers<S>;
}
