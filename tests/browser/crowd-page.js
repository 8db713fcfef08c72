// Draws a crowd, and the same characters as SkinnedMeshes with mixers, and compares the pixels.

import { addWalkers, createHorde, drawWithNodes } from 'manual';
import { Heap } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { bindCrowd, rigFromModel } from 'parallel-vec/three';
import * as three from 'three';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { MeshNormalNodeMaterial, WebGPURenderer } from 'three/webgpu';
import { worm } from '../crowd/worm.js';
import { twoSkinFbx } from '../three/fbx.js';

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

const draw = (...objects) => drawScene(new three.Scene().add(floor, ...lights, ...objects), camera);

function drawScene(scene, view) {
  renderer.setRenderTarget(target);
  renderer.render(scene, view);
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
  'two skins'(model) {
    const { geometry, material, skeleton } = skinnedIn(model);
    const coat = new three.SkinnedMesh(geometry.clone().translate(0.6, 0, 0), material);
    model.add(Object.assign(coat, { castShadow: true, receiveShadow: true, frustumCulled: false })).updateMatrixWorld();
    coat.bind(new three.Skeleton(skeleton.bones.toReversed()));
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

function loadModel(file) {
  if (file === 'fbx') {
    const scene = new FBXLoader().parse(twoSkinFbx(), '');
    const [clip] = scene.animations;
    const animations = ['Walk', 'Run'].map((name) => new three.AnimationClip(name, 1, clip.tracks));
    return { scene, animations };
  }
  const loader = new GLTFLoader().register(() => ({ name: 'no-textures', loadTexture: async () => null }));
  return file ? loader.loadAsync(file) : worm();
}

const UP = new three.Vector3(0, 1, 0);

/** From above, from within the crowd, from far off through a long lens, and in parallel. */
const VIEWS = [
  [new three.PerspectiveCamera(30, 1, 1, 200), [0, 14, 3], [0, 0, 0]],
  [new three.PerspectiveCamera(60, 1, 0.5, 12), [3, 1.5, 3], [12, 0, 9]],
  [new three.PerspectiveCamera(6, 1, 1, 200), [-50, 30, 10], [-9, 1, -9]],
  [new three.OrthographicCamera(-4, 4, 3, -3, 1, 40), [9, 9, -1], [8, 0, -8]],
];

async function load({ file, change = 'plain', size = 1, clips = ['Walk', 'Run'], threads = 1, isRebound = false }) {
  const { scene: model, animations } = await loadModel(file);
  model.traverse((object) => Object.assign(object, { castShadow: true, receiveShadow: true, frustumCulled: false }));
  CHANGES[change](model);
  const heap = new Heap({ threads });
  const crowd = new Crowd(rigFromModel(model, animations), { heap });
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

  /** A report for each view. `unshadowed` is what goes wrong when the lights are not among the cameras. */
  async culled({ file, from = 'bone1', across = 12, spacing = 3.2, clips = ['Walk', 'Run', 'Run'] }) {
    const { scene: model, animations } = await loadModel(file);
    model.traverse((object) => Object.assign(object, { castShadow: true, receiveShadow: true }));
    const layers = { top: { from }, plus: { additive: true } };
    const crowd = new Crowd(rigFromModel(model, animations), { layers });
    for (let i = 0; i < across * across; i++) {
      const [x, z] = [i % across, Math.floor(i / across)].map((k) => spacing * (k - across / 2));
      const placement = new three.Matrix4().makeRotationAxis(UP, i).setPosition(x, 0, z).elements;
      const id = crowd.add({ clip: clips[0], time: 0.13 * i, placement, color: [1, (i % 5) / 4, (i % 3) / 2] });
      crowd.play(id, clips[1 + (i % 2)], { layer: i % 2 ? 'plus' : 'top', time: 0.07 * i });
    }
    // A low sun, whose long shadows come from characters far out of view, and a lamp.
    const [sun, lamp] = [new three.DirectionalLight(0xffffff, 3), new three.PointLight(0xffffff, 20, 5)];
    Object.assign(sun.shadow.camera, { top: 1.5, bottom: -1.5, left: -4, right: 4, far: 24 });
    const scene = new three.Scene().add(floor, sun, sun.target, lamp);
    for (const light of [sun, lamp]) Object.assign(light, { castShadow: true }).shadow.mapSize.set(128, 128);
    const shadowCameras = [sun.shadow.camera, lamp.shadow.camera];
    return VIEWS.map(([view, position, aim]) => {
      const bindings = [[view, ...shadowCameras], [view], []].map((cameras) => bindCrowd(crowd, model, { cameras }));
      view.position.set(...position);
      view.lookAt(...aim);
      sun.target.position.set(...aim);
      sun.position.set(16, 2.5, 3).add(sun.target.position);
      lamp.position.set(-2, 2.5, 1).add(sun.target.position);
      crowd.advance(0.1);
      const [culled, unshadowed, whole] = bindings.map((binding) => {
        scene.add(binding.object);
        binding.update();
        const drawn = { pixels: drawScene(scene, view), count: binding.meshes[0].count };
        binding.dispose();
        return drawn;
      });
      return {
        wrong: differing(culled.pixels, whole.pixels),
        unshadowed: differing(unshadowed.pixels, whole.pixels),
        covered: differing(drawScene(scene, view), whole.pixels),
        share: culled.count / whole.count,
      };
    });
  },

  /** A character that lunges far from its placement, while the edge of the view sweeps over it. */
  edge() {
    const { scene: model, animations } = worm();
    const lunge = [new three.VectorKeyframeTrack('bone0.position', [0, 1], [0, 0, 0, 3, 0, 0])];
    lunge.push(
      new three.QuaternionKeyframeTrack('bone0.quaternion', [0, 1], [0, 0, 0, 1, 0, 0, -Math.SQRT1_2, Math.SQRT1_2]),
    );
    const crowd = new Crowd(rigFromModel(model, [...animations, new three.AnimationClip('Lunge', 1, lunge)]));
    const id = crowd.add({ clip: 'Lunge', time: 1, loop: 'once' });
    const view = new three.OrthographicCamera(0, 2, 2, -2, -9, 9);
    const bindings = [[view], []].map((cameras) => bindCrowd(crowd, model, { cameras }));
    const empty = drawScene(new three.Scene(), view);
    return Array.from({ length: 16 }, (_, step) => {
      crowd.set(id, { placement: new three.Matrix4().makeTranslation(-3.8 - 0.15 * step, 0, 0).elements });
      const [culled, whole] = bindings.map((binding) => {
        binding.update();
        return drawScene(new three.Scene().add(new three.AmbientLight(), binding.object), view);
      });
      return { wrong: differing(culled, whole), covered: differing(empty, whole), count: bindings[0].meshes[0].count };
    });
  },

  /** Levels and tints as the count in sight swings, against a crowd for each model that is not culled. */
  levels() {
    const [{ scene: model, animations }, { scene: simpler }] = [worm(), worm()];
    simpler.getObjectByName('hat').removeFromParent();
    const rig = rigFromModel(model, animations);
    draw();
    const before = { ...renderer.info.memory };
    const crowd = new Crowd(rig);
    const binding = bindCrowd(crowd, model, { cameras: [camera], levels: [{ distance: 14, model: simpler }] });
    const reports = [6, 90, 3, 40].map((length) => {
      while (crowd.length > length) crowd.remove(crowd.idOf(0));
      for (let i = crowd.length; i < length; i++) {
        const placement = new three.Matrix4().makeTranslation(((i * 2.618) % 9) - 4.5, 0, ((i * 3.7) % 8) - 4).elements;
        crowd.add({ clip: 'Walk', time: i / 7, placement, color: [1, (i % 4) / 3, 1] });
        for (const mesh of [binding.meshes[0], binding.meshes[2]]) mesh.setColorAt(i, new three.Color(0.2, 1, 1));
      }
      binding.update();
      const plain = [model, simpler].map((each, level) => {
        const part = new Crowd(rig);
        for (let i = 0; i < length; i++) {
          const character = crowd.get(crowd.idOf(i));
          const isFar = camera.position.distanceTo(new three.Vector3().fromArray(character.placement, 12)) > 14;
          if (Number(isFar) === level) part.add(character);
        }
        const own = bindCrowd(part, each);
        for (let i = 0; i < part.length; i++) own.meshes[0].setColorAt(i, new three.Color(0.2, 1, 1));
        own.update();
        return own;
      });
      const expected = draw(...plain.map(({ object }) => object));
      for (const own of plain) own.dispose();
      return { wrong: differing(draw(binding.object), expected), covered: differing(draw(), expected) };
    });
    binding.dispose();
    for (const each of [model, simpler]) skinnedIn(each).geometry.dispose();
    return { reports, memory: [before, { ...renderer.info.memory }] };
  },

  /** The manual's frame of a game: one enemy attacks and goes back to walking, and one dies. */
  game() {
    const { scene: model, animations } = worm();
    model.getObjectByName('bone1').name = 'spine';
    for (const track of animations.flatMap(({ tracks }) => tracks)) track.name = track.name.replace('bone1', 'spine');
    const more = ['Chop', 'Die'].map((name) => new three.AnimationClip(name, 1, animations[1].tracks));
    const scene = new three.Scene().add(...lights);
    const horde = createHorde(scene, model, [...animations, ...more], [camera, ...lights]);
    const [first, second] = [-2, 2].map((x) => horde.spawn(x, 0));
    horde.attack(first);
    horde.kill(second);
    const empty = drawScene(new three.Scene(), camera);
    const raycaster = new three.Raycaster(new three.Vector3(-9, 0.3, 0), new three.Vector3(1, 0, 0));
    return [0.5, 0.6, 0.3].map((dt) => {
      horde.frame(dt);
      return {
        isDrawn: differing(drawScene(scene, camera), empty) > 100,
        enemies: horde.enemies.length,
        arms: horde.crowd.get(first, { layer: 'arms' }).clip,
        isPicked: horde.pick(raycaster) === first,
      };
    });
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
