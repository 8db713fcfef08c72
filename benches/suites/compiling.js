// What `vectorize` costs before its first row. Each case has a process or page to itself, so the compiler starts cold.
import { ParallelVec } from 'parallel-vec';
import { table, vectorize } from 'parallel-vec/vectorize';
import { fly, options, Spark, Sphere } from '../../examples/sparks.ts';
import { median } from '../harness.js';
import { KERNELS } from '../kernels.js';

const firstCall = {
  name: "defining and first calling the emitter's move",
  cold: true,
  setup() {
    const [sparks, spheres] = [new ParallelVec(Spark), new ParallelVec(Sphere)];
    sparks.resize(1024);
    spheres.resize(4);
    const times = Array.from({ length: 6 }, () => {
      const start = performance.now();
      const move = vectorize(Spark, { spheres: table(Sphere) }, fly, { ...options, strict: true });
      move(sparks, { spheres });
      return performance.now() - start;
    });
    return {
      figures: () => [
        { label: "as a program's first", value: times[0], unit: 'ms', limit: 25 },
        { label: 'again, already parsed', value: median(times.slice(1)), unit: 'ms', limit: 25 },
      ],
    };
  },
};

/** The input is small, so that neither making it nor running over it counts for much. */
const firstCallOf = (name) => ({
  name: `defining and first calling ${name}`,
  cold: true,
  setup() {
    const { ours, plain, small, check } = KERNELS[name];
    const start = performance.now();
    const program = ours(small);
    program.step();
    const value = performance.now() - start;
    const baseline = plain(small);
    baseline.step();
    check(program.state(), baseline.state(), small);
    return { figures: () => [{ label: "as a program's first", value, unit: 'ms', limit: 120 }] };
  },
});

export default [firstCall, ...Object.keys(KERNELS).map(firstCallOf)];
