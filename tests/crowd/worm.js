// A small skinned model, with what bindings can get wrong: a bind matrix, a moved root, and a prop on a bone.
import * as three from 'three';

const JOINTS = 3;

function body(material) {
  const geometry = new three.CylinderGeometry(0.2, 0.3, 2, 10, 8);
  const { position } = geometry.attributes;
  const along = Array.from({ length: position.count }, (_, i) => Math.min(position.getY(i) + 1, 1.999));
  const indices = along.flatMap((y) => [Math.floor(y), Math.floor(y) + 1, 0, 0]);
  const weights = along.flatMap((y) => [1 - (y % 1), y % 1, 0, 0]);
  geometry.setAttribute('skinIndex', new three.Uint16BufferAttribute(indices, 4));
  geometry.setAttribute('skinWeight', new three.Float32BufferAttribute(weights, 4));
  const mesh = Object.assign(new three.SkinnedMesh(geometry, material), { name: 'body' });
  mesh.position.y = 1;
  return mesh;
}

function clip(name, axis) {
  const turn = (angle) => new three.Quaternion().setFromAxisAngle(axis, angle).toArray();
  const tracks = Array.from({ length: JOINTS }, (_, i) => {
    const values = [0.5, -0.7, 0.5].flatMap((angle) => turn(angle * (0.5 + i / 2)));
    return new three.QuaternionKeyframeTrack(`bone${i}.quaternion`, [0, 0.4 + i / 10, 1], values);
  });
  return new three.AnimationClip(name, 1, tracks);
}

/** `{ scene, animations }`, as from `GLTFLoader`. */
export function worm() {
  const bones = Array.from({ length: JOINTS }, (_, i) => Object.assign(new three.Bone(), { name: `bone${i}` }));
  for (let i = 1; i < JOINTS; i++) bones[i - 1].add(bones[i].translateY(1));
  const mesh = body(new three.MeshStandardMaterial({ color: 0xff8030 }));
  const hat = new three.Mesh(new three.SphereGeometry(1, 10, 6), new three.MeshStandardMaterial({ color: 0x30a0ff }));
  hat.name = 'hat';
  hat.translateX(0.1).rotateZ(0.4).scale.set(0.7, 0.2, 0.4);
  bones.at(-1).add(hat);

  const scene = new three.Group().add(bones[0], mesh);
  scene.updateMatrixWorld();
  mesh.bind(new three.Skeleton(bones));
  scene.rotateY(0.3).scale.setScalar(0.9);
  return { scene, animations: [clip('Walk', new three.Vector3(0, 0, 1)), clip('Run', new three.Vector3(0.8, 0.6, 0))] };
}
