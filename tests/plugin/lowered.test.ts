// Classes and spread as esbuild and tsc lower them. tests/package has Babel's and Vite's, and minifies them all.
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { f64 } from 'parallel-vec';
import parallelVec from 'parallel-vec/plugin';
import { vectorize } from 'parallel-vec/vectorize';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { after, byHand, catchWarnings } from '../vectorize/support.ts';

const FIELDS = { x: f64 };
const ROWS = [0, 1, 2.5, -3, 4].map((x) => ({ x }));

const SOURCE = `
  import 'parallel-vec/vectorize';
  class Shape { sides = 3; static #unit = 2; static scaled(x) { return Shape.#unit * x } area() { return this.sides } }
  class Box extends Shape {
    #size = 1;
    constructor(size) { super(); this.#size += size }
    #squared() { return this.#size ** 2 }
    area() { return super.area() + this.#squared() }
    resize(size) { this.#size = size; return this }
    grow() { return this.#size++ }
    static isBox(value) { return #size in value }
  }
  const [kept, scratch, counter] = [new Box(4), new Box(0), new Box(0)];
  const defaults = { a: 1, b: 2 }, seen = new WeakSet(), notes = new WeakMap([[kept, 7]]);
  export const compiled = {
    'a new instance': (p) => { const box = new Box(p.x); box.grow(); p.x = Shape.scaled(box.area()) },
    'an outer instance': (p) => { p.x *= kept.area() },
    'a scratch instance': (p) => { p.x = scratch.resize(p.x).area() },
    'a test for a private field': (p) => { p.x += Box.isBox(p.x > 1 ? new Box(1) : new Shape()) ? 10 : 0 },
    'spread and rest': (p) => { const { a, ...rest } = { ...defaults, c: p.x, ...{ b: 5 }, a: 3 }; p.x = a + rest.b * rest.c + (rest.a ?? 9) },
    "a WeakMap of one's own": (p) => { p.x += notes.get(p.x > 1 ? kept : scratch) ?? -1 },
  };
  export const refused = {
    'a private counter': (p) => { p.x = counter.grow() },
    'an entry that later rows see': (p) => { p.x = +seen.has(kept); seen.add(kept) },
  };`;

const compilerOptions = { target: 'es2017', module: 'esnext', useDefineForClassFields: true };

describe.each([
  ['as it is written', SOURCE, {}],
  ['by esbuild', SOURCE, { target: 'es2015', minify: true, keepNames: true }],
  ['by tsc', ts.transpileModule(SOURCE, { compilerOptions }).outputText, {}],
])('%s', async (_, contents, options) => {
  const { outputFiles } = await build({
    stdin: { contents },
    format: 'cjs',
    write: false,
    plugins: [parallelVec.esbuild()],
    ...options,
  });
  function load() {
    const module = { exports: {} };
    new Function('require', 'module', outputFiles[0].text)(createRequire(import.meta.url), module);
    return module.exports;
  }

  test.each(Object.keys(load().compiled))('%s compiles', (name) => {
    const step = vectorize(FIELDS, {}, load().compiled[name], { strict: true });
    expect(after(step, FIELDS, ROWS)).toEqual(byHand(load().compiled[name], ROWS));
  });

  test.each(Object.keys(load().refused))('%s runs as JavaScript', (name) => {
    catchWarnings();
    const step = vectorize(FIELDS, {}, load().refused[name]);
    expect([after(step, FIELDS, ROWS), step.backend]).toEqual([byHand(load().refused[name], ROWS), 'js']);
  });
});
