// For every bulk function, the loop that does the same, and the data that both work on.
import { f32, f64, i8, i16, i32, i64, ParallelVec, simd, u8, u16, u32, u64 } from 'parallel-vec';
import { checkSame, randomSource, specialized } from './support.js';

export const LEAVES = { f32, f64, i32, u32, i16, u16, i8, u8, i64, u64 };
const FLOAT = ['f32', 'f64'];
const WHOLE = ['i32', 'u32', 'i16', 'u16', 'i8', 'u8'];
const ALL = [...FLOAT, ...WHOLE];

/** The 64-bit types go wherever the same loop serves for bigints. */
const LONG = ['i64', 'u64'];
const EVERY = [...ALL, ...LONG];

const each = (statement) => `for (let i = 0; i < n; i++) { ${statement}; }`;
const map = (formula) => each(`out[i] = ${formula}`);
const total = (term) => `let s = 0; ${each(`s += ${term}`)} return s;`;
const best = (sign, result) =>
  `let m = a[0], at = 0; ${each(`const v = a[i]; if (v ${sign} m) { m = v; at = i; }`)} return ${result};`;
const times = (type, a, b) => (/[iu]32/.test(type) ? `Math.imul(${a}, ${b})` : `${a} * ${b}`);
const binary = (name, types, sign) => [name, [...types, ...LONG], 'out, a, b', map(`a[i] ${sign} b[i]`)];
const unary = (name, types, formula = `Math.${name}(a[i])`) => [name, types, 'out, a', map(formula)];
const compare = (name, sign) => [name, EVERY, 'flags, a, b', each(`flags[i] = +(a[i] ${sign} b[i])`)];
const XYZ = 'const x = a[i], y = b[i], z = c[i]';
const row = (k) => `matrix[${k}] * x + matrix[${k + 4}] * y + matrix[${k + 8}] * z + matrix[${k + 12}]`;

/** A function's name, its types, its arguments, and the loop that does the same. */
export const JUDGED = [
  binary('add', ALL, '+'),
  binary('sub', ALL, '-'),
  ['mul', EVERY, 'out, a, b', (type) => map(times(type, 'a[i]', 'b[i]'))],
  ['div', EVERY, 'out, a, b', (type) => map(WHOLE.includes(type) ? '(a[i] / b[i]) | 0' : 'a[i] / b[i]')],
  ['mulAdd', ALL, 'out, a, 3, c', (type) => map(`${times(type, 'a[i]', 3)} + c[i]`)],
  ['min', ALL, 'out, a, b', map('Math.min(a[i], b[i])')],
  ['max', ALL, 'out, a, b', map('Math.max(a[i], b[i])')],
  ['clamp', ALL, 'out, a, 20, 80', map('Math.min(Math.max(a[i], 20), 80)')],
  ['lerp', FLOAT, 'out, a, b, 0.25', map('a[i] + (b[i] - a[i]) * 0.25')],
  unary('abs', ALL),
  unary('neg', EVERY, '-a[i]'),
  ...['sqrt', 'floor', 'ceil', 'round'].map((name) => unary(name, FLOAT)),
  binary('and', WHOLE, '&'),
  binary('or', WHOLE, '|'),
  binary('xor', WHOLE, '^'),
  unary('not', WHOLE, '~a[i]'),
  ['shiftLeft', WHOLE, 'out, a, 3', map('a[i] << 3')],
  ['shiftRight', WHOLE, 'out, a, 3', map('a[i] >> 3')],
  ...Object.entries({ lt: '<', le: '<=', gt: '>', ge: '>=', eq: '===', ne: '!==' }).map(([name, sign]) =>
    compare(name, sign),
  ),
  ['select', EVERY, 'out, mask, a, b', map('mask[i] ? a[i] : b[i]')],
  ['count', ['u8'], 'mask', total('mask[i]')],
  ['sum', ALL, 'a', total('a[i]')],
  ['mean', ALL, 'a', `let s = 0; ${each('s += a[i]')} return s / n;`],
  ['dot', ALL, 'a, b', total('a[i] * b[i]')],
  ['minOf', EVERY, 'a', best('<', 'm')],
  ['maxOf', EVERY, 'a', best('>', 'm')],
  ['argMin', EVERY, 'a', best('<', 'at')],
  ['argMax', EVERY, 'a', best('>', 'at')],
];

