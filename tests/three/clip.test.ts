import { Document, NodeIO } from '@gltf-transform/core';
import fc from 'fast-check';
import { Heap } from 'parallel-vec';
import { curvesFromClip } from 'parallel-vec/three';
import * as three from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { backends, seeded } from '../support/backends.ts';

const clipOf = (...tracks) => new three.AnimationClip('clip', -1, tracks);

/** Each curve against the interpolant that three.js makes for its track: before, on, between and after the keys. */
function checkAgainstThree(clip, options) {
  const { curves, channels } = curvesFromClip(clip, options);
  expect(channels.map(({ track }) => track)).toEqual(clip.tracks);
  const pose = curves.sampler();
  const keys = clip.tracks.flatMap(({ times }) => [...times]);
  for (const time of keys.flatMap((key) => [key - 0.3, key, key + 0.04]).map(Math.fround)) {
    pose.sample(time);
    for (const { id, track } of channels) {
      const expected = Array.from(track.createInterpolant().evaluate(time), (value) =>
        expect.closeTo(Number(value), 4),
      );
      expect(pose.get(id)).toEqual(expected);
    }
  }
  return curves;
}

const fraction = fc.integer({ min: -1000, max: 1000 }).map((n) => n / 1000);
const numbers = (count) => fc.array(fraction, { minLength: count, maxLength: count });

const times = fc
  .uniqueArray(fc.nat(40), { minLength: 1, maxLength: 8 })
  .map((ticks) => ticks.sort((a, b) => a - b).map((tick) => tick / 10));

const { InterpolateDiscrete, InterpolateLinear, InterpolateSmooth } = three;

const numericTrack = fc
  .tuple(
    times,
    fc.constantFrom([three.NumberKeyframeTrack, 1], [three.NumberKeyframeTrack, 6], [three.VectorKeyframeTrack, 3]),
    fc.constantFrom(InterpolateDiscrete, InterpolateLinear, InterpolateSmooth),
  )
  .chain(([at, [Track, size], mode]) => numbers(at.length * size).map((values) => new Track('.a', at, values, mode)));

const rotationTrack = fc.tuple(times, fc.constantFrom(InterpolateDiscrete, InterpolateLinear)).chain(([at, mode]) =>
  fc.array(numbers(3), { minLength: at.length, maxLength: at.length }).map((angles) => {
    const values = angles.flatMap((xyz) => new three.Quaternion().setFromEuler(new three.Euler(...xyz)).toArray());
    return new three.QuaternionKeyframeTrack('.quaternion', at, values, mode);
  }),
);

const booleanTrack = times.map((at) => {
  const values = at.map((_, key) => key % 2 === 0);
  return new three.BooleanKeyframeTrack('.visible', at, values);
});

function bezierTrack(name, at, values, inTangents, outTangents, Track = three.NumberKeyframeTrack) {
  const track = new Track(name, at, values, three.InterpolateBezier);
  return Object.assign(track, { settings: { inTangents, outTangents } });
}

/** Handles reach over 10% to 70% of a segment, where three.js's eight Newton steps arrive. Those at the ends are NaN. */
const handledTrack = fc.tuple(times, fc.constantFrom(1, 3, 6)).chain(([at, size]) =>
  fc.tuple(...[1, 2, 2].map((each) => numbers(each * at.length * size))).map(([values, ...sides]) => {
    const [ins, outs] = [-1, 1].map((side, k) =>
      Float32Array.from(sides[k], (x, i) => {
        const key = Math.floor(i / 2 / size);
        return i % 2 ? x : at[key] + (0.4 + 0.3 * x) * (at[key + side] - at[key]);
      }),
    );
    return bezierTrack('.a', at, values, ins, outs);
  }),
);

