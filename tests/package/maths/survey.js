// Compiles a call of each numeric function of five maths packages, compares it with itself run as JavaScript, and
// prints what came of each. Run it with --import parallel-vec/register. An argument picks the functions by a pattern.
import './fixed-random.js';
import * as thing from '@thi.ng/math';
import * as d3 from 'd3-ease';
import * as gl from 'gl-matrix';
import { array, f64, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import * as three from 'three';
import * as wgpu from 'wgpu-matrix';
import { GL_MATRIX_SAMPLES, OUTER, SCALAR_SAMPLES, THREE_SAMPLES, WGPU_MATRIX_SAMPLES, WHOLE } from './samples.js';
import { functionsOf, methodsOf, THREE_MATHS } from './signatures.js';

console.warn = () => {};

const inSpaces = (name, spaces) =>
  spaces.flatMap((space) =>
    functionsOf(name, space).map((fn) => ({ ...fn, space, callee: `lib.${space}.${fn.name}` })),
  );
const atTop = (name) => functionsOf(name).map((fn) => ({ ...fn, callee: `lib.${fn.name}` }));
const threeMethods = THREE_MATHS.filter((name) => THREE_SAMPLES[name]).flatMap((space) =>
  methodsOf('three', space).map((fn) => ({ ...fn, space, self: space, callee: `self.${fn.name}` })),
);

const PACKAGES = {
  three: [
    three,
    THREE_SAMPLES,
    [...threeMethods, ...inSpaces('three', [...THREE_MATHS.filter((name) => THREE_SAMPLES[name]), 'MathUtils'])],
  ],
  'gl-matrix': [
    gl,
    GL_MATRIX_SAMPLES,
    inSpaces('gl-matrix', 'glMatrix vec2 vec3 vec4 quat quat2 mat2 mat2d mat3 mat4'.split(' ')),
  ],
  'wgpu-matrix': [wgpu, WGPU_MATRIX_SAMPLES, inSpaces('wgpu-matrix', 'vec2 vec3 vec4 quat mat3 mat4 utils'.split(' '))],
  '@thi.ng/math': [thing, SCALAR_SAMPLES, atTop('@thi.ng/math')],
  'd3-ease': [d3, SCALAR_SAMPLES, atTop('d3-ease')],
};

function sampleFor({ name, type }, { space }, samples) {
  if (WHOLE.test(name) && type === 'number') return () => (/offset/i.test(name) ? '0' : '1');
  const plain = type
    .replace(/^\| /, '')
    .split(/\s+\| /)[0]
    .replace(/^(?:ReadonlyArray|Array|ArrayLike|Iterable)<(\w+)>$/, '$1[]')
    .replace(/^[Rr]eadonly ?|Like(?=\[|$)|Arg$|Tuple$/g, '')
    .replace('NumericArray', 'number[]');
  // gl-matrix declares some vectors as `any`, and its callbacks too.
  const guessed = /^(out|a|b|c|d)$/.test(name) ? space : /^(view|right|up)$/.test(name) ? 'vec3' : 'number';
  const fallback = type === 'any' && name !== 'fn' ? samples[guessed] : undefined;
  return samples[`${name}: ${plain}`] ?? samples[plain] ?? samples[plain.toLowerCase()] ?? samples[name] ?? fallback;
}

/** The statements that call a function, and how many inputs they read. It is not numeric if no overload has samples. */
function callOf(fn, samples) {
  for (const { parameters, returns } of fn.overloads) {
    const makers = parameters.map((parameter) => sampleFor(parameter, fn, samples));
    const count = makers.includes(undefined) ? makers.indexOf(undefined) : makers.length;
    if (returns === 'string' || parameters[count]?.isOptional === false) continue;
    let inputs = 0;
    const next = () => `p.inputs[${inputs++}]`;
    const self = fn.self ? samples[fn.self](next) : '0';
    const args = makers.slice(0, count).map((make) => make(next));
    return { inputs, text: `const self = ${self}, args = [${args}], result = ${fn.callee}(...args);` };
  }
  return undefined;
}

/** The paths of all the numbers and booleans in a value. */
function pathsIn(value, path) {
  if (typeof value === 'number' || typeof value === 'boolean') return [path];
  if (typeof value !== 'object' || value === null || Object.values(OUTER).includes(value)) return [];
  const keys = Object.keys(value).filter((key) => !/^is[A-Z]/.test(key));
  return keys.flatMap((key) => pathsIn(value[key], `${path}?.${/^\d/.test(key) ? `[${key}]` : key}`));
}

let seed = 1;
function random() {
  seed = (seed * 16807) % 2147483647;
  return (2 * seed) / 2147483647 - 1;
}

/** Zeros and ones take the branches for vectors of no length, equal arguments and singular matrices. */
const KINDS = [() => 0, () => 1, ...new Array(15).fill(random)];

// A result may pass through a Float32Array, or through an arc cosine near 1.
const agree = (a, b) =>
  Object.is(a, b) || Math.abs(a - b) <= 1e-6 * Math.max(1, Math.min(Math.abs(b), Number.MAX_VALUE));

/** 'agrees', or what went wrong. It gives nothing for a function that JavaScript itself finds nothing numeric in. */
function attempt(lib, { inputs, text }) {
  const written = (source) => new Function('lib', 'outer', `return ${source}`)(lib, OUTER);
  const probe = written(`(p) => { ${text} return { self, args, result } }`);
  const paths = new Set();
  const rows = KINDS.flatMap((next) => {
    const row = { inputs: Array.from({ length: inputs + 1 }, next) };
    try {
      for (const [name, value] of Object.entries(probe(row))) for (const path of pathsIn(value, name)) paths.add(path);
      return row;
    } catch {
      // The inputs are outside the function's domain.
      return [];
    }
  });
  if (rows.length === 0) return undefined;
  const body = written(
    `(p) => { ${text} ${[...paths].map((path, k) => `p.outputs[${k}] = +(${path} ?? -7);`).join('')} }`,
  );
  const fields = { inputs: array(f64, inputs + 1), outputs: array(f64, paths.size) };
  const step = vectorize(fields, {}, body, { uses: written('() => [lib, outer]') });
  if (step.reason) return `refused: ${step.reason}`;
  for (const row of rows) row.outputs = new Array(paths.size).fill(0);
  const vec = ParallelVec.from(fields, rows);
  try {
    step(vec, {});
  } catch (error) {
    return `differs: it throws ${error}`;
  }
  if (step.backend !== 'simd') return `refused: ${step.reason}`;
  for (const [index, row] of rows.entries()) {
    body(row);
    const { outputs } = vec.get(index);
    const k = outputs.findIndex((value, at) => !agree(value, row.outputs[at]));
    if (k >= 0) return `differs: in row ${index}, ${[...paths][k]} is ${outputs[k]} and not ${row.outputs[k]}`;
  }
  return 'agrees';
}

const wanted = new RegExp(process.argv[2] ?? '');
const report = {};
for (const [name, [lib, samples, functions]] of Object.entries(PACKAGES)) {
  report[name] = {};
  for (const fn of functions) {
    const label = `${fn.space ? `${fn.space}${fn.self ? '#' : '.'}` : ''}${fn.name}`;
    if (!wanted.test(`${name} ${label}`)) continue;
    const call = callOf(fn, samples);
    report[name][label] = (call && attempt(lib, call)) ?? 'not numeric';
  }
}
console.log(JSON.stringify(report));
