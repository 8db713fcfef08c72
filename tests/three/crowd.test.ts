// What needs no renderer. tests/browser/crowd.test.ts compares pixels.
import { Crowd, Rig } from 'parallel-vec/crowd';
import { bindCrowd, rigFromSkeleton } from 'parallel-vec/three';
import * as three from 'three';
import { expect, test } from 'vitest';
import { distance, matricesOf, mixerOf } from '../crowd/reference.ts';
import { worm } from '../crowd/worm.js';

function setUp() {
  const { scene, animations } = worm();
  const { skeleton } = scene.getObjectByName('body');
  return { scene, skeleton, crowd: new Crowd(rigFromSkeleton(skeleton, animations)) };
}

const slide = (name) => new three.VectorKeyframeTrack(name, [0, 2], [0, 0, 0, 1, 2, 3]);
const clipOf = (...tracks) => new three.AnimationClip('a', 2, tracks);

test.each([
  ['its name', () => 'bone1.position'],
  ['its uuid', ({ bones }) => `${bones[1].uuid}.position`],
  ['its name among the bones', () => '.bones[bone1].position'],
  ['its index among the bones', () => '.bones[1].position'],
])('a track finds a bone by %s, as in a mixer', (_, nameIn) => {
  const { scene, skeleton } = setUp();
  const clips = [clipOf(slide(nameIn(skeleton)))];
  const crowd = new Crowd(rigFromSkeleton(skeleton, clips));
  const root = scene.getObjectByName('body');
  mixerOf(nameIn(skeleton).startsWith('.') ? root : scene, skeleton, clips)([0, 1, 1]);
  scene.updateMatrixWorld();
  skeleton.update();
  expect(skeleton.bones[1].position.z).toBe(1.5);
  expect(distance(matricesOf(crowd, crowd.add({ clip: 'a', time: 1 })), skeleton.boneMatrices)).toBeLessThan(1e-5);
});

test('a Bézier track plays as in a mixer', () => {
  const { scene, skeleton } = setUp();
  const track = slide('bone1.position');
  const handles = (time, value) => Float32Array.from({ length: 12 }, (_, i) => (i % 2 ? value : time));
  track.settings = { outTangents: handles(1.2, 0.1), inTangents: handles(1.5, 2) };
  const clips = [clipOf(track.setInterpolation(three.InterpolateBezier))];
  const crowd = new Crowd(rigFromSkeleton(skeleton, clips));
  const show = mixerOf(scene, skeleton, clips);
  for (let time = 0; time < 2; time += 0.07) {
    const expected = show([0, time, 1]).boneMatrices;
    expect(distance(matricesOf(crowd, crowd.add({ clip: 'a', time })), expected)).toBeLessThan(1e-4);
  }
});

test('tracks that move no bone are listed, and those that a rig cannot play are refused by name', () => {
  const { skeleton } = setUp();
  const opacity = new three.NumberKeyframeTrack('body.material.opacity', [0], [1]);
  expect(rigFromSkeleton(skeleton, [clipOf(slide('hat.position'), opacity)]).skipped).toEqual([
    { clip: 'a', node: 'hat', path: 'translation' },
    { clip: 'a', node: 'body', path: 'opacity' },
  ]);
  const read = (clip) => () => rigFromSkeleton(skeleton, [clip]);
  expect(read(clipOf(new three.NumberKeyframeTrack('bone1.position[x]', [0], [1])))).toThrow(
    'rigFromSkeleton: clip "a": track "bone1.position[x]" must set a whole position',
  );
  expect(read(three.AnimationUtils.makeClipAdditive(clipOf(slide('bone1.position'))))).toThrow('additive');
  expect(read('Walk')).toThrow('clip 0 must be an AnimationClip, got "Walk"');
  expect(() => rigFromSkeleton(undefined, [])).toThrow('rigFromSkeleton needs a Skeleton');
});

test('bindCrowd takes the meshes that are visible and move with the bones, and leaves the model as it was', () => {
  const { scene, crowd } = setUp();
  scene.add(new three.Mesh(new three.BoxGeometry()));
  const namesOf = ({ meshes }) => meshes.map(({ name }) => name);
  expect(namesOf(bindCrowd(crowd, scene))).toEqual(['body', 'hat']);
  const hat = scene.getObjectByName('hat');
  expect(hat.geometry.attributes.skinIndex).toBeUndefined();
  hat.visible = scene.visible = false;
  expect(namesOf(bindCrowd(crowd, scene))).toEqual(['body']);
});

test('the bone texture is the crowd’s own memory, and is replaced only now and then as the crowd grows', () => {
  const { scene, crowd } = setUp();
  const binding = bindCrowd(crowd, scene);
  const textures = new Set();
  while (crowd.length < 2000) {
    crowd.add();
    binding.update();
    const { boneTexture } = binding.meshes[0].skeleton;
    const { data } = boneTexture.image;
    textures.add(boneTexture);
    const { buffer, byteOffset, length } = crowd.matrices;
    expect(data.buffer === buffer && data.byteOffset === byteOffset && data.length >= length).toBe(true);
  }
  expect(textures.size).toBeLessThan(40);
});

test('colours grow with the crowd', () => {
  const { scene, crowd } = setUp();
  const binding = bindCrowd(crowd, scene);
  binding.meshes[0].setColorAt(0, new three.Color(1, 0, 0));
  while (crowd.length < 100) crowd.add();
  binding.update();
  const { array } = binding.meshes[0].instanceColor;
  expect([...array.subarray(0, 3), ...array.subarray(297, 300)]).toEqual([1, 0, 0, 1, 1, 1]);
});

test('bindCrowd refuses what does not fit, and a binding all use once it is disposed', () => {
  const { scene, skeleton, crowd } = setUp();
  expect(() => bindCrowd(crowd.rig, scene)).toThrow('bindCrowd needs a Crowd');
  expect(() => bindCrowd(crowd, { scene })).toThrow('the model must be an Object3D');
  expect(() => bindCrowd(crowd, new three.Group())).toThrow('the model has no visible SkinnedMesh');
  expect(() => bindCrowd(new Crowd(new Rig({ nodes: [{}] })), scene)).toThrow(
    'mesh "body" has 3 joints, and the crowd\'s rig has 1',
  );

  const binding = bindCrowd(crowd, scene);
  const parent = new three.Scene().add(binding.object);
  binding.dispose();
  binding.dispose();
  expect(parent.children).toEqual([]);
  expect(() => binding.update()).toThrow('the binding has been disposed');

  skeleton.boneInverses[2].setPosition(1, 2, 3);
  expect(() => bindCrowd(crowd, scene)).toThrow('mesh "body" has other inverse bind matrices');
});
