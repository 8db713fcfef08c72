// Meshes that are both instanced and skinned, so that three.js draws all characters of one in a single call.
import {
  BufferAttribute,
  BufferGeometry,
  DetachedBindMode,
  InstancedMesh,
  Matrix4,
  type Mesh,
  type Object3D,
  ShaderChunk,
  type SkinnedMesh,
  Sphere,
} from 'three';
import { show } from './show.ts';

// three.js's shaders give all instances the same bones. This gives each its own, in every material, the shadows' too.
// The joint count travels in the last row of `bindMatrixInverse`, which skinning does not use. Any other mesh has 0
// there, and is drawn as before.
const INSTANCE_BONES = `
#if defined( USE_SKINNING ) && defined( USE_INSTANCING ) && __VERSION__ >= 300
  mat4 getCrowdBoneMatrix( const in float i ) {
    return getBoneMatrix( i + float( gl_InstanceID ) * bindMatrixInverse[ 0 ][ 3 ] );
  }
  #define getBoneMatrix getCrowdBoneMatrix
#endif
`;

/** A mesh of the model, and the matrices before and after the bones'. */
interface Part {
  readonly source: Mesh;
  readonly geometry: BufferGeometry;
  readonly before: Matrix4;
  readonly after: Matrix4;
}

function isClose(a: Matrix4, b: Matrix4): boolean {
  const size = Math.max(...b.elements.map(Math.abs));
  return a.elements.every((value, i) => Math.abs(value - b.elements[i]) <= 1e-4 * size);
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
  return { source, geometry: source.geometry, before: extra.multiply(source.bindMatrix), after };
}

/** A helmet or a sword that hangs from a bone is drawn as if skinned to that bone alone. */
function rigidPart(source: Mesh, joints: ReadonlyMap<Object3D, number>, inverseBinds: readonly Matrix4[]): Part[] {
  const before = new Matrix4();
  let bone: Object3D | null = source;
  for (; bone && !joints.has(bone); bone = bone.parent) before.premultiply(bone.matrix);
  if (!bone || !source.geometry.attributes.position) return [];
  const joint = joints.get(bone) as number;
  const { index, attributes, groups, drawRange, morphAttributes, morphTargetsRelative } = source.geometry;
  const geometry = Object.assign(new BufferGeometry(), {
    index,
    groups,
    drawRange,
    morphAttributes,
    morphTargetsRelative,
  });
  const firstOfFour = (value: number): BufferAttribute =>
    new BufferAttribute(
      new Float32Array(4 * attributes.position.count).map((_, i) => (i % 4 ? 0 : value)),
      4,
    );
  geometry.attributes = { ...attributes, skinIndex: firstOfFour(joint), skinWeight: firstOfFour(1) };
  return [{ source, geometry, before: before.premultiply(inverseBinds[joint].clone().invert()), after: new Matrix4() }];
}

function partsOf(model: Object3D, inverseBinds: readonly Matrix4[]): Part[] {
  model.updateWorldMatrix(true, true);
  const meshes: SkinnedMesh[] = [];
  model.traverseVisible((object) => {
    if ((object as Mesh).isMesh) meshes.push(object as SkinnedMesh);
  });
  const skinned = meshes.filter((mesh) => mesh.isSkinnedMesh);
  if (skinned.length === 0) throw new TypeError('bindCrowd: the model has no visible SkinnedMesh');
  const joints = new Map(skinned[0].skeleton?.bones.map((bone, joint) => [bone, joint]));
  const parts = skinned.map((mesh) => skinnedPart(mesh, inverseBinds));
  return [...parts, ...meshes.flatMap((mesh) => (mesh.isSkinnedMesh ? [] : rigidPart(mesh, joints, inverseBinds)))];
}

export interface CrowdMesh {
  readonly mesh: InstancedMesh;
  /** Whether the geometry was made here, and is not the model's. */
  readonly ownsGeometry: boolean;
}

/** A mesh for each visible one of `model` that moves with its skeleton. They all read their bones from `skeleton`. */
export function crowdMeshes(model: Object3D, allInverseBinds: Float64Array, skeleton: object): CrowdMesh[] {
  const jointCount = allInverseBinds.length / 16;
  const inverseBinds = Array.from({ length: jointCount }, (_, i) => new Matrix4().fromArray(allInverseBinds, 16 * i));
  const parts = partsOf(model, inverseBinds);
  if (!ShaderChunk.skinning_pars_vertex.includes(INSTANCE_BONES)) ShaderChunk.skinning_pars_vertex += INSTANCE_BONES;

  return parts.map(({ source, geometry, before, after }) => {
    const { name, castShadow, receiveShadow, renderOrder, morphTargetInfluences, morphTargetDictionary } = source;
    const { customDepthMaterial, customDistanceMaterial } = source;
    after.elements[3] = jointCount;
    const mesh = Object.assign(new InstancedMesh(geometry, source.material, 0), {
      ...{ name, castShadow, receiveShadow, renderOrder, morphTargetInfluences, morphTargetDictionary },
      ...{ customDepthMaterial, customDistanceMaterial },
      ...{ isSkinnedMesh: true, skeleton, bindMatrix: before, bindMatrixInverse: after },
      // three.js would measure, and hit, the mesh as it is before skinning.
      ...{ frustumCulled: false, boundingSphere: new Sphere(undefined, Infinity), raycast(): void {} },
    });
    mesh.layers.mask = source.layers.mask;
    return { mesh, ownsGeometry: geometry !== source.geometry };
  });
}
