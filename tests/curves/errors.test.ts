import { CurveSet, Sampler } from 'parallel-vec/curves';
import { expect, test } from 'vitest';

const line = { times: [0, 1], values: [0, 1] };
const eased = { ...line, interpolation: 'bezier' };

/** Runs `call` on a set of two curves, and checks that it throws and changes nothing. */
function refuses(call, type, message) {
  const curves = new CurveSet();
  curves.add({ times: [0, 1, 7.1], values: [0, 0, 2, 4, 6, 8], size: 2 });
  curves.add({ times: [0], values: [1, 2, 3], interpolation: 'cubic' });
  const pose = curves.sampler();
  pose.sample(0.5);
  const state = () => [curves.ids().map((id) => curves.get(id)), pose.time, [...pose.values]];
  const before = state();
  expect(() => call(curves, pose)).toThrow(type);
  expect(() => call(curves, pose)).toThrow(message);
  expect(state()).toEqual(before);
  expect(curves.add(line)).toBe(2);
}

test.each([
  [{ times: [], values: [] }, RangeError, 'add: curve 2 has no key'],
  [
    { times: [0, 7.1, 0.3], values: [0, 1, 2] },
    RangeError,
    'curve 2, key 2: time 0.3 is before 7.1, the time of key 1',
  ],
  [{ ...line, times: [0, Number.NaN] }, RangeError, 'curve 2, key 1: the time must be finite as an f32, got NaN'],
  [{ ...line, times: [-Infinity, 0] }, RangeError, 'curve 2, key 0: the time must be finite as an f32, got -Infinity'],
  [{ ...line, times: [0, '1'] }, TypeError, 'curve 2, key 1: the time must be a number, got "1"'],
  [{ ...line, values: [0, 0, 0, Infinity], size: 2 }, RangeError, 'curve 2, key 1: values[3] must be finite'],
  [{ ...line, values: [0, 1e39] }, RangeError, 'key 1: values[1] must be finite as an f32, got 1e+39'],
  [{ ...line, values: [0, null] }, TypeError, 'key 1: values[1] must be a number, got null'],
  [{ ...line, values: [0, 0, 0, 0, 0, Number.NaN], interpolation: 'cubic' }, RangeError, 'key 1: values[5]'],
  [
    { ...line, values: [0, 0, 0, 0], size: 3 },
    RangeError,
    'curve 2, key 1 is incomplete: 2 times need 6 values (3 a key), got 4',
  ],
  [{ ...line, values: [0, 0, 0] }, RangeError, 'curve 2, key 2 has no time: 2 times need 2 values (1 a key), got 3'],
  [
    { ...line, interpolation: 'cubic' },
    RangeError,
    'need 6 values (1 each of in-tangent, value and out-tangent a key)',
  ],
  [{ ...line, interpolation: 'LINEAR' }, TypeError, 'must be "step", "linear", "cubic" or "bezier", got "LINEAR"'],
  ...['loop', null, 1].map((wrap) => [{ ...line, wrap }, TypeError, 'wrap must be "clamp", "repeat" or "mirror", got']),
  [{ ...line, inHandles: [0, 0, 0, 0] }, TypeError, 'inHandles is only for a curve whose interpolation is "bezier"'],
  [{ ...eased, inHandles: 0 }, TypeError, 'curve 2: inHandles must be an array, got 0'],
  [{ ...eased, outHandles: [0.4, 0] }, RangeError, 'curve 2: outHandles must have length 4 (a time and a value'],
  [{ ...eased, outHandles: [0, 0, 0, Number.NaN] }, RangeError, 'curve 2, key 1: outHandles[3] must be finite'],
  [
    { ...eased, inHandles: [0, 0, 0.58, 1] },
    RangeError,
    'key 1: inHandles[2] is a time relative to its key, and must be at most 0, got 0.58',
  ],
  [{ ...eased, outHandles: [-1, 0, 0, 0] }, RangeError, 'must be at least 0, got -1'],
  ...[0, -1, 1.5, 2049, Number.NaN].map((size) => [{ ...line, size }, RangeError, `from 1 to 2048, got ${size}`]),
  [{ ...line, size: 3, rotation: true }, RangeError, 'a rotation has size 4, got 3'],
  [{ ...line, rotation: 1 }, TypeError, 'rotation must be a boolean, got 1'],
  [{ ...line, interpolate: 'step' }, TypeError, 'unknown option "interpolate"'],
  [{ times: [0] }, TypeError, 'values must be an array, got undefined'],
  [{ times: '01', values: [0, 1] }, TypeError, 'times must be an array, got "01"'],
  [{ times: { length: 2 ** 30 }, values: { length: 2 ** 30 } }, RangeError, 'the limit is 2147483648'],
  [undefined, TypeError, 'got undefined'],
])('add refuses bad curve %#', (input, type, message) => refuses((curves) => curves.add(input), type, message));

