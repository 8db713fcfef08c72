import { checkOptions, show } from '../schema/messages.ts';
import type { Backend } from './arena.ts';
import { checkModule, containerModule } from './module.ts';
import { Pool } from './pool.ts';

export interface HeapOptions {
  /** `'js'` keeps the heap on plain ArrayBuffers. `'simd'`, the default, uses WebAssembly wherever it can be had. */
  readonly backend?: Backend;
  /** A `WebAssembly.Module` of `parallel-vec/kernels.wasm`, for hosts that do not compile wasm at run time. */
  readonly module?: object;
}

export interface HeapStats {
  /** Bytes in blocks, among them those of dropped vectors that are not yet collected. */
  readonly usedBytes: number;
  /** Bytes of address space in all arenas. Pages are committed only when touched. */
  readonly reservedBytes: number;
  readonly arenas: number;
}

const pools = /* @__PURE__ */ new WeakMap<Heap, Pool>();
let defaultHeap: Heap | undefined;

/** Where vectors get their blocks. Most programs never make one, and use `Heap.default`. */
export class Heap {
  /** Allocates and compiles nothing until the first vector is made. */
  constructor(options: HeapOptions = {}) {
    checkOptions('Heap', options, ['backend', 'module']);
    const { backend = 'simd', module } = options;
    if (backend !== 'simd' && backend !== 'js') {
      throw new TypeError(`Heap: backend must be "simd" or "js", got ${show(backend)}`);
    }
    if (module !== undefined) checkModule('Heap', module);
    pools.set(this, new Pool(() => (backend === 'js' ? null : (module ?? containerModule()))));
  }

  /** The heap of every vector that is not given one. */
  static get default(): Heap {
    defaultHeap ??= new Heap();
    return defaultHeap;
  }

  /** O(arenas). */
  stats(): HeapStats {
    const stats = { usedBytes: 0, reservedBytes: 0, arenas: 0 };
    for (const ledger of poolOf(this).ledgers) {
      stats.usedBytes += ledger.usedBytes;
      stats.reservedBytes += ledger.reservedBytes;
      stats.arenas++;
    }
    return stats;
  }
}

export function poolOf(heap: Heap = Heap.default): Pool {
  const pool = pools.get(heap);
  if (!pool) throw new TypeError(`The heap option must be a Heap, got ${show(heap)}`);
  return pool;
}
