import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { f32, Heap, ParallelVec } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { fillArena } from './arenas.js';
import { checkPose, FORMS, randomCurve } from './reference.ts';

const line = { times: [0, 2], values: [0, 10] };

function runNode(flags, script, ...args) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, file, ...args], { encoding: 'utf8', stdio: 'pipe' }));
}

describe.each(backends)('on $backend', ({ backend }) => {
  test.each([
    ['of every form', [...FORMS, ...Array(600).fill(FORMS[14]), ...Array(17).fill({ size: 2048 })]],
    ['with the largest lanes', Array(520).fill({ size: 1, interpolation: 'bezier', wrap: 'mirror' })],
    ['with the largest batch', Array(520).fill({ size: 64, wrap: 'repeat' })],
  ])('a sampler %s, in another arena than the keys, stays on its back end and harms no neighbour', (_, forms) => {
    const heap = new Heap({ backend });
    const random = randomSource(1);
    const curves = new CurveSet({ heap });
    const inputs = forms.map((form) => randomCurve(random, form, 2));
    for (const input of inputs) curves.add(input);
    const near = curves.sampler();
    near.sample(0);
    const fillers = fillArena(heap);
    // Many keys move on to a second arena, which samplers then have to fill.
    const samplers = Array.from({ length: 32 }, () => curves.sampler());
    const far = samplers.find(({ values }) => values.buffer !== near.values.buffer);
    expect(far).toBeDefined();
    for (const time of [1, 1.1, 3, 2]) {
      expect(backendThatRan(() => far.sample(time))).toBe(backend);
      near.sample(time);
      for (const [id, input] of inputs.entries()) checkPose(far, id, input, time);
      expect(far.values.every((value, i) => value === near.values[i])).toBe(true);
    }
    const bytesOf = ({ buffer, byteOffset, capacity }) => new Uint8Array(buffer, byteOffset, capacity);
    expect(fillers.every((filler) => bytesOf(filler).every((byte) => byte === 0))).toBe(true);
  });

  // The larger curve gets an arena of its own, which has no room for a sampler.
  test.each([
    [300_000, true],
    [4_500_000, false],
  ])('%i keys outgrow their arena, and a sampler goes on', (length, follows) => {
    const curves = new CurveSet({ heap: new Heap({ backend }) });
    const pose = curves.sampler();
    curves.add(line);
    const { buffer } = pose.values;
    const times = new Float32Array(length).map((_, i) => i);
    curves.add({ times, values: times });
    expect(backendThatRan(() => pose.sample(1.5))).toBe(backend);
    expect([pose.get(0), pose.get(1)]).toEqual([[7.5], [1.5]]);
    expect(pose.values.buffer !== buffer).toBe(follows);
  });

  test('a stale view of the values never shows a vector’s rows', () => {
    const heap = new Heap({ backend });
    const curves = new CurveSet({ heap });
    curves.add(line);
    const pose = curves.sampler();
    pose.sample(1);
    const { values } = pose;
    curves.add(line);
    pose.sample(2);
    for (let i = 0; i < 200; i++) ParallelVec.from([f32], [[9], [9], [9], [9]], { heap });
    expect([...values]).toEqual([5]);
  });

  test('dispose gives every byte back, and later use throws', () => {
    const heap = new Heap({ backend });
    const curves = new CurveSet({ heap });
    const [pose, other] = [curves.sampler(), curves.sampler()];
    for (let i = 0; i < 100; i++) {
      curves.add(line);
      pose.sample(1);
    }
    pose[Symbol.dispose]();
    expect(() => pose.sample(1)).toThrow('The sampler has been disposed');
    expect(() => pose.get(0)).toThrow('The sampler has been disposed');
    expect(other.get(0)).toEqual([0]);
    curves[Symbol.dispose]();
    for (const use of [() => curves.add(line), () => curves.get(0), () => curves.length, () => other.sample(1)]) {
      expect(use).toThrow('The curve set has been disposed');
    }
    for (const again of [other, pose, curves]) again.dispose();
    expect(heap.stats().usedBytes).toBe(0);
  });

  test('adding and removing curves without end takes bounded memory', () => {
    const heap = new Heap({ backend });
    const curves = new CurveSet({ heap });
    const pose = curves.sampler();
    const kept = curves.add(line);
    for (let i = 0; i < 5000; i++) {
      const id = curves.add(line);
      pose.sample(1);
      curves.remove(id);
    }
    expect(pose.get(kept)).toEqual([5]);
    expect(heap.stats().usedBytes).toBeLessThan(4096);
  });

  test('samplers share the keys', () => {
    const heap = new Heap({ backend });
    const curves = new CurveSet({ heap });
    curves.add(randomCurve(randomSource(2), { size: 3 }, 5000));
    const before = heap.stats().usedBytes;
    for (let i = 0; i < 10; i++) curves.sampler().sample(1);
    expect(heap.stats().usedBytes - before).toBeLessThan(10 * 256);
  });
});

test.each([
  ['simd', 'near'],
  ['simd', 'far'],
  ['js', 'near'],
])('sampling and reading allocate nothing on %s, with the sampler %s', (backend, place) => {
  const { bytes, ...ran } = runNode(['--expose-gc', '--min-semi-space-size=64'], './allocation.js', backend, place);
  expect(ran).toEqual({ backend, isFar: place === 'far' });
  // The smallest allocation is 12 bytes; measuring takes a little itself.
  expect(bytes).toBeLessThan(1);
});

describe('hosts', () => {
  const moduleOf = (file) =>
    new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(`parallel-vec/${file}`)));

  test('a precompiled module runs, and the core’s is refused', () => {
    const curves = new CurveSet({ heap: new Heap(), module: moduleOf('curves.wasm') });
    curves.add(line);
    const pose = curves.sampler();
    expect(backendThatRan(() => pose.sample(1))).toBe('simd');
    expect(pose.get(0)).toEqual([5]);
    expect(() => new CurveSet({ module: moduleOf('kernels.wasm') })).toThrow(
      'parallel-vec/curves.wasm of this release',
    );
  });

  test.each([
    [['--jitless'], 'inlined', 'js'],
    [['--disallow-code-generation-from-strings'], 'inlined', 'simd'],
    [[], 'core-precompiled', 'js'],
    [[], 'both-precompiled', 'simd'],
  ])('node %j with modules %s runs on %s', (flags, modules, backend) => {
    expect(runNode(flags, './host.js', modules)).toEqual({ backend, sampled: [5], evaluated: [2.5] });
  });
});
