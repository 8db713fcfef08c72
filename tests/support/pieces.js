// A job for `split`, which is not public: bundle this file, and take the library from it too.
import { Heap, ParallelVec, u32 } from '../../packages/core/src/index.ts';
import { arenaOf } from '../../packages/core/src/memory/arena.ts';
import { forSharedMemory } from '../../packages/core/src/memory/module.ts';
import { split } from '../../packages/core/src/memory/split.ts';

export * from '../../packages/core/src/index.ts';
export { threadsOf, worthSplitting } from '../../packages/core/src/memory/split.ts';

// churn(turns, x) repeats x = x * 1664525 + 1, and returns x.
const CHURN =
  '0061736d0100000001070160027f7f017f020f0103656e76066d656d6f72790200000302010007090105636875726e00000a1f011d0003402001418dcce5006c41016a2101200041016b22000d000b20010b';
// work(job, piece, thread) imports churn. The job is u32s: turns, a bit for each thread that is to trap, and then for
// each piece how often it ran, on which thread, and churn(turns, piece).
const WORK =
  '0061736d01000000010d0260027f7f017f60037f7f7f00021b0203656e7605636875726e000003656e76066d656d6f72790200000302010107080104776f726b00010a41013f01017f20002802044101200274710440000b20002001410c6c6a210320032000280200200110003602102003200236020c2003200328020841016a3602080b';

export function compile(shared) {
  return [CHURN, WORK].map((hex) => {
    const bytes = Uint8Array.from(hex.match(/../g), (pair) => Number.parseInt(pair, 16));
    return new WebAssembly.Module(shared ? forSharedMemory(bytes) : bytes);
  });
}

const compiled = [];

export class Job {
  constructor(heap, pieces, { turns = 20_000, capacity = 0, modules } = {}) {
    this.vec = new ParallelVec(u32, { heap, capacity });
    this.vec.resize(2 + 3 * pieces);
    this.words = this.vec.columns;
    this.words[0] = turns;
    this.address = this.words.byteOffset;
    this.arena = arenaOf(this.vec.buffer);
    compiled[+this.arena.shared] ??= compile(this.arena.shared);
    this.modules = modules ?? compiled[+this.arena.shared];
    this.pieces = pieces;
    this.calls = 0;
  }

  split() {
    split(this.arena, this.modules, 'work', this.address, this.pieces);
  }

  /** One call. It throws unless each piece ran once, and gives a bit for each thread that took part. */
  run() {
    this.split();
    this.calls++;
    let threads = 0;
    for (let piece = 0; piece < this.pieces; piece++) {
      const runs = this.words[2 + 3 * piece];
      if (runs !== this.calls) throw new Error(`Piece ${piece} ran ${runs} times in ${this.calls} calls`);
      threads |= 1 << this.words[3 + 3 * piece];
    }
    return threads;
  }

  /** Calls, without yielding, until threads 0 to `count - 1` have all worked or time is up. Gives those that did. */
  runUntil(count, milliseconds = 20_000) {
    let threads = 0;
    for (const end = Date.now() + milliseconds; threads !== 2 ** count - 1 && Date.now() < end; ) threads |= this.run();
    return Array.from({ length: 30 }, (_, thread) => thread).filter((thread) => threads & (1 << thread));
  }

  /** Whether each piece's result is what JS makes it. */
  get isRight() {
    return Array.from({ length: this.pieces }).every((_, piece) => {
      let x = piece;
      for (let turn = 0; turn < this.words[0]; turn++) x = (Math.imul(x, 1664525) + 1) >>> 0;
      return this.words[4 + 3 * piece] === x;
    });
  }
}

/** What any host should be able to tell about a heap that is asked for two threads. */
export async function tryThreads(options) {
  const heap = new Heap({ threads: 2, ...options });
  await heap.ready;
  const job = new Job(heap, 16);
  const worked = job.runUntil(heap.threads);
  return { threads: heap.threads, reason: heap.reason ?? null, shared: job.arena.shared, worked, right: job.isRight };
}
