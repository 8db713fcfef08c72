// A rig from glTF-Transform's objects. Their types are described here by shape, so that it need not be installed.
import { show } from '../../../core/src/internal.ts';
import { curvesFromGltf, type GltfAnimation } from '../../../curves/src/index.ts';
import { checkList, IDENTITY } from '../checks.ts';
import { explaining, inPassing } from './clips.ts';
import { PATHS, withAncestors } from './hierarchy.ts';
import { loadedRig, type Rig } from './rig.ts';
import type { Path, RigClip, SkippedChannel } from './types.ts';

/** What `rigFromGltf` uses of a glTF-Transform `Node`. */
export interface GltfNode {
  getName(): string;
  getParentNode(): GltfNode | null;
  getTranslation(): ArrayLike<number>;
  getRotation(): ArrayLike<number>;
  getScale(): ArrayLike<number>;
}

/** What it uses of a `Skin`. */
export interface GltfSkin {
  listJoints(): readonly GltfNode[];
  getInverseBindMatrices(): { getArray(): ArrayLike<number> | null } | null;
}

/** What it uses of an `Animation`. */
export interface GltfClip extends GltfAnimation<GltfNode> {
  getName(): string;
}

/** The joints of the first skin, and then each joint of the others that is new or has another inverse bind matrix. */
function jointsOf(skins: readonly GltfSkin[]): { node: GltfNode; inverseBind: readonly number[] }[] {
  const joints: ReturnType<typeof jointsOf> = [];
  for (const skin of skins) {
    if (typeof skin?.listJoints !== 'function') {
      const wanted = 'a Skin or a list of them, such as document.getRoot().listSkins()';
      throw new TypeError(`rigFromGltf needs ${wanted}, got ${show(skin)}`);
    }
    const earlier = [...joints];
    // glTF allows more matrices than joints.
    const given = skin.getInverseBindMatrices()?.getArray();
    const matrices = given && Array.from(given);
    for (const [index, node] of skin.listJoints().entries()) {
      const inverseBind = matrices?.slice(16 * index, 16 * index + 16) ?? IDENTITY;
      const isKnown = earlier.some((each) => each.node === node && each.inverseBind.join() === inverseBind.join());
      if (!isKnown) joints.push({ node, inverseBind });
    }
  }
  return joints;
}

/**
 * The rig of a glTF-Transform `Skin`, or of a list of them, with a clip for each of `animations`. One with no name is
 * called `animation_0`, and so on, as in three.js. The keys are copied: O(keys + clips × nodes).
 */
export function rigFromGltf(skins: GltfSkin | readonly GltfSkin[], animations: readonly GltfClip[]): Rig {
  const listed = jointsOf(Array.isArray(skins) ? skins : [skins]);
  checkList('rigFromGltf', 'animations', animations);
  const indices = withAncestors(
    listed.map(({ node }) => node),
    (node) => node.getParentNode(),
  );
  const indexOf = (node: GltfNode | null): number => (node && indices.get(node)) ?? -1;
  const nodes = Array.from(indices.keys(), (node) => ({
    name: node.getName(),
    parent: indexOf(node.getParentNode()),
    translation: node.getTranslation(),
    rotation: node.getRotation(),
    scale: node.getScale(),
  }));

  const options = inPassing();
  const skipped: SkippedChannel[] = [];
  const isUsed = (node: GltfNode | null, path: unknown): boolean => indexOf(node) >= 0 && PATHS.includes(path as Path);
  const clips = Array.from(animations, (animation, index): RigClip => {
    if (typeof animation?.listChannels !== 'function') {
      throw new TypeError(`rigFromGltf: animation ${index} must be an Animation, got ${show(animation)}`);
    }
    const name = animation.getName() || `animation_${index}`;
    const read = explaining(`rigFromGltf: clip ${show(name)}`, () => curvesFromGltf(animation, options));
    const channels = read.channels
      .filter(({ node, path }) => isUsed(node, path))
      .map(({ id, node, path }) => ({ node: indexOf(node), path: path as Path, curve: read.curves.get(id) }));
    read.curves.dispose();
    for (const channel of animation.listChannels()) {
      const [node, path] = [channel.getTargetNode(), channel.getTargetPath()];
      if (!isUsed(node, path)) skipped.push({ clip: name, node: node?.getName() ?? null, path: path ?? '' });
    }
    return { name, duration: read.duration, channels };
  });

  const joints = listed.map(({ node }) => indexOf(node));
  const inverseBindMatrices = listed.flatMap(({ inverseBind }) => inverseBind);
  return loadedRig('rigFromGltf', { nodes, joints, inverseBindMatrices, clips }, skipped);
}
