import type { Arena } from '../memory/arena.ts';
import { KERNEL_BYTES, type Kernels } from '../memory/generated/whole/kernels.ts';
import { inlinedModule, instantiate, type ModuleFor } from '../memory/module.ts';

const wholeModule: ModuleFor = /* @__PURE__ */ inlinedModule(KERNEL_BYTES);

function load(arena: Arena): object | undefined {
  const { kernels, memory } = arena;
  if (!kernels || !memory) return undefined;
  // A precompiled module is the whole one already.
  if ('elementwise' in kernels) arena.bulk = kernels;
  else {
    const whole = wholeModule(arena);
    if (whole) arena.bulk = instantiate(whole, memory);
  }
  return arena.bulk;
}

/** The bulk functions on an arena, or `undefined` where plain JS has to do the work. */
export function bulkOf(arena: Arena | undefined): Kernels | undefined {
  return arena === undefined ? undefined : ((arena.bulk ?? load(arena)) as Kernels | undefined);
}
