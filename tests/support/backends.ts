import { Heap } from 'parallel-vec';

/** Every call into wasm since this file was loaded. It is how tests prove which back end ran. */
export const wasm = { calls: 0 };

const { Instance } = WebAssembly;

function counted(value) {
  if (typeof value !== 'function') return value;
  return (...args) => {
    wasm.calls++;
    return value(...args);
  };
}

WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    this.exports = Object.fromEntries(Object.entries(exports).map(([name, value]) => [name, counted(value)]));
  }
};

/** The back end that did the work of `run`. */
export function backendThatRan(run) {
  const before = wasm.calls;
  run();
  return wasm.calls > before ? 'simd' : 'js';
}

export const backends = ['simd', 'js'].map((backend) => ({ backend, heap: new Heap({ backend }) }));

/** What `fc.assert` is given, so that every run tries the same cases. */
export const seeded = (numRuns) => ({ seed: 20240229, numRuns });

export { randomSource } from './random.js';
