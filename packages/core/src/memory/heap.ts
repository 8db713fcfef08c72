import { checkOptions, show } from '../schema/messages.ts';
import type { Backend } from './arena.ts';
import { checkModule, containerModule } from './module.ts';
import { MAX_BLOCK, Pool } from './pool.ts';
import { Team } from './team.ts';
import { builtin } from './worker.ts';

const MAX_THREADS = 64;

export interface HeapOptions {
  /** `'js'` keeps the heap on plain ArrayBuffers. `'simd'`, the default, uses WebAssembly wherever it can be had. */
  readonly backend?: Backend;
  /** A `WebAssembly.Module` of `parallel-vec/kernels.wasm`, for hosts that do not compile wasm at run time. */
  readonly module?: object;
  /** Room in the first arena, so that vectors of up to this many bytes in all lie together. The default is 1 MiB. */
  readonly arenaBytes?: number;
  /** How many threads share heavy calls, the caller's included: 1, the default, to 64, or `'auto'` for one a core. */
  readonly threads?: number | 'auto';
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
let defaultPool: Pool | undefined;

function checkWhole(option: string, value: unknown, most: number, other: string = ''): void {
  if (Number.isInteger(value) && (value as number) >= 1 && (value as number) <= most) return;
  const message = `Heap: ${option} must be ${other}an integer from 1 to ${most}, got ${show(value)}`;
  throw typeof value === 'number' ? new RangeError(message) : new TypeError(message);
}

/** A host that does not say gets one worker. */
function countCores(): number {
  return Math.min(builtin('os')?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 2, MAX_THREADS);
}

/** What rules threads out before any worker is tried. */
function obstacle(backend: Backend, module: object | undefined, threads: number): string | undefined {
  if (typeof SharedArrayBuffer !== 'function') return 'sharing memory needs a cross-origin-isolated page';
  if (module) return 'a precompiled module cannot share memory';
  if (backend === 'js' || !containerModule({ shared: true })) return 'threads need WebAssembly';
  return threads > 1 ? undefined : 'the host has one core';
}

/** Where vectors get their blocks. Most programs never make one, and use `Heap.default`. */
export class Heap {
  /** Allocates and compiles nothing until the first vector is made, unless it has workers to start. */
  constructor(options: HeapOptions = {}) {
    checkOptions('Heap', options, ['backend', 'module', 'arenaBytes', 'threads']);
    const { backend = 'simd', module, arenaBytes, threads = 1 } = options;
    if (backend !== 'simd' && backend !== 'js') {
      throw new TypeError(`Heap: backend must be "simd" or "js", got ${show(backend)}`);
    }
    if (module !== undefined) checkModule('Heap', module);
    if (arenaBytes !== undefined) checkWhole('arenaBytes', arenaBytes, MAX_BLOCK);
    if (threads !== 'auto') checkWhole('threads', threads, MAX_THREADS, '"auto" or ');
    const room = Math.ceil((arenaBytes ?? 0) / 16) * 16;
    const pool = new Pool((arena) => (backend === 'js' ? null : (module ?? containerModule(arena))), room);
    pools.set(this, pool);
    if (threads === 1) return;
    const count = threads === 'auto' ? countCores() : threads;
    pool.team = new Team(pool, count, obstacle(backend, module, count));
  }

  /** The heap of every vector that is not given one. */
  static get default(): Heap {
    if (!defaultHeap) {
      defaultHeap = new Heap();
      pools.set(defaultHeap, poolOf());
    }
    return defaultHeap;
  }

  /** Resolves once the workers have started, or have failed to. Calls need not wait for it, and it never rejects. */
  get ready(): Promise<void> {
    return poolOf(this).team?.ready ?? Promise.resolve();
  }

  /** How many threads share heavy calls, the caller's included. Workers that are still starting count. */
  get threads(): number {
    return poolOf(this).team?.threads ?? 1;
  }

  /** Why a heap that was asked for more works on one thread. It is for people to read. */
  get reason(): string | undefined {
    return poolOf(this).team?.reason;
  }

  /** Ends the workers. The heap and its vectors go on working, on one thread. */
  dispose(): void {
    poolOf(this).team?.stop('the heap was disposed');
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

/** The default pool is made without a `Heap`, so that a bundle that never names that class leaves out the threads. */
export function poolOf(heap?: Heap): Pool {
  if (heap === undefined) {
    defaultPool ??= new Pool(containerModule, 0);
    return defaultPool;
  }
  const pool = pools.get(heap);
  if (!pool) throw new TypeError(`The heap option must be a Heap, got ${show(heap)}`);
  return pool;
}
