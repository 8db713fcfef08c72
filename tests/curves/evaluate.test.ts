import { array, f32, Heap, ParallelVec } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { checkValue, FORMS, randomCurve, tour } from './reference.ts';

const GUARD = 12345;

function columnsIn(heap, count, length) {
  const vec = new ParallelVec(Array(count).fill(f32), { heap });
  vec.resize(length);
  return vec.columns;
}

function checkColumns(input, times, outs, every = 1) {
  for (let row = 0; row < times.length; row += every) {
    const value = outs.map((out) => out[row]);
    checkValue(value, input, times[row], () => `row ${row} at ${times[row]}`);
  }
}

describe.each(backends)('evaluate on $backend', ({ backend, heap }) => {
  function setOf(input) {
    const curves = new CurveSet({ heap });
    curves.add({ times: [0, 1], values: [GUARD, -GUARD] });
    return { curves, id: curves.add(input) };
  }

  test.each(FORMS)('$interpolation, size $size, rotation $rotation: follows the spec and equals a sampler', (form) => {
    const random = randomSource(form.size);
    for (const count of [1, 2, 3, 4, 5, 48, 49, 65]) {
      const input = randomCurve(random, form, count);
      const { curves, id } = setOf(input);
      const wanted = [-Infinity, ...tour(random, [input]), Infinity];
      const [times, ...outs] = columnsIn(heap, 1 + form.size, wanted.length);
      times.set(wanted);
      expect(backendThatRan(() => curves.evaluate(id, times, ...outs))).toBe(backend);
      checkColumns(input, times, outs);

      const pose = curves.sampler();
      const sampled = new Float32Array(times.length * form.size);
      for (const [row, time] of times.entries()) {
        pose.sample(time);
        pose.read(id, sampled, row * form.size);
      }
      const together = new Float32Array(sampled.length);
      curves.evaluate(id, times, together);
      expect(together.findIndex((value, i) => !Object.is(value, sampled[i]))).toBe(-1);
    }
  });

  test('lengths 0 to 70 at every offset leave the neighbours alone', () => {
    const { curves, id } = setOf({ times: [0, 128], values: [0, 0, 0, 128, 256, 384], size: 3 });
    const [times, x, y, z, xyz] = columnsIn(heap, 5, 220);
    times.set([...times.keys()]);
    for (let length = 0; length <= 70; length++) {
      for (let offset = 0; offset < 4; offset++) {
        const part = (column, size = 1) => column.fill(GUARD).subarray(offset, offset + size * length);
        const at = times.subarray(1, 1 + length);
        curves.evaluate(id, at, part(x), part(y), part(z));
        curves.evaluate(id, at, part(xyz, 3));
        const guarded = (values) => [
          ...Array(offset).fill(GUARD),
          ...values,
          ...Array(220 - offset - values.length).fill(GUARD),
        ];
        expect(z.join()).toBe(guarded(at.map((time) => 3 * time)).join());
        expect(xyz.join()).toBe(guarded([...at].flatMap((time) => [time, 2 * time, 3 * time])).join());
      }
    }
  });

  test('fills an array field', () => {
    const { curves, id } = setOf({ times: [0, 1], values: [1, 1, 0, 1, 0, 0.5], size: 3 });
    const rows = [0, 0.5, 1].map((age) => ({ age, colour: [0, 0, 0] }));
    const particles = ParallelVec.from({ age: f32, colour: array(f32, 3) }, rows, { heap });
    curves.evaluate(id, particles.columns.age, particles.columns.colour);
    expect(particles.toArray().map(({ colour }) => colour)).toEqual([
      [1, 1, 0],
      [1, 0.5, 0.25],
      [1, 0, 0.5],
    ]);
  });

  test('an output may be the times, or overlap them', () => {
    const { curves, id } = setOf({ times: [0, 64], values: [0, 0, 128, -64], size: 2 });
    const [column, other] = columnsIn(heap, 2, 40);
    const ramp = [...Array(19).keys()];
    const times = column.subarray(0, 19);
    for (const shift of [0, 1, 5]) {
      times.set(ramp);
      const out = column.subarray(shift, shift + 19);
      curves.evaluate(id, times, out, other.subarray(0, 19));
      expect([[...out], [...other.subarray(0, 19)]]).toEqual([ramp.map((t) => 2 * t), ramp.map((t) => 0 - t)]);
    }
    times.set(ramp);
    curves.evaluate(id, times, column.subarray(0, 38));
    expect([...column.subarray(0, 38)]).toEqual(ramp.flatMap((t) => [2 * t, 0 - t]));
  });

  test.each(FORMS)('$interpolation, size $size: a time that is NaN gives NaN in that row only', (form) => {
    for (const count of [1, 3, 30]) {
      const { curves, id } = setOf(randomCurve(randomSource(1), form, count));
      const out = new Float32Array(3 * form.size);
      curves.evaluate(id, Float32Array.of(1, Number.NaN, 2), out);
      expect([...out].map(Number.isNaN)).toEqual([false, true, false].flatMap((nan) => Array(form.size).fill(nan)));
    }
  });

  const places = {
    'the same heap': () => heap,
    'another heap': () => new Heap(),
    'a plain heap': () => new Heap({ backend: 'js' }),
  };

  test.each(Object.keys(places))('long columns in %s and in plain arrays, with short and long curves', (place) => {
    const random = randomSource(7);
    for (const count of [4, 6000]) {
      const input = randomCurve(random, { interpolation: 'linear', size: 3 }, count);
      const { curves, id } = setOf(input);
      const [times, x] = columnsIn(places[place](), 2, 70_001);
      const outs = [x, new Float32Array(times.length), ...columnsIn(heap, 1, times.length)];
      for (let row = 0; row < times.length; row++) times[row] = 4 * random();
      expect(backendThatRan(() => curves.evaluate(id, times, ...outs))).toBe(backend);
      checkColumns(input, times, outs, 250);
    }
  });

  // Seven step keys of this size are the most that are staged too.
  test.each([
    [{ interpolation: 'cubic' }, 2],
    [{ interpolation: 'step', wrap: 'mirror' }, 7],
  ])('the largest size is staged, to separate columns or to one: %j', (form, count) => {
    const input = randomCurve(randomSource(8), { ...form, size: 2048 }, count);
    const { curves, id } = setOf(input);
    const [times] = columnsIn(new Heap(), 1, 37);
    times.set([...times.keys()].map((row) => row / 9));
    const outs = Array.from({ length: 2048 }, () => new Float32Array(37));
    const together = new Float32Array(37 * 2048);
    curves.evaluate(id, times, ...outs);
    curves.evaluate(id, times, together);
    checkColumns(input, times, outs);
    expect(together.every((value, i) => value === outs[i % 2048][Math.floor(i / 2048)])).toBe(true);
  });

  test('short curves of every size up to 40', () => {
    for (const interpolation of ['linear', 'cubic']) {
      for (let size = 1; size <= 40; size++) {
        const input = randomCurve(randomSource(size), { interpolation, size }, 4);
        const { curves, id } = setOf(input);
        const [times, ...outs] = columnsIn(heap, 1 + size, 9);
        times.set([...times.keys()].map((row) => row / 2));
        curves.evaluate(id, times, ...outs);
        checkColumns(input, times, outs);
      }
    }
  });

  test('columns beyond address 2³¹', () => {
    const { curves, id } = setOf({ times: [0, 8], values: [0, 16] });
    const vec = new ParallelVec([f32], { heap, capacity: 2 ** 29 + 64 });
    const far = vec.capacityColumns[0].subarray(-10);
    far.set([1, 2, 3, 4, 5]);
    expect(far.byteOffset).toBeGreaterThan(2 ** 31);
    curves.evaluate(id, far.subarray(0, 5), far.subarray(5));
    expect([...far]).toEqual([1, 2, 3, 4, 5, 2, 4, 6, 8, 10]);
    vec.dispose();
  });

  test('refuses columns that do not fit, with nothing written', () => {
    const { curves, id } = setOf({ times: [0], values: [1, 2, 3], size: 3 });
    const [times, x, y] = columnsIn(heap, 3, 4);
    const refusals = [
      [[times], 'curve 1 has size 3, so it needs 3 outputs, or one of 3 numbers a row; got 0'],
      [[times, x, y], 'got 2'],
      [[times, x], 'curve 1: expected a column of length 12, got one of length 4'],
      [[times, x, y, new Float32Array(5)], 'length 4, got one of length 5'],
      [[times, x, y, new Float64Array(4)], 'expected a column of f32, got one of f64'],
      [[new Float64Array(4), x, y, times], 'expected a column of f32, got one of f64'],
      [[[0, 0, 0, 0], x, y, times], 'needs a numeric typed array, got an array of 4'],
      [[times, x, y, x], 'outputs 0 and 2 overlap'],
    ];
    for (const [columns, message] of refusals) expect(() => curves.evaluate(id, ...columns)).toThrow(message);
    expect([...times, ...x, ...y]).toEqual(Array(12).fill(0));
  });
});
