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

/** The same module for a shared memory. It must import `env.memory` with a minimum under 128 pages and no maximum. */
export function forSharedMemory(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const list = [...bytes];
  const name = '\x06memory\x02\x00';
  const found = list.findIndex((_, at) => String.fromCharCode(...list.slice(at, at + name.length)) === name);
  // Each section is an id, a size in LEB128 and that many bytes.
  for (let at = 8; at < found; ) {
    const sizeAt = ++at;
    let size = 0;
    do size |= (list[at] & 127) << (7 * (at - sizeAt));
    while (list[at++] > 127);
    if (at + size > found) {
      // The limits become: shared, the same minimum, and a maximum of 65,536 pages, which takes three bytes more.
      list.splice(found + name.length - 1, 2, 3, list[found + name.length], 128, 128, 4);
      size += 3;
      list.splice(sizeAt, at - sizeAt, size | 128, (size >> 7) | 128, size >> 14);
    }
    at += size;
  }
  return new Uint8Array(list);
}

/** Gives the form of a module that links to an arena's memory, or `null` where it cannot be compiled. */
export type ModuleFor = (arena: { readonly shared: boolean }) => object | null;

/** Compiles each form of a module on first use. */
export function lazyModule(bytes: () => Uint8Array<ArrayBuffer>): ModuleFor {
  const forms: (object | null | undefined)[] = [];
  return ({ shared }) => {
    if (forms[+shared] === undefined) forms[+shared] = tryCompile(shared ? forSharedMemory(bytes()) : bytes());
    return forms[+shared] as object | null;
  };
}

/** A module that was inlined as a character a byte, after 24 pairs that trade places: see scripts/build-wasm.js. */
export function inlinedModule(text: string): ModuleFor {
  return lazyModule(() => {
    const table = Array.from({ length: 256 }, (_, i) => i ^ 41);
    const bytes = new Uint8Array(text.length - 48);
    for (let i = 0; i < 48; i += 2) {
      const [a, b] = [text.charCodeAt(i), text.charCodeAt(i + 1)];
      [table[a], table[b]] = [table[b], table[a]];
    }
    for (let i = 0; i < bytes.length; i++) bytes[i] = table[text.charCodeAt(i + 48)];
    return bytes;
  });
}

export const containerModule: ModuleFor = /* @__PURE__ */ inlinedModule(KERNEL_BYTES);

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