test.each([
  ['insertKey', [0, { time: 0.5, value: [1] }], RangeError, 'curve 0, key 1: value must have length 2, got length 1'],
  ['insertKey', [0, { time: 0.5, value: 1 }], RangeError, 'value must have length 2'],
  ['insertKey', [0, { time: 9, value: [1, Number.NaN] }], RangeError, 'curve 0, key 3: value[1] must be finite'],
  ['insertKey', [0, { time: Infinity, value: [1, 1] }], RangeError, 'curve 0, new key: the time must be finite'],
  ['insertKey', [0, { value: [1, 1] }], TypeError, 'the time must be a number, got undefined'],
  ['setKey', [1, 0, { inHandle: [0, 0] }], TypeError, 'curve 1, key 0: inHandle is only for a curve whose'],
  ['insertKey', [0, { time: 1 }], TypeError, 'value must be an array, got undefined'],
  ['insertKey', [0, 0.5, [1, 1]], TypeError, 'a key is an object such as { time, value }, got 0.5'],
  [
    'insertKey',
    [1, { time: 1, value: 1, outTangent: Infinity }],
    RangeError,
    'curve 1, key 1: outTangent must be finite',
  ],
  ['setKey', [0, 1, { time: 8, value: [5, 5] }], RangeError, 'curve 0, key 1: time 8 is after 7.1, the time of key 2'],
  ['setKey', [0, 1, { time: -0.1 }], RangeError, 'curve 0, key 1: time -0.1 is before 0, the time of key 0'],
  [
    'setKey',
    [0, 1, { value: [5, 5], inTangent: [0, 0] }],
    TypeError,
    'only the keys of a cubic curve have an inTangent',
  ],
  ['setKey', [0, 1, { values: [5, 5] }], TypeError, 'unknown option "values"'],
  ['setKey', [0, 3, {}], RangeError, 'setKey: curve 0 has no key 3; its keys are 0 to 2'],
  ['getKey', [0, -1], RangeError, 'curve 0 has no key -1'],
  ['removeKey', [0, 0.5], RangeError, 'curve 0 has no key 0.5'],
  ['removeKey', [1, 0], RangeError, 'curve 1, key 0 is the only one, and a curve needs a key; use remove(1)'],
])('%s refuses bad key %#', (method, args, type, message) =>
  refuses((curves) => curves[method](...args), type, message),
);

test.each([2, -1, 0.5, Number.NaN, '0', undefined])('there is no curve %s', (id) => {
  for (const method of ['remove', 'get', 'keyCount', 'getKey', 'insertKey', 'setKey', 'removeKey', 'evaluate']) {
    refuses((curves) => curves[method](id), RangeError, `${method}: there is no curve`);
  }
  for (const method of ['get', 'read', 'offsetOf']) {
    refuses((_, pose) => pose[method](id), RangeError, `${method}: there is no curve`);
  }
});

test('a sampler refuses a time that is no number, and an output with no room', () => {
  refuses((_, pose) => pose.sample(Number.NaN), RangeError, 'the time must be a number, got NaN');
  refuses((_, pose) => pose.sample('1'), TypeError, 'the time must be a number, got "1"');
  refuses(
    (_, pose) => pose.read(0, [0, 0], 1),
    RangeError,
    'curve 0 has size 2, which does not fit length 2 at offset 1',
  );
  refuses((_, pose) => pose.read(0, [0, 0, 0], -1), RangeError, 'at offset -1');
  refuses((_, pose) => pose.read(0, [0, 0, 0], 0.5), RangeError, 'at offset 0.5');
  refuses((_, pose) => pose.read(0, null), TypeError, 'out must be an array or a typed array, got null');
});

test('the id of a removed curve is refused, and not given out again', () => {
  const curves = new CurveSet();
  const pose = curves.sampler();
  curves.remove(curves.add(line));
  expect(curves.add(line)).toBe(1);
  expect(() => curves.remove(0)).toThrow('remove: curve 0 has been removed');
  expect(() => pose.get(0)).toThrow('get: curve 0 has been removed');
});

test('constructors refuse what they cannot use', () => {
  expect(() => new CurveSet({ backend: 'js' })).toThrow('unknown option "backend"; the options are heap, module');
  expect(() => new CurveSet({ heap: {} })).toThrow('must be a Heap');
  expect(() => new CurveSet({ module: new Uint8Array(4) })).toThrow('must be a WebAssembly.Module, got Uint8Array(4)');
  expect(() => new Sampler(new CurveSet())).toThrow('Samplers come from curves.sampler()');
});
