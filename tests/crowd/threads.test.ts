import { Heap } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { expect, onTestFinished, test } from 'vitest';
import { chain, populate } from './rigs.js';

/** The pieces of an update that this thread took. */
const taken = [];

const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    const animate = (job, piece, thread) => {
      taken.push(piece);
      exports.animate(job, piece, thread);
    };
    this.exports = exports.animate ? { ...exports, animate } : exports;
  }
};

const bitsOf = ({ matrices }) => Buffer.from(matrices.buffer, matrices.byteOffset, matrices.byteLength);

test.each([1, 2, 3, 8])('%d threads give the bits of a heap with none, and workers take part', async (threads) => {
  const heap = new Heap({ threads });
  onTestFinished(() => heap.dispose());
  await heap.ready;
  expect(heap.threads).toBe(threads);
  const rig = chain(32);
  const layers = { top: { from: 20 }, plus: { additive: true } };
  const [split, single] = [heap, new Heap()].map((each) => {
    const crowd = populate(new Crowd(rig, { heap: each, layers }), 1025);
    for (let i = 0; i < crowd.length; i += 3) {
      crowd.set(crowd.idOf(i), {
        layer: i % 2 ? 'top' : 'plus',
        clip: i % 5 ? 0 : 2,
        fromClip: 1,
        weight: (i % 7) / 6,
      });
    }
    return crowd;
  });
  expect(split.backend).toBe('simd');

  /** Updates both. Pieces are taken in order, so one that is missing here was done by a worker. */
  function isShared() {
    const before = Buffer.from(bitsOf(single));
    single.update(0.1);
    taken.length = 0;
    split.update(0.1);
    expect(bitsOf(split).equals(bitsOf(single))).toBe(true);
    expect(bitsOf(split).equals(before)).toBe(split.length === 0);
    return taken.some((piece, i) => piece !== i);
  }

  // A worker joins in once it has been sent the module.
  let shared = isShared();
  for (const end = Date.now() + 60_000; threads > 1 && !shared && Date.now() < end; ) shared = isShared();
  expect(shared).toBe(threads > 1);

  // Around the ends of pieces, of 16 characters or 256, and the length at which a split starts to pay.
  for (const length of [1024, 1023, 257, 256, 255, 193, 192, 188, 187, 17, 1, 0]) {
    for (const crowd of [split, single]) while (crowd.length > length) crowd.remove(crowd.idOf(crowd.length >> 1));
    isShared();
  }
});
