// Shows, in any host, which threads did the pieces of a call that was made through the public API.
import { f32, Heap, kernel, ParallelVec } from 'parallel-vec';
import { Word } from '../../packages/core/src/memory/worker.ts';

const nap = new Int32Array(globalThis.SharedArrayBuffer ? new SharedArrayBuffer(4) : 1);

function waitUntil(done) {
  for (const end = Date.now() + 20_000; !done() && Date.now() < end; ) {
    // A page's main thread may not sleep.
    if (!globalThis.document) Atomics.wait(nap, 0, 0, 0.05);
  }
}

/**
 * Runs `call`, and counts the pieces that were put up for all threads and those of them that the caller did not take.
 * With `holdBack`, the caller takes none until a worker has, which on a busy machine might otherwise never happen.
 */
export function countPieces(call, holdBack = true) {
  const { add } = Atomics;
  let [offered, own, isNew] = [0, 0, false];
  Atomics.add = (words, index, value) => {
    if (index === Word.Bell) isNew = true;
    if (index !== Word.Next) return add(words, index, value);
    if (isNew) offered += words[Word.Pieces];
    if (isNew && holdBack) waitUntil(() => Atomics.load(words, Word.Next) > 0);
    isNew = false;
    const piece = add(words, index, value);
    if (piece < words[Word.Pieces]) own++;
    return piece;
  };
  try {
    call();
  } finally {
    Atomics.add = add;
  }
  return { offered, byWorkers: offered - own };
}

export const WAVE = { phase: f32, height: f32 };

export const wave = kernel(WAVE, {}, (p, _, { index }) => {
  p.phase = p.phase.add(index.to(f32));
  p.height = p.phase.sin().mul(p.phase.cos()).exp();
});

/** What any host should be able to tell about a heavy kernel in a heap that is asked for two threads. */
export async function tryKernel() {
  const heap = new Heap({ threads: 2 });
  await heap.ready;
  const [ours, plain] = [heap, Heap.default].map((each) => new ParallelVec(WAVE, { heap: each }));
  for (const vec of [ours, plain]) vec.resize(100_003);
  const { byWorkers } = countPieces(() => wave(ours, {}));
  wave(plain, {});
  return { threads: heap.threads, backend: wave.backend, helped: byWorkers > 0, same: ours.equals(plain) };
}
