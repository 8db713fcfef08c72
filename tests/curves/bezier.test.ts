// What is special to handles. The other files here try Bézier curves among all the forms.
import { CurveSet } from 'parallel-vec/curves';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan } from '../support/backends.ts';
import { checkValue } from './reference.ts';

/** CSS's `cubic-bezier`. */
const easing = (x1, y1, x2, y2) => ({
  times: [0, 1],
  values: [0, 1],
  size: 1,
  interpolation: 'bezier',
  outHandles: Float32Array.of(x1, y1, 0, 0),
  inHandles: Float32Array.of(0, 0, x2 - 1, y2 - 1),
});

describe.each(backends)('Bézier curves on $backend', ({ backend, heap }) => {
  function valuesAt(input, times) {
    const curves = new CurveSet({ heap });
    const out = new Float32Array(times.length);
    expect(backendThatRan(() => curves.evaluate(curves.add(input), Float32Array.from(times), out))).toBe(backend);
    return [...out];
  }
  const near = (values) => values.map((value) => expect.closeTo(value, 5));

  test('handles at a third of the segment make a polynomial of time', () => {
    const times = [0.1, 0.37, 0.5, 0.93];
    expect(valuesAt(easing(1 / 3, 0, 2 / 3, 0), times)).toEqual(near(times.map((t) => t ** 3)));
  });

  test('keys without handles are joined by straight lines', () => {
    const input = { times: [1, 3], values: [2, 6], interpolation: 'bezier' };
    expect(valuesAt(input, [1.001, 1.5, 2.9])).toEqual(near([2.002, 3, 5.8]));
  });

  test('every easing on a grid follows a bisection, where it is flat or upright too', () => {
    const edges = [1e-7, 1e-5, 1e-3].flatMap((gap) => [gap, 0.5 - gap, 0.5 + gap, 1 - gap]);
    const times = [...edges, 0.1, 0.25, 0.5, 0.7, 0.9].map(Math.fround);
    const xs = [0, 0.001, 0.25, 0.42, 0.58, 0.999, 1];
    for (const [x1, x2] of xs.flatMap((x1) => xs.map((x2) => [x1, x2]))) {
      for (const input of [easing(x1, 0, x2, 1), easing(x1, 1, x2, 0), easing(x1, -0.6, x2, 1.6)]) {
        for (const [i, value] of valuesAt(input, times).entries()) {
          checkValue([value], input, times[i], () => `${input.outHandles} and ${input.inHandles} at ${times[i]}`);
        }
      }
    }
  });

  test('handles that would turn time back shrink along their own direction', () => {
    const times = [0.05, 0.3, 0.8];
    const expected = near(valuesAt(easing(1, 0.5, 0, 1.25), times));
    for (const k of [2, 1000, 2 ** 20]) expect(valuesAt(easing(k, k / 2, 1 - k, 1 + k / 4), times)).toEqual(expected);
  });

  test('the longest handles on the shortest segment give a finite value', () => {
    const input = { ...easing(3e38, 1, -3e38, 0), times: [0, 1e-30] };
    for (const value of valuesAt(input, [1e-31, 5e-31, 9e-31])) expect(Math.abs(value - 0.5)).toBeLessThan(0.5);
  });

  test('a key carries its handles along, a new one has none, and a bad one changes nothing', () => {
    const curves = new CurveSet({ heap });
    const id = curves.add(easing(0.25, 0.125, 0.5, 0.75));
    curves.setKey(id, 1, { time: 2, value: 5 });
    expect(curves.getKey(id, 1)).toEqual({ time: 2, value: [5], inHandle: [-0.5, -0.25], outHandle: [0, 0] });
    const index = curves.insertKey(id, { time: 1, value: 3 });
    expect(curves.getKey(id, index)).toEqual({ time: 1, value: [3], inHandle: [0, 0], outHandle: [0, 0] });

    const before = curves.get(id);
    for (const [changes, message] of [
      [{ inHandle: [1, 0] }, 'inHandle[0] is a time relative to its key, and must be at most 0, got 1'],
      [{ inHandle: [-1, 0], outHandle: [1] }, 'outHandle must have length 2'],
      [{ outHandle: [1, Infinity] }, 'outHandle[1] must be finite'],
      [{ inTangent: 1 }, 'only the keys of a cubic curve have an inTangent'],
    ]) {
      expect(() => curves.setKey(id, 1, { value: 9, ...changes })).toThrow(`setKey: curve 0, key 1: ${message}`);
    }
    expect(curves.get(id)).toEqual(before);
  });
});
