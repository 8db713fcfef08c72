// Rigs that real files seldom have, written as .glb files so that three.js can play them too.
import { Document, NodeIO } from '@gltf-transform/core';
import { Crowd, Rig } from 'parallel-vec/crowd';
import { CurveSet } from 'parallel-vec/curves';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, randomSource } from '../support/backends.ts';
import { distance, matricesOf, readBothWays } from './reference.ts';

const PARTS = { STEP: 1, LINEAR: 1, CUBICSPLINE: 3 };

function randomFile(seed) {
  const random = randomSource(seed);
  const below = (limit) => Math.floor(random() * limit);
  const signed = (length) => Array.from({ length }, () => 2 * random() - 1);
  const VALUES = {
    translation: () => signed(3),
    rotation: () => new Quaternion(...signed(4)).normalize().toArray(),
    scale: () => signed(3).map((x) => Math.sign(x) * 0.7 + x / 2),
  };
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values) =>
    document.createAccessor().setType(type).setArray(Float32Array.from(values)).setBuffer(buffer);

  // One node in five is a root, one in four is no joint, and the joints are listed in any order.
  const scene = document.createScene();
  const nodes = [];
  for (let i = 0, count = 1 + below(14); i < count; i++) {
    const node = document.createNode(`n${i}`);
    node.setTranslation(VALUES.translation()).setRotation(VALUES.rotation()).setScale(VALUES.scale());
    (i === 0 || random() < 0.2 ? scene : nodes[below(i)]).addChild(node);
    nodes.push(node);
  }
  const joints = [];
  for (const node of nodes)
    if (node === nodes.at(-1) || random() < 0.75) joints.splice(below(joints.length + 1), 0, node);
  const skin = document.createSkin();
  for (const joint of joints) skin.addJoint(joint);
  const matrix = () =>
    new Matrix4().compose(
      new Vector3(...signed(3)),
      new Quaternion(...VALUES.rotation()),
      new Vector3(...VALUES.scale()),
    );
  if (seed % 3 > 0)
    skin.setInverseBindMatrices(
      accessor(
        'MAT4',
        joints.flatMap(() => matrix().elements),
      ),
    );

  for (const name of ['a', 'b']) {
    const animation = document.createAnimation(name);
    for (const node of nodes) {
      for (const [path, value] of Object.entries(VALUES)) {
        if (random() < 0.4 && animation.listChannels().length > 0) continue;
        const interpolation = Object.keys(PARTS)[below(3)];
        // Even seeds put keys on a grid, so that channels share times and samples fall on keys.
        let time = 0;
        const times = Array.from({ length: 1 + below(5) }, (_, key) => {
          time += seed % 2 ? 0.05 + random() : (below(3) + Math.min(key, 1)) / 4;
          return time;
        });
        const values = times.flatMap(() => Array.from({ length: PARTS[interpolation] }, value).flat());
        const sampler = document.createAnimationSampler().setInterpolation(interpolation);
        sampler.setInput(accessor('SCALAR', times)).setOutput(accessor(path === 'rotation' ? 'VEC4' : 'VEC3', values));
        const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
        animation.addSampler(sampler).addChannel(channel);
      }
    }
  }
  return new NodeIO().writeBinary(document);
}

test('generated rigs give the matrices of three.js, from either loader and on either back end', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const { rigs, show } = await readBothWays(await randomFile(seed));
    expect(rigs[1].clips).toEqual(rigs[0].clips);
    expect(rigs[1].skipped).toEqual(rigs[0].skipped);
    const random = randomSource(seed);
    const timeIn = (clip) => {
      const time = random() * rigs[0].clips[clip].duration;
      return random() < 0.3 ? Math.floor(4 * time) / 4 : time;
    };
    const crowds = backends.flatMap(({ heap }) => rigs.map((rig) => new Crowd(rig, { heap })));
    for (let turn = 0; turn < 12; turn++) {
      const [clip, fromClip] = turn % 2 ? [0, 1] : [1, 0];
      const weight = [1, 1, 0, 0][turn] ?? random();
      const pose = { clip, time: timeIn(clip), fromClip, fromTime: timeIn(fromClip), weight, loop: 'once' };
      const expected = show([fromClip, pose.fromTime, 1 - weight], [clip, pose.time, weight]).boneMatrices;
      const size = Math.max(1, ...expected.map(Math.abs));
      for (const crowd of crowds) {
        const error = distance(matricesOf(crowd, crowd.add(pose)), expected) / size;
        expect(error, `seed ${seed}, turn ${turn}, on ${crowd.backend}`).toBeLessThan(1e-4);
      }
    }
    for (const crowd of crowds) crowd.dispose();
  }
});

