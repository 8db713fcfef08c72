// Where vertices end up: as a crowd's shaders would put them, and as three.js puts those of an ordinary model.
import * as three from 'three';

/** The vertices of one instance of a crowd's mesh, from what is uploaded for it. */
export function drawnVertices(mesh, instance) {
  const { position, skinIndex, skinWeight } = mesh.geometry.attributes;
  const after = mesh.bindMatrixInverse.clone();
  const joints = after.elements[3];
  after.elements[3] = 0;
  after.premultiply(new three.Matrix4().fromArray(mesh.instanceMatrix.array, 16 * instance));
  const { data } = mesh.skeleton.boneTexture.image;
  const bone = new three.Matrix4();
  return Array.from({ length: position.count }, (_, i) => {
    const bound = new three.Vector3().fromBufferAttribute(position, i).applyMatrix4(mesh.bindMatrix);
    const sum = new three.Vector3();
    for (const get of ['getX', 'getY', 'getZ', 'getW']) {
      bone.fromArray(data, 16 * (instance * joints + skinIndex[get](i)));
      sum.addScaledVector(bound.clone().applyMatrix4(bone), skinWeight[get](i));
    }
    return sum.applyMatrix4(after);
  });
}

export function verticesOf(mesh) {
  return Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
    mesh.getVertexPosition(i, new three.Vector3()).applyMatrix4(mesh.matrixWorld),
  );
}

/** The furthest that a vertex of the binding's first character is from where a mixer puts it. */
export function errorAgainstMixer(binding, model, clip, time) {
  const mixer = new three.AnimationMixer(model);
  mixer.clipAction(clip).play();
  mixer.update(time);
  model.updateMatrixWorld(true);
  const errors = model.getObjectsByProperty('isMesh', true).flatMap((mesh) => {
    const drawn = drawnVertices(
      binding.meshes.find(({ name }) => name === mesh.name),
      0,
    );
    return verticesOf(mesh).map((vertex, i) => vertex.distanceTo(drawn[i]));
  });
  mixer.stopAllAction();
  model.updateMatrixWorld(true);
  return Math.max(...errors);
}
