// An executable's module, and its instance in each arena.

import { type Arena, lazyModule, type ModuleFor } from '../../../core/src/internal.ts';
import { type Executable, totalCost } from './executable.ts';
import { rowTime } from './pieces.ts';

export type Entry = (skip: number, piece: number, thread: number) => void;

/** Takes one element of a row that is pushed to a table. */
export type Push = (table: number, element: number) => void;

export class Linked {
  readonly executable: Executable;
  /** What the current call does with pushed rows. */
  push: Push | undefined;
  readonly #chain: readonly ModuleFor[];
  /** For arenas that are not shared, and for those that are. */
  readonly #lists: (readonly object[] | undefined)[] = [];
  readonly #entries = new WeakMap<Arena, Entry>();

  /** `search` is the module that a search of a grid calls. */
  constructor(executable: Executable, search: ModuleFor | undefined) {
    this.executable = executable;
    this.#chain = [...(executable.searchesGrid && search ? [search] : []), lazyModule(() => executable.bytes)];
  }

  /** About how long a row takes. */
  rowNanoseconds(uniforms: readonly number[]): number {
    const { cost } = this.executable;
    return rowTime(cost.loops.length > 0 ? totalCost(cost, uniforms) : cost.fixed);
  }

  /** What `split` takes, or `undefined` where the arena has no wasm, or the host compiles none. */
  modulesFor(arena: Arena): readonly object[] | undefined {
    if (!arena.kernels) return undefined;
    const known = this.#lists[+arena.shared];
    if (known) return known;
    const modules = this.#chain.map((moduleFor) => moduleFor(arena));
    if (!modules.includes(null)) this.#lists[+arena.shared] = modules as object[];
    return this.#lists[+arena.shared];
  }

  /** The function for this thread to call, if there is wasm. */
  entryFor(arena: Arena): Entry | undefined {
    return this.#entries.get(arena) ?? this.#instantiate(arena);
  }

  #instantiate(arena: Arena): Entry | undefined {
    const modules = this.modulesFor(arena);
    if (!modules) return undefined;
    const push: Push = (table, element) => this.push?.(table, element);
    const env: WebAssembly.ModuleImports = { memory: arena.memory as WebAssembly.Memory, push };
    for (const module of modules) Object.assign(env, new WebAssembly.Instance(module, { env }).exports);
    this.#entries.set(arena, env.run as Entry);
    return env.run as Entry;
  }
}
