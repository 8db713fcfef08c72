// Culling, levels, colours and picking, by what is uploaded. tests/browser/crowd.test.ts compares pixels.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Crowd } from 'parallel-vec/crowd';
import { bindCrowd, rigFromModel } from 'parallel-vec/three';
import * as three from 'three';
import { describe, expect, test } from 'vitest';
import { FOLDER, lacksFiles, loadGltf } from '../crowd/reference.ts';
import { worm } from '../crowd/worm.js';
import { backends, randomSource } from '../support/backends.ts';
import { drawnVertices } from './drawn.ts';

const at = (x, y = 0, z = 0) => new three.Matrix4().makeTranslation(x, y, z).elements;

function setUp(options, { scene: model, animations } = worm()) {
  const camera = new three.PerspectiveCamera(40, 1, 0.1, 500);
  camera.position.set(0, 1, 10);
  return { model, camera, crowd: new Crowd(rigFromModel(model, animations), options) };
}

/** The x of each character that a mesh draws. */
const xsOf = ({ count, instanceMatrix }) => Array.from({ length: count }, (_, i) => instanceMatrix.array[16 * i + 12]);

const colorsOf = ({ count, instanceColor }) => [...instanceColor.array.subarray(0, 3 * count)];

describe.each(backends)('on $backend', ({ heap }) => {
  test('only those in sight are posed and drawn, each as an unculled binding draws it', () => {
    const [culled, whole] = [0, 1].map(() => setUp({ heap, layers: { top: { from: 'bone1' } } }));
    const { crowd, model, camera } = culled;
    const [some, all] = [bindCrowd(crowd, model, { cameras: [camera] }), bindCrowd(whole.crowd, whole.model)];
    for (const x of [0, 300, 40, 1000, -20]) {
      for (const { crowd: each } of [culled, whole]) {
        for (let i = 0; i < 20; i++) {
          const id = each.add({ clip: 'Walk', time: i / 9, placement: at(20 * i), color: [i, x, 1] });
          each.play(id, 'Run', { layer: 'top', fade: 1 });
        }
        each.remove(each.idOf(3));
        each.advance(0.1);
      }
      camera.position.x = x;
      const before = crowd.matrices.slice();
      some.update();
      all.update();
      const seen = xsOf(all.meshes[0]).flatMap((own, row) => (own === x ? row : []));
      expect(xsOf(some.meshes[0])).toEqual(seen.map(() => x));
      for (const [slot, row] of seen.entries()) {
        for (const k of [0, 1]) expect(drawnVertices(some.meshes[k], slot)).toEqual(drawnVertices(all.meshes[k], row));
      }
      expect(colorsOf(some.meshes[1])).toEqual(seen.flatMap((row) => crowd.get(crowd.idOf(row)).color));
      const posed = new Set(
        [...before.keys()].filter((i) => before[i] !== crowd.matrices[i]).map((i) => Math.floor(i / 48)),
      );
      expect([...posed]).toEqual(seen);
    }
  });
});

/** Aims a tiny camera at outlying vertices of characters in random blends, and counts those that are culled. */
function droppedOf(loaded, from, turns) {
  const { model, crowd } = setUp({ layers: { top: { from }, plus: { additive: true } } }, loaded);
  const camera = new three.OrthographicCamera(-1e-3, 1e-3, 1e-3, -1e-3, 0, 2e-3);
  const [culled, whole] = [bindCrowd(crowd, model, { cameras: [camera] }), bindCrowd(crowd, model)];
  culled.object.translateX(50).rotateZ(1).scale.set(2, 3, 0.5);
  const random = randomSource(5);
  const clip = () => Math.floor(random() * crowd.rig.clips.length);
  const id = crowd.add({ placement: new three.Matrix4().makeRotationX(2).scale(new three.Vector3(1, 4, 2)).elements });
  let dropped = 0;
  for (let turn = 0; turn < turns; turn++) {
    for (const layer of [null, 'top', 'plus']) {
      crowd.set(id, { layer, clip: clip(), fromClip: clip(), time: 3 * random(), weight: Math.min(1, 2 * random()) });
    }
    crowd.advance(0);
    whole.update();
    const vertices = whole.meshes.flatMap((mesh) => drawnVertices(mesh, 0));
    for (let k = 0; k < 8; k++) {
      const way = new three.Vector3(random() - 0.5, random() - 0.5, random() - 0.5);
      const furthest = vertices.reduce((best, vertex) => (vertex.dot(way) > best.dot(way) ? vertex : best));
      culled.object.localToWorld(camera.position.copy(furthest));
      culled.update();
      dropped += 1 - culled.meshes[0].count;
    }
  }
  camera.position.set(50, 0, 200);
  culled.update();
  expect(culled.meshes[0].count).toBe(0);
  return dropped;
}

