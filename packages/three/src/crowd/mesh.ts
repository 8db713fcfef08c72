// A mesh that is both instanced and skinned, so that three.js draws it for all characters in a single call.
import { AttachedBindMode, DataTexture, InstancedMesh, ShaderChunk, Skeleton, Sphere } from 'three';
import type { Part } from './parts.ts';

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

/** A skeleton with no bones, whose texture the binding fills. Code that walks a scene may treat it like any other. */
export class Bones extends Skeleton {
  override boneTexture: DataTexture = new DataTexture();

  override update(): void {}

  /** The texture stays, since the renderer would make an empty one in its place. */
  override dispose(): void {
    this.boneTexture.dispose();
  }
}

/** Its shaders are not made of chunks, and it would fail with a message about a missing property. */
function refuseWebGPU(renderer: object): void {
  if ('isWebGLRenderer' in renderer) return;
  throw new TypeError('bindCrowd needs WebGLRenderer; for WebGPURenderer, read crowd.matrices in a node material');
}

export function crowdMesh({ source, geometry, before, after }: Part, skeleton: Bones, joints: number): InstancedMesh {
  if (!ShaderChunk.skinning_pars_vertex.includes(INSTANCE_BONES)) ShaderChunk.skinning_pars_vertex += INSTANCE_BONES;
  const bindMatrixInverse = after.clone();
  bindMatrixInverse.elements[3] = joints;
  const mesh = new InstancedMesh(geometry, source.material, 0);
  mesh.layers.mask = source.layers.mask;
  return Object.assign(mesh, {
    name: source.name,
    castShadow: source.castShadow,
    receiveShadow: source.receiveShadow,
    renderOrder: source.renderOrder,
    morphTargetInfluences: source.morphTargetInfluences,
    morphTargetDictionary: source.morphTargetDictionary,
    customDepthMaterial: source.customDepthMaterial,
    customDistanceMaterial: source.customDistanceMaterial,
    isSkinnedMesh: true,
    skeleton,
    bindMode: AttachedBindMode,
    bindMatrix: before,
    bindMatrixInverse,
    onBeforeRender: refuseWebGPU,
    // three.js would measure the mesh as it is before skinning.
    frustumCulled: false,
    boundingSphere: new Sphere(undefined, Infinity),
  });
}