/** A .glb file with cubic splines whose tangents are not zero. */
function cubicFile() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values) =>
    document.createAccessor().setType(type).setArray(Float32Array.from(values)).setBuffer(buffer);
  const node = document.createNode('arm');
  document.createScene().addChild(node);
  const animation = document.createAnimation();
  const keys = {
    translation: ['VEC3', [0, 0, 0, 1, 2, 3, 4, 0, -1, 2, 2, 0, -1, 0, 5, 0, 0, 0]],
    rotation: ['VEC4', [0, 0, 0, 0, 0, 0, 0, 1, 0.5, 0, 0.2, 0, 0, 0.4, 0, 0, 0, 0.6, 0, 0.8, 0, 0, 0, 0]],
  };
  for (const [path, [type, values]] of Object.entries(keys)) {
    const sampler = document.createAnimationSampler().setInterpolation('CUBICSPLINE');
    sampler.setInput(accessor('SCALAR', [0.5, 2])).setOutput(accessor(type, values));
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  }
  return new NodeIO().writeBinary(document);
}

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  test('discrete, linear, smooth, rotation and boolean tracks play as in three.js', () => {
    const tracks = fc.array(fc.oneof(numericTrack, numericTrack, rotationTrack, booleanTrack), { maxLength: 4 });
    const property = fc.property(tracks, (each) => {
      expect(checkAgainstThree(clipOf(...each), { heap }).backend).toBe(backend);
    });
    fc.assert(property, seeded(150));
  });

  test('Bézier tracks play as in three.js, also after shift, scale and JSON, and without handles', () => {
    const bare = new three.VectorKeyframeTrack('.b', [0, 1, 3], [0, 5, -2, 1, 4, 4], three.InterpolateBezier);
    fc.assert(
      fc.property(handledTrack, (track) => {
        expect(checkAgainstThree(clipOf(track, bare), { heap }).backend).toBe(backend);
        const moved = clipOf(track.clone().shift(0.3).scale(1.7));
        checkAgainstThree(three.AnimationClip.parse(JSON.parse(JSON.stringify(moved))), { heap });
      }),
      seeded(40),
    );
  });

  test("a Bézier quaternion track gives three.js's value, normalized", () => {
    const points = (time, values) => values.flatMap((value) => [time, value]);
    const [ins, outs] = [points(0.5, [0, 0, 0, 0, 0.2, 0.6, 0, 0.9]), points(0.25, [0.3, 0, 0, 1, 0, 0, 0, 0])];
    const track = bezierTrack('.q', [0, 1], [0, 0, 0, 1, 0, 0.8, 0, 0.6], ins, outs, three.QuaternionKeyframeTrack);
    const pose = curvesFromClip(clipOf(track), { heap }).curves.sampler();
    pose.sample(0.4);
    const expected = new three.Quaternion().fromArray(track.createInterpolant().evaluate(0.4)).normalize();
    expect(pose.get(0)).toEqual(expected.toArray().map((value) => expect.closeTo(value, 5)));
  });

  test("GLTFLoader's cubic splines play as in three.js", async () => {
    const { animations } = await new GLTFLoader().parseAsync((await cubicFile()).slice().buffer, '');
    const curves = checkAgainstThree(animations[0], { heap });
    expect(curves.ids().map((id) => curves.get(id).interpolation)).toEqual(['cubic', 'cubic']);
  });
});

test('equal times in a smooth track make a jump, with straight lines on both sides', () => {
  const track = new three.NumberKeyframeTrack('.a', [0, 1, 1, 2], [0, 2, 10, 14], InterpolateSmooth);
  const out = new Float32Array(3);
  curvesFromClip(clipOf(track)).curves.evaluate(0, Float32Array.of(0.25, 1, 1.25), out);
  expect([...out]).toEqual([0.5, 10, 11]);
});

