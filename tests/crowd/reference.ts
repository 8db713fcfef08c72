// The oracle: three.js's own loader, mixer and skeleton.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { NodeIO } from '@gltf-transform/core';
import { rigFromGltf } from 'parallel-vec/crowd';
import { rigFromSkeleton } from 'parallel-vec/three';
import { AnimationMixer } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

export const FOLDER = fileURLToPath(new URL('../../../shared/gltf', import.meta.url));

/** Under CI the files must be there. */
export const lacksFiles = !existsSync(FOLDER) && process.env.CI !== 'true';

/** Gives what shows `[clip, time, weight]` entries through a mixer, and returns the skeleton. */
export function mixerOf(root, skeleton, clips) {
  const mixer = new AnimationMixer(root);
  return (...playing) => {
    mixer.stopAllAction();
    for (const [clip, time, weight] of playing) {
      Object.assign(mixer.clipAction(clips[clip]).play(), { time, weight, paused: true });
    }
    mixer.update(0);
    root.updateMatrixWorld();
    skeleton.update();
    return skeleton;
  };
}

/** Loads a .glb with three.js, without its textures. */
export function loadGltf(bytes) {
  const loader = new GLTFLoader().register(() => ({ name: 'no-textures', loadTexture: async () => null }));
  return loader.parseAsync(Uint8Array.from(bytes).buffer, '');
}

/** A .glb's first skin as a rig by both ways, and as three.js plays it. */
export async function readBothWays(bytes) {
  const root = (await new NodeIO().readBinary(bytes)).getRoot();
  const { scene, animations, parser } = await loadGltf(bytes);
  const skeleton = await parser.getDependency('skin', 0);
  return {
    scene,
    rigs: [rigFromGltf(root.listSkins()[0], root.listAnimations()), rigFromSkeleton(skeleton, animations)],
    show: mixerOf(scene, skeleton, animations),
  };
}

export function matricesOf(crowd, id) {
  const size = 16 * crowd.rig.jointCount;
  return crowd.matrices.subarray(crowd.indexOf(id) * size, (crowd.indexOf(id) + 1) * size);
}

/** The largest difference between two lists of matrices, with translations as shares of `size`. NaN stays NaN. */
export function distance(actual, expected, size = 1) {
  let most = actual.length === expected.length ? 0 : Number.NaN;
  for (let i = 0; i < actual.length; i++) {
    most = Math.max(most, Math.abs(actual[i] - expected[i]) / (i % 16 >= 12 && i % 16 < 15 ? size : 1));
  }
  return most;
}
