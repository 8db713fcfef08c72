// Tags change nothing else about a program. Each case runs with them and without, and must print the same.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const CASES = {
  'function names': `
    const a = () => K; let b, c; b = function () { return K }; c ??= class { m() { return K } };
    const { d = () => K } = {}, key = 'computed';
    const o = { e: () => K, 'f g': function () { return K }, [key]: () => K, 7: () => K, h: class { m() { return K } }, ...{} };
    class C { i = () => K; static j = () => K; #k = () => K; [key] = () => K; k = this.#k }
    o.l = () => K;
    print([a, b, c, d, ...Object.values(o), ...Object.values(new C()), C.j].map((f) => f.name));`,
  'own keys': `
    function f() { return K } class C { static a = 1; m() { return K } } const o = { m() { return K } };
    print([f, C, C.prototype, o, o.m].map((each) => Reflect.ownKeys(each).map(String)), Object.keys(globalThis));`,
  'hoisting and directives': `
    const early = [later, outer()];
    function later() { return K }
    function outer() { 'use strict'; return [inner][0](); function inner() { return [this === undefined, K] } }
    switch (K) { case 1: function inCase() { return K } print([inCase][0]()) }
    print(early[0](), early[1]);`,
  'lines with no semicolon': `
    let f = () => { return K }
    [1].forEach((x) => print(x))
    let g = (a) => (b) => { return K + a + b } // comment
    /* another */ (print)(g(1)(2), f())
    class C { f = () => { return K }
      ['g']() { return K } h = () => { return K }
      *i() {} }
    (print)(new C().g())
    function h() { return()=>K }
    print(h()(), new function () { this.k = K }().k, new class { k = K }().k, (class { m() { return K } }).name)`,
  'a function whose text is run elsewhere': `
    function worker() { const k = 2; function scale(x) { return k * x } return [scale, (x) => x + k, { m() { return k } }.m].map((f) => f(3)) }
    print((await import('node:vm')).runInNewContext('(' + [worker][0] + ')()'));`,
  'shadowed globals': `
    const Object = 1, Symbol = 2, f = () => Object + Symbol;
    function inner(globalThis) { return () => globalThis + K }
    print([f][0](), inner(null)());`,
  'an import cycle': `
    import early, { seen } from './cycle.js';
    export function hoisted() { return () => seen }
    export default function () { return typeof K }
    print(seen, early.name, early());`,
  CommonJS: `
    import { a, b } from './named.cjs';
    print(a(), b);`,
  'lines in stack traces': `
    const f = () => { return new Error(K) }, o = { f }
    print(/:(\\d+):\\d+/.exec(o.f().stack)[1]);`,
};

const fileOf = (name) => `${name.replace(/\W/g, '-')}.js`;

const FILES = {
  'cycle.js': `import unnamed, { hoisted } from './${fileOf('an import cycle')}';
    export const seen = [typeof hoisted(), typeof unnamed];
    export default () => [seen, unnamed.name];`,
  'named.cjs': `#!/usr/bin/env node
    const m = { b: 2 }, a = () => { with (m) return (() => b)() };
    exports.a = a;
    Object.defineProperty(exports, 'b', { enumerable: true, get: function () { return m.b; } });
    return;`,
  'main.js': `const printed = {};
    for (const [name, file] of ${JSON.stringify(Object.keys(CASES).map((name) => [name, fileOf(name)]))}) {
      printed[name] = [];
      globalThis.print = (...values) => printed[name].push(values);
      await import('./' + file);
    }
    console.log(JSON.stringify({ printed, isTagged: Boolean(globalThis.__parallelVec?.of(print)) }));`,
};

// Here imports resolve as they do for the tests.
const generated = fileURLToPath(new URL('../generated', import.meta.url));
mkdirSync(generated, { recursive: true });
const folder = mkdtempSync(join(generated, 'unchanged-'));
afterAll(() => rmSync(folder, { recursive: true }));

for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
for (const [name, text] of Object.entries(CASES)) writeFileSync(join(folder, fileOf(name)), `const K = 1;${text}`);

const run = (...flags) => JSON.parse(execFileSync(process.execPath, [...flags, 'main.js'], { cwd: folder }));
const [plain, tagged] = [run(), run('--import', 'parallel-vec/register')];

test('only the second run has tags', () => expect([plain.isTagged, tagged.isTagged]).toEqual([false, true]));

test.each(Object.keys(CASES))('%s', (name) => {
  expect(plain.printed[name].length).toBeGreaterThan(0);
  expect(tagged.printed[name]).toEqual(plain.printed[name]);
});
