import fc from 'fast-check';
import { Crowd, Rig } from 'parallel-vec/crowd';
import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, seeded } from '../support/backends.ts';
import { distance, matricesOf } from './reference.ts';
import { chain, populate, slider } from './rigs.js';

const near = (values) => values.map((value) => expect.closeTo(value, 5));

describe.each(backends)('on $backend', ({ heap }) => {
  function one(character) {
    const crowd = new Crowd(slider, { heap });
    const id = crowd.add(character);
    const after = (dt) => {
      crowd.update(dt);
      return [...matricesOf(crowd, id).subarray(12, 15)];
    };
    return { crowd, id, after };
  }

  test.each([
    [undefined, 1, [1.25, 0, 0.75, 1.5, 0.25]],
    ['repeat', -1, [1.75, 1, 0.25, 1.5, 0.75]],
    ['repeat', 1001, [1.25, 0, 0.75, 1.5, 0.25]],
    ['once', 1, [1.25, 2, 2, 2, 2]],
    ['once', -0.5, [0.125, 0, 0, 0, 0]],
    ['mirror', 1, [1.25, 2, 1.25, 0.5, 0.25]],
    ['mirror', -1, [0.25, 1, 1.75, 1.5, 0.75]],
    ['mirror', 0, [0.5, 0.5, 0.5, 0.5, 0.5]],
  ])('with loop %s and speed %d, a 2 s clip shows %j', (loop, speed, expected) => {
    // A speed of 1001 gains 750 s a step, which is whole turns.
    const { after } = one({ clip: 'x', time: 0.5, loop, speed });
    expect(expected.map(() => after(0.75)[0])).toEqual(near(expected));
  });

  test('a clip with no length, and no clip, show the rest pose', () => {
    for (const loop of ['repeat', 'once', 'mirror']) {
      expect(one({ clip: 'still', loop }).after(1)).toEqual([0, 0, 0]);
      expect(one({ loop }).after(-1)).toEqual([0, 0, 0]);
    }
    expect(one({ clip: 'x', weight: 0.25 }).after(1)).toEqual([0.25, 0, 0]);
  });

  test('a fade moves both clips on, takes its time whatever the speed, and ends on the new clip alone', () => {
    const { crowd, id, after } = one({ clip: 'x', time: 1, speed: 2, loop: 'once' });
    crowd.play(id, 'y', { fade: 1 });
    expect(after(0)).toEqual([1, 0, 0]);
    expect(after(0.25)).toEqual(near([0.75 * 1.5, 0.25 * 0.5, 0]));
    // The old clip is still played once.
    expect(after(0.5)).toEqual(near([0.25 * 2, 0.75 * 1.5, 0]));
    expect(after(1.5)).toEqual([0, 0.5, 0]);
    expect(crowd.get(id)).toMatchObject({ clip: 'y', loop: 'repeat', speed: 2, fromClip: null, weight: 1 });
  });

  test('a fade of a quarter second takes 15 frames', () => {
    const { crowd, id } = one({ clip: 'x' });
    crowd.play(id, 'y', { fade: 0.25 });
    const weights = Array.from({ length: 15 }, () => crowd.update(1 / 60) ?? crowd.columns.weight[0]);
    expect(weights).toEqual(near(weights.map((_, frame) => (frame + 1) / 15)));
    expect(weights[14]).toBe(1);
  });

  test('play without a fade cuts; during one, it fades from the clip that shows more', () => {
    for (const [elapsed, fromClip] of [
      [0.25, 'x'],
      [0.75, 'y'],
    ]) {
      const { crowd, id, after } = one({ clip: 'x' });
      crowd.play(id, 'y', { fade: 1 });
      crowd.update(elapsed);
      crowd.play(id, 'z', { fade: 1 });
      expect(crowd.get(id)).toMatchObject({ clip: 'z', time: 0, fromClip, fromTime: elapsed, weight: 0 });
      crowd.play(id, 'y', { time: 3, speed: -1 });
      expect(after(1)).toEqual([0, 2, 0]);
    }
  });

  test('set changes only what it is given, and a weight that is set stays', () => {
    const { crowd, id, after } = one({ clip: 'z', speed: 2 });
    crowd.play(id, 'x', { fade: 1 });
    crowd.set(id, { clip: 'y', time: 1, fromClip: 'x', fromTime: 0.5, weight: 0.75 });
    expect(after(0.5)).toEqual([0.25 * 1.5, 0.75 * 2, 0]);
    crowd.set(id, { loop: 'once' });
    expect(after(5)).toEqual([0.25 * 2, 0.75 * 4, 0]);
    expect(crowd.get(crowd.add(crowd.get(id)))).toEqual(crowd.get(id));
  });

  test('columns steer all characters, and a weight outside 0 to 1 counts as the nearer end', () => {
    const crowd = new Crowd(slider, { heap });
    for (let i = 0; i < 3; i++) crowd.add({ clip: 'x', fromClip: 'y' });
    crowd.columns.time.set([0.5, 1, 1.5]);
    crowd.columns.speed.fill(0.5);
    crowd.columns.weight.set([7, 0.5, -1]);
    crowd.update(0.5);
    expect([0, 1, 2].map((i) => [...crowd.matrices.subarray(16 * i + 12, 16 * i + 14)])).toEqual([
      [0.75, 0],
      [0.625, 0.125],
      [0, 0.25],
    ]);
  });

  test('through adding, removing and growth, each id keeps its state, placement and matrices', () => {
    const step = fc.oneof(fc.constant('add'), fc.constant('add'), fc.constant('update'), fc.nat());
    fc.assert(
      fc.property(fc.array(step, { minLength: 60, maxLength: 150, size: 'max' }), (steps) => {
        const crowd = new Crowd(slider, { heap });
        const model = new Map();
        const gone = [];
        for (const [turn, each] of steps.entries()) {
          if (each === 'add') {
            const id = crowd.add({
              clip: 'y',
              time: turn / 64,
              placement: new Matrix4().setPosition(turn, 0, 0).elements,
            });
            expect(model.has(id) || gone.includes(id)).toBe(false);
            model.set(id, { time: turn / 64, x: turn });
          } else if (each === 'update') {
            crowd.update(0.5);
            for (const entry of model.values()) entry.time = (entry.time + 0.5) % 4;
          } else if (model.size > 0) {
            gone.push([...model.keys()][each % model.size]);
            crowd.remove(gone.at(-1));
            model.delete(gone.at(-1));
          }
        }
        const seen = Array.from({ length: crowd.length }, (_, index) => [
          crowd.idOf(index),
          { time: matricesOf(crowd, crowd.idOf(index))[13], x: crowd.columns.placement[16 * index + 12] },
        ]);
        expect(new Map(seen)).toEqual(model);
        expect(crowd.matrices.length).toBe(16 * model.size);
        expect(gone.map((id) => crowd.indexOf(id))).toEqual(gone.map(() => -1));
        crowd.dispose();
      }),
      seeded(15),
    );
  });

  test('a character’s matrices do not depend on its neighbours', () => {
    const rig = chain(9);
    const crowd = populate(new Crowd(rig, { heap }), 60);
    crowd.update(0.3);
    const oneByOne = new Crowd(rig, { heap });
    for (let index = 0; index < crowd.length; index++) oneByOne.add(crowd.get(crowd.idOf(index)));
    expect(distance(crowd.matrices, oneByOne.matrices)).toBe(0);
  });

  test('readJoint gives a world matrix by name or index, also for a node that is listed twice', () => {
    const bind = new Matrix4()
      .makeRotationY(1)
      .setPosition(1, 2, 3)
      .multiply(new Matrix4().makeScale(1, -2, 3));
    const rig = new Rig({
      nodes: [
        { name: 'hand', parent: 'arm', translation: [0, 1, 0] },
        { name: 'arm', scale: [2, 2, 2] },
      ],
      joints: ['hand', 'hand'],
      inverseBindMatrices: [...bind.elements, ...new Matrix4().elements],
    });
    const crowd = new Crowd(rig, { heap });
    crowd.add();
    const id = crowd.add();
    const world = new Matrix4().makeScale(2, 2, 2).setPosition(0, 2, 0);
    const expected = [...world.clone().multiply(bind).elements, ...world.elements];
    expect(distance(matricesOf(crowd, id), expected)).toBeLessThan(1e-6);
    for (const joint of ['hand', 0, 1]) {
      expect(distance(crowd.readJoint(id, joint, new Matrix4().elements), world.elements)).toBeLessThan(1e-6);
    }
  });
});
