// The bulk functions on every type, and curves of every kind, for comparing engines. It runs in a page and in Node.
import { f32, f64, i8, i16, i32, ParallelVec, simd, u8, u16, u32 } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';

/** Several turns of the widest loop, and a tail. */
const ROWS = 71;

const ANY = { add: 2, sub: 2, mul: 2, mulAdd: 3, min: 2, max: 2, abs: 1, neg: 1 };
const FLOAT = { ...ANY, div: 2, lerp: 3, sqrt: 1, floor: 1, ceil: 1, round: 1 };
const INTEGER = { ...ANY, and: 2, or: 2, xor: 2, shiftLeft: 2, shiftRight: 2, not: 1 };

/** As text, so that NaN and the sign of zero survive the way out of the page. */
const text = (values) => Array.from(values, (value) => (Object.is(value, -0) ? '-0' : value)).join(' ');

const uneven = (count, seed) => Array.from({ length: count }, (_, i) => (((i + seed) * 7919) % 1009) / 4 - 126);

export function surveyBulk() {
  const results = {};
  for (const [name, type] of Object.entries({ f32, f64, i8, u8, i16, u16, i32, u32 })) {
    const vec = new ParallelVec([type, type, type, type]);
    vec.resize(ROWS);
    const [out, ...inputs] = vec.columns;
    for (const [k, input] of inputs.entries()) input.set(uneven(ROWS, 100 * k));
    for (const [operation, arity] of Object.entries(name[0] === 'f' ? FLOAT : INTEGER)) {
      results[`${name} ${operation}`] = text(simd[operation](out, ...inputs.slice(0, arity)));
    }
    results[`${name} totals`] = text(
      ['sum', 'minOf', 'maxOf', 'argMin', 'argMax'].map((fold) => simd[fold](inputs[0])),
    );
    vec.sortBy(1);
    results[`${name} sorted`] = text(vec.columns[2]);
  }
  return results;
}

export function surveyCurves() {
  const curves = new CurveSet();
  const times = [0, 0.5, 0.75, 2, 3];
  const quaternions = (count) => Array.from({ length: 4 * count }, (_, i) => ((i * i) % 7 < 3 ? 0.5 : -0.5));
  for (const interpolation of ['step', 'linear', 'cubic']) {
    const keys = times.length * (interpolation === 'cubic' ? 3 : 1);
    for (const size of [1, 2, 3, 5]) curves.add({ times, values: uneven(keys * size, size), size, interpolation });
    curves.add({ times, values: quaternions(keys), rotation: true, interpolation });
  }
  const values = uneven(times.length, 0);
  const handles = (time) => values.flatMap((value) => [time, value / 8]);
  for (const wrap of ['repeat', 'mirror']) {
    curves.add({ times, values, wrap, interpolation: 'bezier', inHandles: handles(-0.1), outHandles: handles(0.4) });
  }
  const pose = curves.sampler();
  const moments = Float32Array.of(-1, 0.1, 0.6, 2.9, 0.75, 1.3, 9);
  const sampled = Array.from(moments, (time) => {
    pose.sample(time);
    return text([...curves.ids()].flatMap((id) => pose.get(id)));
  });
  const evaluated = [...curves.ids()].map((id) => {
    const out = new Float32Array(moments.length * pose.get(id).length);
    curves.evaluate(id, moments, out);
    return text(out);
  });
  return { backend: curves.backend, sampled, evaluated };
}
