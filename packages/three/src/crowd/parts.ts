// Finds the meshes of a model that move with its skeleton, and says how to skin each with a crowd's matrices.
import {
  type Bone,
  BufferAttribute,
  type BufferGeometry,
  DetachedBindMode,
  type InterleavedBufferAttribute,
  Matrix3,
  Matrix4,
  type Mesh,
  type Object3D,
  type SkinnedMesh,
  Vector3,
} from 'three';
import { warnOnce } from '../../../core/src/internal.ts';
import type { Rig } from '../../../crowd/src/index.ts';
import { show } from '../show.ts';
import { checkSkin } from './bones.ts';
import { JointFinder } from './joints.ts';

const MOVES = ['translation', 'rotation', 'scale'];

/** A mesh of the model, and the matrices before and after the bones'. */
export interface Part {
  readonly source: Mesh;
  /** The source's own, or a changed copy. */
  readonly geometry: BufferGeometry;
  readonly before: Matrix4;
  readonly after: Matrix4;
}

/** Early releases of three.js have no `getComponent` on interleaved attributes. */
export function componentOf(
  attribute: BufferAttribute | InterleavedBufferAttribute,
  vertex: number,
  k: number,
): number {
  return attribute[(['getX', 'getY', 'getZ', 'getW'] as const)[k]](vertex);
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

/** Has the vertices name the rig's joints instead of the skin's bones. */
function renumber(geometry: BufferGeometry, joints: readonly number[]): void {
  const { skinIndex } = geometry.attributes;
  const { count, itemSize } = skinIndex;
  const indices = new Float32Array(count * itemSize).map(
    (_, i) => joints[componentOf(skinIndex, Math.floor(i / itemSize), i % itemSize)] ?? 0,
  );
  geometry.setAttribute('skinIndex', new BufferAttribute(indices, itemSize));
}

/** The name of a clip that moves `object`, or an ancestor of it below `top`, with a channel that the rig has skipped. */
function skippedClipOf({ skipped }: Rig, object: Object3D | null, top: Object3D | null): string | undefined {
  for (; object && object !== top; object = object.parent) {
    const { name, uuid } = object;
    const channel = skipped.find(({ node, path }) => (node === name || node === uuid) && MOVES.includes(path));
    if (channel) return channel.clip;
  }
  return undefined;
}

function skinnedPart(where: string, rig: Rig, source: SkinnedMesh, finder: JointFinder): Part {
  checkSkin(where, source);
  const { joints, extra } = finder.ofSkin(source);
  const after = new Matrix4();
  if (source.bindMode === DetachedBindMode) {
    // A detached mesh follows its own node as well as its bones, and a crowd plays the bones alone.
    const clip = skippedClipOf(rig, source, null);
    if (clip) {
      throw new TypeError(
        `${where}: mesh ${show(source.name)} has the detached bind mode, and clip ${show(clip)} moves it; ` +
          'give it the attached mode, or remove that track',
      );
    }
    after.copy(source.bindMatrix).invert().premultiply(source.matrixWorld);
  }
  const isInOrder = joints.every((joint, bone) => joint === bone);
  const geometry = isInOrder && !isMirrored(source) ? source.geometry : copyOfGeometry(source);
  if (!isInOrder) renumber(geometry, joints);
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

/** A helmet or a sword that hangs from a joint is drawn as if skinned to that joint alone. */
function rigidPart(where: string, rig: Rig, source: Mesh, finder: JointFinder): Part[] {
  const local = new Matrix4();
  let carrier: Object3D | null = source;
  for (; carrier && finder.ofObject(carrier) === undefined; carrier = carrier.parent) local.premultiply(carrier.matrix);
  const { position, normal } = source.geometry.attributes;
  if (!carrier || !position) return [];
  const joint = finder.ofObject(carrier) as number;
  const inverseBind = finder.inverseBinds[joint];
  const mesh = `${where}: mesh ${show(source.name)}`;
  if ('isInstancedMesh' in source || 'isBatchedMesh' in source) {
    throw new TypeError(`${mesh} has instances of its own; merge them into one Mesh, or hide it`);
  }
  if (inverseBind.determinant() === 0) {
    throw new TypeError(
      `${mesh} hangs from ${show(carrier.name)}, whose bind pose has a scale of 0; bind it at another scale`,
    );
  }
  // Exporters often give every node a track that holds it still, so this is no reason to refuse.
  const clip = skippedClipOf(rig, source, carrier);
  if (clip) {
    warnOnce(
      `${mesh} is drawn without its own track in clip ${show(clip)}; make the rig with rigFromModel(model, clips)`,
    );
  }
  const geometry = copyOfGeometry(source);
  for (const [name, first] of Object.entries({ skinIndex: joint, skinWeight: 1 })) {
    const values = new Float32Array(4 * position.count).map((_, i) => (i % 4 === 0 ? first : 0));
    geometry.setAttribute(name, new BufferAttribute(values, 4));
  }
  // A prop that is a joint itself has its stretch in the joint's matrix.
  const stretch = (carrier as Bone).isBone ? local : carrier.matrix.clone().multiply(local);
  if (normal && stretch.determinant() !== 0) geometry.setAttribute('normal', normalsFor(geometry, stretch));
  return [{ source, geometry, before: inverseBind.clone().invert().multiply(local), after: new Matrix4() }];
}

/** The visible meshes of `model` that are skinned or hang from a joint of the rig. */
export function partsOfModel(where: string, rig: Rig, model: Object3D, isLevel: boolean): Part[] {
  model.updateWorldMatrix(true, true);
  const meshes: SkinnedMesh[] = [];
  // The model as a whole may have been hidden, since the crowd stands in for it.
  const visit = (object: Object3D): void => {
    if ((object as Mesh).isMesh) meshes.push(object as SkinnedMesh);
    for (const child of object.children) if (child.visible) visit(child);
  };
  visit(model);
  const skinned = meshes.filter((mesh) => mesh.isSkinnedMesh);
  if (skinned.length === 0) throw new TypeError(`${where}: the model has no visible SkinnedMesh`);
  const finder = new JointFinder(where, rig, model, isLevel);
  const parts = skinned.map((mesh) => skinnedPart(where, rig, mesh, finder));
  return [...parts, ...meshes.flatMap((mesh) => (mesh.isSkinnedMesh ? [] : rigidPart(where, rig, mesh, finder)))];
}
