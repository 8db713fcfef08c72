// Checks what users give, and turns it into stored keys. Nothing here touches a set, so a refusal changes nothing.
import { checkOptions, isIndex, show } from '../../core/src/internal.ts';
import { type Form, hasTangents, Mode, measureArcs, storedAt, strideOf } from './keys.ts';
import type { CurveInput, KeyInput } from './types.ts';

/** Sixteen values of this size, and their addresses, fit an arena's scratch area. */
export const MAX_SIZE = 2048;

/** The most numbers in the keys of one set: 2 GiB. */
export const MAX_WORDS: number = 2 ** 29;

const CURVE_FIELDS = ['times', 'values', 'size', 'interpolation', 'rotation'];
const KEY_PARTS = ['value', 'inTangent', 'outTangent'] as const;

function isFiniteF32(value: unknown): value is number {
  return typeof value === 'number' && Number.isFinite(Math.fround(value));
}

function refuseNumber(where: string, name: string, value: unknown): never {
  if (typeof value !== 'number') throw new TypeError(`${where}: ${name} must be a number, got ${show(value)}`);
  throw new RangeError(`${where}: ${name} must be finite as an f32, got ${value}`);
}

function lengthOf(where: string, name: string, list: unknown): number {
  const length = typeof list === 'object' ? (list as ArrayLike<unknown> | null)?.length : undefined;
  if (!isIndex(length, Infinity)) throw new TypeError(`${where}: ${name} must be an array, got ${show(list)}`);
  return length;
}

/** A stored time in the fewest digits that give it back: 7.1, not 7.099999904632568. */
function showTime(time: number): number {
  let digits = 1;
  while (Math.fround(Number(time.toPrecision(digits))) !== time) digits++;
  return Number(time.toPrecision(digits));
}

export function refuseOrder(where: string, time: number, other: number, otherTime: number): never {
  const side = time < otherTime ? 'before' : 'after';
  throw new RangeError(
    `${where}: time ${showTime(time)} is ${side} ${showTime(otherTime)}, the time of key ${other}; times must not go backwards`,
  );
}

export function readForm(where: string, input: CurveInput): Form {
  checkOptions(where, input, CURVE_FIELDS);
  const { rotation = false, interpolation = 'linear', size = rotation ? 4 : 1 } = input;
  if (typeof rotation !== 'boolean') throw new TypeError(`${where}: rotation must be a boolean, got ${show(rotation)}`);
  if (!isIndex(size, MAX_SIZE + 1) || size === 0) {
    throw new RangeError(`${where}: size must be an integer from 1 to ${MAX_SIZE}, got ${show(size)}`);
  }
  if (rotation && size !== 4) throw new RangeError(`${where}: a rotation has size 4, got ${size}`);
  if (interpolation === 'step') return { mode: Mode.Step, size, rotation };
  if (interpolation === 'linear') return { mode: rotation ? Mode.Slerp : Mode.Linear, size, rotation };
  if (interpolation === 'cubic') return { mode: rotation ? Mode.CubicRotation : Mode.Cubic, size, rotation };
  throw new TypeError(`${where}: interpolation must be "step", "linear" or "cubic", got ${show(interpolation)}`);
}

export function checkRoom(where: string, words: number): void {
  if (words > MAX_WORDS) {
    throw new RangeError(`${where}: the set's keys would take ${4 * words} bytes, and the limit is ${4 * MAX_WORDS}`);
  }
}

export function readKeys(where: string, form: Form, { times, values }: CurveInput): Float32Array {
  const { mode, size } = form;
  const count = lengthOf(where, 'times', times);
  const given = lengthOf(where, 'values', values);
  const width = hasTangents(mode) ? 3 * size : size;
  if (count === 0) throw new RangeError(`${where} has no key; a curve needs at least one`);
  if (given !== count * width) {
    const fault = given < count * width ? 'is incomplete' : 'has no time';
    const each = hasTangents(mode) ? `${size} each of in-tangent, value and out-tangent` : size;
    throw new RangeError(
      `${where}, key ${Math.min(Math.floor(given / width), count)} ${fault}: ` +
        `${count} times need ${count * width} values (${each} a key), got ${given}`,
    );
  }
  const stride = strideOf(mode, size);
  checkRoom(where, count * stride);

  const keys = new Float32Array(count * stride);
  for (let key = 0, at = 0; key < count; key++, at += stride) {
    const time = times[key];
    if (!isFiniteF32(time)) refuseNumber(`${where}, key ${key}`, 'the time', time);
    keys[at] = time;
    if (key > 0 && keys[at] < keys[at - stride])
      refuseOrder(`${where}, key ${key}`, keys[at], key - 1, keys[at - stride]);
    for (let i = 0; i < width; i++) {
      const value = values[key * width + i];
      if (!isFiniteF32(value)) refuseNumber(`${where}, key ${key}`, `values[${key * width + i}]`, value);
      keys[at + storedAt(mode, size, i)] = value;
    }
  }
  measureArcs(form, keys, 0, count);
  return keys;
}

/** Checks a key's fields, and gives its time as it would be stored. Without `fallback`, the key must have one. */
export function readTime(where: string, input: Partial<KeyInput>, fallback?: number): number {
  if (typeof input !== 'object' || input === null) {
    throw new TypeError(`${where}: a key is an object such as { time, value }, got ${show(input)}`);
  }
  checkOptions(where, input, ['time', ...KEY_PARTS]);
  const { time = fallback } = input;
  if (!isFiniteF32(time)) refuseNumber(where, 'the time', time);
  return Math.fround(time);
}

/** Writes the value and tangents that `input` has to `key`. A new key must have a value. */
export function readParts(
  where: string,
  form: Form,
  input: Partial<KeyInput>,
  key: Float32Array,
  isNew: boolean,
): void {
  const { mode, size } = form;
  KEY_PARTS.forEach((name, part) => {
    const given = input[name];
    if (given === undefined && (part > 0 || !isNew)) return;
    if (part > 0 && !hasTangents(mode)) throw new TypeError(`${where}: only the keys of a cubic curve have an ${name}`);
    const list = (typeof given === 'number' ? [given] : given) as ArrayLike<number>;
    const length = lengthOf(where, name, list);
    if (length !== size) throw new RangeError(`${where}: ${name} must have length ${size}, got length ${length}`);
    for (let i = 0; i < size; i++) {
      const value = list[i];
      if (!isFiniteF32(value)) refuseNumber(where, list === given ? `${name}[${i}]` : name, value);
      key[1 + part * size + i] = value;
    }
  });
}
