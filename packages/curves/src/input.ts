// Checks what users give, and turns it into stored keys. Nothing here touches a set, so a refusal changes nothing.
import { checkOptions, isIndex, show } from '../../core/src/internal.ts';
import { type Form, handleAt, isBezier, isCubic, Mode, measureArcs, Side, storedAt, strideOf, WRAPS } from './keys.ts';
import type { CurveInput, KeyInput } from './types.ts';

/** Sixteen values of this size, and their addresses, fit an arena's scratch area. */
export const MAX_SIZE = 2048;

/** The most numbers in the keys of one set: 2 GiB. */
export const MAX_WORDS: number = 2 ** 29;

const CURVE_FIELDS = ['times', 'values', 'size', 'interpolation', 'rotation', 'wrap', 'inHandles', 'outHandles'];
const KEY_PARTS = ['value', 'inTangent', 'outTangent'] as const;

/** In the order of `Side`. */
const HANDLES = ['inHandle', 'outHandle'] as const;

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
  const { rotation = false, interpolation = 'linear', size = rotation ? 4 : 1, wrap: wrapName = 'clamp' } = input;
  if (typeof rotation !== 'boolean') throw new TypeError(`${where}: rotation must be a boolean, got ${show(rotation)}`);
  if (!isIndex(size, MAX_SIZE + 1) || size === 0) {
    throw new RangeError(`${where}: size must be an integer from 1 to ${MAX_SIZE}, got ${show(size)}`);
  }
  if (rotation && size !== 4) throw new RangeError(`${where}: a rotation has size 4, got ${size}`);
  const wrap = WRAPS.indexOf(wrapName);
  if (wrap < 0) throw new TypeError(`${where}: wrap must be "clamp", "repeat" or "mirror", got ${show(wrapName)}`);
  return { mode: modeOf(where, interpolation, rotation), wrap, size, rotation };
}

function modeOf(where: string, interpolation: unknown, rotation: boolean): Mode {
  if (interpolation === 'step') return Mode.Step;
  if (interpolation === 'linear') return rotation ? Mode.Slerp : Mode.Linear;
  if (interpolation === 'cubic') return rotation ? Mode.CubicRotation : Mode.Cubic;
  if (interpolation === 'bezier') return rotation ? Mode.BezierRotation : Mode.Bezier;
  throw new TypeError(
    `${where}: interpolation must be "step", "linear", "cubic" or "bezier", got ${show(interpolation)}`,
  );
}

/** Writes one side's handles to each of `keys`. `placeOf` names a key in an error. */
function readHandles(
  placeOf: (key?: number) => string,
  name: string,
  { mode, size }: Form,
  side: Side,
  list: ArrayLike<number> | undefined,
  keys: Float32Array,
): void {
  if (list === undefined) return;
  if (!isBezier(mode)) throw new TypeError(`${placeOf()}: ${name} is only for a curve whose interpolation is "bezier"`);
  const [stride, width] = [strideOf(mode, size), 2 * size];
  const [length, wanted] = [lengthOf(placeOf(), name, list), (keys.length / stride) * width];
  if (length !== wanted) {
    const each = 'a time and a value for each number of a value';
    throw new RangeError(`${placeOf()}: ${name} must have length ${wanted} (${each}), got length ${length}`);
  }
  for (let i = 0; i < length; i++) {
    const key = Math.floor(i / width);
    const number = list[i];
    if (!isFiniteF32(number)) refuseNumber(placeOf(key), `${name}[${i}]`, number);
    if (i % 2 === 0 && (side === Side.In ? number > 0 : number < 0)) {
      const rule = `is a time relative to its key, and must be ${side === Side.In ? 'at most' : 'at least'} 0`;
      throw new RangeError(`${placeOf(key)}: ${name}[${i}] ${rule}, got ${number}`);
    }
    keys[key * stride + handleAt(side, size, i % width)] = number;
  }
}

export function checkRoom(where: string, words: number): void {
  if (words > MAX_WORDS) {
    throw new RangeError(`${where}: the set's keys would take ${4 * words} bytes, and the limit is ${4 * MAX_WORDS}`);
  }
}

export function readKeys(where: string, form: Form, input: CurveInput): Float32Array {
  const { times, values } = input;
  const { mode, size } = form;
  const count = lengthOf(where, 'times', times);
  const given = lengthOf(where, 'values', values);
  const width = isCubic(mode) ? 3 * size : size;
  if (count === 0) throw new RangeError(`${where} has no key; a curve needs at least one`);
  if (given !== count * width) {
    const fault = given < count * width ? 'is incomplete' : 'has no time';
    const each = isCubic(mode) ? `${size} each of in-tangent, value and out-tangent` : size;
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
  const placeOf = (key?: number): string => (key === undefined ? where : `${where}, key ${key}`);
  readHandles(placeOf, 'inHandles', form, Side.In, input.inHandles, keys);
  readHandles(placeOf, 'outHandles', form, Side.Out, input.outHandles, keys);
  measureArcs(form, keys, 0, count);
  return keys;
}

/** Checks a key's fields, and gives its time as it would be stored. Without `fallback`, the key must have one. */
export function readTime(where: string, input: Partial<KeyInput>, fallback?: number): number {
  if (typeof input !== 'object' || input === null) {
    throw new TypeError(`${where}: a key is an object such as { time, value }, got ${show(input)}`);
  }
  checkOptions(where, input, ['time', ...KEY_PARTS, ...HANDLES]);
  const { time = fallback } = input;
  if (!isFiniteF32(time)) refuseNumber(where, 'the time', time);
  return Math.fround(time);
}

/** Writes the value, tangents and handles that `input` has to `key`. A new key must have a value. */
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
    if (part > 0 && !isCubic(mode)) throw new TypeError(`${where}: only the keys of a cubic curve have an ${name}`);
    const list = (typeof given === 'number' ? [given] : given) as ArrayLike<number>;
    const length = lengthOf(where, name, list);
    if (length !== size) throw new RangeError(`${where}: ${name} must have length ${size}, got length ${length}`);
    for (let i = 0; i < size; i++) {
      const value = list[i];
      if (!isFiniteF32(value)) refuseNumber(where, list === given ? `${name}[${i}]` : name, value);
      key[1 + part * size + i] = value;
    }
  });
  for (const [side, name] of HANDLES.entries()) readHandles(() => where, name, form, side, input[name], key);
}
