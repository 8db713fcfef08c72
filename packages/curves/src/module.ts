// The compiled curves module, and its instance on each arena.
import { type Arena, checkModule, inlinedModule, instantiate } from '../../core/src/internal.ts';
import { KERNEL_BYTES, KERNEL_ID, type Kernels } from './generated/kernels.ts';

export type { Kernels };

const curvesModule = /* @__PURE__ */ inlinedModule(KERNEL_BYTES);

export function checkCurvesModule(module: unknown): void {
  checkModule('CurveSet', module, 'curves.wasm', KERNEL_ID);
}

const instances = /* @__PURE__ */ new WeakMap<Arena, Kernels>();

/** The kernels that work on an arena, or `undefined` where plain JS has to. */
export function kernelsOn(arena: Arena, given: object | undefined): Kernels | undefined {
  if (!arena.memory) return undefined;
  // A precompiled module does not link to a shared memory, and a host that has such an arena can compile.
  const module = given && !arena.shared ? given : curvesModule(arena);
  if (!module) return undefined;
  let kernels = instances.get(arena);
  if (!kernels) {
    kernels = instantiate<Kernels>(module, arena.memory);
    instances.set(arena, kernels);
  }
  return kernels;
}
