import type { Animation, Document, Node } from '@gltf-transform/core';
import { array, type Backend, f32, f64, ParallelVec } from 'parallel-vec';
import {
  CurveSet,
  curvesFromGltf,
  type GltfChannel,
  type GltfSkipped,
  type Key,
  Sampler,
  type Wrap,
} from 'parallel-vec/curves';
import { expectTypeOf, test } from 'vitest';

declare const animation: Animation;
declare const model: Document;
const curves = new CurveSet();

test('channels keep the node type of glTF-Transform', () => {
  const { channels, skipped } = curvesFromGltf(animation);
  expectTypeOf(skipped).toEqualTypeOf<GltfSkipped<Node>[]>();
  expectTypeOf(channels).toEqualTypeOf<GltfChannel<Node>[]>();
  expectTypeOf(channels[0].path).toEqualTypeOf<'translation' | 'rotation' | 'scale' | 'weights'>();
  // @ts-expect-error: a document is not an animation
  curvesFromGltf(model);
});

test('curves take any arrays of numbers, and only the four interpolations', () => {
  expectTypeOf(curves.add({ times: [0], values: new Float64Array(1), interpolation: 'step' })).toBeNumber();
  curves.add(curves.get(0));
  // @ts-expect-error: glTF's spelling
  curves.add({ times: [0], values: [0], interpolation: 'STEP' });
  // @ts-expect-error: no values
  curves.add({ times: [0] });
});

test('a new key needs a time and a value, and a change needs neither', () => {
  expectTypeOf(curves.getKey(0, 0)).toEqualTypeOf<Key>();
  curves.insertKey(0, curves.getKey(0, 0));
  curves.setKey(0, 0, { value: 1 });
  // @ts-expect-error: no time
  curves.insertKey(0, { value: 1 });
});

test('a wrap is one of three names, and a handle is a time and a value', () => {
  curves.add({ times: [0], values: [0], interpolation: 'bezier', outHandles: [1, 0], wrap: 'mirror' });
  curves.setKey(0, 0, { inHandle: [-1, 0] });
  expectTypeOf(curves.get(0).wrap).toEqualTypeOf<Wrap | undefined>();
  // @ts-expect-error: not a wrap
  curves.add({ times: [0], values: [0], wrap: 'loop' });
  // @ts-expect-error: a bare number is no handle
  curves.setKey(0, 0, { inHandle: -1 });
});

test('evaluate takes f32 columns', () => {
  const { age, colour, precise } = new ParallelVec({ age: f32, colour: array(f32, 3), precise: f64 }).columns;
  curves.evaluate(0, age, colour);
  // @ts-expect-error: an f64 column
  curves.evaluate(0, age, precise);
});

test('a sampler comes from a set, and read returns what it was given', () => {
  using pose = curves.sampler();
  expectTypeOf(pose).toEqualTypeOf<Sampler>();
  expectTypeOf(pose.backend).toEqualTypeOf<Backend>();
  expectTypeOf(pose.read(0, new Float64Array(1))).toEqualTypeOf<Float64Array<ArrayBuffer>>();
  // @ts-expect-error: integers would lose the fractions
  pose.read(0, new Int32Array(1));
  // @ts-expect-error: not constructed by users
  new Sampler(curves);
});
