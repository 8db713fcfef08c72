import { Document } from '@gltf-transform/core';
import { Crowd, Rig, rigFromGltf } from 'parallel-vec/crowd';
import { expect, test } from 'vitest';
import { slider } from './rigs.js';

const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const out = new Float32Array(16);

test.each([
  [(crowd) => crowd.add({ clip: 'Wlak' }), 'add: the rig has no clip "Wlak"; it has "x", "y", "z", "still"'],
  [(crowd) => crowd.add({ clip: 4 }), 'add: the rig has no clip 4'],
  [(crowd) => crowd.add({ clip: 'x', time: Number.NaN }), 'add: time must be finite, got NaN'],
  [(crowd) => crowd.add({ speed: '1' }), 'add: speed must be a number, got "1"'],
  [(crowd) => crowd.add({ speed: 1e39 }), 'add: speed must fit in an f32, which ends at ±3.4e38, got 1e+39'],
  [(crowd) => crowd.add({ loop: true }), 'add: loop must be "repeat", "once" or "mirror", got true'],
  [(crowd) => crowd.add({ fade: 1 }), 'add: unknown option "fade"'],
  [(crowd) => crowd.add('x'), 'add: options must be an object, got "x"'],
  [(crowd, id) => crowd.set(id, { time: 1, fromClip: 'constructor' }), 'set: the rig has no clip "constructor"'],
  [(crowd, id) => crowd.set(id, { time: 1, weight: 1.5 }), 'set: weight must be from 0 to 1, got 1.5'],
  [(crowd, id) => crowd.set(id, { time: 1, fromTime: Infinity }), 'set: fromTime must be finite, got Infinity'],
  [(crowd, id) => crowd.set(id, { time: 1, placement: [1, 2, 3] }), 'set: placement must have 16 numbers, got 3'],
  [(crowd, id) => crowd.set(id, { placement: identity.with(12, Number.NaN) }), 'set: placement[12] must be finite'],
  [(crowd, id) => crowd.play(id, 'Run'), 'play: the rig has no clip "Run"'],
  [(crowd, id) => crowd.play(id), 'play: the rig has no clip undefined'],
  [(crowd, id) => crowd.play(id, 'y', { fade: -1 }), 'play: fade must not be negative, got -1'],
  [(crowd, id) => crowd.play(id, 'y', { fade: 1, time: Number.NaN }), 'play: time must be finite, got NaN'],
  [(crowd, id) => crowd.play(id, 'y', { layer: 'amrs' }), 'play: the crowd has no layer "amrs"; it has "arms"'],
  [(crowd, id) => crowd.play(id, 'x', { layer: 'arms', speed: Infinity }), 'play: speed must be finite'],
  [(crowd, id) => crowd.stop(id, { layer: 0 }), 'stop: the crowd has no layer 0'],
  [(crowd, id) => crowd.stop(id, { layer: 'arms', fade: Number.NaN }), 'stop: fade must be finite, got NaN'],
  [(crowd, id) => crowd.stop(id, { time: 1 }), 'stop: unknown option "time"'],
  [(crowd, id) => crowd.get(id, { layer: 'legs' }), 'get: the crowd has no layer "legs"'],
  [(crowd, id) => crowd.set(id, { color: [0, 0, 0], layer: 'legs' }), 'set: the crowd has no layer "legs"'],
  [(crowd, id) => crowd.set(id, { time: 1, color: [1, Number.NaN, 1] }), 'set: color[1] must be finite, got NaN'],
  [(crowd) => crowd.add({ layer: 'legs' }), 'add: the crowd has no layer "legs"'],
  [(crowd) => crowd.advance(Infinity), 'advance: dt must be finite, got Infinity'],
  [(crowd) => crowd.advance(1e300), 'dt × speed must be finite, got 1e+300 × 1099511627776'],
  [(crowd) => crowd.update(Number.NaN), 'update: dt must be finite, got NaN'],
  [(crowd) => crowd.update(), 'update: dt must be a number, got undefined'],
  [(crowd) => crowd.update(1e308), 'dt × speed must be finite, got 1e+308 × 4'],
  [(crowd, id) => crowd.readJoint(id, 'hand', out), 'readJoint: the rig has no joint "hand"; it has "hip"'],
  [(crowd, id) => crowd.readJoint(id, 0, []), 'readJoint: out must be an array with room for 16 numbers'],
  [(crowd) => crowd.remove('0'), 'remove: the crowd has no character with the id "0"'],
])('a bad call changes nothing: %$', (call, message) => {
  const crowd = new Crowd(slider, { layers: { arms: {} } });
  const id = crowd.add({ clip: 'x', time: 0.5, speed: 4 });
  crowd.play(id, 'y', { layer: 'arms', speed: 2 ** 40 });
  const state = () => [crowd.length, crowd.get(id), crowd.get(id, { layer: 'arms' }), [...crowd.matrices]];
  const before = state();
  expect(() => call(crowd, id)).toThrow(message);
  expect(state()).toEqual(before);
});

