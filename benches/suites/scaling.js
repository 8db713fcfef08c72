// Whole-vector methods at ten times the rows. Both contenders handle a million rows a call, so 1× is linear time.
import { f32, kernel, ParallelVec, simd, u32 } from 'parallel-vec';
import { checkSame } from '../support.js';

const ROWS = 1_000_000;
const SCHEMA = { key: f32, a: f32, b: f32, id: u32 };
const isLow = kernel({ key: f32 }, {}, (p) => p.key.lt(0.5));

const METHODS = {
  partition: (vec) => vec.partition(isLow),
  reverse: (vec) => vec.reverse(),
  sortBy: (vec) => vec.sortBy('key'),
  permute: (vec, order) => vec.permute(order),
  dedup: (vec) => vec.dedup(),
  clone: (vec) => vec.clone().dispose(),
  'snapshot and back': (vec) => ParallelVec.fromSnapshot(SCHEMA, vec.snapshot()).dispose(),
  hash: (vec) => vec.hash(),
};

function contender(method, rows) {
  const order = new Uint32Array(rows).map((_, i) => (i * 7919) % rows);
  const key = simd.random(new Float32Array(rows), { seed: 1 });
  const vectors = Array.from({ length: ROWS / rows }, () =>
    ParallelVec.fromColumns(SCHEMA, { key, a: key, b: key, id: order }),
  );
  return {
    vectors,
    reset: () => vectors.map((vec) => vec.columns.key.set(key)),
    run: () => vectors.map((vec) => method(vec, order)),
  };
}

export default Object.entries(METHODS).map(([name, method]) => ({
  name: `${name}, 4 columns, 1,000,000 rows`,
  units: ROWS,
  setup() {
    const contenders = { 'one vector': contender(method, ROWS), 'ten of 100,000': contender(method, ROWS / 10) };
    const vectors = Object.values(contenders).flatMap((each) => each.vectors);
    const check = () => {
      for (const { run } of Object.values(contenders)) run();
      checkSame(
        'the sum of the ids',
        vectors.map((vec) => simd.sum(vec.columns.id)),
        vectors.map(({ length }) => (length * (length - 1)) / 2),
      );
    };
    return { contenders, check, dispose: () => vectors.map((vec) => vec.dispose()) };
  },
}));
