// Models with several skins, and other shapes of model, against three.js's own vertices.
import { Document, NodeIO } from '@gltf-transform/core';
import { Crowd, rigFromGltf } from 'parallel-vec/crowd';
import { bindCrowd, rigFromModel, rigFromSkeleton } from 'parallel-vec/three';
import * as three from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { expect, test, vi } from 'vitest';
import { loadGltf } from '../crowd/reference.ts';
import { errorAgainstMixer } from './drawn.ts';
import { twoSkinFbx } from './fbx.js';

const CORNERS = [0, 0, 0, 1, 0, 0, 0, 2, 1];

function child(parent, name, object = new three.Bone()) {
  parent.add(Object.assign(object, { name }).translateY(1));
  return object;
}

const triangle = () =>
  new three.BufferGeometry().setAttribute('position', new three.Float32BufferAttribute(CORNERS, 3));

function skin(model, name, bones) {
  const indices = [0, 1, 2].flatMap((i) => [i % bones.length, bones.length - 1, 0, 0]);
  const geometry = triangle()
    .setAttribute('skinIndex', new three.Uint8BufferAttribute(indices, 4))
    .setAttribute(
      'skinWeight',
      new three.Float32BufferAttribute(
        [0, 1, 2].flatMap(() => [0.75, 0.25, 0, 0]),
        4,
      ),
    );
  const mesh = child(model, name, new three.SkinnedMesh(geometry));
  model.updateMatrixWorld(true);
  mesh.bind(new three.Skeleton(bones));
  return mesh;
}

/** Slides, turns and stretches each of the named nodes in its own way. */
function clipFor(names) {
  const tracks = names.flatMap((name, i) => [
    new three.VectorKeyframeTrack(`${name}.position`, [0, 1], [0, 1, 0, i + 1, 0, 2]),
    new three.QuaternionKeyframeTrack(
      `${name}.quaternion`,
      [0, 1],
      [0, 0, 0, 1, 0, 0, Math.sin(i + 1), Math.cos(i + 1)],
    ),
    new three.VectorKeyframeTrack(`${name}.scale`, [0, 1], [1, 1, 1, 2, 1, 0.5]),
  ]);
  return new three.AnimationClip('go', 1, tracks);
}

function errorOf(rig, model, clip) {
  const crowd = new Crowd(rig);
  crowd.add({ clip: 0, time: 0.6 });
  return errorAgainstMixer(bindCrowd(crowd, model), model, clip, 0.6);
}

/** Each adds to a model with the bones `a` and its child `b`, and a first skin of both. It gives what else is animated. */
const SHAPES = {
  'a second skin with fewer joints': [2, (model, _, b) => void skin(model, 'hat', [b])],
  'a second skin in another order': [2, (model, a, b) => void skin(model, 'coat', [b, a])],
  'a second skin with other bones': [
    4,
    (model) => skin(model, 'pet', [child(model, 'c'), child(model.getObjectByName('c'), 'd')]) && ['c', 'd'],
  ],
  'a second skin that was bound in another pose': [
    3,
    (model, a, b) => {
      b.rotateX(1);
      skin(model, 'coat', [a, b]);
    },
  ],
  'a quantized second skin': [
    2,
    (model, a, b) => {
      for (const inverse of skin(model, 'coat', [b, a]).skeleton.boneInverses)
        inverse.scale(new three.Vector3(3, 3, 3));
    },
  ],
  'twin bones': [
    2,
    (model, a, b) =>
      void skin(
        model,
        'coat',
        [a, b].map((bone) => child(bone, bone.name).translateY(-1)),
      ),
  ],
  'twins that stand apart': [4, (model, a, b) => void skin(model, 'coat', [child(a, 'a'), child(b, 'b')])],
  pivots: [
    2,
    (model, a, b) => {
      for (const [i, object] of [model.rotateY(1), a, b].entries()) object.pivot = new three.Vector3(1, i, 2);
      child(b, 'sword', new three.Mesh(triangle()));
    },
  ],
  'props that move by themselves, or not at all': [
    5,
    (model, _, b) => {
      child(child(b, 'slot'), 'sword', new three.Mesh(triangle()));
      child(model, 'ball', new three.Mesh(triangle()));
      child(model, 'plinth', new three.Mesh(triangle()));
      return ['slot', 'ball'];
    },
  ],
};

function modelOf(change) {
  const model = new three.Group();
  const a = child(model, 'a');
  const b = child(a, 'b');
  const { skeleton } = skin(model, 'body', [a, b]);
  return { model, skeleton, clip: clipFor(['a', 'b', ...(change(model, a, b) ?? [])]) };
}

test.each(Object.keys(SHAPES))('rigFromModel draws a model with %s as three.js does', (shape) => {
  const [joints, change] = SHAPES[shape];
  const { model, clip } = modelOf(change);
  const rig = rigFromModel(model, [clip]);
  expect([rig.jointCount, rig.skipped, rig.jointNames.slice(0, 2)]).toEqual([joints, [], ['a', 'b']]);
  expect(errorOf(rig, model, clip)).toBeLessThan(1e-4);
  expect(errorOf(rig, clone(model), clip)).toBeLessThan(1e-4);
});

test.each(['a second skin with fewer joints', 'a quantized second skin', 'twin bones', 'pivots'])(
  'the rig of its first skeleton draws a model with %s',
  (shape) => {
    const { model, skeleton, clip } = modelOf(SHAPES[shape][1]);
    expect(errorOf(rigFromSkeleton(skeleton, [clip]), model, clip)).toBeLessThan(1e-4);
  },
);

