// The compiled AssemblyScript module.
import { show } from '../schema/messages.ts';
import { KERNEL_BYTES, KERNEL_ID } from './generated/kernels.ts';

export type { Kernels } from './generated/kernels.ts';

/** `WebAssembly.Memory` where the compiler's libraries declare it. */
export type WasmMemory = typeof globalThis extends { WebAssembly: { Memory: { prototype: infer Memory } } }
  ? Memory
  : { readonly buffer: ArrayBuffer };

/** Compiles wasm, or gives `null` on a host that has no WebAssembly, has no SIMD, or forbids compiling. */
export function tryCompile(bytes: Uint8Array<ArrayBuffer>): object | null {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}

let inlined: object | null | undefined;

/** The module that ships inside this file, compiled on first use. */
export function inlinedModule(): object | null {
  if (inlined === undefined) {
    const bytes = new Uint8Array(KERNEL_BYTES.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = KERNEL_BYTES.charCodeAt(i);
    inlined = tryCompile(bytes);
  }
  return inlined;
}

export function checkModule(module: unknown): void {
  if (typeof WebAssembly !== 'object' || !(module instanceof WebAssembly.Module)) {
    throw new TypeError(`Heap: module must be a WebAssembly.Module, got ${show(module)}`);
  }
  if (WebAssembly.Module.customSections(module, KERNEL_ID).length === 0) {
    throw new TypeError('Heap: module was not compiled from the parallel-vec/kernels.wasm of this release');
  }
}

export function instantiate<Exports>(module: object, memory: WasmMemory): Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
