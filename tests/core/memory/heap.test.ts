import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { f32, f64, Heap, kernel, ParallelVec, simd, u8, u32 } from 'parallel-vec';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { backendThatRan, seeded } from '../../support/backends.ts';

const kernelBytes = readFileSync(createRequire(import.meta.url).resolve('parallel-vec/kernels.wasm'));
const { Memory } = WebAssembly;

afterEach(() => {
  WebAssembly.Memory = Memory;
  vi.unstubAllGlobals();
});

function filled(heap, length, value) {
  const vec = new ParallelVec(u8, { heap });
  vec.resize(length, value);
  return vec;
}

describe.each(['simd', 'js'])('on the %s back end', (backend) => {
  test("another vector's growth inside forEach leaves this one and its views alone", () => {
    const heap = new Heap({ backend });
    const vec = ParallelVec.from({ x: f32 }, [{ x: 1 }, { x: 2 }, { x: 3 }], { heap });
    const [{ x }, other] = [vec.columns, filled(heap, 1, 255)];
    vec.forEach((row) => {
      other.resize(other.length * 400, 255);
      row.x *= 2;
    });
    expect([[...x], vec.columns.x === x, heap.stats().arenas > 1]).toEqual([[2, 4, 6], true, true]);
  });

  test('reserving and disposing 10,000 times leaves usedBytes where it began', () => {
    const heap = new Heap({ backend });
    const kept = filled(heap, 100, 1);
    const before = heap.stats();
    for (let i = 0; i < 10_000; i++) {
      const vec = new ParallelVec([f32, f64], { heap });
      expect(vec.columns[0].length).toBe(0);
      vec.reserve(1 + (i % 500));
      vec.dispose();
    }
    expect([heap.stats(), kept.length]).toEqual([before, 100]);
  });

  test('a new vector on a recycled block holds zeros', () => {
    const heap = new Heap({ backend });
    const old = ParallelVec.from(u8, new Array(4096).fill(255), { heap, capacity: 4096 });
    const { byteOffset } = old;
    old.dispose();
    const vec = new ParallelVec(u8, { heap, capacity: 4096 });
    expect([vec.byteOffset, simd.maxOf(vec.capacityColumns)]).toEqual([byteOffset, 0]);
  });

  test('a view held across growth never meets the rows of another vector', () => {
    const heap = new Heap({ backend });
    const vec = filled(heap, 64, 1);
    const stale = [vec.columns, vec.range(3).columns];
    vec.reserve(1000);
    const others = Array.from({ length: 100 }, () => filled(heap, 64, 2));
    expect(stale.map(simd.maxOf)).toEqual([1, 1]);
    stale[0].fill(9);
    expect(others.every((other) => simd.maxOf(other.columns) === 2)).toBe(true);
  });

  test('blocks never overlap, whatever is made and freed', () => {
    const sizes = fc.oneof(fc.nat(200), fc.nat(300_000));
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(7), fc.option(sizes, { freq: 3 })), { maxLength: 60, size: 'max' }),
      (steps) => {
        const heap = new Heap({ backend });
        const slots = new Map();
        for (const [slot, length] of steps) {
          if (length === null) slots.get(slot)?.dispose();
          if (length === null) slots.delete(slot);
          else if (slots.has(slot)) slots.get(slot).resize(length, slot + 1);
          else slots.set(slot, filled(heap, length, slot + 1));
          slots.get(slot)?.shrinkToFit();
        }
        for (const [slot, vec] of slots) {
          expect(vec.columns.every((value) => value === slot + 1)).toBe(true);
          vec.dispose();
        }
        expect(heap.stats().usedBytes).toBe(0);
        expect(heap.stats().arenas).toBeLessThanOrEqual(1);
      },
    );
    fc.assert(property, seeded(60));
  });

  test('arenaBytes keeps vectors together, large ones too, until it is used up', () => {
    const sizes = [100, 900_000, 3_000_000, 40_000_000, 16];
    const make = (heap) => sizes.map((capacity) => new ParallelVec(u8, { heap, capacity }));
    const buffersOf = (vectors) => new Set(vectors.map((vec) => vec.buffer)).size;
    const heap = new Heap({ backend, arenaBytes: 44_000_000 });
    const vectors = make(heap);
    expect([buffersOf(make(new Heap({ backend }))), buffersOf(vectors), vectors[3].backend]).toEqual([3, 1, backend]);
    expect(heap.stats().reservedBytes - 44_000_000).toBeLessThan(400_000);
    expect(buffersOf([...vectors, filled(heap, 1_000_000, 1)])).toBe(2);
  });

  test.each([1, 1000, 65_536, 40_000_001])('a first arena of %d bytes holds a vector of as many', (arenaBytes) => {
    const heap = new Heap({ backend, arenaBytes });
    const tooLarge = new ParallelVec(u8, { heap, capacity: 50_000_000 });
    const before = heap.stats().reservedBytes;
    const vec = new ParallelVec(u8, { heap, capacity: arenaBytes });
    expect([heap.stats().arenas, vec.buffer === tooLarge.buffer]).toEqual([2, false]);
    expect(heap.stats().reservedBytes - before - arenaBytes).toBeLessThan(400_000);
    expect(simd.sum(filled(heap, 2_000_000, 1).columns)).toBe(2_000_000);
  });

  test('handles reach both ends of more than 2³¹ rows', () => {
    const vec = new ParallelVec({ b: u8 }, { heap: new Heap({ backend }) });
    vec.resize(2 ** 31 + 8);
    const [first, last] = [vec.row(0), vec.row(2 ** 31 + 7)];
    first.b = 3;
    last.b = 4;
    expect([first.b, last.b, vec.get(0).b, vec.get(2 ** 31 + 7).b]).toEqual([3, 4, 3, 4]);
    vec.dispose();
  });

  test('columns beyond address 2³¹ hold the right values', () => {
    // Pages are committed only when touched, so this takes little memory.
    const vec = new ParallelVec(
      { pad: f64, x: f32, n: u32, b: u8 },
      { heap: new Heap({ backend }), capacity: 240_000_000 },
    );
    for (let i = 0; i < 100; i++) vec.push({ pad: 0, x: i, n: 99 - i, b: i });
    expect(vec.columns.n.byteOffset).toBeGreaterThan(2 ** 31);
    const { n, b } = vec.columns;
    simd.add(n, n, 1);
    simd.convert(b, n);
    kernel({ n: u32, b: u8 }, {}, (p) => {
      p.b = p.b.add(p.n.to(u8));
    })(vec);
    vec.row(0).n += 1;
    vec.retain(kernel({ n: u32 }, {}, (p) => p.n.gt(50)));
    vec.reverse().swap(0, 49).sortBy('n');
    vec.insert(0, vec.swapRemove(49));
    expect([vec.backend, simd.sum(vec.columns.n), vec.get(0), vec.get(1)]).toEqual([
      backend,
      3776,
      { pad: 0, x: 0, n: 101, b: 200 },
      { pad: 0, x: 49, n: 51, b: 102 },
    ]);
    vec.dispose();
  });
});

