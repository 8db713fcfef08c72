// The three.js baseline for a crowd: SkeletonUtils clones, each with a mixer that cross-fades two clips.
import { AnimationMixer } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';

/** Where character `i` starts in its clips, in seconds. */
export const startOf = (i) => (i * 0.6180339887) % 3;

/** The share of the second clip. It stays inside (0, 1), so that both clips are always sampled. */
export const fadeOf = (i, time) => 0.5 + 0.45 * Math.sin(time + i);

/** Loads a .glb, without its textures. */
export function loadModel(bytes) {
  const loader = new GLTFLoader().register(() => ({ name: 'no-textures', loadTexture: async () => null }));
  return loader.parseAsync(bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length), '');
}

/**
 * `clone` gives each skinned mesh a skeleton of its own, and only one is updated here. The meshes are dropped, so that
 * `updateMatrixWorld` visits no node that skinning does not need.
 */
function prepare(root) {
  const meshes = [];
  root.traverse((node) => node.isMesh && meshes.push(node));
  const { skeleton } = meshes.find((mesh) => mesh.isSkinnedMesh);
  for (const mesh of meshes) mesh.removeFromParent();
  return skeleton;
}

export function threeCrowd(model, clipNames, count) {
  const clips = clipNames.map((name) => model.animations.find((clip) => clip.name === name));
  const characters = Array.from({ length: count }, (_, i) => {
    const root = clone(model.scene);
    const skeleton = prepare(root);
    const mixer = new AnimationMixer(root);
    const actions = clips.map((clip) => mixer.clipAction(clip).play());
    mixer.update(startOf(i));
    return { root, skeleton, mixer, actions };
  });
  let time = 0;

  const animate = (dt) => {
    time += dt;
    for (let i = 0; i < count; i++) {
      const { mixer, actions } = characters[i];
      const fade = fadeOf(i, time);
      actions[0].weight = 1 - fade;
      actions[1].weight = fade;
      mixer.update(dt);
    }
  };
  const place = () => {
    for (const { root } of characters) root.updateMatrixWorld();
  };
  const skin = () => {
    for (const { skeleton } of characters) skeleton.update();
  };

  return {
    frame(dt) {
      animate(dt);
      place();
      skin();
    },
    /** Sixteen numbers for each joint, column-major, in the order of the skin's joints. */
    matricesOf: (i) => characters[i].skeleton.boneMatrices,
  };
}
