import type { Heap } from '../../core/src/index.ts';

/** What happens at either end of a clip: it starts again, holds the pose, or turns round. */
export type Loop = 'repeat' | 'once' | 'mirror';

export interface CrowdOptions {
  /** Where the crowd gets its memory, and its threads. By default `Heap.default`. */
  readonly heap?: Heap;
  /** Characters to make room for at once. */
  readonly capacity?: number;
  /** A `WebAssembly.Module` of `parallel-vec/crowd.wasm`, for hosts that do not compile wasm at run time. */
  readonly module?: object;
}

/** What `add` and `set` take. A clip is given by its name or its index in `rig.clips`, and `null` is the rest pose. */
export interface CharacterInput {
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
}

/** A copy of a character's state, which `add` and `set` accept. */
export interface Character {
  clip: string | null;
  time: number;
  speed: number;
  loop: Loop;
  fromClip: string | null;
  fromTime: number;
  weight: number;
  placement: number[];
}

export interface PlayOptions {
  /** The seconds that the cross-fade takes, whatever the speed. By default 0. */
  readonly fade?: number;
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
}
