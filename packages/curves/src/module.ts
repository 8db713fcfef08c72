// The compiled curves module, and its instance on each arena.
import type { Arena } from '../../core/src/memory/arena.ts';
import { instantiate, tryCompile } from '../../core/src/memory/module.ts';
import { show } from '../../core/src/schema/messages.ts';
import { KERNEL_BYTES, KERNEL_ID, type Kernels } from './generated/kernels.ts';

export type { Kernels };

let inlined: object | null | undefined;

function inlinedModule(): object | null {
  if (inlined === undefined) inlined = tryCompile(Uint8Array.from(KERNEL_BYTES, (byte) => byte.charCodeAt(0)));
  return inlined;
}

export function checkModule(module: unknown): void {
  if (typeof WebAssembly !== 'object' || !(module instanceof WebAssembly.Module)) {
    throw new TypeError(`CurveSet: module must be a WebAssembly.Module, got ${show(module)}`);
  }
  if (WebAssembly.Module.customSections(module, KERNEL_ID).length === 0) {
    throw new TypeError('CurveSet: module was not compiled from the parallel-vec/curves.wasm of this release');
  }
}

const instances = /* @__PURE__ */ new WeakMap<Arena, Kernels>();

/** The kernels that work on an arena, or `undefined` where plain JS has to. */
export function kernelsOn(arena: Arena, given: object | undefined): Kernels | undefined {
  if (!arena.memory) return undefined;
  const module = given ?? inlinedModule();
  if (!module) return undefined;
  let kernels = instances.get(arena);
  if (!kernels) {
    kernels = instantiate<Kernels>(module, arena.memory);
    instances.set(arena, kernels);
  }
  return kernels;
}
