import { f32, Heap, kernel, ParallelVec, simd } from 'parallel-vec';
import { median } from '../harness.js';
import { PARTICLE, particleWorld, stepBody } from '../particles.js';
import { checkSame, count, specialized } from '../support.js';

/** It comes first, so that the compiler itself is cold. */
const firstCall = {
  name: 'first call of a 30-operation kernel',
  setup() {
    const vec = new ParallelVec(PARTICLE);
    vec.resize(1024);
    const times = Array.from({ length: 21 }, (_, k) => {
      const start = performance.now();
      // Another constant each time, since engines remember modules by their bytes.
      const step = kernel(PARTICLE, { dt: f32 }, (p, { dt }) => stepBody(p, { dt: dt.add(k) }));
      const defined = performance.now();
      step(vec, { dt: 1 / 60 });
      return { defining: defined - start, calling: performance.now() - defined };
    });
    return {
      figures: () => [
        { label: "a program's first kernel", value: times[0].calling, unit: 'ms', limit: 5 },
        { label: 'defining that one', value: times[0].defining, unit: 'ms' },
        { label: 'later kernels', value: median(times.slice(1).map(({ calling }) => calling)), unit: 'ms', limit: 5 },
      ],
    };
  },
};

const step = (rows) => ({
  name: `particle step, ${count(rows)} rows`,
  units: rows,
  targets: { kernel: 0.95, 'typed-array loop': 4.5, 'array of objects': 3.5, C: 0.9 },
  async setup(host) {
    const world = particleWorld(rows);
    const chained = kernel(PARTICLE, { dt: f32 }, stepBody);
    const { vec } = world;
    const contenders = { ...world.contenders, kernel: specialized({ chained, vec }, 'chained(vec, { dt: 1 / 60 })') };
    const hasC = await host.ask('buildNative', 'particles');
    if (hasC) contenders.C = { time: async () => (await host.ask('runNative', 'particles', rows, 2 ** 25 / rows))[0] };
    const check = async () => {
      world.check();
      const y = vec.columns.y.slice();
      world.refresh();
      contenders.kernel();
      checkSame('y from the kernel', y, vec.columns.y);
      if (hasC) checkSame('y in C', [simd.sum(y)], (await host.ask('runNative', 'particles', rows, 1)).slice(1), 1e-7);
    };
    return { ...world, contenders, check };
  },
});

const interpreted = (rows) => ({
  name: `particle step as a kernel without WebAssembly, ${count(rows)} rows`,
  units: rows,
  setup() {
    const world = particleWorld(rows, false);
    const vec = ParallelVec.fromColumns(PARTICLE, world.vec.columns, { heap: new Heap({ backend: 'js' }) });
    const chained = kernel(PARTICLE, { dt: f32 }, stepBody);
    const ours = () => chained(vec, { dt: 1 / 60 });
    function refresh() {
      world.refresh();
      for (const name in PARTICLE) vec.columns[name].set(world.vec.columns[name]);
    }
    function check() {
      refresh();
      world.contenders.vectorize();
      ours();
      checkSame('y', vec.columns.y, world.vec.columns.y);
    }
    return { contenders: { kernel: ours, 'typed-array loop': world.contenders['typed-array loop'] }, refresh, check };
  },
});

export default [firstCall, step(16_384), step(1_048_576), interpreted(16_384)];
