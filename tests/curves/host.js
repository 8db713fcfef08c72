// Samples a curve in a process of its own. With precompiled modules, compiling any other is forbidden.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Heap } from 'parallel-vec';
import { CurveSet } from 'parallel-vec/curves';

const [modules] = process.argv.slice(2);
const options = {};
if (modules !== 'inlined') {
  const { resolve } = createRequire(import.meta.url);
  const compile = (file) => new WebAssembly.Module(readFileSync(resolve(`parallel-vec/${file}`)));
  options.heap = new Heap({ module: compile('kernels.wasm') });
  if (modules === 'both-precompiled') options.module = compile('curves.wasm');
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct() {
      throw new WebAssembly.CompileError('This host compiles no wasm at run time');
    },
  });
}

const curves = new CurveSet(options);
const id = curves.add({ times: [0, 2], values: [0, 10] });
const pose = curves.sampler();
pose.sample(1);
const out = new Float32Array(1);
curves.evaluate(id, Float32Array.of(0.5), out);
console.log(JSON.stringify({ backend: curves.backend, sampled: pose.get(id), evaluated: [...out] }));
