import fc from 'fast-check';
import { CurveSet } from 'parallel-vec/curves';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource, seeded } from '../support/backends.ts';
import { checkPose, errorOf, FORMS, normalize, randomCurve, specValue, TOLERANCE, tour } from './reference.ts';

describe.each(backends)('on $backend', ({ backend, heap }) => {
  function playing(...inputs) {
    const curves = new CurveSet({ heap });
    for (const input of inputs) curves.add(input);
    return curves.sampler();
  }

  function valuesAt(input, times) {
    const pose = playing(input);
    return times.map((time) => {
      pose.sample(time);
      return pose.get(0);
    });
  }

  test.each(FORMS)('$interpolation curves of size $size, rotation $rotation, follow the spec', (form) => {
    const random = randomSource(form.size);
    const inputs = [1, 2, 2, 3, 4, 7, 8, 9, 40].map((count) => randomCurve(random, form, count));
    const pose = playing(...inputs);
    expect(pose.backend).toBe(backend);
    for (const time of tour(random, inputs)) {
      expect(backendThatRan(() => pose.sample(time))).toBe(backend);
      for (const [id, input] of inputs.entries()) checkPose(pose, id, input, time);
    }
  });

  test('any number of curves of any forms share a set without disturbing one another', () => {
    const random = randomSource(2);
    for (const total of [...Array(12).keys(), 63, 64, 65, 129, 511, 512, 513, 1100]) {
      for (const forms of [FORMS, [FORMS[7]], [FORMS[9]], [FORMS[14]]]) {
        const inputs = Array.from({ length: total }, (_, i) =>
          randomCurve(random, forms[i % forms.length], 2 + (i % 4)),
        );
        const pose = playing(...inputs);
        for (const time of [1, 1.5, 3.5, 0.5]) {
          pose.sample(time);
          for (const [id, input] of inputs.entries()) checkPose(pose, id, input, time);
        }
        expect(pose.values).toHaveLength(inputs.reduce((sum, { size }) => sum + size, 0));
      }
    }
  });

  test('rotations take the shorter way at every angle, up to and around half a turn', () => {
    const random = randomSource(3);
    const degrees = [0, 1e-4, 0.01, 1, 3.6, 30, 90, 150, 179, 179.9999, 180, 180, 180, 180.0001, 181, 270, 359.99, 360];
    const inputs = degrees.flatMap((angle) =>
      Array.from({ length: 8 }, () => {
        const [x, y, z, w] = normalize([0, 0, 0, 0].map(() => random() - 0.5));
        const half = (angle * Math.PI) / 360;
        // Two vectors at right angles span the arc. Rounding them decides which way half a turn goes.
        const across = normalize([-y, x, -w, z].map((value, i) => value + 0.7 * [-z, w, x, -y][i]));
        const to = [x, y, z, w].map((value, i) => value * Math.cos(half) + across[i] * Math.sin(half));
        return { times: [0, 1], values: Float32Array.of(x, y, z, w, ...to), size: 4, rotation: true };
      }),
    );
    const pose = playing(...inputs);
    for (let step = 0; step <= 50; step++) {
      pose.sample(step / 50);
      // Not normalized first: the length has to be right too.
      const errors = inputs.map((input, id) => errorOf(pose.get(id), specValue(input, step / 50)));
      expect(Math.max(...errors)).toBeLessThan(1e-6);
    }
  });

  test('a quarter turn about z is an eighth of a turn half way', () => {
    const [value] = valuesAt(
      { times: [0, 2], values: [0, 0, 0, 1, 0, 0, Math.SQRT1_2, Math.SQRT1_2], rotation: true },
      [1],
    );
    expect(errorOf(value, [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)])).toBeLessThan(2e-7);
  });

  test('quaternions whose product is just over 1, or under -1, blend linearly', () => {
    for (const sign of [1, -1]) {
      const values = [0, 0, 0, 1.002, 0.02 * sign, 0, 0, 1.002 * sign];
      const [value] = valuesAt({ times: [0, 1], values, rotation: true }, [0.5]);
      expect(errorOf(value, [0.01, 0, 0, 1.002])).toBeLessThan(2e-7);
    }
  });

  test('a cubic with the tangents of a polynomial is that polynomial', () => {
    const times = [-1, 0.5, 2];
    const values = times.flatMap((t) => [3 * t * t - 2, t ** 3 - 2 * t, 3 * t * t - 2]);
    const at = [-0.75, 0, 0.25, 1, 1.9];
    const sampled = valuesAt({ times, values, interpolation: 'cubic' }, at).flat();
    expect(
      errorOf(
        sampled,
        at.map((t) => t ** 3 - 2 * t),
      ),
    ).toBeLessThan(1e-6);
  });

  test('a cubic rotation is normalized with no sign flip, and is never NaN', () => {
    const zero = [0, 0, 0, 0];
    const values = [zero, [0, 0, 0, 1], zero, zero, [0, 0, 0, -1], zero].flat();
    const sampled = valuesAt({ times: [0, 1], values, interpolation: 'cubic', rotation: true }, [0.25, 0.5, 0.75]);
    expect(sampled.map(([, , , w]) => w)).toEqual([1, 1, -1]);
  });

  test.each([52, 257, 2048])('%i morph weights', (size) => {
    const random = randomSource(size);
    const inputs = ['step', 'linear', 'cubic'].map((interpolation) => randomCurve(random, { interpolation, size }, 3));
    const pose = playing(...inputs);
    expect(pose.get(2)).toHaveLength(size);
    for (const time of tour(random, inputs.slice(2))) {
      pose.sample(time);
      for (const [id, input] of inputs.entries()) checkPose(pose, id, input, time);
    }
  });

  test.each(FORMS)('a $interpolation curve of size $size with one key is constant', (form) => {
    const input = randomCurve(randomSource(4), form, 1);
    for (const value of valuesAt(input, [-Infinity, 0, input.times[0], 9, Infinity])) {
      expect(value).toEqual(specValue(input, 0));
    }
  });

  test('equal times make a jump, and the last of those keys holds on it', () => {
    const input = { times: [0, 0, 1, 1, 1, 2, 2], values: [-5, 0, 1, 50, 10, 12, 99] };
    const times = [-1, 0, 0.5, 1 - 2 ** -20, 1, 1.5, 2, 3];
    const expected = [-5, 0, 0.5, 1 - 2 ** -20, 10, 11, 99, 99];
    expect(valuesAt(input, times).flat()).toEqual(expected);
    expect(valuesAt(input, times.toReversed()).flat()).toEqual(expected.toReversed());
  });

  test.each(FORMS)('a $interpolation curve of size $size is exact on its keys and past its end', (form) => {
    // As f32, 7.1 and 0.7 are rounded down, and 0.1 and 9.3 up.
    const times = [0.1, 0.7, 7.1, 9.3];
    const input = { ...randomCurve(randomSource(5), form, 4), times };
    const cubic = form.interpolation === 'cubic';
    const start = (key) => (cubic ? 3 * key + 1 : key) * form.size;
    for (const key of times.keys()) input.values[start(key)] = key % 2 ? 1e-20 : -0;
    const keys = times.map((_, key) => [...input.values.subarray(start(key), start(key) + form.size)]);
    expect(valuesAt(input, times)).toEqual(keys);
    expect(valuesAt(input, times.toReversed())).toEqual(keys.toReversed());
    expect(valuesAt(input, [9.3001, 1e30, 1e300, Infinity])).toEqual(Array(4).fill(keys[3]));
    expect(valuesAt(input, [0, -1e30, -1e300, -Infinity])).toEqual(Array(4).fill(keys[0]));
  });

  test('a flat segment is exactly flat', () => {
    const times = Array.from({ length: 50 }, (_, i) => i / 53);
    expect(new Set(valuesAt({ times: [0, 1, 2], values: [0.1, 0.1, 5] }, times).flat())).toEqual(
      new Set([Math.fround(0.1)]),
    );
  });

  test('an hour in, times between keys keep more precision than an f32 has', () => {
    const times = [3600.0011, 3600.0012, 3600.0203];
    const sampled = valuesAt({ times: [3600, 3600.03125], values: [0, 1] }, times).flat();
    expect(
      errorOf(
        sampled,
        times.map((time) => (time - 3600) * 32),
      ),
    ).toBeLessThan(TOLERANCE / 10);
  });

  test('seeking works anywhere in a long curve', () => {
    const times = Float32Array.from({ length: 100_001 }, (_, i) => i);
    const random = randomSource(6);
    const at = Array.from({ length: 500 }, () => Math.floor(random() * 100_000));
    const sampled = valuesAt(
      { times, values: times.map((time) => time % 7), interpolation: 'step' },
      at.map((time) => time + 0.5),
    );
    expect(sampled.flat()).toEqual(at.map((time) => time % 7));
  });

  test('samplers of one set keep their own times and values', () => {
    const curves = new CurveSet({ heap });
    const id = curves.add({ times: [0, 1, 2], values: [0, 10, 30] });
    const poses = [curves.sampler(), curves.sampler(), curves.sampler()];
    poses[0].sample(0.5);
    poses[1].sample(1.5);
    expect(poses.map((pose) => [pose.time, ...pose.get(id)])).toEqual([
      [0.5, 5],
      [1.5, 20],
      [0, 0],
    ]);
  });

  test('get, read and values give the same numbers', () => {
    const pose = playing({ times: [0, 2], values: [0, 2, 4, 2, 4, 6], size: 3 }, { times: [0], values: [7] });
    const { values } = pose;
    pose.sample(1);
    expect(pose.get(0)).toEqual([1, 3, 5]);
    expect(pose.read(0, [9, 9, 9, 9, 9], 1)).toEqual([9, 1, 3, 5, 9]);
    expect(pose.read(1, new Float64Array(2))).toEqual(Float64Array.of(7, 0));
    expect([...values.subarray(pose.offsetOf(0), pose.offsetOf(0) + 3), values[pose.offsetOf(1)]]).toEqual([
      1, 3, 5, 7,
    ]);
    expect(pose.values).toBe(values);
  });
});

test('both back ends give the same bits', () => {
  const time = fc.oneof(
    fc.double({ min: -1, max: 5, noNaN: true }),
    fc.integer({ min: 0, max: 4e6 }).map((n) => n / 1e6),
  );
  fc.assert(
    fc.property(fc.integer(), fc.array(time, { minLength: 5 }), (seed, times) => {
      const random = randomSource(seed);
      const inputs = FORMS.map((form) => randomCurve(random, form, 2 + Math.floor(random() * 6)));
      const [simd, js] = backends.map(({ heap }) => {
        const curves = new CurveSet({ heap });
        for (const input of inputs) curves.add(input);
        const pose = curves.sampler();
        return times.map((at) => {
          pose.sample(at);
          return pose.values.slice();
        });
      });
      expect(simd).toEqual(js);
    }),
    seeded(60),
  );
});
