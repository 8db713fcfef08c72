// A rig from a three.js model, or from one `Skeleton`.
import {
  type AnimationClip,
  Matrix4,
  type Mesh,
  Object3D,
  PropertyBinding,
  type Skeleton,
  type SkinnedMesh,
  type Vector3,
} from 'three';
import type { Rig, RigNode } from '../../../crowd/src/index.ts';
import { loadedRig, withAncestors } from '../../../crowd/src/internal.ts';
import { show } from '../show.ts';
import { checkSkin, fitSkin, isClose, isTwin, originalOf, origins } from './bones.ts';
import { type FindTarget, type ResolvedClip, readClips, resolveClips } from './tracks.ts';

/** Where an object stands in its parent, whether three.js works that out or the user sets the matrix. */
function posed(object: Object3D): Object3D {
  if (object.matrixAutoUpdate) return object;
  const copy = new Object3D();
  object.matrix.decompose(copy.position, copy.quaternion, copy.scale);
  return copy;
}

/** The nodes of `objects`: for each, the one that its tracks move, and the one that has its world matrix. */
function nodesOf(objects: readonly Object3D[]): {
  nodes: RigNode[];
  moved: Map<Object3D | undefined, number>;
  placed: Map<Object3D, number>;
} {
  // In a release with no pivots, a property of that name is the user's own.
  const hasPivots = 'pivot' in new Object3D();
  const pivotOf = (object: Object3D): Vector3 | null => (hasPivots ? posed(object).pivot : null);
  const placed = new Map<Object3D, number>();
  let count = 0;
  for (const object of objects) {
    count += pivotOf(object) ? 3 : 1;
    placed.set(object, count - 1);
  }
  const nodes: RigNode[] = [];
  const moved = new Map<Object3D | undefined, number>();
  for (const object of objects) {
    const { name } = object;
    const { position, quaternion, scale } = posed(object);
    const pivot = pivotOf(object);
    let parent = object.parent && placed.get(object.parent);
    // To turn and scale about a pivot is to step there, turn and scale, and step back.
    if (pivot) parent = nodes.push({ name, parent, translation: pivot.toArray() }) - 1;
    moved.set(object, nodes.length);
    nodes.push({
      name,
      parent,
      translation: position.toArray(),
      rotation: quaternion.toArray(),
      scale: scale.toArray(),
    });
    if (pivot) nodes.push({ name, parent: nodes.length - 1, translation: pivot.clone().negate().toArray() });
  }
  return { nodes, moved, placed };
}

/** A rig's joints, gathered from skins and from the objects that carry other meshes. */
class Joints {
  readonly #clips: readonly ResolvedClip[];
  readonly #moved: ReadonlySet<Object3D | undefined>;
  readonly #objects: Object3D[] = [];
  readonly #inverseBinds: Matrix4[] = [];
  readonly #carriers: number[] = [];

  constructor(clips: readonly ResolvedClip[]) {
    this.#clips = clips;
    this.#moved = new Set(clips.flatMap(({ targets }) => targets.map(({ object }) => object)));
  }

