// Walks gl-matrix's namespaces, and calls each function with arguments of the types that it declares.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { mat3, mat4, quat, vec2, vec3, vec4 } from 'gl-matrix';
import { array, f64 } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { expect, test } from 'vitest';
import { randomSource } from '../support/backends.ts';
import { after, byHand, catchWarnings, expectClose, withNames } from './support.ts';

const gl = { vec2, vec3, vec4, quat, mat3, mat4 };
const SIZES = { vec2: 2, vec3: 3, vec4: 4, quat: 4, quat2: 8, mat2: 4, mat2d: 6, mat3: 9, mat4: 16 };
const FIELD_OF_VIEW = { upDegrees: f64, downDegrees: f64, leftDegrees: f64, rightDegrees: f64 };

/** Those that read a name of their module, or work with strings. */
const REFUSED = {
  vec2: 'clone create equals forEach fromValues random round str',
  vec3: 'angle clone create equals forEach fromValues random round slerp str',
  vec4: 'clone create equals forEach fromValues random round str',
  quat: 'clone create equals fromEuler fromValues getAngle getAxisAngle pow random rotationTo setAxes slerp sqlerp str',
  mat3: 'clone create equals fromValues str',
  mat4: 'clone create equals fromQuat2 fromRotation fromValues getRotation lookAt rotate str',
};

const declarations = readFileSync(createRequire(import.meta.url).resolve('gl-matrix/index.d.ts'), 'utf8');

/** A leaf for each parameter. Where a function has several names, one of them is declared in full; quat borrows from vec4. */
function parametersOf(space, fn) {
  if (space === 'quat' && Object.values(gl.vec4).includes(fn)) return parametersOf('vec4', fn);
  const [text] = new RegExp(`^export (module|namespace) ${space} \\{[^]*?^\\}`, 'm').exec(declarations);
  const names = Object.keys(gl[space]).filter((name) => gl[space][name] === fn);
  const [, list] = new RegExp(`function (?:${names.join('|')})\\((.*?)\\):`).exec(text) ?? [];
  return (list?.match(/\w+\??: [^,]+/g) ?? []).map((parameter) => {
    const [name, type] = parameter.split(': ');
    const size = SIZES[type.replace('Readonly', '').toLowerCase()];
    if (name.startsWith('order')) return undefined;
    if (name === 'fov') return FIELD_OF_VIEW;
    if (type === 'any') return /^(out|a|b)$/.test(name) ? array(f64, SIZES[space]) : f64;
    return size ? array(f64, size) : f64;
  });
}

function sample(schema, next) {
  if (schema.kind) return schema.count ? Array.from({ length: schema.count }, next) : next();
  return Object.fromEntries(Object.entries(schema).map(([key, part]) => [key, sample(part, next)]));
}

test.each(Object.keys(REFUSED))('%s compiles and agrees with itself, but for the listed functions', (space) => {
  catchWarnings();
  const random = randomSource(7);
  const refused = [];
  for (const [name, fn] of Object.entries(gl[space])) {
    const parameters = parametersOf(space, fn).filter(Boolean);
    const fields = { ...Object.fromEntries(parameters.map((leaf, k) => [`a${k}`, leaf])), result: f64 };
    const call = `${space}.${name}(${parameters.map((_, k) => `p.a${k}`)})`;
    const source = `(p) => { const got = ${call}; p.result = got === null ? -1 : typeof got === 'object' ? got[0] : +got }`;
    const [body, options] = withNames(source, { [space]: gl[space] });
    const step = vectorize(fields, {}, body, options);
    if (step.reason) {
      expect(step.reason, call).toMatch(/is an outer name|is a string/);
      refused.push(name);
      continue;
    }
    // Zeros and ones take the branches for vectors of no length, equal arguments and singular matrices.
    const kinds = [() => 0, () => 1, ...new Array(15).fill(() => 2 * random() - 1)];
    const rows = kinds.map((next) => sample(fields, next));
    expectClose({ [call]: after(step, fields, rows) }, { [call]: byHand(body, rows) }, 1e-9);
    expect(step.backend).toBe('simd');
  }
  expect(refused.sort().join(' ')).toBe(REFUSED[space]);
});
