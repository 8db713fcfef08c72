// Build tools' output without the plugin, where some names can only be guessed. A guess never gives a wrong result.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { f32, f64, ParallelVec } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { after, byHand, catchWarnings, withNames, written } from './support.ts';

const FIELDS = { x: f32, y: f32 };
const ROWS = Array.from({ length: 100 }, (_, k) => ({ x: k, y: 2 * k + 1 }));
const require = createRequire(import.meta.url);

/** Runs CommonJS text, and gives its exports. */
function load(code) {
  const module = { exports: {} };
  new Function('require', 'module', 'exports', code)(require, module, module.exports);
  return module.exports;
}

/** A body and its list, as esbuild bundles them. */
function bundled(imports, body, list, minify = false) {
  const contents = `${imports}; export const body = ${body}, uses = () => [${list}];`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const made = load(buildSync({ stdin, bundle: true, format: 'cjs', write: false, minify }).outputFiles[0].text);
  return [made.body, { uses: made.uses }];
}

/** An object such as esbuild makes for a module. */
function namespaceWith(name, value) {
  return Object.defineProperty({}, name, { get: written(`() => ${name}`, { [name]: value }), enumerable: true });
}

const WORLD = "import * as world from './scene/world.js'";

test.each([false, true])("a listed namespace's function compiles in a bundle, with minify %s", (minify) => {
  const limit = Error.stackTraceLimit;
  onTestFinished(() => void Object.assign(Error, { stackTraceLimit: limit }));
  Error.stackTraceLimit = 0;
  const source = '(p) => { const v = [-p.x, p.y, 0]; world.reflect(v, [1, 0, 0]); p.x = v[0] + 1 }';
  const [body, options] = bundled(WORLD, source, 'world', minify);
  const step = vectorize(FIELDS, {}, body, { ...options, strict: true });
  for (let call = 0; call < 3; call++) expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
});

test('a constant that a bundler took out of a namespace is named, and compiles once it is listed', () => {
  catchWarnings();
  const source = '(p) => { p.x *= world.FLOOR.height }';
  expect(vectorize(FIELDS, {}, ...bundled(WORLD, source, 'world', true)).reason).toMatch(
    /list that namespace's FLOOR itself in uses, or build with parallel-vec\/plugin$/,
  );
  expect(vectorize(FIELDS, {}, ...bundled(WORLD, source, 'world.FLOOR', true)).reason).toBeUndefined();
});

const scale = (x) => 10 * x;

