// What rigs and bindings both need to know about a model's bones.
import { type Bone, Matrix4, type Object3D, type SkinnedMesh } from 'three';
import type { Rig } from '../../../crowd/src/index.ts';
import { show } from '../show.ts';

/** What a rig that was made from three.js objects remembers of them. */
export interface Origin {
  readonly nodes: WeakMap<Object3D, number>;
  /** The joints that no skin lists, and that are there to carry other meshes. */
  readonly carriers: readonly number[];
  /** The one of those that is the model itself. */
  readonly root: number | undefined;
}

export const origins: WeakMap<Rig, Origin> = /* @__PURE__ */ new WeakMap();

export function isClose(a: Matrix4, b: Matrix4, tolerance: number = 1e-4): boolean {
  const size = Math.max(...b.elements.map(Math.abs));
  return a.elements.every((value, i) => Math.abs(value - b.elements[i]) <= tolerance * size);
}

/** `FBXLoader` gives each further mesh a twin of each bone: a child with the same name. */
export function isTwin({ name, parent }: Object3D): boolean {
  return name !== '' && parent?.name === name && (parent as Bone).isBone;
}

/** The bone itself, or the one whose twin it is, if the twin has no transform of its own and is not `isMoved`. */
export function originalOf(bone: Object3D, isMoved: (bone: Object3D) => boolean): Object3D {
  let original = bone;
  while (isTwin(original) && !isMoved(original)) {
    if (original.matrixAutoUpdate) original.updateMatrix();
    if (!isClose(original.matrix, new Matrix4(), 1e-6)) break;
    original = original.parent as Object3D;
  }
  return original;
}

export function checkSkin(what: string, { name, skeleton, geometry }: SkinnedMesh): void {
  if (skeleton?.bones.length > 0 && geometry.attributes.skinIndex && geometry.attributes.skinWeight) return;
  const lack = skeleton?.bones.length > 0 ? 'skinIndex or skinWeight' : 'bones';
  throw new TypeError(
    `${what}: mesh ${show(name)} is a SkinnedMesh with no ${lack}; bind it, or remove it from the model`,
  );
}

/** How a skin uses a rig's joints. */
export interface Fit {
  /** For each bone, the joints that would draw it right. There is at least one. */
  readonly joints: readonly (readonly number[])[];
  /** What the skin's inverse bind matrices have beyond the joints'. */
  readonly extra: Matrix4;
}

/**
 * Picks, from each bone's `candidates`, those with its inverse bind matrix. A quantized file gives each mesh inverse bind
 * matrices of its own, which all differ from the rig's by one matrix.
 */
export function fitSkin(
  own: readonly Matrix4[],
  candidates: readonly (readonly number[])[],
  inverseBinds: readonly Matrix4[],
): Fit | undefined {
  const extras = candidates[0].map((joint) => inverseBinds[joint].clone().invert().multiply(own[0]));
  for (const extra of [new Matrix4(), ...extras]) {
    const joints = candidates.map((list, bone) =>
      list.filter((joint) => isClose(inverseBinds[joint].clone().multiply(extra), own[bone])),
    );
    if (joints.every((list) => list.length > 0)) return { joints, extra };
  }
  return undefined;
}