test.each([
  [
    'a second skin with other bones',
    'mesh "pet" has 2 joints, and the crowd\'s rig has 2, none of which is its bone "c"',
  ],
  ['a second skin that was bound in another pose', 'mesh "coat" has other inverse bind matrices'],
  ['twins that stand apart', 'mesh "coat" has'],
])('but it refuses one with %s, and says what to do', (shape, message) => {
  const { model, skeleton, clip } = modelOf(SHAPES[shape][1]);
  const crowd = new Crowd(rigFromSkeleton(skeleton, [clip]));
  for (const each of [model, clone(model)]) {
    expect(() => bindCrowd(crowd, each)).toThrow(message);
    expect(() => bindCrowd(crowd, each)).toThrow('rigFromModel(model, clips)');
  }
});

test('the rig of a skeleton cannot move a prop by itself, and the console says so', () => {
  const { model, skeleton, clip } = modelOf(SHAPES['props that move by themselves, or not at all'][1]);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  bindCrowd(new Crowd(rigFromModel(model, [clip])), model);
  bindCrowd(new Crowd(rigFromSkeleton(skeleton, [clip])), model);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/mesh "sword" .* clip "go"; make the rig with rigFromModel/)],
  ]);
  warn.mockRestore();
});

test('a layer covers a bone with a pivot, and a bone whose twin comes first', () => {
  for (const shape of ['pivots', 'twins that stand apart']) {
    const { model, clip } = modelOf(SHAPES[shape][1]);
    const { skeleton } = model.getObjectsByProperty('isSkinnedMesh', true).at(-1);
    const crowd = new Crowd(rigFromSkeleton(skeleton, [clip]), { layers: { all: { from: 'a' } } });
    for (const layer of [null, 'all']) crowd.add({ layer, clip: 'go', time: 0.6 });
    expect([...crowd.matrices.subarray(32)]).toEqual(
      [...crowd.matrices.subarray(0, 32)].map((x) => expect.closeTo(x, 5)),
    );
  }
});

test('an FBX file with two skins is drawn as three.js does, with each bone once', () => {
  const model = new FBXLoader().parse(twoSkinFbx(), '');
  const [clip] = model.animations;
  expect([model.getObjectsByProperty('isBone', true).length, clip.tracks.length]).toEqual([4, 2]);
  const skeletons = model.getObjectsByProperty('isSkinnedMesh', true).map(({ skeleton }) => skeleton);
  for (const rig of [rigFromModel(model, [clip]), ...skeletons.map((each) => rigFromSkeleton(each, [clip]))]) {
    expect(rig.jointCount).toBe(2);
    expect(errorOf(rig, model, clip)).toBeLessThan(1e-4);
  }
});

async function twoSkinGltf(names) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor('', buffer).setType(type).setArray(array);
  const scene = document.createScene();
  const animation = document.createAnimation('go');
  const joints = names.map((name, i) => {
    const node = document.createNode(name);
    const sampler = document.createAnimationSampler().setInput(accessor('SCALAR', Float32Array.of(0, 1)));
    sampler.setOutput(accessor('VEC3', Float32Array.of(0, 0, 0, 1, i, 0)));
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath('translation');
    animation.addSampler(sampler).addChannel(channel.setSampler(sampler));
    scene.addChild(node);
    return node;
  });
  for (const [i, listed] of [joints.slice(0, 2), joints.slice(1).reverse()].entries()) {
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', Float32Array.from(CORNERS)))
      .setAttribute('JOINTS_0', accessor('VEC4', Uint8Array.of(0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)))
      .setAttribute('WEIGHTS_0', accessor('VEC4', Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)));
    const own = listed.reduce((each, joint) => each.addJoint(joint), document.createSkin());
    scene.addChild(document.createNode(`mesh${i}`).setMesh(document.createMesh().addPrimitive(primitive)).setSkin(own));
  }
  const { scene: model, animations } = await loadGltf(await new NodeIO().writeBinary(document));
  return { skins: document.getRoot().listSkins(), animation, model, clip: animations[0] };
}

test('a glTF file with two skins is drawn from rigFromModel, and from rigFromGltf with both', async () => {
  const { skins, animation, model, clip } = await twoSkinGltf(['arm.L', 'the chest', 'arm.R']);
  for (const rig of [rigFromModel(model, [clip]), rigFromGltf(skins, [animation])]) {
    expect(rig.jointCount).toBe(3);
    expect(errorOf(rig, model, clip)).toBeLessThan(1e-5);
  }
  expect(() => errorOf(rigFromGltf(skins[0], [animation]), model, clip)).toThrow('mesh "mesh1" has 2 joints');
});

test.each([[['', '', '']], [['bone', 'bone', 'bone']]])('bones called %j are never guessed at', async (names) => {
  const { skins, animation, model, clip } = await twoSkinGltf(names);
  for (const given of [skins, skins[0]]) {
    expect(() => errorOf(rigFromGltf(given, [animation]), model, clip)).toThrow(
      'cannot be told from another by its name',
    );
  }
  expect(errorOf(rigFromModel(model, [clip]), model, clip)).toBeLessThan(1e-5);
});

test.each([
  [
    (model) => void child(model, 'loose', new three.SkinnedMesh(triangle())),
    'mesh "loose" is a SkinnedMesh with no bones',
  ],
  [(_, a) => void child(a, 'studs', new three.InstancedMesh(triangle(), undefined, 3)), 'mesh "studs" has instances'],
  [
    (model, a) => Object.assign(skin(model, 'cape', [a]), { bindMode: three.DetachedBindMode }) && ['cape'],
    'mesh "cape" has the detached bind mode, and clip "go" moves it',
  ],
])('what cannot be drawn right is refused by name: %$', (change, message) => {
  const { model, clip } = modelOf(change);
  expect(() => bindCrowd(new Crowd(rigFromModel(model, [clip])), model)).toThrow(message);
});