test.each([
  [
    "a helper with the name of one of Babel's",
    '(p) => { p.x = _toArray([p.x, p.y])[0] }',
    { _toArray: (v) => [v[1], v[0]] },
  ],
  ["a function with the name of a listed namespace's member", '(p) => { p.x = scale(p.x) }', { scale }],
  ['the same in a test', '(p) => scale(p.x) > 15', { scale }],
  ['the same beside Math.random', '(p) => { p.x = scale(p.x) + (Math.random() < 2 ? 0 : 1) }', { scale }],
  ["a minified function that looks like esbuild's __name", '(p)=>{n(()=>{p.x++},"a")}', { n: (work) => work() }],
])('a wrong guess falls back before any row is changed: %s', (_, source, outer) => {
  catchWarnings();
  const ns = namespaceWith('scale', (x) => x + 1);
  const body = written(source, outer);
  const step = vectorize(FIELDS, {}, body, { uses: () => [ns] });
  const strict = vectorize(FIELDS, {}, body, { uses: () => [ns], strict: true });
  const vec = ParallelVec.from(FIELDS, ROWS);
  expect(() => strict(vec, {})).toThrow(/is an outer name that is not listed.*add it to uses.*parallel-vec\/plugin/);
  expect(vec.toArray()).toEqual(ROWS);
  expect([after(step, FIELDS, ROWS), step.backend]).toEqual([byHand(body, ROWS), 'js']);
  const listed = vectorize(FIELDS, {}, body, { ...withNames(source, outer)[1], strict: true });
  expect(after(listed, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
});

test('the rows that are tried are those of the selection', () => {
  catchWarnings();
  const ns = namespaceWith('scale', (x) => x + 1);
  const step = vectorize(FIELDS, {}, written('(p) => { p.x = scale(p.x) }', { scale }), { uses: () => [ns] });
  const vec = ParallelVec.from(FIELDS, ROWS);
  step(vec, {}, { where: vec.where((row) => row.x === 90) });
  expect([vec.get(89).x, vec.get(90).x]).toEqual([89, 900]);
});

test('a right guess is not undone by random numbers or by f32 rounding', () => {
  const ns = namespaceWith('scale', scale);
  const source = '(p) => { p.x = Math.random() < 0.5 ? scale(1) : 0; p.y = (scale(p.y) + 1e9) % 7 }';
  const step = vectorize(FIELDS, {}, written(source, { scale }), { uses: () => [ns], strict: true });
  expect(new Set(after(step, FIELDS, ROWS).map(({ x }) => x))).toEqual(new Set([0, 10]));
});

test("an object of the user's is never taken for a bundler's namespace", () => {
  catchWarnings();
  const ns = written('{ get scale() { return scale } }', { scale: (x) => x + 1 });
  const step = vectorize(FIELDS, {}, written('(p) => { p.x = scale(p.x) }', { scale }), { uses: () => [ns] });
  expect(step.reason).toMatch(/^`scale` is an outer name that is not listed; add scale to uses/);
});

test("tsc's CommonJS wrapper for `import * as` compiles", () => {
  const source =
    "import * as M from 'parallel-vec/math'; export const body = (p) => { p.x = M.clamp(p.x, 1, 3) }, uses = () => [M];";
  const compilerOptions = { target: 'es2022', module: 'commonjs', esModuleInterop: true };
  const made = load(ts.transpileModule(source, { compilerOptions }).outputText);
  const step = vectorize(FIELDS, {}, made.body, { uses: made.uses, strict: true });
  expect(after(step, FIELDS, ROWS)).toEqual(byHand(made.body, ROWS));
});

test.each([
  ['Date.now()', { Date }],
  ['performance.now()', {}],
  ['JSON.parse(p.x)', { JSON }],
])('%s is not to be listed, but passed as a uniform', (call, outer) => {
  catchWarnings();
  for (const names of [{}, outer]) {
    const { reason } = vectorize(FIELDS, {}, ...withNames(`(p) => { p.x += ${call} }`, names));
    expect(reason).toMatch(/pass it as a uniform$/);
  }
  expect(vectorize(FIELDS, { now: f64 }, written('(p, { now }) => { p.x += now }')).reason).toBeUndefined();
});

test('parseInt is not to be listed, but written as Math.trunc', () => {
  catchWarnings();
  expect(vectorize(FIELDS, {}, written('(p) => { p.x = parseInt(p.x) }')).reason).toMatch(/use Math\.trunc/);
  expect(vectorize(FIELDS, {}, written('(p) => { p.x = Math.trunc(p.x) }')).reason).toBeUndefined();
});

test("a class's list covers its methods, but not a function that a static field holds", () => {
  catchWarnings();
  const other = written('(x) => x * K', { K: 5 });
  const Ease = written(
    'class Ease { static other = other; static own(x) { return x * K } static twice(x) { return Ease.own(Ease.own(x)) } }',
    { K: 2, other },
  );
  uses(Ease, written('() => [K]', { K: 2 }));
  const stepOf = (name) => vectorize(FIELDS, {}, ...withNames('(p) => { p.x = ease(p.x) }', { ease: Ease[name] }));
  expect(after(stepOf('twice'), FIELDS, [{ x: 1, y: 0 }])).toEqual([{ x: 4, y: 0 }]);
  expect(['own', 'twice', 'other'].map((name) => stepOf(name).reason)).toEqual([
    undefined,
    undefined,
    expect.stringMatching(/^`K` in ease/),
  ]);
});
