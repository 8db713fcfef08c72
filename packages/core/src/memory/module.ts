// The compiled AssemblyScript module. The container's part of it is also built alone, so that a bundler can leave the
// rest out of a program that does not import `simd`.
import { show } from '../schema/messages.ts';
import { KERNEL_BYTES } from './generated/container/kernels.ts';
import { KERNEL_ID } from './generated/whole/kernels.ts';

export type { Kernels } from './generated/container/kernels.ts';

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

/** Gives a module that was inlined as a character a byte, compiling it on first use. */
export function inlinedModule(text: string): () => object | null {
  let module: object | null | undefined;
  return () => {
    if (module === undefined) {
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
      module = tryCompile(bytes);
    }
    return module;
  };
}

export const containerModule: () => object | null = /* @__PURE__ */ inlinedModule(KERNEL_BYTES);

/** Checks the `module` option of `what`: it must come from this release's `file`, which has the section `id`. */
export function checkModule(
  what: string,
  module: unknown,
  file: string = 'kernels.wasm',
  id: string = KERNEL_ID,
): void {
  if (typeof WebAssembly !== 'object' || !(module instanceof WebAssembly.Module)) {
    throw new TypeError(`${what}: module must be a WebAssembly.Module, got ${show(module)}`);
  }
  if (WebAssembly.Module.customSections(module, id).length === 0) {
    throw new TypeError(`${what}: module was not compiled from the parallel-vec/${file} of this release`);
  }
}

export function instantiate<Exports>(module: object, memory: WasmMemory): Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
