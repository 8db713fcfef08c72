import { f32, ParallelVec } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';
import { AnimationClip, AnimationMixer, LoopPingPong, LoopRepeat, NumberKeyframeTrack, Object3D } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { checkPose, checkValue, FORMS, randomCurve, WRAPS, wrappedTime } from './reference.ts';

const ramp = { times: [1, 3], values: [10, 30] };

function setOf(heap, inputs) {
  const curves = new CurveSet({ heap });
  for (const input of inputs) curves.add(input);
  return curves;
}

/** Curves of every wrap and several lengths, with enough of each wrap for two groups of lanes. */
const curvesOf = (random, form) =>
  WRAPS.flatMap((wrap) => [1, 2, 3, 4, 9, 50].map((count) => randomCurve(random, { ...form, wrap }, count)));

/** Forwards, backwards and in no order, over several laps. */
function laps(random) {
  const forwards = Array.from({ length: 20 }, (_, i) => i - 8 + random());
  return [...forwards, ...forwards.toReversed().slice(0, 8), ...Array.from({ length: 8 }, () => 40 * random() - 20)];
}

describe.each(backends)('wrap on $backend', ({ backend, heap }) => {
  function sampled(input, times) {
    const pose = setOf(heap, [input]).sampler();
    return times.flatMap((time) => {
      pose.sample(time);
      return pose.get(0);
    });
  }

  test.each(FORMS)('$interpolation, size $size, rotation $rotation: each curve goes round its own keys', (form) => {
    const random = randomSource(form.size);
    const inputs = curvesOf(random, form);
    const curves = setOf(heap, inputs);
    const pose = curves.sampler();
    const times = Float32Array.from(laps(random));
    for (const time of times) {
      expect(backendThatRan(() => pose.sample(time))).toBe(backend);
      for (const [id, input] of inputs.entries()) checkPose(pose, id, input, time);
    }
    const out = new Float32Array(times.length * form.size);
    for (const [id, input] of inputs.entries()) {
      expect(backendThatRan(() => curves.evaluate(id, times, out))).toBe(backend);
      for (const [row, time] of times.entries()) {
        const value = out.subarray(row * form.size, (row + 1) * form.size);
        checkValue(value, input, Math.fround(wrappedTime(input, time)), () => `curve ${id} evaluated at ${time}`);
      }
    }
  });

  test('the last key has its own value, and every other lap of a repeat starts on the first', () => {
    const times = [-3, -1, 0, 1, 3, 3.5, 5, 7];
    expect(sampled({ ...ramp, wrap: 'clamp' }, times)).toEqual([10, 10, 10, 10, 30, 30, 30, 30]);
    expect(sampled({ ...ramp, wrap: 'repeat' }, times)).toEqual([10, 10, 20, 10, 30, 15, 10, 10]);
    expect(sampled({ ...ramp, wrap: 'mirror' }, times)).toEqual([10, 30, 20, 10, 30, 25, 10, 30]);
  });

  test.each([
    ['repeat', LoopRepeat],
    ['mirror', LoopPingPong],
  ])("%s plays as three.js's mixer loops", (wrap, loop) => {
    const input = { times: [0, 0.5, 1.25], values: [0, 4, -1], wrap };
    const target = new Object3D();
    const mixer = new AnimationMixer(target);
    const track = new NumberKeyframeTrack('.position[x]', input.times, input.values);
    mixer
      .clipAction(new AnimationClip('clip', -1, [track]))
      .setLoop(loop, Infinity)
      .play();
    const times = Array.from({ length: 60 }, (_, i) => 0.113 * (i + 1));
    const expected = times.map(() => mixer.update(0.113) && expect.closeTo(target.position.x, 5));
    expect(sampled(input, times)).toEqual(expected);
  });

  test('a sampler is as exact after a year as in the first lap', () => {
    const year = 365 * 86_400;
    for (const wrap of ['repeat', 'mirror']) {
      expect(sampled({ ...ramp, wrap }, [year + 1.001, 1.001 - year])).toEqual(Array(2).fill(expect.closeTo(10.01, 5)));
    }
  });

  test.each(['repeat', 'mirror'])('%s stays among the keys at any time, and NaN gives NaN', (wrap) => {
    const times = [Infinity, -Infinity, 3e38, -1e30, 1e17];
    const out = new Float32Array(6);
    setOf(heap, [{ ...ramp, wrap }]).evaluate(0, Float32Array.of(Number.NaN, ...times), out);
    expect(out[0]).toBeNaN();
    for (const value of [...out.subarray(1), ...sampled({ ...ramp, wrap }, times)]) {
      expect(Math.abs(value - 20)).toBeLessThanOrEqual(10);
    }
    expect(sampled({ times: [2, 2], values: [1, 5], wrap }, [0, 2, 9])).toEqual([1, 5, 5]);
  });

  test('long columns are wrapped in pieces: in place, interleaved, and outside the heap', () => {
    const curves = setOf(heap, [{ times: [0, 8], values: [0, 0, 8, 16], size: 2, wrap: 'repeat' }]);
    const vec = new ParallelVec([f32, f32], { heap });
    vec.resize(40_003);
    for (const [times, other] of [vec.columns, [0, 1].map(() => new Float32Array(vec.length))]) {
      for (let row = 0; row < times.length; row++) times[row] = (row % 1001) + 0.5;
      const expected = Float32Array.from(times, (time) => time % 8);
      const together = new Float32Array(2 * times.length);
      curves.evaluate(0, times, together);
      curves.evaluate(0, times, times, other);
      const isRight = (x, row) =>
        times[row] === x && other[row] === 2 * x && together[2 * row] === x && together[2 * row + 1] === 2 * x;
      expect(expected.findIndex((x, row) => !isRight(x, row))).toBe(-1);
    }
  });
});

test('both back ends give the same bits, for every form and wrap', () => {
  const random = randomSource(5);
  const inputs = FORMS.flatMap((form) => curvesOf(random, form));
  const times = [...laps(random), 1e9 + 0.3, -1e20, Infinity];
  const [simd, js] = backends.map(({ heap }) => {
    const curves = setOf(heap, inputs);
    const pose = curves.sampler();
    const poses = times.map((time) => {
      pose.sample(time);
      return Float32Array.from(pose.values);
    });
    const columns = inputs.map(({ size }, id) => {
      const out = new Float32Array(size * times.length);
      curves.evaluate(id, Float32Array.from(times), out);
      return out;
    });
    return [...poses, ...columns].map(({ buffer }) => Buffer.from(buffer));
  });
  expect(simd.findIndex((bytes, i) => !bytes.equals(js[i]))).toBe(-1);
});

test('get gives back the wrap and the handles, and says nothing of a clamp', () => {
  const inputs = FORMS.flatMap((form) => curvesOf(randomSource(6), form));
  const curves = setOf(undefined, inputs);
  for (const [id, { wrap, ...rest }] of inputs.entries()) {
    expect(curves.get(id)).toStrictEqual(wrap === 'clamp' ? rest : { ...rest, wrap });
  }
});
