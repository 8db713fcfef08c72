// What does not use a heap's threads still has to work on its shared arenas. A plain heap is the model.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { array, bool, boxed, f32, f64, Heap, i64, ParallelVec, simd, u8 } from 'parallel-vec';
import { fromArrow, fromArrowIPC, toArrow, toArrowIPC } from 'parallel-vec/arrow';
import { CurveSet } from 'parallel-vec/curves';
import { afterAll, expect, test } from 'vitest';
import { backendThatRan, seeded } from '../../support/backends.ts';
import { tour } from '../../support/tour.js';

const heap = new Heap({ threads: 2 });
afterAll(() => heap.dispose());

const precompiled = (file) =>
  new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(`parallel-vec/${file}`)));

const schema = { x: f32, big: i64, on: bool, uv: array(f64, 2), name: boxed() };
const rows = Array.from({ length: 70 }, (_, i) => ({
  x: i / 4,
  big: BigInt(i) << 40n,
  on: i % 3 === 0,
  uv: [i, -i - 1],
  name: `n${i}`,
}));
const vec = ParallelVec.from(schema, rows, { heap });
const plain = ParallelVec.from(schema, rows);

test('only a heap with threads shares its arenas', () => {
  const one = new ParallelVec(u8, { heap: new Heap({ threads: 1 }) });
  expect([vec, plain, one].map(({ buffer }) => buffer instanceof SharedArrayBuffer)).toEqual([true, false, false]);
});

test('the container, kernels and simd give the same results, in SIMD', () => {
  expect(tour(heap)).toEqual(tour());
  const outside = new Float32Array(70);
  expect(backendThatRan(() => simd.add(outside, vec.columns.x, plain.columns.x))).toBe('simd');
  expect([...outside]).toEqual(rows.map(({ x }) => 2 * x));
});

test('rows move, grow and are zeroed as in an array', () => {
  const step = fc.tuple(fc.constantFrom('insert', 'remove', 'resize', 'clone'), fc.nat(3000));
  const property = fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
    const model = Array.from({ length: 2000 }, (_, i) => 1 + (i % 251));
    let bytes = ParallelVec.from(u8, model, { heap });
    for (const [kind, n] of steps) {
      const at = n % model.length;
      if (kind === 'insert') {
        bytes.insert(at, 255);
        model.splice(at, 0, 255);
      } else if (kind === 'remove') expect([bytes.remove(at)]).toEqual(model.splice(at, 1));
      else if (kind === 'clone') bytes = bytes.clone();
      else {
        const { length } = model;
        bytes.resize(n + 21);
        model.length = n + 21;
        model.fill(0, length);
      }
    }
    expect(bytes.columns.join()).toBe(model.join());
    bytes.dispose();
  });
  fc.assert(property, seeded(40));
});

test('rows beyond address 2³¹ move too', () => {
  const far = new ParallelVec({ pad: f64, b: u8 }, { heap, capacity: 270_000_000 });
  far.resize(100, { pad: 0, b: 7 });
  far.insert(1, { pad: 0, b: 9 });
  far.resize(99);
  far.resize(200);
  expect([far.columns.b.byteOffset > 2 ** 31, far.buffer instanceof SharedArrayBuffer]).toEqual([true, true]);
  expect([far.get(1).b, simd.sum(far.columns.b)]).toEqual([9, 98 * 7 + 9]);
  far.dispose();
});

test('a snapshot is a plain buffer that can be transferred', () => {
  const snapshot = vec.snapshot();
  const sent = structuredClone(snapshot, { transfer: [snapshot.buffer] });
  expect([snapshot.buffer.byteLength, sent.buffer instanceof ArrayBuffer]).toEqual([0, true]);
  expect(ParallelVec.fromSnapshot(schema, sent, { heap }).toArray()).toEqual(rows);
});

test('JSON and clones hold the same rows', () => {
  const text = JSON.stringify(vec);
  expect(text).toBe(JSON.stringify(plain));
  expect(ParallelVec.fromJSON(schema, JSON.parse(text), { heap }).toArray()).toEqual(rows);
  const clone = vec.clone();
  expect([clone.buffer instanceof SharedArrayBuffer, clone.equals(plain)]).toEqual([true, true]);
});

test('Arrow tables and files are the same, and share nothing', () => {
  const bytes = toArrowIPC(vec);
  const table = toArrow(vec);
  expect(bytes).toEqual(toArrowIPC(plain));
  expect([bytes, table.getChild('x').toArray()].map(({ buffer }) => buffer instanceof ArrayBuffer)).toEqual([
    true,
    true,
  ]);
  expect(fromArrowIPC(schema, bytes, { heap }).toArray()).toEqual(rows);
  expect(fromArrow(schema, table, { heap }).toArray()).toEqual(rows);
});

test.each(['inlined', 'precompiled'])('curves are sampled in SIMD when their module is %s', (kind) => {
  const curves = new CurveSet({ heap, module: kind === 'inlined' ? undefined : precompiled('curves.wasm') });
  const id = curves.add({ times: [0, 32], values: [0, 64] });
  const pose = curves.sampler();
  const out = new Float32Array(70);
  expect(backendThatRan(() => pose.sample(1))).toBe('simd');
  curves.evaluate(id, vec.columns.x, out);
  expect([pose.get(id), [...out]]).toEqual([[2], rows.map(({ x }) => 2 * x)]);
});

test.each([
  [{}, undefined],
  [{ threads: 1 }, undefined],
  [{ threads: 4, backend: 'js' }, 'threads need WebAssembly'],
  [{ threads: 4, module: precompiled('kernels.wasm') }, 'a precompiled module cannot share memory'],
])('a heap with %o is ready on one thread, for the reason %s', async (options, reason) => {
  const single = new Heap(options);
  await single.ready;
  single.dispose();
  expect([single.threads, single.reason]).toEqual([1, reason]);
  expect(ParallelVec.from(u8, [1], { heap: single }).buffer).toBeInstanceOf(ArrayBuffer);
});
