// The element types, and scalar arithmetic on them that owes nothing to the library.
import { f32, f64, i8, i16, i32, i64, u8, u16, u32, u64 } from 'parallel-vec';

function integer(leaf, Typed, bits, signed) {
  const convert = bits === 64 ? BigInt : Number;
  const wrap = (value) => convert(signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  const low = signed ? -(2n ** BigInt(bits - 1)) : 0n;
  const high = low + 2n ** BigInt(bits) - 1n;
  const edges = [0n, 1n, -1n, 2n, 7n, BigInt(bits), low, low + 1n, high, high - 1n].map(wrap);
  const word = (random) => BigInt(Math.floor(random() * 2 ** 32));
  // Small values are common too, since some loops have a faster way for them.
  const any = (random) =>
    wrap(
      random() < 0.5 ? (word(random) << 32n) + word(random) : (word(random) - 2n ** 31n) >> (8n + (word(random) % 20n)),
    );
  return { kind: leaf.kind, leaf, Typed, bits, float: false, wrap, low, high, edges, any };
}

function float(leaf, Typed, bits, tiny, huge) {
  const wrap = bits === 32 ? Math.fround : Number;
  const halves = [0.5, -0.5, 2.5, -2.5, 0.49999997, 0.49999999999999994, 2 ** 23 + 1, 2 ** 52 + 1];
  const edges = [
    0,
    -0,
    Number.NaN,
    Infinity,
    -Infinity,
    tiny,
    -tiny,
    huge,
    -huge,
    1,
    -1,
    2 ** 31,
    2 ** 32,
    2 ** 63,
    ...halves,
  ].map(wrap);
  const any = (random) => wrap((random() - 0.5) * 10 ** (random() * 8 - 2));
  return { kind: leaf.kind, leaf, Typed, bits, float: true, wrap, edges, any };
}

export const TYPES = [
  integer(i8, Int8Array, 8, true),
  integer(u8, Uint8Array, 8, false),
  integer(i16, Int16Array, 16, true),
  integer(u16, Uint16Array, 16, false),
  integer(i32, Int32Array, 32, true),
  integer(u32, Uint32Array, 32, false),
  integer(i64, BigInt64Array, 64, true),
  integer(u64, BigUint64Array, 64, false),
  float(f32, Float32Array, 32, 2 ** -149, 3.4028234663852886e38),
  float(f64, Float64Array, 64, Number.MIN_VALUE, Number.MAX_VALUE),
];

export const TYPE = Object.fromEntries(TYPES.map((type) => [type.kind, type]));
export const FLOATS = TYPES.filter((type) => type.float);
export const INTEGERS = TYPES.filter((type) => !type.float);

export const pick = (random, list) => list[Math.floor(random() * list.length)];

/** A value of the type; one in three is an edge case. */
export const anyValue = (type, random) => (random() < 1 / 3 ? pick(random, type.edges) : type.any(random));

/** Integers are computed as exact bigints and then wrapped; floats are rounded. */
const step =
  (formula) =>
  (type, ...args) =>
    type.wrap(formula(...(type.float ? args : args.map(BigInt))));
const either =
  (onFloats, onIntegers) =>
  (type, ...args) =>
    step(type.float ? onFloats : onIntegers)(type, ...args);
const shifted = (formula) => (type, a, count) => step(formula)(type, a, BigInt(count) & BigInt(type.bits - 1));

export const FORMULAS = {
  add: step((a, b) => a + b),
  sub: step((a, b) => a - b),
  mul: step((a, b) => a * b),
  div: step((a, b) => a / b),
  mulAdd: (type, a, b, c) => FORMULAS.add(type, FORMULAS.mul(type, a, b), c),
  min: either(Math.min, (a, b) => (a - b < 0n ? a : b)),
  max: either(Math.max, (a, b) => (a - b > 0n ? a : b)),
  clamp: (type, a, low, high) => FORMULAS.min(type, FORMULAS.max(type, a, low), high),
  lerp: (type, a, b, t) => FORMULAS.mulAdd(type, FORMULAS.sub(type, b, a), t, a),
  abs: either(Math.abs, (a) => (a < 0n ? -a : a)),
  neg: step((a) => -a),
  sqrt: step(Math.sqrt),
  floor: step(Math.floor),
  ceil: step(Math.ceil),
  round: step(Math.round),
  and: step((a, b) => a & b),
  or: step((a, b) => a | b),
  xor: step((a, b) => a ^ b),
  not: step((a) => ~a),
  shiftLeft: shifted((a, count) => a << count),
  shiftRight: shifted((a, count) => a >> count),
};

/** Each operation's operand count and types. */
export const OPERATIONS = [
  ...['add', 'sub', 'mul', 'div', 'min', 'max'].map((name) => [name, 2, TYPES]),
  ...['mulAdd', 'clamp'].map((name) => [name, 3, TYPES]),
  ['lerp', 3, FLOATS],
  ...['abs', 'neg'].map((name) => [name, 1, TYPES]),
  ...['sqrt', 'floor', 'ceil', 'round'].map((name) => [name, 1, FLOATS]),
  ...['and', 'or', 'xor', 'shiftLeft', 'shiftRight'].map((name) => [name, 2, INTEGERS]),
  ['not', 1, INTEGERS],
];

export const COMPARISONS = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
};

/** Integers wrap; a float that becomes an integer is truncated and saturates. */
export function converted(to, from, value) {
  if (to.float) return to.wrap(Number(value));
  if (!from.float) return to.wrap(BigInt(value));
  if (Number.isNaN(value)) return to.wrap(0n);
  return to.wrap(value <= to.low ? to.low : value >= to.high ? to.high : BigInt(Math.trunc(value)));
}

/** Like `toEqual` on two lists, but quick enough for millions of values. */
export function expectSame(actual, expected, context) {
  if (actual.length !== expected.length) throw new Error(`${context}: length ${actual.length}, not ${expected.length}`);
  for (let i = 0; i < actual.length; i++) {
    if (!Object.is(actual[i], expected[i])) throw new Error(`${context}: [${i}] is ${actual[i]}, not ${expected[i]}`);
  }
}
