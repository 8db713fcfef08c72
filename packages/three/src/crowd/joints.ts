// Finds the joint of a rig that stands for each bone of a model.
//
// If the rig was made from this very model, it knows the bones. Any other model, such as a clone or a simpler level, is
// matched by the names of its bones. Either way, the inverse bind matrices must agree.
import { type Bone, Matrix4, type Object3D, PropertyBinding, type SkinnedMesh } from 'three';
import type { Rig } from '../../../crowd/src/index.ts';
import { partsOf } from '../../../crowd/src/internal.ts';
import { show } from '../show.ts';
import { fitSkin, type Origin, originalOf, origins } from './bones.ts';

/** three.js's loaders take some characters out of names, and number those that repeat. They keep the file's own too. */
function namesOf({ name, userData }: Object3D): string[] {
  return [name, userData.name ?? name].map((each) => PropertyBinding.sanitizeNodeName(String(each)));
}

export class JointFinder {
  readonly inverseBinds: readonly Matrix4[];
  readonly #where: string;
  readonly #isLevel: boolean;
  readonly #model: Object3D;
  readonly #origin: Origin | undefined;
  readonly #isKnown: boolean;
  /** Each joint's node and name. */
  readonly #nodes: readonly number[];
  readonly #names: readonly string[];
  readonly #namesInModel = new Set<string>();
  /** The bone that each node has been taken for. */
  readonly #claims = new Map<number, Object3D>();
  readonly #found = new Map<Object3D, number>();

  constructor(where: string, rig: Rig, model: Object3D, isLevel: boolean) {
    const { joints, inverseBinds } = partsOf(where, rig).hierarchy;
    this.inverseBinds = joints.map((_, joint) => new Matrix4().fromArray(inverseBinds, 16 * joint));
    this.#where = where;
    this.#isLevel = isLevel;
    this.#model = model;
    this.#origin = origins.get(rig);
    this.#nodes = joints;
    this.#names = rig.jointNames.map((name) => PropertyBinding.sanitizeNodeName(name));
    let isKnown = false;
    model.traverse((object) => {
      for (const name of namesOf(object)) if (name) this.#namesInModel.add(name);
      isKnown ||= (object as SkinnedMesh).skeleton?.bones.some((bone) => this.#knownJoints(bone).length > 0) === true;
    });
    this.#isKnown = isKnown;
  }

  /** The joint of each bone of a mesh, and the matrix that its vertices need before the joints'. */
  ofSkin(mesh: SkinnedMesh): { joints: number[]; extra: Matrix4 } {
    const { bones, boneInverses } = mesh.skeleton;
    const candidates = this.#candidatesOf(Array.from(bones));
    const missing = candidates.findIndex((list) => list.length === 0);
    if (missing >= 0) {
      const counts = `has ${bones.length} joints, and the crowd's rig has ${this.#nodes.length}`;
      throw this.#refusal(mesh, `${counts}, none of which is its bone ${show(bones[missing]?.name || missing)}`);
    }
    const fit = fitSkin(boneInverses, candidates, this.inverseBinds);
    if (!fit) throw this.#refusal(mesh, "has other inverse bind matrices than the crowd's rig");
    const joints = fit.joints.map((list, index) => {
      if (!bones[index]) return list[0];
      const bone = this.#originalOf(bones[index]);
      const node = this.#nodes[list[0]];
      if (list.some((joint) => this.#nodes[joint] !== node) || (this.#claims.get(node) ?? bone) !== bone) {
        throw this.#refusal(
          mesh,
          `has a bone, ${show(bone.name || index)}, that cannot be told from another by its name`,
        );
      }
      this.#claims.set(node, bone);
      this.#found.set(bone, list[0]);
      return list.includes(index) ? index : list[0];
    });
    return { joints, extra: fit.extra };
  }

  /** The joint that has an object's world matrix, if one does. Ask after `ofSkin`. */
  ofObject(object: Object3D): number | undefined {
    if (this.#isKnown) return this.#knownJoints(object)[0];
    if (object === this.#model) return this.#origin?.root;
    const named = object.name ? this.#namedJoints(object) : [];
    const usable = (object as Bone).isBone ? named : named.filter((joint) => this.#origin?.carriers.includes(joint));
    return this.#found.get(object) ?? usable[0];
  }

  #candidatesOf(bones: readonly (Object3D | undefined)[]): number[][] {
    // three.js lets a bone be missing, and a rig then has a joint with no name.
    const unnamed = this.#jointsWhere((joint) => this.#names[joint] === '' && !this.#origin?.carriers.includes(joint));
    if (this.#isKnown) return bones.map((bone) => (bone ? this.#knownJoints(bone) : unnamed));
    const named = bones.map((bone) => (bone?.name ? this.#namedJoints(bone) : unnamed));
    // A skin as long as the rig is matched in order, even under other names, unless a name speaks against that.
    const isRenamed = (index: number): boolean =>
      !this.#isLevel &&
      !this.#namesInModel.has(this.#names[index]) &&
      (!bones[index]?.name || named[index].length === 0);
    const count = this.#nodes.length - (this.#origin?.carriers.length ?? 0);
    const isInOrder = bones.length === count && named.every((list, index) => list.includes(index) || isRenamed(index));
    return isInOrder ? bones.map((_, index) => [index]) : named;
  }

  #originalOf(bone: Object3D): Object3D {
    return originalOf(bone, (twin) => this.#origin?.nodes.has(twin) === true);
  }

  #knownJoints(object: Object3D | undefined): number[] {
    const node = object && this.#origin?.nodes.get(this.#originalOf(object));
    return this.#jointsWhere((joint) => this.#nodes[joint] === node);
  }

  #namedJoints(object: Object3D): number[] {
    const [own, inFile] = namesOf(object).map((name) => this.#jointsWhere((joint) => this.#names[joint] === name));
    return own.length > 0 ? own : inFile;
  }

  #jointsWhere(test: (joint: number) => boolean): number[] {
    return [...this.#nodes.keys()].filter(test);
  }

  #refusal({ name }: SkinnedMesh, fault: string): TypeError {
    const remedy = this.#isLevel
      ? 'a level needs the bones of the main model, with the same names and the same bind pose'
      : 'make the rig from this model, with rigFromModel(model, clips)';
    return new TypeError(`${this.#where}: mesh ${show(name)} ${fault}; ${remedy}`);
  }
}
