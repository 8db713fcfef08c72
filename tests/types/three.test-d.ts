import { array, boxed, f32, ParallelVec, readOnly, u8, u64 } from 'parallel-vec';
import type { CurveSet } from 'parallel-vec/curves';
import { type Binding, bindGeometry, bindInstances, curvesFromClip } from 'parallel-vec/three';
import { AnimationClip, BufferGeometry, InstancedBufferGeometry, InstancedMesh } from 'three';
import { expectTypeOf, test } from 'vitest';

const vec = new ParallelVec({ x: f32, y: f32, at: { u: f32, v: f32 }, rgb: array(u8, 3), id: u64, name: boxed() });
const geometry = new BufferGeometry();

test('a source is a field, a path, a group or a list', () => {
  const binding = bindGeometry(geometry, vec, {
    size: 'x',
    u: ['at', 'u'],
    uv: 'at',
    position: ['x', 'y', ['at', 'v']],
    color: { field: 'rgb', normalized: true },
  });
  expectTypeOf(binding).toEqualTypeOf<Binding>();
  bindGeometry(geometry, new ParallelVec([f32, [f32, f32]]), { size: 0, uv: 1, v: [1, 1] });
  bindGeometry(geometry, vec.range(0, 1), { size: 'x' });
  bindGeometry(geometry, vec.view({ left: readOnly('x') }), { size: 'left' });
});

test('a source that a GPU cannot read does not compile', () => {
  // @ts-expect-error
  bindGeometry(geometry, vec, { size: 'z' });
  // @ts-expect-error
  bindGeometry(geometry, vec, { position: ['x', 'y', 'z'] });
  // @ts-expect-error
  bindGeometry(geometry, vec, { position: ['x', 'rgb'] });
  // @ts-expect-error
  bindGeometry(geometry, vec, { id: 'id' });
  // @ts-expect-error
  bindGeometry(geometry, vec, { name: { field: 'name' } });
});

test('instances need an instanced target', () => {
  bindInstances(new InstancedBufferGeometry(), vec, { offset: 'at' });
  bindInstances(new InstancedMesh(geometry, undefined, 0), vec, { offset: 'at' });
  // @ts-expect-error
  bindInstances(geometry, vec, { offset: 'at' });
});

test('bounds is a boolean option', () => {
  bindGeometry(geometry, vec, { position: 'at' }, { bounds: true });
  // @ts-expect-error
  bindGeometry(geometry, vec, { position: 'at' }, { bounds: 'exact' });
});

test('a clip gives the CurveSet of the curves entry point', () => {
  const { curves, channels } = curvesFromClip(new AnimationClip());
  expectTypeOf(curves).toEqualTypeOf<CurveSet>();
  expectTypeOf(channels[0].track.name).toBeString();
});
