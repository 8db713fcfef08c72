// Every bulk function against the loop that does the same.
import { f32, i32, ParallelVec, simd, u8, u32 } from 'parallel-vec';
import { checkSame, count, randomSource, specialized } from '../support.js';

const LEAVES = { f32, i32, u8 };
const [ALL, FLOAT, WHOLE] = [['f32', 'i32', 'u8'], ['f32'], ['i32', 'u8']];

const each = (statement) => `for (let i = 0; i < n; i++) { ${statement}; }`;
const map = (formula) => each(`out[i] = ${formula}`);
const total = (term) => `let s = 0; ${each(`s += ${term}`)} return s;`;
const best = (sign, result) =>
  `let m = a[0], at = 0; ${each(`const v = a[i]; if (v ${sign} m) { m = v; at = i; }`)} return ${result};`;
const times = (type, a, b) => (type === 'i32' ? `Math.imul(${a}, ${b})` : `${a} * ${b}`);
const binary = (name, types, sign) => [name, types, 'out, a, b', map(`a[i] ${sign} b[i]`)];
const unary = (name, types, formula = `Math.${name}(a[i])`) => [name, types, 'out, a', map(formula)];
const compare = (name, sign) => [name, ALL, 'flags, a, b', each(`flags[i] = +(a[i] ${sign} b[i])`)];
const XYZ = 'const x = a[i], y = b[i], z = c[i]';
const row = (k) => `matrix[${k}] * x + matrix[${k + 4}] * y + matrix[${k + 8}] * z + matrix[${k + 12}]`;

/** A function's name, its types, its arguments, and the loop that does the same. */
const JUDGED = [
  binary('add', ALL, '+'),
  binary('sub', ALL, '-'),
  ['mul', ALL, 'out, a, b', (type) => map(times(type, 'a[i]', 'b[i]'))],
  ['div', ALL, 'out, a, b', (type) => map(type === 'f32' ? 'a[i] / b[i]' : '(a[i] / b[i]) | 0')],
  ['mulAdd', ALL, 'out, a, 3, c', (type) => map(`${times(type, 'a[i]', 3)} + c[i]`)],
  ['min', ALL, 'out, a, b', map('Math.min(a[i], b[i])')],
  ['max', ALL, 'out, a, b', map('Math.max(a[i], b[i])')],
  ['clamp', ALL, 'out, a, 20, 80', map('Math.min(Math.max(a[i], 20), 80)')],
  ['lerp', FLOAT, 'out, a, b, 0.25', map('a[i] + (b[i] - a[i]) * 0.25')],
  unary('abs', ALL),
  unary('neg', ALL, '-a[i]'),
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
  ['select', ALL, 'out, mask, a, b', map('mask[i] ? a[i] : b[i]')],
  ['count', ['u8'], 'mask', total('mask[i]')],
  ['sum', ALL, 'a', total('a[i]')],
  ['mean', ALL, 'a', `let s = 0; ${each('s += a[i]')} return s / n;`],
  ['dot', ALL, 'a, b', total('a[i] * b[i]')],
  ['minOf', ALL, 'a', best('<', 'm')],
  ['maxOf', ALL, 'a', best('>', 'm')],
  ['argMin', ALL, 'a', best('<', 'at')],
  ['argMax', ALL, 'a', best('>', 'at')],
];

/** These have a target only at 64 rows. */
const OTHERS = [
  ['fill', FLOAT, 'out, 3', map('3')],
  ['copy', FLOAT, 'out, a', map('a[i]')],
  ['convert', FLOAT, 'out, order', map('order[i]')],
  ['gather', FLOAT, 'out, a, order', map('a[order[i]]')],
  ['scatter', FLOAT, 'out, a, order', each('out[order[i]] = a[i]')],
  [
    'interleave',
    FLOAT,
    'packed, [a, b, c]',
    each('packed[3 * i] = a[i]; packed[3 * i + 1] = b[i]; packed[3 * i + 2] = c[i]'),
  ],
  [
    'deinterleave',
    FLOAT,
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
    FLOAT,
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

function setup(name, type, n, args, loop) {
  const leaf = LEAVES[type];
  const inputs = Object.fromEntries([...'abcdef'].map((key) => [key, leaf]));
  const vec = new ParallelVec({ out: leaf, ...inputs, out2: leaf, out3: leaf, mask: u8, flags: u8, order: u32 });
  const woven = new ParallelVec(leaf);
  vec.resize(n);
  woven.resize(3 * n);
  const ours = { ...vec.columns, packed: woven.columns };
  const random = randomSource(n);
  for (const key of [...'abcdef', 'packed']) ours[key].set(ours[key].map(() => 1 + 100 * random()));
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
      checkSame(name, ours[key], theirs[key], name === 'cross3' ? 1e-3 : type === 'f32' ? 1e-5 : 0);
  };
  return { contenders, check, dispose: () => [vec, woven].map((made) => made.dispose()) };
}

function casesOf(table, n, targetOf) {
  return table.flatMap(([name, types, args, loop]) =>
    types.map((type) => ({
      name: `simd.${name}, ${count(n)} ${type}`,
      units: n,
      turnMs: 10,
      targets: { 'JS loop': targetOf(`${name} ${type}`) },
      setup: () => setup(name, type, n, args, loop),
    })),
  );
}

export default [
  ...casesOf(JUDGED, 16_384, (key) => ({ 'mulAdd f32': 6, 'sum f32': 10 })[key] ?? 3),
  ...casesOf(OTHERS, 16_384, () => undefined),
  ...casesOf([...JUDGED, ...OTHERS], 64, () => 1),
];
