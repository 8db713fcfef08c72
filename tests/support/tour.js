// A little of everything, for comparing hosts. It imports nothing but the library, so it runs in a page too.
import { bool, boxed, f32, kernel, ParallelVec, pack, simd, u32, zip } from 'parallel-vec';

export function tour(heap) {
  const a = new ParallelVec({ id: u32, pos: [f32, f32], on: bool, name: boxed() }, { heap, track: true });
  const b = new ParallelVec({ id: u32, speed: f32 }, { heap });
  for (let id = 0; id < 300; id++) {
    a.push({ id, pos: [id, 0], on: id % 3 > 0, name: `n${id}` });
    b.push({ id: 450 - id, speed: 0 });
  }
  simd.random(b.columns.speed, { seed: 1, min: -4, max: 4 });
  const shared = pack([a, b], 'id');
  const step = kernel(
    { a: { pos: [f32, f32] }, b: { speed: f32 } },
    { dt: f32 },
    ({ a: { pos }, b: { speed } }, { dt }) => {
      pos[1] = speed.mul(dt).sin().add(pos[0].sqrt());
    },
  );
  const since = a.checkpoint();
  step(zip({ a: a.range(0, shared), b: b.range(0, shared) }), { dt: 0.3 });
  a.retain(a.where('on').and(a.modified(since)));
  for (const row of a.rows()) row.pos[0] *= 2;
  a.sortBy(['pos', 1], { descending: true });
  return {
    backend: a.backend,
    kernel: step.backend,
    length: a.length,
    rows: JSON.stringify(a),
    top: simd.maxOf(a.columns.pos[1]),
  };
}