test.each([
  ['a curve cannot hold strings', new three.StringKeyframeTrack('.bad', [0], ['idle'])],
  [
    'its interpolation is not',
    Object.assign(new three.NumberKeyframeTrack('.bad', [0], [0]), { createInterpolant() {} }),
  ],
  ['2 values need 4 numbers in inTangents, got 2', bezierTrack('.bad', [0, 1], [0, 1], [0, 0], [0, 0, 1, 1])],
  ['must be at least 0, got -0.5', bezierTrack('.bad', [0, 1], [0, 1], [0, 0, 1, 1], [-0.5, 0, 1, 1])],
  ['times must not go backwards', new three.NumberKeyframeTrack('.bad', [1, 0], [0, 1])],
  ['must be finite', new three.NumberKeyframeTrack('.bad', [0], [Number.NaN])],
  ['is incomplete', new three.VectorKeyframeTrack('.bad', [0, 1], [1, 2, 3, 4, 5])],
])('a track is refused by name, with nothing left allocated: %s', (reason, track) => {
  const heap = new Heap();
  const load = () => curvesFromClip(clipOf(new three.NumberKeyframeTrack('.good', [0], [1]), track), { heap });
  expect(load).toThrow(new RegExp(`^curvesFromClip: track ".bad": .*${reason}`));
  expect(heap.stats().usedBytes).toBe(0);
});

test('a list of clips is not a clip', () => {
  expect(() => curvesFromClip([clipOf()])).toThrow('needs an AnimationClip, got an instance of Array');
});

test("the result has the clip's own duration, whether that is after its last key or before", () => {
  const track = new three.NumberKeyframeTrack('.a', [0, 1], [0, 1]);
  for (const length of [3, 0.5, 0]) {
    const { curves, duration, skipped } = curvesFromClip(new three.AnimationClip('clip', length, [track]));
    expect([duration, curves.duration, skipped]).toEqual([length, 1, []]);
  }
});

describe('with a root', () => {
  const face = Object.assign(new three.Mesh(), {
    name: 'Face',
    morphTargetInfluences: [0, 0],
    morphTargetDictionary: { smile: 0, frown: 1 },
  });
  const root = new three.Group().add(face, Object.assign(new three.Mesh(), { name: 'Hat' }));
  const trackOf = (name, size, end = 1) => new three.NumberKeyframeTrack(name, [0, end], Array(2 * size).fill(0));

  test('tracks for other nodes are listed as skipped, and still count in the duration', () => {
    const tracks = [trackOf('Tail.position', 3, 4), trackOf('Face.position', 3), trackOf('.scale', 3)];
    const { curves, channels, duration, skipped } = curvesFromClip(clipOf(...tracks), { root });
    expect(channels.map(({ track }) => track)).toEqual(tracks.slice(1));
    expect([duration, curves.duration, skipped]).toEqual([4, 1, [tracks[0]]]);
  });

  test('morph weights that fit load, all together or one by name or number', () => {
    const tracks = ['', '[frown]', '[1]'].map((index) => trackOf(`Face.morphTargetInfluences${index}`, index ? 1 : 2));
    const { curves } = curvesFromClip(clipOf(...tracks), { root });
    expect(curves.ids().map((id) => curves.get(id).size)).toEqual([2, 1, 1]);
  });

  test.each([
    ['Face.morphTargetInfluences', 3, 'it has 3 weights a key, but node "Face" has 2 morph targets'],
    ['Face.morphTargetInfluences', 1, 'it has 1 weights a key, but node "Face" has 2 morph targets'],
    ['Hat.morphTargetInfluences', 2, 'node "Hat" has 0 morph targets'],
    ['Face.morphTargetInfluences[2]', 1, 'node "Face" has 2 morph targets, and "2" is not one of them'],
    ['Face.morphTargetInfluences[wink]', 1, 'node "Face" has 2 morph targets, and "wink" is not one of them'],
    ['Face.morphTargetInfluences[smile]', 2, 'it has 2 weights a key for one morph target of node "Face"'],
  ])('%s of size %i is refused with the node named', (name, size, message) => {
    const heap = new Heap();
    expect(() => curvesFromClip(clipOf(trackOf(name, size)), { root, heap })).toThrow(message);
    expect(heap.stats().usedBytes).toBe(0);
  });

  test('that is not an object of a scene, the call is refused', () => {
    expect(() => curvesFromClip(clipOf(), { root: { scene: root } })).toThrow('root must be an Object3D');
  });
});