test('no vertex is outside the bounds, with root motion, scaling, blends and layers', () => {
  const loaded = worm();
  loaded.animations[0].tracks.push(new three.VectorKeyframeTrack('bone0.position', [0, 1], [-3, 0, 0, 4, 1, 0]));
  loaded.animations[1].tracks.push(new three.VectorKeyframeTrack('bone1.scale', [0, 1], [0.5, 1, 1, 1, 2, 1]));
  loaded.animations[1].tracks.push(new three.VectorKeyframeTrack('bone2.position', [0, 1], [0, 1, -2, 0, 3, 2]));
  expect(droppedOf(loaded, 'bone1', 60)).toBe(0);
  expect(droppedOf({ ...worm(), animations: [new three.AnimationClip('Stand', 1, [])] }, 'bone1', 10)).toBe(0);
});

test.skipIf(lacksFiles)('nor is any of the knight', async () => {
  expect(droppedOf(await loadGltf(readFileSync(join(FOLDER, 'KayKitKnight/Knight.glb'))), 'spine', 8)).toBe(0);
});

test.each([null, 'top', 'plus'])('a clip that travels far widens the bounds only while it shows, on %s', (layer) => {
  const loaded = worm();
  const dash = new three.VectorKeyframeTrack('bone0.position', [0, 1], [0, 0, 0, 100, 0, 0]);
  loaded.animations.push(new three.AnimationClip('Dash', 1, [dash]));
  const { model, camera, crowd } = setUp({ layers: { top: {}, plus: { additive: true } } }, loaded);
  const binding = bindCrowd(crowd, model, { cameras: [camera] });
  const id = crowd.add({ clip: 'Walk', placement: at(-50) });
  const countAfter = (dt) => {
    crowd.advance(dt);
    binding.update();
    return binding.meshes[0].count;
  };
  expect(countAfter(0.1)).toBe(0);
  crowd.play(id, 'Dash', { layer });
  expect(countAfter(0.5)).toBe(1);
  crowd.play(id, 'Run', { layer, fade: 1 });
  expect([countAfter(0.1), countAfter(1)]).toEqual([1, 0]);
});

test('the bounds allow for a morph weight that rises after binding', () => {
  const { model, camera, crowd } = setUp();
  const body = model.getObjectByName('body');
  body.geometry.morphAttributes.position = [body.geometry.clone().translate(30, 0, 0).attributes.position];
  body.updateMorphTargets();
  crowd.add({ placement: at(-26, 0, 8) });
  expect(bindCrowd(crowd, model, { cameras: [camera] }).meshes[0].count).toBe(1);
});

test.each([three.DirectionalLight, three.SpotLight, three.PointLight].map((Light) => [Light.name, Light]))(
  'a %s keeps those whose shadows it casts, from where it is before any render',
  (_, Light) => {
    const { model, camera, crowd } = setUp();
    for (const x of [0, 100, 200]) crowd.add({ placement: at(x) });
    for (const viewerOf of [(light) => light, (light) => light.shadow.camera]) {
      const light = new Light();
      light.shadow.camera.far = 30;
      const binding = bindCrowd(crowd, model, { cameras: [camera, viewerOf(light)] });
      const holder = new three.Group().add(light.translateY(9), light.target ?? new three.Group());
      new three.Scene().add(binding.object, holder);
      for (const x of [100, 200]) {
        holder.position.x = x;
        binding.update();
        expect(xsOf(binding.meshes[0])).toEqual([0, x]);
      }
    }
  },
);

test('each level draws those beyond its distance from the first camera, in the scene’s units', () => {
  const { model, camera, crowd } = setUp();
  const [far, middle] = [worm().scene, worm().scene];
  far.getObjectByName('hat').removeFromParent();
  const levels = [
    { distance: 60, model: far },
    { distance: 30, model: middle },
  ];
  const binding = bindCrowd(crowd, model, { cameras: [camera], levels });
  for (const [x, z] of [-30, 0, -11, -9, 100, -24].entries())
    crowd.add({ clip: 'Run', time: x / 7, placement: at(x, 0, z) });
  binding.object.scale.setZ(2);
  binding.update();
  expect(binding.meshes.map(xsOf)).toEqual([[1, 3], [1, 3], [2, 5], [2, 5], [0]]);
  const whole = bindCrowd(crowd, model);
  expect(drawnVertices(binding.meshes[3], 1)).toEqual(drawnVertices(whole.meshes[1], 5));
  expect(drawnVertices(binding.meshes[4], 0)).toEqual(drawnVertices(whole.meshes[0], 0));
});