test('instantiating the module on an arena that holds data changes no byte', () => {
  const vec = filled(new Heap(), 1000, 7);
  const bytes = new Uint8Array(vec.buffer).fill(0xa5);
  new WebAssembly.Instance(new WebAssembly.Module(kernelBytes), { env: { memory: vec.memory } });
  expect(bytes.every((byte) => byte === 0xa5)).toBe(true);
});

test("a user's own wasm module edits rows in place", () => {
  // (module (import "env" "memory" (memory 0)) (func (export "put") (param i32 i32) (i32.store (local.get 0) (local.get 1))))
  const bytes = Buffer.from(
    '0061736d0100000001060160027f7f00020f0103656e76066d656d6f7279020000030201000707010370757400000a0b010900200020013602000b',
    'hex',
  );
  const vec = ParallelVec.from({ x: f32, n: u32 }, [
    { x: 1, n: 1 },
    { x: 2, n: 2 },
  ]);
  const { put } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory: vec.memory } }).exports;
  put(vec.columns.n.byteOffset + 4, 77);
  expect(vec.get(1)).toEqual({ x: 2, n: 77 });
});

test('a heap runs on a precompiled module, and refuses any other', () => {
  const heap = new Heap({ module: new WebAssembly.Module(kernelBytes) });
  const { columns } = filled(heap, 20, 2);
  expect(backendThatRan(() => expect(simd.sum(columns)).toBe(40))).toBe('simd');
  expect(() => new Heap({ module: new WebAssembly.Module(kernelBytes.subarray(0, 8)) })).toThrow('of this release');
  expect(() => new Heap({ module: kernelBytes })).toThrow('must be a WebAssembly.Module');
  expect(() => new Heap({ backend: 'gpu' })).toThrow('got "gpu"');
});

test.each([
  [{ arenaBytes: 0 }, RangeError, 'arenaBytes must be an integer from 1 to 4294705152, got 0'],
  [{ arenaBytes: 1.5 }, RangeError, 'got 1.5'],
  [{ arenaBytes: 2 ** 32 }, RangeError, 'got 4294967296'],
  [{ arenaBytes: '1' }, TypeError, 'got "1"'],
  [{ threads: 0 }, RangeError, 'threads must be "auto" or an integer from 1 to 64, got 0'],
  [{ threads: 65 }, RangeError, 'got 65'],
  [{ threads: Number.NaN }, RangeError, 'got NaN'],
  [{ threads: true }, TypeError, 'got true'],
])('a heap refuses %o', (options, kind, message) => {
  expect(() => new Heap(options)).toThrow(kind);
  expect(() => new Heap(options)).toThrow(message);
});

test('where no new memory can be had, vectors fall back to JS and say so', () => {
  const heap = new Heap();
  const first = filled(heap, 3_000_000, 1);
  WebAssembly.Memory = class {
    constructor() {
      throw new RangeError('could not allocate memory');
    }
  };
  const second = filled(new Heap(), 3_000_000, 2);
  simd.add(second.columns, second.columns, first.columns);
  simd.add(first.columns, first.columns, second.columns);
  expect([first.backend, second.backend, simd.mean(first.columns), simd.mean(second.columns)]).toEqual([
    'simd',
    'js',
    4,
    3,
  ]);
});

test('where a block cannot be had at all, growth throws and the rows stay', () => {
  const vec = filled(new Heap({ backend: 'js' }), 7, 1);
  vi.stubGlobal(
    'ArrayBuffer',
    class {
      constructor() {
        throw new RangeError('Array buffer allocation failed');
      }
    },
  );
  let error;
  try {
    vec.reserve(2 ** 30);
  } catch (thrown) {
    error = thrown;
  }
  vi.unstubAllGlobals();
  expect([error.name, vec.toArray(), vec.capacity]).toEqual(['RangeError', [1, 1, 1, 1, 1, 1, 1], 7]);
});
