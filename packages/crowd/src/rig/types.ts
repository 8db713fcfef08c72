import type { CurveInput } from '../../../curves/src/index.ts';

export type Path = 'translation' | 'rotation' | 'scale';

/** A joint or another node, in its rest pose. Nodes refer to each other by name or by index, and come in any order. */
export interface RigNode {
  readonly name?: string;
  /** Left out, `null` or −1 for a root. */
  readonly parent?: string | number | null;
  readonly translation?: ArrayLike<number>;
  /** A quaternion, as x, y, z, w. */
  readonly rotation?: ArrayLike<number>;
  readonly scale?: ArrayLike<number>;
}

export interface RigChannel {
  readonly node: string | number;
  readonly path: Path;
  /** What `CurveSet.add` takes. Its `size` and `rotation` follow from the path. */
  readonly curve: CurveInput;
}

export interface RigClip {
  readonly name: string;
  /** By default the time of the last key. */
  readonly duration?: number;
  readonly channels: readonly RigChannel[];
}

export interface RigInput {
  readonly nodes: readonly RigNode[];
  /** The nodes that get a matrix, in the order of the matrices. By default all. */
  readonly joints?: readonly (string | number)[];
  /** Sixteen numbers for each joint, column-major. By default identities, as in glTF. */
  readonly inverseBindMatrices?: ArrayLike<number>;
  readonly clips?: readonly RigClip[];
}

/** A channel that moves no joint and no ancestor of one. */
export interface SkippedChannel {
  readonly clip: string;
  /** The name of its node, or `null` if it has no node. */
  readonly node: string | null;
  readonly path: string;
}
