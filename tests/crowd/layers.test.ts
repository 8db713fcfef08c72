import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Crowd, Rig } from 'parallel-vec/crowd';
import { rigFromModel } from 'parallel-vec/three';
import { AnimationClip, AnimationUtils } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { distance, FOLDER, lacksFiles, loadGltf, matricesOf, mixerOf } from './reference.ts';
import { slider } from './rigs.js';
import { worm } from './worm.js';

const near = (values) => values.map((value) => expect.closeTo(value, 5));

/**
 * Plays random clips on an ordinary layer and two additive ones, here and in a mixer, and gives the largest difference.
 * A mixer averages its actions, so against a base of weight 1, a layer of weight w is an action of weight w / (1 − w).
 */
function worstAgainstMixer({ scene, animations }, from, turns) {
  const rig = rigFromModel(scene, animations);
  const { skeleton } = scene.getObjectByProperty('isSkinnedMesh', true);
  const below = (clip) => {
    const tracks = clip.tracks.filter(({ name }) => scene.getObjectByName(from).getObjectByName(name.split('.')[0]));
    return new AnimationClip(clip.name, clip.duration, tracks);
  };
  const additive = (clip) => AnimationUtils.makeClipAdditive(clip.clone());
  const layers = { arms: { from }, flinch: { additive: true }, nod: { from, additive: true } };
  const crowds = backends.map(({ heap }) => new Crowd(rig, { heap, layers }));
  // The mixer would scale up a layer's channel that the base lacks.
  const most = Math.max(...animations.map(({ tracks }) => tracks.length));
  const whole = animations.filter(({ tracks }) => tracks.length === most);
  const random = randomSource(7);
  const pick = (clips) => clips[Math.floor(random() * clips.length)];
  let worst = 0;
  for (let turn = 0; turn < turns; turn++) {
    const [base, ...others] = [pick(whole), pick(animations), pick(animations), pick(animations)];
    const times = [base, ...others].map(({ duration }) => duration * random());
    const weights = others.map((_, k) => ((turn + 1) & (1 << k) ? (turn % 3 ? random() : 1) : 0));
    const clips = [base, below(others[0]), additive(others[1]), additive(below(others[2]))];
    const shares = [1, Math.min(weights[0] / (1 - weights[0]), 1e9), weights[1], weights[2]];
    const show = mixerOf(scene, skeleton, clips);
    const expected = show(...shares.map((share, k) => [k, times[k], share])).boneMatrices.slice();
    show();
    for (const [index, crowd] of crowds.entries()) {
      const id = crowd.add({ clip: base.name, time: times[0] });
      for (const [k, layer] of Object.keys(layers).entries()) {
        crowd.set(id, { layer, clip: others[k].name, time: times[k + 1], weight: weights[k] });
      }
      expect(backendThatRan(() => crowd.update(0))).toBe(backends[index].backend);
      worst = Math.max(worst, distance(matricesOf(crowd, id), expected, 2.7));
    }
  }
  return worst;
}

test('masked and additive layers give the matrices of a mixer', () => {
  expect(worstAgainstMixer(worm(), 'bone1', 24)).toBeLessThan(1e-4);
});

test.skipIf(lacksFiles)('they do so on the knight', async () => {
  const model = await loadGltf(readFileSync(join(FOLDER, 'KayKitKnight/Knight.glb')));
  expect(worstAgainstMixer(model, 'spine', 48)).toBeLessThan(1e-4);
});

