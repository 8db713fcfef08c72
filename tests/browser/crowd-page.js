// Draws a crowd, and the same characters as SkinnedMeshes with mixers, and compares the pixels.

import { addWalkers, drawWithNodes } from 'manual';
import { Heap } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { bindCrowd, rigFromSkeleton } from 'parallel-vec/three';
import * as three from 'three';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { MeshNormalNodeMaterial, WebGPURenderer } from 'three/webgpu';
import { worm } from '../crowd/worm.js';

const SIDE = 256;

const renderer = new three.WebGLRenderer();
renderer.shadowMap.enabled = true;
const target = new three.WebGLRenderTarget(SIDE, SIDE);
const camera = new three.PerspectiveCamera(45, 1, 1, 200);
camera.position.set(0, 9, 11);
camera.lookAt(0, 0, 0);

const floor = new three.Mesh(new three.PlaneGeometry(40, 40), new three.MeshLambertMaterial()).rotateX(-Math.PI / 2);
floor.receiveShadow = true;
// The two kinds of light draw their shadows with different materials.
const lights = [new three.DirectionalLight(0xffffff, 1.5), new three.PointLight(0xffffff, 40)];
for (const [i, light] of lights.entries()) {
  light.position.set(6 - 10 * i, 6, 4);
  light.castShadow = true;
  light.shadow.bias = -0.01;
  light.shadow.mapSize.set(128, 128);
}

function draw(...objects) {
  renderer.setRenderTarget(target);
  renderer.render(new three.Scene().add(floor, ...lights, ...objects), camera);
  const pixels = new Uint8Array(4 * SIDE * SIDE);
  renderer.readRenderTargetPixels(target, 0, 0, SIDE, SIDE, pixels);
  return pixels;
}

/** The pixels in which two pictures differ by more than rounding. */
function differing(a, b) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4) count += [0, 1, 2].some((i) => Math.abs(a[at + i] - b[at + i]) > 3);
  return count;
}

const skinnedIn = (model) => model.getObjectByProperty('isSkinnedMesh', true);

const CHANGES = {
  plain() {},
  mirrored: (model) => model.scale.setX(-0.9),
  'mirrored prop': (model) => model.getObjectByName('hat').scale.setX(-0.7),
  detached(model) {
    skinnedIn(model).translateX(0.5).bindMode = three.DetachedBindMode;
    model.getObjectByName('hat').removeFromParent();
  },
  morphed(model) {
    const mesh = skinnedIn(model);
    mesh.geometry.morphAttributes.position = [mesh.geometry.clone().scale(3, 1, 1).attributes.position];
    mesh.morphTargetInfluences = [0.5];
  },
};

/** As in a file whose positions are quantized: the mesh has inverse bind matrices of its own, and looks the same. */
function rebind({ geometry, skeleton, bindMatrix }) {
  geometry.applyMatrix4(bindMatrix).scale(4, 4, 4);
  bindMatrix.identity();
  for (const inverse of skeleton.boneInverses) inverse.scale(new three.Vector3(0.25, 0.25, 0.25));
}

async function load({ file, change = 'plain', size = 1, clips = ['Walk', 'Run'], threads = 1, isRebound = false }) {
  const loader = new GLTFLoader().register(() => ({ name: 'no-textures', loadTexture: async () => null }));
  const { scene: model, animations } = file ? await loader.loadAsync(file) : worm();
  model.traverse((object) => Object.assign(object, { castShadow: true, receiveShadow: true, frustumCulled: false }));
  CHANGES[change](model);
  const heap = new Heap({ threads });
  const crowd = new Crowd(rigFromSkeleton(skinnedIn(model).skeleton, animations), { heap });
  if (isRebound) rebind(skinnedIn(model));

  /** The twin of each character, by its id. Neither is told anything by the other. */
  const twins = new Map();
  function add(i) {
    const root = new three.Group().add(clone(model));
    // A detached mesh is placed by itself, and its bones stay where they are.
    const placed = change === 'detached' ? new three.Group().attach(skinnedIn(root)) : root;
    if (placed !== root) root.add(placed);
    placed.position.set(((i * 2.618) % 9) - 4.5, 0, ((i * Math.SQRT2) % 8) - 4);
    placed.rotateY(i).scale.setScalar((0.8 + (i % 3) / 10) / size);
    placed.updateMatrix();
    const [time, weight] = [0.13 * i, (i % 4) / 3];
    const mixer = new three.AnimationMixer(root);
    for (const [k, name] of clips.entries()) {
      mixer.clipAction(three.AnimationClip.findByName(animations, name)).play().weight = k ? weight : 1 - weight;
    }
    const [fromClip, clip] = clips;
    const id = crowd.add({ clip, time, fromClip, fromTime: time, weight, placement: placed.matrix.elements });
    twins.set(id, mixer.update(time));
  }
  let added = 0;
  /** Adds characters, or removes some from the middle, and moves all on. Gives the twins. */
  function step(length) {
    while (crowd.length < length) add(added++);
    while (crowd.length > length) {
      const id = crowd.idOf(crowd.length >> 2);
      crowd.remove(id);
      twins.delete(id);
    }
    crowd.update(0.11);
    return Array.from(twins.values(), (mixer) => mixer.update(0.11).getRoot());
  }
  return { model, crowd, heap, step };
}

