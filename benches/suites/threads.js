// Heaps with threads against heaps without. A page has them because the benchmarks' server isolates it.
import { f32, Heap, kernel, ParallelVec } from 'parallel-vec';
import { checkSame, count, randomSource, specialized } from '../support.js';

const SCHEMA = { y: f32, vy: f32, life: f32 };

/** Bound by memory. */
const fall = (p, { dt }) => {
  const vy = p.vy.sub(dt.mul(9.8));
  const y = p.y.add(vy.mul(dt));
  p.vy = y.lt(0).select(vy.abs(), vy);
  p.y = y.abs();
  p.life = p.life.sub(dt);
};

/** Bound by arithmetic. */
const sway = (p, { dt }) => {
  p.y = p.vy.add(dt).sin().exp().add(p.life.cos());
};

const call = (name, body, rows, targets) => ({
  name: `${name} on ${count(rows)} rows in a heap with threads`,
  units: rows,
  targets,
  async setup() {
    const heap = new Heap({ threads: 2 });
    await heap.ready;
    if (heap.threads < 2) return { skipped: heap.reason };
    const random = randomSource(1);
    const columns = Object.fromEntries(Object.keys(SCHEMA).map((key) => [key, new Float32Array(rows).map(random)]));
    const [ours, theirs] = [heap, new Heap()].map((each) => ParallelVec.fromColumns(SCHEMA, columns, { heap: each }));
    const [shared, plain] = [ours, theirs].map((vec) =>
      specialized({ step: kernel(SCHEMA, { dt: f32 }, body), vec, uniforms: { dt: 1 / 60 } }, 'step(vec, uniforms);'),
    );
    return {
      contenders: { 'two threads': shared, 'a heap without': plain },
      check() {
        shared();
        plain();
        checkSame('y', ours.columns.y, theirs.columns.y);
      },
      dispose: () => heap.dispose(),
    };
  },
});

export default [
  call('a call', fall, 1000, { 'a heap without': 0.9 }),
  call('a light call', fall, 1_000_000),
  call('a heavy call', sway, 50_000),
  call('a heavy call', sway, 1_000_000),
];