describe.each(backends)('on $backend', ({ heap }) => {
  function one(character, layers = { top: {}, plus: { additive: true } }, rig = slider) {
    const crowd = new Crowd(rig, { heap, layers });
    const id = crowd.add(character);
    const after = (dt) => {
      crowd.update(dt);
      return [...matricesOf(crowd, id).subarray(12, 15)];
    };
    return { crowd, id, after };
  }

  test('a layer fades in over the base, at its own speed, and out again from where it is', () => {
    const { crowd, id, after } = one({ clip: 'x', time: 1, speed: 0 });
    crowd.play(id, 'y', { layer: 'top', fade: 1 });
    expect(after(0.5)).toEqual(near([0.5, 0.5 * 0.5, 0]));
    crowd.stop(id, { layer: 'top', fade: 1 });
    expect(after(0)).toEqual(near([0.5, 0.5 * 0.5, 0]));
    expect(after(0.5)).toEqual(near([0.75, 0.25, 0]));
    expect(crowd.get(id, { layer: 'top' })).toMatchObject({ layer: 'top', clip: 'y', time: 1, weight: 0.25 });
    expect(after(0.5)).toEqual([1, 0, 0]);
    expect(crowd.get(id, { layer: 'top' })).toEqual(crowd.get(crowd.add(), { layer: 'top' }));
    crowd.stop(id, { fade: 1 });
    expect(after(0.25)).toEqual([0.75, 0, 0]);
  });

  test.each(['top', 'plus'])('neither play nor stop makes the pose jump while one clip fades on %s', (layer) => {
    const { crowd, id, after } = one({ clip: 'x', time: 1, speed: 0 });
    crowd.play(id, 'y', { layer, fade: 1, time: 2 });
    for (const change of [() => crowd.play(id, 'z', { layer, fade: 1 }), () => crowd.stop(id, { layer, fade: 1 })]) {
      const before = after(0.4);
      expect(before[1]).toBeGreaterThan(0.5);
      change();
      expect(after(0)).toEqual(near(before));
    }
    expect(after(0.999)).toEqual([1, 0, 0].map((value) => expect.closeTo(value, 2)));
  });

  test('in a blend on a layer, a channel that one clip lacks comes from below', () => {
    const still = (path, values) => ({ node: 0, path, curve: { times: [0], values } });
    const clips = Object.entries({
      base: [still('translation', [1, 0, 0]), still('scale', [2, 2, 2])],
      both: [still('translation', [5, 0, 0]), still('scale', [6, 6, 6])],
      moved: [still('translation', [9, 0, 0])],
    }).map(([name, channels]) => ({ name, channels }));
    const { crowd, id, after } = one({ clip: 'base' }, { top: {} }, new Rig({ nodes: [{}], clips }));
    for (const [fromClip, clip, x, scale] of [
      ['both', 'moved', 6, 5],
      ['moved', 'both', 8, 3],
      ['both', null, 4, 5],
      [null, 'moved', 3, 2],
    ]) {
      crowd.set(id, { layer: 'top', fromClip, clip, weight: 0.25 });
      expect([after(0)[0], crowd.matrices[0]]).toEqual(near([x, scale]));
    }
  });

  test('layers apply in the order given, and a stack of them stays exact', () => {
    const playBoth = (layers) => {
      const { crowd, id, after } = one({}, layers);
      crowd.play(id, 'y', { layer: 'top' });
      crowd.play(id, 'z', { layer: 'plus' });
      return after(0.5);
    };
    expect(playBoth({ top: {}, plus: { additive: true } })).toEqual([0, 0.5, 0.5]);
    expect(playBoth({ plus: { additive: true }, top: {} })).toEqual([0, 0.5, 0]);

    const turn = { times: [0, 1], values: [0, 0, 0, 1, 0, 0, Math.sin(1.5), Math.cos(1.5)] };
    const rig = new Rig({
      nodes: [{}],
      clips: [{ name: 'a', channels: [{ node: 0, path: 'rotation', curve: turn }] }],
    });
    const names = Array.from({ length: 32 }, (_, i) => `layer${i}`);
    const { crowd, id } = one({}, Object.fromEntries(names.map((name) => [name, { additive: true }])), rig);
    for (const layer of names) crowd.set(id, { layer, clip: 'a', loop: 'once', weight: 0.5 });
    crowd.update(1);
    expect(crowd.matrices[0]).toBeCloseTo(Math.cos(48), 3);
  });

  test('an additive layer subtracts the value at time 0, and from takes a list', () => {
    const curve = { times: [-1, 1], values: [0, 0, 0, 8, 0, 0] };
    const channels = [0, 1, 2].map((node) => ({ node, path: 'translation', curve }));
    const rig = new Rig({ nodes: [{ name: 'a' }, {}, {}], clips: [{ name: 'go', channels }] });
    const { crowd } = one({ layer: 'plus', clip: 'go', time: 0.5 }, { plus: { additive: true, from: ['a', 2] } }, rig);
    expect([12, 28, 44].map((at) => crowd.matrices[at])).toEqual([2, 0, 2]);
  });

  test('finished lists each clip that is played once, in the step in which it ends', () => {
    const { crowd, id } = one({ clip: 'x', loop: 'once' });
    const other = crowd.add({ clip: 'z', time: 0.75, speed: -1, loop: 'once' });
    crowd.add({ clip: 'z' });
    crowd.play(id, 'z', { layer: 'top', loop: 'once' });
    crowd.play(id, 'still', { layer: 'plus', loop: 'once' });
    const lists = [0.5, 0.5, 0, 0.5, 0.5, 0.5].map((dt) => crowd.advance(dt) ?? crowd.finished);
    expect(lists).toEqual([
      [{ id, clip: 'still', layer: 'plus' }],
      [
        { id: other, clip: 'z', layer: null },
        { id, clip: 'z', layer: 'top' },
      ],
      [],
      [],
      [{ id, clip: 'x', layer: null }],
      [],
    ]);

    crowd.columns.time[0] = 1.9;
    crowd.play(id, 'still', { layer: 'plus', loop: 'once' });
    crowd.update(1);
    crowd.remove(id);
    crowd.add();
    expect(crowd.finished.map(({ clip }) => clip)).toEqual(['x', 'still']);
  });

  test('a clip that ends while it fades out is not listed', () => {
    const { crowd, id } = one({ clip: 'z', loop: 'once' });
    crowd.play(id, 'z', { layer: 'top', loop: 'once' });
    crowd.play(id, 'y', { fade: 3 });
    crowd.stop(id, { layer: 'top', fade: 3 });
    crowd.update(2);
    expect(crowd.finished).toEqual([]);
  });

  test('advance poses nobody, and readJoint is right all the same, through removal and growth', () => {
    const { crowd, id } = one({ clip: 'x' });
    const last = crowd.add({ clip: 'y' });
    crowd.play(last, 'z', { layer: 'plus' });
    crowd.advance(0.5);
    expect([crowd.matrices[12], crowd.matrices[29]]).toEqual([0, 0]);
    expect(crowd.readJoint(id, 'hip', Array(16))[12]).toBe(0.5);
    crowd.remove(id);
    while (crowd.length < 40) crowd.add();
    expect(crowd.readJoint(last, 'hip', Array(16)).slice(12, 15)).toEqual([0, 0.5, 0.5]);
  });
});

test.each([
  [[], 'layers must be an object such as'],
  [{ arms: { from: 'spnie' } }, 'Crowd: layer "arms": the rig has no node "spnie"; it has "hip"'],
  [{ arms: { form: 'hip' } }, 'Crowd: layer "arms": unknown option "form"'],
  [{ arms: { additive: 1 } }, 'additive must be a boolean, got 1'],
  [Object.fromEntries(Array.from({ length: 33 }, (_, i) => [i, {}])), 'up to 32 layers, got 33'],
])('bad layers are refused by name: %$', (layers, message) => {
  expect(() => new Crowd(slider, { layers })).toThrow(message);
});
