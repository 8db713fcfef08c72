// Plays a crowd in a process of its own, and prints its back end, a matrix entry, and the bytes that an update takes.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { getHeapSpaceStatistics } from 'node:v8';
import { Heap } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { chain, populate, slider } from './rigs.js';

const FRAMES = 2000;

const [mode] = process.argv.slice(2);
const options = { heap: new Heap({ backend: mode === 'js' ? 'js' : 'simd' }) };
if (mode.endsWith('precompiled')) {
  const { resolve } = createRequire(import.meta.url);
  const compile = (file) => new WebAssembly.Module(readFileSync(resolve(`parallel-vec/${file}`)));
  options.heap = new Heap({ module: compile('kernels.wasm') });
  if (mode === 'both-precompiled') options.module = compile('crowd.wasm');
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct() {
      throw new WebAssembly.CompileError('This host compiles no wasm at run time');
    },
  });
}

function bytesAnUpdate() {
  const crowd = populate(new Crowd(chain(2), options), 8);
  const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;
  let bytes = Infinity;
  for (let round = 0; round < 200 && bytes >= 4; round++) {
    gc();
    const before = used();
    // The step is whole, so that the caller has no fraction to box; the speeds are not.
    for (let frame = 0; frame < FRAMES; frame++) crowd.update(1);
    bytes = Math.abs(used() - before) / FRAMES;
  }
  return bytes;
}

const crowd = new Crowd(slider, options);
crowd.add({ clip: 'x' });
crowd.update(0.5);
console.log(JSON.stringify({ backend: crowd.backend, x: crowd.matrices[12], bytes: globalThis.gc && bytesAnUpdate() }));
