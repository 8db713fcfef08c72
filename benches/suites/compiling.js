// What `vectorize` costs before its first row. The suite has nothing else, so that the compiler itself starts cold.
import { ParallelVec } from 'parallel-vec';
import { table, vectorize } from 'parallel-vec/vectorize';
import { fly, options, Spark, Sphere } from '../../examples/sparks.js';
import { median } from '../harness.js';

const firstCall = {
  name: "defining and first calling the emitter's move",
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

export default [firstCall];
