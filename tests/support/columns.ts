// Columns for the bulk functions to work on, in every place that a column can lie.
import { Heap, ParallelVec, u8 } from 'parallel-vec';
import { expect } from 'vitest';
import { backendThatRan, randomSource } from './backends.ts';
import { anyValue, expectSame } from './elements.ts';

const [simdHeap, otherHeap, jsHeap] = [new Heap(), new Heap(), new Heap({ backend: 'js' })];

// The arena made for this is large enough for every column.
new ParallelVec(u8, { heap: simdHeap, capacity: 2 ** 24 }).dispose();

/** Where the columns of one call are made, in turn; `undefined` is a typed array from elsewhere. */
export const PLACEMENTS = [
  { name: 'one arena', heaps: [simdHeap], backend: 'simd', thorough: true },
  { name: 'the JS back end', heaps: [jsHeap], backend: 'js' },
  { name: 'several arenas', heaps: [simdHeap, otherHeap, undefined], backend: 'simd' },
  { name: 'foreign arrays', heaps: [undefined], backend: 'simd' },
];

const GUARD = 80;

/** Hands out columns of random values, each within a longer array whose other elements must not change. */
export class Workbench {
  random = randomSource(1);
  #placement;
  #arrays = new Map();
  #lent = [];

  constructor(placement) {
    this.#placement = placement;
  }

  /** Each length from 0 to 70 with each offset within a vector or, away from the main path, with one of them. */
  *sizes(type) {
    const offsets = 128 / type.bits;
    for (let length = 0; length <= 70; length++) {
      if (!this.#placement.thorough) yield [length, length % offsets];
      else for (let offset = 0; offset < offsets; offset++) yield [length, offset];
    }
  }

  column(type, length, offset = 0, make = undefined) {
    const size = Math.max(length, 256) + 2 * GUARD;
    const key = `${type.kind} ${this.#lent.length} ${size}`;
    if (!this.#arrays.has(key)) {
      const { heaps } = this.#placement;
      const heap = heaps[this.#lent.length % heaps.length];
      const some = Array.from({ length: 1021 }, () => anyValue(type, this.random));
      const values = type.Typed.from({ length: size + 512 }, (_, i) => some[i % 1021]);
      const first = values.slice(0, size);
      const vec = heap && ParallelVec.fromColumns(type.leaf, first, { heap });
      this.#arrays.set(key, { values, vec, whole: vec?.columns ?? first });
    }
    const { values, vec, whole } = this.#arrays.get(key);
    const start = Math.floor(this.random() * 512);
    whole.set(values.subarray(start, start + size));
    // A slice's column takes a shorter way into wasm than an array made by hand.
    const ends = [GUARD + offset, GUARD + offset + length];
    const column = vec && this.random() < 0.75 ? vec.range(...ends).columns : whole.subarray(...ends);
    if (make) column.set(column.map(make));
    this.#lent.push({ whole, column });
    return column;
  }

  /** Runs `call`, and checks the back end, that each of `outputs` (a column and its values) is right, and that nothing else changed. */
  check(context, call, outputs = [], mayRunInJs = false) {
    const lent = this.#lent.splice(0);
    const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
    const before = lent.map(({ whole }) => whole.slice());
    const ran = backendThatRan(call);
    if (lent[0].column.length > 0 && !mayRunInJs && ran !== this.#placement.backend)
      expect.fail(`${context} ran on ${ran}`);
    for (const [column, values] of outputs) expectSame(column, values, context);
    lent.forEach(({ whole }, k) => {
      for (const [column] of outputs) {
        const at = (column.byteOffset - whole.byteOffset) / whole.BYTES_PER_ELEMENT;
        if (column.buffer === whole.buffer && at >= 0 && at < whole.length) before[k].set(column, at);
      }
      if (!bytesOf(whole).equals(bytesOf(before[k]))) expect.fail(`${context} changed bytes outside its output`);
    });
  }
}
