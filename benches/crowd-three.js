// The three.js baselines for a crowd: SkeletonUtils clones with a mixer each, and @three.ez/instanced-mesh.
import { InstancedMesh2 } from '@three.ez/instanced-mesh';
import { AnimationClip, AnimationMixer, Box3, Sphere } from 'three';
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

/**
 * A mixer has no masks, so a layer is two clips with no track in common: the second for `from` and all below it, and the
 * first for the rest. That is the least that a mixer can do for it.
 */
function splitAt(model, clips, from) {
  const isBelow = ({ name }) => model.scene.getObjectByName(from).getObjectByName(name.split('.')[0]) !== undefined;
  return clips.map(({ name, duration, tracks }, k) => {
    return new AnimationClip(
      name,
      duration,
      tracks.filter((track) => isBelow(track) === (k === 1)),
    );
  });
}

/** Each character cross-fades two clips or, with `from`, plays the second as a layer over the first. */
export function threeCrowd(model, clipNames, count, from) {
  const whole = clipNames.map((name) => AnimationClip.findByName(model.animations, name));
  const clips = from ? splitAt(model, whole, from) : whole;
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
      if (!from) {
        const fade = fadeOf(i, time);
        actions[0].weight = 1 - fade;
        actions[1].weight = fade;
      }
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

/** `InstancedMesh2` wants a renderer for one buffer of indices, which nothing draws here. */
const NO_RENDERER = { getContext: () => ({ createBuffer() {}, bindBuffer() {}, bufferData() {} }) };

/**
 * One `InstancedMesh2` for all characters, as if the model's meshes were merged. One mixer poses each character that
 * passes the culling. Its bounds are those of the rest pose, so it poses fewer characters than a crowd does.
 */
export function instancedCrowd(model, clipName, count, camera) {
  const root = clone(model.scene);
  const { geometry, material } = root.getObjectByProperty('isSkinnedMesh', true);
  const mesh = new InstancedMesh2(geometry.clone(), material.clone(), { capacity: count, renderer: NO_RENDERER });
  mesh.geometry.boundingSphere = new Box3().setFromObject(root).getBoundingSphere(new Sphere());
  const skeleton = prepare(root);
  root.updateMatrixWorld();
  mesh.initSkeleton(skeleton);
  mesh.addInstances(count);
  // The file lists the knight's joints with parents first, as `setBonesAt` needs them.
  const mixer = new AnimationMixer(root);
  mixer.clipAction(AnimationClip.findByName(model.animations, clipName)).play();
  let time = 0;
  mesh.onFrustumEnter = (i) => {
    mixer.setTime(startOf(i) + time);
    mesh.setBonesAt(i);
    return true;
  };
  const size = 16 * skeleton.bones.length;
  return {
    mesh,
    placements: mesh.matricesTexture.image.data,
    frame(dt) {
      time += dt;
      camera.updateMatrixWorld();
      mesh.performFrustumCulling(camera);
    },
    matricesOf: (i) => mesh.boneTexture.image.data.subarray(size * i, size * (i + 1)),
  };
}
