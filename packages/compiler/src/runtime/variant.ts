import { type Arena, lazyModule, type ModuleFor } from '../../../core/src/internal.ts';
import type { Program } from '../ir/program.ts';
import type { Schedule } from '../passes/schedule.ts';
import { compile, type LoopMode } from '../wasm/compile.ts';

/** One compiled form of a program. */
export class Variant {
  readonly workBytes: number;
  readonly #chain: readonly ModuleFor[];
  /** For arenas that are not shared, and for those that are. */
  readonly #lists: (readonly object[] | undefined)[] = [];

  /** `imports` is the module whose functions the program calls, if it calls any. */
  constructor(program: Program, schedule: Schedule, form: LoopMode, imports: ModuleFor | undefined) {
    const { bytes, workBytes } = compile(program, schedule, form);
    this.workBytes = workBytes;
    this.#chain = [...(imports ? [imports] : []), lazyModule(() => bytes)];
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
}
