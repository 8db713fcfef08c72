import { checkOptions, show } from '../../../core/src/internal.ts';
import { type Baked, bake } from '../bake/bake.ts';
import { Directory } from '../checks.ts';
import { readClips } from './clips.ts';
import { type Hierarchy, readHierarchy } from './hierarchy.ts';
import { invertAll } from './invert.ts';
import { type Motion, motionsOf } from './motion.ts';
import type { RigInput, SkippedChannel } from './types.ts';

/** What crowds and bindings use of a rig. */
export interface RigParts {
  readonly baked: Baked;
  readonly clips: Directory;
  readonly joints: Directory;
  readonly hierarchy: Hierarchy;
  /** One for each node. */
  readonly motions: readonly Motion[];
  /** The inverses of the inverse bind matrices, which turn a skinning matrix back into a world matrix. */
  readonly binds: Float64Array;
}

/** A rig's input from a loader, with the name for its errors and the channels that it has left out. */
class Loaded {
  readonly what: string;
  readonly input: RigInput;
  readonly skipped: readonly SkippedChannel[];

  constructor(what: string, input: RigInput, skipped: readonly SkippedChannel[]) {
    this.what = what;
    this.input = input;
    this.skipped = skipped;
  }
}

const parts = /* @__PURE__ */ new WeakMap<Rig, RigParts>();

/** A skeleton and its clips, in the form that a `Crowd` plays. It never changes, and any number of crowds may use it. */
export class Rig {
  readonly jointCount: number;
  /** In the order of the matrices. A joint with no name has `''`. */
  readonly jointNames: readonly string[];
  readonly clips: readonly { readonly name: string; readonly duration: number }[];
  readonly skipped: readonly SkippedChannel[];

  /** Copies what it is given. O(keys + clips × nodes). */
  constructor(given: RigInput) {
    const { what, input, skipped } = given instanceof Loaded ? given : new Loaded('Rig', given, []);
    checkOptions(what, input, ['nodes', 'joints', 'inverseBindMatrices', 'clips']);
    const hierarchy = readHierarchy(what, input);
    const clips = readClips(what, hierarchy, input.clips ?? []);
    this.jointCount = hierarchy.joints.length;
    this.jointNames = Object.freeze(hierarchy.joints.map((node) => hierarchy.names[node]));
    this.clips = Object.freeze(clips.map(({ name, duration }) => Object.freeze({ name, duration })));
    this.skipped = Object.freeze([...skipped, ...clips.flatMap((clip) => clip.skipped)]);
    const clipNames = clips.map(({ name }) => name);
    parts.set(this, {
      baked: bake(what, hierarchy, clips),
      clips: new Directory('clip', clipNames),
      joints: new Directory('joint', this.jointNames),
      hierarchy,
      motions: motionsOf(hierarchy, clips),
      binds: invertAll(hierarchy.inverseBinds),
    });
  }
}

export function loadedRig(what: string, input: RigInput, skipped: readonly SkippedChannel[]): Rig {
  return new Rig(new Loaded(what, input, skipped) as never);
}

export function partsOf(what: string, rig: Rig): RigParts {
  const found = parts.get(rig);
  if (!found) throw new TypeError(`${what} needs a Rig, such as rigFromGltf gives, got ${show(rig)}`);
  return found;
}