/** These have a target only at 64 rows. */
export const OTHERS = [
  ['fill', ALL, 'out, 3', map('3')],
  ['copy', EVERY, 'out, a', map('a[i]')],
  ['convert', ALL, 'out, order', map('order[i]')],
  ['gather', EVERY, 'out, a, order', map('a[order[i]]')],
  ['scatter', EVERY, 'out, a, order', each('out[order[i]] = a[i]')],
  [
    'interleave',
    EVERY,
    'packed, [a, b, c]',
    each('packed[3 * i] = a[i]; packed[3 * i + 1] = b[i]; packed[3 * i + 2] = c[i]'),
  ],
  [
    'deinterleave',
    EVERY,
    '[out, out2, out3], packed',
    each('out[i] = packed[3 * i]; out2[i] = packed[3 * i + 1]; out3[i] = packed[3 * i + 2]'),
  ],
  ['length3', FLOAT, 'out, [a, b, c]', each(`${XYZ}; out[i] = Math.sqrt(x * x + y * y + z * z)`)],
  [
    'normalize3',
    FLOAT,
    '[out, out2, out3], [a, b, c]',
    each(`${XYZ}, k = 1 / Math.sqrt(x * x + y * y + z * z); out[i] = x * k; out2[i] = y * k; out3[i] = z * k`),
  ],
  [
    'cross3',
    FLOAT,
    '[out, out2, out3], [a, b, c], [d, e, f]',
    each(
      `${XYZ}, u = d[i], v = e[i], w = f[i]; out[i] = y * w - z * v; out2[i] = z * u - x * w; out3[i] = x * v - y * u`,
    ),
  ],
  [
    'transformPoints',
    FLOAT,
    '[out, out2, out3], [a, b, c], matrix',
    each(`${XYZ}; out[i] = ${row(0)}; out2[i] = ${row(1)}; out3[i] = ${row(2)}`),
  ],
  [
    'random',
    ['f32'],
    'out, { seed: 1 }',
    `const key = mix(1 + 0x9e3779b9); ${map('(mix(mix(i) + key) >>> 8) / 16777216')}`,
  ],
];

function mix(x) {
  x = Math.imul(x ^ (x >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

const OUTPUTS = ['out', 'out2', 'out3', 'flags', 'packed'];

export function setup(name, type, n, args, loop) {
  const leaf = LEAVES[type];
  const inputs = Object.fromEntries([...'abcdef'].map((key) => [key, leaf]));
  const vec = new ParallelVec({ out: leaf, ...inputs, out2: leaf, out3: leaf, mask: u8, flags: u8, order: u32 });
  const woven = new ParallelVec(leaf);
  vec.resize(n);
  woven.resize(3 * n);
  const ours = { ...vec.columns, packed: woven.columns };
  const random = randomSource(n);
  const value = LONG.includes(type) ? () => BigInt(1 + Math.floor(100 * random())) : () => 1 + 100 * random();
  for (const key of [...'abcdef', 'packed']) ours[key].set(ours[key].map(value));
  ours.mask.set(ours.mask.map(() => random() < 0.5));
  ours.order.set(ours.order.map((_, i) => (i * 7919) % n));
  const theirs = Object.fromEntries(Object.entries(ours).map(([key, column]) => [key, column.slice()]));
  const matrix = [0.5, 0.25, 0, 0, -0.25, 0.5, 0, 0, 0, 0, 1.5, 0, 1, 2, 3, 1];
  const contenders = {
    simd: specialized({ ...ours, simd, matrix }, `return simd.${name}(${args})`),
    'JS loop': specialized({ ...theirs, n, matrix, mix }, typeof loop === 'string' ? loop : loop(type)),
  };
  const check = () => {
    const [a, b] = Object.values(contenders).map((run) => run());
    if (b !== undefined) checkSame(name, [a], [b], 1e-6);
    for (const key of OUTPUTS)
      checkSame(name, ours[key], theirs[key], name === 'cross3' ? 1e-3 : FLOAT.includes(type) ? 1e-5 : 0);
  };
  return { contenders, check, dispose: () => [vec, woven].map((made) => made.dispose()) };
}
