// A rig from a three.js `Skeleton`.
import {
  AnimationClip,
  type KeyframeTrack,
  NormalAnimationBlendMode,
  Object3D,
  PropertyBinding,
  type Skeleton,
} from 'three';
import type { Rig, RigClip, RigNode, SkippedChannel } from '../../crowd/src/index.ts';
import { checkList, explaining, inPassing, loadedRig, type Path, withAncestors } from '../../crowd/src/internal.ts';
import { curvesFromClip } from './clip.ts';
import { show } from './show.ts';

const PATHS = /* @__PURE__ */ new Map<string, Path>([
  ['position', 'translation'],
  ['quaternion', 'rotation'],
  ['scale', 'scale'],
]);

/** The properties that move a node in a way that a rig does not. */
const OTHER_MOVES = ['rotation', 'matrix'];

/** Where an object stands in its parent, whether three.js works that out or the user sets the matrix. */
function posed(object: Object3D): Object3D {
  if (object.matrixAutoUpdate) return object;
  const copy = new Object3D();
  object.matrix.decompose(copy.position, copy.quaternion, copy.scale);
  return copy;
}

function nodeOf(object: Object3D, indices: ReadonlyMap<Object3D, number>): RigNode {
  const { position, quaternion, scale } = posed(object);
  return {
    name: object.name,
    parent: object.parent && indices.get(object.parent),
    translation: position.toArray(),
    rotation: quaternion.toArray(),
    scale: scale.toArray(),
  };
}

/** Sorts a clip's tracks into those that move one of `objects` and those that are skipped. */
function readClip(
  clip: AnimationClip,
  name: string,
  objects: readonly Object3D[],
  bones: readonly Object3D[],
): { tracks: KeyframeTrack[]; targets: { node: number; path: Path }[]; skipped: SkippedChannel[] } {
  const read: ReturnType<typeof readClip> = { tracks: [], targets: [], skipped: [] };
  for (const track of clip.tracks) {
    const { nodeName, objectName, objectIndex, propertyName, propertyIndex } = PropertyBinding.parseTrackName(
      track.name,
    );
    // A track such as `.bones[hip].position` names a bone by its name or its index.
    const key = objectName === 'bones' ? objectIndex : nodeName;
    const isNamed = (object: Object3D): boolean => object.name === key || object.uuid === key;
    const object =
      objectName === 'bones'
        ? (bones.find(isNamed) ?? bones[Number(key)])
        : !objectName && (bones.find(isNamed) ?? objects.find(isNamed));
    const path = PATHS.get(propertyName);
    if (object && (path ? propertyIndex !== undefined : OTHER_MOVES.includes(propertyName))) {
      throw new TypeError(`track ${show(track.name)} must set a whole position, quaternion or scale`);
    }
    if (object && path) {
      read.tracks.push(track);
      read.targets.push({ node: objects.indexOf(object), path });
    } else read.skipped.push({ clip: name, node: key || null, path: path ?? propertyName });
  }
  return read;
}

/**
 * The rig of a skeleton, with a clip for each of `clips`. The bones and their ancestors, up to the scene, give the rest
 * pose as they stand now, so call this before moving or animating the model. The keys are copied: O(keys + clips × nodes).
 */
export function rigFromSkeleton(skeleton: Skeleton, clips: readonly AnimationClip[]): Rig {
  if (!Array.isArray(skeleton?.bones) || !Array.isArray(skeleton.boneInverses)) {
    throw new TypeError(`rigFromSkeleton needs a Skeleton, such as a SkinnedMesh has, got ${show(skeleton)}`);
  }
  checkList('rigFromSkeleton', 'clips', clips);
  // three.js lets a bone be missing, and leaves it at the origin.
  const bones = Array.from(skeleton.bones, (bone): Object3D => bone ?? new Object3D());
  const indices = withAncestors(bones, (object) => object.parent);
  const objects = [...indices.keys()];

  const options = inPassing();
  const skipped: SkippedChannel[] = [];
  const rigClips = Array.from(clips, (clip, index): RigClip => {
    if (!Array.isArray(clip?.tracks)) {
      throw new TypeError(`rigFromSkeleton: clip ${index} must be an AnimationClip, got ${show(clip)}`);
    }
    const name = clip.name || `animation_${index}`;
    return explaining(`rigFromSkeleton: clip ${show(name)}`, () => {
      if (clip.blendMode !== NormalAnimationBlendMode) throw new TypeError('a crowd does not play additive clips');
      const read = readClip(clip, name, objects, bones);
      const { curves, channels } = curvesFromClip(new AnimationClip(name, clip.duration, read.tracks), options);
      const withCurves = channels.map(({ id }, i) => ({ ...read.targets[i], curve: curves.get(id) }));
      curves.dispose();
      skipped.push(...read.skipped);
      return { name, duration: clip.duration, channels: withCurves };
    });
  });

  const input = {
    nodes: objects.map((object) => nodeOf(object, indices)),
    joints: bones.map((bone) => indices.get(bone) as number),
    inverseBindMatrices: skeleton.boneInverses.flatMap(({ elements }) => elements),
    clips: rigClips,
  };
  return loadedRig('rigFromSkeleton', input, skipped);
}
