// Sparks, from their birth in a cone to a vertex array that is sorted back to front: x y z size r g b a.
import { type Heap, ParallelVec, simd } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { Birth, fly, launch, Obstacles, options, paint, SPHERES, Spark, Sparks, Sphere, Vertex } from './sparks.ts';

const spawn = vectorize(Spark, Birth, launch, options);
const move = vectorize(Spark, Obstacles, fly, options);
const isAlive = vectorize(Spark, {}, (p) => p.age < 1);
const measure = vectorize(Spark, {}, ({ x, y, z }) => ({ x0: x, y0: y, z0: z, x1: x, y1: y, z1: z }), {
  reduce: { x0: 'min', y0: 'min', z0: 'min', x1: 'max', y1: 'max', z1: 'max' },
});
const project = vectorize(Spark, {}, (p) => {
  p.depth = p.x * 0.6 + p.z * 0.8;
});
const write = vectorize(Vertex, Sparks, paint, options);

export function createEmitter(birthsPerFrame = 2084, heap?: Heap) {
  const [sparks, vertices] = [new ParallelVec(Spark, { heap }), new ParallelVec(Vertex, { heap })];
  const spheres = ParallelVec.fromColumns(Sphere, SPHERES, { heap });
  let firstId = 0;
  let box: Record<string, number> = {};
  const phases = {
    spawn() {
      sparks.resize(sparks.length + birthsPerFrame);
      spawn(sparks.range(sparks.length - birthsPerFrame), { firstId });
      firstId += birthsPerFrame;
    },
    move: () => move(sparks, { spheres }),
    expire: () => sparks.swapRetain(isAlive),
    bound() {
      box = measure(sparks);
    },
    sort() {
      project(sparks);
      vertices.resize(sparks.length);
      simd.argSort(vertices.columns.spark, sparks.columns.depth, { descending: true });
    },
    write: () => write(vertices, { sparks }),
  };
  const ids = () => vertices.columns.spark.map((row) => sparks.columns.id[row]);
  const state = () => ({ length: sparks.length, box: Object.values(box), vertices: vertices.columns.data, ids: ids() });
  return { phases, state };
}