test.each(['remove', 'set', 'play', 'stop', 'get', 'readJoint'])('%s names an id that is gone', (method) => {
  const crowd = new Crowd(slider);
  const [id] = [crowd.add(), crowd.add()];
  crowd.remove(id);
  expect(() => crowd[method](id, 0, out)).toThrow(`${method}: the crowd has no character with the id ${id}`);
  expect(crowd.length).toBe(1);
});

test.each(['time', 'fromTime', 'speed', 'weight'])(
  'NaN in the column %s stops update before anything moves',
  (name) => {
    const crowd = new Crowd(slider);
    const [first, second] = [crowd.add({ clip: 'x' }), crowd.add({ clip: 'x' })];
    crowd.columns[name][1] = Number.NaN;
    expect(() => crowd.update(1)).toThrow(`update: character ${second}: ${name} must be finite, got NaN`);
    expect(crowd.get(first).time).toBe(0);
    crowd.set(second, { [name]: 1 });
    crowd.update(0.5);
    expect(crowd.matrices.every(Number.isFinite)).toBe(true);
  },
);

test('a crowd refuses bad options, and all use once it is disposed', () => {
  expect(() => new Crowd({})).toThrow('Crowd needs a Rig');
  expect(() => new Crowd(slider, { heap: {} })).toThrow('Crowd: heap must be a Heap');
  expect(() => new Crowd(slider, { capacity: 1e9 })).toThrow(
    /capacity must be an integer from 0 to \d+, got 1000000000/,
  );
  const crowd = new Crowd(slider);
  crowd.dispose();
  crowd.dispose();
  for (const use of [() => crowd.add(), () => crowd.update(0), () => crowd.matrices, () => crowd.columns]) {
    expect(use).toThrow('The crowd has been disposed');
  }
});

const curve = { times: [0, 1], values: [0, 0, 0, 1, 1, 1] };
const moving = (...channels) => ({
  nodes: [{ name: 'hip' }],
  clips: [{ name: 'Walk', channels: channels.map((channel) => ({ node: 0, path: 'scale', curve, ...channel })) }],
});