  /** Adds the bones that no earlier joint would draw right, so the first skin keeps its own order. */
  addSkin({ bones, boneInverses }: Skeleton): void {
    // three.js lets a bone be missing, and leaves it at the origin.
    const objects = Array.from(bones, (bone) => (bone ? this.#originalOf(bone) : new Object3D()));
    const candidates = objects.map((object) => this.#objects.flatMap((each, joint) => (each === object ? joint : [])));
    if (objects.length === 0 || fitSkin(boneInverses, candidates, this.#inverseBinds)) return;
    for (const [bone, object] of objects.entries()) {
      if (candidates[bone].some((joint) => isClose(this.#inverseBinds[joint], boneInverses[bone]))) continue;
      this.#objects.push(object);
      this.#inverseBinds.push(boneInverses[bone]);
    }
  }

  /** Makes sure that a mesh with no skin has a joint that it moves with. */
  addCarrier(mesh: Object3D, model: Object3D): void {
    let object = mesh;
    while (!this.#objects.includes(object)) {
      if (object === model || this.#moved.has(object)) {
        this.#carriers.push(this.#objects.push(object) - 1);
        this.#inverseBinds.push(new Matrix4());
      } else object = object.parent as Object3D;
    }
  }

  toRig(what: string, model?: Object3D): Rig {
    const { nodes, moved, placed } = nodesOf([...withAncestors(this.#objects, (object) => object.parent).keys()]);
    const { clips, skipped } = readClips(what, this.#clips, moved);
    const joints = this.#objects.map((object) => placed.get(object) as number);
    const inverseBindMatrices = this.#inverseBinds.flatMap((matrix) => matrix?.elements ?? []);
    const rig = loadedRig(what, { nodes, joints, inverseBindMatrices, clips }, skipped);
    const carriers = this.#carriers;
    const root = carriers.find((joint) => this.#objects[joint] === model);
    origins.set(rig, { nodes: new WeakMap(placed), carriers, root });
    return rig;
  }

  #originalOf(bone: Object3D): Object3D {
    return originalOf(bone, (twin) => this.#moved.has(twin));
  }
}

const isCalled = (object: Object3D | undefined, key: string | undefined): boolean =>
  Boolean(object && (object.name === key || object.uuid === key));

function boneIn(bones: readonly Object3D[], key: string): Object3D | undefined {
  return bones.find((bone) => isCalled(bone, key)) ?? bones[Number(key)];
}

/**
 * The rig of a model, with the joints of all its skins and a clip for each of `clips`. The model and its ancestors give
 * the rest pose as they stand now, so call this before moving or animating it. The keys are copied: O(keys + clips × nodes).
 */
export function rigFromModel(model: Object3D, clips: readonly AnimationClip[]): Rig {
  if (!model?.isObject3D) {
    throw new TypeError(`rigFromModel needs an Object3D, such as the scene of a glTF file, got ${show(model)}`);
  }
  const meshes = model.getObjectsByProperty('isMesh', true) as (Mesh & Partial<SkinnedMesh>)[];
  const skinned = meshes.filter((mesh) => mesh.isSkinnedMesh) as SkinnedMesh[];
  if (skinned.length === 0) throw new TypeError('rigFromModel: the model has no SkinnedMesh');
  for (const mesh of skinned) checkSkin('rigFromModel', mesh);

  // This is how a mixer on the model finds them.
  const find: FindTarget = (nodeName, bone) => {
    const node = (PropertyBinding.findNode(model, nodeName as string) ?? undefined) as SkinnedMesh | undefined;
    return bone === undefined ? node : boneIn((node?.skeleton ?? skinned[0].skeleton).bones, bone);
  };
  const joints = new Joints(resolveClips('rigFromModel', clips, find));
  for (const skeleton of new Set(skinned.map((mesh) => mesh.skeleton))) joints.addSkin(skeleton);
  for (const mesh of meshes) if (!mesh.isSkinnedMesh) joints.addCarrier(mesh, model);
  return joints.toRig('rigFromModel', model);
}

/** The same as `rigFromModel`, for one skeleton, whose bones become the joints in their own order. */
export function rigFromSkeleton(skeleton: Skeleton, clips: readonly AnimationClip[]): Rig {
  if (!Array.isArray(skeleton?.bones) || !Array.isArray(skeleton.boneInverses)) {
    throw new TypeError(`rigFromSkeleton needs a Skeleton, such as a SkinnedMesh has, got ${show(skeleton)}`);
  }
  const bones: Object3D[] = skeleton.bones.filter(Boolean);
  const objects = [...bones, ...withAncestors(bones, (object) => object.parent).keys()];
  const find: FindTarget = (nodeName, bone) => {
    if (bone !== undefined) return boneIn(skeleton.bones, bone);
    let object = objects.find((each) => isCalled(each, nodeName));
    // A mixer searches from the top, so it meets a bone before its twins.
    while (object && object.name === nodeName && isTwin(object)) object = object.parent as Object3D;
    return object;
  };
  const joints = new Joints(resolveClips('rigFromSkeleton', clips, find));
  joints.addSkin(skeleton);
  return joints.toRig('rigFromSkeleton');
}
