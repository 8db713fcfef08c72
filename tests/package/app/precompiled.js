// A host that runs the wasm modules that it is given, and compiles none itself.
import { readFileSync } from 'node:fs';
import { f32, Heap, kernel, ParallelVec, simd } from 'parallel-vec';
import { Crowd, Rig } from 'parallel-vec/crowd';
import { CurveSet } from 'parallel-vec/curves';

const load = (name) => new WebAssembly.Module(readFileSync(new URL(import.meta.resolve(name))));
const modules = {
  core: load('parallel-vec/kernels.wasm'),
  curves: load('parallel-vec/curves.wasm'),
  crowd: load('parallel-vec/crowd.wasm'),
};

WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct() {
    throw new WebAssembly.CompileError('Wasm code generation disallowed by embedder');
  },
});

const heap = new Heap({ module: modules.core });
const vec = ParallelVec.from([f32], [[1], [2], [3]], { heap });
const double = kernel([f32], {}, (row) => {
  row[0] = row[0].mul(2);
});
double(vec);

console.log(
  JSON.stringify({
    vector: vec.backend,
    curves: new CurveSet({ heap, module: modules.curves }).backend,
    crowd: new Crowd(new Rig({ nodes: [{ name: 'hip' }] }), { heap, module: modules.crowd }).backend,
    kernel: double.backend,
    defaultHeap: new ParallelVec(f32).backend,
    sum: simd.sum(vec.columns[0]),
  }),
);