window.scenes = {
  /** A report for each length that the crowd takes. `moved` shows that a wrong pose would not pass. */
  async compare(options, lengths) {
    const { model, crowd, heap, step } = await load(options);
    const empty = draw();
    const binding = bindCrowd(crowd, model);
    let previous = empty;
    const reports = lengths.map((length) => {
      const expected = draw(...step(length));
      binding.update();
      const wrong = differing(draw(binding.object), expected);
      const moved = differing(previous, expected);
      previous = expected;
      // Without shadows and the floor.
      renderer.render(new three.Scene().add(binding.object), camera);
      return { wrong, moved, covered: differing(empty, expected), calls: renderer.info.render.calls };
    });
    binding.dispose();
    heap.dispose();
    return { reports, memory: crowd.matrices.buffer.constructor.name };
  },

  /** Ordinary meshes with the crowd's materials and geometry: before binding, beside the crowd, and after it. */
  async beside() {
    const { model, crowd, step } = await load({});
    const twins = step(6);
    const alone = draw(...twins);
    const before = { ...renderer.info.memory };
    const binding = bindCrowd(crowd, model);
    for (const length of [6, 40, 200, 3]) {
      while (crowd.length < length) crowd.add();
      while (crowd.length > length) crowd.remove(crowd.idOf(crowd.length - 1));
      binding.update();
      binding.object.position.y = -50;
      draw(binding.object);
    }
    const beside = differing(draw(binding.object, ...twins), alone);
    binding.dispose();
    const after = differing(draw(...twins), alone);
    return { beside, after, memory: [before, { ...renderer.info.memory }] };
  },

  async manual() {
    const { scene: model, animations } = worm();
    const glb = await new GLTFExporter().parseAsync(model, { binary: true, animations });
    const scene = new three.Scene();
    const step = await addWalkers(scene, URL.createObjectURL(new Blob([glb])));
    const [first, second] = [0.1, 0.2].map((dt) => {
      step(dt);
      return draw(scene);
    });
    return { covered: differing(draw(), first), moved: differing(first, second) };
  },

  async webgpu() {
    const gpu = new WebGPURenderer();
    await gpu.init();
    if (!gpu.backend.isWebGPUBackend) throw new Error('three.js fell back to WebGL');
    const gpuTarget = new three.RenderTarget(SIDE, SIDE);
    const view = camera.clone();
    const drawThere = (...objects) => {
      gpu.setRenderTarget(gpuTarget);
      gpu.render(new three.Scene().add(new three.Group(), ...objects), view);
      return gpu.readRenderTargetPixelsAsync(gpuTarget, 0, 0, SIDE, SIDE);
    };
    const { model, crowd, step } = await load({});
    model.getObjectByName('hat').removeFromParent();
    skinnedIn(model).material = new MeshNormalNodeMaterial();
    step(8);
    const { mesh, update } = drawWithNodes(crowd, skinnedIn(model), new MeshNormalNodeMaterial());
    const reports = [];
    for (let frame = 0; frame < 2; frame++) {
      // This renderer updates a skeleton once in each of the browser's frames.
      await new Promise(requestAnimationFrame);
      const expected = await drawThere(...step(8));
      update();
      reports.push({
        wrong: differing(await drawThere(mesh), expected),
        covered: differing(await drawThere(), expected),
      });
    }
    try {
      await drawThere(bindCrowd(crowd, model).object);
      return { reports };
    } catch (error) {
      return { reports, refusal: error.message };
    } finally {
      gpu.dispose();
    }
  },
};