test('bad cameras and levels are refused by name', () => {
  const { model, camera, crowd } = setUp();
  const other = worm().scene;
  other.getObjectByName('bone2').name = 'tail';
  const cameras = [camera];
  for (const [options, message] of [
    [{ camera }, 'unknown option "camera"'],
    [{ cameras: camera }, 'cameras must be an array'],
    [{ cameras: [camera, new three.AmbientLight()] }, 'cameras[1] must be a Camera, or a light that has a shadow'],
    [{ levels: [{ distance: 1, model }] }, 'levels need a camera'],
    [
      { cameras, levels: [{ distance: Number.NaN, model }] },
      'level 0: distance must be finite and not negative, got NaN',
    ],
    [{ cameras, levels: [{ distance: 1 }] }, 'level 0: the model must be an Object3D'],
    [
      { cameras, levels: [{ distance: 1, model: other }] },
      /level 0: mesh "body" .* its bone "tail"; a level needs the bones/,
    ],
  ]) {
    expect(() => bindCrowd(crowd, model, options)).toThrow(message);
  }
});

test.each([false, true])(
  'setColorAt tints one mesh, moves with its character, and multiplies color; culled: %s',
  (isCulled) => {
    const { model, camera, crowd } = setUp();
    const binding = bindCrowd(crowd, model, { cameras: isCulled ? [camera] : [] });
    const [body, hat] = binding.meshes;
    const ids = Array.from({ length: 200 }, (_, i) => {
      const id = crowd.add();
      body.setColorAt(crowd.indexOf(id), new three.Color(i, 1, 0));
      binding.update();
      return id;
    });
    expect(colorsOf(body)).toEqual(ids.flatMap((_, i) => [i, 1, 0]));
    for (const id of ids.slice(1, 199)) crowd.remove(id);
    crowd.add();
    binding.update();
    expect(colorsOf(body)).toEqual([0, 1, 0, 199, 1, 0, 1, 1, 1]);
    crowd.set(ids[199], { color: [2, 0.5, 1] });
    crowd.set(ids[0], { placement: at(1000) });
    binding.update();
    expect(colorsOf(body).slice(isCulled ? 0 : 3)).toEqual([398, 0.5, 0, 1, 1, 1]);
    expect(colorsOf(hat).slice(isCulled ? 0 : 3)).toEqual([2, 0.5, 1, 1, 1, 1]);
    expect(body.getColorAt(1, new three.Color()).r).toBe(199);
  },
);

test.each([false, true])('a ray hits the box around each character as it is posed now; culled: %s', (isCulled) => {
  const loaded = worm();
  const leap = new three.VectorKeyframeTrack('bone0.position', [0, 1], [0, 0, 0, 0, 10, 0]);
  loaded.animations.push(new three.AnimationClip('Leap', 1, [leap]));
  const { model, camera, crowd } = setUp({}, loaded);
  const binding = bindCrowd(crowd, model, { cameras: isCulled ? [camera] : [] });
  const scene = new three.Scene().add(binding.object.translateX(5));
  const [, far, , near] = [at(2), at(0, 0, -5), at(0, 0, 30), at(0)].map((placement) => crowd.add({ placement }));
  binding.update();
  scene.updateMatrixWorld();
  const raycaster = new three.Raycaster(new three.Vector3(5, 1, 10), new three.Vector3(0, 0, -1));
  const idsOf = (hits) => hits.map((hit) => binding.idOf(hit));
  const hits = raycaster.intersectObject(scene);
  expect(idsOf(hits)).toEqual([near, far]);
  expect(Math.abs(hits[0].distance - 9.5)).toBeLessThan(0.3);
  expect(idsOf(raycaster.intersectObjects(binding.meshes))).toEqual([near, far]);
  expect(idsOf([undefined, { object: model }])).toEqual([undefined, undefined]);

  crowd.play(near, 'Leap');
  crowd.advance(0.5);
  expect(idsOf(raycaster.intersectObject(scene))).toEqual([far]);
  raycaster.far = 12;
  expect(raycaster.intersectObject(scene)).toEqual([]);
  crowd.remove(far);
  expect(idsOf(hits)).toEqual([near, far]);
});

test('a scene with a crowd can be serialized, measured and cleaned up like any other', () => {
  const { model, crowd } = setUp();
  crowd.add();
  const binding = bindCrowd(crowd, model);
  const scene = new three.Scene().add(binding.object);
  expect(JSON.parse(JSON.stringify(scene)).object.children[0].children).toHaveLength(2);
  expect(new three.Box3().setFromObject(scene).isEmpty()).toBe(false);
  const before = drawnVertices(binding.meshes[0], 0);
  scene.traverse((object) => object.isSkinnedMesh && object.skeleton.dispose());
  binding.update();
  expect(drawnVertices(binding.meshes[0], 0)).toEqual(before);
});