describe.each(backends)('on $backend', ({ heap }) => {
  const crowdOf = (path, ...curves) => {
    const clips = curves.map((curve, i) => ({ name: `${i}`, duration: 9, channels: [{ node: 0, path, curve }] }));
    return new Crowd(new Rig({ nodes: [{}], clips }), { heap });
  };

  test('keys and blends follow the shorter arc at an even pace, at every angle', () => {
    const axis = new Vector3(2, -3, 6).normalize();
    const about = (angle) => new Quaternion().setFromAxisAngle(axis, angle);
    for (const degrees of [0, 0.01, 2, 4.3, 4.4, 10, 45, 90, 135, 170, 179.9, 180.1, 270, 359]) {
      const angle = (degrees * Math.PI) / 180;
      const [from, to] = [about(1).toArray(), about(1 + angle).toArray()];
      const crowd = crowdOf(
        'rotation',
        { times: [0, 1], values: [...from, ...to] },
        { times: [0], values: from },
        { times: [0], values: to.map((x) => 3 * x) },
      );
      for (let share = 0; share <= 1; share += 1 / 32) {
        const turn = about(1 + share * (degrees > 180 ? angle - 2 * Math.PI : angle));
        const { elements } = new Matrix4().makeRotationFromQuaternion(turn);
        for (const pose of [
          { clip: 0, time: share },
          { fromClip: 1, clip: 2, weight: share },
        ]) {
          expect(distance(matricesOf(crowd, crowd.add(pose)), elements), `${degrees}°`).toBeLessThan(1e-5);
        }
      }
    }
  });

  test('keys at one time make a jump, and the ends hold, also before 0', () => {
    const along = (times, xs) => ({ times, values: xs.flatMap((x) => [x, 0, 0]) });
    const crowd = crowdOf('translation', along([1, 1, 2, 2, 2, 3, 3], [5, 0, 1, 99, 7, 8, -1]), along([-2, 2], [0, 4]));
    const xAt = (clip, time) => matricesOf(crowd, crowd.add({ clip, time }))[12];
    expect([0, 0.99, 1, 1.5, 2, 2.5, 3, 8].map((time) => xAt(0, time))).toEqual([5, 5, 0, 0.5, 7, 7.5, -1, -1]);
    expect([0, 1, 5].map((time) => xAt(1, time))).toEqual([2, 3, 4]);
  });

  test.each(['step', 'linear', 'cubic', 'bezier'])(
    '%s keys play as in a CurveSet, with every wrap',
    (interpolation) => {
      for (let seed = 0; seed < 18; seed++) {
        const random = randomSource(seed);
        const [path, size] = seed % 2 ? ['rotation', 4] : ['translation', 3];
        // The keys start before or after 0, and some seeds have a jump.
        const times = [-1, 0.3, seed % 4 < 2 ? 0.3 : 0.9, 1.6].map((time) => time + seed / 9);
        const count = 4 * size * (interpolation === 'cubic' ? 3 : 1);
        const values = Array.from({ length: count }, (_, i) => random() - 0.5 + Number(i % size === 3));
        if (path === 'rotation' && interpolation === 'linear') {
          for (let at = 0; at < count; at += 4) new Quaternion().fromArray(values, at).normalize().toArray(values, at);
        }
        const handles = (side) => values.flatMap(() => [side * (0.02 + 0.4 * random()), 0.5 * (random() - 0.5)]);
        const curve = {
          ...{ times, values, interpolation, wrap: ['clamp', 'repeat', 'mirror'][seed % 3] },
          ...(interpolation === 'bezier' && { inHandles: handles(-1), outHandles: handles(1) }),
        };
        const curves = new CurveSet({ heap });
        const id = curves.add({ ...curve, size, rotation: path === 'rotation' });
        const sampler = curves.sampler();
        const crowd = crowdOf(path, curve);
        for (let turn = 0; turn < 60; turn++) {
          const time = 9 * random();
          sampler.sample(time);
          const { elements } =
            path === 'rotation'
              ? new Matrix4().makeRotationFromQuaternion(new Quaternion(...sampler.get(id)).normalize())
              : new Matrix4().makeTranslation(...sampler.get(id));
          const error = distance(matricesOf(crowd, crowd.add({ clip: 0, time })), elements);
          expect(error, `seed ${seed}, at ${time}`).toBeLessThan(1e-4);
        }
      }
    },
  );

  test('Bézier keys that are vertical, or turn a rotation through zero, take few pieces', () => {
    const bezier = { times: [0, 1], interpolation: 'bezier' };
    const outHandles = [1, 0, ...Array(10).fill(0)];
    const inHandles = [0, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0];
    const before = heap.stats().usedBytes;
    const steep = crowdOf('translation', { ...bezier, values: [0, 0, 0, 1, 0, 0], inHandles, outHandles });
    const flipping = crowdOf('rotation', { ...bezier, values: [0, 0, 0, 1, 0, 0, 0, -1] });
    expect(heap.stats().usedBytes - before).toBeLessThan(20_000);
    for (const s of [0.1, 0.4, 0.45, 0.6, 0.9]) {
      const time = 3 * s * (1 - s) ** 2 + s ** 3;
      expect(matricesOf(steep, steep.add({ clip: 0, time }))[12]).toBeCloseTo(3 * s * s * (1 - s) + s ** 3, 3);
      expect(distance(matricesOf(flipping, flipping.add({ clip: 0, time })), new Matrix4().elements)).toBe(0);
    }
  });

  test('a cubic rotation that passes through zero gives no NaN, alone or blended', () => {
    const values = [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0];
    const crowd = crowdOf('rotation', { times: [0, 2], values, interpolation: 'cubic' });
    for (const weight of [1, 0.5]) {
      for (const fromTime of [0, 1]) {
        const id = crowd.add({ clip: 0, time: 1, fromClip: 0, fromTime, weight });
        expect(distance(matricesOf(crowd, id), new Matrix4().elements)).toBe(0);
      }
    }
  });
});
