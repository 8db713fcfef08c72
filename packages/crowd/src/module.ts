// The compiled crowd module.
import { type Arena, checkModule, inlinedModule } from '../../core/src/internal.ts';
import { KERNEL_BYTES, KERNEL_ID } from './generated/kernels.ts';

const crowdModule = /* @__PURE__ */ inlinedModule(KERNEL_BYTES);

export function checkCrowdModule(module: unknown): void {
  checkModule('Crowd', module, 'crowd.wasm', KERNEL_ID);
}

/** `split` knows a list by its identity, so crowds that share one also share its instances. */
const lists = /* @__PURE__ */ new WeakMap<object, readonly object[]>();

/** What `split` runs on an arena, or `undefined` where plain JS has to do the work. */
export function modulesFor(arena: Arena, given: object | undefined): readonly object[] | undefined {
  if (!arena.memory) return undefined;
  // A precompiled module does not link to a shared memory, and a host that has such an arena can compile.
  const module = given && !arena.shared ? given : crowdModule(arena);
  if (!module) return undefined;
  if (!lists.has(module)) lists.set(module, [module]);
  return lists.get(module);
}
