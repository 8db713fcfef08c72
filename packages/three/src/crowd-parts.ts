// Finds the meshes of a model that move with its skeleton, and says how to skin each with a crowd's matrices.
import {
  BufferAttribute,
  type BufferGeometry,
  DetachedBindMode,
  Matrix3,
  Matrix4,
  type Mesh,
  type Object3D,
  type SkinnedMesh,
  Vector3,
} from 'three';
import { show } from './show.ts';

/** A mesh of the model, and the matrices before and after the bones'. */
export interface Part {
  readonly source: Mesh;
  /** The source's own, or a changed copy. */
  readonly geometry: BufferGeometry;
  readonly before: Matrix4;
  readonly after: Matrix4;
}

function isClose(a: Matrix4, b: Matrix4): boolean {
  const size = Math.max(...b.elements.map(Math.abs));
  return a.elements.every((value, i) => Math.abs(value - b.elements[i]) <= 1e-4 * size);
}

/** three.js turns a mirrored mesh's faces round by its world matrix, which a crowd has folded into the bones'. */
function isMirrored(mesh: Mesh): boolean {
  return mesh.matrixWorld.determinant() < 0;
}

function copyOfGeometry(mesh: Mesh): BufferGeometry {
  const geometry = mesh.geometry.clone();
  if (!isMirrored(mesh)) return geometry;
  const { index, attributes } = geometry;
  const corners = Array.from({ length: (index ?? attributes.position).count }, (_, i) => i + [0, 1, -1][i % 3]);
  return geometry.setIndex(corners.map((corner) => index?.getX(corner) ?? corner));
}

/** A quantized file gives each mesh inverse bind matrices of its own, which differ from the rig's by one matrix. */
function skinnedPart(source: SkinnedMesh, inverseBinds: readonly Matrix4[]): Part {
  const own = source.skeleton?.boneInverses ?? [];
  const where = `bindCrowd: mesh ${show(source.name)}`;
  if (own.length !== inverseBinds.length) {
    throw new TypeError(`${where} has ${own.length} joints, and the crowd's rig has ${inverseBinds.length}`);
  }
  const fits = (extra: Matrix4): boolean =>
    own.every((each, i) => isClose(inverseBinds[i].clone().multiply(extra), each));
  const extra = [new Matrix4(), inverseBinds[0].clone().invert().multiply(own[0])].find(fits);
  if (!extra) throw new TypeError(`${where} has other inverse bind matrices than the crowd's rig`);
  const after = new Matrix4();
  if (source.bindMode === DetachedBindMode) after.copy(source.bindMatrix).invert().premultiply(source.matrixWorld);
  const geometry = isMirrored(source) ? copyOfGeometry(source) : source.geometry;
  return { source, geometry, before: extra.multiply(source.bindMatrix), after };
}

/** Skinning takes normals through the same matrix as positions. These come out right although `local` stretches. */
function normalsFor({ attributes: { normal } }: BufferGeometry, local: Matrix4): BufferAttribute {
  const change = new Matrix3().setFromMatrix4(local).invert().multiply(new Matrix3().getNormalMatrix(local));
  const normals = new Float32Array(3 * normal.count);
  const each = new Vector3();
  for (let i = 0; i < normal.count; i++) {
    each.fromBufferAttribute(normal, i).applyNormalMatrix(change);
    each.toArray(normals, 3 * i);
  }
  return new BufferAttribute(normals, 3);
}

/** A helmet or a sword that hangs from a bone is drawn as if skinned to that bone alone. */
function rigidPart(source: Mesh, joints: ReadonlyMap<Object3D, number>, inverseBinds: readonly Matrix4[]): Part[] {
  const local = new Matrix4();
  let bone: Object3D | null = source;
  for (; bone && !joints.has(bone); bone = bone.parent) local.premultiply(bone.matrix);
  const { position, normal } = source.geometry.attributes;
  if (!bone || !position) return [];
  const joint = joints.get(bone) as number;
  const geometry = copyOfGeometry(source);
  for (const [name, first] of Object.entries({ skinIndex: joint, skinWeight: 1 })) {
    const values = new Float32Array(4 * position.count).map((_, i) => (i % 4 === 0 ? first : 0));
    geometry.setAttribute(name, new BufferAttribute(values, 4));
  }
  if (normal) geometry.setAttribute('normal', normalsFor(geometry, local));
  return [{ source, geometry, before: inverseBinds[joint].clone().invert().multiply(local), after: new Matrix4() }];
}

/** The visible meshes of `model` that are skinned or hang from a bone. `allInverseBinds` are the rig's. */
export function partsOfModel(model: Object3D, allInverseBinds: Float64Array): Part[] {
  const length = allInverseBinds.length / 16;
  const inverseBinds = Array.from({ length }, (_, joint) => new Matrix4().fromArray(allInverseBinds, 16 * joint));
  model.updateWorldMatrix(true, true);
  const meshes: SkinnedMesh[] = [];
  // The model as a whole may have been hidden, since the crowd stands in for it.
  const visit = (object: Object3D): void => {
    if ((object as Mesh).isMesh) meshes.push(object as SkinnedMesh);
    for (const child of object.children) if (child.visible) visit(child);
  };
  visit(model);
  const skinned = meshes.filter((mesh) => mesh.isSkinnedMesh);
  if (skinned.length === 0) throw new TypeError('bindCrowd: the model has no visible SkinnedMesh');
  const parts = skinned.map((mesh) => skinnedPart(mesh, inverseBinds));
  const joints = new Map(skinned[0].skeleton.bones.map((bone, joint) => [bone, joint]));
  return [...parts, ...meshes.flatMap((mesh) => (mesh.isSkinnedMesh ? [] : rigidPart(mesh, joints, inverseBinds)))];
}