test.each([
  [
    { nodes: [{ parent: 1 }, { name: 'a', parent: 2 }, { name: 'b', parent: 'a' }] },
    'circle: node "a" is its own ancestor',
  ],
  [{ nodes: [{ parent: 0 }] }, 'parents form a circle: node 0'],
  [{ nodes: [{ name: 'a', parent: 'b' }] }, 'the parent of node "a": the rig has no node "b"'],
  [{ nodes: [] }, 'a rig needs at least one joint'],
  [{ nodes: [{ position: [0, 0, 0] }] }, 'node 0: unknown option "position"'],
  [{ nodes: [{ rotation: [0, 0, 0] }] }, 'node 0: rotation must have 4 numbers, got 3'],
  [{ nodes: [{ rotation: [0, 0, 0, 0] }] }, 'node 0: rotation is all zeros'],
  [{ nodes: [{}], joints: [1] }, 'joint 0: the rig has no node 1'],
  [{ nodes: [{}, {}], inverseBindMatrices: identity }, 'inverseBindMatrices must have 32 numbers, got 16'],
  [{ nodes: [{}], inverseBindMatrices: identity.with(3, 5) }, 'joint 0 must be column-major'],
  [{ nodes: [{}], clips: [{ channels: [] }] }, 'clip 0 needs a name'],
  [{ nodes: [{}], clips: [{ name: 'a', duration: -1, channels: [] }] }, 'clip "a": duration must not be negative'],
  [moving({ node: 'hand' }), 'clip "Walk", channel 0: the rig has no node "hand"'],
  [moving({ path: 'position' }), 'path must be one of translation, rotation, scale, got "position"'],
  [moving({}, {}), 'the scale of node "hip" has two channels'],
  [moving({ curve: { ...curve, size: 2 } }), 'size must be 3, got 2'],
  [
    {
      nodes: [{}],
      clips: [
        { name: 'a', duration: 1e9, channels: [{ node: 0, path: 'scale', curve: { ...curve, wrap: 'repeat' } }] },
      ],
    },
    'the scale of node 0: its 1000000000 laps',
  ],
  [
    moving({ curve: { ...curve, times: [0, Number.NaN] } }),
    'Rig: clip "Walk", the scale of node "hip": key 1: the time must',
  ],
])('a bad rig is refused by name: %$', (input, message) => {
  expect(() => new Rig(input)).toThrow(message);
});

test('a chain of 20,000 nodes overflows no stack', () => {
  const nodes = Array.from({ length: 20_000 }, (_, i) => ({
    parent: i < 19_999 ? i + 1 : null,
    translation: [1, 0, 0],
  }));
  const crowd = new Crowd(new Rig({ nodes, joints: [0] }));
  expect(crowd.readJoint(crowd.add(), 0, out)[12]).toBe(20_000);
});

test('readJoint refuses a joint whose inverse bind matrix has no inverse', () => {
  const crowd = new Crowd(new Rig({ nodes: [{}], inverseBindMatrices: identity.with(5, 0) }));
  expect(() => crowd.readJoint(crowd.add(), 0, out)).toThrow('the inverse bind matrix of joint 0 flattens space');
});

test('channels that move no joint or ancestor are listed, and still count for the duration', () => {
  const document = new Document();
  const [hip, cape] = ['hip', 'cape'].map((name) => document.createNode(name));
  hip.addChild(cape);
  const animation = document.createAnimation();
  const accessor = (values) => document.createAccessor().setArray(Float32Array.from(values));
  for (const [node, path, end] of [
    [hip, 'scale', 1],
    [cape, 'scale', 2],
    [hip, 'weights', 1],
    [null, 'translation', 3],
  ]) {
    const sampler = document
      .createAnimationSampler()
      .setInput(accessor([0, end]))
      .setOutput(accessor(curve.values));
    animation.addChannel(document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
  }
  const rig = rigFromGltf(document.createSkin().addJoint(hip), [animation]);
  expect(rig.clips).toEqual([{ name: 'animation_0', duration: 3 }]);
  expect(rig.skipped).toEqual([
    { clip: 'animation_0', node: 'cape', path: 'scale' },
    { clip: 'animation_0', node: 'hip', path: 'weights' },
    { clip: 'animation_0', node: null, path: 'translation' },
  ]);
  expect(() => rigFromGltf(document, [])).toThrow('rigFromGltf needs a Skin');
  expect(() => rigFromGltf(document.createSkin(), animation)).toThrow('animations must be an array');

  const byHand = new Rig({ ...moving({}), nodes: [{ name: 'cape' }, {}], joints: [1] });
  expect([byHand.skipped, byHand.clips[0].duration]).toEqual([[{ clip: 'Walk', node: 'cape', path: 'scale' }], 1]);
});
