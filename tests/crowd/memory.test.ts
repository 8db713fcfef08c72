import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { f32, Heap, ParallelVec } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { expect, test } from 'vitest';
import { backendThatRan } from '../support/backends.ts';
import { chain, populate, slider } from './rigs.js';

function runHost(flags, mode, script = 'host.js') {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, file, mode], { encoding: 'utf8', stdio: 'pipe' }));
}

// When V8 optimizes in the background, timing decides what it inlines, and some runs then box one number a frame.
const COUNTING = ['--expose-gc', '--min-semi-space-size=64', '--no-concurrent-recompilation'];

const bytesOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

test.each(['simd', 'js'])('update allocates nothing on %s', (backend) => {
  const { bytes, ...ran } = runHost(COUNTING, backend);
  expect(ran).toEqual({ backend, x: 0.5 });
  // The smallest allocation is 12 bytes; measuring takes a little itself.
  expect(bytes).toBeLessThan(4);
});

test.each(['simd', 'js'])(
  'nor does a game’s steady frame, with layers, place, culling and levels, on %s',
  (backend) => {
    const { bytes, ...ran } = runHost(COUNTING, backend, 'frame.js');
    expect(ran).toEqual({ backend, ended: 3, counts: [3, 3, 2, 2] });
    expect(bytes).toBeLessThan(4);
  },
);

test.each([
  [['--jitless'], 'inlined', 'js'],
  [[], 'core-precompiled', 'js'],
  [['--disallow-code-generation-from-strings'], 'both-precompiled', 'simd'],
])('node %j with modules %s runs on %s', (flags, modules, backend) => {
  expect(runHost(flags, modules)).toEqual({ backend, x: 0.5 });
});

test('another module is refused', () => {
  const module = new WebAssembly.Module(
    readFileSync(createRequire(import.meta.url).resolve('parallel-vec/curves.wasm')),
  );
  expect(() => new Crowd(slider, { module })).toThrow('not compiled from the parallel-vec/crowd.wasm');
});

test('a crowd that outgrows every shared arena stays in SIMD, keeps its matrices, and frees all it took', () => {
  const heap = new Heap();
  const crowd = populate(new Crowd(chain(130), { heap }), 2048);
  const before = crowd.matrices.slice();
  crowd.add();
  expect(crowd.capacity * 130 * 64).toBeGreaterThan(2 ** 25);
  expect(bytesOf(crowd.matrices.subarray(0, before.length)).equals(bytesOf(before))).toBe(true);
  expect(backendThatRan(() => crowd.update(0))).toBe('simd');

  const unviewed = new Heap();
  populate(new Crowd(chain(3), { heap: unviewed }), 100).dispose();
  expect(unviewed.stats().usedBytes).toBe(0);
});

test('a stale view of the matrices cannot reach another vector', () => {
  const heap = new Heap();
  const crowd = populate(new Crowd(chain(3), { heap }), 16);
  const stale = crowd.matrices;
  crowd.add();
  const others = Array.from({ length: 200 }, () => ParallelVec.from(f32, Array(16).fill(1), { heap }));
  stale.fill(0);
  expect(others.every(({ columns }) => columns.every((value) => value === 1))).toBe(true);
});
