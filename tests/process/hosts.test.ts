// What needs a Node process of its own: flags, the collector, resident memory.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { printedBy } from '../support/process.ts';
import { tour } from '../support/tour.js';

/** What the function with this body returns. */
function run(flags, body, before = '') {
  const source = `${before}
    const { boxed, f32, Heap, ParallelVec, simd, u8 } = await import('parallel-vec');
    const { tour } = await import('../support/tour.js');
    const collect = async () => { for (let i = 0; i < 4; i++) { await new Promise((done) => setTimeout(done, 5)); gc(); } };
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  return JSON.parse(printedBy(source, flags));
}

const expected = tour();

test('the tour does some work on the SIMD path', () => {
  expect(expected).toMatchObject({ backend: 'simd', kernel: 'simd', length: 100 });
});

test('without code generation the results are the same, and SIMD still runs', () => {
  expect(run(['--disallow-code-generation-from-strings'], 'return tour()')).toEqual(expected);
});

test('without a JIT, and so without WebAssembly, the results are the same', () => {
  expect(run(['--jitless'], 'return tour()')).toEqual({ ...expected, backend: 'js', kernel: 'js' });
});

describe('without FinalizationRegistry and WeakRef', () => {
  const before = 'delete globalThis.FinalizationRegistry; delete globalThis.WeakRef;';

  test('the results are the same, with threads and after long loops too', () => {
    const body = `const vec = new ParallelVec({ x: f32 });
      vec.resize(5000);
      for (let i = 0; i < 200; i++) vec.forEach((p) => p.x++);
      const { CurveSet } = await import('parallel-vec/curves');
      const curves = new CurveSet();
      const [id, pose] = [curves.add({ times: [0, 2], values: [0, 10] }), curves.sampler()];
      pose.sample(1);
      return [tour(), tour(new Heap({ threads: 2 })), vec.get(4999).x, pose.get(id)];`;
    expect(run([], body, before)).toEqual([expected, expected, 200, [5]]);
  });

  test('arenas of dropped vectors are still collected', () => {
    // They fill 15 arenas, of which the heap keeps a few on offer.
    const body = `for (let i = 0; i < 60; i++) new ParallelVec(u8).resize(2 ** 24);
      await collect();
      return process.memoryUsage().external / 2 ** 26;`;
    expect(run(['--expose-gc'], body, before)).toBeLessThan(6);
  });
});

test('with only a precompiled module, bulk functions use SIMD and kernels say that they do not', () => {
  const body = `const { readFileSync } = await import('node:fs');
    const heap = new Heap({ module: new WebAssembly.Module(readFileSync('../../dist/kernels.wasm')) });
    WebAssembly.Module = class { constructor() { throw new WebAssembly.CompileError('not allowed'); } };
    return tour(heap);`;
  expect(run([], body)).toEqual({ ...expected, kernel: 'js' });
});

test('importing compiles and allocates nothing', () => {
  const spy = `const made = [];
    for (const name of ['Module', 'Memory']) {
      WebAssembly[name] = new Proxy(WebAssembly[name], { construct: (target, args) => (made.push(name), new target(...args)) });
    }`;
  expect(run([], 'const atImport = [...made]; new ParallelVec(u8); return [atImport, made];', spy)).toEqual([
    [],
    ['Module', 'Memory'],
  ]);
});

test.each([2 ** 14, 2 ** 20, 2 ** 26])(
  'a synchronous loop that drops 5 GB in vectors of %d bytes stays under 1 GB',
  (bytes) => {
    const body = `let simdOnly = true;
    for (let made = 0; made < 5e9; made += ${bytes}) {
      const vec = new ParallelVec(f32);
      vec.resize(${bytes / 4});
      simd.fill(vec.columns, 1);
      simdOnly &&= vec.backend === 'simd';
    }
    return { simdOnly, resident: process.resourceUsage().maxRSS * 1024 };`;
    const { simdOnly, resident } = run([], body);
    expect(simdOnly).toBe(true);
    expect(resident).toBeLessThan(1e9);
  },
);

test("a dropped vector's block is freed, but only once its last view is gone", () => {
  const body = `const heap = new Heap();
    const anchor = new ParallelVec(u8, { heap });
    const base = heap.stats().usedBytes;
    const used = async () => (await collect(), heap.stats().usedBytes - base);
    const make = (value) => { const vec = new ParallelVec(u8, { heap, capacity: 4096 }); vec.resize(4096, value); return vec; };
    const held = (() => { make(1); return { view: make(7).columns }; })();
    const whileHeld = await used();
    (() => { for (let i = 0; i < 50; i++) make(9); })();
    const seen = simd.maxOf(held.view);
    held.view = undefined;
    return [whileHeld, seen, await used(), anchor.length];`;
  expect(run(['--expose-gc'], body)).toEqual([4096, 7, 0, 0]);
});

test('a view or handle of a disposed vector does not keep its memory', () => {
  const body = `const held = (() => {
      const vec = new ParallelVec({ x: f32 }, { capacity: 1e7 });
      vec.resize(1);
      const view = vec.view('x');
      const made = { buffer: new WeakRef(view.columns.buffer), view, row: vec.row(0) };
      vec.dispose();
      return made;
    })();
    await collect();
    return held.buffer.deref() === undefined;`;
  expect(run(['--expose-gc'], body)).toBe(true);
});

test('removed boxed values are released', () => {
  const body = `const removals = [(v) => v.pop(), (v) => v.swapRemove(0), (v) => v.remove(0), (v) => v.clear(), (v) => v.retain(() => false),
      (v) => v.drain(), (v) => v.resize(0), (v) => v.set(0, [null]), (v) => v.dispose(), () => {}];
    const made = removals.map((remove) => {
      const value = {};
      const vec = ParallelVec.from([boxed()], [[value]]);
      remove(vec);
      return { vec, value: new WeakRef(value) };
    });
    await collect();
    return made.map(({ value }) => value.deref() !== undefined);`;
  expect(run(['--expose-gc'], body)).toEqual([...new Array(9).fill(false), true]);
});

test('npm start checks its result, and prints the back end and three speeds', () => {
  const output = execFileSync(process.execPath, ['../../benches/start.js'], {
    cwd: new URL('.', import.meta.url),
    encoding: 'utf8',
  });
  expect(output).toContain('on the simd back end');
  expect(output.match(/[\d.]+ ms a step/g)).toHaveLength(3);
});

/** Statements that leave `vec` with optimized loops over its handles. */
const HOT_LOOPS = `let vec = new ParallelVec({ x: f32 });
  vec.resize(10_000_000);
  const step = (rows) => {
    for (const p of rows.rows()) p.x++;
    rows.forEach((p) => p.x++);
  };
  for (let i = 0; i < 1000; i++) step(vec.range(0, 5000));`;

test.each(['', 'vec.dispose();'])('loops over handles do not keep the arena of a vector that is gone: %s', (end) => {
  const body = `${HOT_LOOPS}
    const buffer = new WeakRef(vec.buffer);
    await collect();
    const before = buffer.deref() !== undefined;
    ${end} vec = undefined;
    await collect();
    return [before, buffer.deref() !== undefined];`;
  expect(run(['--expose-gc'], body)).toEqual([true, false]);
});

test('handles work where `new Function` is allowed but direct `eval` is not', () => {
  const sandbox = `globalThis.Function = new Proxy(Function, {
    construct(target, args) {
      if (/\\beval\\(/.test(args.at(-1))) throw new SyntaxError('Possible direct eval expression rejected');
      return new target(...args);
    },
  });`;
  expect(run([], `${HOT_LOOPS} return vec.get(4999).x;`, sandbox)).toBe(2000);
});

test('long loops go on if code generation is forbidden after the first handle', () => {
  const body = `const first = new ParallelVec({ x: f32 });
    first.push({ x: 1 });
    first.forEach(() => {});
    globalThis.eval = globalThis.Function = Object.assign(function () { throw new EvalError('forbidden'); }, { prototype: Function.prototype });
    ${HOT_LOOPS}
    return [vec.get(4999).x, vec.where((p) => p.x > 0).count()];`;
  expect(run([], body)).toEqual([2000, 5000]);
});

test('a synchronous loop that drops vectors of many schemas, after loops over their handles, does not keep their arenas', () => {
  const body = `for (let k = 0; k < 12; k++) {
      const vec = new ParallelVec({ ['x' + k]: f32 });
      vec.resize(2 ** 24);
      for (let i = 0; i < 100; i++) vec.rows();
    }
    gc();
    gc();
    return process.memoryUsage().external / 2 ** 26;`;
  expect(run(['--expose-gc'], body)).toBeLessThan(2);
});
